/** The field `crossings` holds `crossingOf` for each cell's edges towards +x and +y. */
import crossingsWgsl from '../../../shaders/numerics/level-set/crossings.wgsl?raw';
import type { Shader } from '../../compute/kernel.ts';
import type { Axis } from '../grid.ts';
import type { LevelSampler } from './sampling.ts';

export interface Crossing {
  /** 0 if the front does not cross the edge. */
  readonly fraction: number;
  /** Where the edge is stored. */
  readonly cell: number;
  /** -1 for a mirror image. */
  readonly sense: number;
}

export function crossingsShader(sampler: LevelSampler): Shader {
  return { uses: [sampler.shader], wgsl: crossingsWgsl };
}

/** On the edge from cell (i, j) to the next along an axis, which may lie beyond a side. */
export function crossingAt(sampler: LevelSampler, crossings: Float64Array, i: number, j: number, axis: Axis): Crossing {
  const here = sampler.imaged(i, j);
  const next = sampler.imaged(i + 1 - axis, j + axis);
  const mirrored = !sampler.grid.periodic[axis] && next < here;
  const cell = mirrored ? next : here;
  const stored = next === here ? 0 : crossings[2 * cell + axis];
  return { fraction: mirrored && stored > 0 ? 1 - stored : stored, cell, sense: mirrored ? -1 : 1 };
}
