/**
 * Equiaxed grains that nucleate in undercooled liquid and grow as fast as their solutes diffuse (Wu, Li, Ludwig &
 * Kharicha 2013). With n spheres of radius R a volume, a solid fraction s, and c* the liquid's composition at their surface:
 *
 *     dR/dt = v min((1 - s) / (1 - packing), 1)
 *     (1 - k) c* v = D_l (c* - c_l) / (R (1 - s^(1/3))) + D_s (k c* - c_s) / (R / 2)      for each solute
 *     T = sum(slope c*)
 *     d(s c_s)/dt = c ds/dt + 4 pi n R^2 D_s (k c* - c_s) / (R / 2)
 *
 * The solid takes up c = k c*, but never goes past the liquid's own composition: then the solute is trapped.
 * It melts at its mean composition. The step is backward Euler at constant enthalpy, with R at its middle, so that a grain
 * can start from nothing. The state's `share` holds s, which the pool cannot resolve while it is small.
 * More grains nucleate after the growth: before it, a cell is too cold by the latent heat of a whole step.
 */
import kineticWgsl from '../../../shaders/physics/alloy/kinetic.wgsl?raw';
import monitorWgsl from '../../../shaders/physics/alloy/kinetic-monitor.wgsl?raw';
import type { Field } from '../../compute/backend.ts';
import type { Keeper } from '../../compute/keeper.ts';
import type { Kernel, KernelDefinition } from '../../compute/kernel.ts';
import { combine, type Readout } from '../../compute/readout.ts';
import { clamp, type Grid } from '../../numerics/grid.ts';
import { Reduction } from '../../numerics/reduction.ts';
import { call, type Expression, variable } from '../../scene/expression/tree.ts';
import type { Grains } from '../../scene/settings/alloy.ts';
import type { Batch, Context, StepPlan } from '../model.ts';
import type { AlloyEnergy } from './energy.ts';
import type { Mush } from './mush.ts';

/** The least radius in a diffusion length. */
const SEED = 1e-3;
/** The composition at a surface that moves faster than diffusion allows. */
const BOUNDLESS = 1e12;
/** Of the most that can nucleate. */
const FEWEST_GRAINS = 1e-12;
const MOST_TURNS = 40;
const CLOSE_ENOUGH = 1e-4;
/** Of the temperature and the latent heat: what rounding does to the misfit. */
const NOISE = 2e-7;
/** Of the solid fraction, in an automatic step. */
const MOST_GROWTH = 0.005;
const BATCH = 16;

type Fields = 'enthalpy' | 'remainder' | 'mixtures' | 'mush';

/** The share of the grains that has nucleated at an `undercooling`. */
function nucleationLaw({ undercooling: mean, spread }: Grains): Expression {
  const undercooling = variable('undercooling');
  if (spread === 0) return call('>', undercooling, mean);
  const upTo = (value: Expression | number): Expression =>
    call('erfc', call('/', call('-', mean, value), Math.SQRT2 * spread));
  return call('*', call('>', undercooling, 0), call('/', call('-', upTo(undercooling), upTo(0)), 2));
}

interface Trial {
  readonly solid: number;
  /** Of each solute: the amount in the solid, and the liquid's composition at the surface. */
  readonly solutes: readonly (readonly [number, number])[];
  /** How far the liquidus at the surface lies above the temperature. */
  readonly misfit: number;
}

interface Cell {
  readonly enthalpy: number;
  readonly solid: number;
  /** Of each solute: the mixture, and the amount in the solid. */
  readonly solutes: readonly (readonly [number, number])[];
  /** The step, over the square of the radius at which the grains fill the cell. */
  readonly duration: number;
}

class Growth {
  readonly fullRadius: number;

  constructor(
    readonly mush: Mush,
    readonly energy: AlloyEnergy,
    readonly grains: Grains,
  ) {
    this.fullRadius = Math.cbrt(1 - mush.leastPool);
  }

