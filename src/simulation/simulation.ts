/** A scene in motion: batches of steps with no readback inside, and a review of the fields after each. */
import type { Backend, Field, Processor } from '../compute/backend.ts';
import type { Keeper } from '../compute/keeper.ts';
import { collect, combine } from '../compute/readout.ts';
import { restoringKeeper, type SavedState, saveState } from '../compute/saved-state.ts';
import type { Grid } from '../numerics/grid.ts';
import { type Batch, Breakdown, type Scaling } from '../physics/model.ts';
import { variable } from '../scene/expression/tree.ts';
import type { Scene } from '../scene/scene.ts';
import { type Assembly, assemble } from './assemble.ts';
import { RunError } from './errors.ts';
import { type Factories, loadFactories } from './factories.ts';
import { type Fields, readArrays, readFields } from './fields.ts';
import { asShortage, withLargestGrid } from './fit.ts';
import { balancesOf, Measures, type Row } from './measures/measures.ts';
import { type Probe, type Totals, wholeProbe } from './measures/sampling.ts';
import { nextOutput, SAME_TIME } from './schedule.ts';
import { SteadyWatch } from './steady.ts';
import { StepControl } from './step-control.ts';

export interface Progress {
  readonly time: number;
  readonly end: number;
  readonly steps: number;
}

export interface Listeners {
  readonly onWarning?: (text: string) => void;
  /** After each batch. */
  readonly onProgress?: (progress: Progress) => void;
  /** At each output time. */
  readonly onRow?: (row: Row) => void;
  /** At each output time too. Having one costs a readback of every field. */
  readonly onFrame?: (time: number, fields: Fields) => void;
}

/** Where `advance` stops, if the run has not ended before. */
export interface Stop {
  readonly until?: number;
  readonly maxSteps?: number;
  /** Of batches ended, the one under way included. */
  readonly maxBatches?: number;
}

function asRunError(error: unknown, time: number): unknown {
  return error instanceof Breakdown ? new RunError(time, error.message) : error;
}

export class Simulation {
  readonly grid: Grid;
  readonly quantities: readonly string[];
  time = 0;
  steps = 0;
  /** The latest, in seconds. */
  timeStep: number;
  steady = false;
  /** Whether any of its steps were taken in float32, here or before a checkpoint. */
  singlePrecision: boolean;
  /** Whether it has been changed under way, so that its scene no longer gives it. */
  altered = false;
  readonly assembly: Assembly;
  private readonly control: StepControl;
  private readonly measures: Measures;
  private readonly steadyWatch?: SteadyWatch;
  private readonly ranges = new Map<string, Probe<Totals>>();
  /** Kept across calls, so that results do not depend on how a caller slices the run. */
  private pending?: Batch & { readonly start: number; done: number };
  private failure?: RunError;

  private constructor(
    readonly scene: Scene,
    readonly backend: Backend,
    private readonly listeners: Listeners,
    factories: Factories,
  ) {
    this.assembly = assemble(scene, backend, factories, listeners.onWarning);
    this.singlePrecision = backend.epsilon > Number.EPSILON;
    this.grid = this.assembly.context.grid;
    this.quantities = [...this.assembly.quantities.keys()];
    this.control = new StepControl(this.assembly);
    this.measures = new Measures(this.assembly);
    this.timeStep = this.control.freeStep(0);
    this.steadyWatch = scene.time.steady === undefined ? undefined : new SteadyWatch(scene.time.steady);
    // Fields are read out through this one.
    this.assembly.context.scratch.take(1, this.grid.length);
  }

  static create(scene: Scene, processor: Processor, listeners: Listeners = {}): Promise<Simulation> {
    return Simulation.start(scene, processor, listeners, (simulation) => simulation.begin());
  }

  /** Goes on from a saved state; `retimed` if the time settings have changed since. Listeners hear of new rows only. */
  static restore(
    { scene, state, retimed }: { scene: Scene; state: SavedState; retimed?: boolean },
    processor: Processor,
    listeners: Listeners = {},
  ): Promise<Simulation> {
    return Simulation.start(scene, processor, listeners, async (simulation) => {
      simulation.keep(restoringKeeper(simulation.backend, simulation.grid, state, retimed));
      await simulation.backend.read([]);
    });
  }

