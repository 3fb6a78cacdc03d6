/**
 * Divides the solutes of each cell between liquid and solid, once heat has moved. Mixtures and enthalpy stay as they are.
 *
 * Lever rule: all the solid is in equilibrium with the liquid.
 * Scheil's rule: the new solid is, d(held) = -solid(liquid) d(pool), by the trapezoidal rule. Its later half stays in
 * equilibrium while the solute diffuses, so that a front can pass a cell in one step. In a mush with straight lines, a long
 * stride takes the earlier half from Scheil's equation instead. Remelting keeps held / (1 - pool^k), which retraces the
 * path of a closed cell and empties the solid as the last of it melts. A sharp front has k = 1 there.
 */
import diluteWgsl from '../../../shaders/physics/alloy/dilute.wgsl?raw';
import equilibriumWgsl from '../../../shaders/physics/alloy/equilibrium.wgsl?raw';
import partitionWgsl from '../../../shaders/physics/alloy/partition.wgsl?raw';
import type { Arrays, KernelDefinition, Shader } from '../../compute/kernel.ts';
import { clamp, type Grid } from '../../numerics/grid.ts';
import type { Pair } from '../../scene/scene.ts';
import type { CellReader } from '../model.ts';
import type { Tie } from './diagram.ts';
import type { AlloyEnergy } from './energy.ts';
import type { Mush } from './mush.ts';

const MOST_TURNS = 40;
/** Of the pool. Newton's last correction is taken, so the error is its square. */
const CLOSE_ENOUGH = 1e-3;
/** Of the pool. Smaller changes wait, so that rounding does not freeze and remelt a cell at rest. */
const LEAST_CHANGE = 1e-5;
/** Of the pool. Down to this in one step, the trapezoidal rule is exact to single precision. */
const LONG_STRIDE = 0.97;
const LEAST_POWER = 0.01;
/** Below this solid fraction a series takes the place of 1 - pool^k, which cancels. */
const THIN_SOLID = 0.01;

/** One cell, as its pool goes from what it was to some other value. */
export class FreezingPath {
  readonly lateShare: number;
  readonly exact: boolean;
  poolBefore = 1;
  private readonly before: { mixture: number; tie: Tie; amount: number }[] = [];

  /** `cored` is false where the solid of a cell has one composition throughout. */
  constructor(
    readonly mush: Mush,
    readonly cored: boolean,
  ) {
    // More than half where the early half alone could drain the liquid.
    this.lateShare = Math.max(0.5, 1 - 1 / mush.diagram.ratios()[1]);
    this.exact = cored && !mush.diagram.curved;
  }

  load(values: Float64Array, k: number, mixtureOf: (n: number) => number): void {
    const { mush } = this;
    this.poolBefore = values[k];
    for (let n = 0; n < mush.diagram.pieces.length; n++) {
      const mixture = mixtureOf(n);
      const tie = mush.tieIn(values, n, k, mixture);
      this.before[n] = { mixture, tie, amount: mush.heldIn(values, n, k) + mush.shareIn(values, k) * tie.solid };
    }
  }

  store(values: Float64Array, k: number, pool: number): void {
    const { mush } = this;
    values[k] = pool;
    if (mush.rule === 'scheil') values[mush.starts.share + k] = this.shareAt(pool);
    for (let n = 0; n < this.before.length; n++) {
      if (mush.rule === 'scheil') values[mush.heldSlot(n, k)] = this.heldAt(n, pool);
      if (mush.keepsRatios) values[mush.heldSlot(n, k)] = this.tieAt(n, pool).ratio;
    }
  }

  /** With no solid left in equilibrium, unless the rule keeps all of it so. */
  storeAtRest(values: Float64Array, k: number, pool: number): void {
    const { mush } = this;
    if (mush.rule === 'lever') {
      this.store(values, k, pool);
      return;
    }
    values[k] = pool;
    for (let n = 0; n < this.before.length; n++) {
      values[mush.heldSlot(n, k)] = this.heldAt(n, pool) + this.shareAt(pool) * this.tieAt(n, pool).solid;
    }
  }

  liquidusAt(pool: number): Pair {
    return this.mush.diagram.liquidusOf((n) => this.tieAt(n, pool));
  }

