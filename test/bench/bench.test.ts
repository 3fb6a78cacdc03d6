/** The benchmark's counts and its checks. No time is asserted. */
import { expect, onTestFinished, test } from 'vitest';
import { BENCH_CASES, caseNamed, runBench } from '../../src/bench/bench.ts';
import { SCENE_CASES } from '../../src/bench/cases.ts';
import { sceneBench } from '../../src/bench/scene-workload.ts';
import { solveBench } from '../../src/bench/solve.ts';
import type { BenchCase } from '../../src/bench/workload.ts';
import type { Processor } from '../../src/compute/backend.ts';
import { Profile } from '../../src/compute/profile.ts';
import { GpuBackend } from '../../src/compute/webgpu/backend.ts';
import type { GpuProcessor } from '../../src/compute/webgpu/processor.ts';
import { Simulation } from '../../src/simulation/simulation.ts';
import { gpu, sceneOf, solve, UNIT } from '../solver.ts';

async function create(benchCase: BenchCase, size: number, processor = gpu) {
  const workload = await benchCase.create(processor, size);
  onTestFinished(() => workload.backend.dispose());
  return workload;
}

/** As an invalid pipeline would, the kernel of this name does nothing. */
function breaking(name: string): Processor {
  return {
    ...gpu,
    createBackend() {
      const backend = gpu.createBackend();
      const compile = backend.compile.bind(backend);
      backend.compile = (definition) => (definition.name === name ? { run: () => {} } : compile(definition));
      return backend;
    },
  };
}

test.each(BENCH_CASES)('the case %s is right', async (name) => {
  const benchCase = caseNamed(name);
  const workload = await create(benchCase, 128);
  await workload.advance(workload.iterations === undefined ? 8 : 1);
  expect(await workload.error()).toBeLessThanOrEqual(benchCase.tolerance);
});

test('a run of the suite checks its cases, and counts what their kernels must move', async () => {
  const cases = ['explicit', 'scalar'] as const;
  const { correct, rows } = await runBench(gpu, { cases, sizes: [128], seconds: 1e-3 });
  expect(rows.map((row) => [row.case, row.correct])).toEqual(['copy', ...cases].map((name) => [name, true]));
  expect(correct).toBe(true);
  const [copy, explicit] = rows;
  expect([copy.bytesMovedPerStep, copy.dispatchesPerStep, copy.shareOfCopy.cells]).toEqual([8 * 128 ** 2, 1, 1]);
  expect(explicit.bytesMovedPerStep / 128 ** 2).toBeLessThan(14);
  expect(explicit.dispatchesPerStep).toBeLessThan(3);
});

test.each([
  ['explicit', true, 128],
  ['scalar', true, 512],
  ['scalar', false, 128],
] as const)('by default %s, in software: %s, starts at %i cells a side', async (name, software, wanted) => {
  const onProgress = (_: string, size: number) => {
    throw new Error(`size ${size}`);
  };
  const processor = { ...gpu, info: { ...gpu.info, software } };
  await expect(runBench(processor, { cases: [name], onProgress })).rejects.toThrow(`size ${wanted}`);
});

test.each([
  ['explicit enthalpy on the sides', sceneBench(SCENE_CASES.explicit)],
  ['ADI sweep along x', sceneBench(SCENE_CASES.adi)],
  ['multigrid ascend', solveBench],
  ['advect heat', sceneBench(SCENE_CASES.convection)],
])('a case is wrong without its kernel "%s"', async (name, benchCase) => {
  const workload = await create(benchCase, 128, breaking(name));
  await workload.advance(workload.iterations === undefined ? 16 : 1);
  expect((await workload.error()) <= benchCase.tolerance).toBe(false);
});

test('the iterations of a solve grow by under half from 128 to 1024 cells a side', async () => {
  const [small, large] = [await create(solveBench, 128), await create(solveBench, 1024)];
  expect(Number(large.iterations) / Number(small.iterations)).toBeLessThan(1.5);
  expect(large.iterations).toBeLessThanOrEqual(9);
});

test('a convection step at 1024 x 1024 is at most 60 dispatches, and reads and makes nothing', async () => {
  const simulation = await Simulation.create(SCENE_CASES.convection.sceneOn(1024), gpu);
  onTestFinished(() => simulation.dispose());
  await simulation.advance({ maxSteps: 8 });
  const before = { ...simulation.backend.counters };
  await simulation.advance({ maxSteps: 1 });
  const { dispatches, readbacks, objects } = simulation.backend.counters;
  expect(dispatches - before.dispatches).toBeLessThanOrEqual(60);
  // The one readback is the wait at the end of `advance`.
  expect([readbacks - before.readbacks, objects - before.objects]).toEqual([1, 0]);
});

test('a profile counts every run of a kernel and changes no result', async () => {
  const scene = {
    domain: { size: [1, 1], cells: [10, 10] },
    material: UNIT,
    initial: { temperature: 'x' },
    time: { end: 1, scheme: 'explicit', step: 1e-3 },
  };
  const profile = new Profile();
  expect((await solve(scene, profile.watch(gpu))).fields).toEqual((await solve(scene)).fields);
  // The first run is counted as compiling.
  expect(profile.kernels.find(({ kernel }) => kernel === 'explicit enthalpy')?.runs).toBe(999);
});

test.each([
  ['conduction', {}],
  ['convection', { material: { ...UNIT, viscosity: 1, thermalExpansion: 1 }, flow: { gravity: [0, -1] } }],
])('too large a grid for %s is refused with the limit and the largest grid that fits', async (_, physics) => {
  const { device, info } = gpu as GpuProcessor;
  const limits = { maxStorageBufferBindingSize: 2 ** 20, maxBufferSize: 2 ** 28 };
  const modest = new Proxy(device, {
    get: (_, key: keyof GPUDevice) => {
      if (key === 'limits') return { minUniformBufferOffsetAlignment: 256, ...limits };
      return typeof device[key] === 'function' ? (device[key] as () => unknown).bind(device) : device[key];
    },
  });
  const attempt = async (cells: number[]) => {
    const sections = { domain: { size: [2, 1], cells }, material: UNIT, initial: { temperature: 0 }, time: { end: 1 } };
    const processor = { ...gpu, createBackend: () => new GpuBackend(modest, info) };
    (await Simulation.create(sceneOf({ ...sections, ...physics }), processor)).dispose();
  };
  const message = await attempt([2000, 1000]).catch((error) => error.message);
  expect(message).toMatch(/^2000 x 1000 cells are too many.*allows 1048576 a buffer/);
  const largest = (/largest grid that fits is (\d+) x (\d+)/.exec(message) ?? []).slice(1).map(Number);
  await attempt(largest);
  await expect(attempt(largest.map((count) => Math.ceil(1.03 * count)))).rejects.toThrow('too many');
});