  private static async start(
    scene: Scene,
    processor: Processor,
    listeners: Listeners,
    begin: (simulation: Simulation) => Promise<void>,
  ): Promise<Simulation> {
    const factories = await loadFactories(scene);
    const backend = processor.createBackend();
    try {
      const simulation = Simulation.setUp(scene, backend, listeners, factories);
      await begin(simulation);
      return simulation;
    } catch (error) {
      const granted = backend.counters.bytes / (backend.info.backend === 'gpu' ? 4 : 8);
      backend.dispose();
      throw withLargestGrid(asShortage(error, granted), scene, (trial, dry) =>
        Simulation.setUp(trial, dry, {}, factories),
      );
    }
  }

  /** Allocates and checks, and runs nothing. */
  static setUp(scene: Scene, backend: Backend, listeners: Listeners, factories: Factories): Simulation {
    try {
      return new Simulation(scene, backend, listeners, factories);
    } catch (error) {
      throw asRunError(error, 0);
    }
  }

  get finished(): boolean {
    return this.steady || this.time >= this.scene.time.end;
  }

  get series(): readonly Row[] {
    return this.measures.series;
  }

  get explicitLimit(): number {
    return Math.min(...this.assembly.models.map((model) => model.explicitLimit));
  }

  /** The balances that the method does not conserve. */
  get drifts(): readonly string[] {
    return this.assembly.models.flatMap((model) => model.drifts ?? []);
  }

  /** 0 between batches, where measures and balances can be read without changing the steps that follow. */
  get stepsToReview(): number {
    return this.pending ? this.pending.steps - this.pending.done : 0;
  }

  /** True at the end too. */
  hasReached(time: number): boolean {
    return this.finished || this.time >= time * (1 - SAME_TIME);
  }

  /** Ends the batch, so that the fields may be changed. The next one is a single step, and its review sees the change. */
  async interrupt(): Promise<void> {
    await this.advance({ until: this.time });
    this.control.restart();
    this.altered = true;
    this.steady = false;
  }

  /** Takes over the clock, the window and the series of a run whose fields this one has been given. */
  continueFrom(earlier: Simulation): void {
    [this.time, this.steps, this.timeStep] = [earlier.time, earlier.steps, earlier.timeStep];
    [this.grid.shift[0], this.grid.shift[1]] = earlier.grid.shift;
    this.altered = true;
    this.measures.inherit(earlier.measures);
    // The models have yet to learn how fast the fields move.
    this.control.restart(earlier.timeStep / 4);
  }

  /** First steps to the end of the batch under way, so that the steps that follow are those of an unbroken run. */
  async save(): Promise<SavedState> {
    await this.advance({ maxSteps: this.stepsToReview });
    return saveState(this.backend, this.grid, (keeper) => this.keep(keeper));
  }

  async advance({ until = Infinity, maxSteps = Infinity, maxBatches = Infinity }: Stop = {}): Promise<void> {
    if (this.failure) throw this.failure;
    try {
      if (this.pending && this.pending.end > until) await this.review();
      const lastStep = this.steps + maxSteps;
      for (let batches = 0; batches < maxBatches && this.steps < lastStep; batches++) {
        if (this.hasReached(until)) break;
        if (this.stepOn(until, lastStep)) await this.review();
      }
      if (this.pending) await this.backend.read([]);
    } catch (error) {
      const failure = asRunError(error, this.time);
      if (failure instanceof RunError) this.failure = failure;
      throw failure;
    }
  }

  advanceTo(time: number): Promise<void> {
    return this.advance({ until: time });
  }

  async measure(): Promise<Record<string, number>> {
    const row = this.series[this.series.length - 1];
    return row.time === this.time ? { ...row.measures } : this.measures.take(this.time);
  }

  async balances(): Promise<Record<string, number>> {
    await this.advance({ until: this.time });
    return balancesOf(this.assembly);
  }

  readFields(): Promise<Fields> {
    return readFields(this.assembly, this.time);
  }

