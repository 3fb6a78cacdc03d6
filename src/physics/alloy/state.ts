/** The fields of the solutes, as heat and flow read them. */
import gatherWgsl from '../../../shaders/physics/alloy/gather.wgsl?raw';
import type { Field } from '../../compute/backend.ts';
import type { Kernel, KernelDefinition } from '../../compute/kernel.ts';
import type { Grid } from '../../numerics/grid.ts';
import type { Pair } from '../../scene/scene.ts';
import { type AlloySettings, type Solute, shiftsMelting } from '../../scene/settings/alloy.ts';
import type { Context, Scaling, SolutalDensity } from '../model.ts';
import { regionMap } from '../regions.ts';
import { Diagram } from './diagram.ts';
import { AlloyEnergy } from './energy.ts';
import { alloyStart, type Compositions, diluteStart, forEachSlot, initialCompositions, type Start } from './initial.ts';
import { Mush } from './mush.ts';
import { FreezingPath } from './partition.ts';

/** Compositions are stored as (composition - offset) / scale. The offset is 0 if anything freezes. */
export interface SoluteStore extends Scaling {
  readonly solute: Solute;
  /** With its remainder, the mixture's composition to twice the digits. */
  readonly mixture: Field;
  readonly remainder: Field;
  /** The liquid's composition. It is `mixture` itself where all is liquid. */
  readonly liquid: Field;
  /** The sum of mixture x volume at the start, and its mean. */
  readonly content: number;
  readonly mean: number;
  /** The extremes of `liquid` where it moves freely and on walls that hold it, at the last review. */
  mobile: Pair;
}

type GatherParameter = 'start' | 'adds' | 'weight' | 'level';

function gatherKernel(grid: Grid): KernelDefinition<'term' | 'sums', GatherParameter> {
  return {
    name: 'gather solutes',
    threads: grid.cells,
    fields: { term: 'read', sums: 'write' },
    indices: ['start'],
    parameters: ['adds', 'weight', 'level'],
    uses: [grid.shader],
    wgsl: gatherWgsl,
    reference:
      ({ term, sums }, { start, adds, weight, level }) =>
      (i, j) => {
        const k = grid.at(i, j);
        sums[start + k] = (adds ? sums[start + k] : 0) + weight * (term[k] - level);
      },
  };
}

/** The sum of value x volume, and of the volume. */
function totalOf(grid: Grid, valueIn: (k: number) => number): Pair {
  let [sum, whole] = [0, 0];
  forEachSlot(grid, (k, _x, _y, volume) => {
    sum += valueIn(k) * volume;
    whole += volume;
  });
  return [sum, whole];
}

/** The scale is a power of 2, so that it costs no digits. */
function scalingOf(grid: Grid, { liquid, solid }: Compositions, shifts: boolean): Scaling {
  const [sum, whole] = totalOf(grid, (k) => liquid[k]);
  const offset = shifts ? sum / whole : 0;
  let largest = 0;
  forEachSlot(grid, (k) => {
    largest = Math.max(largest, Math.abs(liquid[k]), Math.abs(solid[k]));
  });
  return { offset, scale: largest > 0 ? 2 ** Math.round(Math.log2(largest)) : 1 };
}

export class AlloyState {
  readonly stores: readonly SoluteStore[];
  readonly freezes: boolean;
  /** Absent if every cell is open liquid. */
  readonly path?: FreezingPath;
  /** Absent in the dilute limit. */
  readonly energy?: AlloyEnergy;
  readonly start?: Pick<Start, 'fraction' | 'beyond'>;
  /** Of each solute in turn. Absent if no kernel needs them side by side. */
  readonly mixtures?: Field;
  readonly solutal?: SolutalDensity;
  private readonly buoyant: readonly SoluteStore[];
  /** The relative change of density, if several solutes add to it. */
  private readonly excess?: Field;
  private readonly gatherer?: Kernel<'term' | 'sums', GatherParameter>;

