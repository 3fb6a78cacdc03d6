/** Users' expressions mean the same in WGSL as on the host. */
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import type { Processor } from '../../src/compute/backend.ts';
import { FUNCTIONS, type FunctionName } from '../../src/scene/expression/functions.ts';
import { boundsOf } from '../../src/scene/expression/interval.ts';
import { parseExpression } from '../../src/scene/expression/parser.ts';
import { curveOf, type Sheet } from '../../src/scene/expression/table.ts';
import { call, type Expression, evaluator, lookUp, variable } from '../../src/scene/expression/tree.ts';
import { SEEDED } from '../scene/support.ts';
import { cpu, gpu } from '../solver.ts';

const NAMES = Object.keys(FUNCTIONS) as FunctionName[];
const [x, y, t] = ['x', 'y', 't'].map((name) => variable(name));
const VALUES = [-7.25, -2, -0.625, 0, 0.0625, 0.875, 1, 3, 30.5];

/** Each expression at every pair of VALUES. */
async function tabulate(processor: Processor, expressions: Expression[], time: number) {
  const backend = processor.createBackend();
  onTestFinished(() => backend.dispose());
  const [count, names] = [VALUES.length, expressions.map((_, n) => `formula${n}`)];
  const [values, table] = [backend.field('values', count), backend.field('table', count ** 2 * names.length)];
  backend.write(values, VALUES);
  const lines = names.map((name, n) => `table[(${n} * ${count} + j) * ${count} + i] = ${name}(values[i], values[j]);`);
  const kernel = backend.compile({
    name: 'tabulate',
    threads: [count, count],
    fields: { values: 'read', table: 'write' },
    formulas: Object.fromEntries(names.map((name, n) => [name, { args: ['x', 'y'], expression: expressions[n] }])),
    wgsl: `fn run(i: i32, j: i32) { ${lines.join('\n')} }`,
    reference: (arrays, _, functions) => (i, j) => {
      for (const [n, name] of names.entries())
        arrays.table[(n * count + j) * count + i] = functions[name](VALUES[i], VALUES[j]);
    },
  });
  kernel.run({ values, table }, {}, { time });
  return (await backend.read([table]))[0];
}

test('every function agrees wherever it is defined', async () => {
  const expressions = NAMES.map((name) => call(name, ...[x, y, t].slice(0, FUNCTIONS[name].length)));
  const [actual, wanted] = [await tabulate(gpu, expressions, 4), await tabulate(cpu, expressions, 4)];
  const wrong = [...wanted.keys()].filter(
    (k) => Math.abs(wanted[k]) < 1e30 && !(Math.abs(actual[k] - wanted[k]) <= 1e-4 * Math.abs(wanted[k]) + 1e-6),
  );
  const count = VALUES.length;
  const describe = (k: number) =>
    `${NAMES[Math.floor(k / count ** 2)]}(${VALUES[k % count]}, ${VALUES[Math.floor(k / count) % count]}) = ${actual[k]}, not ${wanted[k]}`;
  expect(wrong.map(describe)).toEqual([]);
});

test('an offset that cancels, and a late time, keep their digits', async () => {
  const expressions = [
    call('-', call('+', 1800, call('*', 1e-4, x)), 1800),
    call('*', x, call('sin', call('*', 1000.1, t))),
  ];
  const [actual, wanted] = [await tabulate(gpu, expressions, 12345.678), await tabulate(cpu, expressions, 12345.678)];
  for (const [k, value] of wanted.entries())
    expect(Math.abs(actual[k] - value)).toBeLessThan(1e-6 * Math.abs(value) + 1e-12);
});

async function largestGaps(expressions: Expression[]): Promise<number[]> {
  const [actual, wanted] = [await tabulate(gpu, expressions, 0.75), await tabulate(cpu, expressions, 0.75)];
  const gaps = wanted.map((value, k) => Math.abs(actual[k] - value) / (1 + Math.abs(value)));
  return expressions.map((_, n) => Math.max(...gaps.subarray(n * VALUES.length ** 2, (n + 1) * VALUES.length ** 2)));
}

