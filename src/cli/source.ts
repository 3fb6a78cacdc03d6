import { createReadStream, readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { builtInSource, unreadableScene } from '../app/library.ts';
import { carriesScene, filesInLink, sceneInLink } from '../formats/link.ts';
import { messageOf } from '../formats/text.ts';
import { findBuiltInScene } from '../scene/catalog.ts';
import { decodeText } from '../scene/decode.ts';
import { FileError, type SceneFiles } from '../scene/files/files.ts';
import { inMebibytes, LIMITS, mostBytesOf } from '../scene/limits.ts';
import { didYouMean } from '../scene/suggest.ts';
import { causeOf, isSystemError } from './errors.ts';

export interface SceneSource {
  readonly text: string;
  readonly file: string;
  readonly files?: SceneFiles;
}

function nearMiss(path: string): string {
  try {
    return didYouMean(basename(path), readdirSync(dirname(path)));
  } catch {
    return '';
  }
}

function readBeside(folder: string, name: string): Uint8Array {
  if (/^[a-z][a-z\d+]+:\/\//i.test(name))
    throw new FileError('nothing is fetched from the network; save the file beside the scene');
  const path = resolve(folder, name.replaceAll('\\', '/'));
  try {
    const stats = statSync(path);
    if (!stats.isFile())
      throw new FileError(`this is ${stats.isDirectory() ? 'a folder' : 'a device or a pipe'}, not a file`);
    const most = mostBytesOf(name);
    if (stats.size > most) throw new FileError(`it is larger than ${inMebibytes(most)}, the limit for such a file`);
    return readFileSync(path);
  } catch (error) {
    if (!isSystemError(error)) throw error;
    if (error.code === 'ENOENT') throw new FileError(`there is no such file in ${dirname(path)}${nearMiss(path)}`);
    throw new FileError(`cannot read the file: ${causeOf(error)}`);
  }
}

/** Each file is read once, so that all the runs of a validation or a sweep see the same. */
function filesIn(folder: string, own: SceneFiles = {}): SceneFiles {
  const known = new Map<string, Uint8Array | string>(Object.entries(own));
  return (name) => {
    if (!known.has(name)) known.set(name, readBeside(folder, name));
    return known.get(name);
  };
}

/** A further file, which only a change to its keys can name, is sought in the working folder. */
function builtIn(name: string, missing?: string): SceneSource {
  const { text, file } = builtInSource(name, missing);
  return { text, file, files: filesIn('.', findBuiltInScene(name)?.files) };
}

/** The scene and its files are in the link itself, so nothing is fetched and nothing is read from the disk. */
async function linked(link: string): Promise<SceneSource> {
  try {
    return { text: await sceneInLink(link), file: 'link', files: await filesInLink(link) };
  } catch (error) {
    throw unreadableScene('link', messageOf(error));
  }
}

/** A file if there is one, else a built-in scene. A folder, such as an earlier run's output, hides no built-in scene. */
export async function readSource(fileOrName: string): Promise<SceneSource> {
  if (carriesScene(fileOrName)) return linked(fileOrName);
  let bytes: Uint8Array;
  try {
    // One byte past the limit tells that a file or a pipe is too long.
    bytes = await buffer(createReadStream(fileOrName, { end: LIMITS.sceneBytes }));
  } catch (error) {
    const code = isSystemError(error) ? error.code : undefined;
    if (code === 'ENOENT') return builtIn(fileOrName, 'no such file or built-in scene.');
    if (code !== 'EISDIR') throw unreadableScene(fileOrName, `cannot read the file: ${causeOf(error)}.`);
    if (findBuiltInScene(fileOrName)) return builtIn(fileOrName);
    throw unreadableScene(fileOrName, 'this is a directory, not a scene file.');
  }
  return { text: decodeText(bytes, fileOrName), file: fileOrName, files: filesIn(resolve(dirname(fileOrName))) };
}
