/**
 * Keys and choices in any letter case, brought to the schema's. This comes before overrides, so that `Time:` in a file
 * and `time.end` in `--set` meet. The user's own names stay as they are: `t` and `T` may be two things.
 */
import { z } from 'zod';
import { childPath, type Data, isDataList, isDataMap, type SceneDocument, TableData } from './document.ts';
import { applyOverrides } from './overrides.ts';
import type { Overrides } from './scene.ts';
import { sceneSchema } from './schema.ts';
import { tableSchema } from './sections/tables.ts';
import { branchFor, childSchema, SETTINGS } from './setting.ts';

type Schema = z.core.$ZodType;

/** The one known word that this one is, apart from its letter case. */
export function knownAs(word: string, known: readonly string[]): string | undefined {
  if (known.includes(word)) return word;
  const alike = known.filter((each) => each.toLowerCase() === word.trim().toLowerCase());
  return alike.length === 1 ? alike[0] : undefined;
}

/** A key of a map as the schema spells it, and the schema of its value. */
function keyIn(declared: Schema, key: string): [string, Schema] {
  const own = branchFor(declared, new Map());
  if (own instanceof z.ZodRecord) return [key, own.valueType];
  const mayBeTable = SETTINGS.has(branchFor(declared, new TableData(new Map())));
  for (const schema of mayBeTable ? [own, tableSchema] : [own]) {
    const known = schema instanceof z.ZodObject ? knownAs(key, Object.keys(schema.shape)) : undefined;
    if (known) return [known, childSchema(schema, known)];
  }
  return [key, z.unknown()];
}

export function respelledPath(path: string): string {
  let schema: Schema = sceneSchema;
  return path.replace(/[^.[\]]+/g, (step) => {
    const list = branchFor(schema, []);
    const isItem = /^\d+$/.test(step) && (list instanceof z.ZodArray || list instanceof z.ZodTuple);
    const [key, child] = isItem ? [step, childSchema(list, step)] : keyIn(schema, step);
    schema = child ?? z.unknown();
    return key;
  });
}

export function respelled(document: SceneDocument): SceneDocument {
  const [keys, values] = [new Map(document.keys), new Map(document.values)];

  function visit(declared: Schema | undefined, data: Data, written: string, path: string): Data {
    const [key, value] = [document.keys.get(written), document.values.get(written)];
    if (key) keys.set(path, key);
    if (value) values.set(path, value);
    if (!declared) return data;
    const schema = branchFor(declared, data);
    if (typeof data === 'string') {
      if (schema instanceof z.ZodNumber && /^\d+$/.test(data)) return Number(data);
      return (schema instanceof z.ZodEnum && knownAs(data, schema.options.map(String))) || data;
    }
    if (isDataList(data))
      return data.map((item, n) => visit(childSchema(schema, n), item, childPath(written, n), childPath(path, n)));
    if (!isDataMap(data)) return data;
    const map = new Map<string, Data>();
    for (const [given, child] of data) {
      const [known, its] = keyIn(declared, given);
      // A key that is there in two spellings is left for the check of the shape to refuse.
      const name = data.has(known) || map.has(known) ? given : known;
      map.set(name, visit(its, child, childPath(written, given), childPath(path, name)));
    }
    return map;
  }

  return { ...document, data: visit(sceneSchema, document.data, '', ''), keys, values };
}

/** For a document that is respelled already. */
export function withChanges(document: SceneDocument, set: Overrides): SceneDocument {
  const changes = Object.entries(set).map(([path, value]) => [respelledPath(path), value]);
  return changes.length === 0 ? document : respelled(applyOverrides(document, Object.fromEntries(changes)));
}
