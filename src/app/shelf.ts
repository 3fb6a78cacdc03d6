/** The tables, arrays and pictures that the page has been given in this visit, for any scene to name. */
import { baseName } from '../scene/files/files.ts';
import type { Source } from './engine/engine.ts';

type Files = NonNullable<Source['files']>;

const shelved = new Map<string, Files[string]>();
const listeners: (() => void)[] = [];

export function shelvedFiles(): Files {
  return Object.fromEntries(shelved);
}

/** A file replaces those of its name, in whatever folder they were. */
export function shelve(files: Files = {}): void {
  const plain = (name: string): string => baseName(name).toLowerCase();
  const names = Object.keys(files).map(plain);
  for (const name of shelved.keys()) if (names.includes(plain(name))) shelved.delete(name);
  for (const [name, content] of Object.entries(files)) shelved.set(name, content);
}

/** For when files come without a scene. True if there is a listener to look at them. */
export function announceFiles(): boolean {
  for (const listener of listeners) listener();
  return listeners.length > 0;
}

export function onFiles(listener: () => void): void {
  listeners.push(listener);
}
