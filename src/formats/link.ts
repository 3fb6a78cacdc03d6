/** A scene's whole text in the fragment of a link, which a browser sends to no server: zlib, then base64url. */
import { base64, fromBase64 } from './base64.ts';

const MARK = '#scene=';
/** A short link can unpack to gigabytes. */
export const MOST_SCENE_BYTES = 2 ** 20;

export function carriesScene(link: string): boolean {
  return link.includes(MARK);
}

export async function sceneFragment(text: string): Promise<string> {
  const packed = new Blob([text]).stream().pipeThrough(new CompressionStream('deflate'));
  const code = base64(new Uint8Array(await new Response(packed).arrayBuffer()));
  return MARK + code.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

/** The checksum tells a link that was cut short or mistyped. */
export async function sceneInLink(link: string): Promise<string> {
  const code = link.slice(link.indexOf(MARK) + MARK.length);
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let length = 0;
  try {
    const packed = fromBase64(code.replaceAll('-', '+').replaceAll('_', '/'));
    const reader = new Blob([packed]).stream().pipeThrough(new DecompressionStream('deflate')).getReader();
    for (let part = await reader.read(); !part.done && length <= MOST_SCENE_BYTES; part = await reader.read()) {
      chunks.push(part.value);
      length += part.value.length;
    }
  } catch (cause) {
    throw new Error('The scene in this link is damaged. The link may have been cut short.', { cause });
  }
  if (length > MOST_SCENE_BYTES) throw new Error('The scene in this link is larger than 1 MiB.');
  return new Blob(chunks).text();
}
