/**
 * The Stefan problem with a sharp front: conduction in each phase, the front at its Gibbs-Thomson temperature and
 * moved by the jump in heat flux. Second order in space. It does not conserve energy exactly; the drift is reported.
 * A step longer than the scheme's own, such as a flow's, is taken in equal substeps.
 */

import type { Keeper } from '../../compute/keeper.ts';
import { combine, type Readout } from '../../compute/readout.ts';
import { thermalForcings } from '../forcing.ts';
import { SINGLE_SUBSTEP } from '../heat/transport.ts';
import type { Live } from '../live.ts';
import {
  type Batch,
  Breakdown,
  type Carrier,
  type Context,
  type Forcing,
  type Model,
  type Quantity,
  type StepPlan,
} from '../model.ts';
import { EnergyDrift } from './drift.ts';
import { liveStefan } from './live.ts';
import { type Energy, type Extremes, energyGauge, extremesGauge } from './monitor.ts';
import { StefanPace } from './pace.ts';
import { stefanQuantities } from './quantities.ts';
import { SharpScheme } from './scheme.ts';
import type { StefanState } from './state.ts';
import { HeatSupply } from './supply.ts';
import { MovingWindow } from './window.ts';

const MOST_SUBSTEPS = 256;
/** Of the range of temperature. */
const NOTABLE_SUPERHEAT = 0.05;

export class StefanModel implements Model {
  readonly quantities: ReadonlyMap<string, Quantity>;
  readonly forcings: readonly Forcing[];
  readonly explicitLimit: number;
  readonly drifts: readonly string[] = ['energy'];
  private readonly scheme: SharpScheme;
  private readonly supply: HeatSupply;
  private readonly pace: StefanPace;
  private readonly drift: EnergyDrift;
  private readonly windows: readonly MovingWindow[];
  private readonly energy: Readonly<Record<'before' | 'after', () => Readout<Energy>>>;
  private readonly extremes: () => Readout<Extremes>;
  /** The energy at the start, or after the window last moved, until a review has read it. */
  private restart?: Readout<Energy>;
  private film = 0;
  private substeps = 1;

  constructor(
    private readonly context: Context,
    private readonly state: StefanState,
    private readonly carrier?: Carrier,
  ) {
    const { backend, timeUnit } = context;
    const { source } = state.heat;
    this.quantities = stefanQuantities(context, state);
    this.forcings = thermalForcings(state.heat);
    this.scheme = new SharpScheme(context, state, source !== undefined || carrier !== undefined);
    this.supply = new HeatSupply(context, state, Object.values(this.scheme.work), carrier);
    this.pace = new StefanPace(state, timeUnit);
    this.explicitLimit = this.pace.limit * timeUnit;
    this.drift = new EnergyDrift(state.phases.latent);
    this.windows = state.front.windows.map((settings) => new MovingWindow(backend, state, settings));
    this.energy = { before: energyGauge(backend, state), after: energyGauge(backend, state) };
    this.extremes = extremesGauge(backend, state);
    this.restart = this.energy.before();
  }

  plan(): StepPlan {
    const { pace, context } = this;
    const step = this.carrier ? Math.min(MOST_SUBSTEPS * pace.step, pace.crossingTime) : pace.step;
    return {
      step: step * context.timeUnit,
      limit: context.scene.time.scheme === 'explicit' ? this.explicitLimit : Infinity,
      reason: `for ${pace.reason}; shorten it, or leave out time.scheme`,
      batch: Math.ceil(pace.batch / this.substeps),
    };
  }

  step(time: number, seconds: number): void {
    const { pace, context } = this;
    const whole = seconds / context.timeUnit;
    const asGiven =
      context.scene.time.step !== undefined && whole <= Math.min(pace.limit * (1 + 1e-9), pace.crossingTime);
    const least = this.carrier && whole > SINGLE_SUBSTEP * pace.limit ? 2 : 1;
    this.substeps = Math.max(least, asGiven ? 1 : Math.ceil(whole / pace.step - 1e-6));
    const [dt, piece] = [whole / this.substeps, seconds / this.substeps];
    const inertia = pace.inertiaAt(dt);
    this.supply.advect(time, seconds);
    for (let n = 0; n < this.substeps; n++) {
      const middle = time + (n + 0.5) * piece;
      this.scheme.step({ time: middle, dt, inertia }, this.supply.fieldAt(middle, piece));
      if (pace.isDueAfter(dt)) this.scheme.reinitialise(inertia);
    }
  }

  review({ end }: Batch): Readout<void> {
    const { state, drift } = this;
    const restart: Readout<Energy | undefined> = this.restart ?? { fields: [], finish: () => undefined };
    this.restart = undefined;
    const reaches = combine(
      this.windows.map((each) => each.tip.lead()),
      (...cells) => cells,
    );
    const parts = [
      restart,
      this.energy.after(),
      this.extremes(),
      reaches,
      state.sides.drain(),
      ...this.supply.drain(),
    ] as const;
    return combine(parts, (before, energy, extremes, leads, walls, ...amounts) => {
      if (!Number.isFinite(energy.sensible + energy.solid + extremes.speed)) {
        throw new Breakdown('the temperature or the speed of the front is NaN or infinite');
      }
      if (before) drift.resume(before, this.film);
      for (const [net, gross] of [[walls.net, walls.gross], ...amounts]) drift.supply(net, gross);
      drift.advance(energy, walls.film);
      this.film = walls.film;
      state.setRange(...extremes.range, end);
      this.pace.review(extremes, walls.hasFilms);
      this.checkSuperheat(energy.superheat);
      if (this.windows.filter((each, n) => each.follow(leads[n])).length > 0) this.restart = this.energy.before();
    });
  }

  async balances(): Promise<Record<string, number>> {
    return { energy: this.drift.relative };
  }

  keep(outer: Keeper): void {
    const keeper = outer.within('sharp front');
    for (const part of [this.state, this.scheme, this.supply]) part.keep(keeper);
    this.pace.keep(keeper.within('pace'));
    this.drift.keep(keeper.within('drift'));
    this.film = keeper.number('solid in films', this.film);
    this.substeps = keeper.number('substeps', this.substeps);
    const restarts = keeper.number('restarts', Number(this.restart !== undefined)) !== 0;
    if (keeper.restoring) this.restart = restarts ? this.energy.before() : undefined;
  }

  live(): Live {
    return liveStefan(this.context, this.state, (film) => {
      [this.film, this.restart] = [film, this.energy.before()];
    });
  }

  private checkSuperheat(superheat: number): void {
    const { range, front, phases, grid } = this.state;
    const inGrooves = (phases.undercoolingUnit * front.capillaryLength * front.anisotropy.stiffest) / grid.unit;
    if (superheat <= inGrooves + NOTABLE_SUPERHEAT * Math.max(range[1] - range[0], 0.1 * phases.latent)) return;
    const text = `solid far from any front is ${superheat.toPrecision(3)} K above the melting point`;
    this.context.warn('superheat', `${text}: a level set melts only at a front, and the enthalpy method anywhere`);
  }
}
