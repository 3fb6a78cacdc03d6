/** Measures of how another measure has changed in time. */
import { type Keeper, keepOptional } from '../../compute/keeper.ts';
import type { Approach } from '../step-control.ts';

export type Sample = readonly [time: number, value: number];

export function keepSamples(keeper: Keeper, name: string, samples: readonly Sample[]): Sample[] {
  const flat = keeper.numbers(name, samples.flat());
  return Array.from({ length: flat.length / 2 }, (_, n) => [flat[2 * n], flat[2 * n + 1]]);
}

/** A swing below this share of the value is round-off. */
const NOISE = 1e-5;

/** From the times at which the value rises through its mean. NaN with less than one whole period. */
export function frequencyOf(samples: readonly Sample[]): number {
  const mean = samples.reduce((sum, [, value]) => sum + value, 0) / samples.length;
  const band = Math.max(
    NOISE * Math.abs(mean),
    (0.1 * samples.reduce((sum, [, value]) => sum + Math.abs(value - mean), 0)) / samples.length,
  );
  const rises: number[] = [];
  let wasLow = false;
  samples.forEach(([time, value], n) => {
    if (wasLow && value > mean) {
      const [before, earlier] = samples[n - 1];
      rises.push(before + ((mean - earlier) / (value - earlier)) * (time - before));
      wasLow = false;
    }
    wasLow ||= value < mean - band;
  });
  return rises.length < 2 ? Number.NaN : (rises.length - 1) / (rises[rises.length - 1] - rises[0]);
}

/** 0 for a value that only falls, and 1 for one that only rises. */
export function largestRiseOf(samples: readonly Sample[]): number {
  let [low, high, rise] = [Infinity, -Infinity, 0];
  for (const [, value] of samples) {
    [low, high] = [Math.min(low, value), Math.max(high, value)];
    rise = Math.max(rise, value - low);
  }
  return high === low ? 0 : samples.length > 0 ? rise / (high - low) : Number.NaN;
}

/** NaN with fewer than two samples, which show no change. */
export function swingOf(samples: readonly Sample[]): number {
  let [low, high] = [Infinity, -Infinity];
  for (const [, value] of samples) [low, high] = [Math.min(low, value), Math.max(high, value)];
  return samples.length < 2 ? Number.NaN : high - low;
}

/** By least squares. */
function slopeOf(samples: readonly Sample[]): number {
  const middle = samples.reduce((sum, [time]) => sum + time, 0) / samples.length;
  const moment = samples.reduce((sum, [time, value]) => sum + (time - middle) * value, 0);
  return moment / samples.reduce((sum, [time]) => sum + (time - middle) ** 2, 0);
}

/** The slope of log |value|. */
export function growthRateOf(samples: readonly Sample[]): number {
  return slopeOf(samples.filter(([, value]) => value !== 0).map(([time, value]) => [time, Math.log(Math.abs(value))]));
}

/**
 * The slope of a position from the time `after` on, or else over the last stretch of `travel`. NaN until it has moved
 * that far: a tip's speed wavers as it crosses each cell.
 */
export function speedOf(positions: readonly Sample[], travel: number, after?: number): number {
  const samples = positions.filter(([time, value]) => time >= (after ?? 0) && !Number.isNaN(value));
  const now = positions[positions.length - 1][1];
  const start = samples.findLastIndex(([, value]) => Math.abs(value - now) >= travel);
  return start < 0 ? Number.NaN : slopeOf(samples.slice(after === undefined ? start : 0));
}

/** Of the way from the first value to the target: a mean of exactly 1 may come out as 0.9999999. */
const NEAR_ENOUGH = 1e-6;
/** Shares of the time passed: the longest wait between looks, and the shortest step that an approach asks for. */
const LONGEST_WAIT = 5e-3;
const SHORTEST_STEP = 2e-4;

/** The first time that a measure reaches a value. It is looked at after every batch, and batches shrink as it nears. */
export class Event {
  /** NaN until it happens. */
  time: number = Number.NaN;
  private firstGap?: number;
  private last?: Sample;
  private timeLeft = Infinity;

  constructor(private readonly target: number) {}

  get pending(): boolean {
    return Number.isNaN(this.time);
  }

  look(time: number, value: number): void {
    if (!this.pending || Number.isNaN(value) || time === this.last?.[0]) return;
    this.firstGap ??= this.target - value;
    const gap = this.firstGap === 0 ? 0 : (this.target - value) / this.firstGap;
    const [before, gapBefore] = this.last ?? [time, Infinity];
    const ahead = (gap * (time - before)) / (gapBefore - gap);
    if (gap <= NEAR_ENOUGH) this.time = time + Math.min(ahead, 0);
    this.timeLeft = ahead > 0 ? ahead : Infinity;
    this.last = [time, gap];
  }

  keep(keeper: Keeper): void {
    this.time = keeper.number('time', this.time);
    this.timeLeft = keeper.number('timeLeft', this.timeLeft);
    this.firstGap = keepOptional(keeper, 'firstGap', this.firstGap);
    [this.last] = keepSamples(keeper, 'last', this.last ? [this.last] : []);
  }

  approach(time: number): Approach {
    if (!this.pending) return { step: Infinity, span: Infinity };
    return {
      step: Math.max(this.timeLeft / 2, SHORTEST_STEP * time),
      span: Math.min(this.timeLeft / 2, LONGEST_WAIT * time),
    };
  }
}
