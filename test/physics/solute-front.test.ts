/** Solutes with a level set, and precipitates, beyond what the built-in scenes check. */
import { describe, expect, test } from 'vitest';
import { erf, erfc } from '../../src/scene/expression/special.ts';
import { inspectScene } from '../../src/simulation/inspect.ts';
import { cpu, gpu, largest, sceneOf, solve, UNIT } from '../solver.ts';

const MELT = { ...UNIT, latentHeat: 1, meltingPoint: 0 };
const LEVEL_SET = { method: 'level-set' };
const ALLOY = { initial: 1, partition: 0.5, liquidusSlope: -0.1, diffusivity: { solid: 0, liquid: 0.5 } };

const at = (x: number, quantity = 'c') => ({ value: quantity, at: [x, 0.5] });
const front = { frontDistance: { from: [0, 0.5], direction: [1, 0] } };

/** Of an increasing function. */
function rootOf(f: (x: number) => number, low: number, high: number): number {
  const middle = (low + high) / 2;
  if (high - low < 1e-12) return middle;
  return f(middle) > 0 ? rootOf(f, low, middle) : rootOf(f, middle, high);
}

describe('the binary slab of Fedoseyev & Alexander (1997)', () => {
  const slab = (partition: number, end: number, processor = cpu) =>
    solve(
      {
        domain: { size: [20, 1], cells: [40, 1] },
        material: MELT,
        front: LEVEL_SET,
        solutes: { c: { initial: { solid: 0.5, liquid: 1 }, partition, diffusivity: 1 } },
        initial: { temperature: 'min(x / 5 - 1, (x - 5) / 15)', solid: 'x - 5' },
        boundaries: { left: { temperature: -1 }, right: { temperature: 1 } },
        time: { end },
        measure: { solid: at(2.25), melt: at(15.25), front },
      },
      processor,
    );

  test('with a partition of 1 diffuses as if there were no front', async () => {
    const { measures } = await slab(1, 30);
    const exact = (x: number): number =>
      [1, 2, 3].reduce((sum, n) => {
        const wave = (n * Math.PI) / 20;
        return sum - (Math.sin(5 * wave) / (n * Math.PI)) * Math.cos(wave * x) * Math.exp(-30 * wave ** 2);
      }, 0.875);
    expect(measures.front).toBeGreaterThan(6);
    expect([measures.solid, measures.melt]).toEqual([2.25, 15.25].map((x) => expect.closeTo(exact(x), 3)));
  });

  test.each([0.5, 2])('ends with its phases in the ratio %d', async (partition) => {
    const { measures, balances } = await slab(partition, 700, partition > 1 ? gpu : cpu);
    const melt = 1.75 / (1 + partition);
    expect([measures.solid, measures.melt]).toEqual([partition * melt, melt].map((c) => expect.closeTo(c, 3)));
    expect(balances.c).toBeLessThan(1e-5);
  });
});

describe('an isothermal flat front follows its similarity solution', () => {
  // The melt at the front is at 1. Each phase starts uniform.
  test.each([
    ['freezing, with a partition below 1', 0.3, 0.3, 0.7, 0],
    ['freezing, with a partition above 1', 2, 2, 1.4, 0],
    ['freezing into a solid that diffuses', 0.5, 0.3, 0.9, 0.4],
    ['melting a solid that diffuses', 0.5, 0.6, 1.2, 0.4],
    ['melting a solid that does not', 0.5, 0.2, 1.3, 0],
  ])('%s', async (_, partition, solid, liquid, inSolid) => {
    const tail = (x: number): number => Math.exp(-x * x) / (Math.sqrt(Math.PI) * erfc(x));
    const fromSolid = (growth: number): number =>
      inSolid > 0 ? Math.sqrt(inSolid) * tail(-growth / Math.sqrt(inSolid)) : Math.max(-growth, 0);
    const misfit = (growth: number): number =>
      growth - ((1 - liquid) * tail(growth) + (partition - solid) * fromSolid(growth)) / (1 - partition);
    const liquidusSlope = Math.sign(partition - 1);
    const { measures } = await solve(
      {
        domain: { size: [10, 1], origin: [-5, 0], cells: [100, 1] },
        front: { temperature: 300 + liquidusSlope, meltingPoint: 300 },
        solutes: {
          c: { initial: { solid, liquid }, partition, liquidusSlope, diffusivity: { solid: inSolid, liquid: 1 } },
        },
        initial: { solid: 'x' },
        time: { end: 1 },
        measure: { front: { mean: 'x', along: 'front' } },
      },
      cpu,
    );
    expect(Math.abs(measures.front / (2 * rootOf(misfit, -1.5, 1.5)) - 1)).toBeLessThan(0.02);
  });
});

