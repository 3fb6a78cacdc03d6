import { expect, test } from 'vitest';
import { type Expression, evaluator } from '../../src/scene/expression/tree.ts';
import { parseScene } from '../../src/scene/parse.ts';
import type { ThermalFront } from '../../src/scene/scene.ts';
import { GALLIUM, problemsOf, type Sections, sceneWith, valueAt } from './support.ts';

const levelSet = (keys: string): Sections => ({ front: `{ method: level-set, capillaryLength: 0.1, ${keys} }` });
const frontWith = (sections: Sections): ThermalFront => sceneWith(sections).front as ThermalFront;
const at = (expression: Expression, theta: number): number => evaluator(expression, ['theta'])(theta);

const RULE: Sections = { material: undefined, front: '{ speed: -curvature }', initial: '{ solid: x - 1 }' };
const STREAM: Sections = {
  material: '{ density: 1, heatCapacity: 1, conductivity: 1, viscosity: 1 }',
  flow: '{}',
};

test.each([
  '{ strength: 0.05 }',
  '{ energy: 1 + 0.05*cos(4*theta) }',
  '{ energy: 0.85 + 0.2*(cos(theta)^4 + sin(theta)^4) }',
  '{ stiffness: 1 - 0.75*cos(4*theta) }',
])('the anisotropy %s gives the same energy, slope and stiffness', (written) => {
  const { energy, slope, stiffness, stiffest, harmonics } = frontWith(levelSet(`anisotropy: ${written}`)).anisotropy;
  expect(at(energy, 0.3)).toBeCloseTo(1 + 0.05 * Math.cos(1.2), 10);
  expect(at(slope, 0.3)).toBeCloseTo(-0.2 * Math.sin(1.2), 10);
  expect(at(stiffness, 0.3)).toBeCloseTo(1 - 0.75 * Math.cos(1.2), 10);
  expect(stiffest).toBeCloseTo(1.75, 10);
  expect(harmonics.map(({ order }) => order)).toEqual([0, 4]);
});

test('an energy whose stiffness only touches zero is accepted', () => {
  const written = 'anisotropy: { energy: 1 - 4/45*cos(4*theta + 1) - cos(8*theta + 2)/189 }';
  const { stiffness } = frontWith(levelSet(written)).anisotropy;
  expect(at(stiffness, 0.2)).toBeCloseTo((8 / 3) * Math.cos(0.9) ** 4, 10);
});

test('seeds join the solid, reach across periodic sides, and take the common angle by default', () => {
  const { initialSolid, seeds } = frontWith({
    ...levelSet('anisotropy: { strength: 0.02, angle: 0.5 }'),
    boundaries: '{ left: periodic, right: periodic }',
    initial: `{ temperature: -1, solid: 5*y - 0.5,
      seeds: [{ at: [0, 1], radius: 0.3 }, { at: [1, 1], radius: 0.3, angle: 1 }] }`,
  });
  expect(seeds.map(({ angle }) => angle)).toEqual([0.5, 1]);
  expect(valueAt(initialSolid, 1.9, 1)).toBeCloseTo(-0.2);
  expect(valueAt(initialSolid, 0.5, 0)).toBeCloseTo(-0.5);
});

test('only the method need change between the three', () => {
  expect(parseScene(GALLIUM, { set: { 'front.method': 'level-set' } }).front).toMatchObject({ capillaryLength: 0 });
  expect(sceneWith(levelSet('width: 0.2')).warnings).toMatchObject([{ path: 'front.width' }]);
  expect(frontWith({ front: '{ method: phase-field, capillaryLength: 0.1, width: 0.2 }' }).width).toBe(0.2);
});

test('a rule needs no material', () => {
  const scene = sceneWith({ ...RULE, measure: '{ area: { integral: solidFraction } }' });
  expect(scene).toMatchObject({ heat: undefined, front: { method: 'rule' }, warnings: [] });
});

test('expectations after the end get one warning between them', () => {
  const line = '{ measure: a, time: 20, above: 0, source: none }';
  const { warnings } = sceneWith({ measure: '{ a: { mean: temperature } }', expect: `[${line}, ${line}, ${line}]` });
  expect(warnings).toMatchObject([{ message: expect.stringContaining('2 more lines') }]);
});

