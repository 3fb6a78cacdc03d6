/**
 * Reading a level set. It is negative in the solid, and measured in cells along each axis, so its stencils are the
 * same on cells of any shape; `stretchOf` leads back to true lengths. Beyond a wall it is its own mirror image, tilted
 * so that the front meets the wall at the contact angle.
 */
import samplingWgsl from '../../../shaders/numerics/level-set/sampling.wgsl?raw';
import type { Shader } from '../../compute/kernel.ts';
import { SIDES, type Side } from '../../scene/scene.ts';
import { clamp, type Grid, normalAxis } from '../grid.ts';

/** The front is kept this far from a cell's centre, in stencils that divide by the gap. */
export const LEAST_ARM = 1e-3;
/** A gradient below this has no direction. */
export const FLAT = 1e-6;
/** No stencil reaches this many cells beyond a side. */
const FOLDS_ONCE = 24;

export interface Patch {
  readonly value: number;
  readonly gradient: readonly [number, number];
  /** Of the contour through the point, per cell. */
  readonly curvature: number;
}

export function folded(index: number, count: number, periodic: boolean): number {
  if (index >= 0 && index < count) return index;
  const period = periodic ? count : 2 * count;
  const turn = (index + FOLDS_ONCE * period) % period;
  return Math.min(turn, 2 * count - 1 - turn);
}

export function norm(x: number, y: number): number {
  return Math.sqrt(x * x + y * y);
}

export function curvatureOf(x: number, y: number, xx: number, xy: number, yy: number): number {
  return (xx * y * y - 2 * xy * x * y + yy * x * x) / Math.max(norm(x, y), FLAT) ** 3;
}

/** The cubic through values at -1, 0, 1 and 2, or its first or second derivative. */
function cubic(before: number, a: number, b: number, after: number, t: number, derivative: number): number {
  const square = (before + b) / 2 - a;
  const cube = (after - before) / 6 + (a - b) / 2;
  const linear = b - a - square - cube;
  if (derivative === 0) return a + t * (linear + t * (square + t * cube));
  return derivative === 1 ? linear + t * (2 * square + 3 * t * cube) : 2 * square + 6 * t * cube;
}

export class LevelSampler {
  /** Reads the field `phi`. Defines `REACH` and this class's methods. */
  readonly shader: Shader;
  /** How fast the level set rises away from each wall, in the order of SIDES. */
  private readonly wallSlopes: readonly number[];

  /** `reach` is the distance in cells at which the level set is cut off. */
  constructor(
    readonly grid: Grid,
    readonly reach: number,
    contactAngle: Readonly<Record<Side, number>>,
  ) {
    this.wallSlopes = SIDES.map((side) => {
      const axis = normalAxis(side);
      const across = Math.cos(contactAngle[side]) * grid.spacing(axis);
      const along = Math.sin(contactAngle[side]) * grid.spacing(axis === 0 ? 1 : 0);
      return grid.periodic[axis] || Math.abs(across) < 1e-9 ? 0 : across / norm(across, along);
    });
    const wets = this.wallSlopes.some((slope) => slope !== 0);
    this.shader = {
      uses: [grid.shader],
      wgsl: samplingWgsl,
      integers: { FOLDS_ONCE },
      constants: { REACH: reach, LEAST_ARM, FLAT, WETS: wets, WALL_SLOPES: this.wallSlopes },
    };
  }

  /** As `grid.at`, for the cell of which (i, j) is the mirror or periodic image. */
  imaged(i: number, j: number): number {
    const { grid } = this;
    return grid.at(folded(i, grid.nx, grid.periodic[0]), folded(j, grid.ny, grid.periodic[1]));
  }

  levelAt(phi: Float64Array, i: number, j: number): number {
    const { grid, wallSlopes } = this;
    if (i >= 0 && j >= 0 && i < grid.nx && j < grid.ny) return phi[grid.at(i, j)];
    const depths = [-1 - 2 * i, 2 * (i - grid.nx) + 1, -1 - 2 * j, 2 * (j - grid.ny) + 1];
    return depths.reduce((level, depth, n) => level - Math.max(depth, 0) * wallSlopes[n], phi[this.imaged(i, j)]);
  }

  /** How far towards the next cell along (di, dj) the front lies, by a parabola; 0 if it does not. */
  crossingOf(phi: Float64Array, i: number, j: number, di: number, dj: number): number {
    const a = phi[this.grid.at(i, j)];
    const b = phi[this.grid.nearestCell(i + di, j + dj)];
    if (a < 0 === b < 0) return 0;
    const outer = this.levelAt(phi, i - di, j - dj) + this.levelAt(phi, i + 2 * di, j + 2 * dj);
    const bend = clamp((outer - a - b) / (4 * (b - a)), -0.9, 0.9);
    const linear = a / (a - b);
    const root = (2 * linear) / (1 - bend + Math.sqrt(Math.max((1 - bend) ** 2 + 4 * bend * linear, 0)));
    return clamp(root, LEAST_ARM, 1 - LEAST_ARM);
  }

  /** The bicubic through the 16 cells around the point (x, y) from the centre of cell (i, j). */
  patchAt(phi: Float64Array, i: number, j: number, x: number, y: number): Patch {
    const [column, row] = [Math.floor(x), Math.floor(y)];
    const rows = [-1, 0, 1, 2].map((dj) => [-1, 0, 1, 2].map((di) => this.levelAt(phi, i + column + di, j + row + dj)));
    const derivative = (alongX: number, alongY: number): number => {
      const across = (n: number): number => cubic(rows[n][0], rows[n][1], rows[n][2], rows[n][3], x - column, alongX);
      return cubic(across(0), across(1), across(2), across(3), y - row, alongY);
    };
    const gradient = [derivative(1, 0), derivative(0, 1)] as const;
    const curvature = curvatureOf(...gradient, derivative(2, 0), derivative(1, 1), derivative(0, 2));
    return { value: derivative(0, 0), gradient, curvature };
  }

  /** Cells crossed for each unit of length travelled along the true normal, where phi rises along a unit vector. */
  stretchOf(x: number, y: number): number {
    const { dx, dy } = this.grid;
    return dx === dy ? 1 : Math.max(norm(x / dx, y / dy), 1 / Math.max(dx, dy));
  }
}
