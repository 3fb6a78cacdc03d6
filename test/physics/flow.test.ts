/** Flow on WebGPU, against exact solutions. */
import { expect, test } from 'vitest';
import { largest, solve, UNIT } from '../solver.ts';

const alongX = { left: 'periodic', right: 'periodic' };
const alongY = { bottom: 'periodic', top: 'periodic' };
const FLUID = { ...UNIT, viscosity: 1, thermalExpansion: 1 };

test.each(['explicit', 'adi'])('a wall that starts to slide drives Couette flow (%s)', async (scheme) => {
  const { fields } = await solve({
    domain: { size: [0.2, 1], cells: [5, 31] },
    material: { density: 1, viscosity: 1 },
    flow: {},
    boundaries: { ...alongX, top: { velocity: 1 } },
    time: { end: 0.1, scheme },
  });
  const exact = (y: number) =>
    [1, 2, 3, 4, 5].reduce(
      (u, n) => u + ((2 * (-1) ** n) / (n * Math.PI)) * Math.exp(-0.1 * (n * Math.PI) ** 2) * Math.sin(n * Math.PI * y),
      y,
    );
  expect(largest(fields.arrays.velocityX, (k) => exact(fields.y[Math.floor(k / 5)]))).toBeLessThan(3e-3);
});

test('a rod drawn through a pipe gives the logarithmic profile', async () => {
  const { fields } = await solve({
    domain: { size: [1, 0.2], origin: [0.5, 0], cells: [29, 3], geometry: 'axisymmetric' },
    material: { density: 1, viscosity: 1 },
    flow: {},
    boundaries: { ...alongY, left: { velocity: 1 } },
    time: { end: 3 },
  });
  const exact = (k: number) => Math.log(fields.x[k % 29] / 1.5) / Math.log(0.5 / 1.5);
  expect(largest(fields.arrays.velocityY, exact)).toBeLessThan(2e-3);
});

test('buoyancy in a heated pipe gives the quartic profile, axis included', async () => {
  const { fields } = await solve({
    domain: { size: [1, 0.2], cells: [31, 3], geometry: 'axisymmetric' },
    material: FLUID,
    flow: { gravity: [0, -16] },
    heatSource: 4,
    initial: { temperature: 0 },
    boundaries: { ...alongY, right: { temperature: 0 } },
    time: { end: 4 },
  });
  // T = 1 - r^2, and (r w')' / r = -16 T.
  const exact = (k: number) => 3 - 4 * fields.x[k % 31] ** 2 + fields.x[k % 31] ** 4;
  expect(largest(fields.arrays.velocityY, exact)).toBeLessThan(0.01);
});

test('a solid layer is a wall with no slip', async () => {
  const { fields } = await solve({
    domain: { size: [0.1, 1], cells: [4, 40] },
    material: { ...UNIT, viscosity: 1, latentHeat: 1, meltingPoint: 0.5 },
    flow: {},
    initial: { temperature: 'y' },
    boundaries: { ...alongX, bottom: { temperature: 0 }, top: { temperature: 1, velocity: 1 } },
    time: { end: 1 },
  });
  const { velocityX } = fields.arrays;
  expect(largest(velocityX.subarray(0, 4 * 20))).toBeLessThan(1e-4);
  // The wall is felt at the centre of the last solid cell, so half a cell is the bound.
  expect(largest(velocityX, (k) => Math.max(2 * fields.y[Math.floor(k / 4)] - 1, 0))).toBeLessThan(1 / 40);
});

test("a uniform mush follows Brinkman's profile", async () => {
  const { fields } = await solve({
    domain: { size: [0.1, 1], cells: [3, 61] },
    material: { ...UNIT, viscosity: 1, latentHeat: 1, solidus: 0, liquidus: 1 },
    flow: { mushDrag: (25 * (0.125 + 0.001)) / 0.25 },
    initial: { temperature: 0.5 },
    boundaries: { ...alongX, top: { velocity: 1 } },
    time: { end: 0.5 },
  });
  const exact = (k: number) => Math.sinh(5 * fields.y[Math.floor(k / 3)]) / Math.sinh(5);
  expect(largest(fields.arrays.velocityX, exact)).toBeLessThan(3e-3);
});

test('a liquid that is warmer on top stays at rest', async () => {
  const { measures } = await solve({
    domain: { size: [1, 1], cells: [13, 17] },
    material: FLUID,
    flow: { gravity: [0, -1e6] },
    initial: { temperature: 'y' },
    boundaries: { bottom: { temperature: 0 }, top: { temperature: 1 } },
    time: { end: 0.1 },
    measure: { fastest: { max: 'speed' } },
  });
  // The free-fall speed is 1000.
  expect(measures.fastest).toBeLessThan(1e-2);
});
