/** Sums, products and derivatives of expressions, with the zeros and ones taken out. */
import type { FunctionName } from '../../scene/expression/functions.ts';
import { call, constant, dependsOn, type Expression, substitute, variable } from '../../scene/expression/tree.ts';

type Operand = Expression | number;

const asExpression = (operand: Operand): Expression => (typeof operand === 'number' ? constant(operand) : operand);

export function equals(operand: Operand, value: number): boolean {
  const expression = asExpression(operand);
  return expression.kind === 'number' && expression.value === value;
}

export function sum(...operands: Operand[]): Expression {
  const [first = constant(0), ...rest] = operands.filter((operand) => !equals(operand, 0)).map(asExpression);
  return rest.reduce((total, term) => call('+', total, term), first);
}

export function product(...operands: Operand[]): Expression {
  if (operands.some((operand) => equals(operand, 0))) return constant(0);
  const [first = constant(1), ...rest] = operands.filter((operand) => !equals(operand, 1)).map(asExpression);
  return rest.reduce((total, factor) => call('*', total, factor), first);
}

const square = (a: Expression): Expression => call('*', a, a);
const over = (a: Operand, b: Operand): Expression => call('/', a, b);
const gaussian = (a: Expression): Expression => call('exp', call('negate', square(a)));

/** The derivative of a function by each of its arguments. */
const PARTIALS: Partial<Record<FunctionName, (...args: Expression[]) => Operand[]>> = {
  '+': () => [1, 1],
  '-': () => [1, -1],
  '*': (a, b) => [b, a],
  '/': (a, b) => [over(1, b), over(over(product(-1, a), b), b)],
  '^': (a, b) => [product(b, equals(b, 2) ? a : call('^', a, sum(b, -1))), product(call('^', a, b), call('log', a))],
  negate: () => [-1],
  abs: (a) => [call('sign', a)],
  mod: (a, b) => [1, product(-1, call('floor', over(a, b)))],
  min: (a, b) => [call('<=', a, b), call('>', a, b)],
  max: (a, b) => [call('>=', a, b), call('<', a, b)],
  clamp: (a, low, high) => [
    call('and', call('>=', a, low), call('<=', a, high)),
    call('<', a, low),
    call('>', a, high),
  ],
  sqrt: (a) => [over(0.5, call('sqrt', a))],
  exp: (a) => [call('exp', a)],
  log: (a) => [over(1, a)],
  sin: (a) => [call('cos', a)],
  cos: (a) => [product(-1, call('sin', a))],
  tanh: (a) => [call('-', 1, square(call('tanh', a)))],
  erf: (a) => [product(2 / Math.sqrt(Math.PI), gaussian(a))],
  erfc: (a) => [product(-2 / Math.sqrt(Math.PI), gaussian(a))],
};

const STEPWISE: readonly FunctionName[] = ['<', '<=', '>', '>=', 'and', 'or', 'sign', 'floor', 'ceil', 'step'];

/** Of the variable's size. */
const NUDGE = 1e-3;

function centralDifference(expression: Expression, name: string): Expression {
  const nudge = sum(product(NUDGE, call('abs', variable(name))), 1e-20);
  const nudged = (sign: '+' | '-'): Expression =>
    substitute(expression, new Map([[name, call(sign, variable(name), nudge)]]));
  return over(call('-', nudged('+'), nudged('-')), product(2, nudge));
}

/** Jumps are passed over. A function without a rule is differenced. */
export function derivative(expression: Expression, name: string): Expression {
  if (!dependsOn(expression, name)) return constant(0);
  if (expression.kind === 'variable') return constant(1);
  if (expression.kind !== 'call') return centralDifference(expression, name);
  if (STEPWISE.includes(expression.name)) return constant(0);
  const inner = expression.args.map((arg) => derivative(arg, name));
  if (expression.name === 'if') return call('if', expression.args[0], inner[1], inner[2]);
  const partials = PARTIALS[expression.name]?.(...expression.args);
  if (!partials) return centralDifference(expression, name);
  return sum(...partials.map((partial, n) => product(partial, inner[n])));
}
