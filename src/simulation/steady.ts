/**
 * Finds a steady state: at its present rate no field would change by the tolerance, as a share of its range,
 * in a further fifth of the time passed. A change that is small only because the run is young does not count.
 */
import { type Keeper, keepOptional } from '../compute/keeper.ts';

const LOOK_AHEAD = 0.2;
/** Looks are this much further into the run each time. */
const SPACING = 1.1;

export class SteadyWatch {
  private last?: { readonly time: number; readonly fields: readonly Float64Array[] };
  private widest: number[] = [];
  private greatestChange = 0;
  private calmLooks = 0;

  constructor(private readonly tolerance: number) {}

  isDue(time: number): boolean {
    return time >= SPACING * (this.last?.time ?? 0);
  }

  /** `cells` is the length of a field. */
  keep(keeper: Keeper, cells: number): void {
    this.widest = keeper.numbers('widest', this.widest);
    this.greatestChange = keeper.number('greatestChange', this.greatestChange);
    this.calmLooks = keeper.number('calmLooks', this.calmLooks);
    const time = keepOptional(keeper, 'time', this.last?.time);
    const count = keeper.number('fields', this.last?.fields.length ?? 0);
    const fields = Array.from({ length: count }, (_, n) => this.last?.fields[n] ?? new Float64Array(cells));
    keeper.within('seen').arrays(Object.fromEntries(fields.entries()));
    this.last = time === undefined ? undefined : { time, fields };
  }

  /** True once two looks in a row are calm. */
  look(time: number, fields: readonly Float64Array[]): boolean {
    const { last } = this;
    this.last = { time, fields };
    if (!last) return false;
    const shares = fields.map((values, n) => {
      let [low, high, change] = [Infinity, -Infinity, 0];
      for (let k = 0; k < values.length; k++) {
        [low, high] = [Math.min(low, values[k]), Math.max(high, values[k])];
        change = Math.max(change, Math.abs(values[k] - last.fields[n][k]));
      }
      this.widest[n] = Math.max(this.widest[n] ?? 0, high - low, change);
      return change === 0 ? 0 : change / this.widest[n];
    });
    const change = (Math.max(...shares) * LOOK_AHEAD * time) / (time - last.time);
    this.greatestChange = Math.max(this.greatestChange, change);
    this.calmLooks = change < this.tolerance && change <= this.greatestChange / 2 ? this.calmLooks + 1 : 0;
    return this.calmLooks >= 2;
  }
}