  /** Queues the work that puts a quantity into `target`, for drawing. */
  observe(name: string, target: Field): Scaling {
    const quantity = this.assembly.quantities.get(name);
    if (!quantity) throw new RangeError(`This scene has no ${name}`);
    quantity.observe(target, this.time);
    return quantity;
  }

  async range(name: string): Promise<[number, number]> {
    const probe = this.ranges.get(name) ?? wholeProbe(this.assembly, variable(name));
    this.ranges.set(name, probe);
    const { min, max } = await collect(this.backend, probe(this.time));
    return [min, max];
  }

  dispose(): void {
    this.backend.dispose();
  }

  private keep(keeper: Keeper): void {
    const { grid, scene } = this;
    const run = keeper.within('run');
    this.time = run.number('time', this.time);
    this.steps = run.number('steps', this.steps);
    this.timeStep = run.number('timeStep', this.timeStep);
    // A state that met one tolerance is not steady by a tighter one, or with none.
    this.steady =
      run.number('steadyWithin', this.steady ? (scene.time.steady ?? 0) : Infinity) <= (scene.time.steady ?? -1);
    this.singlePrecision = run.number('singlePrecision', Number(this.singlePrecision)) === 1 || this.singlePrecision;
    this.altered = run.number('altered', Number(this.altered)) === 1;
    [grid.shift[0], grid.shift[1]] = run.numbers('shift', grid.shift);
    this.control.keep(run);
    this.steadyWatch?.keep(run.within('steady'), grid.nx * grid.ny);
    this.measures.keep(keeper.within('measures'));
    for (const model of this.assembly.models) model.keep(keeper);
  }

  /** Queues steps of the pending batch, or of a new one. True if that completes it. */
  private stepOn(until: number, lastStep: number): boolean {
    if (!this.pending) {
      const output = nextOutput(this.scene, this.time);
      const stop = until < output * (1 - SAME_TIME) ? until : output;
      this.pending = {
        ...this.control.next(this.time, stop, this.measures.approach(this.time)),
        start: this.time,
        done: 0,
      };
    }
    const batch = this.pending;
    this.timeStep = batch.step;
    while (batch.done < batch.steps && this.steps < lastStep) {
      for (const model of this.assembly.models) model.step(this.time, batch.step);
      for (const model of this.assembly.models) model.follow?.(this.time, batch.step);
      batch.done++;
      this.steps++;
      this.time = batch.done === batch.steps ? batch.end : batch.start + batch.done * batch.step;
    }
    return batch.done === batch.steps;
  }

  private async review(): Promise<void> {
    if (!this.pending) return;
    const { step, done, start } = this.pending;
    this.pending = undefined;
    await this.solveSteady();
    const reviews = this.assembly.models.map((model) => model.review({ step, steps: done, end: this.time }));
    await collect(
      this.backend,
      combine<unknown[], void>(reviews, () => {}),
    );
    this.steady = await this.isSteady();
    if (this.steady || this.time >= nextOutput(this.scene, start)) await this.record();
    else if (this.measures.awaitsEvent) await this.measures.take(this.time);
    this.listeners.onProgress?.({ time: this.time, end: this.scene.time.end, steps: this.steps });
  }

  /** With the scheme steady the first row is a solution too, and not the first guess. */
  private async begin(): Promise<void> {
    await this.solveSteady().catch((error: unknown) => {
      throw asRunError(error, 0);
    });
    await this.record();
  }

  private async solveSteady(): Promise<void> {
    if (this.scene.time.scheme !== 'steady') return;
    // Scalars come first in the list, and need the solved temperature.
    for (const model of this.assembly.models.toReversed()) await model.solveSteady?.(this.time);
  }

  private async record(): Promise<void> {
    const row = await this.measures.record(this.time);
    this.listeners.onRow?.(row);
    this.listeners.onFrame?.(this.time, await this.readFields());
  }

  private async isSteady(): Promise<boolean> {
    const { end, steady = 0 } = this.scene.time;
    if (!this.steadyWatch?.isDue(this.time) || this.time >= end) return false;
    const fields = Object.values(await readArrays(this.assembly, this.time, 'settles'));
    return this.steadyWatch.look(this.time, fields) && this.control.forcing.staysWithin(steady, this.time, end);
  }
}
