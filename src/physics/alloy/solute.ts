/**
 * The transport of one solute, in flux form, with C the mixture's composition and u the liquid's:
 *
 *     dC/dt + div(v u) + div(pulling C) = div(K grad u).
 *
 * v is the melt's velocity relative to the solid, averaged over both. law.ts gives u and K.
 */
import monitorWgsl from '../../../shaders/physics/alloy/monitor.wgsl?raw';
import type { Field } from '../../compute/backend.ts';
import { type Keeper, keepRecord } from '../../compute/keeper.ts';
import type { Kernel } from '../../compute/kernel.ts';
import { combine, type Readout } from '../../compute/readout.ts';
import { Advection } from '../../numerics/advection.ts';
import { Diffusion } from '../../numerics/diffusion/diffusion.ts';
import { sumOfFields, uniformConductivity } from '../../numerics/diffusion/law.ts';
import { transportWalls } from '../../numerics/diffusion/walls.ts';
import { normalAxis } from '../../numerics/grid.ts';
import { Openings } from '../../numerics/openings.ts';
import { Reduction } from '../../numerics/reduction.ts';
import { formatNumber } from '../../scene/entry.ts';
import { call, constant, type Expression, evaluator } from '../../scene/expression/tree.ts';
import { type Pair, SIDES, type Side } from '../../scene/scene.ts';
import { richestOf } from '../../scene/settings/alloy.ts';
import { DiffusionPace, decayRates } from '../diffusion-pace.ts';
import { samplePoints } from '../forcing.ts';
import { type Batch, Breakdown, type Carrier, type Context, type StepPlan } from '../model.ts';
import { forEachSlot } from './initial.ts';
import { mushLaw } from './law.ts';
import type { Mush } from './mush.ts';
import { SolutePulling } from './pulling.ts';
import { type RejectionFields, rejectionKernel } from './rejection.ts';
import type { AlloyState, SoluteStore } from './state.ts';

/** Liquid in a cell with less of it is held by the drag, and its buoyancy does not limit the step. */
const MOBILE = 0.5;
/** Of the richest mixture: how far the error of a scheme may take a cell outside the phase diagram. */
const MOST_OUTSIDE = 0.03;
/** An ADI step costs about this many explicit ones. */
const ADI_COST = 8;

type MonitorFields = 'liquid' | 'mixture' | 'mush';

function monitorOf({ backend, grid }: Context, layout: Mush | undefined): Reduction<MonitorFields> {
  const start = layout?.starts.open ?? 0;
  return new Reduction(backend, {
    name: 'extremes of a solute',
    extent: grid.cells,
    sums: 0,
    fields: { liquid: 'read', mixture: 'read', mush: 'read' },
    uses: [grid.shader],
    wgsl: monitorWgsl,
    integers: { MASK_START: start },
    constants: { MASKED: layout !== undefined, MOBILE },
    sample:
      ({ liquid, mixture, mush }) =>
      (i, j) => {
        const k = grid.at(i, j);
        const mobile = !layout || mush[start + k] >= MOBILE;
        return [mobile ? liquid[k] : -3e38, mobile ? -liquid[k] : -3e38, mixture[k], -mixture[k]];
      },
  });
}

export class SoluteTransport {
  readonly store: SoluteStore;
  readonly diffusion: Diffusion;
  /** In seconds, in whichever phase diffuses faster. A cell of little capacity needs substeps below it. */
  readonly explicitLimit: number;
  private readonly layout?: Mush;
  private readonly pace: DiffusionPace;
  private readonly advection?: Advection;
  private readonly pulling?: SolutePulling;
  private readonly rejection?: Kernel<RejectionFields, 'perStep'>;
  private readonly work?: Readonly<Record<'rate' | 'work', Field>>;
  private readonly monitor: Reduction<MonitorFields>;
  /** What has come in through the sides. */
  private readonly ledger = { net: 0, gross: 0 };

