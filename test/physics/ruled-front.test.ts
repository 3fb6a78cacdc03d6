/** Fronts that follow a rule, on WebGPU. The scenes under scenes/moving-fronts hold the classic cases. */
import { expect, test } from 'vitest';
import { cpu, solve } from '../solver.ts';

const disk = {
  domain: { size: [1, 1], origin: [-0.5, -0.5], cells: [37, 37] },
  initial: { seeds: [{ at: [0, 0], radius: 0.2 }] },
  time: { end: 1 },
};
const offBy = (distance: string) => ({ error: { max: `abs(${distance})`, along: 'front' } });
const CELL = 1 / 37;

test('a disk is carried through periodic sides on oblong cells, and grows as it goes', async () => {
  const { measures } = await solve({
    ...disk,
    domain: { ...disk.domain, cells: [37, 59] },
    front: { velocity: [1, -1], speed: 0.1 },
    boundaries: { left: 'periodic', right: 'periodic', bottom: 'periodic', top: 'periodic' },
    measure: offBy('hypot(x, y) - 0.3'),
  });
  expect(measures.error).toBeLessThan(0.1 * CELL);
});

test('a speed along the normal that amounts to a translation is one, in SI units', async () => {
  const { measures } = await solve({
    domain: { size: ['50 um', '40 um'], cells: [50, 60] },
    initial: { seeds: [{ at: ['17 um', '18 um'], radius: '12 um' }] },
    front: { speed: '1e-3 * normalX + 0.3e-3 * normalY' },
    time: { end: '10 ms' },
    measure: offBy('hypot(x - 27e-6, y - 21e-6) - 12e-6'),
  });
  expect(measures.error).toBeLessThan(0.2e-6);
});

test.each([
  ['starts from rest', '0.4 * t', 0.4],
  ['is switched on late', '2 * step(t - 0.9)', 0.4],
  ['swings', 'sin(5 * pi * t)', 0.2 + 0.4 / Math.PI],
  ['leaps tenfold on the way', 'if(hypot(x, y) < 0.29, 0.1, 1)', 0.39],
  ['has a stiff rest point', '300 * (0.25 - hypot(x, y))', 0.25],
])('the automatic step follows a speed that %s', async (name, speed, radius) => {
  const measure = { radius: { mean: 'hypot(x, y)', along: 'front' } };
  const { measures } = await solve({ ...disk, front: { speed }, measure });
  // A leap is felt as far away as the extension reaches.
  expect(Math.abs(measures.radius - radius)).toBeLessThan((name.includes('leaps') ? 2 : 0.05) * CELL);
});

test('a disk shrinks to nothing on time, and the run goes on', async () => {
  const { measures, time } = await solve({
    ...disk,
    front: { speed: '-curvature' },
    measure: { bodies: { count: 'solid' }, gone: { timeOf: 'bodies', reaches: 0 } },
  });
  // A disk of two cells' radius, which the grid cannot resolve, lasts this long.
  expect(Math.abs(measures.gone - 0.02)).toBeLessThan(2 * CELL ** 2);
  expect([measures.bodies, time]).toEqual([0, 1]);
});

test('a speed that is not linear in the curvature', async () => {
  const { measures } = await solve({
    ...disk,
    initial: { seeds: [{ at: [0, 0], radius: 0.4 }] },
    front: { speed: '-curvature^(1 / 3)' },
    time: { end: 0.1 },
    measure: offBy('hypot(x, y) - (0.4^(4 / 3) - 0.4 / 3)^0.75'),
  });
  expect(measures.error).toBeLessThan(0.05 * CELL);
});

test.each([
  [{ front: { speed: 'curvature' } }, /front\.speed rises with the curvature/],
  [{ front: { speed: 'sqrt(0.3 - x) + 1' } }, /front\.speed is NaN or infinite/],
  [{ front: { velocity: ['1 + sqrt(abs(t - 0.137) - 0.02)', 0] } }, /front\.velocity is NaN or infinite/],
  [{ front: { speed: '-curvature' }, time: { end: 1, step: 0.01 } }, /time\.step.*unstable/],
  [{ front: { speed: 1, reinitialiseEvery: 0 } }, /reinitialiseEvery.*needs the distance/],
])('%j is refused', async (sections, message) => {
  await expect(solve({ ...disk, ...sections })).rejects.toThrow(message);
  await expect(solve({ ...disk, ...sections }, cpu)).rejects.toThrow(message);
});
