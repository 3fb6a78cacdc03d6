/** What changes a cell other than diffusion: a flow, which carries the melt's values, and a source of heat. */
import supplyWgsl from '../../../shaders/physics/solute-front/supply.wgsl?raw';
import type { Field } from '../../compute/backend.ts';
import type { Keeper } from '../../compute/keeper.ts';
import type { Kernel } from '../../compute/kernel.ts';
import type { Readout } from '../../compute/readout.ts';
import { Advection } from '../../numerics/advection.ts';
import { Openings } from '../../numerics/openings.ts';
import { HeatSource } from '../heat/source.ts';
import type { Carrier, Context } from '../model.ts';
import { NEAR } from './layout.ts';
import type { FrontState } from './state.ts';

export class Supply {
  /** A plane for each species. */
  readonly field: Field;
  private readonly source?: HeatSource;
  private readonly advections: readonly Advection[];
  private readonly work: readonly Field[];
  private readonly extract: Kernel<'values' | 'melt', 'n'>;
  private readonly sum: Kernel<'rate' | 'source' | 'cuts' | 'values' | 'supply', 'n' | 'ofRate' | 'ofSource' | 'dt'>;

  constructor(
    private readonly context: Context,
    private readonly state: FrontState,
    private readonly carrier?: Carrier,
  ) {
    const { backend, grid, scratch, scene } = context;
    const { layout, system } = state;
    const source = scene.heat?.source;
    this.field = backend.field('supply of each species', layout.species.length * grid.length);
    this.source = source && system.heatCapacity ? new HeatSource(context, source, system.heatCapacity) : undefined;
    this.work = scratch.take(carrier ? 3 : 1, grid.length);
    const openings = new Openings(grid, scene.flow?.walls);
    this.advections = (carrier ? layout.species : []).map(
      ({ name, inlet }) => new Advection(backend, grid, { name, nodes: 'cells', bounded: true, openings, inlet }),
    );
    const common = { threads: grid.cells, indices: ['n'], uses: [layout.shader] } as const;
    this.extract = backend.compile({
      ...common,
      name: "take out a species' melt",
      fields: { values: 'read', melt: 'write' },
      wgsl: 'fn run(i: i32, j: i32) { melt[at(i, j)] = values[valuesOf(params.n, 0) + at(i, j)]; }',
      reference:
        ({ values, melt }, { n }) =>
        (i, j) => {
          melt[grid.at(i, j)] = values[layout.valuesOf(n, 0) + grid.at(i, j)];
        },
    });
    this.sum = backend.compile({
      ...common,
      name: 'supply a species',
      fields: { rate: 'read', source: 'read', cuts: 'read', values: 'write', supply: 'write' },
      parameters: ['ofRate', 'ofSource', 'dt'],
      wgsl: supplyWgsl,
      reference:
        ({ rate, source, cuts, values, supply }, { n, ofRate, ofSource, dt }) =>
        (i, j) => {
          const k = grid.at(i, j);
          const total = ofRate * rate[k] + ofSource * source[k];
          const leaks = layout.species[n].diffusivity[1] === 0 && cuts[layout.cut.level + k] <= -NEAR;
          supply[n * grid.length + k] = leaks ? 0 : total;
          if (leaks) values[layout.valuesOf(n, 1) + k] += dt * total;
        },
    });
  }

  /** For a whole step, substeps and all. */
  prepare(time: number, seconds: number): void {
    const { context, state, carrier, source } = this;
    const { values, cuts, system } = state;
    const [rate, start, work] = this.work;
    const [scale, middle] = [system.timeUnit / context.timeUnit, time + seconds / 2];
    source?.prepare(middle, seconds);
    for (let n = 0; n < Math.max(this.advections.length, 1); n++) {
      if (carrier) {
        this.extract.run({ values, melt: start }, { n });
        if (carrier.region) context.backend.clear(rate);
        const fields = { start, stream: carrier.streamFunction, rate, work };
        this.advections[n].findRate(fields, seconds / context.timeUnit, middle, carrier.region);
      }
      const heat = source?.field ?? rate;
      this.sum.run(
        { rate: carrier ? rate : heat, source: heat, cuts, values, supply: this.field },
        { n, ofRate: carrier ? scale : 0, ofSource: source && n === 0 ? scale : 0, dt: seconds / system.timeUnit },
      );
    }
  }

  /** The net and gross amounts of a species since the last call. */
  drain(n: number): Readout<[number, number]>[] {
    return [this.advections.at(n), n === 0 ? this.source : undefined].flatMap((supplier) => supplier?.drain() ?? []);
  }

  keep(keeper: Keeper): void {
    for (const [n, advection] of this.advections.entries()) advection.keep(keeper.within(`advection ${n}`));
  }
}
