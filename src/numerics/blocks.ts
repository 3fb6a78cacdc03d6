/**
 * Threads for stencils that are bound by memory traffic. Each takes 8 x BLOCK_ROWS slots, reads them four at a time
 * as `wide` fields, and keeps what its rows share. The blocks of a row start at the ring, in column -1.
 */
import { runBox, type Shader, type Threads } from '../compute/kernel.ts';
import { type Grid, ROW_MULTIPLE } from './grid.ts';

const BLOCK_ROWS = 8;

export const BLOCKS: Shader = { wgsl: '', integers: { BLOCK_ROWS } };

export function blockThreads({ stride, ny }: Grid): Threads {
  return [stride / ROW_MULTIPLE, Math.ceil(ny / BLOCK_ROWS)];
}

/** A twin's thread: puts the value at each cell of the block into `result`, and 0 into its other slots. */
export function fillBlocks(
  grid: Grid,
  result: Float64Array,
  valueAt: (i: number, j: number) => number,
): (block: number, band: number) => void {
  const fill = (i: number, j: number): void => {
    result[grid.at(i, j)] = i >= 0 && i < grid.nx ? valueAt(i, j) : 0;
  };
  return (block, band) => {
    const first = [ROW_MULTIPLE * block - 1, BLOCK_ROWS * band] as const;
    runBox({ first, size: [ROW_MULTIPLE, Math.min(BLOCK_ROWS, grid.ny - first[1])] }, fill);
  };
}
