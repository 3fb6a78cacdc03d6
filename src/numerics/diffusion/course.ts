/** How the outer iteration of a steady solve goes on: how much of each correction it takes, when it mixes, when it ends. */
import type { Progress } from './anderson.ts';

/** Beyond one for each cell of the longer side: a front may have to cross them one at a time. */
const MOST_ITERATIONS = 300;
/** Linear solves that may fail in a row. All do if nothing fixes the level of u. */
const MOST_FAILURES = 10;
/** Of the largest |u|: in round-offs, and at least. */
const [ROUND_OFFS, LEAST_TOLERANCE] = [10, 1e-11];
/** A solve that makes no headway for so many iterations has met noise if it is close, and else is overshooting. */
const STALLED = 8;
/** What is close, as a share of the range: in round-offs, and at least. */
const [NOISE_ROUND_OFFS, LEAST_NOISE] = [500, 1e-7];
/** Larger corrections, as a share of the range, are not mixed during so many iterations: they are far from linear. */
const [FAR, EARLY] = [0.1, 30];
const LEAST_SHARE = 1 / 8;

export interface Correction {
  /** The largest change that it asks for. */
  readonly size: number;
  /** False if the linear solve made too little headway for the size to measure the error. */
  readonly solved: boolean;
}

export interface Outcome {
  readonly converged: boolean;
  readonly iterations: number;
  /** The last correction, over the range of u. NaN if u is not finite. */
  readonly residual: number;
  /** The least u. */
  readonly least: number;
}

export class Course {
  outcome: Outcome = { converged: false, iterations: 0, residual: Infinity, least: 0 };
  /** Of the next correction, to be taken. */
  share = 1;
  private best = Infinity;
  private sinceBest = 0;
  private failures = 0;

  constructor(
    private readonly epsilon: number,
    private readonly cells: number,
  ) {}

  get over(): boolean {
    const { converged, residual, iterations } = this.outcome;
    return (
      converged ||
      Number.isNaN(residual) ||
      iterations >= MOST_ITERATIONS + this.cells ||
      this.failures >= MOST_FAILURES
    );
  }

  /** Takes a correction and the u that it led to. True if that is to be mixed with the earlier ones. */
  judge({ size, solved }: Correction, { step, least, most }: Progress): boolean {
    const iterations = this.outcome.iterations + 1;
    const roundOff = Math.max(ROUND_OFFS * this.epsilon, LEAST_TOLERANCE) * Math.max(-least, most);
    const residual = Number.isNaN(step) ? step : size / Math.max(most - least, roundOff, Number.MIN_VALUE);
    [this.best, this.sinceBest] = size < 0.9 * this.best ? [size, 0] : [this.best, this.sinceBest + 1];
    this.failures = solved ? 0 : this.failures + 1;
    const close = residual < Math.max(NOISE_ROUND_OFFS * this.epsilon, LEAST_NOISE);
    const converged = solved && (size <= roundOff || (close && this.sinceBest >= STALLED)) && !Number.isNaN(step);
    this.outcome = { converged, iterations, residual, least };
    const far = residual >= FAR && iterations <= EARLY;
    const stalled = this.sinceBest > 0 && this.sinceBest % (far ? 2 : STALLED) === 0;
    if (stalled) this.share = Math.max(this.share / 2, LEAST_SHARE);
    return !(this.over || far || stalled);
  }
}
