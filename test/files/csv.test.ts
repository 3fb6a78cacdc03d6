/** A table as people save it gives the clean file's curve, or a message that names the cause. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { seriesHeader, seriesRow } from '../../src/formats/csv.ts';
import { unitIn } from '../../src/scene/files/heading.ts';
import { inSi } from '../../src/scene/tables/points.ts';
import { SEEDED } from '../scene/support.ts';
import { complaints, sceneWithFiles } from './support.ts';

const CLEAN = 'time (s),temperature (°C)\n0,20.5\n90,-5.25\n1800,1250.75\n3600,0.001\n';
const CURVE = [0, 90, 1800, 3600, 293.65, 267.9, 1523.9, 273.151];
const ROWS = CLEAN.slice(CLEAN.indexOf('\n'));
const GERMAN = CLEAN.replaceAll(',', ';').replaceAll('.', ',');

const sections = (options: string) => ({
  material: 'tin',
  initial: '{ temperature: 300 }',
  boundaries: `{ left: { temperature: { file: wall.csv, outside: hold${options && `, ${options}`} } } }`,
});

function curveIn(content: string | Uint8Array, options = '') {
  const { heat, warnings } = sceneWithFiles(sections(options), { 'wall.csv': content });
  const curve = heat?.walls.left.temperature;
  if (curve?.kind !== 'table' || curve.table.kind !== 'curve') throw new Error('The wall has no curve');
  return { numbers: [...curve.table.xs, ...curve.table.ys], of: curve.args[0], warnings };
}

test.each<[string, string | Uint8Array, string?]>([
  ['no change', CLEAN],
  ['a byte-order mark and CRLF', `\uFEFF${CLEAN.replaceAll('\n', '\r\n')}`],
  ['CR alone', CLEAN.replaceAll('\n', '\r')],
  ["Excel's Unicode text", Buffer.from(`\uFEFF${CLEAN.replaceAll(',', '\t')}`, 'utf16le')],
  ['UTF-16BE without a mark', Buffer.from(CLEAN, 'utf16le').swap16()],
  ['Windows-1252 with a dash', Buffer.from(CLEAN.replace('-', '\x96'), 'latin1')],
  ['Windows-1251', Buffer.from(CLEAN.replace('time', '\xc2\xf0\xe5\xec\xff'), 'latin1')],
  ['two encodings at once', Buffer.concat([Buffer.from('Caf\xe9\n', 'latin1'), Buffer.from(CLEAN)])],
  ['semicolons and decimal commas', GERMAN],
  ['thousands points', GERMAN.replace('1800', '1.800').replace('1250', '1.250')],
  ['thousands commas', CLEAN.replace('1800', '"1,800"').replace('1250.75', '"1,250.75"')],
  ['quoted decimal commas', GERMAN.replace(/[^;\n]+/g, '"$&"').replaceAll(';', ',')],
  ['a sep line', `sep=;\n${GERMAN}`],
  ['spaces', CLEAN.replaceAll(',', '   ')],
  ['spaces and a commented header', `# ${CLEAN.replaceAll(',', ' ')}`],
  ['a Markdown table', `|time (s)|T (°C)|\n|---|---|${ROWS.replace(/(.+),(.+)/g, '| $1 | $2 |')}`],
  ['full-width brackets', CLEAN.replace('time (s),temperature (°C)', 'time（s）,temperature（°C）')],
  ['a title and notes', `Furnace 2, run 14\nOperator,Kim\nRate,10\n\n${CLEAN}`],
  ['empty rows and comments', CLEAN.replace('\n90', '\n\n,\n  \n# door opened, 2" gap\n90')],
  ['a repeated header', CLEAN.replace('1800', 'time (s),temperature (°C)\n1800')],
  ['capitals', CLEAN.toUpperCase()],
  ['square brackets', `t [sec],T [deg C]${ROWS}`],
  ['slashes', `t / s,θ / ℃${ROWS}`],
  ['suffixes', `time_s,temp_c${ROWS}`],
  ['camel case', `timeSec,wallTempC${ROWS}`],
  ['a row of units', `time,wall\ns,°C${ROWS}`],
  ['a row of units, and one more', `time,wall\n(s),(C)\nSmp,Avg${ROWS}`],
  ['units in the cells', ROWS.replace(/(.+),(.+)/g, '$1 s,$2 °C')],
  ['units in the scene', ROWS, 'units: [s, degC]'],
  ['minutes and Fahrenheit', 'Time (min),T (°F)\n0,68.9\n1.5,22.55\n30,2283.35\n60,32.0018'],
  ['a Unicode minus', CLEAN.replace('-', '−')],
  ['exponents', CLEAN.replace('0.001', '1.0D-3').replace('1800', '1.8E+03').replace('3600', '3.6×10³')],
  ['columns the other way round', CLEAN.replace(/(.+),(.+)/g, '$2,$1')],
  ['rows the other way round', `time,T (C)${ROWS.split('\n').reverse().join('\n')}`.replace('(C)', '(C)\n')],
  ['row numbers from pandas', `,time (s),T (°C)${ROWS.replace(/\n(?=.)/g, '\n7,')}`],
  ['a column by name', `time,other (K),TC 2 (°C)${ROWS.replaceAll(',', ',1,')}`, 'column: tc2'],
  ['columns by number', `a,b,c (°C)${ROWS.replaceAll(',', ',1,')}`, 'columns: [1, 3]'],
])('%s', (_, content, options) => {
  const { numbers, of, warnings } = curveIn(content, options);
  expect(numbers).toEqual(CURVE.map((value) => expect.closeTo(value, 9)));
  expect([of, warnings]).toEqual([{ kind: 'variable', name: 't' }, []]);
});

test.each<[string | Uint8Array, RegExp, string?]>([
  ['', /error .*the file is empty/],
  ['time,T\n', /error .*no row holds two numbers/],
  [Buffer.from('\xd0\xcf\x11\xe0', 'latin1'), /error .*an Excel or Word file/],
  [CLEAN.replace('90', '9O'), /error .*wall.csv, line 3: "9O" in column 1 is not a number/],
  [CLEAN.replace('0,20.5', 'O,20.5'), /error .*line 2: "O"/],
  [CLEAN.replace('-5.25', '#DIV/0!'), /error .*line 3: "#DIV\/0!" in column 2/],
  [CLEAN.replace('90,', '90;'), /error .*line 3: "90;-5.25"/],
  [CLEAN.replaceAll('.', ','), /error .*line 2: this row has 3 values under 2 headings; .*semicolons/],
  ['t\tT\n0\t1,200\n60\t1,350', /error .*line 2: "1,200" could be 1200 or 1.2; add decimal/],
  ['t;T\n0;1.200\n60;1.350', /error .*line 2: "1.200" could be 1.2 or 1200; add decimal/],
  [GERMAN, /error .*line 2: "20,5" is not a number with a decimal point/, 'decimal: point'],
  ['time,T\n12:00:00,300\n12:00:05,310', /error .*line 2: .* a date or a clock time/],
  [CLEAN.replace('1800', '18'), /error .*line 4: the rows are out of order/],
  [CLEAN.replace('°C', 'mV'), /error .*"mV" in the heading .* is not a known unit/],
  [CLEAN.replace('°C', 'W/m2'), /error .*expected a value in K/],
  [CLEAN, /error .*names a unit other than the scene does/, 'unit: K'],
  [CLEAN.replace('-5.25', '-300'), /error .*line 3: this is below absolute zero/],
  ['time,a,b\n0,1,2\n1,2,3', /error .*the columns "time", "a" and "b"; choose two/],
  [CLEAN, /error .*did you mean "temperature"/, 'column: temprature'],
  [CLEAN.replace('-5.25', 'NaN'), /warning .*line 3: this row has no value/],
  [`${CLEAN}Mean,316`, /warning .*line 6: "Mean,316" is read neither as/],
  ['time,T\n0,20\n60,80', /warning .*add unit: degC for Celsius/],
])('%j gets %s', (content, message, options = '') => {
  expect(complaints(sections(options), { 'wall.csv': content })).toMatch(message);
});

test('a letter that counts columns is no unit', () => {
  expect(curveIn('time,Zone B,Zone C\n0,1,300\n60,1,310', 'column: zone c').numbers).toEqual([0, 60, 300, 310]);
});

test('a stated decimal mark settles what the file leaves open', () => {
  const valuesWith = (mark: string) => curveIn('t;T (K)\n0;1.200\n60;1.350', `decimal: ${mark}`).numbers.slice(2);
  expect([valuesWith('point'), valuesWith('comma')]).toEqual([
    [1.2, 1.35],
    [1200, 1350],
  ]);
});

test.each([
  ['µm', 1e-6],
  ['MM', 1e-3],
  ['W/mK', 1],
  ['W M-1 K-1', 1],
  ['W·m⁻¹·K⁻¹', 1],
  ['kJ/(kg °C)', 1e3],
  ['KW/M2', 1e3],
  ['g/cm³', 1e3],
  ['mPa·s', 1e-3],
  ['hrs', 3600],
  ['wt%', 1],
  ['%', 0.01],
  ['ºC', 274.15],
  ['degrees Celsius', 274.15],
])('1 %s in a heading is %d in SI', (text, value) => {
  expect(unitIn(text) && inSi(1, unitIn(text))).toBeCloseTo(value, 9);
});

test('series.csv comes back with every digit, under any delimiter, decimal mark and line end', () => {
  const value = fc.double({ min: 1e-300, max: 1e300, noNaN: true });
  const style = fc.constantFrom([',', '.'], [';', ','], ['\t', '.'], ['\t', ','], [' ', '.'], [' ', ','], ['|', '.']);
  fc.assert(
    fc.property(
      fc.array(value, { minLength: 2, maxLength: 9 }),
      style,
      fc.constantFrom('\n', '\r\n', '\r'),
      (values, [gap, mark], end) => {
        const times = values.map((_, row) => row + 0.5);
        const clean =
          seriesHeader(['wall']) + values.map((wall, row) => seriesRow(['wall'], times[row], { wall })).join('');
        const saved = clean.replaceAll(',', gap).replaceAll('.', mark).replaceAll('\n', end);
        expect(curveIn(saved).numbers).toEqual([...times, ...values]);
      },
    ),
    { ...SEEDED, numRuns: 100 },
  );
});

test('no change to a few bytes of a table ends in anything but a scene or its problems', () => {
  const edits = fc.array(
    fc.tuple(fc.nat(CLEAN.length), fc.constantFrom(...Buffer.from('\0\n",;. #(/e-°\xff9', 'latin1'))),
    { maxLength: 8 },
  );
  fc.assert(
    fc.property(edits, (changes) => {
      const bytes = Buffer.from(CLEAN);
      for (const [at, byte] of changes) bytes[at] = byte;
      expect(() => complaints(sections(''), { 'wall.csv': bytes })).not.toThrow();
    }),
    SEEDED,
  );
});
