/** checkpoint.zip: what it carries, and what is refused. test/kernels/resume.test.ts holds each model to it. */
import fc from 'fast-check';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { createSimulation, loadCheckpoint, parseScene, run } from '../../src/cli/library.ts';
import { CheckpointError, withStride } from '../../src/compute/saved-state.ts';
import { checkCheckpointSize, decodeCheckpoint, encodeCheckpoint } from '../../src/formats/checkpoint.ts';
import { resumption } from '../../src/simulation/checkpoint.ts';
import { runScene } from '../../src/simulation/run.ts';
import { timeOf } from '../../src/simulation/saved-clock.ts';
import { cpu, sceneOf, UNIT } from '../solver.ts';

const slab = {
  meltfront: 1,
  domain: { size: [1, 0.2], cells: [12, 2] },
  material: { ...UNIT, latentHeat: 1, meltingPoint: 1 },
  initial: { temperature: 0.9 },
  boundaries: { left: { temperature: { file: 'wall.csv' } } },
  time: { end: 0.1 },
  output: { every: 0.025 },
  measure: { melted: { mean: 'liquidFraction' } },
};
const scene = (set = {}) => parseScene(JSON.stringify(slab), { files: { 'wall.csv': 't,T\n0,2\n0.02,3\n' }, set });
const onCpu = { backend: 'cpu' } as const;
const finished = await run(scene(), onCpu);
const bytes = finished.checkpoint as Uint8Array;
const timeless = <T extends { summary: object }>(result: T) => ({
  ...result,
  summary: { ...result.summary, wallSeconds: 0 },
});

function repacked(change: (members: Record<string, Uint8Array>) => unknown): Uint8Array {
  const members = unzipSync(bytes);
  change(members);
  return zipSync(members, { level: 1 });
}

test.each(
  Object.entries({
    'an event, a front that crosses the domain, a forcing and a steady state': {
      ...slab,
      boundaries: { left: { temperature: '2 + step(t - 0.05)' } },
      time: { end: 20, steady: 1e-2 },
      output: { every: 0.5 },
      measure: {
        ...slab.measure,
        front: { frontDistance: { from: [0, 0.1], direction: [1, 0] } },
        half: { timeOf: 'melted', reaches: 0.05 },
        rise: { largestRise: 'melted' },
      },
    },
    'the speed of a tip': {
      domain: { size: [16, 1], cells: [16, 1] },
      front: { speed: '1 + x / 20' },
      initial: { solid: 'x - 1.3' },
      time: { end: 9 },
      output: { every: 1 },
      measure: { speed: { tipSpeed: { direction: [1, 0] } } },
    },
  }),
)('a run with %s ends the same from any of its checkpoints', async (_, sections) => {
  const files: Uint8Array[] = [];
  const onCheckpoint = (checkpoint: Parameters<typeof encodeCheckpoint>[0]) =>
    void files.push(encodeCheckpoint(checkpoint));
  const unbroken = timeless(await runScene(sceneOf(sections), cpu));
  expect(Object.values(unbroken.summary.measures).filter(Number.isNaN)).toEqual([]);
  expect(timeless(await runScene(sceneOf(sections), cpu, { onCheckpoint, checkpointEvery: 0 }))).toEqual(unbroken);
  expect(files.length).toBeGreaterThan(8);
  for (const file of files.filter((_, n) => n % Math.ceil(files.length / 8) === 0 || n >= files.length - 3)) {
    expect(timeless(await runScene(resumption(decodeCheckpoint(file)), cpu))).toEqual(unbroken);
  }
});

test('a finished run goes on to a later end, with its tables, as if it had been given that end', async () => {
  const checkpoint = await loadCheckpoint(bytes, { set: { 'time.end': 0.2 } });
  expect(checkpoint.time).toBe(0.1);
  const longer = await run(checkpoint, onCpu);
  expect(timeless(longer)).toEqual(timeless(await run(scene({ 'time.end': 0.2 }), onCpu)));
  expect(longer.summary.wallSeconds).toBeGreaterThan(decodeCheckpoint(bytes).wallSeconds);
});

test('the summary holds a scene that gives the same run', async () => {
  const { summary } = await run(scene({ 'boundaries.left.temperature': '2 K', 'domain.cells': [9, 1] }), onCpu);
  const again = await run(parseScene(JSON.stringify(summary.scene)), onCpu);
  expect(summary).toMatchObject({ version: expect.stringMatching(/^\d+\.\d+/), scene: { domain: { cells: [9, 1] } } });
  expect(again.summary.measures).toEqual(summary.measures);
});

