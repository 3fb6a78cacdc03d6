/** What heats a cell other than conduction: a flow, whose rate holds over all substeps of its step, and a source. */
import type { Field } from '../../compute/backend.ts';
import type { Kernel } from '../../compute/kernel.ts';
import type { Readout } from '../../compute/readout.ts';
import { Advection } from '../../numerics/advection.ts';
import { Openings } from '../../numerics/openings.ts';
import { call } from '../../scene/expression/tree.ts';
import { HeatSource } from '../heat/source.ts';
import type { Carrier, Context } from '../model.ts';
import { sumKernel } from './conduction.ts';
import type { StefanState } from './state.ts';

export class HeatSupply {
  private readonly source?: HeatSource;
  private readonly transport?: { advection: Advection; carrier: Carrier; rate: Field; work: Field };
  private readonly sum: Kernel<'advection' | 'source' | 'supply'>;

  /** `busy` are the scratch fields that substeps overwrite. */
  constructor(
    private readonly context: Context,
    private readonly state: StefanState,
    busy: readonly Field[],
    carrier?: Carrier,
  ) {
    const { backend, grid, scratch, scene } = context;
    const { source, walls, density, heatCapacity } = state.heat;
    const { meltingPoint } = state.phases;
    this.source = source && new HeatSource(context, source, density.liquid * heatCapacity.liquid);
    this.sum = backend.compile(sumKernel(state.phases));
    if (!carrier) return;
    const [rate, work] = scratch.take(2, grid.length, busy);
    const advection = new Advection(backend, grid, {
      name: 'heat',
      nodes: 'cells',
      bounded: true,
      openings: new Openings(grid, scene.flow?.walls),
      inlet: (side) => call('-', walls[side].temperature ?? meltingPoint, meltingPoint),
    });
    this.transport = { advection, carrier, rate, work };
  }

  /** Before the substeps of a step. */
  advect(time: number, seconds: number): void {
    if (!this.transport) return;
    const { advection, carrier, rate, work } = this.transport;
    const fields = { start: this.state.temperature, stream: carrier.streamFunction, rate, work };
    advection.findRate(fields, seconds / this.context.timeUnit, time + seconds / 2);
  }

  /** For a substep around `time`. */
  fieldAt(time: number, seconds: number): Field | undefined {
    const { source, transport } = this;
    source?.prepare(time, seconds);
    if (!source || !transport) return source?.field ?? transport?.rate;
    this.sum.run({ advection: transport.rate, source: source.field, supply: transport.work }, {});
    return transport.work;
  }

  /** The net and gross heat from each since the last call. */
  drain(): Readout<[number, number]>[] {
    return [this.source, this.transport?.advection].flatMap((supplier) => supplier?.drain() ?? []);
  }
}
