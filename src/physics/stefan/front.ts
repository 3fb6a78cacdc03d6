/**
 * The front's temperature, with g the surface energy at the normal's angle theta and V the last step's speed:
 *
 *     T c / L = -d0 ((g + g'') curvature + (g n_r - g' n_z) / r) - kinetics V + noise.
 *
 * The term in r is for axisymmetry. At the bottom of a narrow groove the normal turns through every angle within a
 * cell or two, so the mean stiffness applies; that of one angle may be 0, and would let the groove run on as a crack.
 */
import frontWgsl from '../../../shaders/physics/stefan/front.wgsl?raw';
import type { Formula, KernelDefinition } from '../../compute/kernel.ts';
import { clamp } from '../../numerics/grid.ts';
import type { LevelSampler } from '../../numerics/level-set/sampling.ts';
import { shapeAt, shapeShader } from '../../numerics/level-set/shape.ts';
import { noiseAt, noiseShader } from '../../numerics/noise.ts';
import { call, constant, type Expression } from '../../scene/expression/tree.ts';
import type { ThermalFront } from '../../scene/scene.ts';
import type { Phases } from './phases.ts';

export type FrontFields = 'tiles' | 'phi' | 'labels' | 'speed' | 'crossings' | 'front';
type Laws = 'stiffness' | 'energy' | 'energySlope' | 'kinetics';

/** Concave curvatures, per cell, over which the stiffness passes from that at the normal to its mean. */
const CORNER = { from: 0.2, span: 0.3 } as const;

/** Also finds the crossings. */
export function frontKernel(
  phases: Phases,
  sampler: LevelSampler,
  settings: ThermalFront,
  { timeUnit, labelled }: { timeUnit: number; labelled: boolean },
): KernelDefinition<FrontFields, 'shiftX' | 'shiftY', Laws> {
  const { grid, undercoolingUnit } = phases;
  const { anisotropy, capillaryLength, kinetics } = settings;
  const capillarity = (undercoolingUnit * capillaryLength) / grid.unit;
  const meanStiffness = capillarity * anisotropy.harmonics[0].cos;
  const noise = undercoolingUnit * (settings.noise?.amplitude ?? 0);
  const seed = (settings.noise?.seed ?? 0) % 2 ** 31;
  const law = (scale: number, of: Expression): Formula => ({ args: ['theta'], expression: call('*', scale, of) });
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
    formulas: {
      stiffness: law(capillarity, anisotropy.stiffness),
      energy: law(capillarity, anisotropy.energy),
      energySlope: law(capillarity, anisotropy.slope),
      kinetics: law((undercoolingUnit * grid.unit) / timeUnit, kinetics ?? constant(0)),
    },
    uses: [shapeShader(sampler), noiseShader(seed)],
    wgsl: frontWgsl,
    constants: {
      MEAN_STIFFNESS: meanStiffness,
      CORNER_FROM: CORNER.from,
      CORNER_SPAN: CORNER.span,
      NOISE: noise,
      SHAPED: capillarity > 0 || !!kinetics,
      KINETIC: !!kinetics,
      LABELLED: labelled,
    },
    reference:
      ({ phi, labels, speed, crossings, front }, { shiftX, shiftY }, laws) =>
      (i, j) => {
        const k = grid.at(i, j);
        crossings[2 * k] = sampler.crossingOf(phi, i, j, 1, 0);
        crossings[2 * k + 1] = sampler.crossingOf(phi, i, j, 0, 1);
        const isAcross = (di: number, dj: number): boolean => phi[grid.nearestCell(i + di, j + dj)] < 0 !== phi[k] < 0;
        if (crossings[2 * k] + crossings[2 * k + 1] === 0 && !isAcross(-1, 0) && !isAcross(0, -1)) return;
        const { normal, curvature, perRadius, stretch } = shapeAt(sampler, phi, i, j);
        const theta = Math.atan2(normal[1], normal[0]) - labels[labelled ? k : 0];
        const corner = clamp((-curvature - CORNER.from) / CORNER.span, 0, 1);
        front[k] = -(
          ((1 - corner) * laws.stiffness(theta) + corner * meanStiffness) * curvature +
          (laws.energy(theta) * normal[0] - laws.energySlope(theta) * normal[1]) * perRadius +
          (laws.kinetics(theta) * speed[k]) / stretch +
          noise * noiseAt(i + shiftX, j + shiftY, seed)
        );
      },
  };
}
