import { type Grid, isHighSide, normalAxis } from '../numerics/grid.ts';
import { evaluator } from '../scene/expression/tree.ts';
import { type HeatSettings, type Pair, SIDES, type Side } from '../scene/scene.ts';
import type { Forcing } from './model.ts';

const ALONG_A_WALL = 64;
const ACROSS_THE_DOMAIN = 12;

/** Where the host looks at an input: face centres spread along a side, or cell centres spread over the domain. */
export function samplePoints(grid: Grid, side?: Side): Pair[] {
  const [xs, ys] = ([0, 1] as const).map((axis) => {
    const cells = grid.cells[axis];
    if (side && normalAxis(side) === axis) return [grid.coordinate(axis, isHighSide(side) ? cells : 0)];
    const count = Math.min(cells, side ? ALONG_A_WALL : ACROSS_THE_DOMAIN);
    const cellOf = (n: number): number => Math.round((n * (cells - 1)) / Math.max(count - 1, 1));
    return Array.from({ length: count }, (_, n) => grid.coordinate(axis, cellOf(n) + 0.5));
  });
  return ys.flatMap((y) => xs.map((x): Pair => [x, y]));
}

/** In kelvin, at points along the walls that have a temperature. */
export function heldTemperatures(grid: Grid, { walls }: HeatSettings, time: number): number[] {
  return SIDES.flatMap((side) => {
    const { temperature } = walls[side];
    if (!temperature) return [];
    const kelvin = evaluator(temperature, ['x', 'y', 't']);
    return samplePoints(grid, side).map(([x, y]) => kelvin(x, y, time));
  }).filter(Number.isFinite);
}

export function thermalForcings({ walls, source }: HeatSettings): Forcing[] {
  return [
    ...SIDES.flatMap((side) => Object.values(walls[side]).map((expression) => ({ expression, side }))),
    ...(source ? [{ expression: source }] : []),
  ];
}
