/**
 * Heat with phase change by the enthalpy method:  dH/dt + div(v T) = div grad u + source.
 * Time is in units of the liquid's diffusion time across a cell; curve.ts defines H, u and T.
 */

import type { Keeper } from '../../compute/keeper.ts';
import { combine, type Readout } from '../../compute/readout.ts';
import { DiffusionPace, decayRates, type Stepper } from '../diffusion-pace.ts';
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
import { EnergyLedger, NOT_CONVERGED } from './ledger.ts';
import { liveHeat } from './live.ts';
import { heatQuantities } from './quantities.ts';
import { HeatSource } from './source.ts';
import type { HeatState } from './state.ts';
import { HeatTransport } from './transport.ts';

/** An ADI step costs about this many explicit ones. */
const ADI_COST = 40;

export class HeatModel implements Model {
  readonly quantities: ReadonlyMap<string, Quantity>;
  readonly forcings: readonly Forcing[];
  readonly explicitLimit: number;
  private readonly pace: DiffusionPace;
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
    const { backend, grid } = context;
    const { source, density, heatCapacity } = state.settings;
    const conduction = new Conduction(state, carrier !== undefined);
    this.quantities = heatQuantities(context, state);
    this.forcings = thermalForcings(state.settings);
    this.pace = new DiffusionPace(context, {
      name: 'the temperature',
      value: state.enthalpy,
      potential: state.potential,
      rates: decayRates(grid, Math.max(state.curve.solidDiffusivity, 1), (side) => state.walls.mostConductance(side)),
      carried: carrier !== undefined,
      fronts: state.curve.liquidEnthalpy > 0,
      adiCost: ADI_COST,
    });
    this.explicitLimit = this.pace.explicitLimit;
    this.ledger = new EnergyLedger(backend, state);
    this.explicit = new ExplicitScheme(context, conduction, this.ledger.field);
    this.source = source && new HeatSource(context, source, density.liquid * heatCapacity.liquid);
    this.transport = carrier && new HeatTransport(context, carrier, state.temperatureOffset);
    if (this.pace.implicit) this.adi = new AdiScheme(context, conduction, this.ledger);
  }

  plan(time: number): StepPlan {
    return this.pace.plan(time);
  }

  step(time: number, dt: number): void {
    this.advect(time, dt);
    this.pace.advance(this.stepper, time, dt);
    if (this.transport) this.explicit.settle();
  }

  review(batch: Batch): Readout<void> {
    this.explicit.settle();
    const gains = [this.source, this.transport].flatMap((supplier) => supplier?.drain() ?? []);
    const cells = this.pace.review(batch, this.state.range);
    return combine([cells, this.ledger.drain(), ...gains], (range, converged, ...amounts) => {
      this.state.setRange(...range, batch.end);
      for (const [net, gross] of amounts) this.ledger.add(net, gross);
      if (converged) return;
      throw new Breakdown(NOT_CONVERGED);
    });
  }

  async balances(): Promise<Record<string, number>> {
    return { energy: await this.ledger.balance(this.context, this.state) };
  }

  live(): Live {
    return liveHeat(this.context.backend, this.state, this.ledger);
  }

  keep(outer: Keeper): void {
    const keeper = outer.within('heat');
    for (const part of [this.state, this.pace, this.ledger, this.transport]) part?.keep(keeper);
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

  private readonly stepper: Stepper = {
    explicitStep: (time, dt, _, count = 1) => {
      const seconds = dt / count;
      for (let n = 0; n < count; n++) {
        this.explicit.step(time + n * seconds, seconds, this.supplyAt(time + (n + 0.5) * seconds, seconds));
      }
    },
    implicitStep: (time, dt) => {
      this.explicit.settle();
      this.adi?.step(time, dt, this.supplyAt);
    },
  };
}
