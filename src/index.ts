/** The library in a browser. Node gets cli/library.ts, which adds files. */
import { browserAdapter } from './app/adapter.ts';
import { builtInSource, openCheckpoint, parseScene, runOn, simulateOn, validateOn } from './app/library.ts';
import type * as Api from './app/library-types.ts';
import type { Processor } from './compute/backend.ts';
import { cpuProcessor } from './compute/cpu.ts';
import { gpuProcessor } from './compute/webgpu/processor.ts';
import { decodeCheckpoint } from './formats/checkpoint.ts';

export * from './app/exports.ts';

/** Reads a built-in scene by name. */
export async function loadScene(name: string, options: Api.SceneOptions = {}): Promise<Api.Scene> {
  const { text, file, files } = builtInSource(name);
  return parseScene(text, { ...options, file, files: options.files ?? files });
}

/** Reads the bytes of a checkpoint.zip. Throws a `CheckpointError` that gives the cause. */
export async function loadCheckpoint(
  bytes: Uint8Array,
  options: Pick<Api.SceneOptions, 'set'> = {},
): Promise<Api.Checkpoint> {
  return openCheckpoint(decodeCheckpoint(bytes), options);
}

/** Runs a scene to its end. Does not judge its `expect` lines. */
export function run(scene: Api.Scene | Api.Checkpoint, options: Api.RunOptions = {}): Promise<Api.RunResult> {
  return runOn(openProcessor, scene, options);
}

/** Runs a built-in scene, or a scene's text, against its `expect` lines. */
export async function validate(
  scene: string | Api.SceneText,
  options: Api.ValidateOptions = {},
): Promise<Api.Validation> {
  return validateOn(openProcessor, typeof scene === 'string' ? builtInSource(scene) : scene, options);
}

/** Sets a scene up at time zero or at a checkpoint, for the caller to step and then dispose of. */
export function createSimulation(
  scene: Api.Scene | Api.Checkpoint,
  options: Api.SimulationOptions = {},
): Promise<Api.Simulation> {
  return simulateOn(openProcessor, scene, options);
}

async function openProcessor(choice: Api.BackendChoice): Promise<Processor> {
  if (choice === 'cpu') return cpuProcessor();
  try {
    return await gpuProcessor(browserAdapter);
  } catch (error) {
    if (choice === 'auto') return cpuProcessor();
    throw error;
  }
}
