import { describe, expect, test } from 'vitest';
import { inspectScene } from '../../src/simulation/inspect.ts';
import { problemsOf } from '../scene/support.ts';
import { cpu, gpu, sceneOf, solve, UNIT } from '../solver.ts';

const line = (cells: number, length = 1) => ({ size: [length, 1], cells: [cells, 1] });
const square = (cells: number) => ({ size: [1, 1], cells: [cells, cells] });
const allSides = (wall: object) => ({ left: wall, right: wall, bottom: wall, top: wall });
const ends = (left: number, right: number) => ({ left: { value: left }, right: { value: right } });
const STEADY = { scheme: 'steady' };
/** Consumed at a fixed rate, it settles to 2 (1/2 - x)^2 and leaves the far half bare. */
const CONSUMED = { diffusivity: 1, source: -4, minimum: 0, boundaries: { left: { value: 0.5 } } };
const CONSUMED_PROFILE = '2 * max(0.5 - x, 0)^2';

/** The largest error of the scalar c, in a run that must keep its balances and give no warning. */
async function errorOf(exact: string, sections: object, processor = gpu): Promise<number> {
  const measure = { error: { max: `abs(c - (${exact}))` } };
  const { measures, balances, warnings } = await solve({ ...sections, measure }, processor);
  expect(warnings).toEqual([]);
  expect(Math.max(...Object.values(balances))).toBeLessThan(1e-5);
  return measures.error;
}

describe('in time', () => {
  test('a point release spreads as in three dimensions about an axis', async () => {
    const domain = { ...square(32), geometry: 'axisymmetric' };
    const scalars = { c: { initial: 'exp(-(r^2 + z^2) / 0.04)', diffusivity: 1 } };
    const error = await errorOf('0.5^1.5 * exp(-(r^2 + z^2) / 0.08)', { domain, scalars, time: { end: 0.01 } });
    expect(error).toBeLessThan(2e-3);
  });

  test("Robertson's stiff reactions reach their known state in few steps", async () => {
    const scalars = {
      a: { initial: 1, source: '-0.04 * a + 1e4 * b * c' },
      b: { source: '0.04 * a - 1e4 * b * c - 3e7 * b^2' },
      c: { source: '3e7 * b^2' },
    };
    const measure = { first: { mean: 'a' }, second: { mean: 'b' } };
    const { measures, steps } = await solve({ domain: line(1), scalars, time: { end: 40 }, measure }, cpu);
    expect(measures.first).toBeCloseTo(0.715827, 3);
    expect(measures.second / 9.18553e-6).toBeCloseTo(1, 3);
    // The fastest rate is above 2000, so explicit steps would number 40,000 or more.
    expect(steps).toBeLessThan(2000);
  });

  test('a shock moves at the speed of its jump', async () => {
    const scalars = { c: { initial: 'x < 0.2', flux: ['c^2 / 2', 0], boundaries: { left: { value: 1 } } } };
    const measure = { error: { mean: 'abs(c - (x < 0.7))' } };
    expect((await solve({ domain: line(50), scalars, time: { end: 1 }, measure })).measures.error).toBeLessThan(
      1 / 100,
    );
  });

  test('a point source gives its rate round the whole ring', async () => {
    const domain = { ...square(6), geometry: 'axisymmetric' };
    const scalars = { c: { diffusivity: 0.1, points: [{ at: [0.4, 0.3], rate: 3 }] } };
    const { measures } = await solve({ domain, scalars, time: { end: 1 }, measure: { all: { integral: 'c' } } }, cpu);
    expect(measures.all).toBeCloseTo(3, 9);
  });

  test('the edge of a bounded scalar advances many cells in a fixed step', async () => {
    const sections = { domain: line(100), scalars: { c: CONSUMED }, time: { end: 0.5, step: 0.01 } };
    expect(await errorOf(CONSUMED_PROFILE, sections, cpu)).toBeLessThan(2e-3);
  });

  test('a source that uses the temperature is of second order in time', async () => {
    const sections = (step: number) => ({
      domain: line(1),
      material: UNIT,
      initial: { temperature: 1 },
      boundaries: { left: { heatFlux: 2 } },
      scalars: { c: { source: 'temperature^2' } },
      time: { end: 1, step, scheme: 'adi' },
    });
    const [coarse, fine] = await Promise.all([0.1, 0.05].map((step) => errorOf('13 / 3', sections(step), cpu)));
    expect(coarse / fine).toBeCloseTo(4, 1);
  });

  test('a scalar with the equation of heat follows the temperature in a flow, and a dye stays in its range', async () => {
    const { measures, balances } = await solve({
      domain: square(12),
      material: { ...UNIT, viscosity: 0.71, thermalExpansion: 1 },
      flow: { gravity: [0, -7100] },
      initial: { temperature: 0.5 },
      boundaries: { left: { temperature: 1 }, right: { temperature: 0 } },
      scalars: { c: { initial: 0.5, diffusivity: 1, boundaries: ends(1, 0) }, dye: { initial: 'x < 0.5' } },
      time: { end: 0.05 },
      measure: {
        gap: { max: 'abs(c - temperature)' },
        spread: { max: 'abs(dye - 0.5)' },
        moved: { mean: 'dye * (x > 0.5)' },
      },
    });
    expect(measures.gap).toBeLessThan(0.01);
    expect(measures.spread).toBeLessThan(0.5 + 1e-6);
    expect(measures.moved).toBeGreaterThan(0.1);
    expect(balances.dye).toBeLessThan(1e-6);
  });

  test('the free energy of Cahn-Hilliard falls', async () => {
    const c = { initial: 0, noise: 0.1, diffusivity: 1, potential: 'c^3 - c', gradientEnergy: 1 };
    const energies: number[] = [];
    for (const end of [1, 5, 10, 20]) {
      const { fields } = await solve({ domain: line(16, 16), scalars: { c }, time: { end } }, cpu);
      const parts = Array.from(
        fields.arrays.c,
        (u, k) => (u * u - 1) ** 2 / 4 + (u - (fields.arrays.c[k - 1] ?? u)) ** 2 / 2,
      );
      energies.push(parts.reduce((a, b) => a + b));
    }
    expect(energies).toEqual(energies.toSorted((a, b) => b - a));
    expect(energies[3]).toBeLessThan(0.9 * energies[0]);
  });
});

