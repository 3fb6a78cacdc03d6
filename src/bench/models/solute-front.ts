/** The benchmark's scene of a level set that a solute moves. */
import { FOREVER, type SceneCase, sceneOf } from '../scene-case.ts';

const PARTITION = 0.15;

/** Four arms of 44 cells in a supersaturated melt, too young to feel the walls. A step is two stages of diffusion. */
export const alloyDendrite: SceneCase = {
  sceneOn(size) {
    const [x, y] = ['x', 'y'].map((axis) => `(${axis} - ${size / 2})`);
    const solid = `min(hypot(${x} / 4, ${y}), hypot(${x}, ${y} / 4)) - 11`;
    const liquid = `1 - ${0.55 * (1 - PARTITION)} * (1 - exp(-max(${solid}, 0) / 2))`;
    return sceneOf(size, {
      front: { temperature: -1, meltingPoint: 0, gibbsThomson: 0.25, anisotropy: { strength: 0.02, fold: 4 } },
      solutes: {
        c: {
          initial: { solid: PARTITION, liquid },
          partition: PARTITION,
          liquidusSlope: -1,
          diffusivity: { solid: 0, liquid: 1 },
        },
      },
      initial: { solid },
      time: { end: FOREVER, step: 0.45 },
      measure: { area: { integral: 'solidFraction' } },
    });
  },
  mostSteps: 128,
  expected: { referenceSize: 128 },
  tolerance: 0.02,
};
