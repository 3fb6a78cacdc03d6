/** A direction as one real from -2 to 2: the way round the square |x| + |y| = 1, from +x. It needs no sines. */
import headingWgsl from '../../../shaders/numerics/level-set/heading.wgsl?raw';
import type { Shader } from '../../compute/kernel.ts';
import { norm } from './sampling.ts';

/** The jump from 2 to -2 lies a little off the -x axis, where round-off would decide it. */
const HEADING_SEAM = 0.01;

export const headingShader: Shader = { wgsl: headingWgsl, constants: { HEADING_SEAM } };

export function headingOf(x: number, y: number): number {
  const rise = y / Math.max(Math.abs(x) + Math.abs(y), 1e-20);
  return x < 0 ? (rise < -HEADING_SEAM ? -2 : 2) - rise : rise;
}

export function directionOf(way: number): [number, number] {
  const x = Math.max(1 - Math.abs(way), Math.abs(way) - 3);
  const y = x < 0 ? (way < 0 ? -2 : 2) - way : way;
  return [x / norm(x, y), y / norm(x, y)];
}
