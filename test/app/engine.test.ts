/** What the page does to a run, without a page. */
import { describe, expect, test } from 'vitest';
import type { Engine } from '../../src/app/engine/engine.ts';
import { withSetting } from '../../src/app/scene-text.ts';
import { findBuiltInScene } from '../../src/scene/catalog.ts';
import { parseScene } from '../../src/scene/parse.ts';
import { numbersOf } from '../../src/simulation/numbers.ts';
import { runScene } from '../../src/simulation/run.ts';
import { cpuPainter } from '../../src/view/cpu-painter.ts';
import { firstLook, symmetrySides } from '../../src/view/look.ts';
import { cpu, gpu, largest, UNIT } from '../solver.ts';
import { gpuPainter, opened } from './opened.ts';

const MELTS = { ...UNIT, latentHeat: 1, meltingPoint: 0 };

const MELTING = {
  parameters: { hot: 1, k: 1 },
  domain: { size: [1, 1], cells: [21, 18] },
  material: { ...MELTS, conductivity: 'k', viscosity: 0.5, thermalExpansion: 1 },
  flow: { gravity: [0, -2e4] },
  initial: { temperature: -0.2 },
  boundaries: { left: { temperature: 'hot' } },
  time: { end: 0.15 },
  output: { every: 0.05 },
  measure: {
    melted: { mean: 'liquidFraction' },
    mean: { mean: 'temperature' },
    peak: { max: 'speed' },
    third: { timeOf: 'melted', reaches: 0.3 },
  },
};
const crystal = (method: string) => ({
  parameters: { k: 1 },
  domain: { size: [60, 50], cells: [48, 40] },
  material: { ...MELTS, conductivity: 'k' },
  front: { method, capillaryLength: 0.5, anisotropy: { strength: 0.03, fold: 4 } },
  initial: { temperature: -0.5, seeds: [{ at: [0, 0], radius: 10 }] },
  time: { end: 60 },
  measure: { melted: { mean: 'liquidFraction' }, mean: { mean: 'temperature' }, bodies: { count: 'solid' } },
});
const RULED = {
  parameters: { k: 1 },
  domain: { size: [60, 50], cells: [48, 40] },
  front: { speed: '0.1 * k' },
  initial: { seeds: [{ at: [0, 0], radius: 10 }] },
  time: { end: 60 },
  measure: { melted: { mean: 'liquidFraction' }, bodies: { count: 'solid' } },
};
const THERMAL = { enthalpy: MELTING, 'level set': crystal('level-set'), 'phase field': crystal('phase-field') };
/** A level set does not conserve energy. A stroke that went unbooked would leave an error near 1. */
const BALANCE = { enthalpy: 1e-5, 'level set': 0.03, 'phase field': 1e-4 };

const sourceOf = (sections: object) => ({ text: JSON.stringify({ meltfront: 1, ...sections }), file: 'test.json' });

async function finishBatch(engine: Engine, steps: number) {
  const { stepsToReview } = await engine.advance(steps);
  return engine.advance(stepsToReview);
}

test.each(Object.entries(THERMAL))('%s: slicing, drawing and reading change no number', async (_, sections) => {
  const { engine, scene, picture } = await opened(sourceOf(sections));
  for (let slice = 0, finished = false; !finished; slice++) {
    const clock = await engine.advance(1 + ((7 * slice) % 23));
    finished = clock.finished;
    await picture();
    await engine.sample('temperature', [[3, 3]]);
    await engine.front();
    if (clock.stepsToReview === 0) await engine.read().then(() => engine.measure());
  }
  const plain = await runScene(scene, gpu);
  expect((await engine.measure()).measures).toEqual(plain.summary.measures);
  expect((await engine.fields()).arrays).toEqual(plain.fields.arrays);
});

