/**
 * Velocity extension in one gather. A cell takes the value at its foot on the front, as
 *
 *     sum(w value) / sum(w |weight|),    w = (1 - r^2 / 4)^4,
 *
 * over the crossings within r = 2 cells of the foot. With value = V |n_e| and weight = n_e, the normal's part along
 * the edge, this is V, and nothing is divided by a small n_e. Crossings of a front that faces the other way are left out.
 */
import extensionWgsl from '../../../shaders/numerics/level-set/extension.wgsl?raw';
import type { Arrays, Shader } from '../../compute/kernel.ts';
import { type Axis, clamp } from '../grid.ts';
import { crossingAt, crossingsShader } from './crossings.ts';
import { directionOf, headingShader } from './heading.ts';
import type { LevelSampler } from './sampling.ts';

/** The cell's normal along an edge, from the solid end to the liquid end, at which the crossing counts for nothing. */
const OPPOSED = -0.7;
const OPPOSED_FADE = 5;
const LEAST_WEIGHT = 1e-6;

export type ExtensionFields = 'phi' | 'heading' | 'crossings';

/** Defines `fn extendedTo(i, j) -> f32`. Its user defines `fn carriedBy(cell, axis) -> vec2f`: value and weight. */
export function extensionShader(sampler: LevelSampler): Shader {
  return {
    uses: [crossingsShader(sampler), headingShader],
    wgsl: extensionWgsl,
    constants: { OPPOSED, OPPOSED_FADE, LEAST_WEIGHT },
  };
}

export function extender(
  sampler: LevelSampler,
  { phi, heading, crossings }: Arrays<ExtensionFields>,
  carriedBy: (cell: number, axis: Axis) => readonly [number, number],
): (i: number, j: number) => number {
  const { grid } = sampler;
  return (i, j) => {
    const n = directionOf(heading[grid.at(i, j)]);
    const [x, y] = [i, j].map((index, axis) => {
      const foot = -phi[grid.at(i, j)] * n[axis];
      return grid.periodic[axis] ? foot : clamp(foot, -0.5 - index, grid.cells[axis] - index - 0.5);
    });
    let [values, weights] = [0, 0];
    for (const axis of [0, 1] as const) {
      for (let dj = Math.floor(y) - 1 - axis; dj <= Math.floor(y) + 2; dj++) {
        for (let di = Math.floor(x) - 2 + axis; di <= Math.floor(x) + 2; di++) {
          const { fraction, cell, sense } = crossingAt(sampler, crossings, i + di, j + dj, axis);
          if (fraction === 0) continue;
          const [value, weight] = carriedBy(cell, axis);
          const near = Math.max(1 - ((di + fraction * (1 - axis) - x) ** 2 + (dj + fraction * axis - y) ** 2) / 4, 0);
          const share =
            (near * near) ** 2 * clamp((sense * Math.sign(weight) * n[axis] - OPPOSED) * OPPOSED_FADE, 0, 1);
          values += share * value;
          weights += share * Math.abs(weight);
        }
      }
    }
    return values / Math.max(weights, LEAST_WEIGHT);
  };
}
