/** The direct steady solve of heat. */
import { expect, onTestFinished, test, vi } from 'vitest';
import { LineCycle } from '../../src/numerics/diffusion/cycle.ts';
import { cpu, largest, solve, UNIT } from '../solver.ts';

const steady = { material: UNIT, time: { scheme: 'steady' } };
const line = { ...steady, domain: { size: [1, 1], cells: [16, 1] } };
const cold = { left: { temperature: 0 }, right: { temperature: 0 } };

test('the error is of second order, and the cycles hardly grow with the grid', async () => {
  const cycles = vi.spyOn(LineCycle.prototype, 'unsolved');
  onTestFinished(() => cycles.mockRestore());
  const exact = 'log(hypot(x + 0.5, y + 0.5))';
  const wall = { temperature: exact };
  const errors = [];
  for (const count of [7, 21]) {
    cycles.mockClear();
    const { measures } = await solve(
      {
        ...{ ...steady, domain: { size: [1, 1], cells: [count, count] } },
        boundaries: { left: wall, right: wall, bottom: wall, top: wall },
        measure: { error: { mean: `abs(temperature - ${exact})` } },
      },
      cpu,
    );
    expect(cycles.mock.calls.length).toBeLessThan(30);
    errors.push(measures.error);
  }
  expect(Math.log(errors[0] / errors[1]) / Math.log(3)).toBeGreaterThan(1.8);
});

test('a heated body that is all but insulated reaches its temperature in single precision', async () => {
  const { measures } = await solve({
    ...{ ...steady, domain: { size: [1, 1], cells: [16, 16] }, boundaries: cold },
    regions: {
      body: {
        box: { from: [3 / 16, 5 / 16], to: [11 / 16, 13 / 16] },
        material: UNIT,
        heatSource: 1,
        contactResistance: 1e4,
      },
    },
    measure: { hottest: { max: 'temperature' } },
  });
  expect(measures.hottest / (1e4 / 8)).toBeCloseTo(1, 3);
});

test('a wall radiates a given flux to surroundings at 0 K', async () => {
  const boundaries = { left: { heatFlux: 1e4 }, right: { emissivity: 0.8, ambient: 0 } };
  const { measures } = await solve(
    { ...line, boundaries, measure: { wall: { value: 'temperature', at: [1, 0] } } },
    cpu,
  );
  expect(measures.wall).toBeCloseTo((1e4 / (0.8 * 5.670374419e-8)) ** 0.25, 3);
});

test('a conductivity that rises a hundredfold needs no first guess', async () => {
  const material = { ...UNIT, conductivity: '1 + T' };
  const { fields } = await solve({ ...line, material, heatSource: 4e4, boundaries: cold }, cpu);
  expect(largest(fields.arrays.temperature) / (Math.sqrt(1 + 1e4) - 1)).toBeCloseTo(1, 3);
});

test.each([{ meltingPoint: 1780 }, { solidus: 1720, liquidus: 1780 }])(
  'a strand cast at %j loses what the stepped run loses',
  async (melting) => {
    const strand = {
      domain: { size: [0.05, 1], cells: [4, 16] },
      material: { density: 7000, heatCapacity: 700, conductivity: 30, latentHeat: 2.7e5, ...melting },
      pulling: [0, -0.003],
      initial: { temperature: 1800 },
      boundaries: { top: { temperature: 1800 }, right: { heatTransfer: 1000, ambient: 300 } },
      measure: { loss: { wallHeatFlux: 'right' } },
    };
    const direct = await solve({ ...strand, time: steady.time }, cpu);
    const stepped = await solve({ ...strand, time: { end: 500 } }, cpu);
    expect(Math.abs(direct.measures.loss / stepped.measures.loss - 1)).toBeLessThan(0.02);
    expect(direct.balances.energy).toBeLessThan(1e-10);
  },
);

test('each output time has the steady state of its own walls', async () => {
  const boundaries = { left: { temperature: '2 * t' }, right: { temperature: 0 } };
  const measure = { mean: { mean: 'temperature' }, halfway: { timeOf: 'mean', reaches: 0.5 } };
  const { measures } = await solve({ ...line, boundaries, measure, output: { every: 0.4 } }, cpu);
  expect(measures.mean).toBeCloseTo(1, 8);
  expect(measures.halfway).toBeCloseTo(0.5, 6);
});

const radiating = { emissivity: 0.8, ambient: 300 };

test.each([
  [{ boundaries: { left: { heatFlux: 1 } } }, /no single steady state/],
  [{ heatSource: 1, boundaries: { left: { heatTransfer: 'x > 5', ambient: 0 } } }, /more heat comes in than the walls/],
  [{ boundaries: { left: { heatFlux: -1e4 }, right: radiating } }, /no steady state above 0 K/],
  [{ material: { ...UNIT, conductivity: '1 - T' }, heatSource: 20, boundaries: cold }, /conductivity is not a finite/],
  [{ material: { ...UNIT, conductivity: 'exp(-T)' }, heatSource: 20, boundaries: cold }, /conductivity|not converge/],
  [{ material: { ...UNIT, viscosity: 1 }, flow: {}, boundaries: cold }, /flow has no direct steady solve/],
])('%j is refused', async (sections, message) => {
  await expect(solve({ ...line, ...sections }, cpu)).rejects.toThrow(message);
});
