import { readFileSync, statSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { CheckpointError } from '../compute/saved-state.ts';
import { checkCheckpointSize, decodeCheckpoint } from '../formats/checkpoint.ts';
import type { Checkpoint } from '../simulation/checkpoint.ts';
import { causeOf } from './errors.ts';
import { CHECKPOINT, isFolder } from './output.ts';

/** A checkpoint file, or the one in an output folder. */
export async function readCheckpoint(fileOrFolder: string): Promise<{ checkpoint: Checkpoint; bytes: Uint8Array }> {
  let path = fileOrFolder;
  try {
    if (isFolder(path)) path = join(path, CHECKPOINT);
    const stats = statSync(path);
    if (!stats.isFile()) throw new CheckpointError('it is not a file');
    checkCheckpointSize(stats.size);
    const bytes = await readFile(path);
    return { checkpoint: decodeCheckpoint(bytes), bytes };
  } catch (error) {
    throw new CheckpointError(`cannot resume from "${path}": ${causeOf(error)}.`);
  }
}

/** Whether the folder holds this very checkpoint, under whatever name it was read. */
export function isCheckpointOf(folder: string, bytes: Uint8Array): boolean {
  try {
    const path = join(folder, CHECKPOINT);
    return statSync(path).size === bytes.length && readFileSync(path).equals(bytes);
  } catch {
    return false;
  }
}
