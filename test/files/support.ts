import { zlibSync } from 'fflate';
import { crc32 } from '../../src/scene/files/crc.ts';
import type { SceneFiles } from '../../src/scene/files/files.ts';
import { parseScene } from '../../src/scene/parse.ts';
import { problemsOf, type Sections, textWith } from '../scene/support.ts';

export function sceneWithFiles(sections: Sections, files: SceneFiles = {}) {
  return parseScene(textWith(sections), { files });
}

/** Every error, or else every warning, in one text. */
export function complaints(sections: Sections, files: SceneFiles = {}): string {
  const errors = problemsOf(() => sceneWithFiles(sections, files));
  const [kind, problems] =
    errors.length > 0 ? ['error', errors] : ['warning', sceneWithFiles(sections, files).warnings];
  return problems.map(({ path, message }) => `${kind} ${path}: ${message}`).join('\n');
}

export function npyOf(type: string, shape: number[], data: ArrayBufferView, fortran = false): Buffer {
  const header = `{'descr': '${type}', 'fortran_order': ${fortran ? 'True' : 'False'}, 'shape': (${shape.join(', ')},), }\n`;
  return Buffer.concat([
    Buffer.from(`\x93NUMPY\x01\0${String.fromCharCode(header.length)}\0${header}`, 'latin1'),
    new Uint8Array(data.buffer),
  ]);
}

export function pngOf(
  header: { size: number[]; depth: number; type: number; interlaced?: boolean },
  lines: Uint8Array,
  extra: Record<string, number[]> = {},
) {
  const long = (value: number) => Buffer.from(Uint32Array.of(value).buffer).reverse();
  const chunk = (name: string, content: ArrayLike<number>) => {
    const body = Buffer.concat([Buffer.from(name), Uint8Array.from(content)]);
    return Buffer.concat([long(content.length), body, long(crc32(body))]);
  };
  const { size, depth, type, interlaced } = header;
  const data = zlibSync(lines);
  return Buffer.concat([
    Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'),
    chunk('IHDR', [...long(size[0]), ...long(size[1]), depth, type, 0, 0, Number(interlaced ?? false)]),
    ...Object.entries(extra).map(([name, content]) => chunk(name, content)),
    chunk('IDAT', data.subarray(0, 5)),
    chunk('IDAT', data.subarray(5)),
    chunk('IEND', []),
  ]);
}
