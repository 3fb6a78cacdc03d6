/** The front's temperature, from its shape and the last step's speed. */
import frontWgsl from '../../../shaders/physics/stefan/front.wgsl?raw';
import type { KernelDefinition } from '../../compute/kernel.ts';
import type { LevelSampler } from '../../numerics/level-set/sampling.ts';
import { shapeAt } from '../../numerics/level-set/shape.ts';
import type { ThermalFront } from '../../scene/scene.ts';
import type { Phases } from './phases.ts';
import { type SurfaceLaws, undercoolingLaw } from './undercooling.ts';

export type FrontFields = 'tiles' | 'phi' | 'labels' | 'speed' | 'crossings' | 'front';

/** Also finds the crossings. */
export function frontKernel(
  phases: Phases,
  sampler: LevelSampler,
  settings: ThermalFront,
  { timeUnit, labelled }: { timeUnit: number; labelled: boolean },
): KernelDefinition<FrontFields, 'shiftX' | 'shiftY', SurfaceLaws> {
  const { grid, undercoolingUnit } = phases;
  const law = undercoolingLaw(sampler, settings, undercoolingUnit, timeUnit);
  const [read, write] = ['read', 'write'] as const;
  return {
    name: 'front temperature',
    threads: grid.cells,
    layout: 'band',
    fields: {
      tiles: read,
      phi: read,
      labels: read,
      speed: read,
      crossings: write,
      front: write,
    },
    parameters: ['shiftX', 'shiftY'],
    formulas: law.formulas,
    uses: [law.shader],
    wgsl: frontWgsl,
    constants: { LABELLED: labelled },
    reference:
      ({ phi, labels, speed, crossings, front }, { shiftX, shiftY }, laws) =>
      (i, j) => {
        const k = grid.at(i, j);
        crossings[2 * k] = sampler.crossingOf(phi, i, j, 1, 0);
        crossings[2 * k + 1] = sampler.crossingOf(phi, i, j, 0, 1);
        const isAcross = (di: number, dj: number): boolean => phi[grid.nearestCell(i + di, j + dj)] < 0 !== phi[k] < 0;
        if (crossings[2 * k] + crossings[2 * k + 1] === 0 && !isAcross(-1, 0) && !isAcross(0, -1)) return;
        const shape = shapeAt(sampler, phi, i, j);
        const [atRest, perSpeed] = law.of(laws, shape, labels[labelled ? k : 0], [i + shiftX, j + shiftY]);
        front[k] = -(atRest + (perSpeed * speed[k]) / shape.stretch);
      },
  };
}