  trial(cell: Cell, growth: number): Trial {
    const radiusBefore = Math.cbrt(cell.solid);
    const size = radiusBefore + growth;
    const gained = growth * (3 * radiusBefore * size + growth ** 2);
    const solidAfter = clamp(cell.solid + gained, 0, 1 - this.mush.leastPool);
    const solid = Math.max(solidAfter, SEED ** 4);
    const [pool, middle] = [1 - solid, Math.max(radiusBefore + growth / 2, SEED)];
    const speed = growth / Math.min(pool / (1 - this.grains.packing), 1);
    let liquidus = 0;
    const solutes = cell.solutes.map(([mixture, held], n): [number, number] => {
      const [{ ratio, slope }, diffusivity] = [this.mush.diagram.pieces[n][0], this.grains.diffusivities[n]];
      const outer = (cell.duration * diffusivity.liquid * (1 + size + size ** 2)) / (middle * pool);
      const inner = (2 * cell.duration * diffusivity.solid) / middle;
      const mixing = 3 * middle ** 2 * inner;
      // The solid ends with base + uptake x the composition that it takes up.
      const older = (held * Math.min(solid / cell.solid, 1)) / (solid + mixing);
      const [base, uptake] = [older * solid, (solid * (Math.max(gained, 0) + mixing)) / (solid + mixing)];
      const drag = (1 - ratio) * speed;
      const behind = (ratio * inner * Math.min(cell.solid, solid)) / (solid + mixing);
      const weight = outer * (1 + (ratio * uptake) / pool) + behind - drag;
      let surface = weight > 0 ? ((outer * (mixture - base)) / pool + inner * older) / weight : BOUNDLESS;
      let amount = base + uptake * ratio * surface;
      if (growth > 0 && (1 - ratio) * (ratio * surface - (mixture - amount) / pool) > 0) {
        amount = (base * pool + uptake * mixture) / (pool + uptake);
        const trapping = outer + ratio * inner - drag;
        surface =
          trapping > 0 ? ((outer * (mixture - amount)) / pool + (inner * amount) / solid) / trapping : BOUNDLESS;
      }
      liquidus += slope * surface;
      return [Math.min(amount, mixture), surface];
    });
    return { solid: solidAfter, solutes, misfit: liquidus - this.energy.temperatureOf(cell.enthalpy, pool) };
  }

  /** The Illinois method, on a misfit that is squashed to tame its pole. */
  solve(cell: Cell): Trial {
    const { energy } = this;
    let trial = this.trial(cell, 0);
    const [first, radius] = [trial.misfit, Math.cbrt(cell.solid)];
    const noise = NOISE * (Math.abs(energy.temperatureOf(cell.enthalpy, 1 - cell.solid)) + energy.latent);
    if (Math.abs(first) <= noise) return trial;
    let kept = [0, Math.sign(first) / 2];
    let latest = [first > 0 ? Math.max(this.fullRadius - radius, 0) : -radius, 0];
    for (let turn = 0; turn < MOST_TURNS; turn++) {
      const growth = turn === 0 ? latest[0] : (kept[0] * latest[1] - latest[0] * kept[1]) / (latest[1] - kept[1]);
      trial = this.trial(cell, growth);
      const { misfit } = trial;
      if (Math.abs(misfit) <= CLOSE_ENOUGH * Math.abs(first) + noise) break;
      if (turn === 0 && misfit > 0 === first > 0) return { ...trial, solid: first > 0 ? 1 - this.mush.leastPool : 0 };
      const squashed = misfit / (Math.abs(misfit) + Math.abs(first));
      if (turn > 0) kept = squashed * latest[1] < 0 ? latest : [kept[0], kept[1] / 2];
      latest = [growth, squashed];
      if (Math.abs(growth - kept[0]) <= CLOSE_ENOUGH * Math.abs(growth)) break;
    }
    return trial;
  }
}

