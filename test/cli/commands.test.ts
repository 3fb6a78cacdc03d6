/** Runs the built command line as a user would, from another folder and with its output piped. */
import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { decode } from 'fast-png';
import { describe, expect, test } from 'vitest';
import { version } from '../../package.json';
import { readNpz } from '../formats/npz-reader.ts';
import { node, ROOT, SLAB, scratch } from './harness.ts';

const BIN = join(ROOT, 'bin/meltfront.js');
const expecting = (line: string) => `${SLAB}expect:\n  - { measure: melted, source: test, ${line} }\n`;
const folder = scratch({
  'slab.yaml': SLAB,
  'right.yaml': expecting('value: 0.37, within: 0.05, full: true'),
  'wrong.yaml': expecting('value: 0.9, within: 0.01'),
  'typo.yaml': SLAB.replace('conductivity', 'conductivty'),
  'blows-up.yaml': SLAB.replace('temperature: 2', 'temperature: 2 + sqrt(0.06 - t)'),
  // Stands in for a machine on which Dawn's native module does not load.
  'no-dawn.cjs': "process.dlopen = () => { throw new Error('no such module'); };",
});
const meltfront = (line: string) => node([BIN, ...line.split(' ').filter(Boolean)], folder);
const read = (path: string) => readFileSync(join(folder, path));

describe('run', () => {
  test('writes the five files on WebGPU and prints only JSON', async () => {
    const { code, stdout, stderr } = await meltfront('run slab.yaml --backend gpu --out a/b --json');
    expect(code, stderr).toBe(0);
    expect(stderr).toContain('Back end: WebGPU');
    const summary = JSON.parse(stdout);
    expect(summary).toMatchObject({ time: 0.1, backend: 'gpu', measures: { melted: expect.closeTo(0.37, 1) } });
    expect(Math.abs(summary.balances.energy)).toBeLessThan(1e-4);
    expect(readdirSync(join(folder, 'a/b')).sort()).toEqual([
      'checkpoint.zip',
      'final.npz',
      'final.png',
      'series.csv',
      'summary.json',
    ]);
    expect(`${read('a/b/summary.json')}`).toBe(stdout);

    const rows = `${read('a/b/series.csv')}`.trimEnd().split('\n');
    expect([rows.length, rows[0], rows[5]]).toEqual([6, 'time,melted', `0.1,${summary.measures.melted}`]);
    const { liquidFraction } = readNpz(read('a/b/final.npz'));
    expect(liquidFraction.shape).toEqual([3, 12]);
    expect(liquidFraction.values.reduce((a, b) => a + b) / 36).toBeCloseTo(summary.measures.melted, 5);
    expect(decode(read('a/b/final.png'))).toMatchObject({ width: 960, height: 480 });
  });

  test('without --out prints a summary, writes nothing and judges nothing', async () => {
    const before = readdirSync(folder);
    const { code, stdout } = await meltfront('run wrong.yaml --backend cpu --set time.end=0.05 --set title=Short');
    expect(code).toBe(0);
    expect(stdout).toMatch(/^Short\nReached t = 0.05 s .*\n {2}melted +0\.2/);
    expect(readdirSync(folder)).toEqual(before);
  });

  test('a refused run keeps earlier results, and a failed one moves them aside for its rows and a diagnosis', async () => {
    await meltfront('run slab.yaml --backend cpu --out again');
    const unstable = '--set time.scheme=explicit --set time.step=0.02';
    expect((await meltfront(`run slab.yaml --backend cpu --out again ${unstable}`)).code).toBe(2);
    expect(existsSync(join(folder, 'again/summary.json'))).toBe(true);

    const { code, stdout, stderr } = await meltfront('run blows-up.yaml --backend cpu --out again --json');
    expect([code, stdout]).toEqual([1, '']);
    expect(stderr).not.toContain('    at ');
    expect(readdirSync(join(folder, 'again'))).toEqual(['checkpoint.zip', 'earlier-1', 'failure.json', 'series.csv']);
    expect(JSON.parse(`${read('again/earlier-1/summary.json')}`).time).toBe(0.1);
    expect(stderr).toMatch(/again.earlier-1.*NaN.*Where: .*last good state.*To try: .*meltfront resume again/s);
    expect(JSON.parse(`${read('again/failure.json')}`)).toMatchObject({ place: { quantity: 'temperature' } });
    expect(`${read('again/series.csv')}`).toMatch(/\n0\.05,0\.\d+\n$/);
  });

  test('without WebGPU, auto says that it takes the CPU and gpu fails', async () => {
    const without = (choice: string) =>
      node(['--require', './no-dawn.cjs', BIN, 'run', 'slab.yaml', '--json', '--backend', choice], folder);
    const auto = await without('auto');
    expect(JSON.parse(auto.stdout).backend).toBe('cpu');
    expect(auto.stderr).toContain('falling back to the CPU');
    expect(await without('gpu')).toMatchObject({ code: 1, stdout: '', stderr: expect.stringContaining('"webgpu"') });
  });
});

