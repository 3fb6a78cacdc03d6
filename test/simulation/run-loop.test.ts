import { describe, expect, onTestFinished, test } from 'vitest';
import { builtInScenes } from '../../src/scene/catalog.ts';
import { parseScene } from '../../src/scene/parse.ts';
import { inspectScene } from '../../src/simulation/inspect.ts';
import { Simulation } from '../../src/simulation/simulation.ts';
import { cpu, gpu, sceneOf, solve, UNIT } from '../solver.ts';

const slab = {
  domain: { size: [1, 1], cells: [10, 10] },
  material: UNIT,
  initial: { temperature: 0 },
  boundaries: { left: { temperature: 1 } },
  time: { end: 0.1 },
};
const gallium = (set = {}) => parseScene(builtInScenes().find(({ name }) => name === 'gallium')?.text ?? '', { set });

async function start(scene: ReturnType<typeof sceneOf>) {
  const simulation = await Simulation.create(scene, gpu);
  onTestFinished(() => simulation.dispose());
  return simulation;
}

test('output times are hit exactly', async () => {
  const { series } = await solve({ ...slab, time: { end: 0.35 }, output: { every: 0.1, times: [0.0123] } });
  expect(series.map(({ time }) => time)).toEqual([0, 0.0123, 0.1, 0.2, 0.3, 0.35]);
});

test('an unstable fixed step is refused with the limit, and a step at the limit runs', async () => {
  const withStep = (step: number) => solve({ ...slab, time: { end: 1, scheme: 'explicit', step } });
  await expect(withStep(0.0026)).rejects.toThrow(/time\.step: a step of 0\.0026 s is unstable: the limit is 0\.0025 s/);
  expect((await withStep(0.0025)).steps).toBe(400);
});

test('a fixed step stops the run when the flow outgrows it', async () => {
  const material = { ...UNIT, viscosity: 1, thermalExpansion: 1 };
  const run = solve({ ...slab, material, flow: { gravity: [0, -1e6] }, time: { end: 1, step: 2e-3 } });
  await expect(run).rejects.toThrow(/t = .* s.*unstable: the limit is/);
});

describe.each([gpu, cpu])('on the $info.backend', (processor) => {
  test.each(['explicit', 'adi'])('a NaN stops the run with its time and field (%s)', async (scheme) => {
    const boundaries = { left: { temperature: 'sqrt(0.05 + y - 2 * t)' } };
    const run = solve({ ...slab, boundaries, time: { end: 0.1, scheme }, output: { every: 0.01 } }, processor);
    await expect(run).rejects.toThrow(/t = 0\.0[56]\d* s.*temperature is NaN/);
  });
});

test('a run stops at a steady state, but not while an input has still to change', async () => {
  const time = { end: 100, steady: 1e-4 };
  const measure = { mean: { mean: 'temperature' } };
  const settled = await solve({ ...slab, time, measure });
  expect(settled).toMatchObject({ steady: true, measures: { mean: expect.closeTo(1, 3) } });
  expect(settled.time).toBeLessThan(20);
  const later = await solve({ ...slab, time, measure, boundaries: { left: { temperature: '1 + step(t - 30)' } } });
  expect(later).toMatchObject({ steady: true, measures: { mean: expect.closeTo(2, 3) } });
});

test('the result does not depend on how a caller slices the run', async () => {
  const scene = gallium({ 'domain.cells': [28, 20], 'time.end': 60 });
  const [whole, sliced] = [await start(scene), await start(scene)];
  await whole.advance();
  while (!sliced.finished) await sliced.advance({ maxSteps: 7 });
  expect(await sliced.readFields()).toEqual(await whole.readFields());
});

test('steps share submits and readbacks, and allocate nothing', async () => {
  const simulation = await start(gallium({ 'domain.cells': [56, 40] }));
  await simulation.advanceTo(60);
  const [before, steps] = [{ ...simulation.backend.counters }, simulation.steps];
  await simulation.advanceTo(120);
  const { submits, readbacks, bytes } = simulation.backend.counters;
  expect((simulation.steps - steps) / (readbacks - before.readbacks)).toBeGreaterThan(10);
  expect((simulation.steps - steps) / (submits - before.submits)).toBeGreaterThan(10);
  expect(bytes).toBe(before.bytes);
});

test.each([
  [112, 80],
  [1024, 1024],
])('heat with flow takes at most 100 bytes a cell at %i x %i', (nx, ny) => {
  expect(inspectScene(gallium({ 'domain.cells': [nx, ny] })).bytes / (nx * ny)).toBeLessThanOrEqual(100);
});

test('check predicts the memory that a run takes', async () => {
  expect((await start(gallium())).backend.counters.bytes).toBe(inspectScene(gallium()).bytes);
});

test('measures of a known field', async () => {
  const scene = sceneOf({
    domain: { size: [2, 1], origin: [0, 3], cells: [41, 13], geometry: 'axisymmetric' },
    material: { ...UNIT, conductivity: 3, latentHeat: 1, meltingPoint: 10 },
    initial: { temperature: '6.5 + z' },
    boundaries: { bottom: { temperature: 9.5 }, top: { temperature: 10.5 } },
    time: { end: 1 },
    measure: {
      point: { value: 'temperature', at: [0.7, 3.31] },
      onWall: { value: 'temperature', at: [2, 4] },
      volume: { integral: 1 },
      mean: { mean: 'temperature * r' },
      hottest: { max: 'temperature', along: { from: [0, 3.1], to: [1.5, 3.8] } },
      flux: { wallHeatFlux: 'top' },
      isotherm: { frontDistance: { from: [1, 3], direction: [3, 4], isotherm: 10.3 } },
    },
  });
  const wanted = { point: 9.81, onWall: 10.5, volume: 4 * Math.PI, mean: 40 / 3, hottest: 10.3, flux: 3, isotherm: 1 };
  const measured = await (await start(scene)).measure();
  for (const [name, value] of Object.entries(wanted)) expect(measured[name] / value, name).toBeCloseTo(1, 3);
});

test('frequency and growth rate come from the rows of output', async () => {
  const { measures } = await solve({
    ...slab,
    time: { end: 1 },
    output: { every: 0.01 },
    measure: {
      wave: { formula: '3 + sin(2 * pi * 7.3 * t)' },
      frequency: { frequency: 'wave' },
      decay: { formula: 'exp(-2.5 * t)' },
      rate: { growthRate: 'decay', after: 0.2 },
    },
  });
  expect(measures).toMatchObject({ frequency: expect.closeTo(7.3, 1), rate: expect.closeTo(-2.5, 6) });
});
