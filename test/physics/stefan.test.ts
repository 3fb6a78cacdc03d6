import { describe, expect, test } from 'vitest';
import { inspectScene } from '../../src/simulation/inspect.ts';
import { Simulation } from '../../src/simulation/simulation.ts';
import { cpu, gpu, largest, sceneOf, solve, UNIT } from '../solver.ts';

const material = { ...UNIT, latentHeat: 1, meltingPoint: 0 };
const SHARP = { method: 'level-set' };
const dendritic = { ...SHARP, capillaryLength: 1, anisotropy: { strength: 0.05, fold: 4 } };
const crystal = {
  domain: { size: [120, 120], cells: [30, 30] },
  material,
  front: dendritic,
  initial: { solid: 'hypot(x, y) - 20', temperature: -0.6 },
  time: { end: 700 },
};
const reach = (from: number[], direction: number[]) => ({ frontDistance: { from, direction } });

describe('against the enthalpy method', () => {
  const slab = {
    domain: { size: [1, 0.02], cells: [50, 1] },
    material: { ...material, heatCapacity: { solid: 0.8, liquid: 1 }, conductivity: { solid: 1.5, liquid: 1 } },
    initial: { temperature: 0.2 },
    time: { end: 0.15, scheme: 'explicit' },
    measure: { solid: { mean: 'solidFraction' }, heat: { wallHeatFlux: 'left' } },
  };

  test.each([
    ['a held wall', { boundaries: { left: { temperature: -1 } } }],
    ['a flux', { boundaries: { left: { heatFlux: -4 } } }],
    ['a mould', { boundaries: { left: { heatTransfer: 5, ambient: -1.5 } } }],
    ['a source', { boundaries: { left: { temperature: -1 } }, heatSource: '20 * t * x' }],
    ['melting', { boundaries: { left: { temperature: 2 } }, initial: { temperature: -0.2 } }],
    ['freezing and then melting', { boundaries: { left: { temperature: 't < 0.12 ? -1.5 : 0.7' } } }],
    [
      'radiation',
      {
        material: { ...slab.material, meltingPoint: 100 },
        initial: { temperature: 100.2 },
        boundaries: { left: { emissivity: 0.8, ambient: 0 } },
      },
    ],
  ])('%s gives birth to the same front', async (_, changes) => {
    const [smeared, sharp] = [
      await solve({ ...slab, ...changes }, cpu),
      await solve({ ...slab, ...changes, front: SHARP }, cpu),
    ];
    expect(smeared.measures.solid).toBeGreaterThan(0.3);
    expect(smeared.measures.solid).toBeLessThan(0.7);
    // A quarter of a cell.
    expect(Math.abs(sharp.measures.solid - smeared.measures.solid)).toBeLessThan(0.005);
    expect(sharp.measures.heat / smeared.measures.heat).toBeCloseTo(1, 1);
    expect(sharp.balances.energy).toBeLessThan(0.01);
    expect(sharp.warnings).toEqual([]);
  });
});

test('a cold wall starts no crystal beside one that grows into an undercooled melt', async () => {
  const boundaries = { right: { temperature: -0.6 }, top: { temperature: -0.6 } };
  const { measures } = await solve(
    { ...crystal, boundaries, time: { end: 200 }, measure: { bodies: { count: 'solid' } } },
    cpu,
  );
  expect(measures.bodies).toBe(1);
});

test('each seed grows along its own axes', async () => {
  const seeds = [
    { at: [0, 0], radius: 20, angle: 0 },
    { at: [200, 200], radius: 20, angle: Math.PI / 4 },
  ];
  const measure = {
    side: reach([0, 0], [1, 0]),
    diagonal: reach([0, 0], [1, 1]),
    turnedSide: reach([200, 200], [-1, 0]),
    turnedDiagonal: reach([200, 200], [-1, -1]),
  };
  const domain = { size: [200, 200], cells: [60, 60] };
  const { measures } = await solve({ ...crystal, domain, initial: { seeds, temperature: -0.6 }, measure });
  expect(measures.side).toBeGreaterThan(1.1 * measures.diagonal);
  expect(Math.abs(measures.turnedDiagonal / measures.side - 1)).toBeLessThan(0.03);
  expect(Math.abs(measures.turnedSide / measures.diagonal - 1)).toBeLessThan(0.03);
});

