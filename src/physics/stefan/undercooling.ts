/**
 * How far a front lies below its equilibrium, with g the surface energy at the normal's angle theta:
 *
 *     undercooling c / L = d0 ((g + g'') curvature + (g n_r - g' n_z) / r) + kinetics V + noise.
 *
 * The term in r is for axisymmetry. At the bottom of a narrow groove the normal turns through every angle within a
 * cell or two, so the mean stiffness applies; that of one angle may be 0, and would let the groove run on as a crack.
 */
import undercoolingWgsl from '../../../shaders/physics/stefan/undercooling.wgsl?raw';
import type { Formula, Functions, Shader } from '../../compute/kernel.ts';
import { clamp } from '../../numerics/grid.ts';
import type { LevelSampler } from '../../numerics/level-set/sampling.ts';
import { type Shape, shapeShader } from '../../numerics/level-set/shape.ts';
import { noiseAt, noiseShader } from '../../numerics/noise.ts';
import { call, constant, type Expression } from '../../scene/expression/tree.ts';
import type { Pair, ThermalFront } from '../../scene/scene.ts';

export type SurfaceLaws = 'stiffness' | 'energy' | 'energySlope' | 'kinetics';

/** Concave curvatures, per cell, over which the stiffness passes from that at the normal to its mean. */
const CORNER = { from: 0.2, span: 0.3 } as const;

export interface Undercooling {
  /** `fn undercoolingOf(shape, orientation, cell) -> vec2f`, from the field `phi`. */
  readonly shader: Shader;
  readonly formulas: Readonly<Record<SurfaceLaws, Formula>>;
  /** At rest, and for each unit of speed. `cell` counts from where the grid lay at the start. */
  of(laws: Functions<SurfaceLaws>, shape: Shape, orientation: number, cell: Pair): Pair;
}

/** `unit` is L / c, in kelvin. */
export function undercoolingLaw(
  sampler: LevelSampler,
  settings: ThermalFront,
  unit: number,
  timeUnit: number,
): Undercooling {
  const { grid } = sampler;
  const { anisotropy, capillaryLength, kinetics } = settings;
  const capillarity = (unit * capillaryLength) / grid.unit;
  const meanStiffness = capillarity * anisotropy.harmonics[0].cos;
  const noise = unit * (settings.noise?.amplitude ?? 0);
  const seed = (settings.noise?.seed ?? 0) % 2 ** 31;
  const law = (scale: number, of: Expression): Formula => ({ args: ['theta'], expression: call('*', scale, of) });
  return {
    formulas: {
      stiffness: law(capillarity, anisotropy.stiffness),
      energy: law(capillarity, anisotropy.energy),
      energySlope: law(capillarity, anisotropy.slope),
      kinetics: law((unit * grid.unit) / timeUnit, kinetics ?? constant(0)),
    },
    shader: {
      uses: [shapeShader(sampler), noiseShader(seed)],
      wgsl: undercoolingWgsl,
      constants: {
        MEAN_STIFFNESS: meanStiffness,
        CORNER_FROM: CORNER.from,
        CORNER_SPAN: CORNER.span,
        NOISE: noise,
        SHAPED: capillarity > 0 || !!kinetics,
        KINETIC: !!kinetics,
      },
    },
    of(laws, { normal, curvature, perRadius }, orientation, [i, j]) {
      const theta = Math.atan2(normal[1], normal[0]) - orientation;
      const corner = clamp((-curvature - CORNER.from) / CORNER.span, 0, 1);
      const inPlane = ((1 - corner) * laws.stiffness(theta) + corner * meanStiffness) * curvature;
      const hoop = (laws.energy(theta) * normal[0] - laws.energySlope(theta) * normal[1]) * perRadius;
      return [inPlane + hoop + noise * noiseAt(i, j, seed), laws.kinetics(theta)];
    },
  };
}
