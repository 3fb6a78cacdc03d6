/** The packed fields at t = 0, found on the host in float64. */
import { runBox } from '../../compute/kernel.ts';
import { clamp, type Grid } from '../../numerics/grid.ts';
import { noiseAt } from '../../numerics/noise.ts';
import { formatNumber } from '../../scene/entry.ts';
import { type Expression, evaluator } from '../../scene/expression/tree.ts';
import { problemAt, SceneError } from '../../scene/problems.ts';
import { SIDES } from '../../scene/scene.ts';
import type { Scalar, ScalarsSettings } from '../../scene/settings/scalars.ts';
import { samplePoints } from '../forcing.ts';
import type { Context, Scaling } from '../model.ts';
import { isBounded, usesFields } from './equation.ts';

/** Of a scalar's level. One that stays within this of it is stored as the difference. */
const NARROW = 0.1;

export function refuse({ scene }: Context, path: string, message: string): never {
  throw new SceneError([problemAt(scene.sourceMap, path, message)]);
}

function cellPlace(grid: Grid, i: number, j: number): string {
  return `in the cell at [${formatNumber(grid.coordinate(0, i + 0.5))}, ${formatNumber(grid.coordinate(1, j + 0.5))}]`;
}

/** An expression in x, y and t as a function of the cell, at t = 0. */
export function inCells(grid: Grid, expression: Expression): (i: number, j: number) => number {
  const valueAt = evaluator(expression, ['x', 'y', 't']);
  return (i, j) => valueAt(grid.coordinate(0, i + 0.5), grid.coordinate(1, j + 0.5), 0);
}

function fillScalar(context: Context, scalar: Scalar, seed: number, plane: Float64Array): void {
  const { grid } = context;
  const { name, initial, noise, minimum, maximum, held } = scalar;
  const [given, lower, upper, where, value] = [initial, minimum, maximum, held?.where, held?.value].map(
    (expression) => expression && inCells(grid, expression),
  );
  let heldCells = 0;
  runBox(grid.whole, (i, j) => {
    const free = (given?.(i, j) ?? 0) + (noise && noise * noiseAt(i, j, seed));
    if (!Number.isFinite(Math.fround(free))) {
      refuse(context, `scalars.${name}.initial`, `this is not finite in single precision ${cellPlace(grid, i, j)}`);
    }
    const [least, most] = [lower?.(i, j) ?? -Infinity, upper?.(i, j) ?? Infinity];
    if (most < least) refuse(context, `scalars.${name}.maximum`, `this is below the minimum ${cellPlace(grid, i, j)}`);
    const isHeld = value && where?.(i, j);
    heldCells += Number(Boolean(isHeld));
    plane[grid.at(i, j)] = isHeld ? value(i, j) : clamp(free, least, most);
  });
  if (held && heldCells === 0) context.warn(`${name} held`, `scalars.${name}.held.where holds in no cell at the start`);
}

/** A flux or a source in the whole value would lose the digits that an offset saves, and a bound must be met exactly. */
function offsetOf({ grid, scene }: Context, scalar: Scalar, plane: Float64Array): number {
  if (scalar.velocity || scalar.flux || isBounded(scalar) || (scalar.source && usesFields(scalar.source))) return 0;
  const level = plane[grid.at(0, 0)];
  const onWalls = SIDES.flatMap((side) => {
    const { value, transfer, ambient } = scalar.walls[side];
    const given = value ?? ambient;
    if (!given) return transfer ? [0] : [];
    return samplePoints(grid, side).map(([x, y]) => evaluator(given, ['x', 'y', 't'])(x, y, scene.time.end));
  });
  const isNear = (value: number): boolean => Math.abs(value - level) <= NARROW * Math.abs(level);
  return onWalls.every(isNear) && grid.interior(plane).every(isNear) ? level : 0;
}

/** The planes of borrowed quantities hold only a guess, which serves for the first estimate of the step. */
export function initialFields(
  context: Context,
  { scalars, borrowed }: ScalarsSettings,
  lent: readonly Scaling[],
): { values: Float64Array; scalings: Scaling[] } {
  const { grid, scene } = context;
  const values = new Float64Array((scalars.length + borrowed.length) * grid.length);
  const planeOf = (n: number): Float64Array => values.subarray(n * grid.length, (n + 1) * grid.length);
  const own = scalars.map((scalar, n) => {
    const plane = planeOf(n);
    fillScalar(context, scalar, n + 1, plane);
    const offset = offsetOf(context, scalar, plane);
    runBox(grid.whole, (i, j) => {
      plane[grid.at(i, j)] -= offset;
    });
    return { offset, scale: 1 };
  });
  const heated = borrowed.indexOf('temperature');
  if (heated >= 0 && scene.heat) {
    const [plane, temperature] = [planeOf(scalars.length + heated), inCells(grid, scene.heat.initialTemperature)];
    runBox(grid.whole, (i, j) => {
      plane[grid.at(i, j)] = (temperature(i, j) - lent[heated].offset) / lent[heated].scale;
    });
  }
  return { values, scalings: [...own, ...lent] };
}
