/** Tables in scenes: as functions, in place of values, as points to compare with, and on their way from disk or link. */
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { readScene } from '../../src/cli/shared.ts';
import { filesInLink, sceneFragment, sceneInLink } from '../../src/formats/link.ts';
import { boundsOf } from '../../src/scene/expression/interval.ts';
import { curveOf } from '../../src/scene/expression/table.ts';
import { evaluator, lookUp, variable } from '../../src/scene/expression/tree.ts';
import { parseScene } from '../../src/scene/parse.ts';
import { runScene } from '../../src/simulation/run.ts';
import { validateScene } from '../../src/simulation/validate.ts';
import { SEEDED, type Sections, textWith, valueAt } from '../scene/support.ts';
import { cpu, gpu } from '../solver.ts';
import { complaints, sceneWithFiles } from './support.ts';

const RAMP = '[[0, 1], [2, 5], [4, 1]]';
const PLAIN = { material: '{ density: 1, heatCapacity: 1, conductivity: 1 }', initial: '{ temperature: 0 }' };
const wall = (value: string) => ({ boundaries: `{ left: { temperature: ${value} } }` });

test.each([
  [`{ table: ${RAMP} }`, [1, 3, 5, 1]],
  [`{ table: ${RAMP}, outside: extend }`, [-1, 3, 5, -1]],
  [`{ table: ${RAMP}, outside: repeat }`, [3, 3, 5, 3]],
  [`{ table: ${RAMP}, interpolation: step }`, [1, 1, 5, 1]],
  [`{ table: ${RAMP}, of: 2*t - 1 }`, [1, 3, 3, 1]],
  ['{ table: [[0, 1], [2, 1], [2, 7], [3, 8]] }', [1, 1, 7, 8]],
  ['{ table: [[0, 0], [1, 60]], units: [min, degC] }', [273.15, 274.15, 275.15, 278.15]],
  ['{ table: [[0 s, 0 degC], [1 min, 60 degC]] }', [273.15, 274.15, 275.15, 278.15]],
])('%s at -1, 1, 2 and 5 s', (value, wanted) => {
  const history = sceneWithFiles(wall(value)).heat?.walls.left.temperature;
  expect([-1, 1, 2, 5].map((t) => valueAt(history, 0, 0, t))).toEqual(wanted.map((each) => expect.closeTo(each, 9)));
});

test('a named table is a function, which may use parameters and be used by them', () => {
  const { heat, parameters, origin } = sceneWithFiles(
    {
      parameters: '{ half: ramp(1), top: 5 }',
      tables: '{ ramp: [[0, 1], [2, top]], profile: { file: data/p.csv } }',
      heatSource: 'half * ramp(t) + profile(y)',
    },
    { 'P.CSV': 'z (mm),q\n0,0\n1000,10', 'other.csv': '' },
  );
  expect([parameters.half, valueAt(heat?.source, 0, 0.5, 2)]).toEqual([3, 20]);
  expect(Object.keys(origin.files)).toEqual(['data/p.csv']);
  expect(parseScene(origin.text, origin).heat).toEqual(heat);
});

test('the heading of a file says whether it is a history or a profile', () => {
  const at = (content: string) =>
    valueAt(sceneWithFiles(wall('{ file: a }'), { a: content }).heat?.walls.left.temperature, 0, 0.25, 0.5);
  expect(['time', 'y', 'position (m)'].map((heading) => at(`${heading},T\n0,0\n1,1`))).toEqual([0.5, 0.25, 0.25]);
});

const TIN = { material: 'tin', domain: '{ size: [0.02, 0.01], cells: [8, 4] }', initial: '{ temperature: 300 }' };
const STEEL = { ...TIN, material: '{ density: 7800, heatCapacity: 500, conductivity: 20 }' };
const FILES = { 'short.csv': 'time,T\n0,300\n5,400', 'long.csv': 'y,T\n0,300\n10,400', 'a.csv': '0,1\n10,2' };

