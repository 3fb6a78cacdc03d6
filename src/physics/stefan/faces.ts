/** The faces of the walls, the cells behind them, and their places in a field of 2 (nx + ny) values. */
import facesWgsl from '../../../shaders/physics/stefan/faces.wgsl?raw';
import type { Shader } from '../../compute/kernel.ts';
import { type Grid, isHighSide, normalAxis } from '../../numerics/grid.ts';
import type { Side } from '../../scene/scene.ts';

export function facesShader(grid: Grid): Shader {
  return { uses: [grid.shader], wgsl: facesWgsl };
}

/** A depth of -1 is the ring. */
export function cellInside(grid: Grid, side: Side, index: number, depth: number): number {
  const axis = normalAxis(side);
  const across = isHighSide(side) ? grid.cells[axis] - 1 - depth : depth;
  return axis === 0 ? grid.at(across, index) : grid.at(index, across);
}

export function faceSlot({ nx, ny }: Grid, side: Side, index: number): number {
  return { left: 0, right: ny, bottom: 2 * ny, top: 2 * ny + nx }[side] + index;
}
