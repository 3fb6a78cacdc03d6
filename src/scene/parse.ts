/** The scene reader with its decoders of files. */
import { DECODERS } from './decoders.ts';
import { type ParseOptions, readScene } from './read.ts';
import type { Scene } from './scene.ts';

export { parseOverride } from './overrides.ts';
export type { ParseOptions } from './read.ts';

/** Reads YAML or JSON. Throws a SceneError that holds every problem found. */
export function parseScene(text: string, options: ParseOptions = {}): Scene {
  return readScene(text, options, DECODERS);
}
