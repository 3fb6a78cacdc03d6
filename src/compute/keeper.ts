import type { Field } from './backend.ts';

/**
 * Carries state into a checkpoint or out of one, so that one method serves both ways:
 *
 *     this.lastStep = keeper.number('lastStep', this.lastStep);
 *
 * It is called between batches, and on the way out just after set-up. Whatever a later step reads must pass through it,
 * unless set-up gives it again. The names are part of the file format.
 */
export interface Keeper {
  /** True on the way out, for state that is cheaper to derive again than to keep. */
  readonly restoring: boolean;
  /**
   * By role: fields that swap roles need no record of it. Restoring writes at once, so kernels may follow.
   * `perCell` is for fields of the grid that hold several values side by side in each cell.
   */
  fields(fields: Readonly<Record<string, Field>>, perCell?: number): void;
  /** Arrays of the host with a fixed length. They are restored in place. */
  arrays(arrays: Readonly<Record<string, Float64Array>>): void;
  /** Returns the value to go on with. It may be infinite or NaN. */
  number(name: string, value: number): number;
  /** Likewise, for a list whose length may change. */
  numbers(name: string, values: ArrayLike<number>): number[];
  /** The same keeper, with a prefix on its names. */
  within(name: string): Keeper;
}

/** Passes each number of a record, in place. */
export function keepRecord<K extends string>(keeper: Keeper, record: Record<K, number>): void {
  for (const name of Object.keys(record) as K[]) record[name] = keeper.number(name, record[name]);
}

/** For a number that may be absent. */
export function keepOptional(keeper: Keeper, name: string, value: number | undefined): number | undefined {
  return keeper.numbers(name, value === undefined ? [] : [value])[0];
}
