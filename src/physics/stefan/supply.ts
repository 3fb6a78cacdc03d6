/** What heats a cell other than conduction: a flow, whose rate holds over all substeps of its step, and a source. */
import type { Field } from '../../compute/backend.ts';
import type { Keeper } from '../../compute/keeper.ts';
import type { Kernel } from '../../compute/kernel.ts';
import type { Readout } from '../../compute/readout.ts';
import { HeatSource } from '../heat/source.ts';
import { HeatTransport } from '../heat/transport.ts';
import type { Carrier, Context } from '../model.ts';
import { sumKernel } from './conduction.ts';
import type { StefanState } from './state.ts';

export class HeatSupply {
  private readonly source?: HeatSource;
  private readonly transport?: HeatTransport;
  private readonly sum: Kernel<'advection' | 'source' | 'supply'>;

  /** `busy` are the scratch fields that substeps overwrite. */
  constructor(
    context: Context,
    private readonly state: StefanState,
    busy: readonly Field[],
    carrier?: Carrier,
  ) {
    const { source, density, heatCapacity } = state.heat;
    this.source = source && new HeatSource(context, source, density.liquid * heatCapacity.liquid);
    this.sum = context.backend.compile(sumKernel(state.phases));
    this.transport = carrier && new HeatTransport(context, carrier, state.phases.meltingPoint, busy);
  }

  /** Before the substeps of a step. */
  advect(time: number, seconds: number): void {
    this.transport?.advect(this.state.temperature, time, seconds);
  }

  /** For a substep around `time`. */
  fieldAt(time: number, seconds: number): Field | undefined {
    const { source, transport } = this;
    source?.prepare(time, seconds);
    if (!source || !transport) return source?.field ?? transport?.rate;
    this.sum.run({ advection: transport.rate, source: source.field, supply: transport.work }, {});
    return transport.work;
  }

  keep(keeper: Keeper): void {
    this.transport?.keep(keeper);
  }

  /** The net and gross heat from each since the last call. */
  drain(): Readout<[number, number]>[] {
    return [this.source, this.transport].flatMap((supplier) => supplier?.drain() ?? []);
  }
}
