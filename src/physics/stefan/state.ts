/** The fields of the sharp Stefan problem, and what is known of them on the host. */
import type { Field } from '../../compute/backend.ts';
import type { Keeper } from '../../compute/keeper.ts';
import type { Grid } from '../../numerics/grid.ts';
import { LevelSet } from '../../numerics/level-set/level-set.ts';
import { evaluator } from '../../scene/expression/tree.ts';
import { type HeatSettings, type PhaseChange, SIDES, type ThermalFront } from '../../scene/scene.ts';
import { samplePoints } from '../forcing.ts';
import { fractionBesideFront } from '../front-drag.ts';
import { initialTemperature } from '../heat/initial.ts';
import type { Context, Melt } from '../model.ts';
import { commonAngle, initialOrientations, initialSolid } from './initial.ts';
import { Phases } from './phases.ts';
import { Sides } from './sides.ts';

export class StefanState {
  readonly grid: Grid;
  readonly phases: Phases;
  readonly sides: Sides;
  readonly levelSet: LevelSet;
  /** Whether crystals differ in orientation. If not, the level set's one label is their angle. */
  readonly labelled: boolean;
  /** Of the front nearest to each cell, in cells a unit of time. */
  readonly speed: Field;
  /** Above the melting point. */
  temperature: Field;
  /** Free between steps. */
  spare: Field;
  /** Of the temperature in the cells and on walls that are held. */
  range: [number, number] = [0, 0];
  private readonly meanTemperature: number;

  constructor(
    context: Context,
    readonly heat: HeatSettings,
    phaseChange: PhaseChange,
    readonly front: ThermalFront,
  ) {
    const { backend, grid } = context;
    this.grid = grid;
    this.phases = new Phases(grid, heat, phaseChange);
    this.temperature = backend.field('temperature', grid.length);
    this.spare = backend.field('next temperature', grid.length);
    this.speed = backend.field('front speed', grid.length);

    const { meltingPoint, conducts } = this.phases;
    const [kelvin, mean] = initialTemperature(context, heat);
    const initial = initialSolid(context, heat, front, kelvin, meltingPoint);
    const labels = initialOrientations(grid, front);
    this.meanTemperature = mean;
    this.labelled = labels !== undefined;
    this.levelSet = new LevelSet(context, { initial, contactAngle: front.contactAngle, labels });
    if (!labels) backend.write(this.levelSet.labels, [commonAngle(front)]);
    const start = kelvin.map((value) => value - meltingPoint);
    backend.write(this.temperature, start);

    const [temperatures, levels] = [grid.interior(start), grid.interior(initial)];
    const seeded = front.initialSolid !== undefined && levels.some((level) => level < 0);
    // The same temperature written in two units differs in its last digits.
    const slack = 8 * Number.EPSILON * Math.abs(meltingPoint);
    const undercooled = temperatures.some((value, k) => value < -slack && levels[k] >= 0);
    // A crystal that is given its melt undercooled, or is to groove it, is not to be joined by others from the walls.
    const alone = seeded && (undercooled || front.capillaryLength > 0 || front.kinetics !== undefined);
    this.sides = new Sides(backend, this.phases, heat, !alone && SIDES.some((side) => conducts[side]));
    if (undercooled && !seeded && !this.sides.nucleates) {
      context.warn('no solid', 'initial.solid covers no cell centre, so the undercooled melt will never freeze');
    }
    this.setRange(
      temperatures.reduce((a, b) => Math.min(a, b)),
      temperatures.reduce((a, b) => Math.max(a, b)),
      0,
    );
  }

  setRange(low: number, high: number, time: number): void {
    const held = SIDES.flatMap((side) => {
      const { temperature } = this.heat.walls[side];
      if (!temperature) return [];
      const kelvin = evaluator(temperature, ['x', 'y', 't']);
      return samplePoints(this.grid, side).map(([x, y]) => kelvin(x, y, time) - this.phases.meltingPoint);
    }).filter(Number.isFinite);
    this.range = [Math.min(low, ...held), Math.max(high, ...held)];
  }

  keep(keeper: Keeper): void {
    this.levelSet.keep(keeper.within('level set'));
    keeper.fields({ temperature: this.temperature, speed: this.speed, film: this.sides.film });
    const [low, high] = keeper.numbers('range', this.range);
    this.range = [low, high];
  }

  asMelt(): Melt {
    return {
      temperatureOffset: this.phases.meltingPoint,
      meanTemperature: this.meanTemperature,
      temperature: {
        shader: { wgsl: 'fn meltTemperature(k: i32) -> f32 { return thermal[k]; }' },
        field: () => this.temperature,
        read: (values, k) => values[k],
      },
      liquidFraction: fractionBesideFront(() => this.levelSet.phi),
      temperatureRange: () => this.range,
    };
  }
}
