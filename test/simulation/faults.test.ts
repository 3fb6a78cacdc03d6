/** Faults of the device and of the run, made on real WebGPU devices. */
import { expect, onTestFinished, test, vi } from 'vitest';
import { parseScene, runOn, simulateOn } from '../../src/app/library.ts';
import { openProcessor } from '../../src/cli/processor.ts';
import type { GpuProcessor } from '../../src/compute/webgpu/processor.ts';
import { WORK_A_SUBMIT } from '../../src/compute/webgpu/queue.ts';
import { type Checkpoint, resumption } from '../../src/simulation/checkpoint.ts';
import type { DiagnosedError } from '../../src/simulation/diagnosis.ts';
import { inspectScene } from '../../src/simulation/inspect.ts';
import { runScene } from '../../src/simulation/run.ts';
import { timeOf } from '../../src/simulation/saved-clock.ts';
import { Simulation } from '../../src/simulation/simulation.ts';
import { cpu, gpu, sceneOf, UNIT } from '../solver.ts';

const slab = {
  domain: { size: [1, 1], cells: [10, 10] },
  material: { ...UNIT, latentHeat: 1, meltingPoint: 0.2 },
  initial: { temperature: 0 },
  boundaries: { left: { temperature: 1 } },
  time: { end: 0.1, scheme: 'explicit' },
  output: { every: 0.02 },
  measure: { melted: { mean: 'liquidFraction' } },
};

async function ownProcessor(): Promise<GpuProcessor> {
  const processor = (await openProcessor('gpu')) as GpuProcessor;
  onTestFinished(() => {
    vi.restoreAllMocks();
    processor.dispose();
  });
  return processor;
}

test('a run whose device is lost twice ends as if it never was, and tells each row once', async () => {
  const processor = await ownProcessor();
  const [times, warnings]: [number[], string[]] = [[], []];
  const result = await runScene(sceneOf(slab), processor, {
    onRow({ time }) {
      times.push(time);
      if (time === 0.02 || time === 0.08) processor.device.destroy();
    },
    // From the second loss it goes on from a saved state, and not from the start.
    checkpointEvery: 0,
    onCheckpoint: () => {},
    onWarning: (text) => warnings.push(text),
  });
  const wanted = await runScene(sceneOf(slab), gpu);
  expect([result.fields, result.series, result.summary.balances]).toEqual([
    wanted.fields,
    wanted.series,
    wanted.summary.balances,
  ]);
  expect(times).toEqual([0, 0.02, 0.04, 0.06, 0.08, 0.1]);
  expect(warnings).toEqual([expect.stringContaining('GPU was lost'), expect.stringContaining('GPU was lost')]);
});

test("a stepped simulation outlives its device, and takes its caller's stops again", async () => {
  const scene = parseScene(JSON.stringify({ meltfront: 1, ...slab }));
  const stepped = async (loses: boolean) => {
    const processor = await ownProcessor();
    const simulation = await simulateOn(async () => processor, scene, {});
    for (const time of [0.013, 0.037]) await simulation.advanceTo(time);
    if (loses) processor.device.destroy();
    const middle = [await simulation.measure(), simulation.time];
    await simulation.advanceTo(0.1);
    return [middle, await simulation.readFields()];
  };
  expect(await stepped(true)).toEqual(await stepped(false));
});

test('a device that is always lost is given up', async () => {
  const processor = await ownProcessor();
  const step = vi.spyOn(Simulation.prototype, 'advance').mockImplementation(async function (this: Simulation) {
    processor.device.destroy();
    await this.backend.read([]);
  });
  const scene = parseScene(JSON.stringify({ meltfront: 1, ...slab }));
  await expect(runOn(async () => processor, scene, {})).rejects.toMatchObject({
    name: 'BackendError',
    message: expect.stringContaining('lost'),
  });
  expect(step).toHaveBeenCalledTimes(4);
});

test('a submit holds a bounded amount of work', () => {
  const backend = gpu.createBackend();
  // Nothing is sent to the device, so the grid may be as large as a real one.
  const submit = vi.spyOn((gpu as GpuProcessor).device.queue, 'submit').mockImplementation(() => undefined);
  onTestFinished(() => {
    submit.mockRestore();
    backend.dispose();
  });
  const values = backend.field('values', 1);
  const wgsl = 'fn run(i: i32, j: i32) { values[0] = 1.0; }';
  const kernel = backend.compile({
    name: 'large',
    threads: [2048, 2048],
    fields: { values: 'write' },
    wgsl,
    reference: () => () => {},
  });
  for (let n = 0; n < 81; n++) kernel.run({ values }, {});
  expect(backend.counters.submits).toBe((80 * 2048 ** 2) / WORK_A_SUBMIT);
  expect(WORK_A_SUBMIT).toBeLessThanOrEqual(2 ** 25);
});