test.each<[Sections, RegExp]>([
  [{ time: `{ end: { table: ${RAMP} } }` }, /error time.end: this value must be constant/],
  [wall(RAMP), /error .*write \{ table/],
  [wall('{ table: [[0, 1]] }'), /error .*at least two rows/],
  [wall('{ table: [[0, 1], [1, 2, 3]] }'), /error .*table.1: expected a list of 2/],
  [wall('{ table: [[0, 1], [2, 2], [1, 3], [4, 4]] }'), /error .*table.2: the rows are out of order/],
  [wall('{ table: [[0 s, 1], [2 m, 2]] }'), /error .*this column is in s, not m/],
  [wall(`{ table: ${RAMP}, file: a.csv }`), /error .*either file or table/],
  [wall('{ file: b.csv }'), /error .*b.csv: this file did not come with the scene/],
  [{ initial: '{ temperature: { file: short.csv } }' }, /error .*but not on "t"/],
  [{ initial: `{ temperature: { table: ${RAMP} } }` }, /error .*of: .*say what the first column is: x or y/],
  [
    { boundaries: '{ left: { heatTransfer: { table: [[0, 1], [1, -1]] }, ambient: 0 } }' },
    /error .*every value of this table must be/,
  ],
  [{ tables: '{ k: [[0 K, 1], [1 K, 2]] }', heatSource: 'k(t)' }, /error .*argument is in K, but it is given one in s/],
  [{ tables: `{ k: ${RAMP} }`, heatSource: '"k(x, y)"' }, /error .*takes 1 argument/],
  [{ tables: '{ k: [[0, 1], [1, k(2)]] }' }, /error .*depends on itself/],
  [{ tables: `{ sin: ${RAMP} }` }, /error .*already a function/],
  [{ tables: '{ a: { file: one/a.csv }, b: { file: two/a.csv } }' }, /error .*cannot be told from one\/a.csv/],
  [{ tables: `{ k: ${RAMP} }` }, /warning tables.k: nothing uses/],
  [{ ...TIN, ...wall('{ file: short.csv }') }, /warning .*runs from 0 to 5, and the scene asks it for 0 to 10/],
  [{ ...TIN, ...wall('{ file: long.csv }') }, /warning .*asks it for 0 to 0.01; give its units/],
  [{ ...TIN, ...wall('{ table: [[0, 20], [9, 90]] }') }, /warning .*add unit: degC/],
  [{ ...TIN, ...wall('250') }, /warning .*write "250 degC"/],
  [{ ...TIN, parameters: '{ hot: 80 }', ...wall('hot + t') }, /warning .*no unit, so it is 90 K/],
  [{ ...STEEL, initial: '{ temperature: 20 }' }, /warning .*write "20 degC"/],
  [{ ...TIN, material: '{ base: tin, meltingPoint: 29.8 }' }, /warning material.meltingPoint: .*"29.8 degC"/],
  [{ ...TIN, material: '{ base: tin, latentHeat: 59.2 }' }, /warning .*"59.2 kJ\/kg"/],
  [{ ...TIN, material: '{ base: tin, density: 7.3 }' }, /warning .*"7.3 g\/cm\^3"/],
  [{ ...TIN, domain: '{ size: [20, 10], cells: [8, 4] }' }, /warning domain.size.0: .*"20 mm"/],
  [{ ...TIN, ...wall('{ file: short.csv, outside: hold }') }, /^$/],
  [{ ...TIN, ...wall('{ table: [[0, 300], [5, 400]] }') }, /^$/],
  [{ ...STEEL, initial: '{ temperature: 20 K }' }, /^$/],
  [wall('20'), /^$/],
])('%j gets %s', (sections, message) => {
  expect(complaints(sections, FILES)).toMatch(message);
});

test('the bounds of a curve hold its values', () => {
  const place = fc.integer({ min: -20, max: 20 });
  const rows = fc.array(fc.tuple(place, place), { minLength: 2, maxLength: 12 });
  fc.assert(
    fc.property(rows, fc.boolean(), fc.tuple(place, place, place), (points, extended, times) => {
      const xs = points.map(([x]) => x / 2).sort((a, b) => a - b);
      const curve = lookUp(
        curveOf(
          'curve',
          xs,
          points.map(([, y]) => y),
          extended,
        ),
        variable('t'),
      );
      const [from, inside, to] = times.sort((a, b) => a - b);
      const [[low, high], value] = [boundsOf(curve, { t: [from, to] }), evaluator(curve, ['t'])(inside)];
      expect(value >= low - 1e-9 && value <= high + 1e-9).toBe(true);
    }),
    SEEDED,
  );
});

test('long steps do not jump a pulse of one row in five thousand', async () => {
  const rows = Array.from({ length: 5001 }, (_, t) => `${t},${t === 3217 ? 8 : 0}`);
  const sections = {
    ...PLAIN,
    boundaries: '{ left: { heatFlux: { file: q.csv } } }',
    time: '{ end: 5000, scheme: adi }',
    measure: '{ heat: { integral: temperature } }',
  };
  const { summary } = await runScene(sceneWithFiles(sections, { 'q.csv': rows.join('\n') }), gpu, {});
  // The area of the triangle.
  expect(summary.measures.heat).toBeCloseTo(8, 1);
  expect(summary.steps).toBeLessThan(1000);
});

test('an expect line checks each measured point', async () => {
  const text = textWith({
    ...PLAIN,
    domain: '{ size: [2, 1], cells: [1, 1] }',
    heatSource: '2',
    measure: '{ probe: { mean: temperature } }',
    expect: `
  - { measure: probe, value: { file: points.csv }, within: 1%, source: exact but for one }
  - { measure: probe, value: { table: [[1, 3], [12, 36]] }, within: 0.01, source: exact, set: { heatSource: 3, time.end: 12 } }`,
  });
  const files = { 'points.csv': 'Time (min);other;Probe\n0,1;0;12\n0,05;0;6,5\n1;0;120' };
  const { checks } = await validateScene({ text, file: 'scene', files }, cpu, { full: true });
  expect(
    checks
      .filter(({ label }) => label.startsWith('probe'))
      .map(({ label, status }) => `${label.split(' (')[0]} ${status}`),
  ).toEqual(['probe at 6 s pass', 'probe at 3 s fail', 'probe at 1 s pass', 'probe at 12 s pass']);
  expect(parseScene(text, { files }).warnings).toMatchObject([
    { message: expect.stringContaining('1 of the 3 times') },
  ]);
  expect(parseScene(text, { files, set: { 'time.end': 2 } }).warnings).toMatchObject([
    { message: expect.stringContaining('3 of the 3 times') },
  ]);
});

test("paths start from the scene's folder, and a scene from a link never reads the disk", async () => {
  const folder = mkdtempSync(join(tmpdir(), 'meltfront-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  mkdirSync(join(folder, 'data'));
  const [path, table] = [join(folder, 'scene.yaml'), join(folder, 'data', 'wall.csv')];
  writeFileSync(table, '0,1\n10,3');
  writeFileSync(path, textWith(wall('{ file: data\\wall.csv }')));
  const { origin, heat } = await readScene(path);
  expect(valueAt(heat?.walls.left.temperature, 0, 0, 5)).toBe(2);
  const naming = (file: string) => readScene(path, [`boundaries.left.temperature.file=${file}`]);
  await expect(naming('data/Wall.CSV2')).rejects.toThrow(/no such file in .*data; did you mean "wall.csv"/);
  await expect(naming('data')).rejects.toThrow('a folder');

  expect((await readScene(await sceneFragment(origin.text, origin.files))).heat).toEqual(heat);
  const link = await sceneFragment(textWith(wall(`{ file: ${JSON.stringify(table)} }`)));
  await expect(readScene(link)).rejects.toThrow('did not come with the scene');
});

test('a link gives back any text and any files', async () => {
  const files = fc.dictionary(fc.string({ unit: 'grapheme' }), fc.uint8Array(), { maxKeys: 3, noNullPrototype: true });
  await fc.assert(
    fc.asyncProperty(fc.string({ unit: 'grapheme' }), files, async (text, given) => {
      const link = new URL(`https://example.org/${await sceneFragment(text, given)}`).href;
      expect([await sceneInLink(link), await filesInLink(link)]).toEqual([text, given]);
    }),
    { ...SEEDED, numRuns: 25 },
  );
});
