/**
 * One simulation, as the page drives it. Arguments and results are plain data, so the same class serves on the page
 * with WebGPU and in a worker without it. Await each call before making the next.
 */

import type { BackendInfo, Processor } from '../../compute/backend.ts';
import type { Dab } from '../../physics/brush.ts';
import { LARGE_DRIFT } from '../../physics/model.ts';
import { problemAt, SceneError } from '../../scene/problems.ts';
import type { Pair, Scene } from '../../scene/scene.ts';
import { DiagnosedError, sightOf, whereNotFinite } from '../../simulation/diagnosis.ts';
import { RunError } from '../../simulation/errors.ts';
import type { Fields } from '../../simulation/fields.ts';
import { Instruments } from '../../simulation/instruments.ts';
import { carryOver, obstacleTo, type Planting, paint, plant } from '../../simulation/intervention.ts';
import { LastGood, type Start } from '../../simulation/last-good.ts';
import type { Row } from '../../simulation/measures/measures.ts';
import { givenTemperatures, type Numbers, numbersOf } from '../../simulation/numbers.ts';
import { BALANCE_LIMIT } from '../../simulation/run.ts';
import type { Simulation } from '../../simulation/simulation.ts';
import type { Validation, ValidationRun } from '../../simulation/validate.ts';
import { Layers, type Painter, type Scales } from '../../view/layers.ts';
import type { Look, Pixels, Viewport } from '../../view/look.ts';
import type { Curves } from '../../view/rings.ts';
import { readSource } from '../read-source.ts';

/** The host sets each field up in float64, and a tab has a few gigabytes. */
const MOST_CELLS = 4096 ** 2;
/** Before this share of a run a drift is relative to almost nothing. */
const YOUNG = 0.1;

export interface Source {
  readonly text: string;
  readonly file: string;
  /** The tables and pictures that the text names. */
  readonly files?: Readonly<Record<string, Uint8Array | string>>;
}

export interface Clock {
  readonly time: number;
  readonly steps: number;
  readonly timeStep: number;
  readonly finished: boolean;
  readonly steady: boolean;
  readonly stepsToReview: number;
  readonly shift: Pair;
  /** Those that are new since the last clock, as are the warnings. */
  readonly rows: readonly Row[];
  readonly warnings: readonly string[];
}

export interface Opened {
  readonly quantities: readonly string[];
  readonly clock: Clock;
  /** Whether the last run goes on in this one. */
  readonly continued: boolean;
  /** Why it does not, if that was asked for. */
  readonly obstacle?: string;
  /** Whether it has been painted or changed under way. */
  readonly altered: boolean;
}

export interface Readings {
  readonly balances: Readonly<Record<string, number>>;
  /** The balances that the method does not conserve. */
  readonly drifts: readonly string[];
  readonly numbers: Numbers;
  /** What is wrong with the grid or the balances just now. */
  readonly doubts: readonly string[];
}

export type Stroke = Omit<Dab, 'temperature'> & { readonly heats: boolean };

interface Current {
  readonly simulation: Simulation;
  readonly good: LastGood;
  readonly layers: Layers;
  readonly instruments: Instruments;
  readonly warnings: string[];
  /** The worst balances under earlier settings. */
  readonly earlier: Readonly<Record<string, number>>;
  rowsSent: number;
  failed: boolean;
}

/** A brush goes to the scene's own extremes, and far enough past the melting point to melt and to freeze. */
function brushTemperatures(scene: Scene): Pair {
  const { phaseChange, heatCapacity } = scene.heat ?? {};
  const [low, high] = givenTemperatures(scene);
  if (!phaseChange || !heatCapacity) return high > low ? [low, high] : [low - 1, high + 1];
  const { solidus, liquidus, latentHeat } = phaseChange;
  const span = Math.max(high, liquidus) - Math.min(low, solidus) || (0.1 * latentHeat) / heatCapacity.liquid || 1;
  return [Math.min(low, solidus - span / 2), Math.max(high, liquidus + span / 2)];
}

