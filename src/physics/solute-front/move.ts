/**
 * Moves the level set. Each cell takes the mean travel of the cut cells around its foot on the front, weighted by
 * their areas and by (1 - r^2 / 4)^4. A front that faces the other way counts only if there is no other.
 */
import moveWgsl from '../../../shaders/physics/solute-front/move.wgsl?raw';
import type { KernelDefinition } from '../../compute/kernel.ts';
import { clamp } from '../../numerics/grid.ts';
import { directionOf } from '../../numerics/level-set/heading.ts';
import { LONGEST_MOVE } from '../stefan/motion.ts';
import { ditherShader } from '../stefan/phases.ts';
import type { Layout } from './layout.ts';

export type MoveFields = 'tiles' | 'phi' | 'heading' | 'cuts';

const OPPOSED_WEIGHT = 0.01;
const LEAST_WEIGHT = 1e-9;

export function moveKernel(layout: Layout): KernelDefinition<MoveFields, 'dt' | 'dither'> {
  const { grid, sampler, cut } = layout;
  const movedWithin = sampler.reach - LONGEST_MOVE;
  /** -1 in a mirror image. */
  const senseOf = (index: number, axis: number): number =>
    grid.periodic[axis] || Math.floor(index / grid.cells[axis]) % 2 === 0 ? 1 : -1;
  return {
    name: 'move the front by its balances',
    threads: grid.cells,
    layout: 'band',
    fields: { tiles: 'read', phi: 'write', heading: 'read', cuts: 'write' },
    parameters: ['dt', 'dither'],
    uses: [layout.sampling, ditherShader],
    wgsl: moveWgsl,
    constants: { MOVED_WITHIN: movedWithin, OPPOSED_WEIGHT, LEAST_WEIGHT },
    reference:
      ({ phi, heading, cuts }, { dt }) =>
      (i, j) => {
        const k = grid.at(i, j);
        cuts[cut.speed + k] = 0;
        if (Math.abs(phi[k]) >= movedWithin) return;
        const n = directionOf(heading[k]);
        const [x, y] = [i, j].map((index, axis) => {
          const foot = -phi[k] * n[axis];
          return grid.periodic[axis] ? foot : clamp(foot, -0.5 - index, grid.cells[axis] - index - 0.5);
        });
        let [travels, weights] = [0, 0];
        for (let dj = Math.floor(y + 0.5) - 2; dj <= Math.floor(y + 0.5) + 2; dj++) {
          for (let di = Math.floor(x + 0.5) - 2; di <= Math.floor(x + 0.5) + 2; di++) {
            const other = sampler.imaged(i + di, j + dj);
            if (cuts[cut.area + other] === 0) continue;
            const [facing, level] = [directionOf(heading[other]), cuts[cut.level + other]];
            const [nx, ny] = [facing[0] * senseOf(i + di, 0), facing[1] * senseOf(j + dj, 1)];
            const near = Math.max(1 - ((di - level * nx - x) ** 2 + (dj - level * ny - y) ** 2) / 4, 0);
            const weight =
              cuts[cut.area + other] * near ** 4 * clamp(1 + 2 * (nx * n[0] + ny * n[1]), OPPOSED_WEIGHT, 1);
            travels += weight * cuts[cut.travel + other];
            weights += weight;
          }
        }
        const travel = travels / Math.max(weights, LEAST_WEIGHT);
        cuts[cut.speed + k] = travel / dt;
        phi[k] -= travel * sampler.stretchOf(...n);
      },
  };
}
