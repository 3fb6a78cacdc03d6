/** The command line's share of the lab: serving it, running its links, and VTK frames. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { sceneFragment, sceneInLink } from '../../src/formats/link.ts';
import { node, ROOT, SLAB, scratch } from '../cli/harness.ts';
import { readNpz } from '../formats/npz-reader.ts';
import { readVti } from '../formats/vtk-reader.ts';

const BIN = join(ROOT, 'bin/meltfront.js');
const folder = scratch({ 'slab.yaml': SLAB });
const meltfront = (...args: string[]) => node([BIN, ...args], folder);

test('lab serves the built page on loopback, and nothing else', async () => {
  const server = spawn(process.execPath, [BIN, 'lab', '--port', '0'], { cwd: folder });
  onTestFinished(() => void server.kill());
  const url = String((await once(server.stdout, 'data'))[0]).trim();
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  const page = await (await fetch(`${url}?scene=wax`)).text();
  const script = await fetch(url + /src="\.\/([^"]+\.js)"/.exec(page)?.[1]);
  expect([script.status, script.headers.get('content-type')]).toEqual([200, 'text/javascript']);
  for (const path of ['package.json', '..%2flib%2fcli.js', 'assets/', '%'])
    expect((await fetch(url + path)).status).toBe(404);
  expect((await fetch(url, { method: 'POST' })).status).toBe(405);

  const [taken, wrong] = [
    await meltfront('lab', '--port', new URL(url).port),
    await meltfront('lab', '--port', '70000'),
  ];
  expect(taken).toMatchObject({ code: 2, stderr: expect.stringContaining('address already in use') });
  expect(wrong).toMatchObject({ code: 2, stderr: expect.stringContaining('65535') });
  expect(JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')).files).toContain('dist/site');
});

test('a link keeps any text, and a damaged or huge one is refused', async () => {
  const text = `${SLAB}# é 雪 <b>\r\n`;
  const link = `page/${await sceneFragment(text)}`;
  expect(await sceneInLink(link)).toBe(text);
  await expect(sceneInLink(await sceneFragment(' '.repeat(2 ** 20 + 1)))).rejects.toThrow('larger than');
  expect(await meltfront('check', link.slice(0, -9))).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('damaged'),
  });
});

test('run --vtk writes a frame for each output time, with an index', async () => {
  const run = (...args: string[]) => meltfront('run', 'slab.yaml', '--backend', 'cpu', ...args);
  const read = (file: string) => readFileSync(join(folder, 'out', file));
  expect(await run('--vtk')).toMatchObject({ code: 2, stderr: expect.stringContaining('--out') });
  expect((await run('--vtk', '--out', 'out', '--set', 'domain.origin=[2,3]')).code).toBe(0);
  const frames = [...String(read('frames.pvd')).matchAll(/timestep="(.*?)".*file="(.*?)"/g)];
  expect(frames.map(([, time]) => Number(time))).toEqual([0, 0.025, 0.05, 0.075, 0.1]);
  const { arrays, extent, origin, spacing } = readVti(String(read(frames[4][2])));
  expect(extent).toEqual([0, 12, 0, 3, 0, 0]);
  expect([origin, spacing?.slice(0, 2)]).toEqual([
    [expect.closeTo(2), expect.closeTo(3), 0],
    [1 / 12, 0.5 / 3],
  ]);
  expect(arrays).toMatchObject({ TimeValue: [0.1], temperature: readNpz(read('final.npz')).temperature.values });

  await run('--out', 'out');
  expect(readdirSync(join(folder, 'out')).filter((file) => file.startsWith('frame'))).toEqual([]);
});
