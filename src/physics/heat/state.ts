/** The fields of the heat equation, and what is known of them on the host. */
import type { Field } from '../../compute/backend.ts';
import type { Keeper } from '../../compute/keeper.ts';
import type { Grid } from '../../numerics/grid.ts';
import type { HeatSettings } from '../../scene/scene.ts';
import { heldTemperatures } from '../forcing.ts';
import type { Context, Melt } from '../model.ts';
import { EnthalpyCurve, storedEnthalpy } from './curve.ts';
import { initialEnthalpy, initialTemperature } from './initial.ts';
import { ThermalWalls } from './walls.ts';

export class HeatState {
  readonly grid: Grid;
  readonly curve: EnthalpyCurve;
  readonly walls: ThermalWalls;
  /** Kelvin, of a scaled temperature of 0. */
  readonly temperatureOffset: number;
  readonly meanTemperature: number;
  readonly initialEnthalpy: Float64Array;
  /** With its remainder, H to twice the digits. */
  readonly enthalpy: Field;
  remainder: Field;
  readonly potential: Field;
  /** Free between steps. */
  spare: Field;
  /** Of the potential in the cells and on walls with a temperature. */
  range: [number, number] = [Infinity, -Infinity];

  constructor(
    context: Context,
    readonly settings: HeatSettings,
  ) {
    const { backend, grid } = context;
    this.enthalpy = backend.field('enthalpy', grid.length);
    this.remainder = backend.field('remainder of enthalpy', grid.length);
    this.potential = backend.field('potential', grid.length);
    this.spare = backend.field('spare', grid.length);
    const precise = backend.epsilon > Number.EPSILON ? Math.fround : (value: number): number => value;
    const [kelvin, mean] = initialTemperature(context, settings);
    this.grid = grid;
    this.meanTemperature = mean;
    this.temperatureOffset = settings.phaseChange?.solidus ?? mean;
    this.curve = new EnthalpyCurve(settings, precise);
    this.walls = new ThermalWalls(grid, this.curve, settings, this.temperatureOffset);

    const start = initialEnthalpy(context, settings, this.curve, kelvin, this.temperatureOffset);
    const stored = { enthalpy: start.map(precise), remainder: new Float64Array(grid.length) };
    start.forEach((value, k) => {
      stored.remainder[k] = precise(value - stored.enthalpy[k]);
      start[k] = storedEnthalpy(stored, k);
    });
    const potential = start.map((value) => this.curve.potentialOf(value));
    backend.write(this.enthalpy, stored.enthalpy);
    backend.write(this.remainder, stored.remainder);
    backend.write(this.potential, potential);
    this.initialEnthalpy = start;
    const cells = grid.interior(potential);
    this.setRange(
      cells.reduce((a, b) => Math.min(a, b)),
      cells.reduce((a, b) => Math.max(a, b)),
      0,
    );
  }

  setRange(low: number, high: number, time: number): void {
    const held = heldTemperatures(this.grid, this.settings, time).map((kelvin) =>
      this.curve.potentialAt(kelvin - this.temperatureOffset),
    );
    this.range = [Math.min(low, ...held), Math.max(high, ...held)];
  }

  keep(keeper: Keeper): void {
    const { enthalpy, remainder, potential, initialEnthalpy } = this;
    keeper.fields({ enthalpy, remainder, potential });
    keeper.arrays({ initialEnthalpy });
    this.range = keeper.numbers('range', this.range) as [number, number];
  }

  asMelt(): Melt {
    const { curve } = this;
    const liquidTemperature = (u: number): number => curve.temperatureOf(curve.melts ? Math.max(u, 0) : u);
    const liquidFraction = {
      shader: {
        uses: [curve.shader],
        wgsl: 'fn meltFraction(k: i32) -> f32 { return fractionOf(stateOf(vec2f(phase[k], 0.0), 0.0)); }',
      },
      field: () => this.enthalpy,
      read: (values: Float64Array, k: number) => curve.fractionOf(values[k]),
    };
    return {
      temperatureOffset: this.temperatureOffset,
      meanTemperature: this.meanTemperature,
      temperature: {
        shader: {
          uses: [curve.shader],
          wgsl: 'fn meltTemperature(k: i32) -> f32 { return temperatureOf(select(thermal[k], max(thermal[k], 0.0), MELTS)); }',
        },
        field: () => this.potential,
        read: (values, k) => liquidTemperature(values[k]),
      },
      liquidFraction: curve.melts ? liquidFraction : undefined,
      temperatureRange: () => [liquidTemperature(this.range[0]), liquidTemperature(this.range[1])],
    };
  }
}