  constructor(
    private readonly context: Context,
    state: AlloyState,
    index: number,
    private readonly carrier?: Carrier,
  ) {
    const { backend, grid, scratch, scene, timeUnit } = context;
    const [store, layout] = [state.stores[index], state.path?.mush];
    const { name, diffusivity, walls, partition } = store.solute;
    [this.store, this.layout] = [store, layout];
    const carried = Boolean(carrier ?? scene.pulling);
    if (layout && state.freezes) this.rejection = backend.compile(rejectionKernel(grid, layout, index, carried));
    if (carried || state.freezes) {
      const [rate, work] = scratch.take(2, grid.length);
      this.work = { rate, work };
    }
    const { work } = this;
    const drift = layout ? undefined : scene.pulling?.map((part) => constant((part * timeUnit) / grid.unit));
    if (carrier || drift) {
      this.advection = new Advection(backend, grid, {
        ...{ name, nodes: 'cells', bounded: true, streamless: !carrier, drift: drift && [drift[0], drift[1]] },
        openings: new Openings(grid, scene.flow?.walls),
        inlet: (side) => this.feed(side, false),
      });
    }
    if (layout && scene.pulling) {
      const sharp = state.freezes && !state.path?.cored ? partition : undefined;
      const options = { sharp, adds: carrier !== undefined, feed: this.feed };
      this.pulling = new SolutePulling(context, scene.pulling, layout, options);
    }

    const [solid, liquid] = [diffusivity.solid, diffusivity.liquid].map((each) => (each * timeUnit) / grid.unit ** 2);
    const { mostDiffusivity, ...terms } = layout
      ? mushLaw(grid, layout, index, { solid, liquid })
      : { mostDiffusivity: liquid, conductivity: uniformConductivity(liquid) };
    const wallLaw = transportWalls(grid, walls, { ...store, perFlux: timeUnit / grid.unit });
    const ratesOf = (most: number): Pair =>
      decayRates(grid, most, (side) => (wallLaw.open[side] ? 2 / grid.spacing(normalAxis(side)) : 0));
    const [spread, lumped] = ratesOf(Math.max(solid, liquid));
    this.explicitLimit = (2 * timeUnit) / (spread + lumped);
    this.pace = new DiffusionPace(context, {
      ...{ name: `the composition of ${name}`, value: store.mixture, potential: store.liquid },
      ...{ rates: ratesOf(mostDiffusivity), carried: Boolean(scene.heat ?? scene.front ?? work), fronts: false },
      adiCost: ADI_COST,
    });
    // A fixed step that is too short for ADI to pay needs none of its scratch fields.
    const { scheme, step = Infinity } = scene.time;
    const implicit = this.pace.implicit && (scheme === 'adi' || step > ADI_COST * this.pace.explicitStep);
    this.diffusion = new Diffusion(
      context,
      { name, ...terms, walls: wallLaw, supply: work && sumOfFields('cellSupply', grid, { rate: () => work.rate }) },
      {
        ...{ value: store.mixture, remainder: store.remainder, potential: layout && store.liquid },
        ...{ implicit, busy: work && [work.rate] },
      },
    );
    this.diffusion.refresh();
    this.monitor = monitorOf(context, layout);
    this.setRange(store.mobile, 0);
  }

  plan(time: number): StepPlan {
    const limit = this.context.scene.time.scheme === 'explicit' ? this.explicitLimit : Infinity;
    const reason = `for explicit diffusion of ${this.store.solute.name}; shorten it, or use scheme: adi`;
    return { ...this.pace.plan(time), limit, reason };
  }

  /** The mush has its new state already, and the liquid still has its old composition. */
  step(time: number, seconds: number): void {
    const { backend, grid, timeUnit } = this.context;
    const { advection, carrier, work } = this;
    const { mixture, remainder, liquid } = this.store;
    if (advection && work) {
      // The drift moves the solid too.
      const region = this.layout ? carrier?.region : undefined;
      if (region && region.size[0] * region.size[1] < grid.nx * grid.ny) backend.clear(work.rate);
      const stream = carrier?.streamFunction ?? liquid;
      advection.findRate({ start: liquid, stream, ...work }, seconds / timeUnit, time + seconds / 2, region);
    }
    if (work) this.pulling?.findRate({ mixture, liquid, rate: work.rate }, time + seconds / 2, seconds);
    if (work && this.layout) {
      const fields = { mixture, remainder, liquid, mush: this.layout.field, rate: work.rate };
      this.rejection?.run(fields, { perStep: timeUnit / seconds });
    }
    this.pace.advance(this.diffusion, time, seconds);
  }

