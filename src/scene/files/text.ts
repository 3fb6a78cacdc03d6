/** Bytes to text, however an editor or a spreadsheet saved them. */
import { FileError, startsWith } from './files.ts';

/** Bytes 0x80 to 0x9F of Windows-1252, the rest of which is Latin-1. Some versions of Node's own decoder get these wrong. */
const WINDOWS_SIGNS = '€�‚ƒ„…†‡ˆ‰Š‹Œ�Ž��‘’“”•–—˜™š›œ�žŸ';

const NOT_TEXT: readonly (readonly [string, string])[] = [
  ['PK\x03\x04', 'a zip file or a workbook'],
  ['\xd0\xcf\x11\xe0', 'an Excel or Word file'],
  ['\x1f\x8b', 'packed with gzip'],
  ['\xff\xd8\xff', 'a JPEG picture'],
  ['\x89PNG', 'a PNG picture'],
  ['\x93NUMPY', 'a NumPy array'],
  ['%PDF', 'a PDF file'],
  ['{\\rtf', 'rich text'],
  ['\xff\xfe\0\0', 'in UTF-32'],
  ['\0\0\xfe\xff', 'in UTF-32'],
];

/** Without a byte order mark, UTF-16 shows in the zero halves of the characters that are ASCII. */
function encodingOf(bytes: Uint8Array): string {
  if (startsWith(bytes, '\xff\xfe')) return 'utf-16le';
  if (startsWith(bytes, '\xfe\xff')) return 'utf-16be';
  const start = [...bytes.subarray(0, 256)];
  const [even, odd] = [0, 1].map((half) => start.filter((byte, at) => byte === 0 && at % 2 === half).length);
  if (8 * Math.abs(odd - even) <= start.length) return 'utf-8';
  return odd > even ? 'utf-16le' : 'utf-16be';
}

function strictly(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** A file that two editors have saved may have signs in UTF-8 too. */
function westernText(bytes: Uint8Array): string {
  const latin = new TextDecoder('utf-16le').decode(Uint16Array.from(bytes));
  const [utf8, codeOf] = [new TextDecoder(), (sign: string): number => sign.charCodeAt(0)];
  return latin.replace(/[\xc2\xc3\xce\xcf][\x80-\xbf]|\xe2[\x80-\xbf]{2}|[\x80-\x9f]/g, (sign) =>
    sign.length > 1 ? utf8.decode(Uint8Array.from(sign, codeOf)) : WINDOWS_SIGNS[codeOf(sign) - 0x80],
  );
}

/**
 * UTF-8 or UTF-16, or else Windows-1252. The other Windows code pages from 1250 to 1258 agree with that one on digits,
 * dashes, ° and µ, so they can garble a title but no value.
 */
export function textOf(bytes: Uint8Array): string {
  const kind = NOT_TEXT.find(([signature]) => startsWith(bytes, signature))?.[1];
  if (kind) throw new FileError(`this is ${kind}; save it as plain text in UTF-8`);
  const encoding = encodingOf(bytes);
  const text = strictly(bytes, encoding);
  if (text !== undefined) return text;
  if (encoding === 'utf-8' && !startsWith(bytes, '\xef\xbb\xbf')) {
    return westernText(bytes);
  }
  const [before] = new TextDecoder(encoding).decode(bytes).split('\uFFFD', 1);
  const message = `this is not valid ${encoding.toUpperCase()} text; save the file with the encoding UTF-8`;
  throw new FileError(message, before.split(/\r\n|\r|\n/).length);
}
