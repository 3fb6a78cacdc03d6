/** What measures, output and drawing see of a level set. */
import observeWgsl from '../../../shaders/numerics/level-set/observe.wgsl?raw';
import type { KernelDefinition } from '../../compute/kernel.ts';
import { clamp } from '../grid.ts';
import { folded, type LevelSampler } from './sampling.ts';
import { liquidShare, shapeAt, shapeShader, totalCurvature } from './shape.ts';

export const OBSERVED = { levelSet: 0, liquidFraction: 1, curvature: 2 } as const;

/** The curvature's stencil reaches this many cells, and must stay short of the cut-off. */
const STENCIL = 3;

export function observeKernel(sampler: LevelSampler): KernelDefinition<'phi' | 'observed', 'quantity'> {
  const { grid, reach } = sampler;
  const { nx, ny, periodic } = grid;
  return {
    name: 'observe the level set',
    threads: [nx + 2, ny + 2],
    fields: { phi: 'read', observed: 'write' },
    parameters: ['quantity'],
    uses: [shapeShader(sampler)],
    wgsl: observeWgsl,
    constants: { CURVED_WITHIN: reach - STENCIL },
    reference({ phi, observed }, { quantity }) {
      const valueIn = (i: number, j: number): number => {
        const level = phi[grid.at(i, j)];
        if (quantity === OBSERVED.liquidFraction) return liquidShare(sampler, phi, i, j);
        if (quantity === OBSERVED.curvature) {
          return Math.abs(level) < reach - STENCIL ? totalCurvature(shapeAt(sampler, phi, i, j)) : 0;
        }
        return Math.abs(level) >= reach ? level : clamp(level / shapeAt(sampler, phi, i, j).stretch, -reach, reach);
      };
      return (column, row) => {
        const [i, j] = [column - 1, row - 1];
        let value = valueIn(clamp(i, 0, nx - 1), clamp(j, 0, ny - 1));
        if (i < 0 || j < 0 || i === nx || j === ny) {
          value = (value + valueIn(folded(i, nx, periodic[0]), folded(j, ny, periodic[1]))) / 2;
          if (quantity === OBSERVED.levelSet) value += (sampler.levelAt(phi, i, j) - phi[sampler.imaged(i, j)]) / 2;
        }
        observed[grid.at(i, j)] = value;
      };
    },
  };
}
