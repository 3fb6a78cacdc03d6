/**
 * The levels of the steady operator, which unlike that of numerics/multigrid has advection:
 *
 *     (A x)_P = sum over faces of link (x_P - x_N) + outflow x_P - inflow x_N,   with x = 0 beyond a wall.
 *
 * All levels share each field, the finest first, with one spare column and row.
 */
import coarsenWgsl from '../../../shaders/numerics/diffusion/coarsen.wgsl?raw';
import levelsWgsl from '../../../shaders/numerics/diffusion/levels.wgsl?raw';
import type { KernelDefinition, Numbers, Shader } from '../../compute/kernel.ts';
import type { Pair } from '../../scene/scene.ts';
import type { Axis, Grid } from '../grid.ts';

export const LEVEL_INDICES = ['origin', 'columns', 'rows'] as const;
export type LevelIndex = (typeof LEVEL_INDICES)[number];
export type Level = Numbers<LevelIndex>;

export const [LINKS, FLOWS, PLANES] = [0, 2, 4];

export function coarser({ origin, columns, rows }: Level): Level {
  return { origin: origin + (columns + 1) * (rows + 1), columns: (columns + 1) >> 1, rows: (rows + 1) >> 1 };
}

export function sizeOf({ columns, rows }: Level): Pair {
  return [columns, rows];
}

export function slotIn({ origin, columns }: Level, i: number, j: number): number {
  return origin + j * (columns + 1) + i;
}

export class Levels {
  /** Down to one cell. */
  readonly all: readonly Level[];
  /** Of one plane of all levels. */
  readonly length: number;
  readonly shader: Shader;

  constructor(readonly grid: Grid) {
    const all = [{ origin: 0, columns: grid.nx, rows: grid.ny }];
    while (all[all.length - 1].columns * all[all.length - 1].rows > 1) all.push(coarser(all[all.length - 1]));
    this.all = all;
    this.length = coarser(all[all.length - 1]).origin;
    this.shader = { uses: [grid.shader], wgsl: levelsWgsl, integers: { PLANE: this.length } };
  }

  /** The link, the inflow and the outflow of the low or the high face of a cell along an axis. */
  face(matrix: Float64Array, level: Level, i: number, j: number, axis: Axis, high: number): [number, number, number] {
    if (this.grid.periodic[axis] && (axis === 0 ? level.columns : level.rows) === 1) return [0, 0, 0];
    const face = axis === 0 ? slotIn(level, i + high, j) : slotIn(level, i, j + high);
    const inwards = (1 - 2 * high) * matrix[(FLOWS + axis) * this.length + face];
    return [matrix[(LINKS + axis) * this.length + face], Math.max(inwards, 0), Math.max(-inwards, 0)];
  }
}

export function coarsenKernel({ grid, shader, length }: Levels): KernelDefinition<'matrix', LevelIndex> {
  return {
    name: 'coarsen the steady operator',
    threads: grid.cells,
    fields: { matrix: 'write' },
    indices: LEVEL_INDICES,
    uses: [shader],
    wgsl: coarsenWgsl,
    reference({ matrix }, fine) {
      const size = sizeOf(fine);
      const entry = (plane: number, axis: Axis, along: number, across: number): number =>
        matrix[plane * length + (axis === 0 ? slotIn(fine, along, across) : slotIn(fine, across, along))];
      const weakened = (axis: Axis, face: number, across: number): number => {
        const [link, count, joined] = [entry(LINKS + axis, axis, face, across), size[axis], grid.periodic[axis]];
        const seam = face === 0 || face === count;
        const least = Math.max(link * (seam && !joined ? 0.5 : 1), 1e-30);
        const [before, after] = seam && joined ? [count, 0] : [face, face];
        const half = (inner: number): number =>
          (0.5 * link) / Math.max(entry(LINKS + axis, axis, inner, across), least);
        return (
          link /
          (1 + (before > 0 && before % 2 === 0 ? half(before - 1) : 0) + (after + 1 < count ? half(after + 1) : 0))
        );
      };
      return (i, j) => {
        const first = [Math.min(2 * i, size[0]), Math.min(2 * j, size[1])];
        const gathered = (axis: number): number[] =>
          [first[axis], first[axis] + 1].filter((index) => index < size[axis]);
        const set = (plane: number, terms: number[]): void => {
          matrix[plane * length + slotIn(coarser(fine), i, j)] = terms.reduce((a, b) => a + b, 0);
        };
        for (const axis of [0, 1] as const) {
          set(
            LINKS + axis,
            gathered(1 - axis).map((across) => weakened(axis, first[axis], across)),
          );
          set(
            FLOWS + axis,
            gathered(1 - axis).map((across) => entry(FLOWS + axis, axis, first[axis], across)),
          );
        }
      };
    },
  };
}