test('noise follows its seed, on either back end', async () => {
  const levels = async (seed: number, processor = cpu) => {
    const front = { ...dendritic, noise: { amplitude: 0.05, seed } };
    return (await solve({ ...crystal, front, time: { end: 200 } }, processor)).fields.arrays.liquidFraction;
  };
  const [first, again, other] = [await levels(1), await levels(1, gpu), await levels(2)];
  expect(largest(again, (k) => first[k])).toBeLessThan(0.005);
  expect(largest(other, (k) => first[k])).toBeGreaterThan(0.05);
});

test('a crystal across periodic sides is the one between mirrors', async () => {
  const measure = { solid: { mean: 'solidFraction' } };
  const time = { end: 300 };
  const quarter = await solve({ ...crystal, domain: { size: [60, 60], cells: [15, 15] }, time, measure }, cpu);
  const boundaries = { left: 'periodic', right: 'periodic', bottom: 'periodic', top: 'periodic' };
  const initial = { seeds: [{ at: [8, 112], radius: 20 }], temperature: -0.6 };
  const whole = await solve({ ...crystal, initial, boundaries, time, measure }, cpu);
  expect(whole.measures.solid).toBeCloseTo(quarter.measures.solid, 3);
});

test('a tip is in the same place however often it is reinitialised', async () => {
  const tipWith = async (reinitialiseEvery: number) => {
    const sections = {
      ...crystal,
      front: { ...dendritic, reinitialiseEvery },
      measure: { tip: reach([0, 0], [1, 0]) },
    };
    return (await solve({ ...sections, initial: { solid: 'hypot(x, y) - 40', temperature: -0.2 } })).measures.tip;
  };
  const [often, seldom] = [await tipWith(1), await tipWith(100)];
  expect(seldom).toBeGreaterThan(44);
  expect(Math.abs(often - seldom)).toBeLessThan(0.4);
});

test('single precision keeps a front moving by less than its last digit a step', async () => {
  const { measures } = await solve({
    domain: { size: [1, 0.125], cells: [8, 1] },
    material: { ...material, latentHeat: 5e5 },
    front: SHARP,
    initial: { temperature: 'min(2 * x - 1, 0)', solid: 'x - 0.5' },
    boundaries: { left: { temperature: -1 } },
    time: { end: 10 },
    measure: { front: reach([0, 0], [1, 0]) },
  });
  expect((measures.front - 0.5) / ((2 * 10) / 5e5)).toBeCloseTo(1, 1);
});

test('a step reads nothing back, and one dendrite on 2048 x 2048 cells takes 48 bytes a cell at most', async () => {
  const { bytes } = inspectScene(sceneOf({ ...crystal, domain: { size: [8192, 8192], cells: [2048, 2048] } }));
  expect(bytes / 2048 ** 2).toBeLessThan(48);

  const simulation = await Simulation.create(sceneOf(crystal), cpu);
  await simulation.advance();
  expect(simulation.backend.counters.readbacks).toBeLessThan(simulation.steps / 4);
  expect(simulation.backend.counters.dispatches).toBeLessThan(7 * simulation.steps);
});

describe('what it cannot do', () => {
  const brief = { ...crystal, time: { end: 10 } };

  test('an unstable explicit step is refused with the limit, and otherwise split', async () => {
    const time = { end: 100, step: 50 };
    await expect(solve({ ...crystal, time: { ...time, scheme: 'explicit' } }, cpu)).rejects.toThrow(/limit is 4 s/);
    const split = await solve({ ...crystal, time }, cpu);
    expect(split.steps).toBe(2);
    expect(split.balances.energy).toBeLessThan(0.1);
  });

  test.each([
    [{ time: { end: 10, scheme: 'adi' } }, /conducts heat explicitly/],
    [{ initial: { solid: 'hypot(x, y) - 1', temperature: -0.6 } }, /covers no cell centre/],
    [{ initial: { solid: 'x - 80', temperature: 0 }, heatSource: 0.05 }, /melts only at a front/],
  ])('%j gives a warning', async (changes, warning) => {
    expect((await solve({ ...brief, ...changes }, cpu)).warnings.join()).toMatch(warning);
  });

  test('a solid that is not finite is refused, and a source that is not stops the run', async () => {
    const initial = { solid: 'sqrt(abs(x - 62) - 0.01) - 3', temperature: -0.6 };
    await expect(solve({ ...brief, initial }, cpu)).rejects.toThrow(/initial\.solid.*finite/s);
    await expect(solve({ ...brief, heatSource: 'sqrt(5 - t)' })).rejects.toThrow(/NaN|finite/);
  });
});
