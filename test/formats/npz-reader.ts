import { strFromU8, unzipSync } from 'fflate';

export function readNpz(bytes: Uint8Array): Record<string, { header: string; shape: number[]; values: number[] }> {
  const entries = Object.entries(unzipSync(bytes)).map(([file, npy]) => {
    const start = 10 + npy[8] + 256 * npy[9];
    const header = strFromU8(npy.subarray(0, start), true);
    const shape = header.match(/'shape': \((.*)\)/)?.[1].match(/\d+/g) ?? [];
    const values = [...new Float64Array(new Uint8Array(npy.subarray(start)).buffer)];
    return [file.replace(/\.npy$/, ''), { header, shape: shape.map(Number), values }];
  });
  return Object.fromEntries(entries);
}
