/** One incompressible fluid or two. A step solves for the pressure, then moves the saturation with that flow. */
import type { Keeper } from '../../compute/keeper.ts';
import { collect, combine, type Readout } from '../../compute/readout.ts';
import { Reduction } from '../../numerics/reduction.ts';
import { formatNumber } from '../../scene/entry.ts';
import type { IncompressibleFluids } from '../../scene/settings/porous.ts';
import { type Batch, Breakdown, type Forcing, type Model, type Quantity, type StepPlan } from '../model.ts';
import { Books, type Contents } from './books.ts';
import { Darcy } from './darcy.ts';
import { Drive } from './drive.ts';
import { batchFor, COURANT, MOST_GROWTH, unstableStep } from './pace.ts';
import { Phases } from './phases.ts';
import { phasesQuantities, phasesSurvey, type SurveyFields } from './phases-survey.ts';
import type { Rock } from './rock.ts';
import { saturationStep } from './saturation.ts';

/** Intervals of the run at whose ends the wells are checked before it starts. */
const TRIALS = 64;
const REASON = 'for the saturation to stay in bounds; leave time.step out, or shorten it';

export class IncompressibleModel implements Model {
  readonly quantities: ReadonlyMap<string, Quantity>;
  readonly forcings: readonly Forcing[];
  private readonly drive: Drive;
  private readonly darcy: Darcy;
  private readonly survey: Reduction<SurveyFields, never, 'wellRate'>;
  /** Absent with one fluid. */
  private readonly transport?: { readonly books: Books; step(time: number, dt: number): void };
  /** A bound on the rate, for the inputs at a time. */
  private readonly rateBound: (time: number) => number;
  /** The Courant number of a second: a bound until the first review. */
  private rate: number;
  private batch = 1;
  /** Of the last review, or -1. */
  private time = -1;
  /** The time of the inputs that the flow was found for, and whether the saturation has moved since. */
  private solved = { time: 0, moved: false };

  constructor(
    private readonly rock: Rock,
    properties: Float64Array,
    fluids: IncompressibleFluids,
  ) {
    const { backend, scene } = rock.context;
    const phases = new Phases(rock, fluids);
    this.drive = new Drive(phases);
    this.forcings = rock.forcings;
    for (let n = 0; n <= (this.drive.varies ? TRIALS : 0); n++) {
      const time = (n * scene.time.end) / TRIALS;
      const [fault, key] = [this.drive.imbalance(time), rock.settings.wells.length > 0 ? 'wells' : 'boundaries'];
      if (fault) rock.refuse(key, this.drive.varies ? `at t = ${formatNumber(time)} s ${fault}` : fault);
    }

    const [state, initial] = [
      backend.field('saturation and mobilities', phases.length),
      new Float64Array(phases.length),
    ];
    const isShare = (value: number): boolean => Math.abs(value - 0.5) <= 0.5 + 1e-12;
    const saturation = rock.sample(fluids.saturation, 'initial.saturation', 'from 0 to 1', isShare);
    rock.eachCell((k) => phases.fill(initial, k, saturation[k]));
    backend.write(state, initial);
    this.darcy = new Darcy(phases, this.drive, state);
    const { fields } = this.darcy;
    if (fluids.nonwetting) {
      const books = new Books(rock, ['wetting', 'nonwetting'], this.contentsOf(properties, initial));
      this.transport = { books, step: saturationStep(phases, this.drive, { ...fields, ledger: books.ledger }) };
    }
    this.survey = new Reduction(backend, phasesSurvey(phases, this.drive));
    this.quantities = phasesQuantities(phases, this.drive, fields);
    this.rateBound = this.boundOnRate(phases, properties, initial);
    this.rate = this.rateBound(0);
    this.darcy.solve(0, true);
  }

  get explicitLimit(): number {
    return COURANT.bounded / this.rate;
  }

