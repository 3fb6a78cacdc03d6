/** The limits of an explicit step in what a flow carries. A rate is the Courant number of a second. */
import { formatNumber } from '../../scene/entry.ts';
import { Breakdown } from '../model.ts';

/** Koren's limiter makes no new extreme up to `bounded`. `first` is for a rate that is only an estimate. */
export const COURANT = { first: 0.1, chosen: 0.4, bounded: 0.5, stable: 1 };
/** What a rate, or an input, may grow by in a batch. */
export const MOST_GROWTH = 0.1;
const MOST_BATCH = 32;

/** The steps that may pass unseen, if a rate goes on growing as it did. */
export function batchFor(before: number, after: number, steps: number): number {
  const growth = after > before ? (1 - before / after) / steps : 0;
  return Math.max(1, Math.min(MOST_BATCH, Math.floor(MOST_GROWTH / growth)));
}

export function unstableStep(rate: number): Breakdown {
  const limit = formatNumber(COURANT.bounded / rate);
  return new Breakdown(`the porous flow is too fast for the step just taken; give a time.step below ${limit} s`);
}
