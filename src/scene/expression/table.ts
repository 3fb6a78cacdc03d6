/** Functions given by their values: a curve, linear between its rows, and a 2D array, bilinear between its nodes. */

export interface Curve {
  readonly kind: 'curve';
  readonly name: string;
  /** Ascending. Two equal ones make a jump, at which the later value holds. */
  readonly xs: Float64Array;
  readonly ys: Float64Array;
  /** Beyond its ends the curve goes on along its first and last pieces, instead of staying level. */
  readonly extended: boolean;
}

/** Its arguments count columns and rows from 0. Beyond the outermost nodes it keeps their values. */
export interface Sheet {
  readonly kind: 'sheet';
  readonly name: string;
  readonly columns: number;
  readonly rows: number;
  readonly values: Float64Array;
  readonly range: Range;
}

export type Table = Curve | Sheet;

type Range = readonly [number, number];

/** Of a node's spacing. A cell centre that only rounding moves off a node gets exactly that node's value. */
const SNAP = 1e-7;

/** Past this many nodes, the range of the whole array serves as the bounds of a part. */
const MOST_VISITED = 4096;

export function curveOf(name: string, xs: ArrayLike<number>, ys: ArrayLike<number>, extended = false): Curve {
  return { kind: 'curve', name, xs: Float64Array.from(xs), ys: Float64Array.from(ys), extended };
}

export function rangeOf(values: Iterable<number>): Range {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) {
    low = Math.min(low, value);
    high = Math.max(high, value);
  }
  return [low, high];
}

/** How many rows lie at or before x. */
function rowsUpTo({ xs }: Curve, x: number): number {
  let [low, high] = [0, xs.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (xs[middle] <= x) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Of the piece that follows `count` rows. */
export function slopeAfter({ xs, ys, extended }: Curve, count: number): number {
  const end = Math.min(Math.max(count, 1), xs.length - 1);
  if (end !== count && !extended) return 0;
  return xs[end] > xs[end - 1] ? (ys[end] - ys[end - 1]) / (xs[end] - xs[end - 1]) : 0;
}

function curveValue(curve: Curve, x: number): number {
  if (Number.isNaN(x)) return x;
  const count = rowsUpTo(curve, x);
  const [row, slope] = [Math.max(count - 1, 0), slopeAfter(curve, count)];
  return slope === 0 ? curve.ys[row] : curve.ys[row] + slope * (x - curve.xs[row]);
}

function within(place: number, count: number): number {
  const nearest = Math.round(place);
  return Math.min(Math.max(Math.abs(place - nearest) < SNAP ? nearest : place, 0), count - 1);
}

function sheetValue({ columns, rows, values }: Sheet, column: number, row: number): number {
  const [u, v] = [within(column, columns), within(row, rows)];
  const [left, right, below] = [Math.floor(u), Math.ceil(u), Math.floor(v)];
  const along = (start: number): number =>
    values[start + left] + (u - left) * (values[start + right] - values[start + left]);
  const lower = along(below * columns);
  return lower + (v - below) * (along(Math.ceil(v) * columns) - lower);
}

export function tableFunction(table: Table): (...args: number[]) => number {
  return table.kind === 'curve' ? (x) => curveValue(table, x) : (column, row) => sheetValue(table, column, row);
}

/** The ends of a range, and the nodes between them. */
function stations(range: Range, count: number): number[] {
  const [from, to] = range.map((place) => within(place, count));
  const first = Math.ceil(from);
  return [from, to, ...Array.from({ length: Math.floor(to) - first + 1 }, (_, n) => first + n)];
}

/** Exact for a curve, so that no pulse between the ends is missed. */
export function tableBounds(table: Table, [first, second]: readonly Range[]): Range {
  if (table.kind === 'curve') {
    const between = table.ys.subarray(rowsUpTo(table, first[0]), rowsUpTo(table, first[1]));
    const ends = first.map((x) => curveValue(table, x));
    return rangeOf(between.length > 0 ? [...ends, ...rangeOf(between)] : ends);
  }
  const [columns, rows] = [stations(first, table.columns), stations(second, table.rows)];
  if (columns.length * rows.length > MOST_VISITED) return table.range;
  return rangeOf(rows.flatMap((row) => columns.map((column) => sheetValue(table, column, row))));
}
