import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseScene } from '../../src/scene/parse.ts';
import { formatProblem } from '../../src/scene/problems.ts';
import { GALLIUM, problemsOf, SEEDED, type Sections, sceneWith, textWith } from './support.ts';

/** `§` in the text marks where the one problem must be reported. */
function expectRefusal(marked: string, message: string): void {
  const before = marked.slice(0, marked.indexOf('§')).split('\n');
  const place = { file: 'a.yaml', line: before.length, column: before[before.length - 1].length + 1 };
  expect(problemsOf(() => parseScene(marked.replace('§', ''), { file: 'a.yaml' }))).toMatchObject([
    { ...place, message: expect.stringContaining(message) },
  ]);
}

test.each([
  ['conductivity', '§conductivty', 'did you mean "conductivity"'],
  ['heatCapacity', '§cp', 'did you mean "heatCapacity"'],
  ['latentHeat', '§latent_heat', 'did you mean "latentHeat"'],
  ['output:', '§gravity: [0, 1]\noutput:', 'it belongs under flow'],
  ['ty: 32', 'ty: §-32', 'greater than 0, not -32'],
  ['ty: 32', 'ty: §32 W/m', 'expected a value in W/(m K)'],
  ['ty: 32', 'ty: §.nan', 'finite'],
  ['ty: 32', 'ty: §.inf', 'finite'],
  ['ty: 32', 'ty: §NaN', 'finite'],
  ['ty: 32', 'ty: §1/0', 'finite'],
  ['ty: 32', 'ty: 32*§x', 'can depend on T'],
  ['latentHeat: 80160', 'latentHeat: 80160*§x', 'must be constant'],
  ['1.81e-3', '§3e-7 m^2/s', 'kinematic'],
  ['29.78 degC', '29.78 §C', 'did you mean "degC"'],
  ['29.78 degC', '§-300 degC', 'below absolute zero'],
  ['temperature: hot', 'temperature: "1 + §hto"', 'did you mean "hot"'],
  ['temperature: hot', 'temperature: §hot + 5 degC', 'two absolute temperatures'],
  ['temperature: hot', 'temperature: §max(hot, 300)', 'put it in quotes'],
  ['temperature: hot', 'temperature: hot, §heatFlux: 1', 'no effect'],
  ['[112, 80]', '[112, §80.5]', 'whole number'],
  ['19 min', '§19 m', 'expected a value in s'],
  ['19 min', '19 min, scheme: §implicit', 'did you mean "adi"'],
  ['mean: liquidFraction', 'mean: §T', 'did you mean "temperature"'],
  ['at: [44 mm', '§at: [44', 'outside the domain'],
  ['measure: melted', 'measure: §melt', 'did you mean "melted"'],
  ['meltfront: 1', '§meltfront: 2', 'newer Meltfront'],
  ['output:', '§time: { end: 1 }\noutput:', 'given twice; it is also on line 19'],
  ['  density', '§\tdensity', 'spaces, not tabs'],
  ['  density', '§\u00A0\u00A0density', 'no-break space'],
  ['- { measure: melted', '-§\u00A0{ measure: melted', 'no-break space'],
  ['  heatCapacity', '§ heatCapacity', 'indentation'],
  ['density: ', 'density§:', 'space after the colon'],
  ['density: ', 'density §= ', '"key: value"'],
  ['meltfront: 1', '§```yaml\nmeltfront: 1', 'Markdown fence'],
  ['output:', '§---\noutput:', 'one scene'],
])('gallium with %j as %j', (sound, faulty, message) => {
  expectRefusal(GALLIUM.replace(sound, faulty), message);
});

test.each<[Sections, string]>([
  [{ material: '§galium' }, 'did you mean "gallium"'],
  [{ parameters: '{ a: b, b: §a }' }, 'a -> b -> a'],
  [{ parameters: '{ §t: 1 }' }, 'already a variable'],
  [{ initial: '{ temperature: §r }' }, 'axisymmetric'],
  [{ initial: '{ temperature: §sqrt(1 - x) }' }, 'not finite'],
  [{ initial: '{ temperature: 0, liquidFraction: §x }' }, 'from 0 to 1'],
  [{ boundaries: '{ left: { heatFlux: §1/x } }' }, 'not finite'],
  [{ boundaries: '{ left: { heatTransfer: §-y, ambient: 0 } }' }, '0 or more'],
  [{ boundaries: '{ §left: { heatTransfer: 1 } }' }, 'surroundings'],
  [{ boundaries: '{ §left: periodic }' }, 'in pairs'],
  [{ boundaries: '{ left: §adiabatic }' }, 'did you mean "insulated"'],
  [{ boundaries: '{ top: { §slip: true } }' }, 'no flow section'],
  [{ initial: '{ temperature: §-1 }', boundaries: '{ top: { emissivity: 1, ambient: 3 } }' }, 'absolute'],
  [{ measure: '{ a: { max: §speed } }' }, 'no flow section'],
  [{ measure: '{ a: { formula: §b }, b: { mean: temperature } }' }, 'defined above'],
])('a scene with %j', (sections, message) => {
  expectRefusal(textWith(sections), message);
});

test.each([
  ['§', 'the file is empty'],
  ['§x,y\n1,2', 'not a scene'],
  ['{\n  §// note\n  "meltfront": 1\n}', 'a comment starts with "#"'],
  ['{\n\t"meltfront": [1\n§}', 'a closing "]"'],
  ['description: |\n  Ra = 1e5\ntitle: §Case 1: tin', 'in quotes'],
])('the text %j', (text, message) => {
  expectRefusal(text, message);
});

test.each<[Sections, string]>([
  [{ material: 'gallium', initial: '{ temperature: 25 }' }, 'write "25 degC"'],
  [{ material: 'tin', initial: '{ temperature: 505 + 5 degC }' }, 'write a difference in K'],
  [{ initial: '{ temperature: 1, liquidFraction: 0 }' }, 'no cell starts at the melting point'],
  [{ parameters: '{ a: 1 }' }, 'nothing uses'],
])('a scene with %j gets a warning', (sections, message) => {
  expect(sceneWith(sections).warnings).toMatchObject([{ message: expect.stringContaining(message) }]);
});

test('independent mistakes are all reported, in reading order', () => {
  const text = GALLIUM.replace('every:', 'evry:').replace('6093', '0');
  expect(problemsOf(() => parseScene(text, { file: 'a.yaml' })).map(formatProblem)).toEqual([
    'a.yaml:6:12: material.density: must be greater than 0, not 0',
    'a.yaml:20:11: output.evry: unknown key "evry"; did you mean "every"?',
  ]);
});

test('any slip of the keyboard is accepted, or reported at a line of the file', () => {
  const typed = fc.constantFrom('', ...' \t\n:,-{}[]"#&*!|%0x'.split(''));
  fc.assert(
    fc.property(fc.noBias(fc.nat(GALLIUM.length)), fc.nat(6), typed, (at, removed, inserted) => {
      const text = GALLIUM.slice(0, at) + inserted + GALLIUM.slice(at + removed);
      const lines = text.split('\n');
      const outside = problemsOf(() => parseScene(text)).filter(
        ({ line, column }) => !(column <= lines[line - 1]?.length + 1),
      );
      expect(outside).toEqual([]);
    }),
    SEEDED,
  );
});
