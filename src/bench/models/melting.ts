/** The benchmark's scenes of heat, flow and tracked fronts. */
import { FOREVER, MELT, type SceneCase, sceneOf } from '../scene-case.ts';

/** Squares of solid and liquid, 64 cells wide. By symmetry the fronts stand still, and the sine wave decays exactly. */
export function chequerboard(time: object, mostSteps: number): SceneCase {
  const wavenumber = Math.PI / 64;
  const held = { temperature: 0 };
  return {
    sceneOn: (size) =>
      sceneOf(size, {
        material: MELT,
        initial: { temperature: `sin(${wavenumber} * x) * sin(${wavenumber} * y)` },
        boundaries: { left: held, right: held, bottom: held, top: held },
        time: { end: FOREVER, ...time },
        measure: { square: { mean: 'temperature^2' }, decay: { formula: 'log(square)' } },
      }),
    mostSteps,
    expected: (time) => {
      const decay = -4 * wavenumber ** 2 * time;
      return { decay, square: (Math.exp(decay) - 1) / 4 };
    },
    tolerance: 0.002,
  };
}

/** Layers of melt between layers of solid, stirred by rolls. The pattern repeats every 32 cells, as does its future. */
export const ROLLS = {
  material: { ...MELT, latentHeat: 5, conductivity: 0.1, viscosity: 0.1, thermalExpansion: 1 },
  flow: { gravity: [0, -0.05] },
  initial: { temperature: '(0.6 - cos(2 * pi * y / 32)) * (1 + 0.5 * cos(pi * x / 16))' },
  boundaries: { left: { slip: true }, right: { slip: true } },
  time: { end: FOREVER, step: 1.5 },
};

export const convection: SceneCase = {
  sceneOn: (size) =>
    sceneOf(size, { ...ROLLS, measure: { motion: { mean: 'speed^2' }, warmth: { mean: 'temperature^2' } } }),
  mostSteps: 128,
  expected: { referenceSize: 32 },
  tolerance: 0.02,
};

/** Four arms of 44 cells in the middle of the melt, too young to feel the walls. */
export function youngDendrite(front: object, step: number): SceneCase {
  const arms = (x: string, y: string): string => `min(hypot(${x} / 4, ${y}), hypot(${x}, ${y} / 4)) - 11`;
  return {
    sceneOn: (size) =>
      sceneOf(size, {
        material: MELT,
        front: { capillaryLength: 0.25, anisotropy: { strength: 0.05, fold: 4 }, ...front },
        initial: {
          solid: arms(`(x - ${size / 2})`, `(y - ${size / 2})`),
          temperature: `-0.55 * (1 - exp(-max(${arms(`(x - ${size / 2})`, `(y - ${size / 2})`)}, 0) / 2))`,
        },
        time: { end: FOREVER, step },
        measure: { area: { integral: 'solidFraction' } },
      }),
    mostSteps: 384,
    expected: { referenceSize: 128 },
    tolerance: 0.02,
  };
}