test.each<[Sections, string, string]>([
  [levelSet('anisotropy: { strength: 0.07 }'), 'front.anisotropy.strength', '1/15 = 0.06667'],
  [levelSet('anisotropy: { strength: -0.03, fold: 6 }'), 'front.anisotropy.strength', '1/35 = 0.02857'],
  [levelSet('anisotropy: { energy: 1 + 0.1*cos(4*theta) }'), 'front.anisotropy.energy', '0.6667 times'],
  [levelSet('anisotropy: { energy: 1 + 0.1*abs(sin(2*theta)) }'), 'front.anisotropy.energy', 'cusp'],
  [levelSet('anisotropy: { energy: 9 + theta }'), 'front.anisotropy.energy', 'must repeat'],
  [levelSet('anisotropy: { stiffness: cos(4*theta) }'), 'front.anisotropy.stiffness', '-1 at theta = 45 deg'],
  [levelSet('anisotropy: { stiffness: 2 + cos(theta) }'), 'front.anisotropy.stiffness', 'no surface energy'],
  [levelSet('anisotropy: { strength: 0, energy: 1 }'), 'front.anisotropy.energy', 'either'],
  [levelSet('anisotropy: { angle: 1 }'), 'front.anisotropy.angle', 'no effect'],
  [levelSet('kinetics: -1'), 'front.kinetics', '0 or more'],
  [levelSet('contactAngle: 45'), 'front.contactAngle', 'radians'],
  [levelSet('reinitialiseEvery: 0'), 'front.reinitialiseEvery', 'whole number'],
  [levelSet('window: { follow: top, at: 1.5 }'), 'front.window.at', 'inside the domain'],
  [levelSet('window: [{ follow: left, at: 1 }, { follow: right, at: 1 }]'), 'front.window', 'each axis'],
  [{ ...levelSet('window: { follow: right, at: 1 }'), heatSource: 'x' }, 'heatSource', 'front.window'],
  [{ front: '{ method: level-set, anisotropy: { strength: 0.01 } }' }, 'front.anisotropy.strength', 'capillaryLength'],
  [{ front: '{ method: phase-field }' }, 'front.capillaryLength', 'missing'],
  [{ front: '{ capillaryLength: 1 }' }, 'front.capillaryLength', 'enthalpy'],
  [{ initial: '{ temperature: 0, solid: x }' }, 'initial.solid', 'enthalpy'],
  [{ ...levelSet(''), material: '{ base: tin, solidus: -2, liquidus: 0 }' }, 'front.method', 'sharp'],
  [{ ...levelSet(''), material: '{ density: 1, heatCapacity: 1, conductivity: 1 }' }, 'front.method', 'not melt'],
  [{ ...RULE, material: 'tin' }, 'material', 'no effect'],
  [{ ...RULE, initial: undefined }, 'initial.solid', 'missing'],
  [{ ...RULE, initial: '{ seeds: [{ at: [5, 0], radius: 1 }] }' }, 'initial.seeds.0.at', 'outside'],
  [{ ...RULE, initial: '{ seeds: [{ at: [1, 0], radius: 0.1 }] }' }, 'initial.seeds.0.radius', 'smaller than a cell'],
  [{ ...RULE, measure: '{ a: { mean: temperature } }' }, 'measure.a.mean', 'follows a rule'],
  [{ ...RULE, measure: '{ a: { tipSpeed: { direction: [1, 0] } } }' }, 'measure.a.tipSpeed', 'output.every'],
  [{ measure: '{ a: { length: front } }' }, 'measure.a.length', 'no front is tracked'],
  [{ material: undefined }, 'material', 'missing'],
  [{ boundaries: '{ right: outflow }' }, 'boundaries.right', 'no flow section'],
  [{ ...STREAM, boundaries: '{ right: outflow }' }, 'boundaries.right', 'nothing enters'],
  [{ ...STREAM, boundaries: '{ left: { inflow: 1, temperature: 0 } }' }, 'boundaries.left.inflow', 'must leave'],
  [{ ...STREAM, boundaries: '{ left: { inflow: 1 }, top: outflow }' }, 'boundaries.left.temperature', 'missing'],
  [
    { ...STREAM, boundaries: '{ left: { inflow: 1, temperature: 0 }, top: outflow, bottom: outflow }' },
    'boundaries.top',
    'splits',
  ],
])('%j is refused at %s', (sections, path, message) => {
  expect(problemsOf(() => sceneWith(sections))).toMatchObject([{ path, message: expect.stringContaining(message) }]);
});
