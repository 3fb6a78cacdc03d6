import { gpuProcessor } from '../../compute/webgpu/processor.ts';
import { GpuPainter } from '../../view/gpu-painter.ts';
import { Engine } from './engine.ts';

export async function gpuEngine(
  findAdapter: () => Promise<GPUAdapter>,
  canvas: HTMLCanvasElement | undefined,
  onLost: (message: string) => void,
): Promise<Engine> {
  const processor = await gpuProcessor(findAdapter);
  const watchedPainter = async (): Promise<GpuPainter> => {
    const painter = await GpuPainter.create(processor.device, canvas);
    void processor.device.lost.then(({ message }) =>
      onLost(`The GPU was lost. Reload the page to start again. ${message}`),
    );
    return painter;
  };
  return new Engine(processor, await watchedPainter(), watchedPainter);
}