test.each([3, 15, 5000])('a curve of %i rows agrees, and keeps a millikelvin at 1800 K', async (rows) => {
  const xs = Array.from({ length: rows }, (_, n) => -3 + 10 * (n / (rows - 1)) ** 2);
  const wave = xs.map(Math.sin);
  const hot = (values: number[]) => values.map((value) => 1800 + 1e-3 * value);
  const inMillikelvin = (kelvin: Expression) => call('*', 1000, call('-', kelvin, 1800));
  const gaps = await largestGaps([
    lookUp(curveOf('held', xs, wave), call('-', x, t)),
    lookUp(curveOf('extended', xs, wave, true), x),
    call('-', lookUp(curveOf('jump', [-2, 1, 1, 3], [0, 1, 5, 4]), y), lookUp(curveOf('other', xs, hot(wave)), x)),
    inMillikelvin(lookUp(curveOf('hot', hot(xs), hot(wave)), call('+', 1800, call('*', 1e-3, x)))),
    inMillikelvin(lookUp(curveOf('wide', [300, 2500], [300, 2500]), call('+', 1800, call('*', 1e-3, x)))),
  ]);
  expect(Math.max(...gaps)).toBeLessThan(2e-6);
});

test('a 2D array agrees', async () => {
  const values = Float64Array.from({ length: 7 * 3 }, (_, k) => 1800 + Math.sin(k));
  const sheet: Sheet = { kind: 'sheet', name: 'field', columns: 7, rows: 3, values, range: [1799, 1801] };
  expect((await largestGaps([call('-', lookUp(sheet, x, y), 1800)]))[0]).toBeLessThan(1e-6);
});

test('random texts mean the same in WGSL as on the host', async () => {
  // Each form keeps its value bounded and smooth, so that a gap is a misreading and no rounding.
  const forms = [
    'A + B',
    'A - B',
    'A * cos(B)',
    '-A',
    '-sin(A)^2',
    '2^-tanh(A)',
    'A / (2 + sin(B))',
    'min(A, B, 1)',
    'clamp(A, -1, 2) - B',
    '(x < 0.5 ? A : B)',
    '(y >= 1 and x > 0 ? A : 2) + B',
    'hypot(A, B)',
    'erf(A)',
    'abs(A - B)',
    '(A)',
  ];
  const { text } = fc.letrec<{ text: string }>((tie) => ({
    text: fc.oneof({ maxDepth: 4 }, fc.constantFrom('x/8', 'y/8', 't', '1.5', '2.5D-1', '(300 mm)', 'π'), {
      weight: 4,
      arbitrary: fc
        .tuple(fc.constantFrom(...forms), tie('text'), tie('text'))
        .map(([form, a, b]) => form.replace(/[AB]/g, (slot) => (slot === 'A' ? a : b))),
    }),
  }));
  const texts = fc.sample(text, { ...SEEDED, numRuns: 60 });
  const scope = { names: ['x', 'y', 't'], resolve: (name: string) => ({ tree: variable(name) }) };
  const gaps = await largestGaps(texts.map((each) => parseExpression(each, scope).tree));
  expect(texts.filter((_, n) => !(gaps[n] < 2e-5))).toEqual([]);
});

test('the bounds of an expression over an interval hold its values there', () => {
  const { tree } = fc.letrec<{ tree: Expression }>((tie) => ({
    tree: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(t, ...VALUES.map((value) => call('*', value, t))),
      fc
        .tuple(fc.constantFrom(...NAMES), tie('tree'), tie('tree'), tie('tree'))
        .map(([name, ...args]) => call(name, ...args.slice(0, FUNCTIONS[name].length))),
    ),
  }));
  const time = fc.integer({ min: -400, max: 400 }).map((hundredths) => hundredths / 100);
  fc.assert(
    fc.property(tree, time, time, time, (expression, ...times) => {
      const [from, inside, to] = times.sort((a, b) => a - b);
      const value = evaluator(expression, ['t'])(inside);
      fc.pre(Number.isFinite(value));
      const [low, high] = boundsOf(expression, { t: [from, to] });
      const slack = 1e-9 * (1 + Math.abs(value));
      expect(value >= low - slack && value <= high + slack).toBe(true);
    }),
    SEEDED,
  );
});
