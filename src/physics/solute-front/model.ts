/**
 * A sharp front moved by what diffuses to and from it: the solutes and heat of an alloy, or those of a precipitate.
 * Cut cells hold the amount of every species, so each is conserved to round-off.
 */
import type { Keeper } from '../../compute/keeper.ts';
import { combine, type Readout } from '../../compute/readout.ts';
import { formatNumber } from '../../scene/entry.ts';
import { formatProblem, problemAt } from '../../scene/problems.ts';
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
import { type Energy, EnergyDrift } from '../stefan/drift.ts';
import { amountGauges, type Extremes, extremesGauge } from './monitor.ts';
import { FrontPace } from './pace.ts';
import { frontQuantities } from './quantities.ts';
import { CutCellScheme } from './scheme.ts';
import type { FrontState } from './state.ts';
import { Supply } from './supply.ts';
import { FrontWindow } from './window.ts';

/** Of the explicit limit. */
const EXPLICIT_STEP = 0.9;
/** V h / D at which a boundary layer is no thicker than a cell, and the cells of travel for which that is let pass. */
const UNRESOLVED = { peclet: 1, travel: 8 } as const;

/** Of a solute's greatest value: how far below 0 the stages of a step may undershoot. */
const UNDERSHOOT = 0.02;

const all = <T>(parts: readonly Readout<T>[]): Readout<T[]> => combine<T[], T[]>(parts, (...results) => results);

export class SoluteFrontModel implements Model {
  readonly quantities: ReadonlyMap<string, Quantity>;
  readonly forcings: readonly Forcing[];
  readonly explicitLimit: number;
  private readonly scheme: CutCellScheme;
  private readonly supply?: Supply;
  private readonly pace: FrontPace;
  private readonly ledgers: readonly EnergyDrift[];
  private readonly windows: readonly FrontWindow[];
  private readonly amounts: Readonly<Record<'before' | 'after', () => Readout<Energy>[]>>;
  private readonly extremes: () => Readout<Extremes>[];
  /** The amounts at the start, or after the window last moved, until a review has read them. */
  private restart: Readout<Energy>[];
  private substeps = 1;
  /** Cells that the front has gone while it outran a solute. */
  private outrun = 0;

  constructor(
    private readonly context: Context,
    private readonly state: FrontState,
    carrier?: Carrier,
  ) {
    const { backend, scene } = context;
    const { species, front, timeUnit, heatCapacity, forcings } = state.system;
    if (scene.time.scheme === 'adi') {
      const message = 'beside a level set, solutes take their long steps in explicit stages, as with auto';
      context.warn('scheme', formatProblem(problemAt(scene.sourceMap, 'time.scheme', message)));
    }
    this.forcings = forcings;
    this.supply = carrier || scene.heat?.source ? new Supply(context, state, carrier) : undefined;
    this.scheme = new CutCellScheme(context, state, this.supply?.field);
    this.quantities = frontQuantities(context, state, this.scheme.walls);
    this.pace = new FrontPace(state, scene.time.end / timeUnit);
    this.explicitLimit = this.pace.limit * timeUnit;
    // A solute is judged against all there is of it, and heat against what has moved.
    this.ledgers = species.map(({ latent }, n) => new EnergyDrift(latent, n === 0 && heatCapacity ? undefined : 1));
    this.windows = front.windows.map((settings) => new FrontWindow(backend, state, settings));
    this.amounts = amountGauges(backend, state);
    this.extremes = extremesGauge(backend, state, this.scheme.changes);
    this.restart = this.amounts.before();
  }

  plan(): StepPlan {
    const limit = this.context.scene.time.scheme === 'explicit' ? this.explicitLimit : Infinity;
    return {
      step: Math.min(this.pace.step * this.state.system.timeUnit, EXPLICIT_STEP * limit),
      limit,
      reason: 'for explicit diffusion; shorten it, or leave out time.scheme',
      batch: Math.ceil(this.pace.batch / this.substeps),
    };
  }