describe('with heat', () => {
  const rod = {
    domain: { size: [4, 1], cells: [64, 1] },
    material: MELT,
    front: LEVEL_SET,
    solutes: { c: ALLOY },
    initial: { temperature: 0 },
    boundaries: { left: { temperature: -0.6 } },
    time: { end: 0.5 },
    measure: { front, solid: { mean: 'solidFraction' } },
  };

  test("a partition of 1 leaves a uniform solute alone, and the front is Neumann's", async () => {
    const solutes = { c: { ...ALLOY, partition: 1 } };
    const { measures, fields } = await solve({ ...rod, solutes, initial: { temperature: -0.1 + 1e-9 } }, cpu);
    const growth = rootOf((x) => Math.sqrt(Math.PI) * x * Math.exp(x * x) * erf(x) - 0.5, 0, 1);
    expect(measures.front).toBeCloseTo(2 * growth * Math.sqrt(0.5), 2);
    expect(largest(fields.arrays.c, () => 1)).toBeLessThan(1e-9);
  });

  test('two solutes act as their sum, under every scheme, and along an axis as along a strip', async () => {
    const { solid } = (await solve(rod, cpu)).measures;
    const along = { size: [1, 4], cells: [3, 64], geometry: 'axisymmetric' };
    for (const change of [
      { solutes: { c: { ...ALLOY, initial: 0.25 }, d: { ...ALLOY, initial: 0.75 } } },
      { time: { end: 0.5, scheme: 'adi' } },
      { time: { end: 0.5, scheme: 'explicit' } },
      { domain: along, boundaries: { bottom: rod.boundaries.left } },
    ]) {
      const { measures, balances } = await solve({ ...rod, ...change }, cpu);
      expect(Math.abs(measures.solid / solid - 1), JSON.stringify(change)).toBeLessThan(5e-3);
      expect(Math.max(...Object.values(balances))).toBeLessThan(1e-10);
    }
  });

  test('a closed sphere of solid comes to rest where the balances of heat and solute say', async () => {
    const { measures, balances } = await solve(
      {
        domain: { size: [1, 1], cells: [12, 12], geometry: 'axisymmetric' },
        material: MELT,
        front: LEVEL_SET,
        solutes: { c: { ...ALLOY, initial: { solid: 0.5, liquid: 1 }, diffusivity: 1 } },
        initial: { temperature: 0, solid: 'hypot(r, z) - 0.7' },
        time: { end: 3 },
        output: { every: 3 },
        measure: { solid: { mean: 'solidFraction' }, T: { mean: 'temperature' } },
      },
      cpu,
    );
    const start = (2 / 3) * 0.7 ** 3;
    const liquidus = (solid: number): number => (-0.1 * (1 - start / 2)) / (1 - solid / 2);
    const solid = rootOf((each) => each - start - liquidus(each), 0, 1);
    expect([measures.solid, measures.T]).toEqual([solid, liquidus(solid)].map((value) => expect.closeTo(value, 2)));
    expect(Math.max(balances.c, balances.energy)).toBeLessThan(1e-10);
  });

  test('a rod that freezes to its end keeps its solute, and says when it passes the eutectic', async () => {
    const domain = { size: [1, 1], cells: [24, 1] };
    const solutes = { c: { ...ALLOY, eutectic: -0.25 } };
    const boundaries = { left: { temperature: -3 } };
    const { measures, balances, fields, warnings } = await solve(
      {
        ...rod,
        domain,
        solutes,
        boundaries,
        time: { end: 1 },
        measure: { solid: rod.measure.solid, c: { mean: 'c' } },
      },
      cpu,
    );
    expect([measures.solid, measures.c, balances.c]).toEqual([1, 1, 0].map((value) => expect.closeTo(value, 9)));
    expect(fields.arrays.c[23]).toBeGreaterThan(2);
    expect(warnings).toEqual([expect.stringContaining('passed the eutectic composition, 2.5')]);
  });

  test('a front that a sudden chill bears late in a quiet run is as one born at the start', async () => {
    const chilled = async (start: number) => {
      const left = { temperature: `if(t < ${start}, 300, 297)` };
      const { measures, balances } = await solve(
        {
          ...rod,
          domain: { size: [1, 1], cells: [24, 1] },
          material: { ...MELT, meltingPoint: 300 },
          initial: { temperature: 300 },
          boundaries: { left },
          time: { end: start + 0.2 },
        },
        cpu,
      );
      expect(Math.max(balances.c, balances.energy)).toBeLessThan(1e-10);
      return measures.front;
    };
    expect(Math.abs((await chilled(2)) / (await chilled(0)) - 1)).toBeLessThan(0.02);
  });

  test('a light solute that the front rejects rises along it', async () => {
    const { measures, balances } = await solve(
      {
        ...rod,
        domain: { size: [1, 1], cells: [14, 14] },
        material: { ...MELT, viscosity: 1, thermalExpansion: 0 },
        flow: { gravity: [0, -2e4] },
        solutes: { c: { ...ALLOY, expansion: 1 } },
        time: { end: 0.12 },
        measure: { up: { value: 'velocityY', at: [0.45, 0.5] }, tilt: { mean: '(c - 1) * (y - 0.5)' } },
      },
      cpu,
    );
    expect(measures.up).toBeGreaterThan(1);
    expect(measures.tilt).toBeGreaterThan(1e-3);
    expect(Math.max(balances.c, balances.energy)).toBeLessThan(1e-10);
  });
});

