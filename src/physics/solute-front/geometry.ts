/**
 * How the front cuts each cell near it. The level set is taken as linear between the centre, the middles of the faces
 * and the corners. The front's area in each quarter follows from the apertures by the divergence theorem, so a
 * straight profile along the normal is in balance however the front lies.
 */
import geometryWgsl from '../../../shaders/physics/solute-front/geometry.wgsl?raw';
import type { KernelDefinition } from '../../compute/kernel.ts';
import { DIRECTIONS } from '../../numerics/directions.ts';
import { norm } from '../../numerics/level-set/sampling.ts';
import { shapeAt, totalCurvature } from '../../numerics/level-set/shape.ts';
import type { SurfaceLaws, Undercooling } from '../stefan/undercooling.ts';
import { isUnsettled, type Layout, NEAR } from './layout.ts';

export type GeometryFields = 'tiles' | 'phi' | 'labels' | 'cuts';

/** The melt's share of the line between two levels. */
function wetShare(a: number, b: number): number {
  if (a < 0 === b < 0) return Number(a >= 0);
  return Math.max(a, b) / Math.abs(a - b);
}

export function geometryKernel(
  layout: Layout,
  undercooling: Undercooling,
  labelled: boolean,
): KernelDefinition<GeometryFields, 'shiftX' | 'shiftY', SurfaceLaws> {
  const { grid, sampler, cut } = layout;
  return {
    name: 'cut the cells',
    threads: grid.cells,
    layout: 'band',
    sparse: true,
    fields: { tiles: 'read', phi: 'read', labels: 'read', cuts: 'write' },
    indices: ['shiftX', 'shiftY'],
    formulas: undercooling.formulas,
    uses: [layout.shader, undercooling.shader],
    wgsl: geometryWgsl,
    constants: { LABELLED: labelled },
    reference:
      ({ phi, labels, cuts }, { shiftX, shiftY }, laws) =>
      (i, j) => {
        const k = grid.at(i, j);
        if (!isUnsettled(phi[k], cuts[cut.level + k])) return;
        cuts[cut.area + k] = 0;
        if (Math.abs(phi[k]) >= NEAR) return;
        const at = (di: number, dj: number): number => sampler.levelAt(phi, i + di, j + dj);
        const apertures = [0, 0, 0, 0];
        for (const di of [-1, 1]) {
          for (const dj of [-1, 1]) {
            const [besideX, besideY] = [(phi[k] + at(di, 0)) / 2, (phi[k] + at(0, dj)) / 2];
            const corner = (phi[k] + at(di, dj) + (at(di, 0) + at(0, dj))) / 4;
            const [faceX, faceY] = [wetShare(besideX, corner), wetShare(besideY, corner)];
            const alongX = (faceX - wetShare(phi[k], besideY)) / grid.dx;
            cuts[cut.area + k] += norm(alongX, (faceY - wetShare(phi[k], besideX)) / grid.dy) / 2;
            apertures[(di + 1) / 2] += faceX / 2;
            apertures[(dj + 5) / 2] += faceY / 2;
          }
        }
        DIRECTIONS.forEach(([di, dj], face) => {
          // A cell in the bulk takes all its faces as open.
          const beyond = phi[grid.nearestCell(i + di, j + dj)];
          cuts[cut.apertures + face * grid.length + k] = Math.abs(beyond) < NEAR ? apertures[face] : Number(beyond > 0);
        });
        const shape = shapeAt(sampler, phi, i, j);
        const [atRest, perSpeed] = undercooling.of(laws, shape, labels[labelled ? k : 0], [i + shiftX, j + shiftY]);
        cuts[cut.curvature + k] = totalCurvature(shape);
        cuts[cut.undercooling + k] = atRest;
        cuts[cut.kinetics + k] = perSpeed;
      },
  };
}
