import type { BackendChoice } from '../app/library-types.ts';
import { BackendError, type Processor } from '../compute/backend.ts';
import { cpuProcessor } from '../compute/cpu.ts';
import { describeAdapter, gpuProcessor } from '../compute/webgpu/processor.ts';
import { messageOf } from '../formats/text.ts';

/** Dawn crashes if an instance is collected while one of its devices lives, so instances are kept for good. */
const instances = new Map<string, GPU>();

/** A real GPU, else a software adapter, else (unless `gpu` was asked for) the CPU. */
export async function openProcessor(choice: BackendChoice, onFallback?: (reason: string) => void): Promise<Processor> {
  if (choice === 'cpu') return cpuProcessor();
  try {
    return await gpuProcessor(findAdapter);
  } catch (error) {
    if (choice === 'gpu') throw error;
    onFallback?.(messageOf(error));
    return cpuProcessor();
  }
}

async function findAdapter(): Promise<GPUAdapter> {
  // Deno brings a WebGPU of its own.
  const builtIn = await globalThis.navigator?.gpu?.requestAdapter({ powerPreference: 'high-performance' });
  if (builtIn) return builtIn;
  // With no display, Mesa's layer that chooses among devices prints an error. It stays for whoever steers it.
  if (!['XDG_RUNTIME_DIR', 'DRI_PRIME', 'MESA_VK_DEVICE_SELECT'].some((name) => process.env[name]))
    process.env.NODEVICE_SELECT ??= '1';
  const native = await requestAdapter([]);
  if (native && !describeAdapter(native).software) return native;
  // Lets Mesa start without a display. llvmpipe is about four times as fast as SwiftShader.
  process.env.EGL_PLATFORM ??= 'surfaceless';
  const adapter = (await requestAdapter(['backend=opengles'])) ?? native;
  if (adapter) return adapter;
  throw new BackendError(
    'No WebGPU adapter was found. Install a GPU driver, or Mesa (Debian, Ubuntu: libegl1 libgles2 libgl1-mesa-dri).',
  );
}

async function requestAdapter(flags: string[]): Promise<GPUAdapter | null> {
  const { create } = await loadDawn();
  const key = flags.join();
  const gpu = instances.get(key) ?? create(flags);
  instances.set(key, gpu);
  return gpu.requestAdapter({ featureLevel: 'compatibility', powerPreference: 'high-performance' }).catch(() => null);
}

async function loadDawn(): Promise<typeof import('webgpu')> {
  try {
    return await import('webgpu');
  } catch (error) {
    throw new BackendError(
      `WebGPU in Node needs the optional package "webgpu", which did not load: ${messageOf(error)}`,
    );
  }
}
