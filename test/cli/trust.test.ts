/** The commands that say how far a result can be trusted. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { node, ROOT, SLAB, scratch } from './harness.ts';

const WAVE = `meltfront: 1
title: A <wave> & "more"
domain: { size: [1, 1], cells: [8, 1] }
material: { density: 1, heatCapacity: 1, conductivity: 1 }
initial: { temperature: sin(pi * x) }
boundaries: { left: { temperature: 0 }, right: { temperature: 0 } }
time: { end: 0.1, step: 0.0025 }
output: { every: 0.025 }
measure:
  mean: { mean: temperature }
  two: { formula: 2 }
  leak: { balance: energy }
expect:
  - { measure: mean, value: 2 / pi * exp(-pi^2 / 10), within: 2%, source: "exact <script>" }
  - { measure: mean, value: 1, within: 2%, source: wrong }
  - { measure: mean, value: 1, gate: false, source: shown }
`;
const folder = scratch({ 'wave.yaml': WAVE, 'slab.yaml': SLAB.replace(/measure:.*/s, ''), 'bad.yaml': 'meltfront: 1' });
const meltfront = (...args: string[]) => node([join(ROOT, 'bin/meltfront.js'), ...args], folder);

test('converge finds second order, and the exact value within its estimate', async () => {
  const { code, stdout } = await meltfront('converge', 'wave.yaml', '--backend', 'gpu', '--json');
  const { levels, measures } = JSON.parse(stdout);
  const exact = (2 / Math.PI) * Math.exp(-(Math.PI ** 2) / 10);
  const error = Math.abs(levels[2].measures.mean - exact);
  expect([code, Object.keys(measures)]).toEqual([0, ['mean', 'two']]);
  expect(levels).toMatchObject([8, 16, 32].map((n) => ({ cells: [n, 1], steps: (40 * n * n) / 64 })));
  expect(measures.mean.order).toBeCloseTo(2, 1);
  expect(Math.abs(measures.mean.extrapolated - exact)).toBeLessThan(error / 20);
  expect(measures.mean.error / error).toSatisfy((ratio: number) => ratio > 1 && ratio < 1.5);
  expect(measures.two).toMatchObject({ behaviour: 'unchanged', extrapolated: 2, order: null });
});

test.each([
  [['slab.yaml'], 'needs a measure'],
  [['wave.yaml', '--levels', '2'], 'from 3 to 12'],
  [['wave.yaml', '--ratio', '1.1', '--set', 'domain.cells=[2,1]'], 'adds no cells'],
])('converge refuses %j', async (args, cause) => {
  expect(await meltfront('converge', ...args)).toMatchObject({ code: 2, stderr: expect.stringContaining(cause) });
});

test('validate writes JUnit XML and a page with plots, in which text stays text', async () => {
  const files = ['--junit', 'out/r.xml', '--html', 'out/r.html'];
  expect((await meltfront('validate', 'wave.yaml', 'bad.yaml', '--backend', 'cpu', ...files)).code).toBe(2);
  const [xml, html] = ['xml', 'html'].map((kind) => readFileSync(join(folder, `out/r.${kind}`), 'utf8'));
  expect(xml).toContain('<testsuites name="meltfront validate" tests="5" failures="1" errors="1" skipped="1"');
  expect(xml.match(/<testcase /g)).toHaveLength(5);
  expect(xml).toMatch(/<failure message="found 0.2\d+, expected 1 ± 0.02 \(wrong\)">/);
  expect(html).toContain('0 passed, 2 failed');
  expect(/<polyline[^>]*points="(.*?)"/.exec(html)?.[1].split(' ')).toHaveLength(6);
  expect(html.match(/<circle/g)).toHaveLength(3);
  expect(xml + html).not.toMatch(/<script|<wave/);
});

test('a report that cannot be written is refused before anything runs', async () => {
  for (const file of ['wave.yaml/r.xml', 'wave.yaml']) {
    expect(await meltfront('validate', '--junit', file)).toMatchObject({ code: 2, stdout: '' });
  }
  expect(readFileSync(join(folder, 'wave.yaml'), 'utf8')).toBe(WAVE);
});
