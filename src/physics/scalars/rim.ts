/** The faces on the four sides, for kernels that take one a thread: (number along the side, number of the side). */
import rimWgsl from '../../../shaders/physics/scalars/rim.wgsl?raw';
import type { Formula, Shader, Threads } from '../../compute/kernel.ts';
import type { Axis, Grid } from '../../numerics/grid.ts';
import { call, constant, type Expression, variable } from '../../scene/expression/tree.ts';
import { SIDES, type Side } from '../../scene/scene.ts';

export interface Wall {
  readonly axis: Axis;
  /** 1 if the axis points into the domain, else -1. */
  readonly inward: number;
  /** The cell beside it. */
  readonly i: number;
  readonly j: number;
  /** The face is the one before this cell. */
  readonly face: readonly [number, number];
  /** Slots: of the cell, of the next one inwards, and of the ring. */
  readonly cell: number;
  readonly inner: number;
  readonly ring: number;
  readonly radius: number;
  /** In the ledger of one field. */
  readonly entry: number;
}

export function rimThreads(grid: Grid): Threads {
  return [Math.max(...grid.cells), SIDES.length];
}

export function rimLength(grid: Grid): number {
  return SIDES.length * Math.max(...grid.cells);
}

export function rimShader(grid: Grid): Shader {
  return { uses: [grid.shader], wgsl: rimWgsl };
}

/** Undefined beyond the end of the side. */
export function wallOf(grid: Grid, index: number, side: number): Wall | undefined {
  const axis = side < 2 ? 0 : 1;
  if (index >= grid.cells[1 - axis]) return undefined;
  const high = side % 2;
  const inward = 1 - 2 * high;
  const across = high * (grid.cells[axis] - 1);
  const [i, j, di, dj] = axis === 0 ? [across, index, 1, 0] : [index, across, 0, 1];
  return {
    ...{ axis, inward, i, j },
    face: [i + high * di, j + high * dj],
    cell: grid.at(i, j),
    inner: grid.nearestCell(i + inward * di, j + inward * dj),
    ring: grid.at(i - inward * di, j - inward * dj),
    radius: grid.radius(i + (axis === 0 ? high : 0.5)),
    entry: side * Math.max(...grid.cells) + index,
  };
}

/** One function of the side's number and the distance along it in cells. It is 0 on a side without an expression. */
export function sideFormula(grid: Grid, expressionOn: (side: Side) => Expression | undefined): Formula {
  const [left, right, bottom, top] = SIDES.map(
    (side) => grid.wallFormula(expressionOn(side) ?? constant(0), side).expression,
  );
  const before = (count: number): Expression => call('<', variable('side'), count - 0.5);
  const expression = call('if', before(2), call('if', before(1), left, right), call('if', before(3), bottom, top));
  return { args: ['side', 's'], expression };
}
