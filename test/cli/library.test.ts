/** Uses the built package by name, from a project of its own. */
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { node, ROOT, SLAB, scratch } from './harness.ts';

const project = scratch({ 'slab.yaml': SLAB, 'package.json': '{ "type": "module" }' });
mkdirSync(join(project, 'node_modules'));
symlinkSync(ROOT, join(project, 'node_modules/meltfront'), 'junction');

const manual = readFileSync(join(ROOT, 'docs/library.md'), 'utf8');
const examples = [...manual.matchAll(/```js\n(.*?)```/gs)].map(([, code]) => code);

async function evaluate(code: string): Promise<string> {
  const { code: exitCode, stdout, stderr } = await node(['--input-type=module', '--eval', code], project);
  expect(exitCode, stderr).toBe(0);
  return stdout;
}

test("the manual's first example writes results and lets Node exit", async () => {
  expect(await evaluate(examples[0])).toMatch(/^gpu 0\.\d+/);
  expect(readdirSync(join(project, 'out'))).toHaveLength(5);
  expect(readFileSync(join(project, 'out/series.csv'), 'utf8')).toMatch(/^time,melted/);
});

test("the manual's second example steps a simulation and lets Node exit", async () => {
  expect((await evaluate(examples[1])).match(/^\d+ 0\.\d+$/gm)).toHaveLength(3);
});

test("the manual's third example resumes a run", async () => {
  expect(await evaluate(examples[2])).toBe('20\n');
});

test("the manual's examples fit the published types", async () => {
  const files = examples.map((code, index) => {
    writeFileSync(join(project, `example${index}.ts`), code);
    return `example${index}.ts`;
  });
  const flags = '--noEmit --strict --skipDefaultLibCheck --module nodenext --target es2022'.split(' ');
  expect(await node([join(ROOT, 'node_modules/typescript/bin/tsc'), ...flags, ...files], project)).toMatchObject({
    code: 0,
    stdout: '',
  });
});

test('the exports are the documented few, and a browser lacks only writeResult', async () => {
  const names = await evaluate(`
    const entries = [await import('meltfront'), await import('./node_modules/meltfront/dist/lib/browser.js')];
    console.log(JSON.stringify(entries.map(Object.keys)));`);
  const shared = [
    'BackendError',
    'CheckpointError',
    'RunError',
    'SceneError',
    'createSimulation',
    'frontToCsv',
    'frontToSvg',
    'loadCheckpoint',
    'loadScene',
    'parseScene',
    'run',
    'validate',
  ];
  expect(JSON.parse(names)).toEqual([[...shared, 'writeResult'], shared]);
});

test('runs may overlap, and mistakes are named', async () => {
  const printed = await evaluate(`
    import { createSimulation, loadScene, run, validate } from 'meltfront';
    const scene = await loadScene('slab.yaml');
    const [a, b, report] = await Promise.all([run(scene), run(scene), validate('slab.yaml')]);
    const simulation = await createSimulation(scene, { backend: 'cpu' });
    simulation.dispose();
    const mistakes = [loadScene('none'), run('gallium'), run(scene, { backend: 'metal' }), simulation.measure()];
    const errors = (await Promise.allSettled(mistakes)).map(({ reason }) => reason.name);
    console.log(a.summary.measures.melted === b.summary.measures.melted, report.passed, errors.join());`);
  expect(printed).toBe('true true SceneError,TypeError,TypeError,Error\n');
});

test('200 simulations, each disposed of, leave the process little larger', async () => {
  const printed = await evaluate(`
    import { createSimulation, loadScene } from 'meltfront';
    const scene = await loadScene('slab.yaml');
    (await createSimulation(scene, { backend: 'gpu' })).dispose();
    const before = process.memoryUsage.rss();
    for (let n = 0; n < 200; n++) (await createSimulation(scene, { backend: 'gpu' })).dispose();
    console.log(process.memoryUsage.rss() - before);`);
  // Garbage that has yet to be collected counts too. With a new device for each, this is over 500 MB.
  expect(Number(printed)).toBeLessThan(150e6);
});
