/** What can be read off values along a line. `distances` ascend from 0, and the values are linear between them. */
import { clamp, type Grid } from '../../numerics/grid.ts';
import type { Pair, Segment } from '../../scene/scene.ts';

type Values = ArrayLike<number>;

export interface Path {
  /** In cells. */
  readonly points: readonly Pair[];
  /** In metres. */
  readonly distances: readonly number[];
}

export function inCells({ domain: { origin, size, cells } }: Grid, point: Pair): Pair {
  const [i, j] = point.map((metres, axis) => clamp((metres - origin[axis]) / size[axis], 0, 1) * cells[axis]);
  return [i, j];
}

/** Samples a cell on a slanted line, which bends between lines of cell centres. */
const SLANTED_SAMPLES = 4;

/** The ends, and each crossing of a line of cell centres in the direction that has more of them. */
export function pathAlong(grid: Grid, { from, to }: Segment): Path {
  const [start, end] = [inCells(grid, from), inCells(grid, to)];
  const axis = Math.abs(end[0] - start[0]) >= Math.abs(end[1] - start[1]) ? 0 : 1;
  const perCell = start[1 - axis] === end[1 - axis] ? 1 : SLANTED_SAMPLES;
  const shareOf = (n: number): number => (n / perCell + 0.5 - start[axis]) / (end[axis] - start[axis]);
  const crossings = Array.from({ length: perCell * (grid.cells[axis] - 1) + 1 }, (_, n) => shareOf(n));
  const shares = [0, ...crossings.filter((share) => share > 1e-9 && share < 1 - 1e-9).sort((a, b) => a - b), 1];
  const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
  return {
    points: shares.map((share) => [start[0] + share * (end[0] - start[0]), start[1] + share * (end[1] - start[1])]),
    distances: shares.map((share) => share * length),
  };
}

export function integralAlong(distances: Values, values: Values, last: number = distances.length - 1): number {
  let sum = 0;
  for (let n = 0; n < last; n++) sum += ((values[n] + values[n + 1]) / 2) * (distances[n + 1] - distances[n]);
  return sum;
}

/** The top of a parabola through the greatest value and its neighbours, where the peak is smooth. */
export function peakAlong(distances: Values, values: Float64Array): number {
  if (values.some(Number.isNaN)) return Number.NaN;
  const n = values.reduce((best, value, index) => (value > values[best] ? index : best), 0);
  if (n < 2 || n > values.length - 3) return values[n];
  const slope = (from: number): number => (values[from + 1] - values[from]) / (distances[from + 1] - distances[from]);
  // A plateau or a step, such as that of the liquid fraction, has no higher point between its samples.
  if (!(slope(n - 2) > slope(n - 1) && slope(n + 1) < slope(n))) return values[n];
  const curvature = (slope(n) - slope(n - 1)) / (distances[n + 1] - distances[n - 1]);
  const centralSlope = slope(n - 1) + curvature * (distances[n] - distances[n - 1]);
  return values[n] - centralSlope ** 2 / (4 * curvature);
}

/** Where the values first pass a level; undefined if they never do. */
export function crossingAlong(distances: Values, values: Values, level: number): number | undefined {
  for (let n = 0; n < distances.length; n++) {
    if (values[n] === level) return distances[n];
    if (n === 0 || values[n] > level === values[0] > level) continue;
    return (
      distances[n - 1] + ((level - values[n - 1]) / (values[n] - values[n - 1])) * (distances[n] - distances[n - 1])
    );
  }
  return undefined;
}

const PURE = 1e-6;

/**
 * The thickness of the first phase, counting each partly melted cell by its fraction. A ray in one phase gives 0 if
 * that is the phase `ahead` (0 solid, 1 liquid), which the front has yet to reach, and else its whole length.
 */
export function frontAlong(distances: Values, fractions: Float64Array, ahead: number): number {
  const isPure = (f: number, phase: number): boolean => Math.abs(f - phase) < PURE;
  const firstPure = fractions.findIndex((f) => isPure(f, 0) || isPure(f, 1));
  const pure = Math.round(fractions[firstPure]);
  if (fractions.every((f) => isPure(f, ahead))) return 0;
  const beyond = firstPure < 0 ? ahead : firstPure === 0 ? 1 - pure : pure;
  const behind = fractions.map((f) => Math.abs(f - beyond));
  const end = fractions.findIndex((f) => isPure(f, beyond));
  const halfway = behind.findIndex((share) => share < 0.5);
  const resumes = halfway >= 0 && behind.subarray(halfway, end < 0 ? undefined : end).some((share) => share > 1 - PURE);
  // A layer thinner than a cell lies between two of the same phase.
  if (resumes) return crossingAlong(distances, behind, 0.5) ?? 0;
  return integralAlong(distances, behind, end < 0 ? undefined : end);
}
