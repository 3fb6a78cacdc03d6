/** The building blocks of the schema. A numeric setting carries its unit, its range and what it may depend on. */
import { z } from 'zod';
import { TableData } from './document.ts';

export type Range = 'positive' | 'nonNegative' | 'fraction' | 'count';

export interface Setting {
  /** In SI; `1` if dimensionless. Absent when it depends on the scene. */
  readonly unit?: string;
  readonly range?: Range;
  /** Absent for a constant. `x` and `y` go by `r` and `z` too when axisymmetric. */
  readonly variables?: readonly string[];
  /** Negative inside. An array of 0 and 1 in its place is a mask. */
  readonly shape?: boolean;
}

export const SETTINGS = z.registry<Setting>();

export const IN_SPACE = ['x', 'y'] as const;
export const IN_SPACE_AND_TIME = ['x', 'y', 't'] as const;

export type NumericSchema = z.ZodUnion<readonly [z.ZodNumber, z.ZodString]>;

/** A number in SI, a number with a unit, or an expression. */
export function numeric(description: string, setting: Setting = {}): NumericSchema {
  const schema = z.union([z.number(), z.string()]).describe(description);
  SETTINGS.add(schema, setting);
  return schema;
}

/** Along x, then along y. */
export function pair(description: string, setting: Setting = {}): z.ZodTuple<[NumericSchema, NumericSchema], null> {
  const component = numeric(description, setting);
  return z.tuple([component, component]).describe(description);
}

export function text(description: string): z.ZodString {
  return z.string().describe(description);
}

export function flag(description: string): z.ZodBoolean {
  return z.boolean().describe(description);
}

function kindOf(schema: z.core.$ZodType): string {
  if (schema instanceof z.ZodObject || schema instanceof z.ZodRecord) return 'map';
  if (schema instanceof z.ZodArray || schema instanceof z.ZodTuple) return 'list';
  return schema instanceof z.ZodBoolean ? 'boolean' : 'scalar';
}

/** The alternative of a schema that is meant for this kind of data, or else the first. */
export function branchFor(schema: z.core.$ZodType, data: unknown): z.core.$ZodType {
  if (schema instanceof z.ZodOptional) return branchFor(schema.unwrap(), data);
  if (!(schema instanceof z.ZodUnion) || SETTINGS.has(schema)) return schema;
  if (data instanceof TableData) return schema.options.find((option) => SETTINGS.has(option)) ?? schema.options[0];
  let kind = typeof data === 'boolean' ? 'boolean' : 'scalar';
  if (data instanceof Map) kind = 'map';
  else if (Array.isArray(data)) kind = 'list';
  return schema.options.find((option) => kindOf(option) === kind) ?? schema.options[0];
}

export function childSchema(schema: z.core.$ZodType, key: string | number): z.core.$ZodType {
  if (schema instanceof z.ZodObject && Object.hasOwn(schema.shape, key)) return schema.shape[key];
  if (schema instanceof z.ZodRecord) return schema.valueType;
  if (schema instanceof z.ZodArray) return schema.element;
  return schema instanceof z.ZodTuple ? schema.def.items[Number(key)] : z.unknown();
}