  review(batch: Batch): Readout<void> {
    const { store, ledger } = this;
    const { mixture, liquid } = store;
    const extremes = this.monitor.run({ mixture, liquid, mush: this.layout?.field ?? mixture }, {});
    const carried = [this.advection, this.pulling].flatMap((each) => each?.drain() ?? []);
    return combine(
      [this.pace.review(batch, store.mobile), extremes, this.diffusion.drain(), ...carried],
      (_, [high, low, richest, poorest], walls, ...amounts) => {
        for (const [net, gross] of [[walls.net, walls.gross], ...amounts]) {
          ledger.net += net;
          ledger.gross += gross;
        }
        if (!walls.converged) {
          const remedy = 'shorten time.step, or use scheme: explicit';
          throw new Breakdown(`an ADI solve for ${store.solute.name} did not converge; ${remedy}`);
        }
        this.checkDiagram(-poorest * store.scale, richest * store.scale);
        this.setRange([-low, high], batch.end);
      },
    );
  }

  /** The solute unaccounted for, over the larger of what the domain holds and what has passed its sides. */
  async balance(): Promise<number> {
    const { store, ledger } = this;
    const [mixture, remainder] = await this.context.backend.read([store.mixture, store.remainder]);
    let [content, held] = [0, 0];
    forEachSlot(this.context.grid, (k, _x, _y, volume) => {
      content += (mixture[k] + remainder[k]) * volume;
      held += Math.abs(mixture[k] + store.offset / store.scale) * volume;
    });
    const size = Math.max(held, Math.abs(store.content), ledger.gross);
    return size === 0 ? 0 : Math.abs(content - store.content - ledger.net) / size;
  }

  keep(keeper: Keeper): void {
    const { store } = this;
    keeper.fields({ mixture: store.mixture, remainder: store.remainder, ...(this.layout && { liquid: store.liquid }) });
    const [low, high] = keeper.numbers('mobile', store.mobile);
    store.mobile = [low, high];
    this.diffusion.range = keeper.number('range', this.diffusion.range);
    keepRecord(keeper.within('ledger'), this.ledger);
    this.pace.keep(keeper.within('pace'));
    this.advection?.keep(keeper.within('advection'));
  }

  private stored(composition: Expression): Expression {
    return call('/', call('-', composition, this.store.offset), this.store.scale);
  }

  /** What enters where a side holds no value is what was there at the start. */
  private readonly feed = (side: Side, solid: boolean): Expression => {
    const { walls, initial, initialSolid } = this.store.solute;
    const [{ value, held }, first] = [walls[side], (solid && initialSolid) || initial];
    return this.stored(value ? call('if', held ?? 1, value, first) : first);
  };

  private setRange([low, high]: Pair, time: number): void {
    const held = SIDES.flatMap((side) => {
      const { value, held: mask } = this.store.solute.walls[side];
      if (!value) return [];
      const valueAt = evaluator(call('if', mask ?? 1, this.stored(value), Number.NaN), ['x', 'y', 't']);
      return samplePoints(this.context.grid, side).map(([x, y]) => valueAt(x, y, time));
    }).filter(Number.isFinite);
    const [least, most] = [Math.min(low, ...held), Math.max(high, ...held)];
    this.store.mobile = least <= most ? [least, most] : [this.store.mean, this.store.mean];
    this.diffusion.range = Math.max(most - least, 0.01 * Math.abs(this.store.mean));
  }

  private checkDiagram(poorest: number, richest: number): void {
    const { solute, scale } = this.store;
    if (solute.liquidusSlope === 0) return;
    const end = richestOf(solute, this.context.scene.heat?.phaseChange?.liquidus ?? 0);
    const low = poorest < -MOST_OUTSIDE * Math.max(richest, scale);
    if (!low && richest <= end * (1 + MOST_OUTSIDE)) return;
    const [reached, bound] = (low ? [poorest, 0] : [richest, end]).map(formatNumber);
    throw new Breakdown(
      `${solute.name} has left its phase diagram: the mixture reached ${reached}, and the diagram ends at ${bound}`,
    );
  }
}
