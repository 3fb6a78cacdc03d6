import { BackendError, type BackendInfo, type Processor } from '../backend.ts';
import { GpuBackend } from './backend.ts';

/** Seconds between requests for an adapter, while a driver resets. */
const RESET_WAITS = [1, 3, 8];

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
async function deviceOf(adapter: GPUAdapter): Promise<Pick<GpuProcessor, 'info' | 'device'>> {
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
  return { info, device };
}

/** An adapter gives one device only, so `findAdapter` is called again for each that is lost. */
export async function gpuProcessor(findAdapter: () => Promise<GPUAdapter>): Promise<GpuProcessor> {
  let current = await deviceOf(await findAdapter());
  const renew = async (waits = RESET_WAITS): Promise<void> => {
    try {
      current = await deviceOf(await findAdapter());
    } catch (error) {
      if (waits.length === 0)
        throw new BackendError(`The GPU was lost, and did not come back. ${(error as Error).message}`);
      await new Promise((resolve) => setTimeout(resolve, 1000 * waits[0]));
      await renew(waits.slice(1));
    }
  };
  return {
    get info() {
      return current.info;
    },
    get device() {
      return current.device;
    },
    createBackend: () => new GpuBackend(current.device, current.info),
    renew() {
      current.device.destroy();
      return renew();
    },
    dispose: () => current.device.destroy(),
  };
}