  constructor(
    private readonly context: Context,
    readonly settings: AlloySettings,
  ) {
    const { backend, grid, scene } = context;
    const { solutes, microsegregation, eutectic } = settings;
    const phaseChange = scene.heat?.phaseChange;
    this.freezes = phaseChange !== undefined || scene.front !== undefined;
    const plain = !this.freezes && scene.regions.length === 0;
    const given = solutes.map((solute) => initialCompositions(context, solute, this.freezes));
    const scalings = given.map((each) => scalingOf(grid, each, plain));
    const phases = given.map(({ liquid, solid }, n): Compositions => {
      const stored = (value: number): number => (value - scalings[n].offset) / scalings[n].scale;
      return { liquid: liquid.map(stored), solid: solid.map(stored) };
    });

    let mixtures: readonly Float64Array[] = phases.map(({ liquid }) => liquid);
    if (!plain) {
      const scales = scalings.map(({ scale }) => scale);
      const mush = new Mush(context, settings, new Diagram(solutes, scales));
      const regions = regionMap(grid, scene.regions);
      this.energy = scene.heat && shiftsMelting(settings) ? new AlloyEnergy(scene.heat, eutectic) : undefined;
      this.path = new FreezingPath(mush, this.energy !== undefined || phaseChange?.solidus !== phaseChange?.liquidus);
      const start = this.energy
        ? alloyStart(context, this.path, this.energy, phases, regions)
        : diluteStart(context, mush, phases, regions);
      backend.write(mush.field, start.mush);
      mixtures = start.mixtures;
      if (this.energy) this.start = { fraction: start.fraction, beyond: start.beyond };
    }
    this.stores = solutes.map((solute, n) => this.storeOf(solute, scalings[n], mixtures[n]));

    const several = solutes.length > 1;
    if (this.energy || microsegregation !== 'lever' || scene.heat?.varying) {
      this.mixtures = several ? backend.field('mixtures', solutes.length * grid.length) : this.stores[0].mixture;
    }
    this.buoyant = this.stores.filter(({ solute }) => solute.expansion);
    this.excess = this.buoyant.length > 1 ? backend.field('solutal density', grid.length) : undefined;
    this.gatherer = several ? backend.compile(gatherKernel(grid)) : undefined;
    this.solutal = this.buoyant.length > 0 ? this.solutalDensity() : undefined;
    this.gather();
  }

  /** Brings `mixtures` and the density up to date. */
  gather(): void {
    const { gatherer, mixtures, excess } = this;
    if (gatherer && mixtures) {
      this.stores.forEach(({ mixture }, n) => {
        gatherer.run(
          { term: mixture, sums: mixtures },
          { start: n * this.context.grid.length, adds: 0, weight: 1, level: 0 },
        );
      });
    }
    if (!gatherer || !excess) return;
    this.buoyant.forEach((store, n) => {
      gatherer.run(
        { term: store.liquid, sums: excess },
        { start: 0, adds: n, weight: weightOf(store), level: store.mean },
      );
    });
  }

  private storeOf(solute: Solute, scaling: Scaling, values: Float64Array): SoluteStore {
    const { backend, grid } = this.context;
    const high = backend.epsilon > Number.EPSILON ? values.map(Math.fround) : values;
    const [mixture, remainder] = ['', 'remainder of '].map((part) => backend.field(part + solute.name, grid.length));
    backend.write(mixture, high);
    backend.write(
      remainder,
      values.map((value, k) => value - high[k]),
    );
    const liquid = this.path ? backend.field(`${solute.name} in the liquid`, grid.length) : mixture;
    const [content, whole] = totalOf(grid, (k) => values[k]);
    const mobile: [number, number] = [Infinity, -Infinity];
    forEachSlot(grid, (k) => {
      [mobile[0], mobile[1]] = [Math.min(mobile[0], values[k]), Math.max(mobile[1], values[k])];
    });
    return { solute, ...scaling, mixture, remainder, liquid, content, mean: content / whole, mobile };
  }

  private solutalDensity(): SolutalDensity {
    const { buoyant, excess } = this;
    const [weight, level] = excess ? [1, 0] : [weightOf(buoyant[0]), buoyant[0].mean];
    return {
      excess: {
        shader: {
          wgsl: 'fn solutalExcess(k: i32) -> f32 { return SOLUTAL_WEIGHT * (solutal[k] - SOLUTAL_LEVEL); }',
          constants: { SOLUTAL_WEIGHT: weight, SOLUTAL_LEVEL: level },
        },
        field: () => excess ?? buoyant[0].liquid,
        read: (values, k) => weight * (values[k] - level),
      },
      contrast: () =>
        buoyant.reduce(
          (sum, store) => sum + Math.abs(weightOf(store)) * Math.max(store.mobile[1] - store.mobile[0], 0),
          0,
        ),
    };
  }
}

/** The relative change of density for a stored unit of composition. */
function weightOf({ solute, scale }: SoluteStore): number {
  return -(solute.expansion ?? 0) * scale;
}
