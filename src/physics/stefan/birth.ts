/** A film on a wall joins the level set once it covers the centre of its cell. */
import birthWgsl from '../../../shaders/physics/stefan/birth.wgsl?raw';
import type { KernelDefinition } from '../../compute/kernel.ts';
import { clamp, type Grid } from '../../numerics/grid.ts';
import { SIDES } from '../../scene/scene.ts';
import { cellInside, faceSlot, facesShader } from './faces.ts';

/** In cells: the thickness at which a film becomes a front, and how far along the wall and into the domain that tells. */
const RIPE = 0.55;
const BESIDE = 3;
const DEEPEST = 5;

/** Runs once for each face of the two walls across an axis. */
export function birthKernel(grid: Grid): KernelDefinition<'phi' | 'film', 'axis'> {
  return {
    name: 'fronts born at walls',
    threads: [Math.max(...grid.cells), 1],
    fields: { phi: 'write', film: 'read' },
    parameters: ['axis'],
    uses: [facesShader(grid)],
    wgsl: birthWgsl,
    integers: { BESIDE, DEEPEST },
    constants: { RIPE },
    reference:
      ({ phi, film }, { axis }) =>
      (index) => {
        const count = grid.cells[1 - axis];
        const placed = (n: number): number =>
          grid.periodic[1 - axis] ? (n + BESIDE * count) % count : clamp(n, 0, count - 1);
        for (const side of SIDES.slice(2 * axis, 2 * axis + 2)) {
          const sign = phi[cellInside(grid, side, index, 0)] < 0 ? -1 : 1;
          const thickness = (n: number): number => Math.max(sign * film[faceSlot(grid, side, placed(n))], 0);
          const nearby = Array.from({ length: 2 * BESIDE + 1 }, (_, n) => thickness(index - BESIDE + n));
          if (Math.max(...nearby) < RIPE) continue;
          for (let depth = 0; depth < Math.min(DEEPEST, grid.cells[axis]); depth++) {
            const k = cellInside(grid, side, index, depth);
            phi[k] = sign * Math.min(sign * phi[k], depth + 0.5 - thickness(index));
          }
        }
      },
  };
}
