import { SceneError } from './problems.ts';

/** Without a byte order mark, UTF-16 shows in the zero half of a first character that is ASCII. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return 'utf-16be';
  return 'utf-8';
}

function textBeforeFault(bytes: Uint8Array, encoding: string): string {
  let text = '';
  let [valid, invalid] = [0, bytes.length + 1];
  while (invalid - valid > 1) {
    const middle = Math.floor((valid + invalid) / 2);
    try {
      text = new TextDecoder(encoding, { fatal: true }).decode(bytes.subarray(0, middle), { stream: true });
      valid = middle;
    } catch {
      invalid = middle;
    }
  }
  return text;
}

/** The text of a scene file in UTF-8 or UTF-16, without its byte order mark. */
export function decodeText(bytes: Uint8Array, file: string): string {
  const encoding = encodingOf(bytes);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const lines = textBeforeFault(bytes, encoding).split(/\r\n|\r|\n/);
    const column = lines[lines.length - 1].length + 1;
    const message = `this is not valid ${encoding.toUpperCase()} text; save the file with the encoding UTF-8`;
    throw new SceneError([{ file, line: lines.length, column, path: '', message }]);
  }
}
