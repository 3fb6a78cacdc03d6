/** Size distributions of precipitates in a mean field, after Kampmann and Wagner. advance.ts gives a step. */
import type { Field } from '../../compute/backend.ts';
import type { Keeper } from '../../compute/keeper.ts';
import type { Kernel } from '../../compute/kernel.ts';
import { combine, contentsOf, type Readout } from '../../compute/readout.ts';
import { clamp } from '../../numerics/grid.ts';
import { dependsOn } from '../../scene/expression/tree.ts';
import { problemAt, SceneError } from '../../scene/problems.ts';
import type { DistributionsSettings } from '../../scene/settings/distributions.ts';
import {
  type Batch,
  Breakdown,
  type Context,
  type Forcing,
  type Model,
  type Quantity,
  type StepPlan,
} from '../model.ts';
import { advanceKernel } from './advance.ts';
import { type GrowthFields, growthKernel } from './growth.ts';
import { BadInput, initialState, propertiesOf } from './inputs.ts';
import { Population, STATE } from './population.ts';
import { distributionQuantities } from './quantities.ts';

/** Of the time passed, so that no batch can jump over the start of nucleation. */
const LONGEST_SHARE = 0.02;
/** Of the time in which the slowest solute crosses the smallest radius; and its bounds, as shares of the run. */
const FIRST_STEP = { share: 0.01, least: 1e-12, most: 1e-4 } as const;
const MOST_SHRINKAGE = 8;
const BATCH = 8;
/** A fixed step this many times the automatic one brings a warning. */
const NOTABLE_HASTE = 20;
/** Of a phase's volume, in the largest class. */
const NOTABLE_PILE = 0.01;
const NOTABLE_OVERSIZE = 3;

class DistributionsModel implements Model {
  readonly quantities: ReadonlyMap<string, Quantity>;
  readonly forcings: readonly Forcing[];
  readonly explicitLimit: number = Infinity;
  private readonly population: Population;
  private readonly fields: Readonly<Record<GrowthFields, Field>>;
  private readonly growth: Kernel<GrowthFields>;
  private readonly advance: Kernel<GrowthFields, 'dt' | 'time'>;
  /** Absent if no property depends on time. */
  private readonly propertiesAt?: (time: number) => Float64Array;
  private readonly totals: Float64Array;
  private readonly firstStep: number;
  private accurateStep = Infinity;

  constructor(
    private readonly context: Context,
    settings: DistributionsSettings,
  ) {
    const { backend, grid, scene } = context;
    const population = new Population(grid, settings);
    this.population = population;
    const propertiesAt = propertiesOf(population);
    const properties = propertiesAt(0);
    const { number, state, totals } = initialState(population, properties);
    const fieldOf = (label: string, values: Float64Array): Field => {
      const field = backend.field(label, values.length);
      backend.write(field, values);
      return field;
    };
    this.totals = totals;
    this.fields = {
      classes: fieldOf('size classes', population.table),
      properties: fieldOf('properties of the rows', properties),
      state: fieldOf('matrix of the rows', state),
      number: fieldOf('particles', number),
      growth: backend.field('growth of the classes', number.length),
      slopes: backend.field('slopes of the classes', number.length),
    };
    this.growth = backend.compile(growthKernel(population));
    this.advance = backend.compile(advanceKernel(population));
    this.quantities = distributionQuantities(backend, population, this.fields, (time) => this.refresh(time));

    const inputs = [
      settings.temperature,
      ...settings.solutes.map((solute) => solute.diffusivity),
      ...settings.phases.flatMap(({ solubilityProduct, surfaceEnergy, nucleation }) => [
        solubilityProduct,
        surfaceEnergy,
        nucleation?.sites,
        nucleation?.strainEnergy,
      ]),
    ];
    this.forcings = inputs.flatMap((input) => (input ? [{ expression: input.expression, side: 'left' as const }] : []));
    this.propertiesAt = this.forcings.some(({ expression }) => dependsOn(expression, 't')) ? propertiesAt : undefined;
    const fastestOf = (e: number): number =>
      properties.subarray(e * grid.ny, (e + 1) * grid.ny).reduce((a, b) => Math.max(a, b));
    const crossing =
      (settings.faces[0] / population.unit) ** 2 / Math.min(...settings.solutes.map((_, e) => fastestOf(e)));
    const { end } = scene.time;
    this.firstStep = clamp(FIRST_STEP.share * crossing, FIRST_STEP.least * end, FIRST_STEP.most * end);
  }

