/** The fields of the general heat equation, and what is known of them on the host. */
import phasesWgsl from '../../../../shaders/physics/heat/medium/phases.wgsl?raw';
import weighWgsl from '../../../../shaders/physics/heat/medium/weigh.wgsl?raw';
import type { Field } from '../../../compute/backend.ts';
import type { Keeper } from '../../../compute/keeper.ts';
import type { Kernel } from '../../../compute/kernel.ts';
import { compileWithParts, type PartKernel } from '../../../numerics/diffusion/problem.ts';
import { rangeOf } from '../../../scene/expression/table.ts';
import { evaluator, variable } from '../../../scene/expression/tree.ts';
import type { HeatSettings, Pair } from '../../../scene/scene.ts';
import { heldTemperatures } from '../../forcing.ts';
import type { Context, Melt } from '../../model.ts';
import { storedEnthalpy } from '../curve.ts';
import { forEachCell, initialEnthalpy } from '../initial.ts';
import { LEAST_CAPACITY } from './capacity.ts';
import type { Closure, Composition } from './closure.ts';
import { phaseLaws } from './laws.ts';
import { Medium } from './medium.ts';
import { PHASES, soluteArgument } from './substances.ts';

function phasesKernel({ context: { grid }, thermal }: Medium): PartKernel<never> {
  return {
    name: 'find the phases',
    threads: grid.cells,
    fields: { enthalpy: 'read', remainder: 'read', temperature: 'write', fraction: 'write' },
    parts: [thermal],
    wgsl: phasesWgsl,
    reference(arrays, _, functions) {
      const thermalOf = thermal.reference(arrays, functions);
      return (i, j) => {
        const k = grid.at(i, j);
        [arrays.temperature[k], , arrays.fraction[k]] = thermalOf(k, storedEnthalpy(arrays, k));
      };
    },
  };
}

function weighKernel(medium: Medium, composition: Composition): PartKernel<never> {
  const { context, cells, planes } = medium;
  const laws = phaseLaws(medium, composition, 'Factors', ({ capacity }) => capacity.solutal);
  return {
    name: 'weigh the heat capacity',
    threads: context.grid.cells,
    fields: { medium: 'write' },
    parts: [cells, laws],
    wgsl: weighWgsl,
    constants: { LEAST_CAPACITY },
    reference(arrays, _, functions) {
      const [{ materialAt }, factorsAt] = [cells.reference(arrays, functions), laws.reference(arrays, functions)];
      return (i, j) => {
        const k = context.grid.at(i, j);
        const factors = factorsAt(materialAt(k), [0, 0], k).map((factor) => (factor > LEAST_CAPACITY ? factor : 1));
        [arrays.medium[planes.SOLID + k], arrays.medium[planes.LIQUID + k]] = factors;
      };
    },
  };
}

/** The temperatures, in kelvin, that would give one material its initial enthalpy if its heat capacity were plain. */
function evenTemperatures(medium: Medium, m: number): Float64Array {
  const { context, substances, closure, temperatureOffset: offset, initialTemperature: kelvin } = medium;
  const substance = substances.all[m];
  if (!substance.tables) return kelvin;
  const solutes = context.scene.alloy?.solutes ?? [];
  const names = solutes.map(({ name }) => soluteArgument(name));
  const starts = solutes.map(({ initial }) => evaluator(initial, ['x', 'y']));
  const heats = PHASES.map((phase) => evaluator(substance.heatAt(phase, variable('T')), ['T']));
  const factors = PHASES.map((phase) => evaluator(substance.capacity.solutal[phase], names));
  const [solidus, liquidus] = PHASES.map((phase) => substance.anchorOf(phase));
  const even = kelvin.slice();
  forEachCell(context.grid, medium.portions[m], (k, x, y) => {
    const temperature = kelvin[k] - offset;
    const pure = Math.min(temperature - solidus, 0) + Math.max(temperature - liquidus, 0);
    const beyond = (m === 0 ? closure?.initialBeyond?.(k, temperature) : undefined) ?? pure;
    const [heatAt, factorAt] = [heats[Number(beyond > 0)], factors[Number(beyond > 0)]];
    const factor = factorAt(...starts.map((start) => start(x, y)));
    even[k] += factor * (heatAt(temperature) - heatAt(temperature - beyond)) - beyond;
  });
  return even;
}

