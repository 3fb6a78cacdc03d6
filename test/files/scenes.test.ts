/** A scene as people save and type it gives the clean file's result. */
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { decodeText } from '../../src/scene/decode.ts';
import { parseScene } from '../../src/scene/parse.ts';
import { formatProblem } from '../../src/scene/problems.ts';
import { resolvedScene } from '../../src/scene/resolved.ts';
import { problemsOf } from '../scene/support.ts';

const CLEAN = `meltfront: 1
title: Gelée
parameters: { cold: -10 degC }
domain: { size: [500 um, 1e-3], cells: [4, 8], geometry: axisymmetric }
material: { base: water, conductivity: { solid: { table: [[250, 2.4], [280, 2.2]], outside: hold }, liquid: 0.56 } }
initial: { temperature: 4 degC }
boundaries:
  top: { temperature: cold }
  right: { heatFlux: -25.5 }
time: { end: 1.0e-3, scheme: adi }
`;
const TYPED = CLEAN.replaceAll('degC', '°C').replace('um', 'µm');

function meaning(contents: string | Uint8Array, set = {}) {
  const { origin, sourceMap, ...scene } = parseScene(decodeText(Buffer.from(contents), 'a'), { set });
  return scene;
}

test.each<[string, string | Uint8Array]>([
  ['a byte-order mark and Windows line ends', `\ufeff${TYPED.replaceAll('\n', '\r\n')}`],
  ['UTF-16', Buffer.from(`\ufeff${TYPED}`, 'utf16le')],
  ['big-endian UTF-16 with no mark', Buffer.from(TYPED, 'utf16le').swap16()],
  ['Windows-1252', Buffer.from(TYPED, 'latin1')],
  ['a Unicode minus and a Greek mu', CLEAN.replaceAll(' -', ' −').replace('um', 'μm')],
  ["Fortran's exponents", CLEAN.replace('1.0e-3', '1.0D-3').replace('1e-3', '1d-3')],
  [
    'keys and choices in capitals',
    CLEAN.replace(/\b(?!cold)\w+:|axisymmetric|adi|hold|water/g, (word) => word.toUpperCase()),
  ],
  [
    'JSON whose numbers are text',
    JSON.stringify(parse(CLEAN), (_, value) => (typeof value === 'number' ? `${value}` : value)),
  ],
])('%s', (_, contents) => {
  expect(meaning(contents)).toEqual(meaning(CLEAN));
});

test('an override meets its key in any letter case, and a message still has its place', () => {
  const text = CLEAN.replace('time: { end', 'Time: { End');
  const set = { 'TIME.end': 2, 'Domain.Cells[1]': 6, 'Boundaries.Right': { HeatFlux: 1 } };
  const plain = { 'time.end': 2, 'domain.cells.1': 6, 'boundaries.right.heatFlux': 1 };
  expect(meaning(text, set)).toEqual(meaning(CLEAN, plain));
  expect(resolvedScene({ text, file: 'a', set })).toEqual(resolvedScene({ text: CLEAN, file: 'a', set: plain }));
  const messages = (faulty: string) => problemsOf(() => parseScene(faulty)).map(formatProblem);
  expect(messages(text.replace('1.0e-3', '-1'))).toEqual(['scene:10:14: time.end: must be greater than 0, not -1']);
  expect(messages(`${CLEAN}Time: { end: 2 }`)).toEqual([expect.stringContaining('11:1: Time: unknown key')]);
});

test('a decimal comma is named', () => {
  expect(() => parseScene(`${CLEAN}heatSource: 1,5`)).toThrow('decimal point');
});
