/** The benchmark's scenes of porous media. Each repeats every 32 cells, as does its future. */
import { FOREVER, type SceneCase, sceneOf } from '../scene-case.ts';

const WAVES = 'cos(pi * x / 16) * cos(pi * y / 16)';

/** Two phases that overturn under gravity. A step is a solve for the pressure and two stages of the saturation. */
export const twoPhase: SceneCase = {
  sceneOn: (size) =>
    sceneOf(size, {
      porous: {
        permeability: 1,
        porosity: 0.4,
        gravity: [0, -1],
        wetting: { viscosity: 1, density: 1.5, relativePermeability: 'Se^2' },
        nonwetting: { viscosity: 0.5, density: 1, relativePermeability: '(1 - Se)^2' },
        // At the top and bottom there is one phase alone, so the walls hold nothing back.
        initial: { saturation: '0.4 * (1 - cos(pi * y / 16)) * (1 + 0.25 * cos(pi * x / 16))' },
      },
      time: { end: FOREVER, step: 0.02 },
      measure: { square: { mean: 'saturation^2' } },
    }),
  mostSteps: 64,
  expected: { referenceSize: 32 },
  tolerance: 0.02,
};

/** Waves of pressure and heat in an ideal gas. A step is one stage. */
export const porousGas: SceneCase = {
  sceneOn: (size) =>
    sceneOf(size, {
      porous: {
        permeability: 1,
        fluid: { viscosity: 1, conductivity: 1, pressure: 'density * T', enthalpy: 'T' },
        initial: { temperature: `1 + 0.1 * ${WAVES}`, density: `1 + 0.2 * ${WAVES}` },
      },
      time: { end: FOREVER, scheme: 'explicit', step: 0.04 },
      measure: { square: { mean: '(pressure - 1)^2' } },
    }),
  mostSteps: 512,
  expected: { referenceSize: 32 },
  tolerance: 0.005,
};