  plan(time: number): StepPlan {
    const step = Math.min(Math.max(this.firstStep, LONGEST_SHARE * time), this.accurateStep);
    return { step, limit: Infinity, reason: '', batch: BATCH };
  }

  step(time: number, dt: number): void {
    this.refresh(time + dt / 2);
    this.growth.run(this.fields, {});
    this.advance.run(this.fields, { dt, time: time + dt / 2 });
  }

  review({ step }: Batch): Readout<void> {
    const { population, context } = this;
    return combine([contentsOf(this.fields.state)], (state) => {
      const fixed = context.scene.time.step !== undefined;
      if (!state.every(Number.isFinite) || this.totals.some((_, k) => state[k] <= 0)) {
        const advice = fixed
          ? 'shorten time.step, or leave it out'
          : 'look at the nucleation rates and the size classes';
        throw new Breakdown(`the precipitates took more solute in one step than the matrix held; ${advice}`);
      }
      let haste = 0;
      for (let phase = 0; phase < population.phases; phase++) {
        for (let row = 0; row < population.rows; row++) {
          haste = Math.max(haste, state[population.stateSlot(phase, STATE.HASTE, row)]);
          this.checkClasses(state, phase, row);
        }
      }
      this.accurateStep = step / Math.min(haste, MOST_SHRINKAGE);
      if (fixed && haste > NOTABLE_HASTE) {
        context.warn('distribution step', 'time.step is too long to follow the size distributions; leave it out');
      }
    });
  }

  /** Of the worst row: what the matrix and the classes hold, against the alloy's content. */
  async balances(): Promise<Record<string, number>> {
    const { population, totals } = this;
    const { phases, solutes } = population.settings;
    const [state, number] = await this.context.backend.read([this.fields.state, this.fields.number]);
    const errors = solutes.map(() => 0);
    for (let row = 0; row < population.rows; row++) {
      const fractions = phases.map((_, p) => population.fractionOf(number, p, row));
      for (const e of solutes.keys()) {
        const k = e * population.rows + row;
        const held = phases.reduce((sum, { contents }, p) => sum + contents[e] * fractions[p], state[k]);
        errors[e] = Math.max(errors[e], Math.abs(held / totals[k] - 1));
      }
    }
    return Object.fromEntries(solutes.map(({ name }, e) => [name, errors[e]]));
  }

  keep(keeper: Keeper): void {
    const own = keeper.within('distributions');
    own.fields({ number: this.fields.number, state: this.fields.state });
    own.arrays({ totals: this.totals });
    this.accurateStep = own.number('accurateStep', this.accurateStep);
  }

  private refresh(time: number): void {
    if (this.propertiesAt) this.context.backend.write(this.fields.properties, this.propertiesAt(time));
  }

  private checkClasses(state: Float64Array, phase: number, row: number): void {
    const { population, context } = this;
    const { name } = population.settings.phases[phase];
    const stored = (which: number): number => state[population.stateSlot(phase, which, row)];
    if (stored(STATE.PILED) > NOTABLE_PILE * stored(STATE.PEAK)) {
      const text = `particles of ${name} have reached the largest size class and cannot grow on; widen the domain along x`;
      context.warn(`largest class of ${name}`, text);
    }
    if (stored(STATE.OVERSIZE) > NOTABLE_OVERSIZE) {
      const text = `nuclei of ${name} join a size class of over ${NOTABLE_OVERSIZE} times their radius; use smaller classes`;
      context.warn(`smallest class of ${name}`, text);
    }
  }
}

export function distributionModels(context: Context): Model[] {
  const { distributions, sourceMap } = context.scene;
  try {
    return distributions ? [new DistributionsModel(context, distributions)] : [];
  } catch (error) {
    throw error instanceof BadInput ? new SceneError([problemAt(sourceMap, error.key, error.fault)]) : error;
  }
}
