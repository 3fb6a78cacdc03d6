/** Files that were dropped on the page or chosen: a checkpoint; or a scene, the tables and pictures that one names, or both. */
import { messageOf } from '../formats/text.ts';
import { checkSceneSize, decodeText } from '../scene/decode.ts';
import { baseName } from '../scene/files/files.ts';
import { inMebibytes, LIMITS, mostBytesOf } from '../scene/limits.ts';
import { listOf } from '../scene/suggest.ts';
import type { Address } from './address.ts';
import type { Lab } from './lab.ts';
import { announceFiles, shelve, shelvedFiles } from './shelf.ts';

const SCENE_NAME = /\.(ya?ml|json)(\.txt)?$/i;
const DATA_NAME = /\.(csv|tsv|dat|prn|np[yz]|png)$/i;

const bytesOf = async (file: File): Promise<Uint8Array> => new Uint8Array(await file.arrayBuffer());

/** Under any other name, a scene shows by the key that it starts with. */
async function isScene(file: File): Promise<boolean> {
  if (SCENE_NAME.test(file.name)) return true;
  return (
    !DATA_NAME.test(file.name) && /meltfront["']?\s*:/.test((await file.slice(0, 65536).text()).replaceAll('\0', ''))
  );
}

async function readData(file: File): Promise<[string, Uint8Array]> {
  const most = mostBytesOf(file.name);
  if (file.size > most) throw new Error(`${file.name} is larger than ${inMebibytes(most)}, the limit for such a file.`);
  return [file.name, await bytesOf(file)];
}

async function openCheckpoint(lab: Lab, file: File): Promise<void> {
  try {
    if (file.size > LIMITS.checkpointBytes) throw new Error(`it is larger than ${inMebibytes(LIMITS.checkpointBytes)}`);
    await lab.resume(await bytesOf(file));
    shelve(lab.run?.source.files);
  } catch (error) {
    throw new Error(`Cannot resume from ${file.name}: ${messageOf(error)}.`);
  }
}

export async function openFiles(lab: Lab, address: Address, files: readonly File[]): Promise<void> {
  const checkpoint = files.find(({ name }) => /\.zip$/i.test(name));
  if (checkpoint) return openCheckpoint(lab, checkpoint);
  const areScenes = await Promise.all(files.map(isScene));
  const [scenes, data] = [true, false].map((wanted) => files.filter((_, n) => areScenes[n] === wanted));
  const namesOf = (some: readonly File[]): string =>
    listOf(
      some.map(({ name }) => name),
      'and',
    );
  if (scenes.length > 1) throw new Error(`${namesOf(scenes)} are all scenes. Open one at a time.`);
  shelve(Object.fromEntries(await Promise.all(data.map(readData))));
  const [scene] = scenes;
  if (scene) {
    checkSceneSize(scene.size, scene.name);
    return address.openText({ text: decodeText(await bytesOf(scene), scene.name), file: scene.name });
  }
  const { run } = lab;
  const named = Object.keys(run?.scene.origin.files ?? {}).map((name) => baseName(name).toLowerCase());
  const isNamed = data.some(({ name }) => named.includes(name.toLowerCase()));
  if (!isNamed) lab.emit('notice', `A scene can now name ${namesOf(data)}, as in { file: ${data[0].name} }.`);
  // An open editor holds the text that the files are for, and runs it.
  if (!announceFiles() && run && isNamed) await lab.open({ ...run.source, files: shelvedFiles() }, true);
}
