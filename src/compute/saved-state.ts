/** The two keepers: one takes a simulation's state out of its back end, and one puts it into a new simulation's. */
import type { Backend, Field } from './backend.ts';
import type { Keeper } from './keeper.ts';

export type Reals = Float32Array | Float64Array;

export interface SavedState {
  /** Values from one row of a grid to the next, padding included. A reader with other padding lays the rows anew. */
  readonly stride: number;
  /** Fields are in their back end's precision, and all else is in float64. */
  readonly entries: ReadonlyMap<string, Reals>;
}

/** How a grid's fields lie in memory. */
export interface Layout {
  readonly stride: number;
  readonly length: number;
}

/** A checkpoint is damaged, is too new or too large, or does not fit its scene. */
export class CheckpointError extends Error {
  override readonly name = 'CheckpointError';
}

/** Short fields share a readback up to this many values. */
const SHARED_READ = 2 ** 20;

interface Passage {
  readonly restoring: boolean;
  field(name: string, field: Field, perCell: number): void;
  array(name: string, values: Float64Array): void;
  list(name: string, values: ArrayLike<number>): ArrayLike<number>;
}

function keeperOf(passage: Passage, prefix = ''): Keeper {
  return {
    restoring: passage.restoring,
    fields(fields, perCell = 1) {
      for (const [name, field] of Object.entries(fields)) passage.field(prefix + name, field, perCell);
    },
    arrays(arrays) {
      for (const [name, values] of Object.entries(arrays)) passage.array(prefix + name, values);
    },
    number: (name, value) => passage.list(prefix + name, [value])[0],
    numbers: (name, values) => Array.from(passage.list(prefix + name, values)),
    within: (name) => keeperOf(passage, `${prefix}${name}/`),
  };
}

/** Nothing may step until this is done. */
export async function saveState(backend: Backend, layout: Layout, keep: (keeper: Keeper) => void): Promise<SavedState> {
  const entries = new Map<string, Reals>();
  const fields = new Map<string, Field>();
  const unused = (name: string): string => {
    if (entries.has(name) || fields.has(name)) throw new TypeError(`Two parts of the state are named ${name}`);
    return name;
  };
  const list = (name: string, values: ArrayLike<number>): ArrayLike<number> => {
    entries.set(unused(name), Float64Array.from(values));
    return values;
  };
  keep(keeperOf({ restoring: false, field: (name, field) => fields.set(unused(name), field), array: list, list }));

  for (const waiting = [...fields]; waiting.length > 0; ) {
    let [count, length] = [1, waiting[0][1].length];
    while (count < waiting.length && length + waiting[count][1].length <= SHARED_READ)
      length += waiting[count++][1].length;
    const group = waiting.splice(0, count);
    for (const [n, values] of (await backend.read(group.map(([, field]) => field))).entries()) {
      entries.set(group[n][0], backend.epsilon > Number.EPSILON ? new Float32Array(values) : values);
    }
  }
  return { stride: layout.stride, entries };
}

/** Rows of `from` values as rows of `to` values, cut or filled with zeros. */
export function withStride(values: Reals, from: number, to: number): Float64Array {
  const rows = values.length / from;
  const laid = new Float64Array(rows * to);
  for (let row = 0; row < rows; row++) laid.set(values.subarray(row * from, row * from + Math.min(from, to)), row * to);
  return laid;
}

/** With `partial`, what the state lacks stays as set-up left it: other time settings may bring in another scheme. */
export function restoringKeeper(backend: Backend, layout: Layout, state: SavedState, partial = false): Keeper {
  const find = (name: string): Reals | undefined => {
    const values = state.entries.get(name);
    if (values || partial) return values;
    throw new CheckpointError(`the checkpoint does not fit its scene: it has no "${name}"`);
  };
  const fitted = (name: string, length: number, perCell: number): Reals | undefined => {
    const values = find(name);
    if (!values || values.length === length) return values;
    if (length % layout.length === 0 && values.length * layout.stride === length * state.stride) {
      return withStride(values, perCell * state.stride, perCell * layout.stride);
    }
    throw new CheckpointError(
      `the checkpoint does not fit its scene: "${name}" has ${values.length} values, not ${length}`,
    );
  };
  return keeperOf({
    restoring: true,
    field(name, field, perCell) {
      const values = fitted(name, field.length, perCell);
      if (values) backend.write(field, values);
    },
    array: (name, values) => values.set(fitted(name, values.length, 1) ?? []),
    list: (name, values) => find(name) ?? values,
  });
}
