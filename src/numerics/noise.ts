/** Noise that belongs to a cell, so that its effect does not depend on the step. */
import noiseWgsl from '../../shaders/numerics/noise.wgsl?raw';
import type { Shader } from '../compute/kernel.ts';

/** One round of the PCG generator. */
function scrambled(value: number): number {
  const state = (Math.imul(value, 747796405) + 2891336453) >>> 0;
  const word = Math.imul((state >>> ((state >>> 28) + 4)) ^ state, 277803737);
  return ((word >>> 22) ^ word) >>> 0;
}

/** From -1 to 1. */
export function noiseAt(i: number, j: number, seed: number): number {
  return (scrambled(i + scrambled(j + scrambled(seed))) >>> 8) * 2 ** -23 - 1;
}

/** `fn noiseAt(i: i32, j: i32) -> f32`. */
export function noiseShader(seed: number): Shader {
  return { wgsl: noiseWgsl, integers: { NOISE_SEED: seed } };
}
