/**
 * Advection of a level set by fifth-order WENO: three third-order upwind slopes, blended so that those across a kink
 * count for little. The weights are of the Z kind, which stay nearer the linear ones at a smooth ridge.
 * With RUNGE_KUTTA it is stable to a Courant number (x and y added) of about 1.4.
 */
import wenoWgsl from '../../../shaders/numerics/level-set/weno.wgsl?raw';
import type { Shader } from '../../compute/kernel.ts';
import type { LevelSampler } from './sampling.ts';

/** Squared second differences below this, in cells, are all equally smooth. */
const SMOOTH = 1e-6;

/**
 * The three-stage TVD scheme. A stage gives  start + share (latest - start + dt rate(latest)),
 * with the rate taken `when` through the step.
 */
export const RUNGE_KUTTA = [
  { when: 0, share: 1 },
  { when: 1, share: 1 / 4 },
  { when: 1 / 2, share: 2 / 3 },
] as const;

/** Reads the field `phi`. Defines `advectionRate`. */
export function wenoShader(sampler: LevelSampler): Shader {
  return { uses: [sampler.shader], wgsl: wenoWgsl, constants: { SMOOTH } };
}

/** From five differences in the order of the wind; the third ends at the cell. */
function blend(a: number, b: number, c: number, d: number, e: number): number {
  const roughness = (bend: number, tilt: number): number => (13 / 12) * bend * bend + (tilt * tilt) / 4 + SMOOTH;
  const far = roughness(a - 2 * b + c, a - 4 * b + 3 * c);
  const middle = roughness(b - 2 * c + d, b - d);
  const near = roughness(c - 2 * d + e, 3 * c - 4 * d + e);
  const contrast = Math.abs(far - near);
  const weights = [0.1 * (1 + contrast / far), 0.6 * (1 + contrast / middle), 0.3 * (1 + contrast / near)];
  const sum =
    weights[0] * (2 * a - 7 * b + 11 * c) + weights[1] * (5 * c - b + 2 * d) + weights[2] * (2 * c + 5 * d - e);
  return sum / (6 * (weights[0] + weights[1] + weights[2]));
}

/** -v . grad(phi), for a velocity (u, v) in cells. */
export function advectionRate(
  sampler: LevelSampler,
  phi: Float64Array,
  i: number,
  j: number,
  u: number,
  v: number,
): number {
  const slope = (di: number, dj: number): number => {
    const rise = (n: number): number =>
      sampler.levelAt(phi, i + n * di, j + n * dj) - sampler.levelAt(phi, i + (n - 1) * di, j + (n - 1) * dj);
    return blend(rise(-2), rise(-1), rise(0), rise(1), rise(2));
  };
  return -Math.abs(u) * slope(u < 0 ? -1 : 1, 0) - Math.abs(v) * slope(0, v < 0 ? -1 : 1);
}
