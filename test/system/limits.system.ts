/** Past each limit, the command line refuses within 2 s of processor time and 300 MB. Needs `npm run build`. */
import { truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { LIMITS } from '../../src/scene/limits.ts';
import { BIN, node, scratch } from '../cli/harness.ts';
import { EXCESSES, zipDeclaring } from '../files/excesses.ts';

const MOST = { seconds: 2, megabytes: 300 };
const METER = `data:text/javascript,process.on('exit', () => console.log(JSON.stringify(process.resourceUsage())))`;

const folder = scratch();

/** Gives what it took. */
async function expectCheapRefusal(args: string[], message: string): Promise<string> {
  const { code, stdout, stderr } = await node(['--import', METER, BIN, ...args], folder);
  expect({ code, stderr }).toEqual({ code: 2, stderr: expect.stringContaining(message) });
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(stdout);
  const [seconds, megabytes] = [(userCPUTime + systemCPUTime) / 1e6, (maxRSS * 1024) / 1e6];
  expect(seconds).toBeLessThan(MOST.seconds);
  expect(megabytes).toBeLessThan(MOST.megabytes);
  return `${seconds.toFixed(2)} s, ${megabytes.toFixed(0)} MB`;
}

test.for(EXCESSES)('$name', async ({ make, message }, { annotate }) => {
  const { text, a = '' } = await make();
  writeFileSync(join(folder, 'scene.yaml'), text);
  for (const [, file] of text.matchAll(/file: (\w+)/g)) writeFileSync(join(folder, file), a);
  await annotate(await expectCheapRefusal(['check', text.startsWith('#scene=') ? text : 'scene.yaml'], message));
});

test.for([
  { name: 'that declares much', size: 2 ** 31, message: 'the limit is 64 MiB' },
  { name: 'that holds more', size: 1000, message: 'more than it declares' },
  { name: 'that is large', size: 1000, length: LIMITS.checkpointBytes + 1, message: 'the limit is 2048 MiB' },
])('a checkpoint $name', async ({ size, length, message }, { annotate }) => {
  const path = join(folder, 'checkpoint.zip');
  writeFileSync(path, zipDeclaring(size, 'checkpoint.json'));
  if (length) truncateSync(path, length);
  await annotate(await expectCheapRefusal(['resume', path], message));
});
