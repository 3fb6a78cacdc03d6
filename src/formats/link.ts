/**
 * A scene's whole text, and the files that it names, in the fragment of a link, which a browser sends to no server:
 * `#scene=TEXT&file=NAME:CONTENT`, each packed with zlib and then in base64url.
 */
import { inMebibytes, LIMITS } from '../scene/limits.ts';
import type { Origin } from '../scene/scene.ts';
import { base64, fromBase64 } from './base64.ts';

const MARK = '#scene=';
const FILE_MARK = '&file=';

/** Firefox opens no longer address. */
const MOST_CHARACTERS = 1_000_000;
/** A short link can unpack to gigabytes, so it is unpacked a little at a time. */
const SLICE = 1024;

export function carriesScene(link: string): boolean {
  return link.includes(MARK);
}

async function pack(content: string | Uint8Array): Promise<string> {
  const packed = new Blob([content as string]).stream().pipeThrough(new CompressionStream('deflate'));
  const code = base64(new Uint8Array(await new Response(packed).arrayBuffer()));
  return code.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

/** Undefined if there are more than `most` bytes. The checksum tells a link that was cut short or mistyped. */
async function unpack(code: string, most: number): Promise<Blob | undefined> {
  const packed = fromBase64(code.replaceAll('-', '+').replaceAll('_', '/'));
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let [fed, length] = [0, 0];
  const slices = new ReadableStream<BufferSource>({
    pull(queue) {
      if (fed >= packed.length) return queue.close();
      queue.enqueue(packed.subarray(fed, fed + SLICE));
      fed += SLICE;
    },
  });
  const reader = slices.pipeThrough(new DecompressionStream('deflate')).getReader();
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    chunks.push(part.value);
    length += part.value.length;
    if (length > most) return reader.cancel().then(() => undefined);
  }
  return new Blob(chunks);
}

/** Throws an Error if the files are too large for a link. */
export async function sceneFragment(text: string, files: Origin['files'] = {}): Promise<string> {
  const entries = Object.entries(files);
  const size = entries.reduce((sum, [, bytes]) => sum + bytes.length, 0);
  const names = Object.keys(files).join(', ');
  const tooLarge = new Error(
    `A link cannot carry this scene, as its files are too large. Send the scene with ${names}.`,
  );
  if (size > LIMITS.linkBytes) throw tooLarge;
  let fragment = MARK + (await pack(text));
  for (const [name, bytes] of entries) fragment += `${FILE_MARK}${encodeURIComponent(name)}:${await pack(bytes)}`;
  if (entries.length > 0 && fragment.length > MOST_CHARACTERS) throw tooLarge;
  return fragment;
}

function damaged(cause: unknown): never {
  throw new Error('The scene in this link is damaged. The link may have been cut short.', { cause });
}

const partsOf = (link: string): string[] =>
  link.slice(link.indexOf(MARK) + MARK.length).split(FILE_MARK, LIMITS.files + 2);

export async function sceneInLink(link: string): Promise<string> {
  const text = await unpack(partsOf(link)[0], LIMITS.sceneBytes).catch(damaged);
  if (!text) throw new Error(`The scene in this link is larger than ${inMebibytes(LIMITS.sceneBytes)}.`);
  return text.text();
}

export async function filesInLink(link: string): Promise<Origin['files']> {
  const parts = partsOf(link).slice(1);
  if (parts.length > LIMITS.files) throw new Error(`This link carries more than ${LIMITS.files} files.`);
  let room: number = LIMITS.linkBytes;
  const readPart = async (part: string): Promise<[string, Blob | undefined]> => {
    const [name, code] = part.split(':');
    return [decodeURIComponent(name), await unpack(code, room)];
  };
  const files = new Map<string, Uint8Array>();
  for (const part of parts) {
    const [name, content] = await readPart(part).catch(damaged);
    if (!content) throw new Error(`The files in this link are larger than ${inMebibytes(LIMITS.linkBytes)}.`);
    room -= content.size;
    files.set(name, new Uint8Array(await content.arrayBuffer()));
  }
  return Object.fromEntries(files);
}
