import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { Grid } from '../../src/numerics/grid.ts';
import { builtInScenes } from '../../src/scene/catalog.ts';
import { call, variable } from '../../src/scene/expression/tree.ts';
import { cpu, gpu, sceneOf, UNIT } from '../solver.ts';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const read = (page) => readFileSync(join(ROOT, page), 'utf8').replaceAll('\r\n', '\n');
const prose = (page) => read(page).replace(/```.*?```/gs, '');
const PAGES = readdirSync(join(ROOT, 'docs')).flatMap((file) => (file.endsWith('.md') ? `docs/${file}` : []));

const anchorsOf = (page) =>
  [...prose(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d -]/gu, '')
      .replaceAll(' ', '-'),
  );

test('every link in the manual leads somewhere, and the README lists every page', () => {
  const broken = ['README.md', ...PAGES].flatMap((page) =>
    [...prose(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].flatMap(([link, file, anchor]) => {
      const target = file ? join(dirname(page), file) : page;
      return existsSync(join(ROOT, target)) && (!anchor || anchorsOf(target).includes(anchor)) ? [] : page + link;
    }),
  );
  expect(broken).toEqual([]);
  expect(PAGES.filter((page) => !read('README.md').includes(`(${page})`))).toEqual([]);
});

test('every file of the project that the manual names exists', () => {
  const named = ['README.md', ...PAGES].flatMap((page) =>
    [...prose(page).matchAll(/(?<=[` ])(?:src|test|tools|shaders|scenes)\/[a-z\d/.-]*[a-z\d](?=[` ])/g)].map(String),
  );
  expect(named.length).toBeGreaterThan(10);
  expect(named.filter((path) => !existsSync(join(ROOT, path)))).toEqual([]);
});

test('every scene in the map of papers exists', () => {
  const rows = prose('docs/papers.md').match(/^\|.*/gm);
  const named = rows.flatMap((row) => [...row.matchAll(/`(.*?)`/g)].map(([, name]) => name));
  expect(named.length).toBeGreaterThan(50);
  expect(builtInScenes().map(({ name }) => name)).toEqual(expect.arrayContaining(named));
});

test.each([
  ['WebGPU', gpu],
  ['the CPU', cpu],
])('the kernel in "Adding a model" runs on %s', async (_, processor) => {
  const folder = mkdtempSync(join(tmpdir(), 'meltfront-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'decay.ts'), read('docs/adding-a-model.md').match(/```ts\n(.*?)```/s)[1]);
  const { decayKernel } = await import(join(folder, 'decay.ts'));

  const sections = { domain: { size: [1, 1], cells: [3, 5] }, material: UNIT, initial: { temperature: 0 } };
  const grid = new Grid(sceneOf({ ...sections, time: { end: 1 } }).domain);
  const backend = processor.createBackend();
  const amount = backend.field('amount', grid.length);
  backend.write(amount, new Float64Array(grid.length).fill(2));
  const rate = call('*', variable('c'), variable('t'));
  backend.compile(decayKernel(grid, rate)).run({ amount }, { dt: 0.1 }, { time: 3 });
  const [after] = await backend.read([amount]);
  backend.dispose();
  expect(after[grid.at(2, 4)]).toBeCloseTo(2 * Math.exp(-0.6), 5);
});
