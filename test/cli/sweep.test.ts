/** Sweeps on this machine. test/system/slurm.system.ts runs one on Slurm. */
import { execFile } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { parseScene, run } from '../../src/cli/library.ts';
import { casesOf } from '../../src/cli/sweep/cases.ts';
import { planOf } from '../../src/cli/sweep/plan.ts';
import { BIN, interrupted, LONG_SLAB, linesIn, node, SLAB, scratch } from './harness.ts';

const SCENE = `${SLAB.replace('temperature: 2', 'temperature: hot')}parameters: { hot: 2 }\n`;
const folder = scratch({
  'slab.yaml': SCENE,
  'long.yaml': LONG_SLAB,
});
const sweep = (...args: string[]) => node([BIN, 'sweep', '--backend', 'cpu', ...args], folder);
const tableIn = (out: string) =>
  Papa.parse<Record<string, string>>(readFileSync(join(folder, out, 'sweep.csv'), 'utf8'), {
    header: true,
    skipEmptyLines: true,
  }).data;

function listed(contents: string | Uint8Array, name = 'list.csv') {
  writeFileSync(join(folder, name), contents);
  return casesOf(['hot'], [], join(folder, name));
}

test('values make a grid, and mistakes are named', () => {
  expect(casesOf([], ['a=1,2 K', 'b=[8,2],[9,3]'])).toEqual([
    { a: 1, b: [8, 2] },
    { a: 1, b: [9, 3] },
    { a: '2 K', b: [8, 2] },
    { a: '2 K', b: [9, 3] },
  ]);
  expect(() => casesOf([], [])).toThrow('--vary');
  expect(() => casesOf([], ['hot'])).toThrow('KEY.PATH=VALUE');
  expect(() => casesOf(['a'], ['a=1', 'parameters.a=2'])).toThrow('varied twice');
  expect(() =>
    casesOf(
      [],
      [...'abcdefghijklmn'].map((key) => `${key}=1,2`),
    ),
  ).toThrow('16384 cases; the limit is');
  expect(() => planOf({ text: SCENE, file: 'slab.yaml' }, {}, [{ 'time.edn': 1 }])).toThrow('time.edn');
});

test.each<[string, string | Uint8Array, string?]>([
  ['YAML', '- { hot: -2.5 }\n- { hot: 1250.5, time.end: 0.002 }\n', 'list.yaml'],
  ['semicolons and decimal commas', '\ufeffhot;time.end\r\n-2,5;\n\r\n1.250,5;0,002\r\n'],
  ['UTF-16 and tabs', Buffer.from('\ufeffhot\ttime.end\r\n−2.5\r\n1250.5\t2.0D-3\r\n', 'utf16le')],
  [
    'a title, remarks and capitals',
    'Title,Night runs\n# by me\nCase,HOT,Time.End,Notes\n1,-2.5,,"cold, slow"\n2,"1,250.5",2e-3\n',
  ],
  ['a declared delimiter', 'sep=|\nhot|time.end\n-2.5\n1250.5|0.002\n'],
  ["NumPy's headings", '# hot,time.end\n-2.5,\n1.2505e+03,2e-03\n'],
])('a list of cases with %s', (_, contents, name) => {
  expect(listed(contents, name)).toEqual([{ 'parameters.hot': -2.5 }, { 'parameters.hot': 1250.5, 'time.end': 0.002 }]);
});

test.each(['hot (°C);time.end [MIN];domain.cells[0]\n', 'hot;time.end;domain.cells[0]\n°C;(min);-\n'])(
  'a list of cases takes units from %j',
  (headings) => {
    expect(listed(Buffer.from(`${headings}35,5;2;8\n300,5 K;3;9\n`, 'latin1'))).toEqual([
      { 'parameters.hot': '35.5 degC', 'time.end': '2 min', 'domain.cells[0]': 8 },
      { 'parameters.hot': '300.5 K', 'time.end': '3 min', 'domain.cells[0]': 9 },
    ]);
  },
);

test.each([
  ['hot\n1,2\n', 'line 2: "2" has no key above it'],
  ['hot;time.end\n1.200;1\n', '"1.200" could be 1.2 or 1200'],
  ['hot,time.step\n1,#DIV/0!\n', 'is not a value'],
  ['hot\n(12.5)\n', 'may be negative'],
  ['hot (furlongs a week)\n1\n', 'not a known unit'],
  ['hot (K)\n2*pi\n', 'cannot be in K'],
  ['hot,hot\n1,2\n', 'two columns'],
])('the list %j is refused', (contents, cause) => {
  expect(() => listed(contents)).toThrow(cause);
});

