/** Whole crystals in periodic cells of 128 x 128 unit cells, too young to feel their neighbours. */
import { FOREVER, MELT, type SceneCase, sceneOf } from '../scene-case.ts';

const RESOLUTION = 128;
/** Beyond this size there would be more crystals than the model takes, so their cells grow instead. */
const LARGEST = 4096;

export const twoScale: SceneCase = {
  sceneOn(size) {
    const spacing = size > LARGEST ? size / 16 : RESOLUTION;
    return sceneOf(size, {
      // A crystal warms its cell alike at any spacing.
      material: { ...MELT, latentHeat: (spacing / RESOLUTION) ** 2 },
      initial: { temperature: 0 },
      twoScale: {
        crystals: [size / spacing, size / spacing],
        spacing,
        solid: 'hypot(x, y) - 20',
        supersaturation: 0.5,
        diffusivity: 1,
        freezingRange: 0.5,
        capillaryLength: 0.25,
        anisotropy: { strength: 0.05 },
      },
      time: { end: FOREVER, step: 0.1 },
      measure: { area: { mean: `crystalFraction * ${spacing ** 2}` }, warmth: { mean: 'temperature' } },
    });
  },
  mostSteps: 256,
  expected: { referenceSize: RESOLUTION },
  tolerance: 0.02,
};
