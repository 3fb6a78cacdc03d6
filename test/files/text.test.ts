/** Users' words stay words: they are never run, and never change the structure of a shader or a file. */
import { readdirSync, readFileSync } from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import type { GpuBackend } from '../../src/compute/webgpu/backend.ts';
import { csvCell, seriesHeader, seriesRow } from '../../src/formats/csv.ts';
import { encodeNpz } from '../../src/formats/npz.ts';
import { encodePvd, encodeVti } from '../../src/formats/vtk.ts';
import { decodeNpz } from '../../src/scene/files/npy.ts';
import { SceneError } from '../../src/scene/problems.ts';
import { cpu, gpu, sceneOf, solve, UNIT } from '../solver.ts';

const HEAT = {
  domain: { size: [1, 1], cells: [4, 2] },
  material: UNIT,
  initial: { temperature: 1 },
  time: { end: 0.01 },
};

/** In each, the measure `found` is 3, or the measure of the name itself. */
const USES: Record<string, (name: string) => object> = {
  parameter: (name) => ({ ...HEAT, parameters: { [name]: 3 }, measure: { found: { mean: `${name} * temperature` } } }),
  table: (name) => ({
    ...HEAT,
    tables: {
      [name]: [
        [0, 0],
        [2, 6],
      ],
    },
    measure: { found: { mean: `${name}(temperature)` } },
  }),
  measure: (name) => ({ ...HEAT, measure: { [name]: { mean: '3 * temperature' } } }),
  region: (name) => ({
    ...HEAT,
    regions: { [name]: { where: 'x < 0.5', material: UNIT } },
    measure: { found: { mean: `6 * ${name}` } },
  }),
  solute: (name) => ({
    ...HEAT,
    solutes: { [name]: { initial: 3, diffusivity: 1 } },
    measure: { found: { mean: name } },
  }),
  scalar: (name) => ({
    ...HEAT,
    scalars: { [name]: { initial: 3, diffusivity: 1, source: `3 - ${name}` } },
    measure: { found: { mean: name } },
  }),
};

/** Words of JavaScript's objects, and those that the solver gives its own variables and fields. */
const AWKWARD = ['__proto__', 'constructor', 'toString', 'i', 'j', 's', 'T', 'tiles', 'params', 'time'];
const HOSTILE = ['a); } fn b() {', '<img src=x>', '../../a', '=1+1', ''];

test('no source file can run a text', () => {
  const root = new URL('../../src/', import.meta.url);
  const files = readdirSync(root, { recursive: true, encoding: 'utf8' }).filter((path) => path.endsWith('.ts'));
  const runsText = /\beval\s*\(|\bFunction\s*\(|node:vm|innerHTML\s*=|insertAdjacentHTML|document\.write/;
  expect(files.length).toBeGreaterThan(100);
  expect(files.filter((path) => runsText.test(readFileSync(new URL(path, root), 'utf8')))).toEqual([]);
});

test.each(Object.entries(USES))('the name of a %s enters no shader', async (_, use) => {
  const backend = gpu.createBackend() as GpuBackend;
  const compiled = vi.spyOn(backend.device, 'createShaderModule');
  onTestFinished(() => {
    compiled.mockRestore();
    backend.dispose();
  });
  const { measures } = await solve({ ...use('Zürich_θ'), title: 'Zürich */' });
  expect(Object.values(measures)).toEqual([expect.closeTo(3, 5)]);
  expect(compiled).toHaveBeenCalled();
  expect(compiled.mock.calls.flatMap(([{ code }]) => code.match(/.*Zürich.*/g) ?? [])).toEqual([]);
});

test.each(Object.entries(USES))('an awkward name for a %s works, or is refused', async (kind, use) => {
  const outcomes = [];
  for (const name of [...AWKWARD, ...HOSTILE]) {
    const outcome = await solve(use(name), cpu).then(
      ({ measures, fields }) => {
        const inFile = !['solute', 'scalar'].includes(kind) || decodeNpz(encodeNpz(fields)).has(name);
        return inFile && Math.abs(Number(Object.values(measures)[0]) - 3) < 1e-9 ? 'fine' : 'wrong';
      },
      (error) => (error instanceof SceneError ? 'fine' : String(error)),
    );
    if (outcome !== 'fine') outcomes.push([name, outcome]);
  }
  expect(outcomes).toEqual([]);
});

test('a title has no control characters for a terminal to obey', () => {
  expect(sceneOf({ ...HEAT, title: 'a\x1b[2J\nb' }).title).toBe('a [2J b');
});

test('a CSV heading is one cell, and no formula', () => {
  expect(seriesHeader(['=1+1', '@a', ' -b', 'a,"b"\nc', 'a;b'])).toBe(`time,'=1+1,'@a,' -b,"a,""b""\nc","a;b"\n`);
  expect([csvCell('-1.5'), seriesRow(['a'], 0, { a: -2 })]).toEqual(['-1.5', '0,-2\n']);
});

test('names stay inside their attributes in VTK files', () => {
  const [name, one] = ['"/><a b="&\0', Float64Array.of(1)];
  const escaped = '"&#34;/&#62;&#60;a b=&#34;&#38;\uFFFD"';
  expect(encodeVti({ x: one, y: one, arrays: { [name]: one } }, [1, 1], 0)).toContain(`Name=${escaped}`);
  expect(encodePvd([{ time: 0, file: name }])).toContain(`file=${escaped}`);
});
