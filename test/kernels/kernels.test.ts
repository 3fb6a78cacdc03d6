/** Every kernel, WGSL against its float64 twin, on the states that the scenes in cases/ pass through. */
import { describe, expect, onTestFinished, test } from 'vitest';
import type { Shader } from '../../src/compute/kernel.ts';
import { Simulation } from '../../src/simulation/simulation.ts';
import { cpu, gpu, largest, sceneOf } from '../solver.ts';
import { player, type Recording, recording } from './recorder.ts';

/** Of what a run changed in a field, and of the largest value that it read or wrote there. */
const TOLERANCE = { change: 1e-3, value: 2e-5 };
const MOST_STEPS = 64;

const cases = import.meta.glob<Record<string, object>>('./cases/*.ts', { eager: true, import: 'default' });
const shaders = import.meta.glob<string>('../../shaders/{numerics,physics,simulation}/**/*.wgsl', {
  eager: true,
  query: '?raw',
  import: 'default',
});

async function record(sections: object): Promise<Recording[]> {
  const recordings: Recording[] = [];
  const simulation = await Simulation.create(sceneOf(sections), recording(cpu, recordings));
  await simulation.advance({ maxSteps: MOST_STEPS });
  await simulation.measure();
  await simulation.balances();
  await simulation.readFields();
  simulation.dispose();
  return recordings;
}

const textsOf = (shader: Shader): string[] => [shader.wgsl, ...(shader.uses ?? []).flatMap(textsOf)];

describe.each(Object.entries(cases))('%s', (_, scenes) => {
  test.each(Object.entries(scenes))('%s', async (_, sections) => {
    const backends = [gpu.createBackend(), cpu.createBackend()];
    onTestFinished(() => backends[0].dispose());
    const [onGpu, onCpu] = backends.map(player);
    const faults = new Map<string, string>();
    for (const run of await record(sections)) {
      const [before, actual, wanted] = [await run.values, await onGpu(run), await onCpu(run)];
      for (const [name, access] of Object.entries(run.definition.fields)) {
        if (access !== 'write') continue;
        const index = run.inputs.indexOf(run.fields[name]);
        const change = largest(wanted[index], (k) => before[index][k]);
        const allowed = TOLERANCE.change * change + TOLERANCE.value * largest(wanted[index]);
        const error = largest(actual[index], (k) => wanted[index][k]);
        if (!(error <= allowed)) faults.set(`${run.definition.name}: ${name}`, `off by ${error}, ${allowed} allowed`);
      }
    }
    expect(Object.fromEntries(faults)).toEqual({});
  });
});

test('the cases reach every shader', async () => {
  const reached = new Set<string>();
  for (const sections of Object.values(cases).flatMap(Object.values)) {
    for (const { definition } of await record(sections)) for (const text of textsOf(definition)) reached.add(text);
  }
  const missed = Object.entries(shaders).filter(([, text]) => ![...reached].some((whole) => whole.includes(text)));
  expect(missed.map(([path]) => path)).toEqual([]);
});
