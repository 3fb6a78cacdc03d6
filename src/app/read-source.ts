import { readScene } from '../scene/read.ts';
import type { Scene } from '../scene/scene.ts';
import type { Source } from './engine/engine.ts';

/** Reads a scene without the weight of the file decoders, unless it comes with files. */
export async function readSource(source: Source): Promise<Scene> {
  const hasFiles = Object.keys(source.files ?? {}).length > 0;
  return readScene(source.text, source, hasFiles ? (await import('../scene/decoders.ts')).DECODERS : undefined);
}
