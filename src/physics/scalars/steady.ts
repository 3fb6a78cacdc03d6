/**
 * A steady state by defect correction: the residual of the full equations, through the factors of a backward Euler step
 * of sources, diffusion and first-order transport. A cycle is a series of such steps that fall by factors of four, since
 * each damps the errors whose decay time is near its own length. The longest step grows from round to round, so a
 * nonlinear problem is followed roughly in time. Once that gains little, rounds are accelerated, and then lengthened.
 */
import { runBox } from '../../compute/kernel.ts';
import { clamp } from '../../numerics/grid.ts';
import { formatNumber } from '../../scene/entry.ts';
import { Breakdown, type Context } from '../model.ts';
import { Acceleration, dot } from './acceleration.ts';
import type { ConservedFields } from './conserved.ts';
import type { StagePace } from './pace.ts';

export interface March {
  readonly fields: ConservedFields;
  readonly pace: StagePace;
  /** Whether long steps can overshoot. */
  readonly nonlinear: boolean;
  /** The time scale of the fastest source. */
  sourceTime(values: Float64Array): number;
  advance(dt: number, implicit: boolean): void;
  /** Checks the fields, and brings the pace's rates up to date. */
  review(): Promise<void>;
}

const RATIO = 4;
/** Of a field's size: the change in a round that counts as none, and the most that rounding may keep up for ever. */
const TOLERANCE = { single: 1e-6, double: 1e-11, stalled: 2e-5 } as const;
const STEPS_A_REVIEW = 128;
/** In an accelerated round. The host keeps two copies of the fields for each. */
const MOST_PASSES = 12;
const MOST_RETREATS = 4;
/** The longest step, in times that transport takes to cross the domain. A weak transfer at the walls needs such steps. */
const MOST_CROSSINGS = 1e4;
/** Seconds: a first step where neither transport nor the sources suggest one. */
const BLIND_STEP = 1e-9;

class Iteration {
  private values: Float64Array = new Float64Array(0);
  /** The largest that each field has been in a plain round. A wild extrapolation must not make all changes look small. */
  private readonly sizes: number[] = [];
  private readonly tolerance: number;
  /** The change in the last plain round. */
  private swing?: Float64Array;
  private steps = 0;
  /** The shortest time scale of the sources so far. */
  private sourceTime = Infinity;

  constructor(
    private readonly context: Context,
    private readonly march: March,
  ) {
    this.tolerance = context.backend.epsilon > Number.EPSILON ? TOLERANCE.single : TOLERANCE.double;
  }

  async converge(): Promise<void> {
    const { march, tolerance } = this;
    const { nx, ny } = this.context.grid;
    await march.review();
    this.accept(await march.fields.read());
    let longest = Math.min(march.nonlinear ? this.shortest() : this.crossingTime(), this.longestUseful());
    if (longest === Infinity) longest = BLIND_STEP;
    let [ceiling, repeats, retreats, stalls, last, slowest] = [1e30, 0, 0, 0, Infinity, 0];
    while (this.steps < 3000 + 20 * (nx + ny)) {
      const before = this.values;
      try {
        if (repeats > 0) await this.accelerate(longest, repeats);
        else this.accept(await this.cycles(longest, 1));
      } catch (error) {
        if (!(error instanceof Breakdown)) throw error;
        if (++retreats > MOST_RETREATS) throw new Breakdown(`no steady state was found: on the way, ${error.message}`);
        longest = ceiling = longest / RATIO ** 2;
        this.accept(before);
        await march.review();
        continue;
      }
      if (repeats === 0 && this.swingsWider(before) && longest > this.crossingTime()) {
        longest = ceiling = longest / RATIO ** 2;
        this.accept(before);
        continue;
      }
      const changes = this.changesOf(before, this.values, repeats === 0);
      const change = Math.max(...changes);
      slowest = changes.indexOf(change);
      const most = Math.min(ceiling, this.longestUseful());
      const grown = longest >= Math.min(most, RATIO * this.crossingTime());
      stalls = repeats > 0 && change < TOLERANCE.stalled && change > last / 2 && change < 1.5 * last ? stalls + 1 : 0;
      if (change === 0 || stalls > 1 || (grown && change < tolerance && change < last / 2)) return;
      if (longest < most && repeats === 0)
        longest = Math.min(most, longest * (march.nonlinear && change > 0.3 ? 2 : RATIO));
      else if (change > last / RATIO && change < (repeats === 1 ? last : Infinity)) repeats = Math.max(2 * repeats, 1);
      last = change;
    }
    throw new Breakdown(
      `no steady state was found: after ${this.steps} iterations ${march.fields.names[slowest]} still changes by ` +
        `${formatNumber(last)} of its size; it may grow or oscillate for ever, which a run in time would show`,
    );
  }

