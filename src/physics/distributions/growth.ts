/**
 * Growth by diffusion, after Zener. A particle of radius r has one rate for all its solutes e, and its surface is in
 * equilibrium with the concentrations C_r there:
 *
 *     g = r dr/dt = D_e (C_e - C_r,e) / (content_e - C_r,e),     sum of share_e ln(C_r,e / C_e) = capillarity / r - ln S.
 *
 * Newton's method finds z = ln(C_r / C) of the solute in shortest supply. C_r stops halfway to the content, where the
 * law is about to turn singular; such particles are gone within a step anyway.
 */
import growthWgsl from '../../../shaders/physics/distributions/growth.wgsl?raw';
import type { KernelDefinition } from '../../compute/kernel.ts';
import { clamp } from '../../numerics/grid.ts';
import type { ParticlePhase } from '../../scene/settings/distributions.ts';
import { CLASS, type Matrix, type Population, PROPERTY } from './population.ts';

const ITERATIONS = 6;
/** Of C_r / C. */
const LEAST_RATIO = 1e-6;

export type GrowthFields = 'classes' | 'properties' | 'state' | 'number' | 'growth' | 'slopes';

function growthRate({ shares, contents }: ParticlePhase, matrix: Matrix, target: number, iterations: number): number {
  const { concentrations, diffusivities } = matrix;
  const members = [...shares.keys()].filter((e) => shares[e] > 0);
  const excess = (e: number): number => contents[e] / concentrations[e] - 1;
  const scarce = members.reduce((a, b) => (diffusivities[b] / excess(b) < diffusivities[a] / excess(a) ? b : a));
  const rateAt = (z: number): number => (-diffusivities[scarce] * Math.expm1(z)) / (excess(scarce) - Math.expm1(z));
  const alone = Math.min(target / shares[scarce], Math.log(1 + excess(scarce) / 2));
  let z = iterations > 0 ? Math.max(alone, 0) : alone;
  for (let n = 0; n < iterations; n++) {
    const g = rateAt(z);
    const fall = (diffusivities[scarce] * Math.exp(z) * excess(scarce)) / (excess(scarce) - Math.expm1(z)) ** 2;
    let [misfit, slope] = [shares[scarce] * z - target, shares[scarce]];
    for (const e of members.filter((each) => each !== scarce)) {
      const room = diffusivities[e] - g;
      const ratio = Math.max(1 - (g * excess(e)) / room, LEAST_RATIO);
      misfit += shares[e] * Math.log(ratio);
      slope += (shares[e] * excess(e) * (diffusivities[e] / room) * (fall / room)) / ratio;
    }
    z = clamp(z - misfit / slope, Math.min(alone, 0), Math.max(alone, 0));
  }
  return rateAt(z);
}

/** Gives each class the growth at its lower face, and the rise in number from its middle to its upper face. */
export function growthKernel(population: Population): KernelDefinition<GrowthFields> {
  const { classes: count, rows, settings } = population;
  const isCompound = settings.phases.some(({ shares }) => shares.filter((share) => share > 0).length > 1);
  const iterations = isCompound ? ITERATIONS : 0;
  const limited = settings.flux === 'limited';
  return {
    name: 'growth of the size classes',
    threads: [count * rows, population.phases],
    fields: { classes: 'read', properties: 'read', state: 'read', number: 'read', growth: 'write', slopes: 'write' },
    uses: [population.shader],
    wgsl: growthWgsl,
    integers: { ITERATIONS: iterations },
    constants: { LEAST_RATIO, LIMITED: limited },
    reference: (arrays) => (index, phase) => {
      const { classes, number, growth, slopes } = arrays;
      const [i, row] = [Math.floor(index / rows), index % rows];
      const matrix = population.matrixOf(arrays, row);
      const bend = matrix.property(phase, PROPERTY.CAPILLARITY) / population.ofClass(classes, i, CLASS.FACE);
      const k = population.slot(phase, i, row);
      growth[k] = growthRate(settings.phases[phase], matrix, bend - matrix.saturation(phase), iterations);
      const [below, above] = [number[k] - number[i > 0 ? k - rows : k], number[k + rows] - number[k]];
      const size = Math.min(Math.abs(below), Math.abs(above), Math.abs(below + above) / 4);
      slopes[k] = limited && Math.sign(below) === Math.sign(above) ? Math.sign(above) * size : 0;
    },
  };
}