export class Engine {
  private current?: Current;

  constructor(
    private readonly processor: Processor,
    private painter: Painter,
    /** For the device that replaces a lost one. */
    private readonly newPainter?: () => Promise<Painter>,
  ) {}

  async info(): Promise<BackendInfo> {
    return this.processor.info;
  }

  /** A scene that is refused leaves the last run as it was. With `live`, that run goes on if it can. */
  async open(source: Source, live = false): Promise<Opened> {
    return this.begin({ scene: await readSource(source) }, live);
  }

  /** Opens a checkpoint.zip. The source that it gives has the overrides written into its text. */
  async resume(bytes: Uint8Array): Promise<Opened & { readonly source: Source }> {
    const { source, state } = (await import('./checkpoints.ts')).openCheckpoint(bytes);
    return { source, ...(await this.begin({ scene: await readSource(source), state })) };
  }

  /** Steps to the end of the batch first. After a failure the checkpoint is of the last good state. */
  async checkpoint(): Promise<{ readonly bytes: Uint8Array; readonly clock: Clock }> {
    const { simulation, good, failed } = this.run;
    if (!failed) await good.take(simulation);
    return { bytes: (await import('./checkpoints.ts')).saveCheckpoint(good.start), clock: this.clock() };
  }

  /** Takes a new device in place of a lost one, and opens the run again at its last good state. */
  async recover(): Promise<Opened | undefined> {
    const { current } = this;
    if (current) current.failed = true;
    await this.processor.renew?.();
    this.painter = (await this.newPainter?.()) ?? this.painter;
    return current && this.begin(current.good.start);
  }

  /** The milliseconds that a wait for the back end takes when it has nothing to do. */
  async latency(): Promise<number> {
    let least = Infinity;
    for (let n = 0; n < 3; n++) {
      const started = performance.now();
      await this.run.simulation.backend.read([]);
      least = Math.min(least, performance.now() - started);
    }
    return least;
  }

  /** Results do not depend on how a run is cut into these calls. */
  async advance(maxSteps: number): Promise<Clock> {
    const { simulation, good } = this.run;
    try {
      await simulation.advance({ maxSteps });
      if (simulation.stepsToReview === 0 && (good.isDue(simulation) || simulation.finished))
        await good.take(simulation);
    } catch (error) {
      this.run.failed = true;
      if (!(error instanceof RunError)) throw error;
      throw new DiagnosedError(error, simulation, good.time, whereNotFinite(simulation, await sightOf(simulation)));
    }
    return this.clock();
  }

  /** Like `measure`, only between batches: elsewhere it would change the steps that follow. */
  async read(): Promise<Readings> {
    const { simulation, layers, instruments } = this.run;
    const { scene, drifts } = simulation;
    const [balances, tip] = [await this.balances(), await instruments.tipDoubt()];
    const { numbers, doubts } = numbersOf(scene, layers.temperatures);
    for (const [name, error] of Object.entries(balances)) {
      if (drifts.includes(name)) {
        const young = simulation.time < YOUNG * scene.time.end && !simulation.finished;
        if (!young && !(error <= LARGE_DRIFT))
          doubts.push(`The ${name} has drifted by more than 5%. Use a finer grid.`);
      } else if (!(error <= BALANCE_LIMIT[simulation.singlePrecision ? 'gpu' : 'cpu'])) {
        doubts.push(`The ${name} balance is off by more than round-off explains.`);
      }
    }
    return { balances, drifts, numbers, doubts: tip ? [...doubts, tip] : doubts };
  }

  async measure(): Promise<Row> {
    const { simulation } = this.run;
    return { time: simulation.time, measures: await simulation.measure() };
  }

  sample(quantity: string, places: readonly Pair[]): Promise<Float64Array> {
    return this.run.instruments.sample(quantity, places);
  }

  front(): Promise<Curves> {
    return this.run.instruments.front();
  }

