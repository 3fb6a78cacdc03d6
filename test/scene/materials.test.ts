import { describe, expect, test } from 'vitest';
import { MATERIALS } from '../../src/scene/materials.ts';
import { sceneOf, solve } from '../solver.ts';

function keysOf(value: unknown, path = ''): string[] {
  if (typeof value !== 'object' || value === null || 'kind' in value) return [path];
  return Object.entries(value).flatMap(([key, part]) => keysOf(part, path ? `${path}.${key}` : key));
}

const slabOf = (material: string, temperature: number) => ({
  domain: { size: [0.01, 0.01], cells: [8, 1] },
  material,
  initial: { temperature },
  time: { end: 1 },
});

describe.each([...MATERIALS])('%s', (name, { sources, remark: _, solutes = {}, phaseChange, ...properties }) => {
  test('each value has one source, or is marked as assumed', () => {
    const values = keysOf({ ...properties, ...solutes, ...(phaseChange && { latentHeat: 0, meltingPoint: 0 }) });
    const credited = Object.values(sources).flatMap((keys) => keys.split(' '));
    const covers = (key: string, value: string) => key === 'all' || `${value}.`.startsWith(`${key}.`);
    expect(values.filter((value) => credited.filter((key) => covers(key, value)).length !== 1)).toEqual([]);
    expect(credited.filter((key) => !values.some((value) => covers(key, value)))).toEqual([]);
  });

  test('a scene takes it by name', () => {
    expect(sceneOf(slabOf(name, 2000))).toMatchObject({
      warnings: [],
      heat: { conductivity: properties.conductivity },
    });
  });
});

test("a solute needs only its amount, and the alloy then follows the library's lever rule", async () => {
  const { measures } = await solve({
    ...slabOf('Al-Cu', 910),
    solutes: { copper: { initial: 4.5 } },
    measure: { liquid: { mean: 'liquidFraction' } },
  });
  const melt = (933.47 - 910) / 3.4;
  expect(measures.liquid).toBeCloseTo((4.5 / melt - 0.14) / 0.86, 4);
});
