/** The quick `expect` lines of every built-in scene, on WebGPU. `meltfront validate --full` runs the rest. */
import { expect, test } from 'vitest';
import { builtInScenes } from '../../src/scene/catalog.ts';
import { parseScene } from '../../src/scene/parse.ts';
import { inspectScene } from '../../src/simulation/inspect.ts';
import { validateScene } from '../../src/simulation/validate.ts';
import { gpu } from '../solver.ts';

test.each(builtInScenes())('$name', async (source) => {
  const scene = parseScene(source.text, source);
  expect([...scene.warnings, ...inspectScene(scene).warnings]).toEqual([]);
  if (scene.expectations.every((line) => line.full)) return;
  const { checks } = await validateScene(source, gpu, { full: false });
  expect(checks.filter(({ status }) => status === 'fail')).toEqual([]);
  expect(checks.some(({ status }) => status === 'pass')).toBe(true);
});

test('no two scenes share a name', () => {
  const names = builtInScenes().map(({ name }) => name);
  expect(names.filter((name, n) => names.indexOf(name) !== n)).toEqual([]);
});
