/**
 * How long the steps of update.ts may be. Stability follows from the rates in the last review, and accuracy from the
 * estimate of the last step's error. No step can be taken back, so batches shrink while either changes fast.
 */
import { type Keeper, keepRecord } from '../../compute/keeper.ts';
import { clamp } from '../../numerics/grid.ts';
import type { Batch, Context, StepPlan } from '../model.ts';

/** In 1/s. Each is the inverse of the longest explicit step that it would allow alone. */
export interface Rates {
  /** What ADI can take. */
  readonly diffusion: number;
  /** Diffusion that is always explicit. */
  readonly explicit: number;
  /** Cells crossed, x and y added. */
  readonly crossing: number;
}

export interface PaceOptions {
  readonly rates: Rates;
  /** Forward Euler, which has no estimate of its error. */
  readonly plain: boolean;
  /** Whether there is ADI. */
  readonly linked: boolean;
  /** Something other than transport sets the time scale, so that a stable step need not be an accurate one. */
  readonly reacts: boolean;
  /** Where the rates at the start are no guide. */
  readonly firstStep?: number;
  /** Whether the rates can change. */
  readonly varies: boolean;
  /** A computed flow sets the step, and these are its substeps. */
  readonly carried?: boolean;
}

const SAFETY = 0.9;
/** Heun's method with Koren's limiter makes no new extremes up to the first, and is stable up to the second. */
const COURANT = { bounded: 0.5, stable: 0.85 } as const;
/** An ADI step costs about this many explicit ones. */
const ADI_COST = 3;
const LEAST_STEPS = 50;
const LONGEST_BATCH = 256;
/** A batch lasts at most this many of the steps that accuracy allows. */
const ACCURATE_BATCH = 8;
/** Of the stable rate: how far it may rise in a batch. */
const MOST_RISE = 0.04;
const MOST_SUBSTEPS = 8;
/** Of a field's range. A fixed step with a larger error is reported. */
const GROSS_ERROR = 0.2;

/** The error allowed in a step, as a share of a field's range. Refining the grid refines the step. */
export function toleranceOn(cells: readonly number[]): number {
  return clamp(2 / Math.max(...cells) ** 2, 1e-5, 1e-4);
}

/** Times are in seconds. */
export class StagePace {
  private readonly state: Record<keyof Rates | 'margin' | 'errorStep' | 'batch' | 'lastStep' | 'rough', number>;
  /** The last substep of the batch under way. */
  private piece = { seconds: 0, implicit: false };

  constructor(
    private readonly context: Context,
    private readonly options: PaceOptions,
  ) {
    const errorStep = options.firstStep ?? 0;
    this.state = { ...options.rates, margin: 1, errorStep, batch: 1, lastStep: 0, rough: 0 };
  }

  get explicitLimit(): number {
    return 1 / (this.state.diffusion + this.state.explicit);
  }

  /** Diffusion down a potential is explicit there too, and two factors of transport make a longer step idle. */
  get longestSteadyStep(): number {
    const { cells } = this.context.grid;
    const useful = Math.min(...cells) > 1 ? Math.max(...cells) / this.state.crossing : Infinity;
    return Math.min(SAFETY / this.state.explicit, useful);
  }

  /** How long diffusion and transport together take over so many cells. */
  timeAcross(cells: number): number {
    const { diffusion, explicit, crossing } = this.state;
    return 1 / ((diffusion + explicit) / cells ** 2 + crossing / cells);
  }

  /** The longest step that the model takes by itself. */
  stableStep(implicit: boolean): number {
    const { diffusion, explicit, crossing, margin } = this.state;
    return SAFETY / (margin * ((implicit ? 0 : diffusion) + explicit + crossing / COURANT.bounded));
  }

  plan(): StepPlan {
    const { state, options } = this;
    const { scheme } = this.context.scene.time;
    const first = state.lastStep === 0 ? (options.firstStep ?? Infinity) : Infinity;
    return {
      step: Math.min(first, this.ownStep() * (options.carried ? MOST_SUBSTEPS : 1)),
      limit: scheme === 'explicit' && !options.carried ? this.limit(false) : Infinity,
      reason: 'for explicit transport; shorten it, or use scheme: adi',
      batch: state.batch,
    };
  }