  /** One explicit step, which is then taken back, tests the result. Its books give what enters, net over gross. */
  async imbalances(): Promise<number[]> {
    const { fields, advance, review } = this.march;
    const { grid } = fields;
    const dt = Math.min(this.shortest(), 1e30);
    advance(dt, false);
    await review();
    const changes = this.changesOf(this.values, await fields.read(), false);
    const restless = changes.findIndex((change) => change > TOLERANCE.stalled);
    if (restless >= 0) {
      throw new Breakdown(
        `no steady state was found: the iteration stands still, but the equation of ${fields.names[restless]} is not met`,
      );
    }
    // At an equilibrium nothing is exchanged, and the measure is a rate that would move the whole field.
    const turnover = (grid.nx * grid.ny * grid.radius(grid.nx / 2) * dt) / this.crossingTime();
    const errors = this.sizes.map(
      (size, n) => Math.abs(fields.net[n]) / Math.max(fields.gross[n], size * turnover) || 0,
    );
    fields.restart(this.values);
    return errors;
  }

  private async cycles(longest: number, repeats: number): Promise<Float64Array> {
    const { advance, review, fields } = this.march;
    for (let cycle = 0; cycle < repeats; cycle++) {
      for (let dt = longest; dt === longest || dt > this.shortest() / 2; dt /= RATIO) {
        advance(dt, true);
        if (++this.steps % STEPS_A_REVIEW === 0) await review();
      }
    }
    await review();
    return fields.read();
  }

  /** Ends on a plain pass, which meets the bounds. */
  private async accelerate(longest: number, repeats: number): Promise<void> {
    const { grid } = this.context;
    const weights = new Float64Array(this.values.length);
    this.sizes.forEach((size, n) => {
      runBox(grid.whole, (i, j) => {
        weights[n * grid.length + grid.at(i, j)] = 1 / (size || 1);
      });
    });
    const acceleration = new Acceleration(weights);
    for (let pass = 1, calm = 0; pass < MOST_PASSES && calm < 3; pass++) {
      const next = acceleration.next(this.values, await this.cycles(longest, repeats));
      calm = Math.max(...this.changesOf(this.values, next, false)) < this.tolerance / RATIO ? calm + 1 : 0;
      this.accept(next);
    }
    this.accept(await this.cycles(longest, repeats));
  }

  private accept(values: Float64Array): void {
    this.values = values;
    this.sourceTime = Math.min(this.sourceTime, this.march.sourceTime(values));
    this.march.fields.restart(values);
  }

  /** For each field, the largest change over the largest value. */
  private changesOf(before: Float64Array, after: Float64Array, plain: boolean): number[] {
    const { grid, names } = this.march.fields;
    return names.map((_, n) => {
      let [change, size] = [0, 0];
      runBox(grid.whole, (i, j) => {
        const slot = n * grid.length + grid.at(i, j);
        change = Math.max(change, Math.abs(after[slot] - before[slot]));
        size = Math.max(size, Math.abs(after[slot]));
      });
      if (plain) this.sizes[n] = Math.max(size, change, this.sizes[n] ?? 0);
      // A field that dies away is measured against what it was.
      return change === 0 ? 0 : change / clamp(size, 1e-2 * this.sizes[n], 1e2 * this.sizes[n]);
    });
  }

  /** Factors that do not commute can make a long cycle more than undo the one before. */
  private swingsWider(before: Float64Array): boolean {
    const [earlier, latest] = [this.swing, this.values.map((value, slot) => value - before[slot])];
    const wider = earlier !== undefined && dot(latest, earlier) < -dot(earlier, earlier);
    this.swing = wider ? undefined : latest;
    return wider;
  }

  private longestUseful(): number {
    return Math.min(this.march.pace.longestSteadyStep, MOST_CROSSINGS * this.crossingTime());
  }

  private shortest(): number {
    return Math.min(this.march.pace.stableStep(false), this.sourceTime / 2);
  }

  /** Of the faster of diffusion and transport. Without either, the time scale of the sources. */
  private crossingTime(): number {
    const time = this.march.pace.timeAcross(Math.max(...this.context.grid.cells));
    return time === Infinity ? this.sourceTime : time;
  }
}

/** Leaves the steady state in the fields, and gives the balance of each. */
export async function solveSteadyState(context: Context, march: March): Promise<number[]> {
  const iteration = new Iteration(context, march);
  await iteration.converge();
  return iteration.imbalances();
}
