/** A scene in motion: batches of steps with no readback inside, and a review of the fields after each. */
import type { Backend, Field, Processor } from '../compute/backend.ts';
import { collect, combine } from '../compute/readout.ts';
import type { Grid } from '../numerics/grid.ts';
import { type Batch, Breakdown, type Scaling } from '../physics/model.ts';
import { variable } from '../scene/expression/tree.ts';
import type { Pair, Scene } from '../scene/scene.ts';
import { type Assembly, assemble } from './assemble.ts';
import { RunError } from './errors.ts';
import { FrontShape } from './measures/front.ts';
import { balancesOf, Measures, type Row } from './measures/measures.ts';
import { type Probe, readQuantity, type Totals, wholeProbe } from './measures/sampling.ts';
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

export interface Fields {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly arrays: Readonly<Record<string, Float64Array>>;
  /** A tracked front, and the rectangle that it lies in. */
  readonly front?: { readonly curves: readonly (readonly Pair[])[]; readonly origin: Pair; readonly size: Pair };
}

export class Simulation {
  readonly grid: Grid;
  readonly quantities: readonly string[];
  time = 0;
  steps = 0;
  /** The latest, in seconds. */
  timeStep: number;
  steady = false;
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
  ) {
    this.assembly = assemble(scene, backend, listeners.onWarning);
    this.grid = this.assembly.context.grid;
    this.quantities = [...this.assembly.quantities.keys()];
    this.control = new StepControl(this.assembly);
    this.measures = new Measures(this.assembly);
    this.timeStep = this.control.freeStep(0);
    this.steadyWatch = scene.time.steady === undefined ? undefined : new SteadyWatch(scene.time.steady);
    // Fields are read out through this one.
    this.assembly.context.scratch.take(1, this.grid.length);
  }

  static async create(scene: Scene, processor: Processor, listeners: Listeners = {}): Promise<Simulation> {
    const backend = processor.createBackend();
    try {
      const simulation = Simulation.setUp(scene, backend, listeners);
      await simulation.record();
      return simulation;
    } catch (error) {
      backend.dispose();
      throw error;
    }
  }

  /** Allocates and checks, and runs nothing. */
  static setUp(scene: Scene, backend: Backend, listeners: Listeners): Simulation {
    try {
      return new Simulation(scene, backend, listeners);
    } catch (error) {
      throw error instanceof Breakdown ? new RunError(0, error.message) : error;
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

  /** Ends the batch, so that the fields may be changed. The next one is a single step, and its review sees the change. */
  async interrupt(): Promise<void> {
    await this.advance({ until: this.time });
    this.control.restart();
    this.steady = false;
  }

  /** Takes over the clock, the window and the series of a run whose fields this one has been given. */
  continueFrom(earlier: Simulation): void {
    [this.time, this.steps, this.timeStep] = [earlier.time, earlier.steps, earlier.timeStep];
    [this.grid.shift[0], this.grid.shift[1]] = earlier.grid.shift;
    this.measures.inherit(earlier.measures);
    // The models have yet to learn how fast the fields move.
    this.control.restart(earlier.timeStep / 4);
  }

  async advance({ until = Infinity, maxSteps = Infinity }: { until?: number; maxSteps?: number } = {}): Promise<void> {
    if (this.failure) throw this.failure;
    try {
      if (this.pending && this.pending.end > until) await this.review();
      const lastStep = this.steps + maxSteps;
      while (!this.finished && this.time < until * (1 - SAME_TIME) && this.steps < lastStep) {
        if (this.stepOn(until, lastStep)) await this.review();
      }
      if (this.pending) await this.backend.read([]);
    } catch (error) {
      const failure = error instanceof Breakdown ? new RunError(this.time, error.message) : error;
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

  async readFields(): Promise<Fields> {
    const arrays: Record<string, Float64Array> = {};
    for (const [name, quantity] of this.assembly.quantities) {
      if (quantity.exported) arrays[name] = await this.read(name);
    }
    const { grid } = this;
    const [x, y] = ([0, 1] as const).map((axis) => grid.centres(axis).map((centre) => centre + grid.travel(axis)));
    if (!this.scene.front) return { x, y, arrays };
    const shape = await FrontShape.read(this.assembly, this.time);
    const curves = shape.curves.map((curve) => curve.map((crossing): Pair => [crossing.x, crossing.y]));
    const { origin, size } = grid.domain;
    return { x, y, arrays, front: { curves, origin: [origin[0] + grid.travel(0), origin[1] + grid.travel(1)], size } };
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

  private async record(): Promise<void> {
    const row = await this.measures.record(this.time);
    this.listeners.onRow?.(row);
    this.listeners.onFrame?.(this.time, await this.readFields());
  }

  private async isSteady(): Promise<boolean> {
    const { end, steady = 0 } = this.scene.time;
    if (!this.steadyWatch?.isDue(this.time) || this.time >= end) return false;
    const fields: Float64Array[] = [];
    for (const [name, quantity] of this.assembly.quantities) {
      if (quantity.settles) fields.push(await this.read(name));
    }
    return this.steadyWatch.look(this.time, fields) && this.control.forcing.staysWithin(steady, this.time, end);
  }

  private async read(name: string): Promise<Float64Array> {
    return this.grid.interior(await readQuantity(this.assembly, name, this.time));
  }
}
