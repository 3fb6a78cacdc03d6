import { describe, expect, test } from 'vitest';
import { parse as parseYaml } from 'yaml';
import { decodeText } from '../../src/scene/decode.ts';
import { constant, evaluator, variable } from '../../src/scene/expression/tree.ts';
import { parseOverride, parseScene } from '../../src/scene/parse.ts';
import type { Scene } from '../../src/scene/scene.ts';
import { GALLIUM, problemsOf, sceneWith, valueAt } from './support.ts';

const near = (value: number): number => expect.closeTo(value, 10);
const content = (scene: Scene): Scene => ({
  ...scene,
  sourceMap: new Map(),
  origin: { text: '', file: '', set: {}, files: {} },
});

describe('the gallium scene', () => {
  const scene = parseScene(GALLIUM);

  test('is read into SI units', () => {
    expect(scene).toMatchObject({
      domain: { geometry: 'planar', origin: [0, 0], size: [near(0.0889), near(0.0635)], cells: [112, 80] },
      heat: {
        conductivity: { solid: 32, liquid: 32 },
        phaseChange: { latentHeat: 80160, solidus: near(302.93), liquidus: near(302.93) },
        initialTemperature: { value: near(301.45) },
        walls: { left: { temperature: { value: near(311.15) } } },
      },
      flow: { density: 6093, viscosity: 1.81e-3, buoyancy: { gravity: [0, -9.81], thermalExpansion: 1.2e-4 } },
      time: { end: 1140, scheme: 'auto' },
      output: { every: 60 },
      expectations: [{ measure: 'melted', time: 120, check: { kind: 'value', value: 0.127, within: near(0.00508) } }],
      warnings: [],
    });
    expect([...scene.measures]).toEqual([
      ['melted', { kind: 'mean', of: variable('liquidFraction') }],
      ['centre', { kind: 'value', of: variable('temperature'), at: [near(0.044), near(0.032)] }],
      ['front', { kind: 'frontDistance', ray: { from: [0, near(0.032)], to: [near(0.0889), near(0.032)] } }],
    ]);
  });

  test.each([
    ['compact JSON', Buffer.from(JSON.stringify(parseYaml(GALLIUM)))],
    ['JSON with tabs', Buffer.from(JSON.stringify(parseYaml(GALLIUM), null, '\t'))],
    ['UTF-8 with a mark and CRLF', Buffer.from(`\uFEFF${GALLIUM.replaceAll('\n', '\r\n')}`)],
    ['UTF-16LE with a mark', Buffer.from(`\uFEFF${GALLIUM}`, 'utf16le')],
    ['UTF-16BE without one', Buffer.from(GALLIUM, 'utf16le').swap16()],
    ['Windows-1252', Buffer.from(GALLIUM.replaceAll('degC', '°C').replace('-9.81', '\x969.81'), 'latin1')],
    ['Fortran exponents', Buffer.from(GALLIUM.replace('1.81e-3', '1.81D-3 Pa s').replace('1.2e-4', '1.2d-4'))],
    ['a built-in material', Buffer.from(GALLIUM.replace(/material:.*\n( {2}.*\n)+/, 'material: gallium\n'))],
  ])('is the same as %s', (_, bytes) => {
    expect(content(parseScene(decodeText(bytes, 'scene')))).toEqual(content(scene));
  });

  test('that is marked as UTF-8 and is not, is refused at the first such line', () => {
    const bytes = Buffer.from(`\xef\xbb\xbf${GALLIUM.replace('degC', '°C')}`, 'latin1');
    expect(problemsOf(() => decodeText(bytes, 'a.yaml'))).toMatchObject([{ file: 'a.yaml', line: 3 }]);
  });
});

describe('overrides', () => {
  const galliumWith = (...changes: string[]): Scene =>
    parseScene(GALLIUM, { set: Object.fromEntries(changes.map(parseOverride)) });

  test('replace values and items, add keys and remove them', () => {
    const scene = galliumWith('domain.cells=[56,40]', 'domain.cells.1=41', 'time.step=1e-3', 'flow=null');
    expect(scene).toMatchObject({ domain: { cells: [56, 41] }, time: { step: 0.001 }, flow: undefined });
  });

  test.each(['parameters.hot=40 degC', 'parameters.hot="40 degC"'])('%s reaches the wall', (change) => {
    expect(valueAt(galliumWith(change).heat?.walls.left.temperature)).toBeCloseTo(313.15, 10);
  });

  test('alter a built-in material and keep the rest of it', () => {
    const { heat } = galliumWith('material=water', 'material.conductivity.solid=2');
    expect(heat?.conductivity).toEqual({ solid: 2, liquid: 0.6 });
  });

  test.each([
    ['parameters.hto=300', 'did you mean "hot"'],
    ['hot=300', 'it belongs under parameters'],
    ['domain.cell=[1,2]', 'did you mean "cells"'],
    ['domain.cells=[56,40', 'a closing "]" is missing'],
    ['domain.cells.5=1', 'must be a position'],
    ['time.end', 'expected KEY.PATH=VALUE'],
  ])('%s is refused', (change, message) => {
    expect(problemsOf(() => galliumWith(change))).toMatchObject([
      { file: '--set', message: expect.stringContaining(message) },
    ]);
  });
});

