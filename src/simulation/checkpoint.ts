/** A run between two batches, with all that it takes to go on: its scene as written, and its state. */
import type { SavedState } from '../compute/saved-state.ts';
import { parseScene } from '../scene/parse.ts';
import { type Problem, SceneError } from '../scene/problems.ts';
import type { Origin, Overrides, Scene } from '../scene/scene.ts';
import { short } from './errors.ts';
import { timeOf } from './saved-clock.ts';
import { SAME_TIME } from './schedule.ts';

export interface Checkpoint {
  readonly origin: Origin;
  readonly state: SavedState;
  /** Spent on the run so far. */
  readonly wallSeconds: number;
}

export interface Resumption extends Omit<Checkpoint, 'origin'> {
  readonly scene: Scene;
  /** Whether the time settings are other than those that the state was saved with. */
  readonly retimed: boolean;
}

/** The state is scaled by the material, the grid and the temperatures given, so it means nothing if they change. */
const CHANGEABLE = /^(time\.(end|step|steady)|title|description|(output|expect)([.[].*)?)$/;

/** Reads the checkpoint's scene, with further changes. */
export function resumption({ origin, state, wallSeconds }: Checkpoint, changes: Overrides = {}): Resumption {
  const fault = (path: string, message: string): Problem => ({ file: '--set', line: 1, column: 1, path, message });
  const keys = Object.keys(changes);
  const only = 'a resumed run can change only time.end, time.step, time.steady, output, expect, title and description';
  const refused = keys.filter((key) => !CHANGEABLE.test(key));
  if (refused.length > 0) throw new SceneError(refused.map((key) => fault(key, only)));

  // Overrides apply in order, so the new ones go last.
  const earlier = Object.entries(origin.set).filter(([key]) => !keys.includes(key));
  const scene = parseScene(origin.text, { ...origin, set: { ...Object.fromEntries(earlier), ...changes } });
  const [time, { end }] = [timeOf(state), scene.time];
  if (end < time * (1 - SAME_TIME)) {
    throw new SceneError([fault('time.end', `${short(end)} s is before the checkpoint, at ${short(time)} s`)]);
  }
  return { scene, state, wallSeconds, retimed: keys.some((key) => key.startsWith('time.')) };
}
