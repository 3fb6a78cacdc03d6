/** The files that a scene names. They reach the reader as bytes, so it needs no file system. */
import type { Decoders } from '../decoders.ts';
import { LIMITS } from '../limits.ts';
import { didYouMean } from '../suggest.ts';

/** Contents by name, or a function that fetches them. It may throw a `FileError` that says why it cannot. */
export type SceneFiles =
  Readonly<Record<string, Uint8Array | string>> | ((name: string) => Uint8Array | string | undefined);

/** What is wrong with a file, in words that follow its name. */
export class FileError extends Error {
  override readonly name = 'FileError';
  readonly line?: number;

  constructor(message: string, line?: number) {
    super(message);
    this.line = line;
  }
}

export function inFile(name: string, { message, line }: Pick<FileError, 'message' | 'line'>): string {
  return `${name}${line === undefined ? '' : `, line ${line}`}: ${message}`;
}

export function startsWith(bytes: Uint8Array, signature: string): boolean {
  return [...signature].every((character, at) => bytes[at] === character.charCodeAt(0));
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

export function baseName(path: string): string {
  return path.replace(/^.*[\\/]/, '');
}

export class FileStore {
  /** By the names that the scene uses. */
  readonly used = new Map<string, Uint8Array>();
  private readonly standsFor = new Map<string, string>();
  private readonly files: SceneFiles;
  private readonly given?: Decoders;

  constructor(files: SceneFiles, decoders?: Decoders) {
    this.files = files;
    this.given = decoders;
  }

  get decoders(): Decoders {
    if (!this.given) throw new TypeError('Files came without their decoders');
    return this.given;
  }

  read(name: string): Uint8Array {
    if (!this.used.has(name) && this.used.size >= LIMITS.files)
      throw new FileError(`a scene can name at most ${LIMITS.files} files`);
    const found =
      this.used.get(name) ?? (typeof this.files === 'function' ? this.files(name) : this.among(this.files, name));
    if (found === undefined) throw new FileError('there is no such file');
    const bytes = typeof found === 'string' ? new TextEncoder().encode(found) : found;
    this.used.set(name, bytes);
    return bytes;
  }

  /** A browser gives a dropped file no folder, so the base name will do while no two paths share it. */
  private among(files: Readonly<Record<string, Uint8Array | string>>, name: string): Uint8Array | string {
    const names = Object.keys(files);
    const key = names.includes(name) ? name : names.find((each) => each.toLowerCase() === baseName(name).toLowerCase());
    if (key === undefined) {
      const how = 'in the page, drop it or choose it with "Open a file"; in the library, pass it in the option files';
      throw new FileError(`this file did not come with the scene${didYouMean(name, names, how)}`);
    }
    const path = name.replace(/^\.[\\/]/, '');
    const other = this.standsFor.get(key) ?? path;
    if (other !== path) throw new FileError(`without folders it cannot be told from ${other}; rename one of them`);
    this.standsFor.set(key, path);
    return files[key];
  }
}
