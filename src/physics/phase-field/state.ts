/** The fields of a phase-field run. Each has a second copy that a step writes. */
import type { Field } from '../../compute/backend.ts';
import type { Keeper } from '../../compute/keeper.ts';
import type { Expression } from '../../scene/expression/tree.ts';
import type { HeatSettings, ThermalFront } from '../../scene/scene.ts';
import { fractionBesideFront } from '../front-drag.ts';
import { EnthalpyCurve } from '../heat/curve.ts';
import { initialTemperature } from '../heat/initial.ts';
import { ThermalWalls } from '../heat/walls.ts';
import type { Context, Melt } from '../model.ts';
import { initialAngles, initialLevel } from './initial.ts';
import { DiffuseInterface } from './interface.ts';

export type StateFields = Record<'heat' | 'nextHeat' | 'level' | 'nextLevel' | 'angles' | 'nextAngles', Field>;

export class PhaseState {
  readonly front: DiffuseInterface;
  readonly walls: ThermalWalls;
  /** `heat` is in kelvin above this, the mean at the start, so that the far field keeps its digits. */
  readonly temperatureOffset: number;
  /** The orientation of all the solid. If crystals differ it is absent, and `angles` has one a cell. */
  readonly angle?: number;
  /** Heat per area through each wall face since the last review. */
  readonly ledger: Field;
  readonly initialEnthalpy: Float64Array;
  fields: StateFields;
  /** Of `heat`, walls included, at the last review. */
  range: readonly [number, number];

  constructor(
    context: Context,
    settings: ThermalFront,
    readonly thermal: HeatSettings,
    solid: Expression,
  ) {
    const { backend, grid, scene } = context;
    const [kelvin, mean] = initialTemperature(context, thermal);
    const sensible = new EnthalpyCurve({ ...thermal, phaseChange: undefined }, (value) => value);
    this.temperatureOffset = mean;
    this.front = new DiffuseInterface(context, settings, thermal, (thermal.phaseChange?.solidus ?? 0) - mean);
    this.walls = new ThermalWalls(grid, sensible, thermal, mean);
    this.ledger = backend.field('energy ledger', this.walls.ledgerLength);
    const angles = new Set(settings.seeds.map((seed) => seed.angle));
    if (settings.initialShape) angles.add(settings.anisotropy.angle);
    this.angle = angles.size === 1 ? [...angles][0] : undefined;

    const twice = (label: string, values: Float64Array): Field[] =>
      [label, `next ${label}`].map((name) => {
        const field = backend.field(name, values.length);
        backend.write(field, values);
        return field;
      });
    const excess = kelvin.map((_, k) => kelvin[this.nearestTo(k)] - mean);
    const start = initialLevel(this.front, solid, scene.sourceMap);
    const [heat, nextHeat] = twice('temperature', excess);
    const [level, nextLevel] = twice('phase level', start);
    const orientations = this.angle === undefined ? initialAngles(this.front, start) : new Float64Array(1);
    const [first, nextAngles] = twice('orientation', orientations);
    this.fields = { heat, nextHeat, level, nextLevel, angles: first, nextAngles };
    this.initialEnthalpy = this.enthalpyOf(excess, start);
    this.range = [excess.reduce((a, b) => Math.min(a, b)), excess.reduce((a, b) => Math.max(a, b))];
  }

  /** Makes the copies that a step wrote the current ones. */
  swap(): void {
    const { heat, nextHeat, level, nextLevel, angles, nextAngles } = this.fields;
    this.fields = {
      heat: nextHeat,
      nextHeat: heat,
      level: nextLevel,
      nextLevel: level,
      angles: nextAngles,
      nextAngles: angles,
    };
  }

  keep(keeper: Keeper): void {
    const { heat, level, angles } = this.fields;
    keeper.fields({ heat, level, angles, ledger: this.ledger });
    keeper.arrays({ initialEnthalpy: this.initialEnthalpy });
    const [low, high] = keeper.numbers('range', this.range);
    this.range = [low, high];
  }

  /** In kelvin, from that of liquid at the offset. */
  enthalpyOf(heat: Float64Array, level: Float64Array): Float64Array {
    return heat.map((value, k) => value + this.front.latent * (this.front.fractionOf(level[k]) - 1));
  }

  /** The flow sees a sharp front at psi = 0: drag on the whole profile would hold liquid still far outside it. */
  asMelt(): Melt {
    return {
      temperatureOffset: this.temperatureOffset,
      meanTemperature: this.temperatureOffset,
      temperature: {
        shader: { wgsl: 'fn meltTemperature(k: i32) -> f32 { return thermal[k]; }' },
        field: () => this.fields.heat,
        read: (values, k) => values[k],
      },
      liquidFraction: fractionBesideFront(() => this.fields.level),
      temperatureRange: () => this.range,
    };
  }

  private nearestTo(k: number): number {
    const { grid } = this.front;
    return grid.nearestCell((k % grid.stride) - 1, Math.floor(k / grid.stride) - 1);
  }
}
