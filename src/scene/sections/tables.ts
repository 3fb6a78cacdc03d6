/** The keys of a table, which stands under `tables` or in place of any value that may vary. */
import { z } from 'zod';
import type { EntryOf } from '../entry.ts';
import { flag, numeric, pair, text } from '../setting.ts';

const rowsSchema = z.array(pair('An argument and its value.')).describe('Rows of an argument and its value.');
const column = text('A heading, or a number counted from 1.');
const unit = text('A unit.');

export const tableSchema = z
  .strictObject({
    table: rowsSchema,
    file: text("A CSV, .npy, .npz or PNG file, from the scene's folder."),
    of: numeric("A curve's argument, for a table in place of a value. Default: from its heading, or T, or t."),
    columns: z.tuple([column, column]).describe('CSV: the argument and the value, by heading or by number from 1.'),
    column: text('CSV: the value alone, by heading or by number from 1.'),
    units: z.tuple([unit, unit]).describe("A curve's units. Default: those in the headings, or else SI."),
    unit: text('The unit of the values alone.'),
    decimal: z.enum(['point', 'comma']).describe('CSV: the decimal mark, for a file that leaves it open.'),
    interpolation: z.enum(['linear', 'step']).describe("Between a curve's rows. Default: linear."),
    outside: z
      .enum(['hold', 'extend', 'repeat'])
      .describe("Beyond a curve's ends: keep the last value, go on in a straight line, or start again. Default: hold."),
    array: text('The name of an array in an .npz. Default: the name of the key, or the only array.'),
    origin: pair("The lower left corner of an array or a picture. Default: the domain's.", { unit: 'm' }),
    size: pair("The width and height of an array or a picture. Default: the domain's.", {
      unit: 'm',
      range: 'positive',
    }),
    transpose: flag("True if an array's first axis is x. Default: rows in y, ascending, and columns in x."),
    mask: flag('True to turn an array of 0 and 1 into a shape, negative where it is 1. Default: true for booleans.'),
    dark: numeric("The value of a picture's darkest pixels. Default: -1, or 0 for a fraction."),
    light: numeric("The value of a picture's lightest pixels. Default: 1."),
  })
  .partial();

export const tablesSchema = z
  .record(z.string(), z.union([tableSchema, rowsSchema]))
  .describe('Named curves and 2D arrays, which any expression can call: k(T), mould(x, y).');

export const tableKeys = { tables: tablesSchema.optional() };

export type TableEntry = EntryOf<typeof tableSchema>;
export type RowsEntry = EntryOf<typeof rowsSchema>;
export type TableKey = keyof typeof tableSchema.shape;

/** Refuses every key but `kept`. */
export function keepOnly(entry: TableEntry, kept: readonly TableKey[], kind: string): void {
  for (const key of entry.keys()) if (!kept.includes(key)) entry.get(key).refuse(`this has no effect on ${kind}`);
}
