/** The benchmark's scene of a scalar: the sine wave of the explicit enthalpy case, which decays exactly. */
import { FOREVER, type SceneCase, sceneOf } from '../scene-case.ts';

const WAVENUMBER = Math.PI / 64;
const HELD = { value: 0 };

export const scalar: SceneCase = {
  sceneOn: (size) =>
    sceneOf(size, {
      scalars: {
        c: {
          initial: `sin(${WAVENUMBER} * x) * sin(${WAVENUMBER} * y)`,
          diffusivity: 1,
          boundaries: { left: HELD, right: HELD, bottom: HELD, top: HELD },
        },
      },
      time: { end: FOREVER, scheme: 'explicit' },
      measure: { square: { mean: 'c^2' }, decay: { formula: 'log(square)' } },
    }),
  mostSteps: 4096,
  expected: (time) => {
    const decay = -4 * WAVENUMBER ** 2 * time;
    return { decay, square: (Math.exp(decay) - 1) / 4 };
  },
  tolerance: 0.002,
};
