/** How a diffusing field is stepped: the explicit limit, the step at which ADI is as accurate as the grid, and the choice. */
import monitorWgsl from '../../shaders/physics/diffusion-monitor.wgsl?raw';
import type { Field } from '../compute/backend.ts';
import type { Keeper } from '../compute/keeper.ts';
import { combine, type Readout } from '../compute/readout.ts';
import type { Diffusion, Prepare } from '../numerics/diffusion/diffusion.ts';
import { type Grid, normalAxis } from '../numerics/grid.ts';
import { Reduction } from '../numerics/reduction.ts';
import { type Pair, SIDES, type Side } from '../scene/scene.ts';
import { SINGLE_SUBSTEP } from './heat/transport.ts';
import { type Batch, Breakdown, type Context, type StepPlan } from './model.ts';

const SAFETY = 0.9;
/** Across a single cell nothing else limits the step, so a wall may close only this share of its gap in one. */
const LUMPED_SHARE = 0.005;
/** In one ADI step a contour may move this far, and a cell may change by a further share of the range. */
const CELLS_A_STEP = 0.5;
const MOST_SHARE = 0.01;
const SHARE_OF_AGE = 5;
/** An ADI step of `Diffusion` costs about this many of its explicit ones. */
const ADI_COST = 8;
/** A run of fewer cell updates than this many times the cost of ADI is over before ADI could pay. */
const SHORT_RUN = 2.5e6;
/** In cell updates. */
const DISPATCH_COST = 4000;
const BATCH = { explicit: 256, adi: 16 } as const;

/**
 * The fastest decay rates of the discrete operator, in the kernels' units: over directions with several cells, and over
 * those with one. `wallConductance` bounds that of a side, per diffusivity: 0 if closed, 2 / spacing at most.
 */
export function decayRates(grid: Grid, diffusivity: number, wallConductance: (side: Side) => number): Pair {
  const rates = [0, 0];
  for (const side of SIDES) {
    const axis = normalAxis(side);
    if (grid.cells[axis] > 1) rates[0] += 2 / grid.spacing(axis) ** 2;
    else rates[1] += (wallConductance(side) * grid.wallArea(side, 0)) / grid.volume(0);
  }
  return [diffusivity * rates[0], diffusivity * rates[1]];
}

export interface PaceOptions {
  /** For messages: "the temperature". */
  readonly name: string;
  /** Checked for NaN. */
  readonly value: Field;
  /** Watched for its range and its rate of change. It may be `value`, and must hold the initial state. */
  readonly potential: Field;
  /** From `decayRates`. */
  readonly rates: Pair;
  /** Something else, such as advection, sets the step, and explicit steps are substeps of it. */
  readonly carried: boolean;
  /** The potential has flat stretches, so a young front may cross many cells in a step. */
  readonly fronts: boolean;
  readonly adiCost?: number;
}

export type Stepper = Pick<Diffusion, 'explicitStep' | 'implicitStep'>;

/** All in seconds. */
export class DiffusionPace {
  explicitLimit = Infinity;
  explicitStep = Infinity;
  /** Whether any step may be implicit. */
  readonly implicit: boolean;
  /** From how fast the field changed in the last batch; 0 before the first. */
  private changeStep = 0;
  /** Of the potential, over the whole run. */
  private widest = [Infinity, -Infinity];
  private readonly adiCost: number;
  private readonly share: number;
  private readonly seen: Field;
  private readonly monitor: Reduction<'value' | 'potential' | 'seen', 'floor'>;

  constructor(
    private readonly context: Context,
    private readonly options: PaceOptions,
  ) {
    const { backend, grid, scene } = context;
    const { scheme, step, end } = scene.time;
    this.setRates(options.rates);
    this.adiCost = options.adiCost ?? ADI_COST;
    const short = (end / this.explicitStep) * (grid.nx * grid.ny + DISPATCH_COST) < SHORT_RUN * this.adiCost;
    this.implicit = scheme === 'adi' || (scheme === 'auto' && (step !== undefined || !short));
    // Tied to the spacing, so that refining the grid refines the step.
    this.share = Math.min(MOST_SHARE, 2 / Math.max(...grid.cells));
    this.seen = backend.field(`${options.name} at the last review`, grid.length);
    backend.copy(options.potential, this.seen);
    this.monitor = new Reduction(backend, {
      name: `monitor ${options.name}`,
      extent: grid.cells,
      sums: 1,
      fields: { value: 'read', potential: 'read', seen: 'write' },
      parameters: ['floor'],
      uses: [grid.shader],
      wgsl: monitorWgsl,
      constants: { CELLS_A_STEP },
      sample:
        ({ value, potential, seen }, { floor }) =>
        (i, j) => {
          const k = grid.at(i, j);
          const u = potential[k];
          const stepTo = (di: number, dj: number): number => Math.abs(potential[grid.nearestCell(i + di, j + dj)] - u);
          const allowed = floor + CELLS_A_STEP * Math.max(stepTo(-1, 0), stepTo(1, 0), stepTo(0, -1), stepTo(0, 1));
          const change = Math.abs(u - seen[k]) / allowed;
          seen[k] = u;
          return [Number(!Number.isFinite(value[k])), u, -u, change];
        },
    });
  }