describe.each([
  ['WebGPU', gpu],
  ['the CPU', cpu],
])('on %s', (_, processor) => {
  test.each(Object.entries(THERMAL))(
    '%s: the brush heats and cools, and its energy is booked',
    async (name, sections) => {
      const { engine, scene } = await opened(sourceOf(sections), processor);
      await engine.advance(11);
      const [columns, rows] = scene.domain.cells;
      const at = (share: number) => [0.75 * columns, share * rows] as const;
      const before = await engine.sample('temperature', [at(0.25), at(0.75), [0.4 * columns, rows / 2]]);
      const dab = { radius: [3, 3], strength: 1 } as const;
      await engine.paint([
        { ...dab, from: at(0.2), to: at(0.3), heats: true },
        { ...dab, from: at(0.75), to: at(0.75), heats: false },
      ]);
      const after = await engine.sample('temperature', [at(0.25), at(0.75), [0.4 * columns, rows / 2]]);
      expect(after[0]).toBeGreaterThan(0.1);
      expect(after[1]).toBeLessThan(before[1] + 1e-3);
      if (name === 'enthalpy') expect(after[1]).toBeLessThan(before[1] - 0.2);
      expect(after[2]).toBeCloseTo(before[2], 6);
      await finishBatch(engine, 40);
      expect((await engine.read()).balances.energy).toBeLessThan(BALANCE[name as keyof typeof BALANCE]);
    },
  );

  test.each([...Object.entries(THERMAL).slice(1), ['a rule', RULED] as const])(
    '%s: a seed grows',
    async (name, sections) => {
      const { engine, measures } = await opened(sourceOf(sections), processor);
      await finishBatch(engine, 3);
      const before = await measures();
      await engine.plant({ at: [34, 27], radius: [5, 5], angle: 0 });
      const planted = await measures();
      expect(planted.bodies).toBe(2);
      expect((before.melted - planted.melted) * 48 * 40).toBeGreaterThan(0.95 * 25 * Math.PI);
      expect((before.melted - planted.melted) * 48 * 40).toBeLessThan(1.3 * 25 * Math.PI);
      await engine.advance(Infinity);
      expect((await engine.sample('levelSet', [[34 + 5.5, 27]]))[0]).toBeLessThan(0);
      const { energy = 0 } = (await engine.read()).balances;
      expect(energy).toBeLessThan(BALANCE[name as keyof typeof BALANCE] ?? 1e-9);
    },
  );
});

test.each([
  ['alone', {}],
  ['beside a scalar', { scalars: { dye: { initial: 'x', diffusivity: 1 } } }],
])('a seed freezes melt in the enthalpy method, %s', async (_, added) => {
  const { engine } = await opened(sourceOf({ ...MELTING, ...added, initial: { temperature: 0.1 } }));
  await engine.advance(5);
  await engine.plant({ at: [14, 9], radius: [3, 3], angle: 0 });
  expect([
    ...(await engine.sample('liquidFraction', [
      [14, 9],
      [5, 9],
    ])),
  ]).toEqual([0, 1]);
  await finishBatch(engine, 20);
  expect((await engine.read()).balances.energy).toBeLessThan(1e-5);
});

test.each([...Object.entries(THERMAL), ['a rule', RULED] as const])(
  '%s: a run that is handed on goes on as if it had not been',
  async (_, sections) => {
    const source = sourceOf(sections);
    const { engine, scene, measures } = await opened(source);
    let { time } = await engine.advance(1);
    while (time < scene.time.end / 2) ({ time } = await engine.advance(3));
    const before = await engine.fields();
    const { continued, clock } = await engine.open(
      { ...source, text: withSetting(source.text, ['parameters', 'k'], 1.0001) },
      true,
    );
    expect([continued, clock.time, clock.rows]).toEqual([true, time, []]);
    const after = await engine.fields();
    for (const [name, values] of Object.entries(before.arrays).filter(([name]) => name !== 'levelSet')) {
      expect(
        largest(values, (k) => after.arrays[name][k]),
        name,
      ).toBeLessThan(0.01 * largest(values));
    }
    await engine.advance(Infinity);
    const [found, { summary, series }] = [await measures(), await runScene(scene, gpu)];
    const melting = summary.measures.melted - series[0].measures.melted;
    expect(Math.abs((found.melted - summary.measures.melted) / melting)).toBeLessThan(0.01);
    if ('peak' in found) expect(found.peak / summary.measures.peak).toBeCloseTo(1, 1);
  },
);

test("a change of a scalar's start begins the run again, and an alloy refuses the brush", async () => {
  const dyed = (initial) => sourceOf({ ...MELTING, scalars: { dye: { initial, diffusivity: 1 } } });
  const { engine } = await opened(dyed('x'), cpu, cpuPainter);
  await engine.advance(2);
  expect((await engine.open(dyed('y'), true)).obstacle).toBe('the initial state changed');

  await engine.open(sourceOf({ ...MELTING, solutes: { salt: { initial: 1, partition: 0.5, diffusivity: 1 } } }));
  const stroke = { from: [5, 5], to: [5, 5], radius: [3, 3], strength: 1, heats: true };
  await expect(engine.paint([stroke])).rejects.toThrow('Nothing can be heated');
});

