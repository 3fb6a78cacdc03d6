/**
 * An expression with what its units reveal. A plain number or a variable may stand for anything in SI, so a
 * dimension is known only as far as written units decide it.
 */
import {
  DIMENSIONLESS,
  type Dimension,
  formatDimension,
  multiplyDimensions,
  PERCENT,
  sameDimension,
  type Unit,
} from '../units.ts';
import type { FunctionName } from './functions.ts';
import { ExpressionError } from './tokens.ts';
import { call, constant, type Expression } from './tree.ts';

/**
 * How many zeros of the Celsius or Fahrenheit scale a value holds: 1 in `20 degC` and `(hot + cold)/2`, 0 in
 * `hot - cold`, 2 in `20 degC + 5 degC`. It is `scaled` in `5 degC*sin(t)`, and absent when nothing is known.
 */
export type Zeros = number | 'scaled' | undefined;

export interface Term {
  readonly tree: Expression;
  readonly dimension?: Dimension;
  readonly zeros?: Zeros;
  /** Of a lone `5 degC`: its size as a difference. */
  readonly difference?: number;
  /** A lone `4%`. */
  readonly percent?: boolean;
  /** The symbols of a lone number with a unit. */
  readonly symbols?: readonly string[];
}

export function literal(value: number, unit: Unit, symbols: readonly string[]): Term {
  const size = value * unit.scale;
  const term = { tree: constant(size + (unit.offset ?? 0)), dimension: unit.dimension, symbols };
  return unit.offset === undefined ? { ...term, percent: unit === PERCENT } : { ...term, zeros: 1, difference: size };
}

function numberIn({ tree }: Term): number | undefined {
  return tree.kind === 'number' ? tree.value : undefined;
}

function sharedDimension(terms: readonly Term[], offset: number): Dimension | undefined {
  const [first, ...rest] = terms.flatMap(({ dimension }) => (dimension ? [dimension] : []));
  const other = rest.find((dimension) => !sameDimension(first, dimension));
  if (other) {
    throw new ExpressionError(`cannot combine ${formatDimension(first)} with ${formatDimension(other)}`, offset);
  }
  return first;
}

function resultDimension(name: FunctionName, args: readonly Term[], offset: number): Dimension | undefined {
  const [a, b] = args.map((arg) => arg.dimension);
  switch (name) {
    case '+':
    case '-':
    case 'min':
    case 'max':
    case 'clamp':
    case 'mod':
    case 'hypot':
    case 'abs':
    case 'negate':
      return sharedDimension(args, offset);
    case 'if':
      return sharedDimension(args.slice(1), offset);
    case '<':
    case '<=':
    case '>':
    case '>=':
      sharedDimension(args, offset);
      return undefined;
    case '*':
    case '/':
      return a && b && multiplyDimensions(a, b, name === '*' ? 1 : -1);
    case '^':
    case 'sqrt': {
      const power = name === 'sqrt' ? 0.5 : numberIn(args[1]);
      return a && power !== undefined ? multiplyDimensions(DIMENSIONLESS, a, power) : undefined;
    }
    default:
      return undefined;
  }
}

function zerosOfSum(a: Zeros, b: Zeros, sign: number): Zeros {
  if (typeof a === 'number' && typeof b === 'number') return a + sign * b;
  // `20 degC + 5 degC*sin(t)` has a zero too many; `hot*x + cold*(1 - x)` and `2*hot - cold` do not.
  if ((a === 1 && b === 'scaled') || (a === 'scaled' && b === 1 && sign > 0)) return 2;
  // What is subtracted from a temperature may be either another one or a difference.
  if (sign < 0 || a === 'scaled' || b === 'scaled') return undefined;
  return a || b || undefined;
}

function zerosOfMultiple(zeros: Zeros, factor: number | undefined): Zeros {
  if (zeros === undefined || zeros === 0) return undefined;
  if (zeros === 'scaled' || factor === undefined || factor < 0 || factor > 1) return 'scaled';
  return zeros * factor;
}

function resultZeros(name: FunctionName, args: readonly Term[]): Zeros {
  const [a, b] = args;
  switch (name) {
    case '+':
    case '-':
      return zerosOfSum(a.zeros, b.zeros, name === '+' ? 1 : -1);
    case '*':
      return a.zeros ? zerosOfMultiple(a.zeros, numberIn(b)) : zerosOfMultiple(b.zeros, numberIn(a));
    case '/': {
      const divisor = numberIn(b);
      return b.zeros ? undefined : zerosOfMultiple(a.zeros, divisor && 1 / divisor);
    }
    case 'if':
    case 'min':
    case 'max':
    case 'clamp': {
      const counts = args.slice(name === 'if' ? 1 : 0).map(({ zeros }) => (typeof zeros === 'number' ? zeros : 0));
      return Math.max(...counts) || undefined;
    }
    default:
      return undefined;
  }
}

/** `offset` is where the operator or function stands. */
export function applyTo(name: FunctionName, args: readonly Term[], offset: number): Term {
  return {
    tree: call(name, ...args.map((arg) => arg.tree)),
    dimension: resultDimension(name, args, offset),
    zeros: resultZeros(name, args),
  };
}
