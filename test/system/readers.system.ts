/** NumPy and VTK open what a run writes, and we open what NumPy writes. Needs python3-numpy and python3-vtk9. */
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cpuProcessor } from '../../src/compute/cpu.ts';
import { parseScene } from '../../src/scene/parse.ts';
import { runScene } from '../../src/simulation/run.ts';
import { node, ROOT, scratch } from '../cli/harness.ts';
import { textWith, valueAt } from '../scene/support.ts';

const SCENE = `meltfront: 1
domain: { size: [1.2, 0.5], cells: [12, 7], origin: [-0.2, 3] }
material: { density: 1, heatCapacity: 1, conductivity: 1, latentHeat: 1, meltingPoint: 1, viscosity: 1, thermalExpansion: 1 }
flow: { gravity: [0, -5000] }
initial: { temperature: 1.2 - x + 0.1*y }
boundaries: { left: { temperature: 2 } }
time: { end: 0.02 }
output: { every: 0.01 }
`;

const folder = scratch({ 'scene.yaml': SCENE });

/** Debian's packages are for its own interpreter, which may not be the first on the path. */
function python(script: string, cwd = folder) {
  return JSON.parse(execFileSync(process.env.PYTHON ?? '/usr/bin/python3', ['-c', script], { cwd, encoding: 'utf8' }));
}

const run = await node(
  [join(ROOT, 'bin/meltfront.js'), 'run', 'scene.yaml', '--backend', 'cpu', '--out', 'out', '--vtk'],
  folder,
);
const { x, y, arrays } = (await runScene(parseScene(SCENE), cpuProcessor(), {})).fields;
const lists = Object.fromEntries(Object.entries(arrays).map(([name, values]) => [name, [...values]]));

test('NumPy reads final.npz', () => {
  expect(run.code).toBe(0);
  const { values, shapes } = python(`
import json, numpy
with numpy.load('out/final.npz', allow_pickle=False) as file:
    print(json.dumps({'values': {name: file[name].ravel().tolist() for name in file}, 'shapes': {name: file[name].shape for name in file}}))`);
  expect(values).toEqual({ x: [...x], y: [...y], ...lists });
  expect(shapes).toMatchObject({ x: [12], y: [7], temperature: [7, 12], velocityY: [7, 12] });
  expect(Math.max(...values.velocityY)).toBeGreaterThan(0.1);
});

test('VTK reads every frame that the index names', () => {
  const frames = python(`
import json, xml.etree.ElementTree as tree
from vtkmodules.vtkIOXML import vtkXMLImageDataReader
from vtkmodules.util.numpy_support import vtk_to_numpy
def frame(entry):
    reader = vtkXMLImageDataReader()
    reader.SetFileName('out/' + entry.get('file'))
    reader.Update()
    image = reader.GetOutput()
    parts = [image.GetCellData(), image.GetPointData(), image.GetFieldData()]
    arrays = {part.GetArrayName(n): vtk_to_numpy(part.GetArray(n)).tolist() for part in parts for n in range(part.GetNumberOfArrays())}
    return {'time': float(entry.get('timestep')), 'bounds': image.GetBounds(), 'nodes': image.GetDimensions(), 'arrays': arrays}
print(json.dumps([frame(entry) for entry in tree.parse('out/frames.pvd').iter('DataSet')]))`);
  const bounds = [-0.2, 1, 3, 3.5, 0, 0].map((value) => expect.closeTo(value, 12));
  expect(frames).toMatchObject(
    [0, 0.01, 0.02].map((time) => ({ time, bounds, nodes: [13, 8, 1], arrays: { TimeValue: [time] } })),
  );
  const velocity = lists.velocityX.map((along, k) => [along, lists.velocityY[k], 0]);
  expect(frames[2].arrays).toEqual({ ...lists, velocity, TimeValue: [0.02] });
  expect(frames[0].arrays.temperature[12 + 1]).toBeCloseTo(1.2 - x[1] + 0.1 * y[1], 12);
});

test('we read what NumPy writes, of every type, order and version', () => {
  const written = scratch();
  const count = python(
    `
import itertools, os, numpy
values = numpy.array([[1, 2, 3], [40, 50, 0]])
for code, end, order in itertools.product('efdgbBhHiIqQ', '<>', 'CF'):
    array = numpy.array(values, dtype=numpy.dtype(code).newbyteorder(end), order=order)
    name = f'{array.dtype.name}-{ord(end)}-{order}'
    numpy.save(name, array)
    numpy.savez(name, array)
    numpy.savez_compressed(name + '-packed', other=array * 2, temperature=array)
for version in (2, 3):
    with open(f'version{version}.npy', 'wb') as file:
        numpy.lib.format.write_array(file, values, version=(version, 0))
print(len(os.listdir()))`,
    written,
  );
  const text = textWith({ domain: '{ size: [3, 2], cells: [3, 2] }', initial: '{ temperature: { file: a } }' });
  const read = readdirSync(written).map((name) => {
    const { heat } = parseScene(text, { files: { a: readFileSync(join(written, name)) } });
    return [
      name,
      [0.5, 1.5].flatMap((row) => [0.5, 1.5, 2.5].map((column) => valueAt(heat?.initialTemperature, column, row))),
    ];
  });
  expect(count).toBeGreaterThan(100);
  expect(read).toEqual(read.map(([name]) => [name, [1, 2, 3, 40, 50, 0]]));
});

test.each(['', ", delimiter=','", ", delimiter=';', header='time;T'", ", header='time (s) T (K)'"])(
  'we read numpy.savetxt(%s)',
  (options) => {
    python(`import numpy; numpy.savetxt('a.txt', [[0, 1 / 3], [10, -2.5]]${options}); print(0)`);
    const text = textWith({ boundaries: '{ left: { temperature: { file: a } } }' });
    const wall = parseScene(text, { files: { a: readFileSync(join(folder, 'a.txt')) } }).heat?.walls.left.temperature;
    expect([0, 10].map((t) => valueAt(wall, 0, 0, t))).toEqual([1 / 3, -2.5]);
  },
);