  /** Cuts a step into the pieces that are stable. */
  divide(time: number, dt: number, take: (time: number, seconds: number, implicit: boolean) => void): void {
    const fixed = this.context.scene.time.step !== undefined;
    const implicit = this.isImplicit(fixed ? dt : Math.min(dt, this.accurateStep()));
    const stable = this.stableStep(implicit);
    const asGiven = fixed && dt <= this.limit(implicit) * (1 + 1e-9);
    let longest = asGiven ? dt : Math.min(stable, fixed ? dt : this.accurateStep());
    // A flow may gather speed within a batch, but never crosses more cells than two substeps can follow.
    if (this.options.carried) longest = Math.min(longest, dt / 2);
    for (let done = 0; done < dt * (1 - 1e-9); ) {
      // ADI barely damps what is rough, so it starts in pieces no longer than the time that has passed.
      const most = implicit ? Math.min(longest, Math.max(time + done, 2 * this.stableStep(false))) : longest;
      const seconds = (dt - done) / Math.max(1, Math.ceil((dt - done) / most - 1e-6));
      take(time + done, seconds, implicit);
      this.piece = { seconds, implicit };
      done += seconds;
    }
  }

  setRates(rates: Rates): void {
    Object.assign(this.state, rates);
  }

  /** `error` is that of the last step, over what is allowed. */
  learn(rates: Rates, error: number, { step, steps }: Batch): void {
    const { state, options, piece } = this;
    const before = state.margin * this.stableStep(piece.implicit);
    this.setRates(rates);
    const now = state.margin * this.stableStep(piece.implicit);
    const rise = Math.max(0, piece.seconds / now - piece.seconds / before);
    state.margin = 1 + Math.min(2 * rise, 1);
    if (piece.seconds > 2 * this.limit(piece.implicit)) {
      this.context.warn('abrupt transport', 'transport quickened abruptly, and a few steps were too long to be stable');
    }

    let batch = rise > MOST_RISE ? steps / 2 : Math.max(2 * steps, state.batch);
    if (!options.plain) {
      state.errorStep = piece.seconds * clamp(SAFETY / Math.sqrt(error * this.lagOfFactors()), 0.2, 1e3);
      if (options.reacts || piece.implicit) {
        batch = Math.min(batch, ACCURATE_BATCH * Math.max(state.errorStep / step, step > piece.seconds ? 0 : 0.5));
      }
      this.checkFixedStep(error);
    }
    const growing = step > 1.5 * state.lastStep && this.ownStep() > 1.5 * step;
    state.batch = clamp(Math.round(batch), 1, growing ? 2 : LONGEST_BATCH / (options.varies ? 4 : 1));
    state.lastStep = step;
  }

  keep(keeper: Keeper): void {
    keepRecord(keeper, this.state);
  }

  private limit(implicit: boolean): number {
    const { diffusion, explicit, crossing } = this.state;
    return 1 / ((implicit ? 0 : diffusion) + explicit + crossing / COURANT.stable);
  }

  private accurateStep(): number {
    const { errorStep } = this.state;
    if (this.options.reacts) return errorStep;
    return Math.max(errorStep, Math.min(this.stableStep(false), this.context.scene.time.end / LEAST_STEPS));
  }

  private ownStep(): number {
    const accurate = this.accurateStep();
    return Math.min(accurate, this.stableStep(this.isImplicit(accurate)));
  }

  private isImplicit(dt: number): boolean {
    const { scheme } = this.context.scene.time;
    if (!this.options.linked || this.state.diffusion === 0) return false;
    return scheme === 'adi' || Math.min(dt, this.stableStep(true)) > ADI_COST * this.stableStep(false);
  }

  /** Two stiff factors hold back a change, and its estimated error with it, by about the lesser of them. */
  private lagOfFactors(): number {
    const { cells } = this.context.grid;
    const factored = this.piece.implicit && (this.options.reacts || Math.min(...cells) > 1);
    return factored ? 1 + (2.5 * this.piece.seconds * this.state.diffusion) / Math.max(...cells) ** 2 : 1;
  }

  private checkFixedStep(error: number): void {
    const { grid, scene, warn } = this.context;
    if (scene.time.step === undefined || !this.options.reacts) return;
    this.state.rough = error * toleranceOn(grid.cells) > GROSS_ERROR ? this.state.rough + 1 : 0;
    if (this.state.rough > 2)
      warn('rough step', 'time.step is too long to follow the sources; shorten it, or leave it out');
  }
}
