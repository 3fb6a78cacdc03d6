/** Where a quantity crosses a value, and how far a measure swings. */
import { expect, test } from 'vitest';
import { cpu, sceneOf, solve, UNIT } from '../solver.ts';

const bar = {
  domain: { size: [2, 1], cells: [8, 1] },
  material: UNIT,
  initial: { temperature: '300 + 10 * x' },
  boundaries: { left: { temperature: 300 }, right: { temperature: 320 } },
  time: { end: 1 },
};
const along = { from: [0.5, 0.5], to: [2, 0.5] };

test('a crossing counts from the start of its line, and has no value if there is none', async () => {
  const measure = {
    forwards: { crossing: 'temperature', reaches: '40 degC', along },
    backwards: { crossing: 'temperature - 307', along: { from: along.to, to: along.from } },
    never: { crossing: 'temperature', reaches: 302, along },
  };
  expect((await solve({ ...bar, measure }, cpu)).measures).toEqual({
    forwards: expect.closeTo(0.815, 9),
    backwards: expect.closeTo(1.3, 9),
    never: Number.NaN,
  });
});

test('a swing leaves out the rows before `after`, and needs two', async () => {
  const measure = {
    wave: { formula: '5 + (2 - t) * cos(4 * pi * t)' },
    whole: { swing: 'wave' },
    late: { swing: 'wave', after: 0.4 },
    last: { swing: 'wave', after: 0.9 },
  };
  const { measures } = await solve({ ...bar, output: { every: 0.25 }, measure }, cpu);
  expect(measures).toMatchObject({ whole: expect.closeTo(3.75, 9), late: expect.closeTo(2.75, 9), last: Number.NaN });
});

test.each([
  [{ crossing: 'temperature' }, 'needs a line'],
  [{ swing: 'hottest' }, 'needs output.every'],
])('%j is refused', (faulty, message) => {
  expect(() => sceneOf({ ...bar, measure: { hottest: { max: 'temperature' }, faulty } })).toThrow(message);
});
