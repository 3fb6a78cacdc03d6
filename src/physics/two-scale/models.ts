/**
 * Equiaxed solidification on two scales. Heat is uniform over the distance between crystals, and solute stays within it:
 *
 *     coarse:   rho c T_t = k lap T + rho L f_t + heatSource,      f the solid share of the local periodic cell
 *     in each:  u_t = D lap u,   V = D (u_n|liquid - u_n|solid),
 *               u = (T - meltingPoint) / freezingRange + capillaryLength stiffness curvature + kinetics V   on the front
 *
 * A step grows every crystal at the old temperature, then conducts their latent heat.
 */
import type { Field } from '../../compute/backend.ts';
import type { Keeper } from '../../compute/keeper.ts';
import type { Kernel } from '../../compute/kernel.ts';
import { combine, contentsOf, type Readout } from '../../compute/readout.ts';
import { evaluator } from '../../scene/expression/tree.ts';
import type { HeatSettings, PhaseChange } from '../../scene/scene.ts';
import type { TwoScaleSettings } from '../../scene/settings/two-scale.ts';
import { thermalForcings } from '../forcing.ts';
import {
  type Batch,
  type Context,
  type Forcing,
  LARGE_DRIFT,
  type Model,
  type Quantity,
  type StepPlan,
} from '../model.ts';
import { CoarseHeat } from './coarse-heat.ts';
import {
  coarseSlot,
  type RefundFields,
  type ReleaseFields,
  ROW_SUMS,
  refundKernel,
  releaseKernel,
  rowsKernel,
  warmKernel,
} from './exchange.ts';
import { CRYSTAL, Mosaic } from './mosaic.ts';
import { twoScaleQuantities } from './quantities.ts';

/** The change in a front's speed for a unit change of w on it, in D / h. */
const FRONT_RESPONSE = 3;
/** Of the coarse grid, in one step. */
const MOST_SUBSTEPS = 64;
/** Of a cell's error in solute, each step. The front takes up to 1.5 times what the cells beside it are given. */
const REFUNDED_SHARE = 0.5;

class TwoScaleModel implements Model {
  readonly quantities: ReadonlyMap<string, Quantity>;
  readonly forcings: readonly Forcing[];
  readonly explicitLimit: number;
  readonly drifts: readonly string[] = ['solute'];
  private readonly coarse: CoarseHeat;
  private readonly mosaic: Mosaic;
  /** Latent heat over heat capacity, and the melting point as the coarse grid stores it. */
  private readonly latent: number;
  private readonly melting: number;
  /** Of each cell at the start. */
  private readonly supersaturations: Float64Array;
  /** `seeds` is `crystals` as it was at the start. */
  private readonly fields: Readonly<Record<'rows' | 'crystals' | 'seeds', Field>>;
  private readonly sumRows: Kernel<'phi' | 'temperature' | 'rows'>;
  private readonly release: Kernel<ReleaseFields, 'dt' | 'share'>;
  private readonly refund: Kernel<RefundFields>;
  private readonly warm: Kernel<'crystals' | 'heat' | 'temperature'>;
  /** The most perimeter per area of any crystal at the last review, in the mosaic's units. */
  private surface = 0;

  constructor(
    private readonly context: Context,
    settings: TwoScaleSettings,
    heat: HeatSettings,
    { latentHeat, solidus }: PhaseChange,
  ) {
    const { backend } = context;
    const coarse = new CoarseHeat(context, heat, settings.crystals);
    this.coarse = coarse;
    this.latent = latentHeat / heat.heatCapacity.liquid;
    this.melting = solidus - coarse.offset;
    const valueAt = evaluator(settings.supersaturation, ['x', 'y']);
    const [xs, ys] = [[...coarse.grid.centres(0)], [...coarse.grid.centres(1)]];
    this.supersaturations = Float64Array.from(ys.flatMap((y) => xs.map((x) => valueAt(x, y))));
    const start = this.supersaturations.map(
      (u, crystal) => (coarse.initial[coarseSlot(coarse.grid, crystal)] - this.melting) / settings.freezingRange - u,
    );
    const mosaic = new Mosaic(context, settings, start);
    this.mosaic = mosaic;
    const length = Object.keys(CRYSTAL).length * mosaic.count;
    const [crystals, seeds] = [backend.field('crystals', length), backend.field('seeds', length)];
    this.fields = {
      rows: backend.field('rows of the crystals', ROW_SUMS * mosaic.side * mosaic.count),
      crystals,
      seeds,
    };
    this.sumRows = backend.compile(rowsKernel(mosaic));
    this.release = backend.compile(releaseKernel(mosaic, coarse.grid, this.latent));
    this.refund = backend.compile(refundKernel(mosaic));
    this.warm = backend.compile(warmKernel(mosaic, coarse.grid));
    this.quantities = twoScaleQuantities(context, mosaic, coarse, { crystals, melting: this.melting });
    this.forcings = thermalForcings(heat);
    this.explicitLimit = mosaic.model.explicitLimit;
    this.weighCrystals(1, 0);
    backend.copy(crystals, seeds);
  }

