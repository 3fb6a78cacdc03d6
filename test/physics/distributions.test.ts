import { expect, test } from 'vitest';
import { inspectScene } from '../../src/simulation/inspect.ts';
import { problemsOf } from '../scene/support.ts';
import { cpu, sceneOf, solve } from '../solver.ts';

const VOLUME = 1.2e-29;
/** 2 surfaceEnergy V / kT. */
const CAPILLARITY = (2 * 0.2 * VOLUME) / (1.380649e-23 * 900);
const phase = { formula: { B: 1 }, solubilityProduct: 0.4, surfaceEnergy: 0.2, atomicVolume: VOLUME };

function alloy(phases: object, end: number, { initial = 1, cells = 120, temperature = '900' } = {}) {
  return {
    domain: { origin: [-0.5, 0], size: [3.5, 1], cells: [cells, 1] },
    sizeDistributions: {
      radius: '1e-9 * 10^x',
      temperature,
      matrix: { atomicMass: 60, atomicVolume: VOLUME },
      solutes: { B: { initial, atomicMass: 60, diffusivity: 1e-17 } },
      phases,
    },
    time: { end },
    measure: { size: { mean: 'aRadius' }, fraction: { mean: 'aFraction' }, dissolved: { mean: 'B' } },
  };
}

test('the self-similar distribution of Lifshitz and Slyozov coarsens at its exact rate', async () => {
  const [start, rate] = [1e-7, ((4 / 9) * 1e-17 * CAPILLARITY * 0.4) / 99.6];
  const [u, gap] = [`(radius/${start})`, `max(1.5 - radius/${start}, 1e-3)`];
  // The shape has the mean 1 and the third moment 1.1296.
  const shape = `4/9 * ${u}^2 * (3/(3 + ${u}))^(7/3) * (1.5/${gap})^(11/3) * exp(-${u}/${gap})`;
  const initial = `${0.005 / ((4 / 3) * Math.PI * start ** 4 * 1.1296)} * ${shape}`;
  const content = 0.5 + 0.995 * 0.4 * Math.exp(CAPILLARITY / start);
  const end = (7 * start ** 3) / rate;
  const { measures } = await solve(alloy({ a: { ...phase, initial } }, end, { initial: content, cells: 700 }));
  expect(Math.abs((measures.size ** 3 - start ** 3) / (rate * end) - 1)).toBeLessThan(0.02);
});

test('a stable phase takes the solute of a metastable one that came first', async () => {
  const stable = { ...phase, solubilityProduct: 0.2, initial: '1e27 * exp(-(radius/1e-9 - 3)^2)' };
  const early = { ...phase, surfaceEnergy: 0.1, nucleation: {} };
  const scene = { ...alloy({ a: early, b: stable }, 1e7), output: { times: [100] } };
  const { series, measures, balances } = await solve(scene);
  expect(series[1].measures.fraction).toBeGreaterThan(0.004);
  expect(measures.fraction).toBeLessThan(1e-9);
  expect(measures.dissolved / 0.2).toBeCloseTo(1, 1);
  expect(balances.B).toBeLessThan(1e-4);
});

test('particles dissolve again on heating past the solvus, alike on both back ends', async () => {
  const a = { ...phase, solubilityProduct: '0.3*exp((T - 900)/100)', nucleation: {} };
  const scene = { ...alloy({ a }, 1000, { temperature: '900 + 0.3*t', cells: 80 }), output: { times: [200] } };
  const [single, double] = [await solve(scene), await solve(scene, cpu)];
  expect(double.series[1].measures.fraction).toBeGreaterThan(1e-3);
  expect(single.series[1].measures.size / double.series[1].measures.size).toBeCloseTo(1, 2);
  expect(single.measures.dissolved).toBeCloseTo(1, 4);
});

test('warns of particles that outgrow the classes', async () => {
  const scene = alloy({ a: { ...phase, initial: '1e20 * (radius > 5e-7)' } }, 1e7, { cells: 40 });
  expect((await solve(scene, cpu)).warnings).toEqual([expect.stringContaining('largest size class')]);
});

test('warns of classes too large for the nuclei', async () => {
  const scene = alloy({ a: { ...phase, nucleation: {} } }, 1, { cells: 20 });
  const { warnings } = await solve({ ...scene, domain: { ...scene.domain, origin: [0.5, 0] } }, cpu);
  expect(warnings).toEqual([expect.stringContaining('use smaller classes')]);
});

test.each([
  ['solutes.B.diffusivity', '1e-17*(800 - T)', 'must be'],
  ['solutes.B.diffusivity', '1e-17*(y - 1)', 'must be 0 or more'],
  ['solutes.B.initial', '1%', 'weight percent already'],
  ['solutes.B.initial', 150, 'richer'],
  ['phases.a.formula.Q', 1, 'unknown solute'],
  ['phases.a.surfaceEnergy', 0, 'above 0'],
  ['phases.a.nucleation.size', 0.9, 'dissolves'],
  ['phases.a.initial', '1e20*(radius - 1e-8)', '0 or more'],
  ['phases.B', { ...phase, nucleation: {} }, 'taken'],
  ['radius', '1e-9*x', 'start above 0'],
])('refuses %s: %j', (key, value, words) => {
  const scene = alloy({ a: { ...phase, nucleation: {} } }, 1);
  const problems = problemsOf(() => inspectScene(sceneOf(scene, { [`sizeDistributions.${key}`]: value })));
  const path = key === 'phases.B' ? 'sizeDistributions.solutes.B' : `sizeDistributions.${key}`;
  expect(problems).toContainEqual(expect.objectContaining({ path, message: expect.stringContaining(words) }));
});
