/** The level and the orientations at t = 0, found on the host. */
import { type Crossing, curvesOf } from '../../numerics/contour.ts';
import { clamp, type Grid } from '../../numerics/grid.ts';
import { sampleSolid } from '../../numerics/level-set/initial.ts';
import { type Expression, evaluator } from '../../scene/expression/tree.ts';
import type { SourceMap } from '../../scene/problems.ts';
import { seedDistance } from '../../scene/sections/crystals.ts';
import type { DiffuseInterface } from './interface.ts';

/** Lowers `distances` to the distance from one piece of the front, in the cells within `reach` of it. */
function nearSegment(grid: Grid, distances: Float64Array, reach: number, ends: readonly Crossing[]): void {
  const [[x0, y0], [x1, y1]] = ends.map(({ x, y }) =>
    [x, y].map((p, axis) => (p - grid.domain.origin[axis]) / grid.unit),
  );
  const [alongX, alongY] = [x1 - x0, y1 - y0];
  const [columns, rows] = ([0, 1] as const).map((axis) => {
    const [middle, span] = [Math.floor([x0, y0][axis] / grid.spacing(axis)), Math.ceil(reach / grid.spacing(axis)) + 2];
    const near = Array.from({ length: 2 * span + 1 }, (_, n) => middle - span + n);
    return grid.periodic[axis] ? near : near.filter((index) => index >= 0 && index < grid.cells[axis]);
  });
  const inside = (index: number, count: number): number => index - count * Math.floor(index / count);
  for (const j of rows) {
    for (const i of columns) {
      const [x, y] = [(i + 0.5) * grid.dx - x0, (j + 0.5) * grid.dy - y0];
      const share = clamp((x * alongX + y * alongY) / (alongX ** 2 + alongY ** 2 || 1), 0, 1);
      const k = grid.at(inside(i, grid.nx), inside(j, grid.ny));
      distances[k] = Math.min(distances[k], Math.hypot(x - share * alongX, y - share * alongY));
    }
  }
}

/** The signed distance from the edge of the solid: a profile in equilibrium, but for anisotropy. */
export function initialLevel({ grid, reach }: DiffuseInterface, solid: Expression, sourceMap: SourceMap): Float64Array {
  const values = sampleSolid(grid, solid, sourceMap);
  const valueAt = evaluator(solid, ['x', 'y']);
  for (let j = -1; j <= grid.ny; j++) {
    for (let i = -1; i <= grid.nx; i += j < 0 || j === grid.ny ? 1 : grid.nx + 1) {
      const [x, y] = ([0, 1] as const).map((axis) =>
        grid.coordinate(axis, clamp([i, j][axis] + 0.5, 0, grid.cells[axis])),
      );
      values[grid.at(i, j)] = Number.isFinite(valueAt(x, y)) ? valueAt(x, y) : values[grid.nearestCell(i, j)];
    }
  }
  const distances = new Float64Array(grid.length).fill(reach);
  for (const curve of curvesOf(grid, values)) {
    for (let n = 1; n < curve.length; n++) nearSegment(grid, distances, reach, [curve[n - 1], curve[n]]);
  }
  return distances.map((distance, k) => (values[k] < 0 ? -distance : distance));
}

/** In and near the solid, the orientation of the nearest seed, or else that of `initial.solid`. */
export function initialAngles({ grid, reach, settings }: DiffuseInterface, level: Float64Array): Float64Array {
  const { seeds, anisotropy, initialShape } = settings;
  const distances = seeds.map((seed) => evaluator(seedDistance(seed, grid.domain), ['x', 'y']));
  const [xs, ys] = [grid.centres(0), grid.centres(1)];
  const angles = new Float64Array(grid.length).fill(anisotropy.angle);
  for (let j = 0; j < grid.ny; j++) {
    for (let i = 0; i < grid.nx; i++) {
      const k = grid.at(i, j);
      if (level[k] >= reach) continue;
      let least = initialShape ? (Math.max(level[k], 0) + 0.5) * grid.unit : Infinity;
      distances.forEach((distanceAt, n) => {
        const distance = distanceAt(xs[i], ys[j]);
        if (distance < least) [least, angles[k]] = [distance, seeds[n].angle];
      });
    }
  }
  return angles;
}
