/** Glaze under a heavy spray. The cells counted are those of the layers: 64 of solid and 64 of film in each column. */
import { FOREVER, type SceneCase, sceneOf } from '../scene-case.ts';

const LAYER = 64;

export const accretion: SceneCase = {
  sceneOn: (size) =>
    sceneOf(size, {
      domain: { size: [size, 2 * LAYER], cells: [size ** 2 / (2 * LAYER), 2 * LAYER] },
      accretion: {
        wallTemperature: -1,
        massFlux: 10,
        meltingPoint: 0,
        latentHeat: 2,
        solid: { density: 0.9, heatCapacity: 1, conductivity: 1 },
        liquid: { density: 1, heatCapacity: 2, conductivity: 0.3 },
        surface: { heatFlux: 0.5, heatTransfer: 0.2, ambient: -1 },
        cells: LAYER,
      },
      time: { end: FOREVER, step: 0.02 },
      measure: { ice: { mean: 'solidThickness' }, surface: { mean: 'surfaceTemperature' } },
    }),
  mostSteps: 256,
  expected: { referenceSize: 16 },
  tolerance: 0.002,
};
