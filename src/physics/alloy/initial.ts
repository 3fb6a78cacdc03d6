/** Compositions and the state of the mush at t = 0, found on the host in float64. */
import { clamp, type Grid } from '../../numerics/grid.ts';
import { formatNumber } from '../../scene/entry.ts';
import { type Expression, evaluator } from '../../scene/expression/tree.ts';
import { problemAt, SceneError } from '../../scene/problems.ts';
import { richestOf, type Solute } from '../../scene/settings/alloy.ts';
import type { Context } from '../model.ts';
import type { AlloyEnergy } from './energy.ts';
import type { Mush } from './mush.ts';
import type { FreezingPath } from './partition.ts';

/** The least share of its liquid that a cell keeps in one stride along Scheil's path. */
const STRIDE = 0.95;
/** The same value written in two ways differs in its last digits. */
const SLACK = 1e-12;

/** By the slots of the grid. */
export interface Compositions {
  readonly liquid: Float64Array;
  readonly solid: Float64Array;
}

export function forEachSlot(grid: Grid, visit: (k: number, x: number, y: number, volume: number) => void): void {
  const [xs, ys] = [grid.centres(0), grid.centres(1)];
  for (let j = 0; j < grid.ny; j++)
    for (let i = 0; i < grid.nx; i++) visit(grid.at(i, j), xs[i], ys[j], grid.volume(i));
}

function refuse({ scene }: Context, key: string, fault: string, x: number, y: number): never {
  const message = `in the cell at [${[x, y].map((part) => +part.toPrecision(4)).join(', ')}] ${fault}`;
  throw new SceneError([problemAt(scene.sourceMap, key, message)]);
}

/** In the scene's unit. Only a solute that can freeze has a diagram to keep to. */
export function initialCompositions(context: Context, solute: Solute, freezes: boolean): Compositions {
  const { grid, scene } = context;
  const frozen = scene.front?.method === 'level-set' ? scene.front.frozen : undefined;
  const richest = richestOf(solute, scene.heat?.phaseChange?.liquidus ?? frozen?.meltingPoint ?? 0);
  const sample = (expression: Expression): Float64Array => {
    const [values, valueAt] = [new Float64Array(grid.length), evaluator(expression, ['x', 'y'])];
    const key = `solutes.${solute.name}.initial`;
    forEachSlot(grid, (k, x, y) => {
      values[k] = valueAt(x, y);
      if (!Number.isFinite(values[k])) refuse(context, key, 'this is not finite', x, y);
      if (!freezes || (values[k] >= 0 && values[k] <= richest * (1 + 1e-4))) return;
      const span = richest === Infinity ? 'starts at 0' : `runs from 0 to ${formatNumber(richest)}`;
      refuse(context, key, `this is ${formatNumber(values[k])}, outside the phase diagram, which ${span}`, x, y);
    });
    return values;
  };
  const liquid = sample(solute.initial);
  return { liquid, solid: solute.initialSolid ? sample(solute.initialSolid) : liquid };
}

/** In x and y, where the solutes have no say in it. A cut cell need only be near the truth. */
function givenFraction({ scene: { heat, front }, grid }: Context): (x: number, y: number) => number {
  if (front?.initialSolid) {
    const levelAt = evaluator(front.initialSolid, ['x', 'y']);
    const [across, up] = [grid.dx, grid.dy].map((spacing) => (spacing * grid.unit) / 2);
    return (x, y) => {
      const rise =
        Math.abs(levelAt(x + across, y) - levelAt(x - across, y)) + Math.abs(levelAt(x, y + up) - levelAt(x, y - up));
      return clamp(0.5 + levelAt(x, y) / (rise || Number.MIN_VALUE), 0, 1);
    };
  }
  if (!heat?.phaseChange) return () => 1;
  const { solidus, liquidus } = heat.phaseChange;
  const temperatureAt = evaluator(heat.initialTemperature, ['x', 'y']);
  const undecided = heat.initialLiquidFraction && evaluator(heat.initialLiquidFraction, ['x', 'y']);
  return (x, y) => {
    const excess = temperatureAt(x, y) - solidus;
    if (liquidus > solidus) return clamp(excess / (liquidus - solidus), 0, 1);
    return Math.abs(excess) > SLACK * Math.abs(solidus) ? Number(excess > 0) : (undecided?.(x, y) ?? 0.5);
  };
}

/** Compositions are in the solutes' stored units. */
export interface Start {
  readonly mixtures: readonly Float64Array[];
  readonly fraction: Float64Array;
  /** How far the liquid is above its liquidus, or the solid below where it finished freezing. */
  readonly beyond: Float64Array;
  readonly mush: Float64Array;
}

function emptyStart({ grid }: Context, layout: Mush, phases: readonly Compositions[]): Start {
  // The ring is liquid, so that nothing divides by its pool.
  const mush = new Float64Array(layout.field.length).fill(1, 0, grid.length);
  return {
    mixtures: phases.map(({ liquid }) => liquid.slice()),
    fraction: new Float64Array(grid.length),
    beyond: new Float64Array(grid.length),
    mush,
  };
}