function growthKernel(
  grid: Grid,
  growth: Growth,
  perDiffusivity: number,
): KernelDefinition<Fields, 'duration', 'nucleated'> {
  const { mush: layout, energy, grains, fullRadius } = growth;
  const { starts, slots, leastPool, diagram } = layout;
  return {
    name: 'grow grains',
    threads: grid.cells,
    fields: { enthalpy: 'read', remainder: 'read', mixtures: 'read', mush: 'write' },
    parameters: ['duration'],
    formulas: { nucleated: { args: ['undercooling'], expression: nucleationLaw(grains) } },
    uses: [layout.shader, energy.shader],
    wgsl: kineticWgsl,
    integers: { MOST_TURNS },
    constants: {
      ...{ SEED, BOUNDLESS, FEWEST_GRAINS, CLOSE_ENOUGH, NOISE, PACKING: grains.packing, FULL_RADIUS: fullRadius },
      GRAIN_LIQUID: grains.diffusivities.map(({ liquid }) => liquid * perDiffusivity),
      GRAIN_SOLID: grains.diffusivities.map(({ solid }) => solid * perDiffusivity),
    },
    reference:
      ({ enthalpy: high, remainder, mixtures, mush }, params, { nucleated }) =>
      (i, j) => {
        const k = grid.at(i, j);
        if (mush[starts.open + k] < 0) return;
        const [enthalpy, poolBefore, solid] = [high[k] + remainder[k], mush[k], mush[starts.share + k]];
        const solutes = diagram.pieces.map((_, n) => [mixtures[n * slots + k], layout.heldIn(mush, n, k)] as const);
        const nucleatedNow = (): number => {
          const [liquidus] = diagram.liquidusOf((n) => layout.tieIn(mush, n, k, solutes[n][0]));
          return nucleated(liquidus - energy.temperatureOf(enthalpy, mush[k]));
        };
        const count = solid > 0 ? mush[starts.grains + k] : nucleatedNow();
        const eutectic = energy.temperatureOf(enthalpy, poolBefore) < energy.eutectic;
        const duration = params.duration * perDiffusivity * count ** (2 / 3);
        const after =
          count > FEWEST_GRAINS && !eutectic
            ? growth.solve({ enthalpy, solid, solutes, duration })
            : { solid, solutes: solutes.map(([, held]) => [held, BOUNDLESS]) };

        const pool = after.solid >= 1 - leastPool - 1e-7 ? leastPool : 1 - after.solid;
        const liquid = pool > leastPool ? pool : 0;
        const fraction = eutectic ? clamp(energy.meltedAt(enthalpy, energy.eutectic), 0, pool) : liquid;
        mush[k] = pool;
        mush[starts.open + k] = layout.openness(poolBefore, pool, fraction);
        mush[starts.share + k] = after.solid;
        mush[starts.growth + k] = after.solid - solid;
        after.solutes.forEach(([amount, surface], n) => {
          mush[layout.heldSlot(n, k)] = after.solid > 0 ? amount : 0;
          mush[starts.surface + n * slots + k] = surface < BOUNDLESS ? surface : (solutes[n][0] - amount) / pool;
        });
        mush[starts.grains + k] = Math.max(count, eutectic || pool === leastPool ? 0 : nucleatedNow());
      },
  };
}

export class GrainGrowth {
  private readonly kernel: Kernel<Fields, 'duration'>;
  private readonly monitor: Reduction<'mush'>;
  /** In seconds, from the last step of the last batch. */
  private longestStep = Infinity;

  constructor(
    private readonly context: Context,
    private readonly layout: Mush,
    energy: AlloyEnergy,
    grains: Grains,
  ) {
    const { backend, grid, timeUnit } = context;
    const perDiffusivity = timeUnit * ((4 * Math.PI * grains.density) / 3) ** (2 / 3);
    this.kernel = backend.compile(growthKernel(grid, new Growth(layout, energy, grains), perDiffusivity));
    this.monitor = new Reduction(backend, {
      name: 'monitor grains',
      extent: grid.cells,
      sums: 0,
      fields: { mush: 'read' },
      uses: [layout.shader],
      wgsl: monitorWgsl,
      sample:
        ({ mush }) =>
        (i, j) => [Math.abs(mush[layout.starts.growth + grid.at(i, j)]), 0, 0, 0],
    });
  }

  plan(): StepPlan {
    return { step: this.longestStep, limit: Infinity, reason: '', batch: BATCH };
  }

  step(fields: Readonly<Record<Exclude<Fields, 'mush'>, Field>>, seconds: number): void {
    this.kernel.run({ ...fields, mush: this.layout.field }, { duration: seconds / this.context.timeUnit });
  }

  review({ step }: Batch): Readout<void> {
    return combine([this.monitor.run({ mush: this.layout.field }, {})], ([growth]) => {
      this.longestStep = step * Math.max(MOST_GROWTH / growth, 0.25);
    });
  }

  keep(keeper: Keeper): void {
    this.longestStep = keeper.number('longestStep', this.longestStep);
  }
}