  /**
   * The pool, no less than `least`, at which the liquidus has this enthalpy or else has fallen to `lowest`; and that
   * liquidus. Newton's method within a bracket.
   */
  settle(energy: AlloyEnergy, enthalpy: number, lowest = energy.eutectic, least = this.mush.leastPool): Pair {
    let [pool, low, high, end] = [this.poolBefore, -1, 2, 0];
    for (let turn = 0; turn < MOST_TURNS; turn++) {
      const [temperature, range] = this.liquidusAt(pool);
      const swing = range * energy.capacityAt(pool) + energy.latentAt(temperature);
      const byHeat = (enthalpy - energy.enthalpyAt(temperature, pool)) / swing;
      const next = clamp(pool + Math.max(byHeat, (lowest - temperature) / Math.max(range, 1e-20)), least, 1);
      end = temperature + range * (next - pool);
      if (Math.abs(next - pool) <= CLOSE_ENOUGH * pool + 1e-7) {
        const slight = Math.abs(next - this.poolBefore) < LEAST_CHANGE * next && next > least && next < 1;
        return [this.mush.rule !== 'lever' && slight ? this.poolBefore : next, end];
      }
      [low, high] = next < pool ? [low, pool] : [pool, high];
      pool = next > low && next < high ? next : (Math.max(low, least) + Math.min(high, 1)) / 2;
    }
    return [pool, end];
  }

  private shareAt(pool: number): number {
    return this.mush.rule === 'lever' ? 1 - pool : this.lateShare * Math.max(this.poolBefore - pool, 0);
  }

  /** What the new solid keeps, besides its share that stays in equilibrium. */
  private lockedAt({ liquid, solid, ratio }: Tie, pool: number): number {
    const { poolBefore } = this;
    if (!this.exact || pool >= LONG_STRIDE * poolBefore) return (1 - this.lateShare) * (poolBefore - pool) * solid;
    return liquid * Math.max(poolBefore - (pool / poolBefore) ** (ratio - 1) * (pool + this.shareAt(pool) * ratio), 0);
  }

  private heldAt(n: number, pool: number): number {
    if (this.mush.rule === 'lever' || pool >= 1) return 0;
    const [{ tie, amount }, { poolBefore }] = [this.before[n], this];
    if (pool <= poolBefore) return amount + this.lockedAt(tie, pool);
    const partition = tie.liquid > 0 ? tie.solid / tie.liquid : tie.ratio;
    const power = this.cored ? Math.max(partition, LEAST_POWER) : 1;
    const thin = 1 - poolBefore < THIN_SOLID;
    const left = (each: number): number =>
      thin ? (1 - each) * (1 + ((1 - power) * (1 - each)) / 2) : 1 - each ** power;
    return (amount * left(pool)) / left(poolBefore);
  }

  private tieAt(n: number, pool: number): Tie {
    return this.mush.diagram.tieOf(n, this.before[n].mixture - this.heldAt(n, pool), pool, this.shareAt(pool));
  }
}

/** What says how much of a cell is liquid: `fn poolAndFraction(k: i32) -> vec2f`, from the fields named. */
export interface PoolSource extends Shader {
  readonly fields: readonly string[];
  find(arrays: Arrays<string>, k: number, path: FreezingPath): Pair;
}

export function givenPool(fraction: CellReader): PoolSource {
  return {
    uses: [fraction.shader],
    wgsl: diluteWgsl,
    fields: ['phase'],
    find({ phase }, k, { mush }) {
      const liquid = fraction.read(phase, k);
      return [Math.max(liquid, mush.leastPool), liquid];
    },
  };
}

export function equilibriumPool(energy: AlloyEnergy): PoolSource {
  return {
    uses: [energy.shader],
    wgsl: equilibriumWgsl,
    integers: { MOST_TURNS },
    constants: { CLOSE_ENOUGH, LEAST_CHANGE },
    fields: ['enthalpy', 'remainder'],
    find({ enthalpy, remainder }, k, path) {
      const heat = enthalpy[k] + remainder[k];
      const [pool, end] = path.settle(energy, heat);
      return [pool, clamp(energy.meltedAt(heat, end), 0, pool)];
    },
  };
}

export function partitionKernel(
  grid: Grid,
  path: FreezingPath,
  source: PoolSource,
  readsMixtures: boolean,
): KernelDefinition<string> {
  const { mush: layout, cored, exact, lateShare } = path;
  return {
    name: 'partition solutes',
    threads: grid.cells,
    fields: { ...Object.fromEntries(source.fields.map((name) => [name, 'read'])), mixtures: 'read', mush: 'write' },
    uses: [layout.shader, source],
    wgsl: partitionWgsl,
    constants: {
      ...{ CORED: cored, EXACT_PATH: exact, LATE_SHARE: lateShare, READS_MIXTURES: readsMixtures },
      ...{ LONG_STRIDE, LEAST_POWER, THIN_SOLID },
    },
    reference: (arrays) => (i, j) => {
      const [{ mush, mixtures }, k] = [arrays, grid.at(i, j)];
      if (mush[layout.starts.open + k] < 0) return;
      path.load(mush, k, (n) => (readsMixtures ? mixtures[n * layout.slots + k] : 0));
      const [pool, fraction] = source.find(arrays, k, path);
      mush[layout.starts.open + k] = layout.openness(path.poolBefore, pool, fraction);
      path.store(mush, k, pool);
    },
  };
}
