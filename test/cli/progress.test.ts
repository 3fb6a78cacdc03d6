import { PassThrough } from 'node:stream';
import { expect, test } from 'vitest';
import { ProgressReport } from '../../src/cli/progress.ts';

function watch(isTTY: boolean) {
  const stream = Object.assign(new PassThrough({ encoding: 'utf8' }), { isTTY, columns: 100 });
  let clock = 0;
  const report = new ProgressReport(stream, () => clock);
  const tick = (seconds: number, time: number) => {
    clock = seconds;
    report.update({ time, end: 200, steps: seconds });
  };
  return { report, tick, written: (): string => stream.read() ?? '' };
}

test('a log gets a few plain lines with the time remaining', () => {
  const { tick, written } = watch(false);
  for (let second = 0; second < 100; second++) tick(second, 2 * second);
  const lines = written().trimEnd().split('\n');
  expect(lines[0]).toBe('5%, t = 10 of 200 s, 5 steps, 1 min 35 s left');
  expect(lines.length).toBeLessThan(8);
});

test('the time remaining follows a run that slows down', () => {
  const { tick, written } = watch(false);
  tick(0, 0);
  for (let second = 1; second <= 70; second++) tick(second, 100 + second);
  expect(written().trimEnd().split('\n').at(-1)).toBe('84%, t = 168 of 200 s, 68 steps, 32 s left');
});

test('a terminal gets a bar, which makes way for warnings', () => {
  const { report, tick, written } = watch(true);
  tick(0, 100);
  expect(written()).toContain(`${'█'.repeat(10)}${'░'.repeat(10)} 50%`);
  report.warn('careful');
  expect(written()).toMatch(/\[2K.*warning: careful\n$/);
});
