/**
 * User expressions as WGSL. Whatever does not vary from thread to thread is left to the host, in float64:
 * `1800 + 0.01 x - 1800` keeps its digits, and so does `sin(w t)` late in a run.
 */
import type { FunctionName } from '../../scene/expression/functions.ts';
import { call, constant, type Expression, variablesOf } from '../../scene/expression/tree.ts';
import type { Formula } from '../kernel.ts';

const LARGEST_FLOAT = 3.4e38;

export function floatLiteral(value: number): string {
  // WGSL refuses these as constants; at run time they reach the check for non-finite fields.
  if (!(Math.abs(value) <= LARGEST_FLOAT)) return 'notANumber()';
  return `(${Math.fround(value).toExponential()}f)`;
}

type Emitter = (...args: string[]) => string;

const infix =
  (operator: string): Emitter =>
  (a, b) =>
    `(${a} ${operator} ${b})`;
const comparison =
  (operator: string): Emitter =>
  (a, b) =>
    `f32(${a} ${operator} ${b})`;

/** The rest have the same name in WGSL, or in functions.wgsl. */
const EMITTERS: Partial<Record<FunctionName, Emitter>> = {
  '+': infix('+'),
  '-': infix('-'),
  '*': infix('*'),
  '/': infix('/'),
  '^': (a, b) => `power(${a}, ${b})`,
  '<': comparison('<'),
  '<=': comparison('<='),
  '>': comparison('>'),
  '>=': comparison('>='),
  and: (a, b) => `f32((${a} != 0.0) & (${b} != 0.0))`,
  or: (a, b) => `f32((${a} != 0.0) | (${b} != 0.0))`,
  negate: (a) => `(-${a})`,
  if: (condition, a, b) => `select(${b}, ${a}, ${condition} != 0.0)`,
  mod: (a, b) => `modulo(${a}, ${b})`,
  clamp: (a, low, high) => `min(max(${a}, ${low}), ${high})`,
  step: (a) => `f32(${a} >= 0.0)`,
  hypot: (a, b) => `length(vec2f(${a}, ${b}))`,
  log10: (a) => `(log(${a}) * ${floatLiteral(Math.LOG10E)})`,
  tanh: (a) => `boundedTanh(${a})`,
  // The built-in ones are right to only three or four digits.
  asin: (a) => `angleOf(${a}, cosineTo(${a}))`,
  acos: (a) => `angleOf(cosineTo(${a}), ${a})`,
  atan2: (a, b) => `angleOf(${a}, ${b})`,
};

/** The terms of a sum, each with its sign. */
function termsOf(expression: Expression, sign = 1): [number, Expression][] {
  if (expression.kind === 'call') {
    const [a, b] = expression.args;
    if (expression.name === '+') return [...termsOf(a, sign), ...termsOf(b, sign)];
    if (expression.name === '-') return [...termsOf(a, sign), ...termsOf(b, -sign)];
    if (expression.name === 'negate') return termsOf(a, -sign);
  }
  return [[sign, expression]];
}

function sum(terms: [number, Expression][]): Expression {
  const [[firstSign, first], ...rest] = terms;
  const start = firstSign > 0 ? first : call('negate', first);
  return rest.reduce((total, [sign, term]) => call(sign > 0 ? '+' : '-', total, term), start);
}

/** Writes `fn name(args) -> f32`. Parts that depend on time alone join `slots`, read as `params.slot<index>`. */
export function emitFormula(name: string, { args, expression }: Formula, slots: Expression[]): string {
  const varies = (node: Expression): boolean => args.some((arg) => variablesOf(node).has(arg));

  function emit(node: Expression): string {
    if (node.kind === 'number') return floatLiteral(node.value);
    if (!varies(node)) return `params.slot${slots.push(node) - 1}`;
    if (node.kind === 'variable') return `arg${args.indexOf(node.name)}`;
    if (node.name === '+' || node.name === '-') return emitSum(termsOf(node));
    const operands = node.args.map(emit);
    return EMITTERS[node.name]?.(...operands) ?? `${node.name}(${operands.join(', ')})`;
  }

  function emitSum(terms: [number, Expression][]): string {
    const varying = terms.filter(([, term]) => varies(term));
    const offset = sum([[1, constant(0)], ...terms.filter(([, term]) => !varies(term))]);
    const [sign, only] = varying[0];
    if (varying.length === 1 && sign > 0 && only.kind === 'call' && ['if', 'min', 'max', 'clamp'].includes(only.name)) {
      // An offset commutes with a choice, and may cancel inside each branch.
      const shifted = only.args.map((arg, k) => (only.name === 'if' && k === 0 ? arg : call('+', arg, offset)));
      return emit(call(only.name, ...shifted));
    }
    return `(${emit(offset)} ${varying.map(([s, term]) => `${s > 0 ? '+' : '-'} ${emit(term)}`).join(' ')})`;
  }

  const signature = args.map((_, index) => `arg${index}: f32`).join(', ');
  return `fn ${name}(${signature}) -> f32 { return ${emit(expression)}; }`;
}
