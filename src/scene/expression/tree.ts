import { FUNCTIONS, type FunctionName } from './functions.ts';
import { type Table, tableFunction } from './table.ts';

/** A unit-free expression. Parameters and units are already numbers in it. */
export type Expression =
  | { readonly kind: 'number'; readonly value: number }
  | { readonly kind: 'variable'; readonly name: string }
  | { readonly kind: 'call'; readonly name: FunctionName; readonly args: readonly Expression[] }
  | { readonly kind: 'table'; readonly table: Table; readonly args: readonly Expression[] };

export function constant(value: number): Expression {
  return { kind: 'number', value };
}

export function variable(name: string): Expression {
  return { kind: 'variable', name };
}

function implementation(name: FunctionName): (...args: number[]) => number {
  return FUNCTIONS[name];
}

/** Applies a function, at once if its arguments are all numbers. */
export function call(name: FunctionName, ...operands: (Expression | number)[]): Expression {
  const args = operands.map((operand) => (typeof operand === 'number' ? constant(operand) : operand));
  const values = args.flatMap((arg) => (arg.kind === 'number' ? [arg.value] : []));
  if (values.length === args.length) return constant(implementation(name)(...values));
  if (name === 'if' && args[0].kind === 'number') return args[0].value !== 0 ? args[1] : args[2];
  return { kind: 'call', name, args };
}

/** A table's value, at once if its arguments are all numbers. */
export function lookUp(table: Table, ...args: Expression[]): Expression {
  const values = args.flatMap((arg) => (arg.kind === 'number' ? [arg.value] : []));
  return values.length === args.length ? constant(tableFunction(table)(...values)) : { kind: 'table', table, args };
}

export function variablesOf(expression: Expression): Set<string> {
  if (expression.kind === 'number') return new Set();
  if (expression.kind === 'variable') return new Set([expression.name]);
  return new Set(expression.args.flatMap((arg) => [...variablesOf(arg)]));
}

export function dependsOn(expression: Expression, name: string): boolean {
  return variablesOf(expression).has(name);
}

export function substitute(expression: Expression, values: ReadonlyMap<string, Expression>): Expression {
  if (expression.kind === 'number') return expression;
  if (expression.kind === 'variable') return values.get(expression.name) ?? expression;
  const args = expression.args.map((arg) => substitute(arg, values));
  return expression.kind === 'table' ? lookUp(expression.table, ...args) : call(expression.name, ...args);
}

type Closure = (values: number[]) => number;

function toClosure(expression: Expression, names: readonly string[]): Closure {
  if (expression.kind === 'number') return () => expression.value;
  if (expression.kind === 'variable') {
    const position = names.indexOf(expression.name);
    if (position < 0) throw new Error(`The variable ${expression.name} is not one of ${names.join(', ')}`);
    return (values) => values[position];
  }
  const apply = expression.kind === 'table' ? tableFunction(expression.table) : implementation(expression.name);
  const [a, b, c] = expression.args.map((arg) => toClosure(arg, names));
  if (c) return (values) => apply(a(values), b(values), c(values));
  if (b) return (values) => apply(a(values), b(values));
  return (values) => apply(a(values));
}

/** The expression as a float64 function of the named variables, in that order. */
export function evaluator(expression: Expression, names: readonly string[]): (...values: number[]) => number {
  const closure = toClosure(expression, names);
  return (...values) => closure(values);
}
