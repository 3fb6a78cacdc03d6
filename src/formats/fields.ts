import type { Fields } from '../simulation/fields.ts';

export interface FinalFields {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly arrays: Readonly<Record<string, Float64Array>>;
  readonly front?: Fields['front'];
}

/** Row-major values with y ascending, at cell centres or at cell corners. */
export interface Plane {
  readonly values: Float64Array;
  readonly rows: number;
  readonly columns: number;
  readonly onCorners: boolean;
}

export function planeOf({ x, y, arrays }: FinalFields, name: string): Plane {
  const values = arrays[name];
  const onCorners = values.length !== x.length * y.length;
  const rows = y.length + Number(onCorners);
  const columns = x.length + Number(onCorners);
  if (values.length !== rows * columns) {
    throw new RangeError(`${name} has ${values.length} values, which fit no ${x.length} x ${y.length} grid`);
  }
  return { values, rows, columns, onCorners };
}
