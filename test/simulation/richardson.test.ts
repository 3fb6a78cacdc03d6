import fc from 'fast-check';
import { expect, test } from 'vitest';
import { extrapolate } from '../../src/simulation/richardson.ts';

const between = (min: number, max: number) => fc.double({ min, max, noNaN: true });

test('an exact power law gives back its order and limit, at any ratios, and the estimate covers the error', () => {
  const law = fc.property(between(0.3, 4), between(1.2, 3), between(1.2, 3), between(-5, 5), (p, r, s, limit) => {
    const spacings = [r * s, s, 1] as const;
    const [f1, f2, f3] = spacings.map((h) => limit - 0.01 * h ** p);
    const found = extrapolate(spacings, [f1, f2, f3], 0);
    expect(found).toMatchObject({ order: expect.closeTo(p, 6), extrapolated: expect.closeTo(limit, 6) });
    expect(found.error).toBeGreaterThan(0.01);
  });
  fc.assert(law, { seed: 7, numRuns: 200 });
});

test.each([
  [[1, 1.2, 1.15], 'oscillating', expect.closeTo(0.2)],
  [[1, 1.1, 1.3], 'diverging', Number.NaN],
  [[1, 1.1, 1.2], 'diverging', Number.NaN],
  [[1, 1.1, 0.7], 'diverging', Number.NaN],
  [[1, 1 + 1e-7, 1 + 3e-7], 'unchanged', 1e-6],
  [[1, Number.NaN, 1], 'no value', Number.NaN],
] as const)('%j is %s and has no order', (values, behaviour, error) => {
  expect(extrapolate([4, 2, 1], values, 1e-6)).toMatchObject({ behaviour, error, order: Number.NaN });
});