test("a case is known by all its inputs, and not by the scene's comments", () => {
  const text = SCENE.replace('temperature: 0.9', 'temperature: { file: start.csv, of: x }');
  const folderOf = (scene: string, table = '0,0.9\n1,0.8\n', hot = 3) =>
    planOf({ text: scene, file: 'slab.yaml', files: { 'start.csv': table } }, {}, [{ 'parameters.hot': hot }]).cases[0]
      .folder;
  expect(folderOf(`# A remark\n${text}`)).toBe(folderOf(text));
  const others = [
    folderOf(text),
    folderOf(text.replace('end: 0.1', 'end: 0.2')),
    folderOf(text, '0,0.9\n1,0.7\n'),
    folderOf(text, undefined, 4),
  ];
  expect(new Set(others).size).toBe(4);
});

test('a sweep survives failed cases, skips finished ones, and notices a changed scene', async () => {
  const values = ['--vary', 'boundaries.left.temperature=hot,hot + sqrt(0.03 - t),=1+1', '--set', 'parameters.hot=3'];
  const first = await sweep('slab.yaml', ...values, '--jobs', '2', '--json');
  expect(first.code, first.stderr).toBe(1);
  expect(JSON.parse(first.stdout)).toMatchObject({ done: 1, failed: 2, unfinished: 0 });
  const { summary } = await run(parseScene(SCENE, { set: { 'parameters.hot': 3 } }), { backend: 'cpu' });
  const table = tableIn('sweep');
  expect(table).toMatchObject([
    { case: '1', status: 'done', melted: String(summary.measures.melted), error: '' },
    { status: 'failed', melted: '', error: expect.stringMatching(/NaN.*Where: /) },
    { status: 'failed', 'boundaries.left.temperature': "'=1+1", error: expect.stringContaining('boundaries.left') },
  ]);

  const written = () => statSync(join(folder, 'sweep', table[0].folder, 'summary.json')).mtimeMs;
  const before = written();
  const changed = ['--vary', 'boundaries.left.temperature=hot,4', '--set', 'parameters.hot=3', '--dry-run'];
  expect((await sweep('slab.yaml', ...changed)).stderr).toContain('Skipping 1 finished');
  expect(tableIn('sweep')).toMatchObject([{ status: 'done' }, { status: 'unfinished' }]);
  writeFileSync(join(folder, 'slab.yaml'), SCENE.replace('latentHeat: 1', 'latentHeat: 2'));
  expect((await sweep('slab.yaml', ...changed)).stderr).toContain('1 finished cases no longer apply');
  expect([tableIn('sweep')[0].status, written()]).toEqual(['unfinished', before]);
  expect(tableIn('sweep/earlier-1')[0]).toEqual(table[0]);
});

test('a sweep that is stopped goes on from the checkpoint of its case', async () => {
  const args = ['sweep', 'long.yaml', '--backend', 'cpu', '--vary', 'time.end=50', '--out', 'stopped'];
  const inCase = (file: string) => {
    const found =
      existsSync(join(folder, 'stopped')) &&
      readdirSync(join(folder, 'stopped')).find((name) => name.startsWith('case-'));
    return join(folder, 'stopped', found || 'none', file);
  };
  expect((await interrupted(args, folder, 'SIGTERM', () => linesIn(inCase('series.csv')) > 2)).code).toBe('SIGTERM');
  expect(tableIn('stopped')).toMatchObject([{ status: 'unfinished' }]);
  const rows = linesIn(inCase('series.csv'));
  await interrupted(args, folder, 'SIGINT', () => linesIn(inCase('series.csv')) > rows);
  expect(readFileSync(inCase('log.txt'), 'utf8')).toMatch(/Resuming at t = 0\.\d+ of 50 s/);
});

test.skipIf(process.platform === 'win32')('in the batch script, names and values stay text', async () => {
  const out = 'it\'s $(touch leak) `touch leak`\n#SBATCH "; touch leak';
  const { code, stderr } = await sweep(
    'slab.yaml',
    '--vary',
    'title="$(touch leak)"',
    '--out',
    out,
    '--slurm',
    '--dry-run',
  );
  expect(code, stderr).toBe(0);
  const env = { ...process.env, SLURM_ARRAY_TASK_ID: '0' };
  await promisify(execFile)('sh', [join(out, 'sweep.sbatch')], { cwd: folder, env });
  expect(tableIn(out)).toMatchObject([{ title: '$(touch leak)', status: 'done' }]);
  expect(readdirSync(folder)).not.toContain('leak');
});
