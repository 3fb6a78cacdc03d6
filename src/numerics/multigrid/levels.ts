/**
 * The levels of the operator (A x)_P = sum over links of c (x_P - x_N), with x = 0 beyond a wall.
 * All levels share each field, the finest first and in the grid's own layout.
 */
import levelsWgsl from '../../../shaders/numerics/multigrid/levels.wgsl?raw';
import type { Shader } from '../../compute/kernel.ts';
import type { Pair } from '../../scene/scene.ts';
import { type Grid, wrapped } from '../grid.ts';

export interface Level {
  /** The slot of node (0, 0). */
  readonly origin: number;
  readonly stride: number;
  readonly size: Pair;
  /** A node gathers 2^shift of the finest, each way. */
  readonly shift: Pair;
}

/** The unknowns: a box of the grid's nodes. */
export interface Box {
  readonly first: Pair;
  readonly size: Pair;
}

export interface Links {
  readonly west: Float64Array;
  readonly south: Float64Array;
}

/** Jacobi smooths only along strong links, so a direction with much wider spacing waits for the other. */
const MOST_STRETCH = 1.5;

export function levelLiteral({ origin, stride, size, shift }: Level): string {
  return `Level(${origin}, ${stride}, vec2i(${size.join(', ')}), vec2u(${shift.join(', ')}))`;
}

export function slot({ origin, stride }: Level, i: number, j: number): number {
  return origin + j * stride + i;
}

export function diagonal({ west, south }: Links, { stride }: Level, k: number): number {
  return west[k] + west[k + 1] + south[k] + south[k + stride];
}

export class Pyramid {
  readonly levels: readonly Level[];
  readonly finest: Level;
  /** Of a field that holds every level. */
  readonly length: number;
  readonly periodic: readonly [boolean, boolean];
  readonly shader: Shader;

  constructor(grid: Grid, { first, size }: Box) {
    this.finest = { origin: grid.at(...first), stride: grid.stride, size, shift: [0, 0] };
    this.periodic = grid.periodic;
    const levels = [this.finest];
    let end = grid.length + grid.stride;
    for (let fine = this.finest; Math.max(...fine.size) > 1; fine = levels[levels.length - 1]) {
      const spacing = [grid.dx, grid.dy].map((d, axis) => (fine.size[axis] > 1 ? d * 2 ** fine.shift[axis] : Infinity));
      const [sx, sy] = spacing.map((d, axis) => fine.shift[axis] + Number(d <= MOST_STRETCH * Math.min(...spacing)));
      const [nx, ny] = [Math.ceil(size[0] / 2 ** sx), Math.ceil(size[1] / 2 ** sy)];
      levels.push({ origin: end, stride: nx + 1, size: [nx, ny], shift: [sx, sy] });
      end += (nx + 1) * (ny + 1);
    }
    this.levels = levels;
    this.length = end;
    this.shader = { uses: [grid.shader, { wgsl: levelsWgsl }], wgsl: `const FINEST = ${levelLiteral(this.finest)};` };
  }

  /** (A x) at a node, where `x` gives the value at any node. */
  apply(links: Links, level: Level, i: number, j: number, x: (i: number, j: number) => number): number {
    const k = slot(level, i, j);
    const own = x(i, j);
    return (
      links.west[k] * (own - this.beside(level, i - 1, j, x)) +
      links.west[k + 1] * (own - this.beside(level, i + 1, j, x)) +
      links.south[k] * (own - this.beside(level, i, j - 1, x)) +
      links.south[k + level.stride] * (own - this.beside(level, i, j + 1, x))
    );
  }

  private beside({ size }: Level, column: number, row: number, x: (i: number, j: number) => number): number {
    const i = wrapped(column, size[0], this.periodic[0]);
    const j = wrapped(row, size[1], this.periodic[1]);
    return i >= 0 && j >= 0 && i < size[0] && j < size[1] ? x(i, j) : 0;
  }
}
