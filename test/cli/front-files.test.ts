import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { decode } from 'fast-png';
import { expect, test } from 'vitest';
import { parseScene, run, writeResult } from '../../src/cli/library.ts';
import { scratch } from './harness.ts';

test('a front with no temperature is measured, drawn and written out', async () => {
  const scene = parseScene(`meltfront: 1
domain: { size: [1, 1], cells: [24, 24] }
front: { speed: 0.1 }
initial: { seeds: [{ at: [0.5, 0.5], radius: 0.2 }] }
time: { end: 1 }
measure: { rim: { length: front }, bodies: { count: liquid }, top: { tipPosition: { direction: [0, 1] } } }`);
  const result = await run(scene, { backend: 'cpu' });
  expect(result.summary.measures).toEqual({
    rim: expect.closeTo(0.6 * Math.PI, 1),
    bodies: 1,
    top: expect.closeTo(0.8),
  });

  const folder = scratch({});
  await writeResult(result, folder);
  const rows = readFileSync(join(folder, 'front.csv'), 'utf8').trim().split('\n').slice(1);
  expect(rows.length).toBeGreaterThan(40);
  for (const [, x, y] of rows.map((row) => row.split(',').map(Number))) {
    expect(Math.hypot(x - 0.5, y - 0.5)).toBeCloseTo(0.3);
  }
  expect(readFileSync(join(folder, 'front.svg'), 'utf8').match(/Z"/g)).toHaveLength(1);
  expect(decode(readFileSync(join(folder, 'final.png'))).text.Description).toContain('liquidFraction');
});
