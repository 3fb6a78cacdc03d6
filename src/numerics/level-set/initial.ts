/** From any function that is negative in the solid to values that the redistancing kernel can take. */
import { type Expression, evaluator } from '../../scene/expression/tree.ts';
import { problemAt, SceneError, type SourceMap } from '../../scene/problems.ts';
import type { Grid } from '../grid.ts';
import type { LevelSampler } from './sampling.ts';

/** The bicubics along the front read this many cells from a crossing. */
const STENCIL = 3;
const STEEPEST = 1e6;

/** `initial.solid` at the cell centres, as a field. */
export function sampleSolid(grid: Grid, solid: Expression, sourceMap: SourceMap): Float64Array {
  const valueAt = evaluator(solid, ['x', 'y']);
  const [xs, ys] = [grid.centres(0), grid.centres(1)];
  const values = new Float64Array(grid.length);
  for (let j = 0; j < grid.ny; j++) {
    for (let i = 0; i < grid.nx; i++) {
      values[grid.at(i, j)] = valueAt(xs[i], ys[j]);
      if (Number.isFinite(values[grid.at(i, j)])) continue;
      const place = [xs[i], ys[j]].map((part) => +part.toPrecision(4)).join(', ');
      throw new SceneError([problemAt(sourceMap, 'initial.solid', `this is not finite in the cell at [${place}]`)]);
    }
  }
  return values;
}

/** Near the front, the values scaled to a slope of about 1; elsewhere the cut-off. */
export function roughLevels(sampler: LevelSampler, values: Float64Array): Float64Array {
  const { grid, reach } = sampler;
  const near = new Set<number>();
  const jumps: number[] = [];
  for (let j = 0; j < grid.ny; j++) {
    for (let i = 0; i < grid.nx; i++) {
      const own = values[grid.at(i, j)];
      const [east, north] = [values[grid.nearestCell(i + 1, j)], values[grid.nearestCell(i, j + 1)]];
      if (east < 0 === own < 0 && north < 0 === own < 0) continue;
      jumps.push(Math.hypot(east - own, north - own));
      for (let dj = -STENCIL; dj <= STENCIL; dj++) {
        for (let di = -STENCIL; di <= STENCIL; di++) near.add(sampler.imaged(i + di, j + dj));
      }
    }
  }
  const slope = jumps.sort((a, b) => a - b)[jumps.length >> 1];
  const levels = values.map((value) => (value < 0 ? -reach : reach));
  for (const k of near) {
    const size = Math.min(Math.abs(values[k]) / slope, STEEPEST);
    levels[k] = values[k] < 0 ? -Math.max(size, 1e-30) : size;
  }
  return levels;
}
