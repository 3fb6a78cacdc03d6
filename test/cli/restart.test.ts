/** Runs that are stopped, killed, repeated or short of disk. */
import { execFile } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { loadCheckpoint, parseScene, run, writeResult } from '../../src/cli/library.ts';
import { holding } from '../../src/cli/lock.ts';
import { BIN, interrupted, LONG_SLAB, linesIn, node, SLAB, scratch } from './harness.ts';

const folder = scratch({
  'slab.yaml': SLAB,
  'long.yaml': LONG_SLAB,
  // Stands in for a disk with 4 kB left.
  'full.cjs': `require('fs').statfsSync = () => ({ blocks: 99, bavail: 1, bfree: 1, bsize: 4096 });
    require('module').syncBuiltinESMExports();`,
});
const words = (line: string) => [...line.split(' '), '--backend', 'cpu'];
const meltfront = (line: string) => node([BIN, ...words(line)], folder);
const read = (path: string) => readFileSync(join(folder, path));
const list = (path: string) => readdirSync(join(folder, path)).sort();
function afterMoreRows(out: string): () => boolean {
  const rows = () => linesIn(join(folder, out, 'series.csv'));
  const before = rows();
  return () => rows() > before + 4;
}

test('a run that is killed and stopped again and again ends with the files of an unbroken one', async () => {
  const resume = 'resume broken/checkpoint.zip --out broken';
  const stops = [
    // Rows and frames have run ahead of the checkpoint.
    ['run long.yaml --out broken --vtk', 'SIGKILL'],
    // Most of the time now goes into writing checkpoints.
    [`${resume} --checkpoint-every 0`, 'SIGKILL'],
    [`${resume} --checkpoint-every 0`, 'SIGINT'],
  ] as const;
  for (const [line, signal] of stops) {
    const { code, stderr } = await interrupted(words(line), folder, signal, afterMoreRows('broken'));
    expect(code, stderr).toBe(signal);
    if (signal !== 'SIGKILL') expect(stderr).toContain(`To go on from there: meltfront ${resume}`);
  }
  const end = `--set time.end=${((await loadCheckpoint(join(folder, 'broken'))).time + 0.005).toFixed(3)}`;
  const { code, stdout } = await meltfront(`${resume} ${end} --json`);
  expect([code, (await meltfront(`run long.yaml --out whole --vtk ${end}`)).code]).toEqual([0, 0]);
  expect({ ...JSON.parse(stdout), wallSeconds: 0 }).toEqual({
    ...JSON.parse(`${read('whole/summary.json')}`),
    wallSeconds: 0,
  });
  expect(list('broken')).toEqual(list('whole'));
  const differing = list('whole').filter((file) => !read(`whole/${file}`).equals(read(`broken/${file}`)));
  expect(differing).toEqual(['checkpoint.zip', 'summary.json']);
});

test('SIGTERM saves the state that the run has reached', async () => {
  const args = words('run long.yaml --out term --checkpoint-every 1h');
  expect((await interrupted(args, folder, 'SIGTERM', afterMoreRows('term'))).code).toBe('SIGTERM');
  const lastRow = Number(`${read('term/series.csv')}`.trimEnd().split('\n').pop()?.split(',')[0]);
  expect((await loadCheckpoint(join(folder, 'term'))).time).toBeGreaterThanOrEqual(lastRow);
});

test('a finished run is extended in its folder, and its results are kept', async () => {
  await writeResult(await run(parseScene(SLAB), { backend: 'cpu' }), join(folder, 'more'));
  expect((await meltfront('resume more --out more --set time.end=0.15')).code).toBe(0);
  const times = `${read('more/series.csv')}`.match(/^[\d.]+/gm)?.map(Number);
  expect(times).toEqual([0, 0.025, 0.05, 0.075, 0.1, 0.125, 0.15]);
  expect(['more', 'more/earlier-1'].map((each) => JSON.parse(`${read(`${each}/summary.json`)}`).time)).toEqual([
    0.15, 0.1,
  ]);
});

test("an earlier run's files move aside unless they are to be overwritten, and other files stay", async () => {
  const [result, out] = [await run(parseScene(SLAB), { backend: 'cpu' }), join(folder, 'twice')];
  await writeResult(result, out);
  const files = list('twice');
  writeFileSync(join(out, 'notes.txt'), 'mine');
  for (const options of [{}, { overwrite: true }, {}]) await writeResult(result, out, options);
  expect((await meltfront('run slab.yaml --out twice --overwrite')).code).toBe(0);
  expect(list('twice')).toEqual([...files, 'earlier-1', 'earlier-2', 'notes.txt'].sort());
  expect(list('twice/earlier-2')).toEqual(files);
});

test.runIf(process.platform === 'linux')('a folder that a run is still writing is refused to another', async () => {
  const out = join(folder, 'busy');
  await writeResult(await run(parseScene(SLAB), { backend: 'cpu' }), out);
  const files = list('busy');
  expect(await holding(out, () => meltfront('run slab.yaml --out busy --overwrite'))).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('another run is still writing to "busy"'),
  });
  expect(await holding(out, async () => list('busy'))).toEqual(files);
});

test('a damaged checkpoint is bad input', async () => {
  writeFileSync(
    join(folder, 'cut.zip'),
    (await run(parseScene(SLAB), { backend: 'cpu' })).checkpoint?.slice(0, 900) ?? '',
  );
  expect(await meltfront('resume cut.zip --out never')).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/^error: cannot resume from "cut.zip": the file is damaged: .*\n$/),
  });
  expect(list('.')).not.toContain('never');
});

test('a disk with too little room stops the run before its first step', async () => {
  const { code, stderr } = await node(['--require', './full.cjs', BIN, ...words('run slab.yaml --out small')], folder);
  expect(code).toBe(2);
  expect(stderr).toMatch(/cannot write to "small": there is no space on the disk: the run needs .* 4.1 kB are free/);
});

test.skipIf(process.platform === 'win32')('a write that fails half-way leaves the last checkpoint whole', async () => {
  await writeResult(
    await run(parseScene(LONG_SLAB, { set: { 'time.end': 0.002 } }), { backend: 'cpu' }),
    join(folder, 'cramped'),
  );
  const args = ['-c', 'ulimit -f 16; exec "$@"', 'sh', process.execPath, BIN];
  const line = words('resume cramped --out cramped --overwrite --set time.end=1');
  await expect(promisify(execFile)('sh', [...args, ...line], { cwd: folder })).rejects.toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/error: cannot write "cramped.checkpoint.zip": file too large\.\n$/),
  });
  expect(list('cramped')).toEqual(['checkpoint.zip', 'series.csv']);
  expect((await loadCheckpoint(join(folder, 'cramped'))).time).toBe(0.002);
});
