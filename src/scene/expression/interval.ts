/** Bounds on an expression while its variables range over intervals. They may be too wide, never too narrow. */
import { FUNCTIONS, type FunctionName } from './functions.ts';
import { tableBounds } from './table.ts';
import type { Expression } from './tree.ts';

export type Interval = readonly [number, number];

const ANYTHING: Interval = [-Infinity, Infinity];

function hull(...values: number[]): Interval {
  return values.some(Number.isNaN) ? ANYTHING : [Math.min(...values), Math.max(...values)];
}

const holds = ([low, high]: Interval, value: number): boolean => low <= value && value <= high;
const isPoint = ([low, high]: Interval): boolean => low === high;

/** Whether the interval holds phase + n period for some whole n. */
function meets([low, high]: Interval, phase: number, period: number): boolean {
  return Math.ceil((low - phase) / period) <= Math.floor((high - phase) / period);
}

function wave(angle: Interval, crest: number): Interval {
  const ends = angle.map((value) => Math.cos(value - crest));
  const turn = 2 * Math.PI;
  return hull(...ends, meets(angle, crest, turn) ? 1 : ends[0], meets(angle, crest + Math.PI, turn) ? -1 : ends[0]);
}

function apply(name: FunctionName, args: readonly Interval[]): Interval {
  const [a, b, c] = args;
  if (name === 'if') return holds(a, 0) ? (isPoint(a) ? c : hull(...b, ...c)) : b;
  if (name === 'sin' || name === 'cos') return wave(a, name === 'sin' ? Math.PI / 2 : 0);
  if (name === 'tan' && meets(a, Math.PI / 2, Math.PI)) return ANYTHING;
  if ((name === '/' && holds(b, 0)) || (name === '^' && a[0] < 0 && !isPoint(b))) return ANYTHING;
  if (name === 'atan2' && holds(a, 0) && b[0] <= 0) return [-Math.PI, Math.PI];
  if (name === 'mod' && (!isPoint(b) || Math.floor(a[0] / b[0]) !== Math.floor(a[1] / b[0]))) return hull(0, ...b);
  // Every other function is monotonic in each argument on either side of 0.
  const candidates = args.map((arg) => (holds(arg, 0) ? [...arg, 0] : [...arg]));
  const points = candidates.reduce<number[][]>((all, values) => all.flatMap((p) => values.map((v) => [...p, v])), [[]]);
  const implementation: (...values: number[]) => number = FUNCTIONS[name];
  const values = points.map((point) => implementation(...point));
  return name === '^' && !values.every(Number.isFinite) ? ANYTHING : hull(...values);
}

export function boundsOf(expression: Expression, variables: Readonly<Record<string, Interval>>): Interval {
  if (expression.kind === 'number') return [expression.value, expression.value];
  if (expression.kind === 'variable') return variables[expression.name];
  const args = expression.args.map((arg) => boundsOf(arg, variables));
  return expression.kind === 'table' ? tableBounds(expression.table, args) : apply(expression.name, args);
}
