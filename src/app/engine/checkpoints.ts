/** checkpoint.zip for the page. Fetched when it is first needed. */
import { stringify } from 'yaml';
import type { SavedState } from '../../compute/saved-state.ts';
import { decodeCheckpoint, encodeCheckpoint } from '../../formats/checkpoint.ts';
import { resolvedScene } from '../../scene/resolved.ts';
import type { Start } from '../../simulation/last-good.ts';
import type { Source } from './engine.ts';

/** In the page a scene's text is the one record of its settings, so overrides are written into it. */
export function openCheckpoint(bytes: Uint8Array): { source: Source; state: SavedState } {
  const { origin, state } = decodeCheckpoint(bytes);
  const text = Object.keys(origin.set).length === 0 ? origin.text : stringify(resolvedScene(origin), { lineWidth: 0 });
  return { source: { text, file: origin.file, files: origin.files }, state };
}

/** The page keeps no wall clock: it may have been paused, or held to a pace. */
export function saveCheckpoint({ scene, state }: Start): Uint8Array {
  return encodeCheckpoint({ origin: scene.origin, state: state as SavedState, wallSeconds: 0 });
}
