/**
 * An alloy with a level set. On the front,
 *
 *     T = meltingPoint + sum(liquidusSlope c) - undercooling,
 *
 * where T is either solved for, as one more species, or frozen.
 */

import { mapValues } from '../../compute/kernel.ts';
import { transportWalls } from '../../numerics/diffusion/walls.ts';
import { sampleSolid } from '../../numerics/level-set/initial.ts';
import { call, type Expression, evaluator } from '../../scene/expression/tree.ts';
import { problemAt, SceneError } from '../../scene/problems.ts';
import { type HeatSettings, SIDES, type ThermalFront } from '../../scene/scene.ts';
import { type AlloySettings, richestOf } from '../../scene/settings/alloy.ts';
import { forEachSlot, initialCompositions } from '../alloy/initial.ts';
import { FlowModel } from '../flow/flow.ts';
import { thermalForcings } from '../forcing.ts';
import { fractionBesideFront } from '../front-drag.ts';
import { initialTemperature } from '../heat/initial.ts';
import type { Context, Melt, Model } from '../model.ts';
import { initialSolid } from '../stefan/initial.ts';
import { Phases } from '../stefan/phases.ts';
import { SoluteFrontModel } from './model.ts';
import { meanOf, soluteSpecies, wallForcings } from './solutes.ts';
import { FrontState } from './state.ts';
import type { Equilibrium, Species, System } from './system.ts';

const STEFAN_BOLTZMANN = 5.670374419e-8;

const LIQUIDUS = `
fn excessOf(contacts: array<vec2f, SPECIES>, speed: f32) -> vec3f {
  var sums = vec3f(0.0);
  for (var n = 0; n < SPECIES; n++) { sums += vec3f(EXCESS_SLOPES[n] * contacts[n], abs(EXCESS_SLOPES[n] * contacts[n].x)); }
  return sums;
}`;

function linearEquilibrium(slopes: readonly number[], resistance: number): Equilibrium {
  return {
    shader: { wgsl: LIQUIDUS, constants: { EXCESS_SLOPES: slopes } },
    resistance,
    excessOf(contacts) {
      let [excess, slope, size] = [0, 0, 0];
      contacts.forEach(([value, change], n) => {
        excess += slopes[n] * value;
        slope += slopes[n] * change;
        size += Math.abs(slopes[n] * value);
      });
      return [excess, slope, size];
    },
  };
}

function leadingNumber(sum: Expression): number {
  if (sum.kind === 'number') return sum.value;
  return sum.kind === 'call' && (sum.name === '+' || sum.name === '-') ? leadingNumber(sum.args[0]) : 0;
}

/** Takes a number from the leading term of a sum, where float64 can do it: 933 K + G y keeps its digits. */
function lessened(sum: Expression, amount: number): Expression {
  if (sum.kind !== 'call' || leadingNumber(sum) === 0) return call('-', sum, amount);
  return call(sum.name, lessened(sum.args[0], amount), ...sum.args.slice(1));
}

function heatSpecies(
  context: Context,
  heat: HeatSettings,
  phases: Phases,
  kelvin: Float64Array,
  timeUnit: number,
): Species {
  const { grid } = context;
  const { meltingPoint: offset, solidCapacity, solidConductivity, latent } = phases;
  const inMelt = timeUnit / context.timeUnit;
  const capacity = heat.density.liquid * heat.heatCapacity.liquid;
  const walls = mapValues(heat.walls, (wall) => ({
    value: wall.temperature,
    held: wall.held,
    flux: wall.heatFlux,
    transfer: wall.heatTransfer,
    ambient: wall.ambient,
    radiation: wall.emissivity && call('*', STEFAN_BOLTZMANN, wall.emissivity),
  }));
  return {
    name: 'energy',
    partition: solidCapacity,
    latent,
    diffusivity: [inMelt, (inMelt * solidConductivity) / solidCapacity],
    walls: transportWalls(grid, walls, { offset, scale: 1, perFlux: timeUnit / (grid.unit * capacity) }),
    initial: [kelvin.map((value) => value - offset), kelvin.map((value) => solidCapacity * (value - offset))],
    offset,
    inlet: (side) => walls[side].value && call('-', walls[side].value, offset),
  };
}

/** Negative in the solid. Without a shape, that is what lies below its liquidus. */
function initialLevels(context: Context, front: ThermalFront, kelvin: Float64Array, shift: Float64Array): Float64Array {
  const { grid, scene } = context;
  const { heat, sourceMap } = scene;
  if (front.initialSolid) return sampleSolid(grid, front.initialSolid, sourceMap);
  const asSolvent = kelvin.map((value, k) => value - shift[k]);
  if (heat?.phaseChange) return initialSolid(context, heat, front, asSolvent, heat.phaseChange.solidus);
  return asSolvent.map((value) => value - (front.frozen?.meltingPoint ?? 0));
}

function frozenAtStart({ grid }: Context, { frozen }: ThermalFront): Float64Array {
  const kelvin = new Float64Array(grid.length);
  const valueAt = frozen && evaluator(frozen.temperature, ['x', 'y', 't']);
  forEachSlot(grid, (k, x, y) => {
    kelvin[k] = valueAt?.(x, y, 0) ?? 0;
  });
  return kelvin;
}

