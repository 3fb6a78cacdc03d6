/** Writing that a kill or a full disk cannot leave half done. */
import { closeSync, fsyncSync, openSync, readdirSync, renameSync, rmSync, statfsSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { causeOf, WriteError } from './errors.ts';

const UNFINISHED = /^\..*\.partial$/;

/** Names the file in the error, which Node does not for a failed write. */
export function writing(path: string, write: () => void): void {
  try {
    write();
  } catch (error) {
    throw new WriteError(`cannot write "${path}": ${causeOf(error)}.`);
  }
}

/** The path holds the old contents or the new at every moment. With `durable`, it does through a power cut too. */
export function writeWhole(path: string, contents: string | Uint8Array, durable = false): void {
  // Tasks on several machines may write the same file.
  const partial = join(dirname(path), `.${basename(path)}.${hostname()}-${process.pid}.partial`);
  writing(path, () => {
    try {
      const descriptor = openSync(partial, 'w');
      try {
        writeFileSync(descriptor, contents);
        if (durable) fsyncSync(descriptor);
      } finally {
        closeSync(descriptor);
      }
      renameSync(partial, path);
    } finally {
      rmSync(partial, { force: true });
    }
  });
}

/** What a killed `writeWhole` left behind. */
export function removeUnfinished(folder: string): void {
  for (const file of readdirSync(folder)) if (UNFINISHED.test(file)) rmSync(join(folder, file), { force: true });
}

/** Infinite where the file system does not say. */
export function freeBytes(folder: string): number {
  try {
    const { blocks, bavail, bfree, bsize } = statfsSync(folder);
    return blocks === 0 ? Infinity : (process.getuid?.() === 0 ? bfree : bavail) * bsize;
  } catch {
    return Infinity;
  }
}