  step(time: number, seconds: number): void {
    const whole = seconds / this.state.system.timeUnit;
    this.substeps = this.pace.substepsOf(whole);
    const dt = whole / this.substeps;
    this.supply?.prepare(time, seconds);
    for (let n = 0; n < this.substeps; n++) {
      this.scheme.step({ time: time + (n * seconds) / this.substeps, dt, ...this.pace.take(dt) });
    }
  }

  review({ step, steps }: Batch): Readout<void> {
    const { state, ledgers, windows, restart } = this;
    const { species, timeUnit } = state.system;
    this.restart = [];
    const supplies = species.map((_, n) => {
      const walls = this.scheme.walls[n]?.drain();
      return all([...(walls ? [walls] : []), ...(this.supply?.drain(n) ?? [])]);
    });
    const leads = all(windows.map(({ tip }) => tip.lead()));
    const films = all(this.scheme.films ? [this.scheme.films.wish()] : []);
    const parts = [all(restart), all(this.amounts.after()), all(this.extremes()), all(supplies), leads, films] as const;
    return combine(parts, (before, after, extremes, supplied, cells, [filmGrowth = 0]) => {
      species.forEach(({ name }, n) => {
        if (!Number.isFinite(after[n].sensible + after[n].solid + extremes[n].speed)) {
          throw new Breakdown(`${name === 'energy' ? 'the temperature' : name} or the front is NaN or infinite`);
        }
        if (before[n]) ledgers[n].resume(before[n], 0);
        for (const [net, gross] of supplied[n]) ledgers[n].supply(net, gross);
        ledgers[n].advance(after[n], 0);
      });
      state.ranges = extremes.map(({ range }, n) => (range[0] <= range[1] ? range : state.ranges[n]));
      this.pace.review(extremes, filmGrowth);
      this.checkCompositions();
      this.checkLayers(extremes[0].speed, (step * steps) / timeUnit);
      if (windows.filter((each, n) => each.follow(cells[n])).length > 0) this.restart = this.amounts.before();
    });
  }

  async balances(): Promise<Record<string, number>> {
    return Object.fromEntries(this.state.system.species.map(({ name }, n) => [name, this.ledgers[n].relative]));
  }

  keep(outer: Keeper): void {
    const keeper = outer.within('solute front');
    for (const part of [this.state, this.scheme, this.supply]) part?.keep(keeper);
    this.pace.keep(keeper.within('pace'));
    for (const [n, ledger] of this.ledgers.entries()) ledger.keep(keeper.within(`balance ${n}`));
    this.substeps = keeper.number('substeps', this.substeps);
    this.outrun = keeper.number('outrun', this.outrun);
    const restarts = keeper.number('restarts', this.restart.length) > 0;
    if (keeper.restoring) this.restart = restarts ? this.amounts.before() : [];
  }

  private checkCompositions(): void {
    this.state.system.species.forEach(({ name, richest }, n) => {
      if (richest === undefined) return;
      const [low, high] = this.state.ranges[n];
      if (low < -UNDERSHOOT * Math.abs(high)) {
        const cause = 'a wall takes out more than there is, or the grid or the step is too coarse';
        this.context.warn('negative', `${name} has fallen to ${low.toPrecision(2)}, below 0: ${cause}`);
      } else if (high > richest) {
        const text = `${name} in the melt has passed the eutectic composition, ${formatNumber(richest)}`;
        this.context.warn('eutectic', `${text}: a level set freezes one solid only, and the enthalpy method both`);
      }
    });
  }

  private checkLayers(speed: number, duration: number): void {
    const { species } = this.state.system;
    const slowest = species.reduce((a, b) => (b.diffusivity[0] < a.diffusivity[0] ? b : a));
    const peclet = speed / slowest.diffusivity[0];
    if (peclet > UNRESOLVED.peclet) this.outrun += speed * duration;
    if (peclet <= UNRESOLVED.peclet || this.outrun <= UNRESOLVED.travel) return;
    const layer = `the layer of ${slowest.name} ahead of the front is ${(1 / peclet).toPrecision(2)} cells thick`;
    this.context.warn('layer', `${layer}, so the solid's composition is smeared over cells: use a finer grid`);
  }
}
