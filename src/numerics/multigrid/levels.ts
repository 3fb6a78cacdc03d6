/**
 * The levels of the operator (A x)_P = sum over links of c (x_P - x_N), with x = 0 beyond a wall.
 * All levels share each field, the finest first and in the grid's own layout.
 * Kernels get their level as parameters, so the box of unknowns may change while a scene runs.
 */
import levelsWgsl from '../../../shaders/numerics/multigrid/levels.wgsl?raw';
import type { Box, Numbers, Shader } from '../../compute/kernel.ts';
import type { Pair } from '../../scene/scene.ts';
import { type Grid, wrapped } from '../grid.ts';

export interface Level {
  /** The slot of node (0, 0). */
  readonly origin: number;
  readonly stride: number;
  readonly size: Pair;
  /** A node gathers 2^shift of the finest, each way. */
  readonly shift: Pair;
  /** Bit n is set if the n-th step from here to a coarser level halves that way. Both are 0 on the last level. */
  readonly halvings: Pair;
  /** The origin of the next level. */
  readonly next: number;
  readonly finestSize: Pair;
}

export interface Links {
  readonly west: Float64Array;
  readonly south: Float64Array;
}

export const LEVEL_PARAMETERS = [
  ...(['origin', 'stride', 'next', 'columns', 'rows', 'shiftX', 'shiftY'] as const),
  ...(['halvingsX', 'halvingsY', 'finestColumns', 'finestRows'] as const),
];
export type LevelParameter = (typeof LEVEL_PARAMETERS)[number];

/** Jacobi smooths only along strong links, so a direction with much wider spacing waits for the other. */
const MOST_STRETCH = 1.5;

export function parametersOf({ size, shift, halvings, finestSize, ...slots }: Level): Numbers<LevelParameter> {
  const [[columns, rows], [shiftX, shiftY]] = [size, shift];
  const [[halvingsX, halvingsY], [finestColumns, finestRows]] = [halvings, finestSize];
  return { ...slots, columns, rows, shiftX, shiftY, halvingsX, halvingsY, finestColumns, finestRows };
}

export function levelOf(params: Numbers<LevelParameter>): Level {
  const { origin, stride, next } = params;
  return {
    ...{ origin, stride, next },
    size: [params.columns, params.rows],
    shift: [params.shiftX, params.shiftY],
    halvings: [params.halvingsX, params.halvingsY],
    finestSize: [params.finestColumns, params.finestRows],
  };
}

export function coarser({ size, shift, halvings, next, finestSize }: Level): Level {
  const [x, y] = halvings.map((bits) => bits & 1);
  const [columns, rows] = [(size[0] + x) >> x, (size[1] + y) >> y];
  return {
    origin: next,
    stride: columns + 1,
    size: [columns, rows],
    shift: [shift[0] + x, shift[1] + y],
    halvings: [halvings[0] >> 1, halvings[1] >> 1],
    next: next + (columns + 1) * (rows + 1),
    finestSize,
  };
}

/** A level and all that are coarser, down to one node. */
export function levelsFrom(level: Level): Level[] {
  return level.halvings[0] + level.halvings[1] === 0 ? [level] : [level, ...levelsFrom(coarser(level))];
}

/** The unknowns are a box of the grid's nodes. No part of a box needs longer fields than the whole. */
export function finestLevel(grid: Grid, { first, size }: Box): Level {
  const [shift, halvings] = [
    [0, 0],
    [0, 0],
  ];
  const spacingOf = (d: number, axis: number): number =>
    size[axis] > 2 ** shift[axis] ? d * 2 ** shift[axis] : Infinity;
  for (let depth = 0; size[0] > 2 ** shift[0] || size[1] > 2 ** shift[1]; depth++) {
    const spacings = [grid.dx, grid.dy].map(spacingOf);
    for (const axis of [0, 1].filter((axis) => spacings[axis] <= MOST_STRETCH * Math.min(...spacings))) {
      shift[axis]++;
      halvings[axis] |= 1 << depth;
    }
  }
  const slots = { origin: grid.at(...first), stride: grid.stride, next: grid.length + grid.stride };
  return { ...slots, size, shift: [0, 0], halvings: [halvings[0], halvings[1]], finestSize: size };
}

export function slot({ origin, stride }: Level, i: number, j: number): number {
  return origin + j * stride + i;
}

export function diagonal({ west, south }: Links, { stride }: { readonly stride: number }, k: number): number {
  return west[k] + west[k + 1] + south[k] + south[k + stride];
}

/** For kernels that take LEVEL_PARAMETERS. */
export function levelsShader(grid: Grid): Shader {
  return { uses: [grid.shader], wgsl: levelsWgsl };
}

/** The value beside a node, which is 0 beyond a wall. */
export function beside({ periodic }: Grid, { size }: Level, column: number, row: number, x: NodeValues): number {
  const i = wrapped(column, size[0], periodic[0]);
  const j = wrapped(row, size[1], periodic[1]);
  return i >= 0 && j >= 0 && i < size[0] && j < size[1] ? x(i, j) : 0;
}

export type NodeValues = (i: number, j: number) => number;

/** (A x) at a node. */
export function applyLinks(grid: Grid, links: Links, level: Level, i: number, j: number, x: NodeValues): number {
  const k = slot(level, i, j);
  const own = x(i, j);
  return (
    links.west[k] * (own - beside(grid, level, i - 1, j, x)) +
    links.west[k + 1] * (own - beside(grid, level, i + 1, j, x)) +
    links.south[k] * (own - beside(grid, level, i, j - 1, x)) +
    links.south[k + level.stride] * (own - beside(grid, level, i, j + 1, x))
  );
}
