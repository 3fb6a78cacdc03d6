import { describe, expect, test } from 'vitest';
import { SCENE_CASES } from '../../src/bench/cases.ts';
import { erf, erfc } from '../../src/scene/expression/special.ts';
import { inspectScene } from '../../src/simulation/inspect.ts';
import { cpu, gpu, largest, solve, UNIT } from '../solver.ts';

const MELT = { ...UNIT, latentHeat: 1, meltingPoint: 0 };
const ALLOY = { initial: 1, partition: 0.4, liquidusSlope: -1, diffusivity: 0 };

/** One closed cell, whose enthalpy goes steadily from that of a melt at 0 to `enthalpy`. */
async function cooled(enthalpy: number, solute: object, sections: object = {}, processor = cpu) {
  const { measures } = await solve(
    {
      domain: { size: [1, 1], cells: [1, 1] },
      material: MELT,
      initial: { temperature: 0 },
      heatSource: enthalpy - 1,
      solutes: { a: solute },
      time: { end: 1, step: 0.01, scheme: 'explicit' },
      measure: {
        T: { mean: 'temperature' },
        f: { mean: 'liquidFraction' },
        liquid: { mean: 'aLiquid' },
        solid: { mean: 'aSolid' },
      },
      ...sections,
    },
    processor,
  );
  return measures;
}

describe('one closed cell', () => {
  test.each([
    ['lever', (2 ** -1 - 0.4) / 0.6],
    ['scheil', 2 ** (-1 / 0.6)],
  ])('freezes its eutectic at one temperature by the %s rule', async (microsegregation, eutectic) => {
    const half = await cooled(-2 + eutectic / 2, { ...ALLOY, eutectic: -2 }, { microsegregation }, gpu);
    expect([half.T, half.f, half.liquid]).toEqual([-2, eutectic / 2, 2].map((value) => expect.closeTo(value, 4)));
    expect(half.f * half.liquid + (1 - half.f) * half.solid).toBeCloseTo(1, 4);
  });

  test.each([
    [0, -1, 0.5, 2],
    [3, 1, 0.5, 0.5],
  ])('follows the lever rule with a partition of %d', async (partition, liquidusSlope, f, liquid) => {
    const sections = { initial: { temperature: 2 }, heatSource: liquidusSlope * liquid + f - 3 };
    const cell = await cooled(0, { ...ALLOY, partition, liquidusSlope }, sections);
    expect([cell.f, cell.liquid]).toEqual([f, liquid].map((value) => expect.closeTo(value, 5)));
  });

  test('follows the tie lines of a table', async () => {
    const phaseDiagram = [
      [-1, 1.2, 0.2],
      [-3, 2, 0.8],
    ];
    const cell = await cooled(-2 + 0.5 / 1.1, { initial: 1, diffusivity: 0, phaseDiagram });
    expect([cell.T, cell.liquid, cell.solid]).toEqual([-2, 1.6, 0.5].map((value) => expect.closeTo(value, 5)));
  });

  test("has the latent heat of Kirchhoff's law if its phases differ in heat capacity", async () => {
    const material = { ...MELT, latentHeat: 4, heatCapacity: { solid: 0.5, liquid: 1 } };
    const cell = await cooled(0, { ...ALLOY, partition: 0 }, { material, heatSource: -2 * 0.75 + 4 * 0.5 - 4 });
    expect([cell.T, cell.f]).toEqual([-2, 0.5].map((value) => expect.closeTo(value, 5)));
  });

  test.each([
    ['lever', (1 / 1.5 - 0.4) / 0.6],
    ['scheil', 1.5 ** (-1 / 0.6)],
  ])('starts inside the freezing range on the path of the %s rule', async (microsegregation, f) => {
    const cell = await cooled(1, ALLOY, {
      microsegregation,
      initial: { temperature: -1.5 },
      time: { end: 1, step: 1 },
    });
    expect([cell.T, cell.f]).toEqual([-1.5, f].map((value) => expect.closeTo(value, 3)));
  });

  test("keeps to Scheil's path in a few long steps", async () => {
    const f = 4 ** (-1 / 0.6);
    const cell = await cooled(-4 + f, ALLOY, { microsegregation: 'scheil', time: { end: 1, step: 0.25 } });
    expect([cell.T, cell.f]).toEqual([-4, f].map((value) => expect.closeTo(value, 3)));
  });

  test('nucleates the grains of its deepest undercooling, whatever the latent heat of a step', async () => {
    const { series } = await solve(
      {
        domain: { size: [1, 1], cells: [1, 1] },
        material: { ...MELT, latentHeat: 20 },
        initial: { temperature: -1 },
        heatSource: -2,
        solutes: { a: { ...ALLOY, diffusivity: { liquid: 0.01 } } },
        microsegregation: 'kinetic',
        nucleation: { density: 1e3, undercooling: 0.5, spread: 0.2 },
        time: { end: 2, step: 0.05 },
        output: { every: 0.05 },
        measure: { undercooling: { mean: '-aLiquid - temperature' }, grains: { mean: 'grainDensity' } },
      },
      cpu,
    );
    const deepest = Math.max(...series.map(({ measures }) => measures.undercooling));
    const upTo = (undercooling: number): number => 500 * erfc((0.5 - undercooling) / (0.2 * Math.SQRT2));
    expect(deepest).toBeGreaterThan(0.1);
    expect((series.at(-1)?.measures.grains ?? 0) / (upTo(deepest) - upTo(0))).toBeCloseTo(1, 3);
  });

  test.each(['scheil', 'kinetic'])('remelts to the melt that it was, by the %s rule', async (microsegregation) => {
    const solute = { ...ALLOY, eutectic: -3, diffusivity: { liquid: 1 } };
    const sections = { microsegregation, nucleation: { density: 1e3 }, heatSource: 'if(t < 0.5, -10, 10)' };
    const cell = await cooled(0, solute, sections);
    expect([cell.T, cell.f, cell.liquid]).toEqual([0, 1, 1].map((value) => expect.closeTo(value, 8)));
  });
});

