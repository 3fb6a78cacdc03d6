import { onTestFinished } from 'vitest';
import { Engine } from '../../src/app/engine/engine.ts';
import type { GpuProcessor } from '../../src/compute/webgpu/processor.ts';
import { parseScene } from '../../src/scene/parse.ts';
import type { cpuPainter } from '../../src/view/cpu-painter.ts';
import { GpuPainter } from '../../src/view/gpu-painter.ts';
import { extentOf, firstLook, type Look } from '../../src/view/look.ts';
import { gpu } from '../solver.ts';

export const gpuPainter = await GpuPainter.create((gpu as GpuProcessor).device);

/** A scene as the page holds it, until the end of the test. */
export async function opened(
  source: { text: string; file: string },
  processor = gpu,
  painter = gpuPainter as typeof cpuPainter,
) {
  const engine = new Engine(processor, painter);
  onTestFinished(() => engine.close());
  const { quantities } = await engine.open(source);
  const scene = parseScene(source.text, source);
  const measures = async () => (await engine.measure()).measures;
  const picture = (changes: Partial<Look> = {}) => {
    const look = { ...firstLook(scene, quantities), ...changes };
    const framing = { left: 4, top: 2, width: 120, height: 90, ...extentOf(scene.domain.cells, look) };
    return engine.picture(look, { size: [128, 96], pixelRatio: 1, framing, background: [1, 2, 3] });
  };
  return { engine, scene, measures, picture };
}
