/**
 * The unit after a number. A space binds tighter than `/`, so `J/kg K`, `J/(kg K)` and `J/kg/K` are the same.
 * The unit ends at the first token that cannot continue it, which is how it can stand inside an expression.
 */
import { type Dimension, multiplyUnits, ONE, type Unit, unitNamed } from '../units.ts';
import { type Token, tokenize } from './tokens.ts';

export interface UnitMatch {
  readonly unit: Unit;
  /** Index of the first token after the unit. */
  readonly next: number;
}

const MAX_NESTING = 4;

function exponent(tokens: readonly Token[], at: number): { power: number; next: number } | undefined {
  if (tokens[at].text !== '^') return undefined;
  let next = at + 1;
  const take = (text: string): boolean => tokens[next].text === text && ++next > 0;
  const bracketed = take('(');
  const sign = take('-') ? -1 : 1;
  if (tokens[next].kind !== 'number') return undefined;
  const power = sign * Number(tokens[next++].text);
  return bracketed && !take(')') ? undefined : { power, next };
}

function primary(tokens: readonly Token[], at: number, depth: number): UnitMatch | undefined {
  const token = tokens[at];
  if (token.kind === 'name') {
    const isCall = tokens[at + 1].text === '(' && tokens[at + 1].start === token.end;
    const unit = isCall ? undefined : unitNamed(token.text);
    return unit && { unit, next: at + 1 };
  }
  const inner = token.text === '(' && depth < MAX_NESTING ? matchUnit(tokens, at + 1, depth + 1) : undefined;
  return inner && tokens[inner.next].text === ')' ? { unit: inner.unit, next: inner.next + 1 } : undefined;
}

function factor(tokens: readonly Token[], at: number, depth: number): UnitMatch | undefined {
  const base = primary(tokens, at, depth);
  const raised = base && exponent(tokens, base.next);
  return base && raised ? { unit: multiplyUnits(ONE, base.unit, raised.power), next: raised.next } : base;
}

function product(tokens: readonly Token[], at: number, depth: number): UnitMatch | undefined {
  let left = factor(tokens, at, depth);
  while (left) {
    const joined = tokens[left.next].text === '*' || tokens[left.next].text === '.';
    const right = factor(tokens, left.next + Number(joined), depth);
    if (!right) break;
    left = { unit: multiplyUnits(left.unit, right.unit), next: right.next };
  }
  return left;
}

/** The longest unit that starts at a token. `1/K` and `/K` are units too. */
export function matchUnit(tokens: readonly Token[], at: number, depth = 0): UnitMatch | undefined {
  const slash = tokens[at].text === '1' ? at + 1 : at;
  let left = tokens[slash].text === '/' ? { unit: ONE, next: slash } : product(tokens, at, depth);
  while (left && tokens[left.next].text === '/') {
    const right = product(tokens, left.next + 1, depth);
    if (!right) return left.unit === ONE ? undefined : left;
    left = { unit: multiplyUnits(left.unit, right.unit, -1), next: right.next };
  }
  return left;
}

export function wholeUnit(text: string): Unit | undefined {
  const tokens = tokenize(text);
  const match = matchUnit(tokens, 0);
  return match && tokens[match.next].kind === 'end' ? match.unit : undefined;
}

export function isUnit(text: string): boolean {
  return wholeUnit(text) !== undefined;
}

/** Of a unit written in the source code; `1` is dimensionless. */
export function dimensionOf(unit: string): Dimension {
  if (unit === '1') return ONE.dimension;
  const whole = wholeUnit(unit);
  if (!whole) throw new Error(`${unit} is not a unit`);
  return whole.dimension;
}
