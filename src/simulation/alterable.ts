/** Which changes a scene takes under way. */
import type { Scene } from '../scene/scene.ts';

/** Solutes would have to be divided between the phases anew, and a steady state has no moment to change. */
export function takesChanges({ alloy, precipitate, twoScale, time }: Scene): boolean {
  return !(alloy || precipitate || twoScale) && time.scheme !== 'steady';
}

export function takesBrush(scene: Scene): boolean {
  return takesChanges(scene) && scene.heat !== undefined;
}

export function takesSeeds(scene: Scene): boolean {
  const { heat, front } = scene;
  if (!takesChanges(scene)) return false;
  return front ? front.reinitialiseEvery !== 0 : heat?.phaseChange !== undefined;
}
