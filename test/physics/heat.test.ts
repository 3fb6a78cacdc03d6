/** Conduction and phase change on WebGPU, against exact solutions. */
import { describe, expect, test } from 'vitest';
import { largest, solve, UNIT } from '../solver.ts';

const SIGMA = 5.670374419e-8;
const strip = (cells: number) => ({ size: [1, 1], cells: [cells, 1] });

describe.each(['explicit', 'adi'])('%s', (scheme) => {
  test.each([
    [1, 97],
    [97, 1],
    [53, 59],
  ])('a sine wave decays at its exact rate on %i x %i periodic cells', async (nx, ny) => {
    const [kx, ky] = [nx, ny].map((count) => (count > 1 ? 2 * Math.PI : 0));
    const { fields, balances } = await solve({
      domain: { size: [1, 1], cells: [nx, ny] },
      material: UNIT,
      initial: { temperature: `sin(${kx} * x + ${ky} * y + 1)` },
      boundaries: { left: 'periodic', right: 'periodic', bottom: 'periodic', top: 'periodic' },
      time: { end: 0.01, scheme },
    });
    const exact = (k: number) =>
      Math.exp(-0.01 * (kx ** 2 + ky ** 2)) * Math.sin(kx * fields.x[k % nx] + ky * fields.y[Math.floor(k / nx)] + 1);
    expect(largest(fields.arrays.temperature, exact)).toBeLessThan(1e-3);
    expect(balances.energy).toBeLessThan(1e-4);
  });

  test('a heated cylinder with a Robin wall settles on its parabola', async () => {
    const { fields, measures, steady } = await solve({
      domain: { ...strip(23), geometry: 'axisymmetric' },
      material: { ...UNIT, conductivity: 2 },
      heatSource: 8,
      initial: { temperature: 0 },
      boundaries: { right: { heatTransfer: 5, ambient: 1 } },
      time: { end: 50, scheme, steady: 1e-5 },
      measure: { flux: { wallHeatFlux: 'right' } },
    });
    expect(steady).toBe(true);
    expect(measures.flux).toBeCloseTo(-4, 3);
    expect(largest(fields.arrays.temperature, (i) => 1 + 4 / 5 + (1 - fields.x[i] ** 2))).toBeLessThan(1e-3);
  });

  test('a radiating wall gives off what the slab conducts', async () => {
    const { measures } = await solve({
      domain: strip(7),
      material: { ...UNIT, conductivity: 50 },
      initial: { temperature: 1000 },
      boundaries: { left: { temperature: 1000 }, right: { emissivity: 0.8, ambient: 300 } },
      time: { end: 0.2, scheme },
      measure: { wall: { value: 'temperature', at: [1, 0.5] } },
    });
    expect((0.8 * SIGMA * (measures.wall ** 4 - 300 ** 4)) / (50 * (1000 - measures.wall))).toBeCloseTo(1, 3);
  });

  test('a wall temperature that varies along the wall gives the harmonic field', async () => {
    const { fields } = await solve({
      domain: { size: [1, 1], cells: [31, 29] },
      material: UNIT,
      initial: { temperature: 0 },
      boundaries: { bottom: { temperature: 0 }, top: { temperature: 'cos(pi * x)' } },
      time: { end: 1, scheme },
    });
    const exact = (k: number) =>
      (Math.cos(Math.PI * fields.x[k % 31]) * Math.sinh(Math.PI * fields.y[Math.floor(k / 31)])) / Math.sinh(Math.PI);
    expect(largest(fields.arrays.temperature, exact)).toBeLessThan(2e-3);
  });

  test('a uniform source crosses a freezing range, and its events are timed', async () => {
    const { measures } = await solve({
      domain: strip(5),
      material: { ...UNIT, latentHeat: 6, solidus: 10, liquidus: 12 },
      heatSource: 2,
      initial: { temperature: 9 },
      time: { end: 3.5, scheme },
      measure: {
        melted: { mean: 'liquidFraction' },
        warmth: { mean: 'temperature' },
        quarter: { timeOf: 'melted', reaches: 0.25 },
      },
    });
    // 1 J warms the solid, and 8 J melt it.
    expect(measures).toEqual({
      melted: expect.closeTo(0.75, 4),
      warmth: expect.closeTo(11.5, 4),
      quarter: expect.closeTo(1.5, 2),
    });
  });

  test('a short pulse of heat in a long quiet run is not stepped over', async () => {
    const { measures } = await solve({
      domain: strip(16),
      material: UNIT,
      initial: { temperature: 0 },
      boundaries: { left: { heatFlux: 'if(t > 3.3 and t < 3.31, 100, 0)' } },
      time: { end: 8, scheme },
      measure: { stored: { mean: 'temperature' } },
    });
    expect(measures.stored).toBeCloseTo(1, 2);
  });

  test('a front at a Stefan number of 1e-4 neither stalls nor drifts', async () => {
    const { measures, balances } = await solve({
      domain: { size: [1, 1], cells: [scheme === 'adi' ? 100 : 10, 1] },
      material: { ...UNIT, latentHeat: 1e4, meltingPoint: 1800 },
      initial: { temperature: 1800, liquidFraction: 0 },
      boundaries: { left: { temperature: 1801 } },
      time: { end: scheme === 'adi' ? 3200 : 450, scheme },
      measure: { melted: { mean: 'liquidFraction' }, quasiSteady: { formula: 'sqrt(2e-4 * t)' } },
    });
    expect(Math.abs(measures.melted / measures.quasiSteady - 1)).toBeLessThan(0.01);
    expect(balances.energy).toBeLessThan(1e-4);
  });
});

