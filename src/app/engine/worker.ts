/** The engine on the CPU, off the page's thread. */
import { cpuProcessor } from '../../compute/cpu.ts';
import { messageOf } from '../../formats/text.ts';
import { SceneError } from '../../scene/problems.ts';
import { cpuPainter } from '../../view/cpu-painter.ts';
import { Engine } from './engine.ts';
import type { Call, Reply } from './start.ts';

const engine = new Engine(cpuProcessor(), cpuPainter);

addEventListener('message', async ({ data: { id, method, args } }: MessageEvent<Call>) => {
  try {
    postMessage({ id, result: await Reflect.apply(engine[method], engine, args) } satisfies Reply);
  } catch (error) {
    const problems = error instanceof SceneError ? error.problems : undefined;
    postMessage({ id, fault: { message: messageOf(error), problems } } satisfies Reply);
  }
});