describe('a steady state', () => {
  const tensor = { diffusivity: { xx: 2, yy: 1, xy: 1.2 }, source: '5.4 * sin(x + y)' };
  const cooled = { diffusivity: 1, source: 4, boundaries: { right: { transfer: 2, ambient: 300 } } };
  const vortex = { diffusivity: 1e-3, velocity: ['sin(pi * x) * cos(pi * y)', '-cos(pi * x) * sin(pi * y)'] };
  const burgers = { diffusivity: 0.05, flux: ['c^2 / 2', 0], boundaries: ends(1, 0) };

  test.each([
    ['of a tensor', square(16), { ...tensor, boundaries: allSides({ value: 'sin(x + y)' }) }, 'sin(x + y)', 2e-3],
    ['of a cooled cylinder', { ...line(32), geometry: 'axisymmetric' }, cooled, '302 - r^2', 3e-4],
    ['on a bound', line(100), CONSUMED, CONSUMED_PROFILE, 1e-4],
    ["of Burgers' equation", line(100), burgers, 'tanh(10 * (1 - x))', 1e-3],
    [
      'of a diffusivity that follows the field',
      line(50),
      { diffusivity: 'c', boundaries: ends(2, 1) },
      'sqrt(4 - 3 * x)',
      5e-4,
    ],
    [
      'of a vortex that diffusion fills slowly',
      square(12),
      { ...vortex, boundaries: allSides({ value: 1 }) },
      '1',
      1e-4,
    ],
  ])('%s', async (_, domain, c, exact, tolerance) => {
    expect(await errorOf(exact, { domain, scalars: { c }, time: STEADY })).toBeLessThan(tolerance);
  });

  test('of a wave in a periodic stream', async () => {
    const boundaries = { left: 'periodic', right: 'periodic' };
    const scalars = { c: { velocity: [1, 0], source: 'cos(x) + sin(x) - c' } };
    const sections = { domain: line(32, 2 * Math.PI), boundaries, scalars, time: STEADY };
    expect(await errorOf('sin(x)', sections)).toBeLessThan(0.04);
  });

  test('uses the solved temperature', async () => {
    const heat = { material: UNIT, boundaries: { left: { temperature: 0 }, right: { temperature: 6 } } };
    const scalars = { c: { diffusivity: 1, source: 'temperature', boundaries: ends(0, 0) } };
    expect(await errorOf('x - x^3', { ...heat, domain: line(40), scalars, time: STEADY }, cpu)).toBeLessThan(5e-4);
  });
});

describe('ill-posed input', () => {
  const sceneWith = (c: object, time: object = { end: 1 }) => ({ domain: line(8), scalars: { c }, time });

  test.each([
    [{ diffusivity: -1 }, undefined, /must be 0 or more/],
    [{ diffusivity: '0.5 - x' }, undefined, /falls to -0.4375.*backwards in time/],
    [{ diffusivity: { xx: 1, yy: 1, xy: 2 } }, undefined, /lesser eigenvalue of this falls to -1/],
    [{ minimum: 1, maximum: 0 }, undefined, /greater than the minimum/],
    [{ source: 'temperature' }, undefined, /there is no temperature/],
    [{ diffusivity: 1, source: 1 }, STEADY, /no steady state to find: c is supplied, but nothing sets its level/],
  ])('%j is refused before the run', (c, time, message) => {
    expect(problemsOf(() => inspectScene(sceneOf(sceneWith(c, time))))[0].message).toMatch(message);
  });

  test.each([
    [{ initial: 'x', diffusivity: '0.5 - t' }, undefined, /scalars.c.diffusivity: this falls to -/],
    // Bratu's problem has no solution beyond 3.51.
    [{ diffusivity: 1, source: '4 * exp(c)', boundaries: ends(0, 0) }, STEADY, /no steady state was found/],
    [{ diffusivity: 1, source: 1, minimum: 0 }, STEADY, /no steady state was found: .* c still changes/],
  ])('%j stops the run', async (c, time, message) => {
    await expect(solve(sceneWith(c, time), cpu)).rejects.toThrow(message);
  });
});