const PARTICLE = {
  domain: { size: [1, 1], cells: [20, 20] },
  precipitate: { solubility: 0.33, solutes: { c: { initial: 0.3, content: 0.45, diffusivity: 1 } } },
  initial: { solid: 'hypot(x, y) - 0.4' },
  time: { end: 0.03 },
};

describe('a precipitate', () => {
  test('that dissolves stays a sphere', async () => {
    const { measures } = await solve(
      {
        ...PARTICLE,
        domain: { ...PARTICLE.domain, geometry: 'axisymmetric' },
        measure: { least: { min: 'hypot(r, z)', along: 'front' }, most: { max: 'hypot(r, z)', along: 'front' } },
      },
      cpu,
    );
    expect(measures.most).toBeLessThan(0.35);
    expect(measures.most - measures.least).toBeLessThan(0.1 / 20);
  });

  test.each([
    [0.9, -1],
    [1.1, 1],
  ])('of %d times the critical radius changes with the sign %d', async (share, sign) => {
    const { series } = await solve(
      {
        ...PARTICLE,
        precipitate: { ...PARTICLE.precipitate, solubility: 0.28 },
        front: { capillaryLength: (0.4 / share) * Math.log(0.3 / 0.28) },
        measure: { area: { integral: 'solidFraction' } },
      },
      cpu,
    );
    expect(sign * (series[series.length - 1].measures.area / series[0].measures.area - 1)).toBeGreaterThan(5e-3);
  });

  test('warns of a wall that takes out more than there is', async () => {
    const c = { ...PARTICLE.precipitate.solutes.c, boundaries: { right: { flux: -5 } } };
    const domain = { size: [1, 1], cells: [20, 1] };
    const sections = { domain, precipitate: { solubility: 0.33, solutes: { c } }, initial: { solid: 'x - 0.3' } };
    const { warnings } = await solve({ ...PARTICLE, ...sections }, cpu);
    expect(warnings).toEqual([expect.stringContaining('below 0')]);
  });
});

describe('what cannot work is refused', () => {
  const alloy = {
    domain: { size: [1, 1], cells: [8, 8] },
    material: MELT,
    front: LEVEL_SET,
    solutes: { c: ALLOY },
    initial: { temperature: 0, solid: 'x - 0.5' },
    time: { end: 1 },
  };
  const frozen = { ...alloy, material: undefined, front: { temperature: 'x', meltingPoint: 0 }, initial: undefined };
  const region = { wall: { shape: 'x - 0.2', material: UNIT } };
  test.each<[string, object, object]>([
    ['needs diffusion in the melt', alloy, { 'solutes.c.diffusivity': 0 }],
    ['solidus lies above its liquidus', alloy, { 'solutes.c.partition': 2 }],
    ['outside the phase diagram', alloy, { 'solutes.c.initial': '1 - 2 * x' }],
    ['outside the phase diagram', alloy, { 'solutes.c.eutectic': -0.05 }],
    ['outside the phase diagram', frozen, { 'solutes.c.eutectic': -0.05 }],
    ['goes with the enthalpy method', alloy, { 'solutes.c.phaseDiagram': [[-1, 1, 0.5]] }],
    ['leaves no mush', alloy, { microsegregation: 'scheil' }],
    ['tracked front cannot', alloy, { regions: region }],
    ['tracked front cannot', alloy, { pulling: [1, 0] }],
    ['needs constant properties', alloy, { 'material.conductivity': '1 + c' }],
    ['no direct steady solve', alloy, { time: { scheme: 'steady' } }],
    ['that of a pure material', alloy, { front: { method: 'phase-field', capillaryLength: 0.1 } }],
    ['stands in for the heat equation', frozen, { material: MELT }],
    ['give gibbsThomson', frozen, { 'front.capillaryLength': 0.1 }],
    ['frozen temperature needs solutes', { ...frozen, solutes: undefined }, {}],
    ['cannot go with precipitate', PARTICLE, { flow: { gravity: [0, -1] } }],
    ["below the precipitate's content", PARTICLE, { 'precipitate.solutes.c.initial': 'x' }],
    ["below the precipitate's own value", PARTICLE, { 'precipitate.solubility': 0.5 }],
    ['needs a shape', { ...PARTICLE, initial: undefined }, {}],
  ])('%s', (cause, sections, set) => {
    expect(() => inspectScene(sceneOf(sections, set))).toThrow(cause);
  });
});
