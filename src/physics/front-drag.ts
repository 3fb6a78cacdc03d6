import type { Field } from '../compute/backend.ts';
import { clamp } from '../numerics/grid.ts';
import { SHARP_DRAG } from './flow/drag.ts';
import type { CellReader } from './model.ts';

/**
 * The liquid fraction that a flow should see, from the signed distance to a front in cells. A flow stops at the centre
 * of the first solid cell. A liquid cell at d < 1 gets the fraction whose drag, viscosity (1 / d - 1), moves that place
 * to the front.
 */
export function fractionBesideFront(field: () => Field): CellReader {
  return {
    shader: {
      constants: { FRONT_DRAG: SHARP_DRAG },
      wgsl: `fn meltFraction(k: i32) -> f32 {
  let d = saturate(phase[k]);
  return sqrt(d) / (sqrt(d) + sqrt((1.0 - d) / FRONT_DRAG));
}`,
    },
    field,
    read(values, k) {
      const d = clamp(values[k], 0, 1);
      return Math.sqrt(d) / (Math.sqrt(d) + Math.sqrt((1 - d) / SHARP_DRAG));
    },
  };
}
