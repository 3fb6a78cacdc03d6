import { BackendError, type BackendInfo, type Processor } from '../backend.ts';
import { GpuBackend } from './backend.ts';

export interface GpuProcessor extends Processor {
  readonly device: GPUDevice;
  createBackend(): GpuBackend;
}

/** Not every software adapter calls itself a fallback, so the name counts too. */
export function describeAdapter({ info, features }: GPUAdapter): BackendInfo {
  const names = [info.vendor, info.architecture, info.device, info.description].filter(Boolean);
  const software =
    info.isFallbackAdapter || /llvmpipe|lavapipe|softpipe|swiftshader|basic.render/i.test(names.join(' '));
  const model = (info.device || `${info.vendor} ${info.architecture}`).replace(/-+$/, '').trim();
  const adapter = model && info.description ? `${model} (${info.description})` : model || info.description;
  return {
    backend: 'gpu',
    adapter: adapter || 'unnamed WebGPU adapter',
    software,
    timestamps: features.has('timestamp-query'),
  };
}

/** Kernels keep to the default limits of compatibility mode; only the buffer sizes are raised. */
export async function gpuProcessor(adapter: GPUAdapter): Promise<GpuProcessor> {
  const info = describeAdapter(adapter);
  const { maxBufferSize, maxStorageBufferBindingSize } = adapter.limits;
  const device = await adapter
    .requestDevice({
      label: 'meltfront',
      requiredFeatures: info.timestamps ? ['timestamp-query'] : [],
      requiredLimits: { maxBufferSize, maxStorageBufferBindingSize },
    })
    .catch((cause: Error) => {
      throw new BackendError(`${info.adapter} gave no WebGPU device: ${cause.message}`, { cause });
    });
  return { info, device, createBackend: () => new GpuBackend(device, info), dispose: () => device.destroy() };
}