  /** For a diffusivity that changes. */
  setRates([spread, lumped]: Pair): void {
    const { timeUnit, scene } = this.context;
    this.explicitLimit = (2 * timeUnit) / (spread + lumped);
    const longest = spread > 0 ? Infinity : LUMPED_SHARE * scene.time.end;
    this.explicitStep = Math.min(SAFETY * this.explicitLimit, (LUMPED_SHARE * timeUnit) / lumped, longest);
  }

  plan(time: number): StepPlan {
    const { scheme, step: fixed } = this.context.scene.time;
    const { carried } = this.options;
    const reason = 'for explicit conduction; shorten it, or use scheme: adi';
    if (scheme === 'steady') return { step: Infinity, limit: Infinity, reason, batch: 1 };
    const accurate = Math.max(this.explicitStep, Math.min(this.changeStep, SHARE_OF_AGE * this.share * time));
    const implicit = this.isImplicit(fixed ?? accurate);
    const substepped = Math.min(accurate, this.implicit ? Infinity : BATCH.explicit * this.explicitStep);
    return {
      step: implicit ? accurate : carried ? substepped : this.explicitStep,
      limit: scheme === 'explicit' ? this.explicitLimit : Infinity,
      reason,
      batch: implicit && !carried ? BATCH.adi : BATCH.explicit,
    };
  }

  /** Covers one step of the run. With the scheme steady it does nothing. */
  advance(stepper: Stepper, time: number, dt: number, prepare?: Prepare): void {
    if (this.context.scene.time.scheme === 'steady') return;
    if (this.isImplicit(dt)) this.stepImplicitly(stepper, time, dt, prepare);
    else stepper.explicitStep(time, dt, prepare, this.substeps(dt));
  }

  /** Takes the range of the potential before the batch, walls included, and gives that of its cells after it. */
  review({ step, steps }: Batch, range: Pair): Readout<Pair> {
    const { name, value, potential } = this.options;
    this.widest = [Math.min(this.widest[0], range[0]), Math.max(this.widest[1], range[1])];
    const floor = Math.max(this.share * (this.widest[1] - this.widest[0]), 1e-30);
    const readout = this.monitor.run({ value, potential, seen: this.seen }, { floor });
    return combine([readout], ([broken, high, low, change]): Pair => {
      if (broken > 0) throw new Breakdown(`${name} is NaN or infinite in ${broken} of the cells`);
      this.changeStep = (step * steps) / change;
      return [-low, high];
    });
  }

  keep(keeper: Keeper): void {
    keeper.fields({ seen: this.seen });
    this.widest = keeper.numbers('widest', this.widest);
    this.changeStep = keeper.number('changeStep', this.changeStep);
    this.explicitLimit = keeper.number('explicitLimit', this.explicitLimit);
    this.explicitStep = keeper.number('explicitStep', this.explicitStep);
  }

  private isImplicit(dt: number): boolean {
    return this.implicit && (this.context.scene.time.scheme === 'adi' || dt > this.adiCost * this.explicitStep);
  }

  private substeps(dt: number): number {
    const asGiven = this.context.scene.time.step !== undefined && dt <= this.explicitLimit * (1 + 1e-9);
    const least = this.options.carried && dt > SINGLE_SUBSTEP * this.explicitLimit ? 2 : 1;
    return Math.max(least, asGiven ? 1 : Math.ceil(dt / this.explicitStep - 1e-6));
  }

  /**
   * A damped start: ADI barely damps what is rough in both directions, and a new front is fast.
   * So early steps go in pieces no longer than the time that has passed.
   */
  private stepImplicitly(stepper: Stepper, time: number, dt: number, prepare?: Prepare): void {
    for (let done = 0; done < dt * (1 - 1e-9); ) {
      const age = time + done;
      const frontCrossing = Math.max(2 * Math.sqrt(age * this.context.timeUnit), 8 * this.changeStep);
      const longest = Math.min(age, this.options.fronts ? frontCrossing : Infinity);
      const piece = (dt - done) / Math.max(Math.ceil((dt - done) / Math.max(longest, 2 * this.explicitStep) - 1e-6), 1);
      stepper.implicitStep(age, piece, prepare);
      done += piece;
    }
  }
}