test("a plane front in an alloy follows Rubinstein's similarity solution", async () => {
  const [rate, diffusivity, partition, slope] = [0.2, 0.16, 0.5, -0.2];
  const solutal = rate / Math.sqrt(diffusivity);
  const atFront = 1 / (1 - (1 - partition) * Math.sqrt(Math.PI) * solutal * Math.exp(solutal ** 2) * erfc(solutal));
  const front = slope * atFront;
  const wall = front - erf(rate) * (Math.sqrt(Math.PI) * rate * Math.exp(rate ** 2) + (1 - front) / erfc(rate));
  const sections = {
    domain: { size: [4, 1], cells: [205, 1] },
    material: MELT,
    initial: { temperature: 1 },
    solutes: { a: { initial: 1, partition, liquidusSlope: slope, diffusivity: { liquid: diffusivity } } },
    boundaries: { left: { temperature: wall } },
    time: { end: 1, scheme: 'adi' },
    measure: { solid: { integral: 'solidFraction' }, crystal: { value: 'a', at: [0.3, 0.5] } },
  };
  const { measures, balances, warnings } = await solve(sections, cpu);
  expect(Math.abs(measures.solid / (2 * rate) - 1)).toBeLessThan(0.01);
  expect(Math.abs(measures.crystal / (partition * atFront) - 1)).toBeLessThan(0.02);
  expect(balances.a).toBeLessThan(1e-12);
  expect(warnings).toEqual([]);

  const hasty = await solve({ ...sections, time: { end: 1, step: 0.05 } }, cpu);
  expect(hasty.warnings).toEqual([expect.stringMatching(/time.step is long for a front/)]);
});

test.each(['lever', 'scheil'])(
  "a stirred melt leaves Pfann's profile in its crystal, by the %s rule",
  async (microsegregation) => {
    const { measures } = await solve(
      {
        domain: { size: [1, 1], cells: [100, 1] },
        front: { speed: 1 },
        initial: { solid: 'x - 0.1' },
        solutes: { a: { initial: 1, partition: 0.3, diffusivity: { liquid: 1e3 } } },
        microsegregation,
        time: { end: 0.7, scheme: 'adi', step: 0.005 },
        measure: { crystal: { value: 'a', at: [0.55, 0.5] } },
      },
      cpu,
    );
    expect(Math.abs(measures.crystal / (0.3 * 0.5 ** -0.7) - 1)).toBeLessThan(0.02);
  },
);

test('a solute alone overturns a liquid at the rate of linear theory', async () => {
  const [rayleigh, square] = [2000, 2 * Math.PI ** 2];
  const slip = { slip: true };
  const { measures } = await solve(
    {
      domain: { size: [1, 1], cells: [16, 16] },
      material: { density: 1, viscosity: 1 },
      flow: { gravity: [0, -rayleigh] },
      solutes: {
        salt: {
          ...{ initial: '35 + y + 1e-5 * cos(pi * x) * sin(pi * y)', diffusivity: 1, expansion: -1 },
          boundaries: { bottom: { value: 35 }, top: { value: 36 } },
        },
      },
      boundaries: { left: slip, right: slip, bottom: slip, top: slip },
      time: { end: 0.2, step: 8e-4 },
      output: { every: 0.02 },
      measure: { fastest: { max: 'speed' }, growth: { growthRate: 'fastest', after: 0.1 } },
    },
    cpu,
  );
  expect(Math.abs(measures.growth / (Math.sqrt(rayleigh / 2) - square) - 1)).toBeLessThan(0.03);
});

