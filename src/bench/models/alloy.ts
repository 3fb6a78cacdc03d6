/** The benchmark's scenes of solutes. Both patterns repeat every 32 cells, as do their futures. */
import { FOREVER, MELT, type SceneCase, sceneOf } from '../scene-case.ts';
import { ROLLS } from './melting.ts';

/** The case `convection`, with a buoyant solute that its fronts reject. */
export const solute: SceneCase = {
  sceneOn: (size) =>
    sceneOf(size, {
      ...ROLLS,
      solutes: {
        dopant: {
          initial: '1 + 0.5 * cos(pi * x / 16)',
          partition: 0.5,
          diffusivity: { liquid: 0.01 },
          expansion: -0.02,
        },
      },
      measure: { motion: { mean: 'speed^2' }, mixing: { mean: 'dopant^2' } },
    }),
  mostSteps: 128,
  expected: { referenceSize: 32 },
  tolerance: 0.02,
};

/** Grains with two solutes grow in every cell of an undercooled melt that goes on losing heat. */
export const kinetic: SceneCase = {
  sceneOn: (size) =>
    sceneOf(size, {
      material: { ...MELT, latentHeat: 5, conductivity: 0.1 },
      heatSource: -0.02,
      initial: { temperature: '-1.6 + 0.3 * cos(pi * x / 16) * cos(pi * y / 16)', liquidFraction: 1 },
      solutes: {
        fast: { initial: 1, partition: 0.4, liquidusSlope: -1, diffusivity: { solid: 1e-4, liquid: 2e-3 } },
        slow: { initial: 1, partition: 0.75, liquidusSlope: -0.1, diffusivity: { liquid: 4e-4 } },
      },
      microsegregation: 'kinetic',
      nucleation: { density: 10, undercooling: 0.3, spread: 0.1 },
      time: { end: FOREVER, step: 1 },
      measure: { frozen: { mean: 'solidFraction' }, rejected: { mean: 'fastLiquid' } },
    }),
  mostSteps: 128,
  expected: { referenceSize: 32 },
  tolerance: 0.002,
};
