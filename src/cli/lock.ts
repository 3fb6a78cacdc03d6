/**
 * Keeps two processes of one machine from writing into one folder at once. The lock is the name of a local pipe, which
 * the system takes back however its holder ends, so no kill or power cut leaves one behind. macOS has no such names.
 */
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { realpathSync, statSync } from 'node:fs';
import { createServer, type Server } from 'node:net';
import { setTimeout } from 'node:timers/promises';
import { isSystemError, UsageError } from './errors.ts';

const NAMESPACES: Partial<Record<NodeJS.Platform, string>> = { linux: '\0', win32: '\\\\?\\pipe\\' };
/** A run that was just told to stop takes a moment to save itself. */
const WAIT = { tries: 40, milliseconds: 100 };

/** Undefined where there can be none: a sandbox that forbids pipes must not forbid the run. */
async function lock(folder: string): Promise<Server | undefined> {
  const namespace = NAMESPACES[process.platform];
  if (!namespace) return undefined;
  // Containers may share these names, and have different folders at one path.
  const { dev, ino } = statSync(folder);
  const hash = createHash('sha256')
    .update(`${dev} ${ino} ${realpathSync(folder)}`)
    .digest('hex');
  for (let n = 0; n < WAIT.tries; n++) {
    const pipe = createServer((visitor) => visitor.destroy()).unref();
    try {
      await once(pipe.listen(`${namespace}meltfront-${hash}`), 'listening');
      return pipe;
    } catch (error) {
      if (!isSystemError(error) || error.code !== 'EADDRINUSE') return undefined;
    }
    await setTimeout(WAIT.milliseconds);
  }
  throw new UsageError(`another run is still writing to "${folder}"; stop it first, or choose another --out.`);
}

export async function holding<T>(folder: string, work: () => Promise<T>): Promise<T> {
  const held = await lock(folder);
  try {
    return await work();
  } finally {
    held?.close();
  }
}