describe('check', () => {
  test('reports on a built-in scene, even beside a folder of its name', async () => {
    mkdirSync(join(folder, 'gallium'));
    const { code, stdout } = await meltfront('check gallium --set domain.cells=[28,20] --json');
    expect(code).toBe(0);
    const report = JSON.parse(stdout);
    expect(report).toMatchObject({ ok: true, cells: [28, 20] });
    expect(report.timeStep * report.bytes).toBeGreaterThan(0);
  });

  test('gives problems with their places', async () => {
    const { code, stdout, stderr } = await meltfront('check typo.yaml --json');
    expect(code).toBe(2);
    expect(stderr).toMatch(/typo\.yaml:4:\d+: .*conductivity/);
    expect(JSON.parse(stdout).problems[0]).toMatchObject({ file: 'typo.yaml', line: 4 });
  });
});

describe('validate', () => {
  test('runs every line of a named scene, and the balance of one with no lines', async () => {
    const { code, stdout } = await meltfront('validate right.yaml slab.yaml --json');
    expect(code).toBe(0);
    const [right, slab] = JSON.parse(stdout).scenes;
    expect(right).toMatchObject({ scene: 'right.yaml', passed: true, skipped: 0 });
    expect(slab.checks).toEqual([expect.objectContaining({ label: expect.stringContaining('energy') })]);
  });

  test('goes on after a missed expectation and a failed run', async () => {
    const { code, stdout } = await meltfront('validate wrong.yaml blows-up.yaml right.yaml --backend cpu');
    expect(code).toBe(1);
    expect(stdout).toMatch(/FAIL +melted/);
    expect(stdout).toContain('1 passed, 2 failed (wrong.yaml, blows-up.yaml)');
  });

  test('bad input outranks a failure', async () => {
    const { code, stdout } = await meltfront('validate typo.yaml wrong.yaml --backend cpu --json');
    expect(code).toBe(2);
    expect(JSON.parse(stdout)).toMatchObject({ passed: false, scenes: [{ error: expect.any(String) }, {}] });
  });
});

test('scenes and --version', async () => {
  expect(await meltfront('scenes')).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/^gallium +\S+ +Gallium/m),
  });
  expect(await meltfront('--version')).toMatchObject({ code: 0, stdout: `${version}\n` });
});

test.each([
  ['', 'Usage:'],
  ['rnu slab.yaml', 'Did you mean run?'],
  ['run slab.yaml --backend metal', 'auto, gpu, cpu'],
  ['run galium', 'no such file or built-in scene. Did you mean "gallium"?'],
  ['run .', 'is a directory'],
  ['run slab.yaml/x', 'slab.yaml/x: '],
  ['run slab.yaml --set end', 'end'],
  ['run slab.yaml --out slab.yaml', 'cannot write to "slab.yaml"'],
])('"meltfront %s" is bad input', async (line, message) => {
  const { code, stdout, stderr } = await meltfront(line);
  expect([code, stdout]).toEqual([2, '']);
  expect(stderr).toContain(message);
  expect(stderr).not.toContain('    at ');
});