test('a stepped simulation is saved and opened again, and an aborted run hands over where it stopped', async () => {
  const first = await createSimulation(scene(), onCpu);
  await first.advanceTo(0.05);
  const second = await createSimulation(await loadCheckpoint(await first.checkpoint()), onCpu);
  await second.advanceTo(0.1);
  expect(await second.readFields()).toEqual(finished.fields);
  for (const simulation of [first, second]) simulation.dispose();

  const [controller, saved] = [new AbortController(), [] as Uint8Array[]];
  const aborted = run(scene(), {
    ...onCpu,
    signal: controller.signal,
    onRow: ({ time }) => time > 0 && controller.abort(new Error('enough')),
    onCheckpoint: (file) => void saved.push(file),
  });
  await expect(aborted).rejects.toThrow('enough');
  expect(saved.map((file) => timeOf(decodeCheckpoint(file).state))).toEqual([0, 0.025]);
});

test('a run that began in single precision is not held to the balance of double precision', async () => {
  const { checkpoint } = await run(scene(), { backend: 'gpu' });
  const warnings: string[] = [];
  const from = await loadCheckpoint(checkpoint as Uint8Array, { set: { 'time.end': 0.2 } });
  const { summary } = await run(from, { ...onCpu, onWarning: (text) => warnings.push(text) });
  expect(summary.balances.energy).toBeLessThan(1e-5);
  expect(warnings).toEqual([]);
});

test('rows with other padding are laid anew', async () => {
  const { state, ...rest } = decodeCheckpoint(bytes);
  const isGrid = (length: number) => length === state.stride * (2 + 2);
  const entries = [...state.entries].map(
    ([name, values]) => [name, isGrid(values.length) ? withStride(values, state.stride, 14) : values] as const,
  );
  expect(entries.filter(([, values]) => values.length === 14 * 4).length).toBeGreaterThan(1);
  const [tight, plain] = [encodeCheckpoint({ ...rest, state: { stride: 14, entries: new Map(entries) } }), bytes];
  const further = async (file: Uint8Array) => run(await loadCheckpoint(file, { set: { 'time.end': 0.15 } }), onCpu);
  expect(timeless(await further(tight))).toEqual(timeless(await further(plain)));
});

test('no changed or missing byte gets through', () => {
  const wanted = decodeCheckpoint(bytes);
  fc.assert(
    fc.property(fc.nat(bytes.length - 1), fc.integer({ min: 0, max: 255 }), (at, mask) => {
      const spoilt = mask < 32 ? bytes.slice(0, at) : bytes.with(at, bytes[at] ^ mask);
      let found: unknown;
      try {
        found = decodeCheckpoint(spoilt);
      } catch (error) {
        return error instanceof CheckpointError;
      }
      // A zip file has bytes that mean nothing, such as dates.
      expect(found).toEqual(wanted);
      return true;
    }),
    { seed: 7, numRuns: 400 },
  );
});

test.each([
  ['empty', () => new Uint8Array(0), /empty/],
  ['a scene', () => strToU8('meltfront: 1'), /not a checkpoint/],
  ['another zip file', () => zipSync({ 'x.npy': bytes }), /no checkpoint\.json/],
  ['cut short', () => bytes.slice(0, -30), /damaged.*cut short/],
  ['changed and packed again', () => repacked((members) => members['state.bin'][9]++), /state\.bin fails its checksum/],
  ['without a member', () => repacked((members) => delete members['files/0']), /files\/0 is missing/],
  [
    'from a later release',
    () =>
      repacked((members) => {
        members['checkpoint.json'] = strToU8(
          strFromU8(members['checkpoint.json']).replace(/"format": \d+/, '"format": 99'),
        );
      }),
    /newer Meltfront.*format 99/,
  ],
  [
    'made to unpack to a gigabyte',
    () => {
      const bomb = repacked(() => {});
      const entry = Buffer.from(bomb).lastIndexOf('state.bin') - 46;
      new DataView(bomb.buffer).setUint32(entry + 24, 2 ** 30, true);
      return bomb;
    },
    /unpacks to 1024.* MiB or more; the limit is 64 MiB/,
  ],
])('a file that is %s is refused with the cause', async (_, make, cause) => {
  await expect(loadCheckpoint(make())).rejects.toMatchObject({
    name: 'CheckpointError',
    message: expect.stringMatching(cause),
  });
});

test('a huge file, a state that does not fit, and changes that the state cannot follow are refused', async () => {
  expect(() => checkCheckpointSize(2 ** 33)).toThrow(/the limit is/);
  const { origin, ...rest } = decodeCheckpoint(bytes);
  const other = encodeCheckpoint({ ...rest, origin: { ...origin, set: { 'domain.cells': [12, 3] } } });
  await expect(run(await loadCheckpoint(other), onCpu)).rejects.toThrow(/does not fit its scene/);
  await expect(loadCheckpoint(bytes, { set: { 'material.density': 2 } })).rejects.toThrow(
    /material\.density: a resumed run can/,
  );
  await expect(loadCheckpoint(bytes, { set: { 'time.end': 0.05 } })).rejects.toThrow(
    /before the checkpoint, at 0\.1 s/,
  );
});
