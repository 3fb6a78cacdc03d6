/** Every kernel, WGSL against its float64 twin, on the states that the scenes in cases/ pass through. */

import { describe, expect, onTestFinished, test } from 'vitest';
import type { Shader } from '../../src/compute/kernel.ts';
import { GpuBackend } from '../../src/compute/webgpu/backend.ts';
import type { GpuProcessor } from '../../src/compute/webgpu/processor.ts';
import { cpu, gpu, largest } from '../solver.ts';
import { CASES, exercise } from './exercise.ts';
import { player, type Recording, recording } from './recorder.ts';

/** Of what a run changed in a field, of the field's values, and of what rounding the inputs does to the twin. */
const TOLERANCE = { change: 1e-3, value: 2e-5, rounding: 4 };

const shaders = import.meta.glob<string>('../../shaders/{numerics,physics,simulation}/**/*.wgsl', {
  eager: true,
  query: '?raw',
  import: 'default',
});

const textsOf = (shader: Shader): string[] => [shader.wgsl, ...(shader.uses ?? []).flatMap(textsOf)];
/** The WGSL that each scene ran, kept so that the last test need not run them all again. */
const textsByScene = new Map<object, Set<string>>();

async function record(sections: object): Promise<Recording[]> {
  const recordings: Recording[] = [];
  await exercise(sections, recording(cpu, recordings));
  textsByScene.set(sections, new Set(recordings.flatMap(({ definition }) => textsOf(definition))));
  return recordings;
}

describe.each(Object.entries(CASES))('%s', (_, scenes) => {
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
  for (const sections of Object.values(CASES).flatMap(Object.values)) {
    if (!textsByScene.has(sections)) await record(sections);
  }
  const reached = new Set([...textsByScene.values()].flatMap((texts) => [...texts]));
  const missed = Object.entries(shaders).filter(([, text]) => ![...reached].some((whole) => whole.includes(text)));
  expect(missed.map(([path]) => path)).toEqual([]);
});
