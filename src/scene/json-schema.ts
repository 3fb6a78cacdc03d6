/** The scene's keys as JSON Schema, in the draft that editors read. Units and expressions are beyond it. */
import { z } from 'zod';
import { FORMAT_VERSION, sceneSchema } from './schema.ts';
import { tableSchema } from './sections/tables.ts';
import { SETTINGS } from './setting.ts';

function convert(root: z.ZodType): z.core.JSONSchema.BaseSchema {
  return z.toJSONSchema(root, {
    target: 'draft-7',
    io: 'input',
    override({ zodSchema, jsonSchema, path }) {
      const { unit, variables } = SETTINGS.get(zodSchema) ?? {};
      if (unit && unit !== '1') jsonSchema.description += ` In ${unit}, unless it has a unit.`;
      // Where no unit or variables are declared, the rest of the scene decides them.
      if (SETTINGS.has(zodSchema) && (variables || !unit) && root === sceneSchema) {
        jsonSchema.anyOf = [...(jsonSchema.anyOf ?? []), { $ref: '#/definitions/table' }];
      }
      // A section whose lines are all commented out is empty, and a column's number is read as text.
      const mayBeEmpty =
        zodSchema instanceof z.ZodObject || zodSchema instanceof z.ZodRecord || zodSchema instanceof z.ZodArray;
      if (mayBeEmpty && path.length > 0) Object.assign(jsonSchema, { type: [jsonSchema.type, 'null'] });
      else if (zodSchema instanceof z.ZodString && jsonSchema.description)
        Object.assign(jsonSchema, { type: ['string', 'number'] });
    },
  });
}

export function sceneJsonSchema(): object {
  const { $schema: _, ...table } = convert(tableSchema);
  return { title: `Meltfront scene, format ${FORMAT_VERSION}`, ...convert(sceneSchema), definitions: { table } };
}
