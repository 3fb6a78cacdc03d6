/** Particles that nucleate and grow in a binary alloy. The cells counted are size classes, 128 in each row. */
import { FOREVER, type SceneCase, sceneOf } from '../scene-case.ts';

const CLASSES = 128;
const atomicVolume = 1.2e-29;

export const distributions: SceneCase = {
  sceneOn: (size) =>
    sceneOf(size, {
      domain: { origin: [-0.5, 0], size: [2, 1], cells: [CLASSES, size ** 2 / CLASSES] },
      sizeDistributions: {
        radius: '1e-9 * 10^x',
        temperature: 900,
        matrix: { atomicMass: 60, atomicVolume },
        solutes: { B: { initial: 1, atomicMass: 60, diffusivity: 1e-17 } },
        phases: {
          particles: {
            formula: { B: 1 },
            solubilityProduct: 0.4,
            surfaceEnergy: 0.16,
            atomicVolume,
            nucleation: { incubation: 0 },
          },
        },
      },
      time: { end: FOREVER, step: 0.05 },
      measure: { number: { mean: 'particlesNumber' }, fraction: { mean: 'particlesFraction' } },
    }),
  mostSteps: 256,
  expected: { referenceSize: 16 },
  tolerance: 0.002,
};