test('when memory runs out, the grid that is named does fit', async () => {
  const processor = await ownProcessor();
  const { device } = processor;
  const sized = (cells: number[]) => sceneOf(slab, { 'domain.cells': cells });
  const room = 0.4 * inspectScene(sized([400, 200])).bytes;
  // The device says that it is out of memory in the innermost scope that asks for that.
  const [create, push, pop] = [
    device.createBuffer.bind(device),
    device.pushErrorScope.bind(device),
    device.popErrorScope.bind(device),
  ];
  const scopes: { filter: string; full?: boolean }[] = [];
  let held = 0;
  device.pushErrorScope = (filter) => void (scopes.push({ filter }) && push(filter));
  device.popErrorScope = () => {
    const [scope, error] = [scopes.pop(), pop()];
    return scope?.full ? Promise.resolve({ message: 'out of memory' } as GPUError) : error;
  };
  device.createBuffer = (descriptor) => {
    const scope = scopes.findLast(({ filter }) => filter === 'out-of-memory');
    if (scope) held += descriptor.size;
    if (scope && held > room) scope.full = true;
    return create(descriptor);
  };
  const refusal: Error = await Simulation.create(sized([400, 200]), processor).then(
    () => expect.unreachable(),
    (error) => error,
  );
  const [, ...cells] = /400 x 200 cells are too many.*no memory left.*fits is about (\d+) x (\d+)/.exec(
    refusal.message,
  ) ?? [refusal.message];
  expect(cells, refusal.message).toHaveLength(2);
  expect(inspectScene(sized(cells.map(Number))).bytes).toBeGreaterThan(0.5 * room);
  held = 0;
  (await Simulation.create(sized(cells.map(Number)), processor)).dispose();
});

test.each([gpu, cpu])(
  'a blow-up on the $info.backend is placed, and leaves a state that can go on',
  async (processor) => {
    // Not finite in one cell, from t = 0.05 on.
    const heatSource = 'if(hypot(x - 0.75, y - 0.35) < 0.01, sqrt(0.05 - t), 0)';
    const saved: Checkpoint[] = [];
    const run = runScene(sceneOf({ ...slab, heatSource }), processor, {
      onCheckpoint: (each) => void saved.push(each),
    });
    const { diagnosis, message }: DiagnosedError = await run.then(
      () => expect.unreachable(),
      (error) => error,
    );
    expect(diagnosis.place).toMatchObject({ cell: [7, 3], at: [0.75, 0.35] });
    expect(message).toMatch(/t = 0\.0[56].*NaN.*Where: .*x = 0\.75 m, y = 0\.35 m.*last good state.*To try: .*finite/s);
    const last = saved[saved.length - 1];
    expect(timeOf(last.state)).toBe(diagnosis.lastGoodTime);
    expect(diagnosis.lastGoodTime).toBeGreaterThanOrEqual(0.04);
    const { fields } = await runScene(resumption(last, { 'time.end': diagnosis.lastGoodTime }), processor);
    expect(fields.arrays.temperature.every(Number.isFinite)).toBe(true);
  },
);

test('200 simulations leave no buffer on the device and nothing on the heap', async () => {
  const processor = await ownProcessor();
  const create = processor.device.createBuffer.bind(processor.device);
  let [made, destroyed] = [0, 0];
  processor.device.createBuffer = (descriptor) => {
    const buffer = create(descriptor);
    let counted = false;
    made++;
    buffer.destroy = function (this: GPUBuffer) {
      destroyed += Number(!counted);
      counted = true;
      return Object.getPrototypeOf(this).destroy.call(this);
    };
    return buffer;
  };
  const scene = sceneOf({ ...slab, measure: {} });
  const once = async () => {
    const simulation = await Simulation.create(scene, processor);
    await simulation.advance({ maxSteps: 1 });
    await simulation.save();
    simulation.dispose();
    return [simulation, simulation.backend, simulation.assembly].map((part) => new WeakRef(part));
  };
  // It keeps the shaders in the device's cache.
  const first = await Simulation.create(scene, processor);
  await first.advance({ maxSteps: 1 });
  const remains: WeakRef<object>[] = [];
  for (let n = 0; n < 200; n++) remains.push(...(await once()));
  first.dispose();
  await new Promise((resolve) => setTimeout(resolve));
  (await import('node:v8')).setFlagsFromString('--expose-gc');
  (await import('node:vm')).runInNewContext('gc')();
  expect(made).toBeGreaterThan(1000);
  expect(destroyed).toBe(made);
  expect(remains.slice(0, -3).filter((each) => each.deref())).toEqual([]);
});