test('a live change acts from its moment on, keeps the speed in SI, and restarts only where it must', async () => {
  const source = sourceOf(MELTING);
  const { engine, measures } = await opened(source);
  const change = (path: string, value: number | [number, number]) =>
    engine.open({ ...source, text: withSetting(source.text, path.split('.'), value) }, true);
  await finishBatch(engine, 60);
  const before = await measures();
  expect(before.peak).toBeGreaterThan(1);
  await change('parameters.k', 3);
  expect((await measures()).peak / before.peak).toBeCloseTo(1, 5);

  await change('parameters.hot', -1);
  expect((await engine.sample('temperature', [[0, 9]]))[0]).toBeCloseTo(-1, 5);
  await engine.advance(Infinity);
  expect((await measures()).melted).toBeLessThan(before.melted);
  expect((await engine.read()).balances.energy).toBeLessThan(1e-5);

  expect((await change('parameters.hot', 2)).obstacle).toBe('the run had reached its end');
  expect((await change('initial.temperature', -0.3)).obstacle).toBe('the initial state changed');
  expect(await change('domain.cells', [9, 9])).toMatchObject({ obstacle: 'the grid changed', clock: { time: 0 } });
  await engine.advance(3);
  await expect(change('parameters.k', -1)).rejects.toThrow('material.conductivity');
  await expect(change('domain.cells', [5000, 5000])).rejects.toThrow('command line');
  expect((await engine.advance(1)).steps).toBe(4);
});

test.each([
  ['temperature with every line', MELTING, { isotherms: true }],
  ['an odd field in a mirror', MELTING, { quantity: 'velocityX', mirrorX: 'right', mirrorY: 'bottom' }],
  ['a crystal', crystal('level-set'), {}],
] as const)('the shader and its twin draw %s alike', async (_, sections, look) => {
  const pictures: Uint8ClampedArray[] = [];
  for (const painter of [gpuPainter, cpuPainter]) {
    const { engine, picture } = await opened(sourceOf(sections), gpu, painter);
    await engine.advance(80);
    pictures.push((await picture(look)).pixels.data);
  }
  expect([...pictures[0].subarray(0, 4)]).toEqual([1, 2, 3, 255]);
  expect(new Set(new Uint32Array(pictures[0].buffer)).size).toBeGreaterThan(100);
  expect(pictures[0].filter((value, k) => Math.abs(value - pictures[1][k]) > 6).length).toBeLessThan(60);
  if (!('mirrorX' in look)) return;
  // Red on one side of the mirror is blue on the other.
  const warmth = (x: number, y: number) => pictures[0][4 * (128 * y + x)] - pictures[0][4 * (128 * y + x) + 2];
  const products = Array.from({ length: 40 }, (_, y) => warmth(4 + 9, 3 + y) * warmth(123 - 9, 3 + y));
  expect(Math.min(...products)).toBeLessThan(-500);
});

test('only planes of symmetry are mirrored, and by default only those that cut a crystal', () => {
  const [melting, grown] = [MELTING, crystal('level-set')].map((sections) => parseScene(sourceOf(sections).text));
  expect([symmetrySides(melting), symmetrySides(grown)]).toEqual([[], ['left', 'right', 'bottom', 'top']]);
  expect(firstLook(grown, [])).toMatchObject({ mirrorX: 'left', mirrorY: 'bottom' });
});

test('Ra, Pr and Ste are those that a scene was written with, and a coarse grid is doubted', async () => {
  const of = (name: string, set = {}) => numbersOf(parseScene(findBuiltInScene(name)?.text ?? '', { set }));
  const { Ra = 0, Pr } = of('heated-cavity').numbers;
  expect([Ra / 1e4, Pr, of('heated-cavity').doubts]).toEqual([expect.closeTo(1, 9), 0.71, []]);
  expect(of('lid-driven-cavity').numbers).toEqual({ Re: expect.closeTo(1000, 6) });
  expect(of('gallium').numbers.Ste).toBeCloseTo((381.5 * (38 - 29.78)) / 80160, 6);
  expect(of('gallium', { 'domain.cells': [28, 20] }).doubts.join()).toContain('viscous boundary layer');

  const withSeed = async (radius: number) => {
    const initial = { temperature: -0.5, seeds: [{ at: [30, 25], radius }] };
    return (await (await opened(sourceOf({ ...crystal('level-set'), initial }))).engine.read()).doubts.join();
  };
  expect([await withSeed(10), await withSeed(2.5)]).toEqual(['', expect.stringContaining('sharpest tip')]);
});
