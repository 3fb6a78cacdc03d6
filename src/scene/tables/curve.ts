/** Points to a curve, and the variable that a curve in place of a value depends on. */
import { formatNumber } from '../entry.ts';
import { type Curve, curveOf } from '../expression/table.ts';
import { isTimeName } from '../files/heading.ts';
import type { TableEntry } from '../sections/tables.ts';
import { LENGTH, sameDimension, TEMPERATURE, TIME } from '../units.ts';
import type { Column, Points } from './points.ts';

export function readCurve(name: string, entry: TableEntry, { argument, value, refuse }: Points): Curve | undefined {
  const [xs, ys] = [[...argument.values], [...value.values]];
  if (xs.every((x) => x === xs[0])) return refuse(0, 'a curve needs at least two rows with different arguments');
  const direction = Math.sign(xs[xs.length - 1] - xs[0]) || 1;
  for (let row = 1; row < xs.length; row++) {
    if (direction * (xs[row] - xs[row - 1]) < 0) {
      const [now, before] = [xs[row], xs[row - 1]].map(formatNumber);
      return refuse(row, `the rows are out of order: the argument is ${now} here, after ${before}; sort them`);
    }
    if (xs[row] === xs[row - 2] && ys[row] !== ys[row - 1] && ys[row - 1] !== ys[row - 2]) {
      return refuse(
        row,
        `this is a third value at ${formatNumber(xs[row])}; two make a jump, and a third has no place`,
      );
    }
  }
  if (direction < 0) for (const column of [xs, ys]) column.reverse();
  const extended = entry.get('outside').text() === 'extend';
  if (entry.get('interpolation').text() !== 'step') return curveOf(name, xs, ys, extended);
  if (extended) entry.get('outside').refuse('this has no effect on steps, which are level');
  return curveOf(name, xs.flatMap((x) => [x, x]).slice(1), ys.flatMap((y) => [y, y]).slice(0, -1));
}

/** By the column's unit or heading; without those, temperature for a material and else time. Undefined if that leaves it open. */
export function likelyArgument(
  { unit, name = '' }: Column,
  variables: readonly string[],
  path: string,
): string | undefined {
  const temperature = variables.includes('temperature') ? 'temperature' : 'T';
  const side = /\.(left|right)\.|\.(bottom|top)\./.exec(path);
  const coordinate =
    { x: 'x', r: 'x', y: 'y', z: 'y' }[name.toLowerCase()] ?? (side ? (side[1] ? 'y' : 'x') : undefined);
  if (unit && sameDimension(unit.dimension, TIME)) return 't';
  if (unit && sameDimension(unit.dimension, TEMPERATURE)) return temperature;
  if (unit && sameDimension(unit.dimension, LENGTH)) return coordinate;
  const named =
    variables.find((each) => each === name) ?? variables.find((each) => each.toLowerCase() === name.toLowerCase());
  if (named) return named;
  if (isTimeName(name)) return 't';
  if (/^temp/i.test(name)) return temperature;
  if (/^[xyzr]$|^(pos|dist|height)/i.test(name)) return coordinate;
  const usual = /(^|\.)material\./.test(path) ? [temperature, 't'] : ['t', temperature];
  return variables.length === 1 ? variables[0] : usual.find((each) => variables.includes(each));
}
