/** Input that is past each limit. */
import { deflateRawSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { filesInLink, sceneFragment, sceneInLink } from '../../src/formats/link.ts';
import { viewOf } from '../../src/scene/files/files.ts';
import { LIMITS, MEBIBYTE } from '../../src/scene/limits.ts';
import { parseScene } from '../../src/scene/parse.ts';
import { textWith } from '../scene/support.ts';
import { npyOf, pngOf } from './support.ts';

/** A scene's text or a link, and the file `a` that it may name. */
export interface Excess {
  readonly text: string;
  readonly a?: Uint8Array;
}

export async function readExcess({ text, a = new Uint8Array() }: Excess) {
  if (text.startsWith('#scene=')) return [await sceneInLink(text), await filesInLink(text)];
  return parseScene(text, { files: () => a });
}

const many = <T>(count: number, item: (n: number) => T) => Array.from({ length: count }, (_, n) => item(n));
const withSource = (heatSource: string) => ({ text: textWith({ heatSource }) });
const withFile = (a: Uint8Array) => ({ text: textWith({ tables: '{ f: { file: a } }' }), a });

/** Its one member unpacks to 32 MiB, and declares `size`. */
export function zipDeclaring(size: number, member = 'a.npy'): Uint8Array {
  const zip = zipSync({ [member]: deflateRawSync(new Uint8Array(32 * MEBIBYTE)) }, { level: 0 });
  const entry = viewOf(zip).getUint32(zip.length - 6, true);
  viewOf(zip).setUint16(entry + 10, 8, true);
  viewOf(zip).setUint32(entry + 24, size, true);
  return zip;
}

export const EXCESSES: readonly { name: string; make: () => Excess | Promise<Excess>; message: string }[] = [
  { name: 'a long scene', make: () => ({ text: '#'.repeat(LIMITS.sceneBytes + 1) }), message: 'larger than 1 MiB' },
  { name: 'brackets in brackets', make: () => ({ text: '['.repeat(MEBIBYTE) }), message: '32 levels' },
  { name: 'lists in lists', make: () => ({ text: '- '.repeat(MEBIBYTE / 2) }), message: '32 levels' },
  {
    name: 'maps in maps',
    make: () => ({ text: many(1400, (n) => `${' '.repeat(n)}a:\n`).join('') }),
    message: '32 levels',
  },
  { name: 'many values', make: () => ({ text: `[${'1,'.repeat(MEBIBYTE / 2 - 1)}]` }), message: '100000 values' },
  { name: 'many aliases', make: () => ({ text: `- &a 1\n${'- *a\n'.repeat(50_000)}` }), message: 'the limit is 1000' },
  {
    name: 'aliases of aliases',
    make: () => ({ text: `- &a0 1\n${many(9, (n) => `- &a${n + 1} [${many(9, () => `*a${n} `)}]\n`).join('')}` }),
    message: '100000 values',
  },
  { name: 'an alias of itself', make: () => ({ text: '&a [*a]' }), message: '32 levels' },
  { name: 'a deep expression', make: () => withSource(`${'('.repeat(900)}x${')'.repeat(900)}`), message: '64 levels' },
  { name: 'a long expression', make: () => withSource(`${'x+'.repeat(500_000)}1`), message: 'the limit is 2000' },
  {
    name: 'many files',
    make: () => ({
      text: textWith({ tables: `{ ${many(101, (n) => `f${n}: { file: a${n} }`)} }` }),
      a: Buffer.from('0,1\n1,2'),
    }),
    message: 'at most 100 files',
  },
  {
    name: 'a large CSV file',
    make: () => withFile(Buffer.alloc(LIMITS.csvBytes + 1, '1,2\n')),
    message: 'larger than 32 MiB',
  },
  {
    name: 'many rows',
    make: () => withFile(Buffer.alloc(LIMITS.csvBytes, '1,2\n')),
    message: 'more than 1000000 lines',
  },
  { name: 'many columns', make: () => withFile(Buffer.alloc(LIMITS.csvBytes, '1,')), message: 'over 2000 columns' },
  {
    name: 'many points to compare with',
    make: () => ({
      text: textWith({
        measure: '{ m: { mean: temperature } }',
        expect: '[{ measure: m, value: { file: a }, within: 1 }]',
      }),
      a: Buffer.from('1,2\n'.repeat(10_001)),
    }),
    message: 'the limit is 10000',
  },
  {
    name: 'a large array',
    make: () => withFile(npyOf('<f8', [1e5, 1e5], new Uint8Array(8))),
    message: 'the limit is 16777216',
  },
  { name: 'an .npz that declares much', make: () => withFile(zipDeclaring(2 ** 31)), message: 'the limit is 160 MiB' },
  { name: 'an .npz that holds more', make: () => withFile(zipDeclaring(1000)), message: 'more than it declares' },
  {
    name: 'a large picture',
    make: () => withFile(pngOf({ size: [1e5, 1e5], depth: 1, type: 0 }, new Uint8Array(9))),
    message: 'the limit is 16777216',
  },
  {
    name: 'a picture that holds more',
    make: () => withFile(pngOf({ size: [2, 2], depth: 8, type: 0 }, new Uint8Array(MEBIBYTE))),
    message: 'more than it declares',
  },
  {
    name: 'a link to a long scene',
    make: async () => ({ text: await sceneFragment(' '.repeat(16 * MEBIBYTE)) }),
    message: 'larger than 1 MiB',
  },
  {
    name: 'a link to large files',
    make: async () => ({
      text: (await sceneFragment('')) + (await sceneFragment(' '.repeat(16 * MEBIBYTE))).replace('#scene=', '&file=a:'),
    }),
    message: 'larger than 4 MiB',
  },
  {
    name: 'many cells',
    make: () => ({ text: textWith({ domain: '{ size: [1, 1], cells: [1e6, 1e6] }' }) }),
    message: '8192 x 8192',
  },
];
