/** The library, apart from how a processor is opened, which differs between a browser and Node. */
import type { Processor } from '../compute/backend.ts';
import { parseScene as parseText } from '../scene/parse.ts';
import type { Scene as SolverScene } from '../scene/scene.ts';
import { runScene } from '../simulation/run.ts';
import { Simulation as SolverSimulation } from '../simulation/simulation.ts';
import { validateScene } from '../simulation/validate.ts';
import {
  BACKEND_CHOICES,
  type BackendChoice,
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

export async function runOn(open: Open, scene: Scene, options: RunOptions): Promise<RunResult> {
  const checked = solverScene(scene);
  return using(open, options, (processor) => runScene(checked, processor, options));
}

export function validateOn(open: Open, source: SceneText, options: ValidateOptions): Promise<Validation> {
  const { text, file = 'scene' } = source;
  const full = options.full ?? true;
  return using(open, options, (processor) => validateScene({ text, file }, processor, { ...options, full }));
}

export async function simulateOn(open: Open, scene: Scene, options: SimulationOptions): Promise<Simulation> {
  const checked = solverScene(scene);
  const processor = await open(choiceOf(options));
  try {
    return expose(await SolverSimulation.create(checked, processor, options), processor);
  } catch (error) {
    processor.dispose();
    throw error;
  }
}

function expose(simulation: SolverSimulation, processor: Processor): Simulation {
  let disposed = false;
  const live = (): SolverSimulation => {
    if (disposed) throw new Error('This simulation has been disposed of.');
    return simulation;
  };
  return {
    get time() {
      return simulation.time;
    },
    get steps() {
      return simulation.steps;
    },
    get finished() {
      return simulation.finished;
    },
    advanceTo: async (time) => {
      if (typeof time !== 'number' || !(time >= simulation.time)) {
        throw new RangeError(`advanceTo takes seconds from ${simulation.time} on, not ${time}.`);
      }
      await live().advanceTo(time);
    },
    measure: async () => live().measure(),
    balances: async () => live().balances(),
    readFields: async () => live().readFields(),
    dispose: () => {
      if (disposed) return;
      disposed = true;
      simulation.dispose();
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
  throw new TypeError('Expected a scene from parseScene, or from loadScene once awaited.');
}
