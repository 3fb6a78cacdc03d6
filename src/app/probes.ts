/** The visitor's own measurements of the field that shows: the pointer, point probes and a line profile. */
import type { Pair } from '../scene/scene.ts';
import type { EngineApi } from './engine/engine.ts';
import { appendThinned, type RunRecord } from './run-record.ts';

const MOST_PROBES = 6;
const PROFILE_POINTS = 200;

/** Places are shares of the domain's size, so that they outlast a change of grid. */
export class Probes {
  pointer?: Pair;
  points: Pair[] = [];
  line?: readonly [Pair, Pair];
  /** In SI, as are all values here. */
  atPointer?: number;
  /** A time, then a value for each probe that existed then. */
  history: number[][] = [];
  profile: { readonly distance: number; readonly at: Pair; readonly value: number }[] = [];
  quantity = '';

  get wanted(): boolean {
    return this.pointer !== undefined || this.points.length > 0 || this.line !== undefined;
  }

  /** The oldest gives way when there are too many. */
  add(point: Pair): void {
    if (this.points.length === MOST_PROBES) this.remove(0);
    this.points.push(point);
  }

  remove(index: number): void {
    this.points.splice(index, 1);
    for (const row of this.history) row.splice(index + 1, 1);
  }

  clear(): void {
    [this.points, this.line, this.history, this.profile] = [[], undefined, [], []];
  }

  async read(engine: EngineApi, run: RunRecord, quantity: string): Promise<void> {
    if (quantity !== this.quantity) [this.quantity, this.history] = [quantity, []];
    const { cells, size } = run.scene.domain;
    const [x0, y0, x1, y1] = this.line?.flat() ?? [0, 0, 0, 0];
    const shares = this.line ? Array.from({ length: PROFILE_POINTS }, (_, n) => n / (PROFILE_POINTS - 1)) : [];
    const along = shares.map((share): Pair => [x0 + share * (x1 - x0), y0 + share * (y1 - y0)]);
    const count = this.points.length;
    const places = [this.pointer ?? [0, 0], ...this.points, ...along].map(
      ([x, y]): Pair => [x * cells[0], y * cells[1]],
    );
    const [atPointer, ...values] = await engine.sample(quantity, places);

    this.atPointer = atPointer;
    if (this.history.at(-1)?.[0] === run.clock.time) this.history.pop();
    if (count > 0 && count === this.points.length)
      appendThinned(this.history, [run.clock.time, ...values.slice(0, count)]);
    const length = Math.hypot((x1 - x0) * size[0], (y1 - y0) * size[1]);
    this.profile = shares.map((share, n) => ({
      distance: share * length,
      at: run.metresAt(places[1 + count + n]),
      value: values[count + n],
    }));
  }
}