  /**
   * The temperature lags a step, so a crystal's own latent heat must not undo more than its drive in that time:
   * the gain of that loop is kept to 1, and is unstable above 2.
   */
  plan(): StepPlan {
    const { mosaic, coarse } = this;
    const own = mosaic.model.plan();
    const coupling = (mosaic.timeUnit * mosaic.settings.freezingRange) / (FRONT_RESPONSE * this.latent * this.surface);
    const step = Math.min(own.step, coupling, MOST_SUBSTEPS * coarse.longestSubstep);
    const [limit, cause] = own.limit < 2 * coupling ? [own.limit, 'growth'] : [2 * coupling, 'latent heat'];
    return { step, limit, reason: `for the crystals' ${cause}; shorten it`, batch: own.batch };
  }

  step(time: number, dt: number): void {
    const { mosaic, coarse } = this;
    const { crystals } = this.fields;
    mosaic.model.step(time, dt);
    mosaic.fillHalos();
    this.weighCrystals(dt / coarse.timeUnit, REFUNDED_SHARE);
    const { levelSet, temperature } = mosaic.state;
    this.refund.run({ tiles: levelSet.band.tiles, phi: levelSet.phi, crystals, temperature }, {});
    coarse.step(time, dt);
    this.warm.run({ crystals, heat: coarse.heat, temperature }, {});
  }

  review(batch: Batch): Readout<void> {
    const { mosaic } = this;
    mosaic.findImages();
    const [now, then] = [contentsOf(this.fields.crystals), contentsOf(this.fields.seeds)];
    const parts = [now, then, this.coarse.review(), mosaic.model.review(batch)] as const;
    return combine<[Float64Array, Float64Array, unknown, unknown], void>(parts, (crystals, seeds) => {
      const surfaces = crystals.subarray(CRYSTAL.SURFACE * mosaic.count, (CRYSTAL.SURFACE + 1) * mosaic.count);
      this.surface = surfaces.reduce((a, b) => Math.max(a, b));
      // Early on, refunds are relative to almost nothing.
      if (batch.end > this.context.scene.time.end / 2) this.checkRefunds(crystals, seeds);
    });
  }

  /**
   * Energy over the larger of the heat exchanged and the latent heat. Solute over the solid that has formed, or
   * over a seed if that is more: in each cell the mean supersaturation should fall as the solid fraction rises, and the
   * cells' errors add up without their signs.
   */
  async balances(): Promise<Record<string, number>> {
    const { mosaic, coarse, fields } = this;
    const { grid, side, count, settings } = mosaic;
    const wanted = [coarse.heat, mosaic.state.temperature, fields.crystals, fields.seeds];
    const [heat, w, crystals, seeds] = await this.context.backend.read(wanted);
    let [gained, formed, lost] = [0, 0, 0];
    for (let crystal = 0; crystal < count; crystal++) {
      const [k, volume] = [coarseSlot(coarse.grid, crystal), coarse.grid.volume(crystal % coarse.grid.nx)];
      const seed = seeds[CRYSTAL.FRACTION * count + crystal];
      const grown = crystals[CRYSTAL.FRACTION * count + crystal] - seed;
      gained += (heat[k] - coarse.initial[k] - this.latent * grown) * volume;
      formed += Math.max(Math.abs(grown), seed) * volume;
      let sum = 0;
      for (let j = 0; j < side; j++) for (let i = 0; i < side; i++) sum += w[grid.at(mosaic.columnOf(crystal, i), j)];
      const mean = (heat[k] - this.melting) / settings.freezingRange - sum / side ** 2;
      lost += Math.abs(mean - this.supersaturations[crystal] + grown) * volume;
    }
    const { net, gross } = coarse.exchanged;
    return { energy: Math.abs(gained - net) / Math.max(gross, this.latent * formed), solute: lost / formed };
  }

  keep(keeper: Keeper): void {
    const own = keeper.within('two scales');
    this.coarse.keep(own.within('coarse'));
    this.mosaic.model.keep(own);
    own.fields({ crystals: this.fields.crystals, seeds: this.fields.seeds });
    own.arrays({ supersaturations: this.supersaturations });
    this.surface = own.number('surface', this.surface);
  }

  private checkRefunds(crystals: Float64Array, seeds: Float64Array): void {
    const { count } = this.mosaic;
    let [refunded, solid] = [0, 0];
    for (let crystal = 0; crystal < count; crystal++) {
      const slot = CRYSTAL.FRACTION * count + crystal;
      refunded += Math.abs(crystals[CRYSTAL.REFUNDED * count + crystal]);
      solid += Math.max(crystals[slot], seeds[slot]);
    }
    if (refunded <= LARGE_DRIFT * solid) return;
    const share = `${((100 * refunded) / solid).toPrecision(2)}%`;
    this.context.warn('refunds', `${share} of the solid is a correction that conserves solute; use a finer grid`);
  }

  private weighCrystals(dt: number, share: number): void {
    const { levelSet, temperature } = this.mosaic.state;
    this.sumRows.run({ phi: levelSet.phi, temperature, rows: this.fields.rows }, {});
    this.release.run({ ...this.fields, heat: this.coarse.heat, release: this.coarse.release }, { dt, share });
  }
}

export function twoScaleModels(context: Context): Model[] {
  const { twoScale, heat } = context.scene;
  if (!twoScale || !heat?.phaseChange) throw new TypeError('This is not a two-scale scene');
  return [new TwoScaleModel(context, twoScale, heat, heat.phaseChange)];
}
