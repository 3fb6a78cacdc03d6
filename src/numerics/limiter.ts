/** Koren's limiter: the third-order upwind value on a face, held back where it would make a new extreme. */
import limiterWgsl from '../../shaders/numerics/limiter.wgsl?raw';
import type { Shader } from '../compute/kernel.ts';
import { clamp } from './grid.ts';

export const LIMITER: Shader = { wgsl: limiterWgsl };

/** From the upwind node to the face, given the differences behind that node and ahead of it. */
export function korenRise(behind: number, ahead: number): number {
  return clamp((behind + 2 * ahead) / 6, Math.min(Math.max(behind, ahead), 0), Math.max(Math.min(behind, ahead), 0));
}
