/** Every built-in scene as the page opens it. */
import { expect, test } from 'vitest';
import { CPU_CELLS } from '../../src/app/lab.ts';
import { openWithin } from '../../src/app/scene-text.ts';
import { builtInScenes } from '../../src/scene/catalog.ts';
import { parseScene } from '../../src/scene/parse.ts';
import { cpuPainter } from '../../src/view/cpu-painter.ts';
import { opened } from '../app/opened.ts';
import { cpu } from '../solver.ts';

// The CPU needs no shaders compiled, but is slow on a grid that cannot be made small.
test.each(builtInScenes().map((scene) => [scene.name, scene] as const))(
  '%s starts, advances and shows',
  async (_, source) => {
    const { engine, picture } = await openWithin(source, CPU_CELLS, (fitted) => {
      const [columns, rows] = parseScene(fitted.text, fitted).domain.cells;
      return columns * rows > 16 * CPU_CELLS ? opened(fitted) : opened(fitted, cpu, cpuPainter);
    });
    expect((await engine.advance(1)).time).toBeGreaterThan(0);
    const { scales } = await picture();
    expect(scales.range[1]).toBeGreaterThan(scales.range[0]);
    expect(Object.values((await engine.read()).numbers).every(Number.isFinite)).toBe(true);
  },
);
