import { FileError } from './files/files.ts';
import { textOf } from './files/text.ts';
import { inMebibytes, LIMITS } from './limits.ts';
import { SceneError } from './problems.ts';

/** `size` is in bytes, or in characters of a text that is already decoded. */
export function checkSceneSize(size: number, file: string): void {
  if (size <= LIMITS.sceneBytes) return;
  const message = `this is larger than ${inMebibytes(LIMITS.sceneBytes)}, the limit for a scene; put long tables in CSV files`;
  throw new SceneError([{ file, line: 1, column: 1, path: '', message }]);
}

/** The text of a scene file, without its byte order mark. */
export function decodeText(bytes: Uint8Array, file: string): string {
  checkSceneSize(bytes.length, file);
  try {
    return textOf(bytes);
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    throw new SceneError([{ file, line: error.line ?? 1, column: 1, path: '', message: error.message }]);
  }
}
