/** Follows docs/tutorial.md as a reader would, and holds its figures to what is printed. Needs `npm run build`. */
import { execFile } from 'node:child_process';
import { appendFileSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { shellWord } from '../../src/cli/shell.ts';
import { BIN, ROOT, scratch } from '../cli/harness.ts';

const page = readFileSync(join(ROOT, 'docs/tutorial.md'), 'utf8');
const folder = scratch();

const numbersIn = (text: string, pattern: RegExp) =>
  (pattern.exec(text) ?? expect.unreachable(`no ${pattern} in ${text}`)).slice(1).map(Number);

test('every command succeeds, with the results that the page states', async () => {
  const printed: Record<string, string> = {};
  for (const [, language, code] of page.matchAll(/```(\w+)\n(.*?)```/gs)) {
    if (language === 'yaml') appendFileSync(join(folder, 'pond.yaml'), code);
    if (language !== 'sh') continue;
    const line = code.replace('npx meltfront', [process.execPath, BIN].map(shellWord).join(' '));
    const { stdout, stderr } = await promisify(execFile)('sh', ['-c', line], { cwd: folder });
    expect(stderr).not.toMatch(/^warning/m);
    printed[code.split(' ')[2]] = stdout;
  }
  expect(Object.keys(printed)).toEqual(['check', 'run', 'validate', 'converge', 'sweep']);

  const [stated] = numbersIn(page, /`thickness` of ([\d.]+) m/);
  expect(numbersIn(printed.run, /thickness +(\S+)/)[0]).toBeCloseTo(stated, 4);
  const [value, error] = numbersIn(page, /([\d.]+) ± ([\d.]+) m/);
  const [finest, estimate] = numbersIn(printed.converge, /thickness(?: +\S+){2} +(\S+)(?: +\S+){2} +(\S+)/);
  expect(finest).toBeCloseTo(value, 5);
  expect(estimate).toBeLessThanOrEqual(error);
  expect(printed.sweep.match(/ done /g)).toHaveLength(3);
  const named = [...page.matchAll(/`((?:pond|nights)\/[\w.]+)`/g)].map(([, file]) => file);
  expect(named.filter((file) => existsSync(join(folder, file)))).toEqual(named);
});
