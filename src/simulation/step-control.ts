/** Chooses each batch: equal steps that every model accepts, and that land exactly on the next stop. */
import type { Keeper } from '../compute/keeper.ts';
import type { Batch, Model, StepPlan } from '../physics/model.ts';
import { problemAt, SceneError } from '../scene/problems.ts';
import type { Assembly } from './assemble.ts';
import { RunError, short } from './errors.ts';
import { ForcingWatch } from './forcing-watch.ts';

/** Keeps a batch on a large grid short enough to report progress. */
const MOST_UPDATES = 2 ** 28;
/** A step that has shrunk to this share of the time passed will never reach the end. */
const STALLED = 1e-13;

/** Further bounds on the next batch, in seconds. */
export interface Approach {
  readonly step: number;
  readonly span: number;
}

export class StepControl {
  readonly forcing: ForcingWatch;
  private readonly models: readonly Model[];
  private lastStep = Infinity;
  private longestBatch = 1;

  /** Refuses a fixed step that is unstable from the start. */
  constructor(private readonly assembly: Assembly) {
    const { scene, grid } = assembly.context;
    this.models = assembly.models;
    this.forcing = new ForcingWatch(
      grid,
      this.models.flatMap((model) => model.forcings),
      scene.time.end,
    );
    const fault = this.instability(this.models.map((model) => model.plan(0)));
    if (fault) throw new SceneError([problemAt(scene.sourceMap, 'time.step', fault)]);
  }

  /** The step with no stop in sight. */
  freeStep(time: number): number {
    const { step, end } = this.assembly.context.scene.time;
    return Math.min(step ?? Math.min(...this.models.map((model) => model.plan(time).step)), end);
  }

  /** The next batch is one step, of at most twice `lastStep`. */
  restart(lastStep: number = this.lastStep): void {
    this.lastStep = lastStep;
    this.longestBatch = 1;
  }

  keep(keeper: Keeper): void {
    this.lastStep = keeper.number('lastStep', this.lastStep);
    this.longestBatch = keeper.number('longestBatch', this.longestBatch);
    this.forcing.keep(keeper);
  }

  next(time: number, stop: number, approach: Approach): Batch {
    const { scene, grid } = this.assembly.context;
    // A steady state is solved for once at each stop, however the inputs have changed.
    if (scene.time.scheme === 'steady') return { step: stop - time, steps: 1, end: stop };
    const plans = this.models.map((model) => model.plan(time));
    const fault = this.instability(plans);
    if (fault) throw new RunError(time, `time.step: ${fault}`);

    const left = stop - time;
    const most = Math.min(this.longestBatch, Math.ceil(MOST_UPDATES / grid.length), ...plans.map((plan) => plan.batch));
    const free = Math.min(...plans.map((plan) => plan.step), 2 * this.lastStep, approach.step, left);
    const wanted = scene.time.step ?? free;
    const span = scene.time.step === undefined ? this.forcing.quietSpan(time, most * wanted) : Infinity;
    const toStop = Math.max(1, Math.ceil((left / Math.min(wanted, span)) * (1 - 1e-9)));
    const step = left / toStop;
    if (!(step > STALLED * time) && toStop !== 1)
      throw new RunError(time, `the stable step has shrunk to ${short(step)} s`);

    const steps = Math.min(toStop, most, Math.max(1, Math.round(Math.min(span, approach.span) / step)));
    this.lastStep = step;
    this.longestBatch = steps === toStop ? Math.max(this.longestBatch, 2 * steps) : 2 * steps;
    return { step, steps, end: steps === toStop ? stop : time + steps * step };
  }

  private instability(plans: readonly StepPlan[]): string | undefined {
    const { step } = this.assembly.context.scene.time;
    const { limit, reason } = plans.reduce((least, plan) => (plan.limit < least.limit ? plan : least));
    if (step === undefined || step <= limit * (1 + 1e-9)) return undefined;
    return `a step of ${short(step)} s is unstable: the limit is ${short(limit, 4)} s ${reason}`;
  }
}
