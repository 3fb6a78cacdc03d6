/**
 * The front as seen from a cell near it. The curvature K of the contour through the cell comes from fourth-order
 * differences, and K / (1 - K distance) is that of the front. No more than one per cell is believed.
 */
import shapeWgsl from '../../../shaders/numerics/level-set/shape.wgsl?raw';
import type { Shader } from '../../compute/kernel.ts';
import { clamp } from '../grid.ts';
import { curvatureOf, FLAT, type LevelSampler, norm } from './sampling.ts';

/** A second difference above this is a ridge between two fronts, across which a central slope is too small. */
const RIDGE = 0.3;

/** Lengths are in the grid's unit. */
export interface Shape {
  /** The true unit normal, out of the solid. */
  readonly normal: readonly [number, number];
  /** From the cell's centre to the front, in cells. */
  readonly foot: readonly [number, number];
  /** A normal speed V lowers the level set at the rate V stretch. */
  readonly stretch: number;
  /** In the plane; positive on a solid disk. */
  readonly curvature: number;
  /** 1 / r at the foot, or 0 in planar geometry. */
  readonly perRadius: number;
}

export function totalCurvature({ curvature, normal, perRadius }: Shape): number {
  return curvature + normal[0] * perRadius;
}

/** Reads the field `phi`. Defines this file's functions. */
export function shapeShader(sampler: LevelSampler): Shader {
  return { uses: [sampler.shader], wgsl: shapeWgsl, constants: { RIDGE } };
}

export function shapeAt(sampler: LevelSampler, phi: Float64Array, i: number, j: number): Shape {
  const { grid, reach } = sampler;
  const level = phi[grid.at(i, j)];
  const at = (di: number, dj: number): number => sampler.levelAt(phi, i + di, j + dj) - level;
  const slope = (di: number, dj: number): number =>
    (8 * (at(di, dj) - at(-di, -dj)) - at(2 * di, 2 * dj) + at(-2 * di, -2 * dj)) / 12;
  const bend = (di: number, dj: number): number =>
    (16 * (at(di, dj) + at(-di, -dj)) - at(2 * di, 2 * dj) - at(-2 * di, -2 * dj)) / 12;
  const twist = (d: number): number => at(d, d) - at(-d, d) - at(d, -d) + at(-d, -d);

  const [x, y] = [slope(1, 0), slope(0, 1)];
  const size = Math.max(norm(x, y), FLAT);
  const distance = clamp(level / size, -reach, reach);
  const here = curvatureOf(x, y, bend(1, 0), (16 * twist(1) - twist(2)) / 48, bend(0, 1));
  const onFront = clamp(here / Math.max(1 - distance * here, 0.5), -1, 1);
  const stretch = sampler.stretchOf(x / size, y / size);
  const foot = [(-distance * x) / size, (-distance * y) / size] as const;
  return {
    normal: [x / (size * grid.dx * stretch), y / (size * grid.dy * stretch)],
    foot,
    stretch,
    curvature: onFront / ((grid.dx * grid.dy) ** 2 * stretch ** 3),
    perRadius: grid.axisymmetric ? 1 / Math.max(grid.radius(i + 0.5 + foot[0]), grid.dx / 4) : 0,
  };
}

/** The share of a cell on the liquid side of a straight front, placed by the cell's mean level. */
export function liquidShare(sampler: LevelSampler, phi: Float64Array, i: number, j: number): number {
  const level = phi[sampler.grid.at(i, j)];
  if (Math.abs(level) >= sampler.reach) return Number(level > 0);
  let mean = level;
  const slopes = [0, 1].map((axis) => {
    const ahead = sampler.levelAt(phi, i + 1 - axis, j + axis) - level;
    const behind = level - sampler.levelAt(phi, i - 1 + axis, j - axis);
    const bend = ahead - behind;
    mean += (bend * Math.max(1 - bend * bend, 0)) / 24;
    return Math.max((Math.abs(ahead + behind) + Math.max(Math.abs(bend) - RIDGE, 0) / (1 - RIDGE)) / 2, FLAT);
  });
  const [steep, gentle] = [Math.max(...slopes), Math.min(...slopes)];
  // The lesser phase fills a triangle in a corner, and then a trapezium.
  const depth = Math.max((steep + gentle) / 2 - Math.abs(mean), 0);
  const lesser = (depth < gentle ? (depth * depth) / (2 * gentle) : depth - gentle / 2) / steep;
  return mean < 0 ? lesser : 1 - lesser;
}