/** A region holds liquid that nothing sees, so that what little the flow leaks through it changes nothing. */
export function diluteStart(
  context: Context,
  layout: Mush,
  phases: readonly Compositions[],
  regions: Uint8Array,
): Start {
  const start = emptyStart(context, layout, phases);
  const { mixtures, fraction, mush } = start;
  const fractionAt = givenFraction(context);
  forEachSlot(context.grid, (k, x, y) => {
    fraction[k] = regions[k] ? 1 : fractionAt(x, y);
    mush[k] = Math.max(fraction[k], layout.leastPool);
    mush[layout.starts.open + k] = regions[k] ? -1 : fraction[k];
    phases.forEach(({ liquid, solid }, n) => {
      mixtures[n][k] = solid[k] + fraction[k] * (liquid[k] - solid[k]);
      if (layout.rule !== 'lever') mush[layout.heldSlot(n, k)] = (1 - mush[k]) * solid[k];
    });
  });
  return start;
}

/** Follows the rule from the liquid down to a temperature, and returns the liquidus there. Grains take Scheil's path. */
function coolTo(path: FreezingPath, energy: AlloyEnergy, { mush, mixtures }: Start, k: number, lowest: number): number {
  const { rule, leastPool } = path.mush;
  for (;;) {
    path.load(mush, k, (n) => mixtures[n][k]);
    const least = rule === 'lever' ? leastPool : Math.max(STRIDE * mush[k], leastPool);
    const [pool, liquidus] = path.settle(energy, -Infinity, lowest, least);
    path.storeAtRest(mush, k, pool);
    if (pool > least || least === leastPool) return liquidus;
  }
}

/** A cell below the liquidus of the liquid's composition starts with the solid's. */
export function alloyStart(
  context: Context,
  path: FreezingPath,
  energy: AlloyEnergy,
  phases: readonly Compositions[],
  regions: Uint8Array,
): Start {
  const { grid, scene } = context;
  const { mush: layout } = path;
  const { diagram, starts, slots } = layout;
  const start = emptyStart(context, layout, phases);
  const { mixtures, fraction, mush } = start;
  const { initialTemperature, initialLiquidFraction } = scene.heat ?? {};
  const temperatureAt = evaluator(initialTemperature as Expression, ['x', 'y']);
  const givenAt = initialLiquidFraction && evaluator(initialLiquidFraction, ['x', 'y']);
  const liquidusIn = (k: number): number => diagram.liquidusOf((n) => diagram.tieOf(n, mixtures[n][k], 1, 0))[0];
  let last = { k: 0, lowest: Number.NaN, liquidus: 0 };
  forEachSlot(grid, (k, x, y) => {
    [fraction[k], mush[starts.open + k]] = [1, regions[k] ? -1 : 1];
    if (regions[k]) return;
    const [temperature, given] = [temperatureAt(x, y) - energy.meltingPoint, givenAt?.(x, y) ?? 1];
    const slack = SLACK * (Math.abs(energy.meltingPoint) + Math.abs(temperature));
    const undercooled = layout.rule === 'kinetic' && givenAt !== undefined && given === 1;
    if (!undercooled && temperature < liquidusIn(k) - slack)
      for (const [n, { solid }] of phases.entries()) mixtures[n][k] = solid[k];
    if (liquidusIn(k) < energy.eutectic * (1 + 2e-4)) {
      refuse(context, 'solutes', 'the mixture is outside the phase diagram: its liquidus is below the eutectic', x, y);
    }
    const lowest = undercooled ? Infinity : Math.max(temperature, energy.eutectic);
    if (lowest === last.lowest && mixtures.every((values) => values[k] === values[last.k])) {
      for (let part = 0; part < mush.length; part += slots) mush[part + k] = mush[part + last.k];
    } else last = { k, lowest, liquidus: coolTo(path, energy, start, k, lowest) };

    const end = Math.max(last.liquidus, energy.eutectic);
    const range = diagram.liquidusOf((n) => layout.tieIn(mush, n, k, mixtures[n][k]))[1];
    const ended = mush[k] === layout.leastPool || lowest === energy.eutectic || range === 0;
    const below = ended && temperature < end - slack;
    fraction[k] = below ? 0 : mush[k] * (ended && temperature <= end + slack ? given : 1);
    if (fraction[k] === 0 && range === 0 && lowest > energy.eutectic) mush[k] = layout.leastPool;
    mush[starts.open + k] = fraction[k];
    if (fraction[k] === 0 || fraction[k] === 1) start.beyond[k] = temperature - end;
    if (layout.rule !== 'kinetic') return;
    [mush[starts.share + k], mush[starts.grains + k]] = [1 - mush[k], Number(mush[k] < 1)];
    mixtures.forEach((values, n) => {
      mush[starts.surface + n * slots + k] = layout.tieIn(mush, n, k, values[k]).liquid;
    });
  });
  return start;
}
