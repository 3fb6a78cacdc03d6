/** The library, apart from how a processor is opened, which differs between a browser and Node. */
import type { Processor } from '../compute/backend.ts';
import { encodeCheckpoint, whyUnsaved } from '../formats/checkpoint.ts';
import { parseScene as parseText } from '../scene/parse.ts';
import type { Scene as SolverScene } from '../scene/scene.ts';
import { type Resumption, resumption, type Checkpoint as SolverCheckpoint } from '../simulation/checkpoint.ts';
import { Guard } from '../simulation/guard.ts';
import { wallClock } from '../simulation/last-good.ts';
import { runScene } from '../simulation/run.ts';
import { timeOf } from '../simulation/saved-clock.ts';
import { validateScene } from '../simulation/validate.ts';
import {
  BACKEND_CHOICES,
  type BackendChoice,
  type Checkpoint,
  type RunOptions,
  type RunResult,
  type Scene,
  type SceneOptions,
  type SceneText,
  type Simulation,
  type SimulationOptions,
  type ValidateOptions,
  type Validation,
} from './library-types.ts';

export { builtInSource, unreadableScene } from './built-in.ts';

type Open = (choice: BackendChoice) => Promise<Processor>;

/** Checks YAML or JSON text. Throws a `SceneError` that holds every problem found. */
export function parseScene(text: string, options: SceneOptions & { readonly file?: string } = {}): Scene {
  if (typeof text !== 'string') throw new TypeError('parseScene takes text. For an object, use JSON.stringify.');
  return parseText(text, options) as SolverScene & Scene;
}

const resumptions = new WeakMap<object, Resumption>();

/** `set` may change the time settings and the output. */
export function openCheckpoint(checkpoint: SolverCheckpoint, { set }: SceneOptions): Checkpoint {
  const from = resumption(checkpoint, set);
  const handle = { scene: from.scene, time: timeOf(from.state) };
  resumptions.set(handle, from);
  return handle as unknown as Checkpoint;
}

export async function runOn(open: Open, from: Scene | Checkpoint, options: RunOptions): Promise<RunResult> {
  const start = resumptions.get(from) ?? solverScene(from as Scene);
  const { onCheckpoint, checkpointEvery } = options;
  if (checkpointEvery !== undefined && !(checkpointEvery >= 0)) {
    throw new RangeError(`checkpointEvery takes seconds from 0 on, not ${checkpointEvery}.`);
  }
  let last: SolverCheckpoint;
  const care = {
    checkpointEvery: onCheckpoint ? checkpointEvery : Infinity,
    onCheckpoint(checkpoint: SolverCheckpoint) {
      last = checkpoint;
      return onCheckpoint?.(encodeCheckpoint(checkpoint));
    },
  };
  const result = await using(open, options, (processor) => runScene(start, processor, { ...options, ...care }));
  // Not enumerable, so that a result is printed and cloned without it.
  return Object.defineProperty(result, 'checkpoint', {
    get: () => (whyUnsaved(last) ? undefined : encodeCheckpoint(last)),
  });
}

export function validateOn(open: Open, source: SceneText, options: ValidateOptions): Promise<Validation> {
  const { text, file = 'scene', files } = source;
  const full = options.full ?? true;
  return using(open, options, (processor) => validateScene({ text, file, files }, processor, { ...options, full }));
}

export async function simulateOn(
  open: Open,
  from: Scene | Checkpoint,
  options: SimulationOptions,
): Promise<Simulation> {
  const start = resumptions.get(from) ?? { scene: solverScene(from as Scene), wallSeconds: 0 };
  const processor = await open(choiceOf(options));
  try {
    return expose(await Guard.open(start, processor, options), processor, wallClock() - start.wallSeconds);
  } catch (error) {
    processor.dispose();
    throw error;
  }
}

function expose(guard: Guard, processor: Processor, started: number): Simulation {
  let disposed = false;
  const live = (): Guard => {
    if (disposed) throw new Error('This simulation has been disposed of.');
    return guard;
  };
  return {
    get time() {
      return guard.simulation.time;
    },
    get steps() {
      return guard.simulation.steps;
    },
    get finished() {
      return guard.simulation.finished;
    },
    advanceTo: async (time) => {
      if (typeof time !== 'number' || !(time >= guard.simulation.time)) {
        throw new RangeError(`advanceTo takes seconds from ${guard.simulation.time} on, not ${time}.`);
      }
      do await live().advance({ until: time });
      while (!guard.simulation.hasReached(time));
    },
    measure: async () => live().attempt((simulation) => simulation.measure()),
    balances: async () => live().attempt((simulation) => simulation.balances()),
    readFields: async () => live().attempt((simulation) => simulation.readFields()),
    checkpoint: async () => {
      const state = await live().save();
      return encodeCheckpoint({ origin: guard.simulation.scene.origin, state, wallSeconds: wallClock() - started });
    },
    dispose: () => {
      if (disposed) return;
      disposed = true;
      guard.dispose();
      processor.dispose();
    },
  };
}

async function using<T>(
  open: Open,
  options: SimulationOptions,
  work: (processor: Processor) => Promise<T>,
): Promise<T> {
  const processor = await open(choiceOf(options));
  try {
    return await work(processor);
  } finally {
    processor.dispose();
  }
}

function choiceOf({ backend = 'auto' }: SimulationOptions): BackendChoice {
  if (BACKEND_CHOICES.includes(backend)) return backend;
  throw new TypeError(`backend must be one of ${BACKEND_CHOICES.join(', ')}, not ${JSON.stringify(backend)}.`);
}

function solverScene(scene: Scene): SolverScene {
  const candidate = scene as (Scene & SolverScene) | undefined;
  if (candidate?.sourceMap instanceof Map) return candidate;
  throw new TypeError('Expected a scene from parseScene, or from loadScene or loadCheckpoint once awaited.');
}
