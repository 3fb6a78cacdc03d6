/**
 * A scene goes on from a saved state exactly as it would have without the break. The thorough run takes every scene in
 * cases/ on the CPU, and one of each kind on WebGPU, which must compile its shaders. The everyday run takes fewer.
 */
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, onTestFinished, test } from 'vitest';
import type { Processor } from '../../src/compute/backend.ts';
import type { SavedState } from '../../src/compute/saved-state.ts';
import { decodeCheckpoint, FORMAT } from '../../src/formats/checkpoint.ts';
import type { Scene } from '../../src/scene/scene.ts';
import { resumption } from '../../src/simulation/checkpoint.ts';
import { kindsOf, loadFactories } from '../../src/simulation/factories.ts';
import { Simulation } from '../../src/simulation/simulation.ts';
import { cpu, gpu, largest, sceneOf, THOROUGH } from '../solver.ts';
import { CASES } from './exercise.ts';
import { representatives } from './representatives.ts';

/** A run is followed for this many batches or steps, whichever it takes longer to reach. */
const LEAST = THOROUGH ? { batches: 5, steps: 24 } : { batches: 3, steps: 6 };

async function open(scene: Scene, processor: Processor, state?: SavedState): Promise<Simulation> {
  const simulation = await (state
    ? Simulation.restore({ scene, state }, processor)
    : Simulation.create(scene, processor));
  onTestFinished(() => simulation.dispose());
  return simulation;
}

async function outcome(simulation: Simulation): Promise<Map<string, ArrayLike<number>>> {
  const { time, steps, series } = simulation;
  const named = (prefix: string, record: object) =>
    Object.entries(record).map(([name, value]) => [`${prefix} ${name}`, value.length ? value : [value]] as const);
  return new Map([
    ['clock', [time, steps]],
    ['series', series.flatMap((row) => [row.time, ...Object.values(row.measures)])],
    ...named('measure', await simulation.measure()),
    ...named('balance', await simulation.balances()),
    ...named('field', (await simulation.readFields()).arrays),
  ]);
}

function differences(actual: Map<string, ArrayLike<number>>, wanted: Map<string, ArrayLike<number>>): string[] {
  return [...wanted].flatMap(([name, values]) => {
    const others = actual.get(name) ?? [];
    const same = others.length === values.length && Array.from(values).every((value, k) => Object.is(value, others[k]));
    return same ? [] : [`${name} is off by ${largest(values, (k) => others[k])}`];
  });
}

/** Gives the run without a break, and the state that it passed through half-way. */
async function expectSameAfterBreaks(scene: Scene, processor: Processor): Promise<[Simulation, SavedState]> {
  const [unbroken, watched] = [await open(scene, processor), await open(scene, processor)];
  const states: SavedState[] = [];
  while (!unbroken.finished && (states.length < LEAST.batches || unbroken.steps < LEAST.steps)) {
    states.push(await watched.save());
    for (const simulation of [unbroken, watched]) await simulation.advance({ maxBatches: 1 });
  }
  states.push(await watched.save());
  const wanted = await outcome(unbroken);
  expect(differences(await outcome(watched), wanted), 'saving changed the run').toEqual([]);
  const [last, middle] = [states.length - 1, Math.floor(states.length / 2)];
  for (const batch of new Set([last, last - 1, middle])) {
    const resumed = await open(scene, processor, states[batch]);
    await resumed.advance({ maxBatches: last - batch });
    expect(differences(await outcome(resumed), wanted), `resumed after batch ${batch} of ${last}`).toEqual([]);
  }
  return [unbroken, states[middle]];
}

/** The mean difference in each field is within a share of the field's range, beyond what float32 resolves. */
async function expectNear(actual: Simulation, wanted: Simulation, share: number): Promise<void> {
  const [found, expected] = [(await actual.readFields()).arrays, (await wanted.readFields()).arrays];
  for (const [name, values] of Object.entries(expected)) {
    const error = values.reduce((sum, value, k) => sum + Math.abs(value - found[name][k]), 0) / values.length;
    expect(error, name).toBeLessThanOrEqual(share * largest(values, () => values[0]) + 1e-5 * largest(values) + 1e-30);
  }
}

describe.each(Object.entries(CASES))('%s', (_, scenes) => {
  test.each(Object.entries(scenes).slice(THOROUGH ? 0 : -1))('on the CPU: %s', async (_, sections) => {
    await expectSameAfterBreaks(sceneOf(sections), cpu);
  });
});

test.each([...representatives()].filter(([name]) => THOROUGH || name === 'heat'))(
  'on WebGPU, and moved between back ends: %s',
  async (_, scene) => {
    const [unbroken, state] = await expectSameAfterBreaks(scene, gpu);
    const onCpu = await open(scene, cpu, state);
    await expectNear(onCpu, await open(scene, gpu, state), 1e-3);
    await onCpu.advance({ until: unbroken.time, maxBatches: 1 });
    const back = await open(scene, gpu, await onCpu.save());
    await back.advanceTo(unbroken.time);
    await expectNear(back, unbroken, 1e-2);
  },
);

/** Written by tools/store-checkpoints.ts. If one no longer opens, a model's state has changed: see formats/checkpoint.ts. */
describe.each(Array.from({ length: FORMAT }, (_, n) => n + 1))('a stored checkpoint of format %i', (format) => {
  const folder = new URL(`../formats/checkpoints/format-${format}/`, import.meta.url);

  const stored = (file: string) => resumption(decodeCheckpoint(readFileSync(new URL(file, folder))));

  test.runIf(format === FORMAT)('is there for every kind of model', async () => {
    const kinds = readdirSync(folder).flatMap((file) => kindsOf(stored(file).scene));
    expect([...(await loadFactories()).keys()].filter((kind) => !kinds.includes(kind))).toEqual([]);
  });

  test.each(readdirSync(folder))('goes on as its scene does: %s', async (file) => {
    const { scene, state } = stored(file);
    const [resumed, fresh] = [await open(scene, cpu, state), await open(scene, cpu)];
    expect(resumed.time).toBeGreaterThan(0);
    await resumed.advance({ maxBatches: 1 });
    await fresh.advance({ maxSteps: resumed.steps });
    expect(fresh.time / resumed.time).toBeCloseTo(1, 2);
    await expectNear(resumed, fresh, 1e-2);
  });
});
