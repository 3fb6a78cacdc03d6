/**
 * Heat with phase change by the enthalpy method:  dH/dt + div(v T) = div grad u + source.
 * Time is in units of the liquid's diffusion time across a cell; curve.ts defines H, u and T.
 */

import { combine, type Readout } from '../../compute/readout.ts';
import { thermalForcings } from '../forcing.ts';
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
import { AdiScheme } from './adi.ts';
import { Conduction, type Supply } from './conduction.ts';
import { ExplicitScheme } from './explicit.ts';
import { EnergyLedger } from './ledger.ts';
import { liveHeat } from './live.ts';
import { HeatPace } from './pace.ts';
import { heatQuantities } from './quantities.ts';
import { HeatSource } from './source.ts';
import type { HeatState } from './state.ts';
import { HeatTransport, SINGLE_SUBSTEP } from './transport.ts';

/** An ADI step costs about this many explicit ones. */
const ADI_COST = 40;
/** A run of fewer cell updates than this is over before ADI could pay. A dispatch costs about 4000 of them. */
const SHORT_RUN = 1e8;
const DISPATCH_COST = 4000;
const BATCH = { explicit: 256, adi: 16 } as const;

export class HeatModel implements Model {
  readonly quantities: ReadonlyMap<string, Quantity>;
  readonly forcings: readonly Forcing[];
  readonly explicitLimit: number;
  private readonly pace: HeatPace;
  private readonly ledger: EnergyLedger;
  private readonly explicit: ExplicitScheme;
  private readonly adi?: AdiScheme;
  private readonly source?: HeatSource;
  private readonly transport?: HeatTransport;

  constructor(
    private readonly context: Context,
    private readonly state: HeatState,
    carrier?: Carrier,
  ) {
    const { backend, grid, scene } = context;
    const { source, density, heatCapacity } = state.settings;
    const conduction = new Conduction(state, carrier !== undefined);
    this.quantities = heatQuantities(context, state);
    this.forcings = thermalForcings(state.settings);
    this.pace = new HeatPace(context, state);
    this.explicitLimit = this.pace.explicitLimit;
    this.ledger = new EnergyLedger(backend, state);
    this.explicit = new ExplicitScheme(context, conduction, this.ledger.field);
    this.source = source && new HeatSource(context, source, density.liquid * heatCapacity.liquid);
    this.transport = carrier && new HeatTransport(context, carrier, state.temperatureOffset);
    const { scheme, step, end } = scene.time;
    const short = (end / this.pace.explicitStep) * (grid.nx * grid.ny + DISPATCH_COST) < SHORT_RUN;
    if (scheme === 'adi' || (scheme === 'auto' && (step !== undefined || !short))) {
      this.adi = new AdiScheme(context, conduction, this.ledger);
    }
  }

  plan(time: number): StepPlan {
    const { scheme, step: fixed } = this.context.scene.time;
    const accurate = this.pace.accurateStep(time);
    const implicit = this.isImplicit(fixed ?? accurate);
    // Beside a flow, explicit steps are substeps of the flow's.
    const substepped = Math.min(accurate, this.adi ? Infinity : BATCH.explicit * this.pace.explicitStep);
    return {
      step: implicit ? accurate : this.transport ? substepped : this.pace.explicitStep,
      limit: scheme === 'explicit' ? this.explicitLimit : Infinity,
      reason: 'for explicit conduction; shorten it, or use scheme: adi',
      batch: implicit && !this.transport ? BATCH.adi : BATCH.explicit,
    };
  }

  step(time: number, dt: number): void {
    this.advect(time, dt);
    if (this.adi && this.isImplicit(dt)) this.stepImplicitly(this.adi, time, dt);
    else this.stepExplicitly(time, dt);
    if (this.transport) this.explicit.settle();
  }

  review(batch: Batch): Readout<void> {
    this.explicit.settle();
    const gains = [this.source, this.transport].flatMap((supplier) => supplier?.drain() ?? []);
    return combine([this.pace.review(batch), this.ledger.drain(), ...gains], (_, converged, ...amounts) => {
      for (const [net, gross] of amounts) this.ledger.add(net, gross);
      if (converged) return;
      throw new Breakdown('an ADI solve for the enthalpy did not converge; shorten time.step, or use scheme: explicit');
    });
  }

  async balances(): Promise<Record<string, number>> {
    return { energy: await this.ledger.balance() };
  }

  live(): Live {
    return liveHeat(this.context.backend, this.state, this.ledger);
  }

  private isImplicit(dt: number): boolean {
    if (!this.adi) return false;
    return this.context.scene.time.scheme === 'adi' || dt > ADI_COST * this.pace.explicitStep;
  }

  /** Only liquid moves, and its latent heat is the same everywhere, so the flow carries just its temperature. */
  private advect(time: number, dt: number): void {
    if (!this.transport) return;
    const { curve, potential, spare } = this.state;
    const differs = curve.freezingRange > 0 && curve.solidConductivity !== 1;
    if (differs) this.quantities.get('temperature')?.observe(spare, 0);
    this.transport.advect(differs ? spare : potential, time, dt);
  }

  private readonly supplyAt = (time: number, seconds: number): Supply => {
    this.source?.prepare(time, seconds);
    const { potential } = this.state;
    return { advection: this.transport?.rate ?? potential, source: this.source?.field ?? potential };
  };

  private stepExplicitly(time: number, dt: number): void {
    const { explicitLimit } = this;
    const asGiven = this.context.scene.time.step !== undefined && dt <= explicitLimit * (1 + 1e-9);
    const least = this.transport && dt > SINGLE_SUBSTEP * explicitLimit ? 2 : 1;
    const count = Math.max(least, asGiven ? 1 : Math.ceil(dt / this.pace.explicitStep - 1e-6));
    const seconds = dt / count;
    for (let n = 0; n < count; n++) {
      const middle = time + (n + 0.5) * seconds;
      this.explicit.step(middle, seconds, this.supplyAt(middle, seconds));
    }
  }

  /**
   * A damped start: ADI barely damps what is rough in both directions, and a new front is fast.
   * So early steps go in pieces no longer than the time that has passed.
   */
  private stepImplicitly(adi: AdiScheme, time: number, dt: number): void {
    const { timeUnit } = this.context;
    this.explicit.settle();
    for (let done = 0; done < dt * (1 - 1e-9); ) {
      const age = time + done;
      const frontCrossing = Math.max(2 * Math.sqrt(age * timeUnit), 8 * this.pace.changeStep);
      const longest = Math.min(age, this.state.curve.liquidEnthalpy > 0 ? frontCrossing : Infinity);
      const piece = (dt - done) / Math.ceil((dt - done) / Math.max(longest, 2 * this.pace.explicitStep) - 1e-6);
      adi.step(age, piece, this.supplyAt);
      done += piece;
    }
  }
}