test('a stream carries a step of composition in and out without new extremes', async () => {
  const { series, balances } = await solve({
    domain: { size: [2, 1], cells: [24, 12] },
    material: { density: 1, viscosity: 0.05 },
    flow: {},
    solutes: { dye: { initial: 0, diffusivity: 0, boundaries: { left: { value: 'y > 0.5' } } } },
    boundaries: { left: { inflow: 1 }, right: 'outflow' },
    time: { end: 3 },
    output: { every: 0.5 },
    measure: { least: { min: 'dye' }, most: { max: 'dye' }, amount: { integral: 'dye' } },
  });
  expect(Math.min(...series.map(({ measures }) => measures.least))).toBeGreaterThan(-1e-3);
  expect(Math.max(...series.map(({ measures }) => measures.most))).toBeLessThan(1 + 1e-3);
  expect(series.at(-1)?.measures.amount).toBeGreaterThan(0.8);
  expect(balances.dye).toBeLessThan(1e-6);
});

test.each([0.5, 1.1])('a wall that takes up k = %d of a pulled melt has the exponential layer', async (k) => {
  const exact = `1 + ${(1 - k) / k} * exp(-y)`;
  const { measures, balances } = await solve(
    {
      domain: { size: [1, 4], cells: [1, 32] },
      pulling: [0, -1],
      solutes: {
        a: { initial: 1, diffusivity: 1, boundaries: { bottom: { transfer: k - 1 }, top: { value: exact } } },
      },
      time: { end: 20, step: 0.05, scheme: 'adi' },
      measure: { error: { max: `abs(a - (${exact}))` } },
    },
    cpu,
  );
  expect(measures.error / Math.abs((1 - k) / k)).toBeLessThan(0.005);
  expect(balances.a).toBeLessThan(1e-12);
});

test('no solute enters a region', async () => {
  const { measures } = await solve(
    {
      domain: { size: [3, 1], cells: [12, 1] },
      regions: { wall: { shape: 'abs(x - 1.5) - 0.5' } },
      solutes: { a: { initial: 'x', diffusivity: 1 } },
      time: { end: 3, step: 0.1, scheme: 'adi' },
      measure: Object.fromEntries(
        ['left', 'inside', 'right'].map((name, n) => [name, { value: 'a', at: [n + 0.375, 0.5] }]),
      ),
    },
    cpu,
  );
  expect([measures.left, measures.inside, measures.right]).toEqual(
    [0.5, 0, 2.5].map((value) => expect.closeTo(value, 6)),
  );
});

test('a run stops when a wall takes a mixture out of its phase diagram', async () => {
  const solute = { ...ALLOY, eutectic: -2, diffusivity: 1, boundaries: { left: { flux: 5 } } };
  await expect(cooled(2, solute)).rejects.toThrow(/a has left its phase diagram/);
});

test.each(['lever', 'scheil', 'kinetic'])(
  'a solute on straight lines is conserved and exported by its name, by the %s rule',
  async (microsegregation) => {
    const { balances, fields, measures } = await solve(
      {
        domain: { size: ['10 mm', '2 mm'], cells: [6, 2] },
        material: { density: 9250, heatCapacity: 176, conductivity: 17.9, latentHeat: 37600, meltingPoint: 600.65 },
        initial: { temperature: 570 },
        solutes: {
          tin: { initial: 18, partition: 0.31, liquidusSlope: -2.334, diffusivity: { solid: 0, liquid: 1e-9 } },
        },
        microsegregation,
        boundaries: { left: { temperature: 500 } },
        time: { end: 2 },
        measure: { richest: { max: 'tinLiquid' } },
      },
      cpu,
    );
    expect(measures.richest).toBeGreaterThan(30);
    expect(largest(fields.arrays.tin, () => 18)).toBeLessThan(0.01);
    expect(balances.tin).toBeLessThan(1e-12);
  },
);

test('one solute adds at most 32 bytes a cell to convection', () => {
  const [plain, dissolved] = [SCENE_CASES.convection, SCENE_CASES.solute].map(
    ({ sceneOn }) => inspectScene(sceneOn(256)).bytes,
  );
  expect((dissolved - plain) / 256 ** 2).toBeLessThan(32);
});
