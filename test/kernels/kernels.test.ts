/** Every kernel, WGSL against its float64 twin, on the states that the scenes in cases/ pass through. */

import { describe, expect, onTestFinished, test } from 'vitest';
import type { Shader } from '../../src/compute/kernel.ts';
import { GpuBackend } from '../../src/compute/webgpu/backend.ts';
import type { GpuProcessor } from '../../src/compute/webgpu/processor.ts';
import { paint } from '../../src/simulation/intervention.ts';
import { Simulation } from '../../src/simulation/simulation.ts';
import { cpu, gpu, largest, sceneOf } from '../solver.ts';
import { player, type Recording, recording } from './recorder.ts';

/** Of what a run changed in a field, of the field's values, and of what rounding the inputs does to the twin. */
const TOLERANCE = { change: 1e-3, value: 2e-5, rounding: 4 };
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
  await paint(simulation, { from: [1, 1], to: [5, 3], radius: [3, 4], strength: 0.5, temperature: 2 });
  simulation.dispose();
  return recordings;
}

const textsOf = (shader: Shader): string[] => [shader.wgsl, ...(shader.uses ?? []).flatMap(textsOf)];

describe.each(Object.entries(cases))('%s', (_, scenes) => {
  // Real GPUs get other workgroup shapes, which the first scene of each file tries.
  const runs = Object.entries(scenes).map(([name, sections]) => [name, sections, gpu.info.software] as const);
  runs.push([`${runs[0][0]}, in the other workgroup shapes`, runs[0][1], !gpu.info.software]);
  test.each(runs)('%s', async (_, sections, software) => {
    const backends = [new GpuBackend((gpu as GpuProcessor).device, { ...gpu.info, software }), cpu.createBackend()];
    onTestFinished(() => backends[0].dispose());
    const [onGpu, onCpu] = backends.map((backend) => player(backend));
    const unrounded = player(backends[1], (value) => value);
    const faults = new Map<string, string>();
    for (const run of await record(sections)) {
      const [before, actual, wanted] = [await run.values, await onGpu(run), await onCpu(run)];
      const exact = await unrounded(run);
      for (const [name, access] of Object.entries(run.definition.fields)) {
        if (access !== 'write') continue;
        const index = run.inputs.indexOf(run.fields[name]);
        const change = largest(wanted[index], (k) => before[index][k]);
        const rounding = largest(wanted[index], (k) => exact[index][k]);
        const allowed =
          TOLERANCE.change * change + TOLERANCE.value * largest(wanted[index]) + TOLERANCE.rounding * rounding;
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
