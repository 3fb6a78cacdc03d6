/** Buoyancy from solutes, against that from heat, which has exact solutions of its own in flow.test.ts. */
import { expect, test } from 'vitest';
import { cpu, largest, solve, UNIT } from '../solver.ts';

const BLOB = 'exp(-20 * (x^2 + (y - 0.4)^2))';
const liquid = { density: 1, viscosity: 0.1 };
const warm = { ...UNIT, ...liquid, conductivity: 0.05, thermalExpansion: 0.01 };
const dissolved = (expansion: number) => ({ initial: `3 + ${BLOB}`, diffusivity: 0.05, expansion });

async function rise(geometry: string, sections: object): Promise<Float64Array> {
  const domain = { geometry, size: [0.6, 1], cells: [9, 15] };
  const time = { end: 0.2, step: 0.01, scheme: 'explicit' };
  return (await solve({ domain, flow: { gravity: [0, -2000] }, time, ...sections }, cpu)).fields.arrays.velocityY;
}

test.each(['planar', 'axisymmetric'])('a light blob rises as a warm one does (%s)', async (geometry) => {
  const heated = await rise(geometry, { material: warm, initial: { temperature: BLOB } });
  const salted = await rise(geometry, { material: liquid, solutes: { a: dissolved(0.01) } });
  expect(heated[7 * 9]).toBeGreaterThan(0.1);
  expect(largest(salted, (k) => heated[k])).toBeLessThan(0.01 * largest(heated));
});

test('the buoyancies of heat and of two solutes add up', async () => {
  const heated = { material: warm, initial: { temperature: BLOB } };
  const alone = await rise('axisymmetric', heated);
  const balanced = await rise('axisymmetric', { ...heated, solutes: { a: dissolved(0.02), b: dissolved(-0.03) } });
  expect(largest(balanced)).toBeLessThan(0.01 * largest(alone));
});

test('brine under fresh water stays at rest on WebGPU, and weighs on the floor', async () => {
  const { measures } = await solve({
    domain: { size: [1, 1], cells: [4, 40] },
    material: { density: 2, viscosity: 1 },
    flow: { gravity: [0, -40] },
    solutes: { salt: { initial: '1 - y', diffusivity: 1e-3, expansion: -0.1 } },
    time: { end: 0.01 },
    measure: {
      fastest: { max: 'speed' },
      floor: { value: 'pressure', at: [0.5, 0] },
      middle: { value: 'pressure', at: [0.5, 0.5] },
    },
  });
  expect(measures.fastest).toBeLessThan(1e-6);
  expect(measures.floor - measures.middle).toBeCloseTo((2 * 40 * 0.1) / 8, 2);
});
