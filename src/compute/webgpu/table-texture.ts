/** The texture that holds one shader's long tables. */
import { TEXTURE_WIDTH } from './lookup.ts';

/** WebGPU's flags COPY_DST and TEXTURE_BINDING. Node has no globals for them. */
const TEXTURE_USAGE = 0x2 | 0x4;

export const TABLE_BINDING: Pick<GPUBindGroupLayoutEntry, 'texture'> = {
  texture: { sampleType: 'unfilterable-float' },
};

export function createTableTexture(device: GPUDevice, label: string, texels: Float32Array<ArrayBuffer>): GPUTexture {
  const size = [TEXTURE_WIDTH, texels.length / (4 * TEXTURE_WIDTH)];
  const texture = device.createTexture({ label, size, format: 'rgba32float', usage: TEXTURE_USAGE });
  device.queue.writeTexture({ texture }, texels, { bytesPerRow: 16 * TEXTURE_WIDTH }, size);
  return texture;
}
