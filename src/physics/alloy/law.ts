/**
 * Diffusion through liquid, mush and solid. Its potential is the composition u of the liquid, or in solid of the liquid
 * that it would be in equilibrium with, since that is continuous across a front. With w the liquid's share of a face,
 *
 *     flux = -(w D_liquid + (1 - w) D_solid d(solid)/du) grad u.
 *
 * So a front needs no source of its own: as a cell freezes its capacity falls, its u rises, and the solute leaves.
 */
import lawWgsl from '../../../shaders/physics/alloy/law.wgsl?raw';
import type { Shader } from '../../compute/kernel.ts';
import type { DiffusionLaw } from '../../numerics/diffusion/law.ts';
import type { Grid } from '../../numerics/grid.ts';
import type { PerPhase } from '../../scene/scene.ts';
import { type Mush, wetShare } from './mush.ts';

/** The faces of a cell with less capacity than this are throttled, so that explicit steps need not be shorter still. */
const LEAST_CAPACITY = 0.05;

export interface MushLaw extends Pick<DiffusionLaw, 'potential' | 'conductivity'> {
  /** The most that a face's conductivity over a cell's capacity can be. */
  readonly mostDiffusivity: number;
}

/** Diffusivities are in the kernels' units. */
export function mushLaw(grid: Grid, layout: Mush, n: number, diffusivity: PerPhase): MushLaw {
  const { diagram, starts, rule } = layout;
  const [leastRatio, mostRatio] = diagram.ratios(n);
  const { liquid: inLiquid } = diffusivity;
  const inSolid = rule === 'lever' ? diffusivity.solid : 0;
  const leastCapacity = rule === 'lever' ? Math.min(leastRatio, 1) : 0;
  const throttled = leastCapacity < LEAST_CAPACITY;
  const mostDiffusivity = Math.max(inLiquid, inSolid * mostRatio) / Math.max(leastCapacity, LEAST_CAPACITY);
  const shader: Shader = {
    uses: [layout.shader],
    wgsl: lawWgsl,
    integers: { SOLUTE: n },
    constants: {
      IN_LIQUID: inLiquid,
      IN_SOLID: inSolid,
      THROTTLED: throttled,
      LEAST_RATIO: leastRatio,
      MOST_DIFFUSIVITY: mostDiffusivity,
    },
  };
  const part = { ...shader, fields: { mush: () => layout.field } };
  return {
    mostDiffusivity,
    potential: {
      ...part,
      linear: diagram.pieces[n].length === 1,
      reference:
        ({ mush }) =>
        (i, j, mixture) => {
          const { liquid, capacity } = layout.tieIn(mush, n, grid.at(i, j), mixture);
          return [liquid, 1 / capacity];
        },
    },
    conductivity: {
      ...part,
      reference({ mush }) {
        const ratioIn = (k: number): number =>
          layout.keepsRatios ? mush[layout.heldSlot(n, k)] : diagram.pieces[n][0].ratio;
        const capacityIn = (k: number): number => mush[k] + layout.shareIn(mush, k) * leastRatio;
        return (axis, i, j) => {
          const [a, b] = [grid.nearestCell(i - 1 + axis, j - axis), grid.nearestCell(i, j)];
          const [first, second] = [mush[starts.open + a], mush[starts.open + b]];
          if (Math.min(first, second) < 0) return 0;
          const solid = (inSolid * (ratioIn(a) + ratioIn(b))) / 2;
          const conductivity =
            Math.abs(first - second) === 1
              ? (2 * solid * inLiquid) / Math.max(solid + inLiquid, 1e-30)
              : solid + (inLiquid - solid) * wetShare(first, second);
          if (!throttled) return conductivity;
          return Math.min(conductivity, mostDiffusivity * Math.min(capacityIn(a), capacityIn(b)));
        };
      },
    },
  };
}
