import { expect, test } from 'vitest';
import { inspectScene } from '../../src/simulation/inspect.ts';
import { problemsOf } from '../scene/support.ts';
import { largest, sceneOf, solve, UNIT } from '../solver.ts';

const material = { ...UNIT, latentHeat: 1, meltingPoint: 0 };
const law = { capillaryLength: 0.01, anisotropy: { strength: 0.03 } };
const time = { end: 0.06, step: 3e-4 };
const RESOLUTION = 48;

function row(count: number, twoScale: object, latentHeat = 1) {
  return {
    domain: { size: [count, 1], cells: [count * RESOLUTION, RESOLUTION] },
    material: { ...material, latentHeat },
    initial: { temperature: 0 },
    twoScale: {
      crystals: [count, 1],
      spacing: 2,
      solid: 'hypot(x, y) - 0.33',
      supersaturation: 0.6,
      diffusivity: 1,
      freezingRange: 1,
      ...law,
      ...twoScale,
    },
    time,
    measure: { last: { value: 'crystalFraction', at: [count, 0] } },
  };
}

test('without latent heat, a cell is the Stefan problem, which a plain level set needs a finer grid for', async () => {
  const { end } = time;
  const plain = await solve({
    domain: { size: [1, 1], cells: [96, 96] },
    material,
    front: { method: 'level-set', ...law },
    initial: { temperature: -0.6, solid: 'hypot(x, y) - 0.33' },
    time: { end },
    measure: { solid: { mean: 'solidFraction' } },
  });
  const pair = row(2, { quarter: true, supersaturation: 'if(x > 1, 0.6, 0.2)' }, 1e-9);
  const { measures } = await solve({ ...pair, domain: { size: [2, 1], cells: [192, 96] }, time: { end } });
  const seed = (Math.PI * 0.33 ** 2) / 4;
  expect(Math.abs((measures.last - seed) / (plain.measures.solid - seed) - 1)).toBeLessThan(0.01);
});

test('a crystal that crosses a side of its cell grows as one in the middle', async () => {
  const shift = 11;
  const melt = async (solid: string) => (await solve(row(1, { solid }))).fields.arrays.liquidFraction;
  const middle = await melt('hypot(x, y) - 0.33');
  const aside = await melt(`hypot(x - ${(2 * shift) / RESOLUTION}, y) - 0.33`);
  const shifted = (k: number) => middle[k - (k % RESOLUTION) + ((k + RESOLUTION - shift) % RESOLUTION)];
  expect(aside[(RESOLUTION / 2) * RESOLUTION]).toBe(0);
  expect(largest(aside, shifted)).toBeLessThan(0.01);
});

test('a quarter beside other crystals grows as a whole crystal by itself', async () => {
  const [whole, quarters] = [await solve(row(1, {})), await solve(row(2, { quarter: true }))];
  expect(whole.measures.last).toBeGreaterThan(0.12);
  expect(quarters.measures.last / whole.measures.last).toBeCloseTo(1, 3);
  expect(quarters.balances.energy).toBeLessThan(1e-5);
});

test.each([0.2, 0.21, 0.22])('a slab of half-width %f grows as the similarity solution from a jump', async (half) => {
  // Both phases start supersaturated: sqrt(pi) L exp(L^2) = 0.3 (1 / erfc(L) + 1 / erfc(-L)), and s = 2 L sqrt(t).
  const [L, end] = [0.349826, 0.004];
  const slab = {
    quarter: true,
    solid: `abs(x) - ${half}`,
    supersaturation: 0.3,
    capillaryLength: 0,
    anisotropy: undefined,
  };
  const scene = { ...row(1, slab, 1e-9), domain: { size: [1, 1], cells: [128, 128] }, time: { end } };
  const { measures, balances } = await solve(scene);
  expect(Math.abs((measures.last - half) / (2 * L * Math.sqrt(end)) - 1)).toBeLessThan(0.01);
  expect(balances.solute).toBeLessThan(1e-3);
});

test('a run warns where its front is so fast that much of the solid is a refund of solute', async () => {
  const warningsAt = async (supersaturation: number) => {
    const scene = row(1, { quarter: true, solid: 'hypot(x, y) - 0.2', supersaturation, capillaryLength: 0.002 }, 1e-9);
    return (await solve({ ...scene, domain: { size: [1, 1], cells: [24, 24] }, time: { end: 0.002 } })).warnings;
  };
  expect([await warningsAt(1), await warningsAt(0.1)]).toEqual([[expect.stringContaining('conserves solute')], []]);
});

test('a crystal may fill its cell or melt away, and energy is conserved', async () => {
  const scene = row(2, { quarter: true, supersaturation: 'if(x > 1, 2, -0.5)', kinetics: 0.1 }, 0.1);
  const { measures, balances } = await solve({
    ...scene,
    domain: { size: [2, 1], cells: [48, 24] },
    time: { end: 0.5 },
    measure: { least: { min: 'crystalFraction' }, most: { max: 'crystalFraction' } },
  });
  expect(measures).toEqual({ least: 0, most: 1 });
  expect(balances.energy).toBeLessThan(1e-5);
});

test.each([
  [{ 'twoScale.crystals': [5, 1] }, 'twoScale.crystals', 'one even number'],
  [{ 'twoScale.solid': 'hypot(x, y) - 0.01' }, 'twoScale.solid', 'fewer than 4 cells'],
  [{ 'twoScale.solid': -1 }, 'twoScale.solid', 'no front'],
  [{ 'twoScale.solid': 'hypot(x - 0.2, y) - 0.3' }, 'twoScale.quarter', 'the seed is not'],
  [{ 'twoScale.anisotropy.angle': 0.3 }, 'twoScale.quarter', 'the anisotropy is not'],
  [{ 'twoScale.anisotropy.strength': 0.1 }, 'twoScale.anisotropy.strength', 'ill-posed'],
  [{ 'twoScale.diffusivity': -1 }, 'twoScale.diffusivity', 'greater than 0'],
  [{ 'material.conductivity': { solid: 2, liquid: 1 } }, 'material', 'for both phases'],
  [{ material: UNIT }, 'material', 'sharp meltingPoint'],
  [{ 'front.method': 'level-set' }, 'front', 'cannot be combined'],
  [{ 'time.step': 0.01 }, 'time.step', 'unstable'],
])('refuses %j', (set, path, words) => {
  const problems = problemsOf(() => inspectScene(sceneOf(row(2, { quarter: true }), set)));
  expect(problems).toContainEqual(expect.objectContaining({ path, message: expect.stringContaining(words) }));
});
