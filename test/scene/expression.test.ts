import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseExpression } from '../../src/scene/expression/parser.ts';
import { erf, erfc } from '../../src/scene/expression/special.ts';
import { ExpressionError } from '../../src/scene/expression/tokens.ts';
import { call, constant, type Expression, variable } from '../../src/scene/expression/tree.ts';
import { SEEDED, valueAt } from './support.ts';

function parse(text: string): Expression {
  return parseExpression(text, { names: ['x', 'y', 't'], resolve: (name) => ({ tree: variable(name) }) }).tree;
}

function faultOf(text: string): ExpressionError | undefined {
  try {
    parse(text);
  } catch (error) {
    if (error instanceof ExpressionError) return error;
    throw error;
  }
}

test.each([
  ['-x^2', -9],
  ['2^3^2', 512],
  ['2^-y', 0.25],
  ['x**2 + y²', 13],
  ['12/x/y', 2],
  ['x - y - 1', 0],
  ['(1 - x)^2 / 2', 2],
  ['x < y ? 1 : t < 1 ? 2 : 3', 2],
  ['x > 1 and y > 5 or t == 0.5', 1],
  ['if(x != 3, 1, 7)', 7],
  ['min(x, y, t) + max(x, y)', 3.5],
  ['mod(-1, x)', 2],
  ['clamp(x, 0, 1) + step(0) + step(-t)', 2],
  ['ln(e^y) + log10(1e3) + pow(y, x)', 13],
  ['sin(pi*t) + cos(60 deg)', 1.5],
  ['atan2(1, -1)', 0.75 * Math.PI],
  ['20 degC - 6 K/min*t', 293.1],
])('%s at x = 3, y = 2, t = 0.5', (text, value) => {
  expect(valueAt(parse(text), 3, 2, 0.5)).toBeCloseTo(value, 12);
});

test.each([
  ['2x', 1, 'a product needs a "*"'],
  ['1,5', 1, 'decimal point'],
  ['sqr(x)', 0, 'did you mean "sqrt"'],
  ['1 + sin', 4, 'is a function'],
  ['hypot(x)', 0, 'takes 2 arguments, not 1'],
  ['(x + 1', 6, 'expected ")"'],
  ['0 < x < 1', 6, 'do not chain'],
  ['1 mm + 1 s', 5, 'cannot combine m with s'],
  ['x + 10^3 mm', 6, 'belong to the exponent'],
  ['1/2 in', 2, 'above or below the line'],
  ['x $ 2', 2, 'unexpected "$"'],
])('%s is refused at offset %i', (text, offset, message) => {
  expect(faultOf(text)).toMatchObject({ offset, message: expect.stringContaining(message) });
});

test('deep and long expressions are refused before the stack overflows', () => {
  expect(faultOf(`${'('.repeat(500)}x${')'.repeat(500)}`)?.message).toContain('nested too deeply');
  expect(faultOf(`x${'+x'.repeat(50_000)}`)?.message).toContain('too long');
});

test('erf and erfc match their tables on both sides of the change of method', () => {
  expect(erf(0.5)).toBeCloseTo(0.5204998778130465, 14);
  expect(erf(-1)).toBeCloseTo(-0.8427007929497149, 14);
  expect(erfc(2) / 4.677734981047266e-3).toBeCloseTo(1, 12);
  expect(erfc(5) / 1.537459794428035e-12).toBeCloseTo(1, 12);
  expect(erf(2 - 1e-14)).toBeCloseTo(erf(2), 14);
});

describe('for any input', () => {
  interface Printed {
    readonly text: string;
    readonly tree: Expression;
    /** How tightly the outermost operator binds. */
    readonly level: number;
  }
  const bracket = (part: Printed, level: number): string => (part.level < level ? `(${part.text})` : part.text);
  const LEVELS = { '+': [1, 1, 2], '-': [1, 1, 2], '*': [2, 2, 3], '/': [2, 2, 3], '^': [4, 5, 3] } as const;

  const { printed } = fc.letrec<{ printed: Printed }>((tie) => ({
    printed: fc.oneof(
      { maxDepth: 5, depthSize: 'large' },
      fc.nat(999).map((n) => ({ text: String(n / 8), tree: constant(n / 8), level: 5 })),
      fc.constantFrom('x', 'y', 't').map((name) => ({ text: name, tree: variable(name), level: 5 })),
      tie('printed').map((a) => ({ text: `-${bracket(a, 3)}`, tree: call('negate', a.tree), level: 3 })),
      tie('printed').map((a) => ({ text: `sin(${a.text})`, tree: call('sin', a.tree), level: 5 })),
      {
        weight: 6,
        arbitrary: fc
          .tuple(fc.constantFrom('+', '-', '*', '/', '^'), tie('printed'), tie('printed'), fc.constantFrom('', ' '))
          .map(([name, a, b, space]) => {
            const [level, left, right] = LEVELS[name];
            const text = [bracket(a, left), name, bracket(b, right)].join(space);
            return { text, tree: call(name, a.tree, b.tree), level };
          }),
      },
    ),
  }));

  test('a tree printed with the fewest brackets reads back as itself', () => {
    fc.assert(
      fc.property(printed, ({ text, tree }) => {
        expect(parse(text)).toEqual(tree);
      }),
      SEEDED,
    );
  });

  test('a jumble of tokens parses, or is refused at a place inside it', () => {
    const token = fc.constantFrom(...'1 2.5 1e x t pi mm K degC ° % min sin ( ) , + - * / ^ ² ? : < . and'.split(' '));
    fc.assert(
      fc.property(fc.array(token, { maxLength: 7 }), fc.constantFrom('', ' '), (tokens, space) => {
        const text = tokens.join(space);
        expect(faultOf(text)?.offset ?? 0).toBeLessThanOrEqual(text.length);
      }),
      { ...SEEDED, numRuns: 5000 },
    );
  });
});