test('ADI solves a line of 20011 cells with a front in it', async () => {
  const { measures, balances } = await solve({
    domain: strip(20011),
    material: { ...UNIT, latentHeat: 1, meltingPoint: 0 },
    initial: { temperature: 0, liquidFraction: 0 },
    boundaries: { left: { temperature: 1 } },
    time: { end: 1e-5, scheme: 'adi', step: 2e-7 },
    measure: { melted: { mean: 'liquidFraction' } },
  });
  // Neumann's root for a Stefan number of 1.
  expect(measures.melted / (2 * 0.620063 * Math.sqrt(1e-5))).toBeCloseTo(1, 2);
  expect(balances.energy).toBeLessThan(1e-4);
});

test('a thin plate cools by radiation as (1 + 3 c t)^(-1/3)', async () => {
  const { measures, balances } = await solve({
    domain: { size: [1e-3, 1], cells: [1, 1] },
    material: { density: 8000, heatCapacity: 500, conductivity: 400 },
    initial: { temperature: 1500 },
    boundaries: { left: { emissivity: 0.8, ambient: 0 } },
    time: { end: 100 },
    measure: { plate: { mean: 'temperature' } },
  });
  const exact = 1500 / Math.cbrt(1 + (3 * 100 * 0.8 * SIGMA * 1500 ** 3) / (8000 * 500 * 1e-3));
  expect(measures.plate / exact).toBeCloseTo(1, 2);
  expect(balances.energy).toBeLessThan(1e-4);
});

test('ADI converges where a front crosses many cells in a step', async () => {
  const { measures, balances } = await solve({
    domain: { size: [3.2, 3.2], cells: [256, 256] },
    material: { ...UNIT, latentHeat: 0.25, meltingPoint: 0 },
    initial: { temperature: 0.3 },
    boundaries: { left: { temperature: -1 }, bottom: { temperature: -1 } },
    time: { end: 0.25, scheme: 'adi', step: 0.25 / 16 },
    measure: { front: { frontDistance: { from: [0, 3.2], direction: [1, 0] } } },
  });
  // Neumann's front, far from the corner.
  expect(measures.front / 0.70766).toBeCloseTo(1, 2);
  expect(balances.energy).toBeLessThan(1e-4);
});
