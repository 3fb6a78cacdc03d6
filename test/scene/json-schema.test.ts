import Ajv from 'ajv';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { builtInScenes } from '../../src/scene/catalog.ts';
import { sceneJsonSchema } from '../../src/scene/json-schema.ts';
import { GALLIUM } from './support.ts';

const accepts = new Ajv({ strict: false }).compile(sceneJsonSchema());

test('every built-in scene fits the JSON Schema', () => {
  const misfits = builtInScenes().flatMap(({ name, text }) =>
    accepts(parse(text, { merge: true })) ? [] : [[name, accepts.errors?.at(0)]],
  );
  expect(misfits).toEqual([]);
});

test.each([{ materiel: 'tin' }, { domain: { size: [1, 1], cells: 8 } }, { time: { end: 1, scheme: 'euler' } }])(
  'it refuses %j',
  (fault) => {
    const scene = parse(builtInScenes()[0].text);
    expect([accepts(scene), accepts({ ...scene, ...fault })]).toEqual([true, false]);
  },
);

test('a value that may vary may be a table, with known keys', () => {
  const withWall = (temperature: object) => ({
    ...parse(GALLIUM),
    tables: { k: [[300, 1]], log: { file: 'log.csv' } },
    material: { base: 'gallium', conductivity: { solid: { file: 'k.csv' }, liquid: { table: [[300, '30 W/m/K']] } } },
    initial: { temperature: { file: 'final.npz', array: 'temperature' } },
    boundaries: { left: { temperature } },
    expect: [{ measure: 'melted', value: { file: 'points.csv' }, within: '5%' }],
  });
  for (const table of [
    { file: 'log.csv', column: 2 },
    { table: [[0, 300]], of: 't' },
  ]) {
    expect(accepts(withWall(table)), JSON.stringify(accepts.errors)).toBe(true);
  }
  expect(accepts(withWall({ flie: 'log.csv' }))).toBe(false);
});
