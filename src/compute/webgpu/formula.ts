/**
 * User expressions as WGSL. Whatever does not vary from thread to thread is left to the host, in float64:
 * `1800 + 0.01 x - 1800` keeps its digits, and so does `sin(w t)` late in a run.
 */
import type { FunctionName } from '../../scene/expression/functions.ts';
import { rangeOf, type Table } from '../../scene/expression/table.ts';
import { call, constant, type Expression, variablesOf } from '../../scene/expression/tree.ts';
import type { Formula } from '../kernel.ts';
import type { Lookups } from './lookup.ts';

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

/** The value of a table that is nearest to 0, so that taking it off costs no value any digits. */
function baseOf(table: Table): number {
  const [low, high] = table.kind === 'curve' ? rangeOf(table.ys) : table.range;
  return Math.min(Math.max(0, low), high);
}

/** The number in a sum, and its other terms. */
function splitNumber(terms: [number, Expression][]): [number, [number, Expression][]] {
  const number = terms.reduce((total, [sign, term]) => (term.kind === 'number' ? total + sign * term.value : total), 0);
  return [number, terms.filter(([, term]) => term.kind !== 'number')];
}

/** Writes `fn name(args) -> f32`. Parts that depend on time alone join `slots`, read as `params.slot<index>`. */
export function emitFormula(
  name: string,
  { args, expression }: Formula,
  slots: Expression[],
  lookups: Lookups,
): string {
  const varies = (node: Expression): boolean => args.some((arg) => variablesOf(node).has(arg));

  function emit(node: Expression): string {
    if (node.kind === 'number') return floatLiteral(node.value);
    if (!varies(node)) return `params.slot${slots.push(node) - 1}`;
    if (node.kind === 'variable') return `arg${args.indexOf(node.name)}`;
    if (node.kind === 'table') return emitTable(node, 0);
    if (node.name === '+' || node.name === '-') return emitSum(termsOf(node));
    const operands = node.args.map(emit);
    return EMITTERS[node.name]?.(...operands) ?? `${node.name}(${operands.join(', ')})`;
  }

  /** The offsets of the argument and of the value go into the table, where they cancel in float64. */
  function emitTable({ table, args: places }: Extract<Expression, { kind: 'table' }>, offset: number): string {
    if (table.kind === 'sheet') return `${lookups.sheet(table, offset)}(${places.map(emit).join(', ')})`;
    const [shift, rest] = splitNumber(termsOf(places[0]));
    return `${lookups.curve(table, shift, offset)}(${emit(sum(rest))})`;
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
    // Each table is measured from its base, which joins the offset. An offset that is a number goes into the first.
    const shifts = varying.map(([, term]) => (term.kind === 'table' ? -baseOf(term.table) : 0));
    let total = varying.reduce((rest, [s], k) => (shifts[k] ? call('-', rest, s * shifts[k]) : rest), offset);
    const first = varying.findIndex(([, term]) => term.kind === 'table');
    if (first >= 0 && total.kind === 'number') {
      shifts[first] += varying[first][0] * total.value;
      total = constant(0);
    }
    const parts = varying.map(
      ([s, term], k) => `${s > 0 ? '+' : '-'} ${term.kind === 'table' ? emitTable(term, shifts[k]) : emit(term)}`,
    );
    return `(${emit(total)} ${parts.join(' ')})`;
  }

  const signature = args.map((_, index) => `arg${index}: f32`).join(', ');
  return `fn ${name}(${signature}) -> f32 { return ${emit(expression)}; }`;
}
