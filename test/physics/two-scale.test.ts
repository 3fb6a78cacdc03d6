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

test('without latent heat, a cell is the periodic Stefan problem, also where its crystal crosses a side', async () => {
  const solid = 'hypot(x - 0.45, y) - 0.33';
  const alone = await solve({
    domain: { origin: [-1, -1], size: [2, 2], cells: [RESOLUTION, RESOLUTION] },
    material,
    front: { method: 'level-set', ...law },
    initial: { temperature: -0.6, solid },
    boundaries: { left: 'periodic', right: 'periodic', bottom: 'periodic', top: 'periodic' },
    time,
  });
  const batch = await solve(row(2, { solid, supersaturation: 'if(x > 1, 0.6, 0.2)' }, 1e-9));
  const [wanted, both] = [alone, batch].map(({ fields }) => fields.arrays.liquidFraction);
  const second = both.filter((_, k) => k % (2 * RESOLUTION) >= RESOLUTION);
  expect(wanted[(RESOLUTION / 2) * RESOLUTION]).toBe(0);
  expect(largest(second, (k) => wanted[k])).toBeLessThan(0.01);
});

test('a quarter beside other crystals grows as a whole crystal by itself', async () => {
  const [whole, quarters] = [await solve(row(1, {})), await solve(row(2, { quarter: true }))];
  expect(whole.measures.last).toBeGreaterThan(0.12);
  expect(quarters.measures.last / whole.measures.last).toBeCloseTo(1, 3);
  expect(quarters.balances.energy).toBeLessThan(1e-5);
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
