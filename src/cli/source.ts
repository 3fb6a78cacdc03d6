import { readFile } from 'node:fs/promises';
import { builtInSource, unreadableScene } from '../app/library.ts';
import type { SceneText } from '../app/library-types.ts';
import { carriesScene, sceneInLink } from '../formats/link.ts';
import { messageOf } from '../formats/text.ts';
import { findBuiltInScene } from '../scene/catalog.ts';
import { decodeText } from '../scene/decode.ts';
import { causeOf, isSystemError } from './errors.ts';

/** The scene is in the link itself, so nothing is fetched. */
async function readLink(link: string): Promise<Required<SceneText>> {
  try {
    return { text: await sceneInLink(link), file: 'link' };
  } catch (error) {
    throw unreadableScene('link', messageOf(error));
  }
}

/** A file if there is one, else a built-in scene. A folder, such as an earlier run's output, hides no built-in scene. */
export async function readSource(fileOrName: string): Promise<Required<SceneText>> {
  if (carriesScene(fileOrName)) return readLink(fileOrName);
  let bytes: Uint8Array;
  try {
    bytes = await readFile(fileOrName);
  } catch (error) {
    const code = isSystemError(error) ? error.code : undefined;
    if (code === 'ENOENT') return builtInSource(fileOrName, 'no such file or built-in scene.');
    if (code !== 'EISDIR') throw unreadableScene(fileOrName, `cannot read the file: ${causeOf(error)}.`);
    if (findBuiltInScene(fileOrName)) return builtInSource(fileOrName);
    throw unreadableScene(fileOrName, 'this is a directory, not a scene file.');
  }
  return { text: decodeText(bytes, fileOrName), file: fileOrName };
}
