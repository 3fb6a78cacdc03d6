/** The library in Node: what index.ts offers a browser, and files. */
import { openCheckpoint, parseScene, runOn, simulateOn, validateOn } from '../app/library.ts';
import type * as Api from '../app/library-types.ts';
import { decodeCheckpoint } from '../formats/checkpoint.ts';
import { readCheckpoint } from './checkpoint.ts';
import { OutputFolder } from './output.ts';
import { readSource } from './source.ts';
import { borrowProcessor } from './spare.ts';

export * from '../app/exports.ts';

/** Reads a scene file, or a built-in scene by name. */
export async function loadScene(fileOrName: string, options: Api.SceneOptions = {}): Promise<Api.Scene> {
  const { text, file, files } = await readSource(fileOrName);
  return parseScene(text, { ...options, file, files: options.files ?? files });
}

/** Reads a checkpoint.zip, its folder or its bytes. Throws a `CheckpointError` that gives the cause. */
export async function loadCheckpoint(
  source: string | Uint8Array,
  options: Pick<Api.SceneOptions, 'set'> = {},
): Promise<Api.Checkpoint> {
  return openCheckpoint(
    typeof source === 'string' ? (await readCheckpoint(source)).checkpoint : decodeCheckpoint(source),
    options,
  );
}

/** Runs a scene to its end. Does not judge its `expect` lines. */
export function run(scene: Api.Scene | Api.Checkpoint, options: Api.RunOptions = {}): Promise<Api.RunResult> {
  return runOn(borrowProcessor, scene, options);
}

/** Runs a scene file, a built-in scene or a scene's text against its `expect` lines. */
export async function validate(
  scene: string | Api.SceneText,
  options: Api.ValidateOptions = {},
): Promise<Api.Validation> {
  return validateOn(borrowProcessor, typeof scene === 'string' ? await readSource(scene) : scene, options);
}

/** Sets a scene up at time zero or at a checkpoint, for the caller to step and then dispose of. */
export function createSimulation(
  scene: Api.Scene | Api.Checkpoint,
  options: Api.SimulationOptions = {},
): Promise<Api.Simulation> {
  return simulateOn(borrowProcessor, scene, options);
}

/** Writes the files of `run --out`, making the folder if need be. An earlier run's go to earlier-N, unless overwritten. */
export async function writeResult(
  result: Api.RunResult,
  folder: string,
  { overwrite = false }: { overwrite?: boolean } = {},
): Promise<void> {
  const output = new OutputFolder(folder, Object.keys(result.summary.measures), { overwrite });
  const { checkpoint } = result;
  output.start(result.series);
  if (checkpoint) output.saveCheckpoint(checkpoint);
  output.finish(result);
}
