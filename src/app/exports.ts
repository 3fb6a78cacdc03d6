/** What the library's browser and Node entries export alike. */
export { BackendError } from '../compute/backend.ts';
export { CheckpointError } from '../compute/saved-state.ts';
export { encodeFrontCsv as frontToCsv, encodeFrontSvg as frontToSvg } from '../formats/front.ts';
export { SceneError } from '../scene/problems.ts';
export { RunError } from '../simulation/errors.ts';
export { parseScene } from './library.ts';
export type { Checkpoint, RunOptions, RunResult, Scene, Simulation, Validation } from './library-types.ts';
