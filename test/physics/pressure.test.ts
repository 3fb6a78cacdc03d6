/** The pressure of a flow, each of its terms against an exact solution. */
import { expect, test } from 'vitest';
import { cpu, gpu, sceneOf, solve, UNIT } from '../solver.ts';

const slip = { slip: true };
const between = (high: number[], low: number[]) => ({
  high: { value: 'pressure', at: high },
  low: { value: 'pressure', at: low },
  drop: { formula: 'high - low' },
  level: { mean: 'pressure' },
});
const duct = {
  domain: { size: [2, 1], cells: [7, 5] },
  flow: {},
  boundaries: { left: { inflow: 1 }, right: 'outflow', bottom: slip, top: slip },
  time: { end: 0.5 },
  measure: between([0, 0.5], [2, 0.5]),
};

test('a stream that spreads from an axis gains pressure as Bernoulli says', async () => {
  const { measures } = await solve(
    {
      ...duct,
      domain: { geometry: 'axisymmetric', origin: [1, 0], size: [1, 1], cells: [40, 3] },
      material: { density: 3, viscosity: 1 },
      measure: between([2, 0.5], [1, 0.5]),
    },
    cpu,
  );
  expect(measures.drop / (1.5 * (1 - 1 / 4))).toBeCloseTo(1, 2);
  expect(measures.level).toBeCloseTo(0, 9);
});

test('it takes pressure to speed a stream up', async () => {
  const boundaries = { ...duct.boundaries, left: { inflow: '5 * t' } };
  const { measures } = await solve({ ...duct, material: { density: 3, viscosity: 1 }, boundaries }, cpu);
  expect(measures.drop).toBeCloseTo(3 * 5 * 2, 5);
});

test('warm liquid over cold weighs on it', async () => {
  const { measures } = await solve(
    {
      domain: { size: [1, 1], cells: [3, 40] },
      material: { ...UNIT, viscosity: 1, thermalExpansion: 0.1 },
      flow: { gravity: [0, -80] },
      initial: { temperature: 'y' },
      boundaries: { left: 'periodic', right: 'periodic', bottom: { temperature: 0 }, top: { temperature: 1 } },
      time: { end: 0.001 },
      measure: between([0, 0], [0, 0.5]),
    },
    cpu,
  );
  expect(measures.drop).toBeCloseTo(1, 2);
});

test.each([0.5, 0.05])('a mush of liquid fraction %d has the permeability of its arm spacing', async (f) => {
  const { measures } = await solve(
    {
      ...duct,
      material: {
        density: 7000,
        heatCapacity: 200,
        conductivity: 50,
        viscosity: 1e-3,
        latentHeat: 0,
        solidus: 0,
        liquidus: 1,
      },
      flow: { armSpacing: '1 mm' },
      initial: { temperature: f },
      boundaries: { ...duct.boundaries, left: { inflow: 1e-4, temperature: f } },
      time: { end: 0.1 },
    },
    f === 0.5 ? gpu : cpu,
  );
  expect(measures.drop / ((180 * 1e-3 * (1 - f) ** 2 * 1e-4 * 2) / (1e-6 * f ** 3))).toBeCloseTo(1, 4);
});

test('a parameter keeps the name pressure', async () => {
  const sections = { ...duct, parameters: { pressure: 7 }, material: { density: 1, viscosity: 1 } };
  expect((await solve(sections, cpu)).measures.high).toBe(7);
});

test('a mush takes one law of drag', () => {
  const material = { ...UNIT, viscosity: 1, latentHeat: 1, solidus: 0, liquidus: 1 };
  const sections = { domain: duct.domain, time: duct.time, material, initial: { temperature: 0 } };
  expect(() => sceneOf({ ...sections, flow: { armSpacing: 1, mushDrag: 1 } })).toThrow('either mushDrag or armSpacing');
});