  fields(): Promise<Fields> {
    return this.run.simulation.readFields();
  }

  async paint(strokes: readonly Stroke[]): Promise<Clock> {
    const { simulation } = this.run;
    const goals = brushTemperatures(simulation.scene);
    for (const stroke of strokes) await paint(simulation, { ...stroke, temperature: goals[Number(stroke.heats)] });
    return this.clock();
  }

  async plant(seed: Planting): Promise<Clock> {
    await plant(this.run.simulation, seed);
    return this.clock();
  }

  /** The pixels come back only from a painter that has no canvas. */
  async draw(look: Look, viewport: Viewport, rescale: boolean): Promise<{ scales: Scales; pixels?: Pixels }> {
    const { layers } = this.run;
    if (rescale || layers.lacks(look)) await layers.rescale(look);
    return { scales: layers.scales(look), pixels: await this.painter.show(layers.frame(look, viewport)) };
  }

  async picture(look: Look, viewport: Viewport): Promise<{ scales: Scales; pixels: Pixels }> {
    const { layers } = this.run;
    await layers.rescale(look);
    return { scales: layers.scales(look), pixels: await this.painter.pixelsOf(layers.frame(look, viewport)) };
  }

  /** Runs a scene's quick checks. The current run is left alone. */
  async validate(source: Source): Promise<Validation & { runs: ValidationRun[] }> {
    const runs: ValidationRun[] = [];
    const { validateScene } = await import('../../simulation/validate.ts');
    return { ...(await validateScene(source, this.processor, { full: false, onRun: (run) => runs.push(run) })), runs };
  }

  async close(): Promise<void> {
    this.current?.simulation.dispose();
    this.current = undefined;
  }

  private async begin(start: Start, live = false): Promise<Opened> {
    const { scene } = start;
    if (scene.domain.cells[0] * scene.domain.cells[1] > MOST_CELLS) {
      const message = 'a page holds 4096 x 4096 cells at most; run a larger grid from the command line';
      throw new SceneError([problemAt(scene.sourceMap, 'domain.cells', message)]);
    }
    const warnings: string[] = [];
    const good = new LastGood(start);
    const simulation = await good.open(this.processor, { onWarning: (each) => warnings.push(each) });
    const last = live ? this.current : undefined;
    const obstacle = last && (last.failed ? 'the run had stopped' : obstacleTo(scene, last.simulation));
    const continued = last !== undefined && obstacle === undefined;
    let earlier = {};
    try {
      if (continued) {
        earlier = await this.balances();
        await carryOver(last.simulation, simulation);
      }
      await good.take(simulation);
    } catch (error) {
      simulation.dispose();
      throw error;
    }
    this.current?.simulation.dispose();
    const [layers, instruments] = [new Layers(simulation), new Instruments(simulation)];
    const rowsSent = continued ? last.rowsSent : 0;
    this.current = { simulation, good, layers, instruments, warnings, earlier, rowsSent, failed: false };
    const quantities = simulation.quantities.filter((name) => name !== 'wallHeatFlux');
    return { quantities, clock: this.clock(), continued, obstacle, altered: simulation.altered };
  }

  private get run(): Current {
    if (!this.current) throw new Error('No scene is running.');
    return this.current;
  }

  private async balances(): Promise<Record<string, number>> {
    const { simulation, earlier } = this.run;
    const now = Object.entries(await simulation.balances());
    return Object.fromEntries(now.map(([name, error]) => [name, Math.max(error, earlier[name] ?? 0)]));
  }

  private clock(): Clock {
    const { simulation, warnings, rowsSent } = this.run;
    const { time, steps, timeStep, finished, steady, stepsToReview, grid, series } = simulation;
    this.run.rowsSent = series.length;
    const news = { rows: series.slice(rowsSent), warnings: warnings.splice(0) };
    return { time, steps, timeStep, finished, steady, stepsToReview, shift: [...grid.shift], ...news };
  }
}

export type EngineApi = Pick<Engine, keyof Engine>;