function startingEnthalpy(medium: Medium): Float64Array {
  const { context, settings, substances, closure, portions, temperatureOffset: offset } = medium;
  const values = new Float64Array(context.grid.length);
  substances.all.forEach(({ properties: { phaseChange }, curve, solidus }, m) => {
    const kelvin = evenTemperatures(medium, m);
    if (m === 0 && closure) {
      forEachCell(context.grid, portions[0], (k) => {
        values[k] = closure.initialEnthalpy(k, kelvin[k] - offset);
      });
      return;
    }
    const { initialLiquidFraction } = m === 0 ? settings : context.scene.regions[m - 1];
    const zero = phaseChange?.solidus ?? offset + solidus;
    initialEnthalpy(context, { phaseChange, initialLiquidFraction }, curve, kelvin, zero, portions[m], values);
  });
  return values;
}

export class MediumState {
  readonly medium: Medium;
  /** Kelvin, of a scaled temperature of 0. */
  readonly temperatureOffset: number;
  readonly initialEnthalpy: Float64Array;
  /** With its remainder, H to twice the digits. In a region it is over that material's own rho c. */
  readonly enthalpy: Field;
  readonly remainder: Field;
  readonly temperature: Field;
  readonly fraction: Field;
  /** Of the temperature in the cells and on walls that are held. */
  range: Pair = [0, 0];
  private readonly kernels: readonly Kernel<string>[];

  constructor(
    private readonly context: Context,
    readonly settings: HeatSettings,
    closure?: Closure,
    readonly composition: Composition = closure?.solutes ?? {},
  ) {
    const { backend, grid } = context;
    this.enthalpy = backend.field('enthalpy', grid.length);
    this.remainder = backend.field('remainder of enthalpy', grid.length);
    this.temperature = backend.field('temperature', grid.length);
    this.fraction = backend.field('liquid fraction', grid.length);
    const medium = new Medium(context, settings, closure);
    this.medium = medium;
    this.temperatureOffset = medium.temperatureOffset;
    const start = startingEnthalpy(medium);
    const high = start.map(medium.precise);
    const low = start.map((value, k) => medium.precise(value - high[k]));
    this.initialEnthalpy = high.map((value, k) => value + low[k]);
    backend.write(this.enthalpy, high);
    backend.write(this.remainder, low);
    const [coldest, hottest] = rangeOf(grid.interior(medium.initialTemperature));
    this.setRange([coldest - this.temperatureOffset, hottest - this.temperatureOffset], 0);
    const definitions = [...(medium.solutalCapacity ? [weighKernel(medium, composition)] : []), phasesKernel(medium)];
    this.kernels = definitions.map((definition) => compileWithParts(backend, definition));
  }

  /** Finds the temperature and the liquid fraction from the enthalpy and the composition. */
  refresh(): void {
    const { enthalpy, remainder, temperature, fraction } = this;
    for (const kernel of this.kernels) kernel.run({ enthalpy, remainder, temperature, fraction }, {});
  }

  setRange(cells: Pair, time: number): void {
    const held = heldTemperatures(this.context.grid, this.settings, time);
    this.range = rangeOf([...cells, ...held.map((kelvin) => kelvin - this.temperatureOffset)]);
  }

  keep(keeper: Keeper): void {
    const { enthalpy, remainder, temperature, fraction, initialEnthalpy } = this;
    keeper.fields({ enthalpy, remainder, temperature, fraction, medium: this.medium.field });
    keeper.arrays({ initialEnthalpy });
    this.range = keeper.numbers('range', this.range) as [number, number];
  }

  asMelt(): Melt {
    const { melts, closure, meanTemperature } = this.medium;
    const floor = melts.own && !closure ? 0 : -3e38;
    const liquidFraction = {
      shader: { wgsl: 'fn meltFraction(k: i32) -> f32 { return phase[k]; }' },
      field: () => this.fraction,
      read: (values: Float64Array, k: number) => values[k],
    };
    return {
      temperatureOffset: this.temperatureOffset,
      meanTemperature,
      temperature: {
        shader: {
          wgsl: 'fn meltTemperature(k: i32) -> f32 { return max(thermal[k], COLDEST_MELT); }',
          constants: { COLDEST_MELT: floor },
        },
        field: () => this.temperature,
        read: (values, k) => Math.max(values[k], floor),
      },
      liquidFraction: melts.own ? liquidFraction : undefined,
      temperatureRange: () => [Math.max(this.range[0], floor), Math.max(this.range[1], floor)],
    };
  }
}
