/**
 * Heat in a general medium: several materials, properties that vary, pulling, or a closure from another model.
 *
 *     storage dH/dt + div(v h) + div(V storage H) = div(k grad T) + source
 *
 * H is enthalpy over a material's plain rho c, h the sensible heat of the liquid, and V the velocity of pulling.
 */
import type { Keeper } from '../../../compute/keeper.ts';
import { combine, type Readout } from '../../../compute/readout.ts';
import { Diffusion } from '../../../numerics/diffusion/diffusion.ts';
import { type DiffusionLaw, sumOfFields } from '../../../numerics/diffusion/law.ts';
import { joined, Problem } from '../../../numerics/diffusion/problem.ts';
import { DiffusionPace, type Stepper } from '../../diffusion-pace.ts';
import type { Live } from '../../live.ts';
import {
  type Batch,
  Breakdown,
  type Carrier,
  type Context,
  type Forcing,
  type Model,
  type Quantity,
  type StepPlan,
} from '../../model.ts';
import { EnergyTotals, NOT_CONVERGED } from '../ledger.ts';
import type { HeatSource } from '../source.ts';
import { Conductance } from './conductance.ts';
import { Forecast } from './forecast.ts';
import { liveMedium } from './live.ts';
import type { Medium } from './medium.ts';
import { flowMotion, type Motion, Pulling, pullOf } from './motion.ts';
import { mediumForcings, mediumQuantities, mediumSource } from './quantities.ts';
import type { MediumState } from './state.ts';
import { Survey } from './survey.ts';

/** The Courant numbers of pulling: that of an automatic step, and the largest that is stable. */
const [COURANT, MOST_COURANT] = [0.5, 1];

function conductionLaw(medium: Medium, { part: conductivity }: Conductance): DiffusionLaw {
  const { context, thermal, cells, walls, melts, substances } = medium;
  const { grid } = context;
  return {
    name: 'heat',
    conductivity,
    walls,
    potential: {
      ...joined([thermal]),
      wgsl: 'fn cellPotential(i: i32, j: i32, high: f32, low: f32) -> vec2f { return thermalOf(at(i, j), high, low).xy; }',
      linear: !melts.any && !substances.some(({ varying }) => varying?.capacity),
      reference(arrays, functions) {
        const thermalOf = thermal.reference(arrays, functions);
        return (i, j, enthalpy) => thermalOf(grid.at(i, j), enthalpy);
      },
    },
    storage: {
      ...joined([cells]),
      wgsl: 'fn cellStorage(i: i32, j: i32) -> f32 { return storageAt(at(i, j)); }',
      reference(arrays, functions) {
        const { storageAt } = cells.reference(arrays, functions);
        return (i, j) => storageAt(grid.at(i, j));
      },
    },
  };
}

export class MediumHeat implements Model {
  readonly quantities: ReadonlyMap<string, Quantity>;
  readonly forcings: readonly Forcing[];
  private readonly totals = new EnergyTotals();
  private readonly conductance: Conductance;
  private readonly survey: Survey;
  private readonly pace: DiffusionPace;
  private readonly diffusion: Diffusion;
  private readonly motions: readonly Motion[];
  private readonly source?: HeatSource;
  private readonly forecast?: Forecast;

