/** The library in Node: what index.ts offers a browser, and files. */
import { parseScene, runOn, simulateOn, validateOn } from '../app/library.ts';
import type * as Api from '../app/library-types.ts';
import { OutputFolder } from './output.ts';
import { openProcessor } from './processor.ts';
import { readSource } from './source.ts';

export * from '../app/exports.ts';

/** Reads a scene file, or a built-in scene by name. */
export async function loadScene(fileOrName: string, options: Api.SceneOptions = {}): Promise<Api.Scene> {
  const { text, file } = await readSource(fileOrName);
  return parseScene(text, { ...options, file });
}

/** Runs a scene to its end. Does not judge its `expect` lines. */
export function run(scene: Api.Scene, options: Api.RunOptions = {}): Promise<Api.RunResult> {
  return runOn(openProcessor, scene, options);
}

/** Runs a scene file, a built-in scene or a scene's text against its `expect` lines. */
export async function validate(
  scene: string | Api.SceneText,
  options: Api.ValidateOptions = {},
): Promise<Api.Validation> {
  return validateOn(openProcessor, typeof scene === 'string' ? await readSource(scene) : scene, options);
}

/** Sets a scene up at time zero, for the caller to step and then dispose of. */
export function createSimulation(scene: Api.Scene, options: Api.SimulationOptions = {}): Promise<Api.Simulation> {
  return simulateOn(openProcessor, scene, options);
}

/** Writes summary.json, series.csv, final.npz and final.png, making the folder if need be. */
export async function writeResult(result: Api.RunResult, folder: string): Promise<void> {
  const output = new OutputFolder(folder, Object.keys(result.summary.measures));
  for (const row of result.series) output.append(row);
  output.finish(result);
}
