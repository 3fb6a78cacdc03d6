import { BackendError } from '../compute/backend.ts';

/** The browser's WebGPU adapter, or an error that says what to do about its absence. */
export async function browserAdapter(): Promise<GPUAdapter> {
  const gpu: GPU | undefined = globalThis.navigator?.gpu;
  if (!gpu) {
    throw new BackendError(
      globalThis.isSecureContext === false
        ? 'WebGPU works only on pages served over HTTPS or from localhost.'
        : 'This browser has no WebGPU. Use a recent Chrome, Edge, Firefox or Safari.',
    );
  }
  const adapter = await gpu.requestAdapter({ featureLevel: 'compatibility', powerPreference: 'high-performance' });
  if (!adapter) {
    throw new BackendError(
      'This browser has WebGPU but offers no adapter. Turn on hardware acceleration in its settings; ' +
        'Chrome on Linux may also need chrome://flags/#enable-unsafe-webgpu and #enable-vulkan.',
    );
  }
  return adapter;
}