  /** The fields that the state's closure reads must be ready. */
  constructor(
    private readonly context: Context,
    private readonly state: MediumState,
    carrier?: Carrier,
  ) {
    const { grid } = context;
    const { medium, composition, enthalpy: value, remainder, temperature: potential } = state;
    state.refresh();
    this.conductance = new Conductance(medium, composition);
    this.survey = new Survey(medium, composition);
    const [law, pull] = [conductionLaw(medium, this.conductance), pullOf(context)];
    this.source = mediumSource(medium);
    this.motions = [
      ...(carrier ? [flowMotion(state, carrier)] : []),
      ...(pull ? [new Pulling(state, new Problem(grid, law, true), pull)] : []),
    ];
    this.pace = new DiffusionPace(context, {
      ...{ name: 'the temperature', value, potential },
      rates: this.survey.rates(state.range),
      carried: this.motions.length > 0,
      fronts: medium.melts.any,
    });
    const { implicit } = this.pace;
    const rates = [...this.motions.map(({ rate }) => rate), ...(this.source ? [this.source.field] : [])];
    const supply = sumOfFields(
      'cellSupply',
      grid,
      Object.fromEntries(rates.map((rate, n) => [`heating${n}`, () => rate])),
    );
    this.diffusion = new Diffusion(context, { ...law, supply }, { value, remainder, potential, implicit });
    if (implicit && medium.substances.some(({ varying }) => varying?.conductivity))
      this.forecast = new Forecast(context, state);
    this.forcings = mediumForcings(medium);
    this.quantities = mediumQuantities(medium, this.diffusion, state.fraction, (time) => this.conduct(time));
  }

  get explicitLimit(): number {
    return this.pace.explicitLimit;
  }

  plan(time: number): StepPlan {
    const [plan, pull] = [this.pace.plan(time), pullOf(this.context)];
    if (!pull) return plan;
    const crossing = (this.context.grid.spacing(pull.axis) * this.context.timeUnit) / Math.abs(pull.velocity);
    const step = Math.min(plan.step, COURANT * crossing);
    if (plan.limit < MOST_COURANT * crossing) return { ...plan, step };
    return { ...plan, step, limit: MOST_COURANT * crossing, reason: 'for pulling; shorten it' };
  }

  step(time: number, dt: number): void {
    const { state } = this;
    if (this.motions.length > 0) this.conduct(time);
    for (const motion of this.motions) motion.advect(time, dt);
    this.diffusion.range = state.range[1] - state.range[0];
    this.pace.advance(this.stepper, time, dt, (now, seconds) => this.source?.prepare(now, seconds));
  }

  review(batch: Batch): Readout<void> {
    const { state, pace, survey } = this;
    const gains = [this.source, ...this.motions].flatMap((supplier) => supplier?.drain() ?? []);
    const fields = { temperature: state.temperature, fraction: state.fraction };
    const readouts = [pace.review(batch, state.range), survey.review(fields), this.diffusion.drain()] as const;
    return combine([...readouts, ...gains], (cells, shares, walls, ...amounts) => {
      if (!walls.converged) throw new Breakdown(NOT_CONVERGED);
      for (const [net, gross] of [[walls.net, walls.gross], ...amounts]) this.totals.add(net, gross);
      state.setRange(cells, batch.end);
      pace.setRates(survey.rates(state.range, shares));
    });
  }

  async balances(): Promise<Record<string, number>> {
    const { state } = this;
    return { energy: await this.totals.balance(this.context, state, (k) => state.medium.storageAt(k)) };
  }

  keep(outer: Keeper): void {
    const keeper = outer.within('heat');
    for (const part of [this.state, this.pace, this.totals, this.forecast, ...this.motions]) part?.keep(keeper);
  }

  live(): Live {
    return liveMedium(this.state, this.totals);
  }

  private conduct(time: number, temperature = this.state.temperature): void {
    this.conductance.update({ temperature, fraction: this.state.fraction }, time);
  }

  /** The solver keeps the temperature up to date, but not the liquid fraction. */
  private finish(): void {
    if (this.state.medium.melts.any) this.state.refresh();
  }

  private readonly stepper: Stepper = {
    explicitStep: (time, seconds, prepare, count) => {
      if (this.motions.length === 0) this.conduct(time);
      this.forecast?.forget();
      this.diffusion.explicitStep(time, seconds, prepare, count);
      this.finish();
    },
    implicitStep: (time, seconds, prepare) => {
      this.conduct(time + seconds / 2, this.forecast?.middleOf(seconds));
      this.diffusion.implicitStep(time, seconds, prepare);
      this.finish();
    },
  };
}