test('parameters use each other in any order', () => {
  const { parameters } = sceneWith({ parameters: '{ mid: cold + span/2, span: 38 degC - cold, cold: 28 degC }' });
  expect(parameters).toEqual({ mid: near(306.15), span: near(10), cold: near(301.15) });
});

test('an axisymmetric scene takes r and z, and its axis slips', () => {
  const { heat, flow } = sceneWith({
    domain: '{ size: [1, 2], cells: [5, 7], geometry: axisymmetric }',
    material: 'tin',
    flow: '{ gravity: [0, -9.81] }',
    initial: '{ temperature: 500 + r^2 + 10*z }',
  });
  expect(valueAt(heat?.initialTemperature, 0.5, 2)).toBe(520.25);
  expect([flow?.walls.left.slip, flow?.walls.right.slip]).toEqual([true, false]);
});

test('a grid may be one cell wide and periodic', () => {
  const { domain } = sceneWith({
    domain: '{ size: [1e-3, 1], cells: [1, 97] }',
    boundaries: '{ left: periodic, right: { periodic: true } }',
  });
  expect(domain).toMatchObject({ size: [0.001, 1], cells: [1, 97], periodic: [true, false] });
});

test('properties may differ by phase and freeze over a range', () => {
  const material =
    '{ density: 1, heatCapacity: 2, conductivity: { solid: 3, liquid: 4 }, latentHeat: 5, solidus: 6, liquidus: 7 }';
  expect(sceneWith({ material }).heat).toMatchObject({
    heatCapacity: { solid: 2, liquid: 2 },
    conductivity: { solid: 3, liquid: 4 },
    phaseChange: { latentHeat: 5, solidus: 6, liquidus: 7 },
  });
});

test('walls take a flux, a coefficient and radiation that vary in space and time', () => {
  const walls = sceneWith({
    initial: '{ temperature: 300 }',
    boundaries: `
  left: { heatFlux: 2 kW/m^2*y/sqrt(t) }
  right: { heatTransfer: 10, emissivity: 0.8, ambient: 20 degC + 5 K*sin(2*pi*t/(1 min)) }
  top: insulated`,
  }).heat?.walls;
  expect(valueAt(walls?.left.heatFlux, 0, 0.5, 4)).toBe(500);
  expect(valueAt(walls?.right.ambient, 2, 0, 15)).toBeCloseTo(298.15, 10);
  expect(walls?.right).toMatchObject({ heatTransfer: constant(10), emissivity: constant(0.8) });
  expect([walls?.top, walls?.bottom]).toEqual([{}, {}]);
});

test('a lid-driven cavity needs no heat', () => {
  const { heat, flow } = sceneWith({
    material: '{ density: 1, viscosity: 1/1000 }',
    initial: undefined,
    flow: '{}',
    boundaries: '{ top: { velocity: [1, 0] } }',
  });
  expect(heat).toBeUndefined();
  expect(flow).toMatchObject({ viscosity: 0.001, walls: { top: { slip: false, velocity: constant(1) } } });
});

test('the built-in water is densest near 4 degC', () => {
  const buoyancy = sceneWith({ material: 'water', flow: '{ gravity: [0, -9.81] }' }).flow?.buoyancy;
  const density = evaluator(buoyancy && 'densityCurve' in buoyancy ? buoyancy.densityCurve : constant(0), ['T']);
  expect(density(277.15)).toBeGreaterThan(Math.max(density(276.65), density(277.65)));
  expect(density(277.15)).toBeCloseTo(999.97, 2);
});

test('empty sections and step: auto mean the defaults', () => {
  const spelt = sceneWith({ boundaries: '', output: '', measure: '', time: '{ end: 10, step: auto }' });
  expect(content(spelt)).toEqual(content(sceneWith({})));
});

test('output times are sorted, and those after the end dropped', () => {
  expect(sceneWith({ output: '{ times: [5, 1, 5, 11] }' }).output.times).toEqual([1, 5]);
});

test('a ray ends where it leaves the domain, and measures build on earlier ones', () => {
  const { measures } = sceneWith({
    measure: `
  s: { frontDistance: { from: [0, 0], direction: [3, 3] } }
  error: { formula: s - sqrt(t) }
  half: { timeOf: s, reaches: 500 mm }`,
  });
  expect(measures.get('s')).toMatchObject({ ray: { to: [near(1), near(1)] } });
  expect(measures.get('half')).toEqual({ kind: 'timeOf', measure: 's', reaches: 0.5 });
  const error = measures.get('error');
  expect(error?.kind === 'formula' && evaluator(error.of, ['s', 't'])(5, 4)).toBe(3);
});

test.each([
  ['value: 20 degC, within: 0.9 degF', { kind: 'value', value: near(293.15), within: near(0.5) }],
  ['value: -sqrt(t), time: 4, within: 10%', { kind: 'value', value: -2, within: 0.2 }],
  ['value: 1, gate: false', { kind: 'value', value: 1 }],
  ['above: 1, below: 2', { kind: 'bounds', above: 1, below: 2 }],
  ['order: 2, within: 0.1', { kind: 'order', value: 2, within: 0.1 }],
  ['value: a, within: 1%, set: { parameters.a: 3 }', { kind: 'value', value: 3, within: 0.03 }],
])('the expectation %s', (line, check) => {
  const sections = { parameters: '{ a: 1 }', measure: '{ m: { mean: temperature } }' };
  expect(sceneWith({ ...sections, expect: `[{ measure: m, ${line} }]` }).expectations[0].check).toEqual(check);
});
