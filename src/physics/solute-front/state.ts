/** The fields of a front that solutes move. */
import type { Field } from '../../compute/backend.ts';
import type { Keeper } from '../../compute/keeper.ts';
import type { Grid } from '../../numerics/grid.ts';
import { LevelSet } from '../../numerics/level-set/level-set.ts';
import type { Pair } from '../../scene/scene.ts';
import type { Context } from '../model.ts';
import { commonAngle, initialOrientations } from '../stefan/initial.ts';
import { Layout, NEAR } from './layout.ts';
import type { System } from './system.ts';

/** Of a line of cells that gives no slope. */
const LEVEL_WEIGHT = 1e-3;

/** The lesser of two steps, or none if they differ in sign. */
function limited(near: number, far: number): number {
  return near * far > 0 ? Math.sign(near) * Math.min(Math.abs(near), Math.abs(far)) : 0;
}

/** Beside the front, each phase is extrapolated into the cells whose centres lie in the other. */
function continued(grid: Grid, levels: Float64Array, given: Float64Array, phase: number): Float64Array {
  const values = new Float64Array(grid.length);
  const isOwn = (k: number): boolean => levels[k] < 0 === (phase === 1);
  for (let j = 0; j < grid.ny; j++) {
    for (let i = 0; i < grid.nx; i++) {
      const k = grid.at(i, j);
      let [sum, weights] = [0, 0];
      for (let n = 0; n < 9 && !isOwn(k); n++) {
        const [di, dj] = [(n % 3) - 1, Math.floor(n / 3) - 1];
        if (!isOwn(grid.nearestCell(i + di, j + dj))) continue;
        const line = [1, 2, 3].map((steps) => grid.nearestCell(i + steps * di, j + steps * dj));
        const [first, second, third] = line.map((other) => given[other]);
        const rise = line.every(isOwn) ? limited(first - second, second - third) : 0;
        const weight = rise === 0 ? LEVEL_WEIGHT : 1;
        [sum, weights] = [sum + weight * (first + rise), weights + weight];
      }
      values[k] = weights > 0 ? sum / weights : given[k];
    }
  }
  return values;
}

export class FrontState {
  readonly levelSet: LevelSet;
  readonly layout: Layout;
  /** Whether crystals differ in orientation. */
  readonly labelled: boolean;
  readonly values: Field;
  readonly cuts: Field;
  readonly books: Field;
  /** Of each species at the last review, as a u. */
  ranges: Pair[];

  constructor(
    context: Context,
    readonly system: System,
  ) {
    const { backend, grid } = context;
    const { front, levels, species } = system;
    const labels = initialOrientations(grid, front);
    this.labelled = labels !== undefined;
    this.levelSet = new LevelSet(context, { initial: levels, contactAngle: front.contactAngle, labels });
    if (!labels) backend.write(this.levelSet.labels, [commonAngle(front)]);
    this.layout = new Layout(this.levelSet.sampler, species);
    const { planes, cut } = this.layout;
    this.values = backend.field('species in each phase', planes.values * grid.length);
    this.cuts = backend.field('cut cells', planes.cuts * grid.length);
    this.books = backend.field('books of the cut cells', planes.books * grid.length);

    const values = new Float64Array(this.values.length);
    species.forEach(({ initial }, n) => {
      for (const phase of [0, 1])
        values.set(continued(grid, levels, initial[phase], phase), this.layout.valuesOf(n, phase));
    });
    backend.write(this.values, values);
    const cuts = new Float64Array(cut.share + grid.length);
    levels.forEach((level, k) => {
      cuts[cut.level + k] = (level < 0 ? -2 : 2) * NEAR;
      cuts[cut.share + k] = Number(level >= 0);
    });
    backend.write(this.cuts, cuts);
    this.ranges = species.map(({ initial }) => {
      const melt = grid.interior(initial[0]);
      return [melt.reduce((a, b) => Math.min(a, b)), melt.reduce((a, b) => Math.max(a, b))];
    });
  }

  keep(keeper: Keeper): void {
    const { values, cuts, books } = this;
    this.levelSet.keep(keeper.within('level set'));
    keeper.fields({ values, cuts, books });
    this.ranges = this.ranges.map((range, n) => {
      const [low, high] = keeper.numbers(`range ${n}`, range);
      return [low, high];
    });
  }
}
