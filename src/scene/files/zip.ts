/** Unpacking that stops at a known size. fflate's own unzip follows a stream to its end, and checks no sums. */
import { Inflate } from 'fflate';
import { inMebibytes } from '../limits.ts';
import { crc32 } from './crc.ts';
import { FileError, viewOf } from './files.ts';

/** Deflate packs at most 1032 to 1, so one push yields at most 4 MiB. */
const PUSH = 4096;
const MOST_RATIO = 1032;

const [END_RECORD, DIRECTORY_ENTRY] = [0x06054b50, 0x02014b50];
const [END_LENGTH, ENTRY_LENGTH, LOCAL_LENGTH] = [22, 46, 30];
const [STORED, DEFLATED] = [0, 8];

export function damaged(cause: string): FileError {
  return new FileError(`the file is damaged: ${cause}`);
}

/** A raw deflate stream that must hold exactly `size` bytes. */
export function inflateTo(packed: Uint8Array, size: number): Uint8Array {
  const short = damaged('it holds less than it declares');
  if (size > MOST_RATIO * packed.length) throw short;
  const bytes = new Uint8Array(size);
  let length = 0;
  const stream = new Inflate((part) => {
    if (length + part.length > size) throw damaged('it holds more than it declares');
    bytes.set(part, length);
    length += part.length;
  });
  try {
    for (let at = 0; at < packed.length && length < size; at += PUSH) stream.push(packed.subarray(at, at + PUSH));
  } catch (error) {
    throw error instanceof FileError ? error : damaged('its data cannot be unpacked');
  }
  if (length < size) throw short;
  return bytes;
}

function endRecord(view: DataView): number {
  const last = view.byteLength - END_LENGTH;
  for (let at = last; at >= Math.max(last - 0xffff, 0); at--) if (view.getUint32(at, true) === END_RECORD) return at;
  throw damaged('its end is missing, so it may have been cut short');
}

/** The members of a zip file, each unpacked when it is called for. Together those may come to `mostBytes`. */
export function unzip(bytes: Uint8Array, mostBytes: number): Map<string, () => Uint8Array> {
  const view = viewOf(bytes);
  const [short, long] = [(at: number) => view.getUint16(at, true), (at: number) => view.getUint32(at, true)];
  const end = endRecord(view);
  const unpacked = new Map<number, number>();

  function member(entry: number, name: string): Uint8Array {
    const [method, size, local] = [short(entry + 10), long(entry + 24), long(entry + 42)];
    const total = [...unpacked.set(entry, size).values()].reduce((sum, each) => sum + each);
    if (total > mostBytes) {
      throw new FileError(`it unpacks to ${inMebibytes(total)} or more; the limit is ${inMebibytes(mostBytes)}`);
    }
    if (short(entry + 8) & 1) throw new FileError('the file is encrypted');
    if (method !== STORED && method !== DEFLATED) throw new FileError('it is packed by a method other than deflate');
    if (local + LOCAL_LENGTH > end) throw damaged(`${name} is missing`);
    const start = local + LOCAL_LENGTH + short(local + 26) + short(local + 28);
    const packed = bytes.subarray(start, start + long(entry + 20));
    const content = method === STORED ? packed : inflateTo(packed, size);
    if (content.length !== size || crc32(content) !== long(entry + 16)) throw damaged(`${name} fails its checksum`);
    return content;
  }

  const members = new Map<string, () => Uint8Array>();
  for (let left = short(end + 10), at = long(end + 16); left > 0; left--) {
    if (at + ENTRY_LENGTH > end || long(at) !== DIRECTORY_ENTRY) throw damaged('its list of contents cannot be read');
    const [entry, nameEnd] = [at, at + ENTRY_LENGTH + short(at + 28)];
    const name = new TextDecoder().decode(bytes.subarray(at + ENTRY_LENGTH, nameEnd));
    members.set(name, () => member(entry, name));
    at = nameEnd + short(at + 30) + short(at + 32);
  }
  return members;
}
