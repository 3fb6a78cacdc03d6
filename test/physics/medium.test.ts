/** Several materials, properties that vary, and pulling, stepped in time. */
import { encode } from 'fast-png';
import { describe, expect, test } from 'vitest';
import { needsMedium } from '../../src/physics/heat/models.ts';
import { parseScene } from '../../src/scene/parse.ts';
import { runScene } from '../../src/simulation/run.ts';
import { cpu, largest, sceneOf, solve, UNIT } from '../solver.ts';

const slab = { domain: { size: [1, 1], cells: [8, 1] }, material: UNIT, initial: { temperature: 0 }, time: { end: 1 } };
const ends = { left: { temperature: 1 }, right: { temperature: 0 } };
const MELT = { ...UNIT, latentHeat: 2, meltingPoint: 0.5 };

test('only regions, pulling and properties that vary leave the plain model', () => {
  const changes = [{}, { pulling: [0, 0] }, { pulling: [1, 0] }, { material: { ...UNIT, conductivity: '1 + T' } }];
  expect(changes.map((change) => needsMedium(sceneOf({ ...slab, ...change })))).toEqual([false, false, true, true]);
});

test('a library name may be in any letter case', () => {
  const scene = sceneOf({ ...slab, material: 'gaas', regions: { tube: { where: 'x > 0.5', material: 'QUARTZ' } } });
  expect([scene.heat?.phaseChange?.solidus, scene.regions[0].material?.conductivity.solid]).toEqual([1511, 2.678]);
});

test('every kind of outline gives the same cells', async () => {
  const inside = (k: number) => Number(k % 4 >= 2 && k >= 4);
  const pixels = Uint8Array.from({ length: 12 }, (_, n) => 255 * (1 - inside((n % 4) + 4 * (2 - (n >> 2)))));
  const header = `${"{'descr': '|b1', 'fortran_order': False, 'shape': (3, 4), }".padEnd(117)}\n`;
  const files = {
    'mask.png': encode({ width: 4, height: 3, channels: 1, data: pixels }),
    'mask.npy': Buffer.concat([
      Buffer.from(`\x93NUMPY\x01\x00\x76\x00${header}`, 'latin1'),
      pixels.map((_, k) => inside(k)),
    ]),
  };
  const outlines = [
    { box: { from: [2, 1], to: [4, 3] } },
    { disk: { centre: [3, 2], radius: 1 } },
    {
      polygon: [
        [2, 1],
        [4, 1],
        [4, 3],
        [2, 3],
      ],
    },
    { where: 'x < 2 or y < 1', outside: true },
    { shape: 'max(2 - x, 1 - y)' },
    { shape: { file: 'mask.png' } },
    { shape: { file: 'mask.npy' } },
    { shape: 'drawn(x, y)' },
  ];
  for (const outline of outlines) {
    const tables = outline.shape === 'drawn(x, y)' ? { drawn: { file: 'mask.png' } } : undefined;
    const regions = { block: { ...outline, material: UNIT } };
    const text = JSON.stringify({ meltfront: 1, ...slab, domain: { size: [4, 3], cells: [4, 3] }, tables, regions });
    const { fields } = await runScene(parseScene(text, { files }), cpu);
    expect(largest(fields.arrays.region, inside), JSON.stringify(outline)).toBe(0);
  }
});

describe.each(['explicit', 'adi'])('%s', (scheme) => {
  test('a region of the same material changes nothing, front and all', async () => {
    const domain = { geometry: 'axisymmetric', size: [1, 1], cells: [6, 4] };
    const plain = { ...slab, domain, material: MELT, boundaries: { right: { temperature: '1 + z' } } };
    const time = { end: 0.1, step: 2e-3, scheme };
    const regions = { twin: { box: { from: [0.5, 0.25], to: [1, 1] }, material: MELT } };
    const [one, two] = [await solve({ ...plain, time }, cpu), await solve({ ...plain, time, regions }, cpu)];
    expect(largest(one.fields.arrays.liquidFraction)).toBe(1);
    expect(largest(one.fields.arrays.temperature, (k) => two.fields.arrays.temperature[k])).toBeLessThan(1e-3);
  });

  test('a hot body melts just what its heat pays for, with its edge inside a cell', async () => {
    const { measures, balances } = await solve(
      {
        ...{ ...slab, material: MELT, initial: { temperature: 0.5, liquidFraction: 0 }, time: { end: 4, scheme } },
        regions: { body: { where: 'x < 0.3', material: { ...UNIT, density: 2 }, initial: { temperature: 0.6 } } },
        measure: { melted: { mean: 'liquidFraction' } },
      },
      cpu,
    );
    // The cell that melts stands for the 0.075 between the edge and its far face, and is counted as a whole one.
    expect(measures.melted * (0.075 / 0.125)).toBeCloseTo((0.3 * 2 * 0.1) / 2, 5);
    expect(balances.energy).toBeLessThan(1e-12);
  });
});

test('a heat capacity that rises with temperature stores its integral', async () => {
  const { fields } = await solve({ ...slab, material: { ...UNIT, heatCapacity: '1 + 2 * T' }, heatSource: 6 }, cpu);
  expect(largest(fields.arrays.temperature, () => 2)).toBeLessThan(1e-3);
});

test('conductivity follows a solute', async () => {
  const { measures } = await solve(
    {
      ...{ ...slab, material: { ...UNIT, conductivity: '1 / salt' }, boundaries: ends, time: { end: 3 } },
      solutes: { salt: { initial: '1 + x', diffusivity: 0 } },
      measure: { flux: { wallHeatFlux: 'left' } },
    },
    cpu,
  );
  expect(measures.flux).toBeCloseTo(1 / 1.5, 5);
});

test.each([
  ['plain', {}],
  ['general', { regions: { twin: { where: 'x > 0.5', material: UNIT } } }],
])('the flux under a ramp is exact in the %s model, with explicit steps', async (_, sections) => {
  const ramp = { boundaries: { left: { temperature: 't' } }, measure: { flux: { wallHeatFlux: 'left' } } };
  const { measures } = await solve({ ...slab, ...sections, ...ramp, time: { end: 4, scheme: 'explicit' } }, cpu);
  expect(measures.flux).toBeCloseTo(1, 3);
});

const block = { where: 'x > 0.5', material: UNIT };
const tracked = { material: MELT, front: { method: 'level-set' } };

test.each([
  [{ ...tracked, regions: { block } }, /regions: a tracked front cannot/],
  [{ ...tracked, material: { ...MELT, conductivity: '1 + T' } }, /conductivity: .* needs constant properties/],
  [{ regions: { block }, pulling: [1, 0] }, /regions.block: .* same section from end to end/],
  [{ regions: { block: { ...block, where: 'x > 0.99' } } }, /regions.block: this holds no cell centre/],
  [{ regions: { block: { ...block, contactResistance: '-x' } } }, /contactResistance: .*0/],
  [{ pulling: [1, 1] }, /pulling is along x or along y/],
  [{ material: { ...UNIT, conductivity: '1 - T' }, heatSource: 5 }, /conductivity is not a finite number above 0/],
])('%j is refused', async (sections, message) => {
  await expect(solve({ ...slab, ...sections }, cpu)).rejects.toThrow(message);
});
