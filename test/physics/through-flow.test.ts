/** Inflow and outflow on WebGPU. */
import { expect, test } from 'vitest';
import { cpu, largest, sceneOf, solve, UNIT } from '../solver.ts';

const FLUID = { ...UNIT, conductivity: 0.02, viscosity: 0.02 };
const stream = { material: FLUID, flow: {}, initial: { temperature: 0 }, time: { end: 1, step: 0.0125 } };

test('a jet is the same whichever side it enters by', async () => {
  const n = 17;
  const jet = async (from: string, to: string, along: string) => {
    const inlet = { inflow: `exp(-30 * (${along} - 0.4)^2) * (1 + t)`, temperature: along };
    const boundaries = { [from]: inlet, [to]: 'outflow' };
    return (await solve({ ...stream, domain: { size: [1, 1], cells: [n, n] }, boundaries })).fields.arrays.temperature;
  };
  const fromLeft = await jet('left', 'right', 'y');
  const at = (depth: number, along: number) => fromLeft[along * n + depth];
  const [column, row] = [(k: number) => k % n, (k: number) => Math.floor(k / n)];
  expect(at(5, 7)).toBeGreaterThan(0.2);
  expect(largest(await jet('right', 'left', 'y'), (k) => at(n - 1 - column(k), row(k)))).toBeLessThan(1e-3);
  expect(largest(await jet('top', 'bottom', 'x'), (k) => at(n - 1 - row(k), column(k)))).toBeLessThan(1e-3);
});

test('a periodic seam cannot be seen in a stream', async () => {
  const shifted = async (by: number) => {
    const wave = `sin(2 * pi * (y + ${by}))`;
    const { fields, balances } = await solve({
      ...stream,
      domain: { size: [1, 1], cells: [12, 16] },
      boundaries: {
        left: { inflow: `1 + t * ${wave}`, temperature: wave },
        right: 'outflow',
        bottom: 'periodic',
        top: 'periodic',
      },
    });
    expect(balances.energy).toBeLessThan(1e-5);
    return fields.arrays;
  };
  const [plain, moved] = [await shifted(0), await shifted(0.25)];
  expect(largest(plain.velocityY)).toBeGreaterThan(0.05);
  for (const name of ['temperature', 'velocityX', 'velocityY']) {
    expect(largest(moved[name], (k) => plain[name][(k + 48) % 192])).toBeLessThan(1e-3);
  }
});

test('a parabola at the inlet of a pipe stays one, with its vorticity', async () => {
  const { fields, measures } = await solve({
    domain: { size: [1, 2], cells: [24, 11], geometry: 'axisymmetric' },
    material: { density: 1, viscosity: 0.01 },
    flow: {},
    boundaries: { top: { inflow: '1 - r^2' }, bottom: 'outflow' },
    time: { end: 30 },
    measure: { inlet: { value: 'vorticity', at: [0.5, 2] }, outlet: { value: 'vorticity', at: [0.5, 0] } },
  });
  expect(largest(fields.arrays.velocityY, (k) => fields.x[k % 24] ** 2 - 1)).toBeLessThan(3e-3);
  expect(measures.inlet).toBeCloseTo(1, 1);
  expect(measures.outlet).toBeCloseTo(1, 1);
});

test('a stream between slip sides carries a step of temperature as Ogata and Banks found', async () => {
  const exact = '(erfc((x - t) / sqrt(0.08 * t)) + exp(x / 0.02) * erfc((x + t) / sqrt(0.08 * t))) / 2';
  const { measures } = await solve({
    ...stream,
    domain: { size: [1.2, 0.1], cells: [96, 3] },
    boundaries: { left: { inflow: 1, temperature: 1 }, right: 'outflow', bottom: { slip: true }, top: { slip: true } },
    time: { end: 0.5 },
    measure: { error: { max: `abs(temperature - ${exact.replaceAll(/\bt\b/g, '0.5')})` } },
  });
  expect(measures.error).toBeLessThan(0.01);
});

test.each(['explicit', 'adi'])(
  'energy is conserved as a melt turns a corner, freezes and ebbs (%s)',
  async (scheme) => {
    const { balances, measures } = await solve(
      {
        ...stream,
        domain: { size: [1, 1], cells: [13, 11], geometry: 'axisymmetric' },
        material: { ...FLUID, latentHeat: 1, meltingPoint: 0 },
        initial: { temperature: 0.2 },
        boundaries: { top: { inflow: 'cos(t)', temperature: 0.5 }, right: 'outflow', bottom: { temperature: -2 } },
        time: { end: 2, scheme },
        measure: { liquid: { mean: 'liquidFraction' } },
      },
      cpu,
    );
    expect(measures.liquid).toBeLessThan(0.9);
    expect(balances.energy).toBeLessThan(1e-12);
  },
);

test('an inflow that is switched on sets the whole channel moving at once', async () => {
  const { fields, warnings } = await solve({
    domain: { size: [4, 1], cells: [64, 16] },
    material: { density: 1, viscosity: 1e-3 },
    flow: {},
    boundaries: { left: { inflow: 'step(t - 1)' }, right: 'outflow', bottom: { slip: true }, top: { slip: true } },
    time: { end: 1.2 },
  });
  expect(largest(fields.arrays.velocityX, () => 1)).toBeLessThan(1e-3);
  expect(warnings).toEqual([]);
});

test('a plug of solid is reported', async () => {
  const { warnings } = await solve({
    ...stream,
    domain: { size: [2, 1], cells: [16, 8] },
    material: { ...FLUID, latentHeat: 1, meltingPoint: 0 },
    initial: { temperature: 'abs(x - 1) - 0.3' },
    boundaries: { left: { inflow: 1, temperature: 1 }, right: 'outflow' },
    time: { end: 0.05 },
  });
  expect(warnings.join()).toMatch(/solid blocks the way/);
});

test('an inflow with no way out is refused', () => {
  const boundaries = { left: { inflow: 1, temperature: 0 } };
  expect(() => sceneOf({ ...stream, domain: { size: [1, 1], cells: [8, 8] }, boundaries })).toThrow(/outflow/);
});