  plan(time: number): StepPlan {
    const { end, step: fixed } = this.rock.context.scene.time;
    const later = (span: number): number => Math.min(time + span, end);
    const isSteady = (span: number): boolean =>
      [0.37, 1].every((share) => this.drive.change(time, later(share * span)) <= MOST_GROWTH);
    // The rate is known only for the inputs as they are now.
    let step = Math.min(COURANT.chosen / this.rate, end);
    while (!isSteady(step) && step * this.rateBound(later(step)) > COURANT.chosen) step /= 2;
    let { batch } = this;
    while (batch > 1 && !isSteady(batch * (fixed ?? step))) batch >>= 1;
    return { step, limit: this.time < 0 ? Infinity : this.explicitLimit, reason: REASON, batch };
  }

  step(time: number, dt: number): void {
    if (!this.transport) return;
    this.solveFor(time + dt / 2);
    this.transport.step(time + dt / 2, dt);
    this.solved.moved = true;
  }

  review({ step, steps, end }: Batch): Readout<void> {
    const fault = this.drive.imbalance(end);
    if (fault) throw new Breakdown(fault);
    this.solveFor(end);
    const surveyed = this.survey.run(this.darcy.fields, {}, end);
    const checked = combine([surveyed], (found) => {
      const rate = found[3];
      // A single step has used the flow of the last review.
      const courant = step * (steps === 1 && this.time >= 0 && !this.drive.varies ? this.rate : rate);
      if (courant > COURANT.stable) throw unstableStep(rate);
      this.batch = batchFor(this.rate, rate, steps);
      [this.rate, this.time] = [rate, end];
      return found;
    });
    const booked = this.transport ? [this.transport.books.review()] : [];
    return combine<unknown[], void>([this.darcy.review(checked), ...booked], () => {});
  }

  async balances(): Promise<Record<string, number>> {
    const { backend } = this.rock.context;
    const { fields } = this.darcy;
    if (this.transport) {
      const [properties, state] = await backend.read([fields.rock, fields.state]);
      return this.transport.books.balances(this.contentsOf(properties, state));
    }
    const { time } = this.solved;
    const [, spare, passing] = await collect(backend, this.survey.run(fields, {}, time));
    return { volume: spare && spare / passing };
  }

  keep(keeper: Keeper): void {
    const own = keeper.within('porous');
    own.fields({ state: this.darcy.fields.state });
    this.darcy.keep(own);
    this.transport?.books.keep(own);
    [this.rate, this.batch, this.time] = own.numbers('pace', [this.rate, this.batch, this.time]);
    this.solved.time = own.number('solvedFor', this.solved.time);
  }

  private solveFor(time: number): void {
    const { solved, drive } = this;
    if (solved.moved || drive.varies) this.darcy.solve(time, drive.change(solved.time, time) > MOST_GROWTH);
    this.solved = { time, moved: false };
  }

  private contentsOf(properties: Float64Array, state: Float64Array): Contents {
    const { porosity } = this.rock;
    return (k) => [properties[porosity + k] * state[k], properties[porosity + k] * (1 - state[k])];
  }

  /** As if all that is given, and the whole range of pressure, passed through the smallest cell. */
  private boundOnRate(
    { planes, slopes, fluids, hasSuction }: Phases,
    properties: Float64Array,
    state: Float64Array,
  ): (time: number) => number {
    const { rock } = this;
    const { grid, settings } = rock;
    let [pores, link, suction] = [Infinity, 0, 0];
    rock.eachCell((k, i) => {
      pores = Math.min(pores, properties[rock.porosity + k] * grid.volume(i));
      link = Math.max(link, state[planes.wetting + k] + state[planes.nonwetting + k]);
      if (hasSuction) suction = Math.max(suction, Math.abs(state[planes.suction + k]));
    });
    const gravity = Math.hypot(...settings.gravity);
    const density = Math.max(fluids.wetting.density, fluids.nonwetting?.density ?? 0);
    const head = suction + density * gravity * Math.hypot(...grid.domain.size);
    const area = 4 * grid.radius(grid.nx) * Math.max(grid.dx, grid.dy);
    const segregating = slopes.sinking * gravity * grid.unit + slopes.soaking;
    return (time) => {
      const { flow, pressure } = this.drive.strength(time);
      return (slopes.steepest * (flow + area * link * (pressure + head)) + area * segregating) / pores;
    };
  }
}