function alloySystem(context: Context, front: ThermalFront, { solutes }: AlloySettings): System {
  const { grid, scene } = context;
  const { heat } = scene;
  const phases = heat?.phaseChange && new Phases(grid, heat, heat.phaseChange);
  const thermal = phases
    ? (grid.unit ** 2 / context.timeUnit) * Math.max(1, phases.solidConductivity / phases.solidCapacity)
    : 0;
  const timeUnit =
    grid.unit ** 2 / Math.max(thermal, ...solutes.flatMap(({ diffusivity }) => Object.values(diffusivity)));
  const kelvin = heat ? initialTemperature(context, heat)[0] : frozenAtStart(context, front);

  const dissolved = solutes.map((solute) => {
    if (solute.diffusivity.liquid === 0) {
      const message = 'a level set needs diffusion in the melt, to carry off what its front rejects';
      throw new SceneError([problemAt(scene.sourceMap, `solutes.${solute.name}.diffusivity`, message)]);
    }
    const { liquid, solid } = initialCompositions(context, solute, true);
    const richest = richestOf(solute, phases?.meltingPoint ?? front.frozen?.meltingPoint ?? 0);
    return soluteSpecies(grid, { ...solute, latent: 0, initial: [liquid, solid], richest }, timeUnit);
  });
  const shift = kelvin.map((_, k) =>
    solutes.reduce((sum, each, n) => sum + each.liquidusSlope * dissolved[n].initial[0][k], 0),
  );
  const levels = initialLevels(context, front, kelvin, shift);
  const species = [...(heat && phases ? [heatSpecies(context, heat, phases, kelvin, timeUnit)] : []), ...dissolved];
  const slopes = [...(phases ? [-1] : []), ...solutes.map(({ liquidusSlope }) => liquidusSlope)];
  const resistances = species.map(({ partition, latent, diffusivity, initial }, n) => {
    const rejected = latent || (1 - partition) * meanOf(grid, initial[0]);
    return Math.abs(slopes[n] * rejected) / (diffusivity[0] + partition * diffusivity[1]);
  });

  const hasSolid = grid.interior(levels).some((level) => level < 0);
  // The melt ahead of a crystal is undercooled by its own solute, and would else freeze on every wall.
  const nucleates = phases && !(hasSolid && front.initialSolid) && SIDES.some((side) => phases.conducts[side]);
  if (!hasSolid && !nucleates) context.warn('no solid', 'no cell centre starts solid, so the melt will never freeze');
  return {
    species,
    equilibrium: linearEquilibrium(
      slopes,
      resistances.reduce((a, b) => a + b),
    ),
    front,
    levels,
    timeUnit,
    undercoolingUnit: phases?.undercoolingUnit ?? 1,
    heatCapacity: heat && heat.density.liquid * heat.heatCapacity.liquid,
    frozen: front.frozen && lessened(front.frozen.temperature, front.frozen.meltingPoint),
    nucleation: nucleates ? slopes : undefined,
    forcings: [
      ...(heat ? thermalForcings(heat) : []),
      ...(front.frozen ? [{ expression: front.frozen.temperature }] : []),
      ...wallForcings(solutes),
    ],
  };
}

function meltOf(state: FrontState, { solutes }: AlloySettings): Partial<Melt> {
  const { layout, system, values, levelSet } = state;
  const { grid, species } = layout;
  const first = species.length - solutes.length;
  const terms = solutes.flatMap(({ expansion }, index) => {
    const n = first + index;
    return expansion ? [{ n, expansion, start: layout.valuesOf(n, 0), mean: meanOf(grid, species[n].initial[0]) }] : [];
  });
  const sum = terms.map(({ start }, n) => `EXPANSIONS[${n}] * (MEAN_MELT[${n}] - solutal[${start} + k])`).join(' + ');
  const solutal = {
    excess: {
      shader: {
        wgsl: `fn solutalExcess(k: i32) -> f32 { return ${sum}; }`,
        constants: { EXPANSIONS: terms.map(({ expansion }) => expansion), MEAN_MELT: terms.map(({ mean }) => mean) },
      },
      field: () => values,
      read: (held: Float64Array, k: number) =>
        terms.reduce((total, { expansion, start, mean }) => total + expansion * (mean - held[start + k]), 0),
    },
    contrast: () =>
      terms.reduce(
        (total, { n, expansion }) => total + Math.abs(expansion) * (state.ranges[n][1] - state.ranges[n][0]),
        0,
      ),
  };
  const thermal: Partial<Melt> = {
    temperatureOffset: species[0].offset,
    meanTemperature: species[0].offset + meanOf(grid, species[0].initial[0]),
    temperature: {
      shader: { wgsl: 'fn meltTemperature(k: i32) -> f32 { return thermal[k]; }' },
      field: () => values,
      read: (held, k) => held[k],
    },
    temperatureRange: () => state.ranges[0],
  };
  return {
    ...(system.heatCapacity !== undefined && thermal),
    liquidFraction: fractionBesideFront(() => levelSet.phi),
    solutal: terms.length > 0 ? solutal : undefined,
  };
}

/** The models of a level set with solutes, in the order in which they step. */
export function alloyFrontModels(context: Context, front: ThermalFront, alloy: AlloySettings): Model[] {
  const state = new FrontState(context, alloySystem(context, front, alloy));
  const { flow } = context.scene;
  const flowModel = flow && new FlowModel(context, flow, meltOf(state, alloy));
  return [new SoluteFrontModel(context, state, flowModel), flowModel].filter((model) => model !== undefined);
}
