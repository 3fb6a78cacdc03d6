/** Run by Deno. Compiles and runs every shader, in both families of workgroup shapes, and prints what it did. */
import { openProcessor } from '../../src/cli/processor.ts';
import type { Processor } from '../../src/compute/backend.ts';
import { GpuBackend } from '../../src/compute/webgpu/backend.ts';
import type { GpuProcessor } from '../../src/compute/webgpu/processor.ts';
import { GpuPainter } from '../../src/view/gpu-painter.ts';
import { CASES, exercise } from '../kernels/exercise.ts';

const gpu = (await openProcessor('gpu')) as GpuProcessor;
const faults: string[] = [];
let runs = 0;
for (const [file, scenes] of Object.entries(CASES)) {
  for (const [index, [name, sections]] of Object.entries(scenes).entries()) {
    for (const software of index === 0 ? [true, false] : [true]) {
      const processor: Processor = {
        ...gpu,
        createBackend: () => new GpuBackend(gpu.device, { ...gpu.info, software }),
      };
      await exercise(sections, processor).catch((error) => faults.push(`${file}, ${name}: ${error}`));
      runs++;
    }
  }
}
await GpuPainter.create(gpu.device).catch((error) => faults.push(`view: ${error}`));
console.log(JSON.stringify({ runs, faults }));
gpu.dispose();
