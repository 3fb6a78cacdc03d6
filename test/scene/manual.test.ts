import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { parseScene } from '../../src/scene/parse.ts';
import { fillTables } from '../../tools/scene-reference.ts';

const FILE = fileURLToPath(new URL('../../docs/scenes.md', import.meta.url));
const manual = readFileSync(FILE, 'utf8').replaceAll('\r\n', '\n');

test('the tables in the manual are current (rewrite them with vitest -u)', async () => {
  await expect(fillTables(manual)).toMatchFileSnapshot(FILE);
});

test("the manual's example, with the later fragments added, reads without a warning", () => {
  const blocks = [...manual.matchAll(/```yaml\n(.*?)```/gs)].map((match) => match[1]);
  const scene = parseScene(blocks.join(''));
  expect(scene.warnings).toEqual([]);
  expect(scene.expectations).toHaveLength(2);
});
