/** The benchmark's scene of several materials. Its pattern repeats every 32 cells, as does its future. */
import { FOREVER, MELT, type SceneCase, sceneOf } from '../scene-case.ts';

/** Hot rods with a contact resistance melt a solid whose conductivity depends on temperature. */
export const regions: SceneCase = {
  sceneOn: (size) =>
    sceneOf(size, {
      material: { ...MELT, conductivity: { solid: '1 - 0.2 * T', liquid: 0.5 } },
      regions: {
        rods: {
          shape: 'hypot(mod(x, 32) - 16, mod(y, 32) - 16) - 7',
          material: { density: 2, heatCapacity: 1, conductivity: 2 },
          initial: { temperature: 4 },
          contactResistance: 1,
        },
      },
      initial: { temperature: -0.5 },
      time: { end: FOREVER, scheme: 'explicit', step: 0.1 },
      measure: { melted: { mean: 'liquidFraction' }, warmth: { mean: 'temperature^2' } },
    }),
  mostSteps: 256,
  expected: { referenceSize: 32 },
  tolerance: 0.002,
};
