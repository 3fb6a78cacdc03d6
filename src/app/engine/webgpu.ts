import { gpuProcessor } from '../../compute/webgpu/processor.ts';
import { GpuPainter } from '../../view/gpu-painter.ts';
import { Engine } from './engine.ts';

export async function gpuEngine(
  adapter: GPUAdapter,
  canvas: HTMLCanvasElement | undefined,
  onLost: (message: string) => void,
): Promise<Engine> {
  const processor = await gpuProcessor(adapter);
  const painter = await GpuPainter.create(processor.device, canvas);
  void processor.device.lost.then(({ message }) =>
    onLost(`The GPU was lost. Reload the page to start again. ${message}`),
  );
  return new Engine(processor, painter);
}
