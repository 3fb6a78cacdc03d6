import { expect, test } from 'vitest';
import { inspectScene } from '../../src/simulation/inspect.ts';
import { problemsOf } from '../scene/support.ts';
import { cpu, gpu, sceneOf, solve, UNIT } from '../solver.ts';

function spray(accretion: object, sections: object = {}) {
  const layers = { meltingPoint: 0, latentHeat: 1, solid: UNIT, liquid: UNIT, cells: 16 };
  return {
    domain: { size: [1, 20], cells: [1, 10] },
    accretion: { wallTemperature: -1, massFlux: 1, ...layers, ...accretion },
    time: { end: 1 },
    measure: { ice: { mean: 'solidThickness' }, water: { mean: 'filmThickness' } },
    ...sections,
  };
}

test.each([
  ['WebGPU', gpu],
  ['the CPU', cpu],
])("under a flood, ice grows as in Neumann's solution on %s", async (_, processor) => {
  const { measures, balances } = await solve(spray({ massFlux: 1000 }), processor);
  // lambda exp(lambda^2) erf(lambda) = 1 / sqrt(pi)
  expect(measures.ice / (2 * 0.620063)).toBeCloseTo(1, 2);
  expect(Math.max(balances.mass, balances.energy)).toBeLessThan(1e-4);
});

test('a heated film melts the ice back to the thickness that conducts its heat', async () => {
  const heated = { massFlux: '2*(t < 1)', surface: { heatFlux: '4*(t > 1)' }, latentHeat: 0.3 };
  const { measures } = await solve(spray(heated, { time: { end: 30 } }));
  expect(measures.ice).toBeCloseTo(1 / 4, 3);
  expect(measures.water).toBeCloseTo(2 - 1 / 4, 3);
});

test('the film freezes away once the spray stops, and columns with no spray stay bare', async () => {
  const sections = { domain: { size: [2, 20], cells: [2, 10] }, time: { end: 10 } };
  const { measures, balances } = await solve(spray({ massFlux: '2*(t < 1)*(x < 1)' }, sections));
  expect([measures.ice, measures.water]).toEqual([expect.closeTo(1, 2), 0]);
  expect(balances.energy).toBeLessThan(1e-4);
});

test('on a cylinder, the ice that conducts a steady heat flux has the logarithmic thickness', async () => {
  // Per area of the wall, the surface at radius 2 brings 2 heatFlux, which the ice conducts as 1 / ln(b).
  const domain = { origin: [1, 0], size: [2, 1], cells: [10, 1], geometry: 'axisymmetric' };
  const cable = { side: 'left', massFlux: 't < 1', surface: { heatFlux: 't > 1' } };
  const { measures } = await solve(spray(cable, { domain, time: { end: 20 } }));
  expect(measures.ice + measures.water).toBeCloseTo(1, 2);
  expect(measures.ice).toBeCloseTo(Math.exp(1 / 2) - 1, 2);
});

test.each([
  [{ 'accretion.wallTemperature': 0.1 }, 'accretion.wallTemperature', 'below the melting point'],
  [{ 'accretion.massFlux': '-x' }, 'accretion.massFlux', '0 or more'],
  [{ 'accretion.surface.heatTransfer': 1 }, 'accretion.surface.ambient', 'missing'],
  [{ 'accretion.surface.ambient': 1 }, 'accretion.surface.ambient', 'no effect'],
  [{ 'accretion.side': 'left', 'domain.geometry': 'axisymmetric' }, 'accretion.side', 'the axis'],
  [{ 'time.scheme': 'explicit' }, 'time.scheme', 'no explicit step'],
  [{ material: UNIT }, 'material', 'cannot be combined'],
])('refuses %j', (set, path, words) => {
  const problems = problemsOf(() => inspectScene(sceneOf(spray({}), set)));
  expect(problems).toContainEqual(expect.objectContaining({ path, message: expect.stringContaining(words) }));
});

test.each([
  [{ wallTemperature: '2*t - 1' }, /t = 0\.5.*below the melting point/],
  [{ massFlux: '0.5 - t' }, /massFlux is negative/],
  [{ massFlux: 'sqrt(0.5 - t)' }, /NaN/],
])('stops when %j goes wrong under way', async (accretion, cause) => {
  await expect(solve(spray(accretion), cpu)).rejects.toThrow(cause);
});
