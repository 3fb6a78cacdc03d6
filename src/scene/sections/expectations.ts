import { z } from 'zod';
import { toPlain } from '../document.ts';
import type { EntryOf, ReadOptions } from '../entry.ts';
import { constant } from '../expression/tree.ts';
import { LIMITS } from '../limits.ts';
import type { Check, Expectation, Overrides } from '../scene.ts';
import { flag, numeric, text } from '../setting.ts';
import { sameDimension, TIME } from '../units.ts';
import { type MeasureReading, unknownMeasure } from './measures.ts';
import { pastTheEnd, snapToEnd } from './time.ts';

const expectationSchema = z.strictObject({
  measure: text('The name of a measure.'),
  time: numeric('When to compare. Default: the end.', { unit: 's', range: 'nonNegative' }).optional(),
  value: numeric(
    'The reference value, which may use t; or a table of times and values, each of which is checked.',
  ).optional(),
  within: numeric('The tolerance: a percentage of the value, or absolute.', { range: 'nonNegative' }).optional(),
  gate: flag('False to report the comparison with value and never fail.').optional(),
  above: numeric('A lower bound.').optional(),
  below: numeric('An upper bound.').optional(),
  order: numeric('Order of convergence of a measure that is an error.', { unit: '1', range: 'positive' }).optional(),
  source: text('Where the reference comes from.').optional(),
  full: flag('Long: left out of the quick suite.').optional(),
  set: z.record(z.string(), z.unknown()).describe('Changes by dotted key path, for a run of its own.').optional(),
});

export const expectationsSchema = z.array(expectationSchema).describe('What validation checks.');

type Line = EntryOf<typeof expectationSchema>;

function readTolerance(line: Line, value: number | undefined, options: ReadOptions): number | undefined {
  const term = line.get('within').term({ ...options, difference: true });
  if (term?.tree.kind !== 'number' || value === undefined) return undefined;
  if (!term.percent) return term.tree.value;
  if (value === 0) line.get('within').refuseValue('a percentage of 0 is 0; give an absolute tolerance');
  return term.tree.value * Math.abs(value);
}

function readValueCheck(line: Line, value: number | undefined, options: ReadOptions): Check | undefined {
  if (line.get('gate').flag() === false) {
    line.get('within').refuse('this has no effect with gate: false');
    return value === undefined ? undefined : { kind: 'value', value };
  }
  if (!line.get('gate').invalid) line.get('within').required('give a tolerance, or gate: false to report only');
  const within = readTolerance(line, value, options);
  return value === undefined || within === undefined ? undefined : { kind: 'value', value, within };
}

function readOrderCheck(line: Line): Check | undefined {
  line.get('within').required('an order needs a tolerance');
  const value = line.get('order').number();
  const within = readTolerance(line, value, { unit: '1' });
  return value === undefined || within === undefined ? undefined : { kind: 'order', value, within };
}

function readBounds(line: Line, options: ReadOptions): Check | undefined {
  line.get('within').refuse('this has no effect on above and below');
  const [above, below] = [line.get('above').number(options), line.get('below').number(options)];
  if (above !== undefined && below !== undefined && above >= below) {
    return line.get('below').refuseValue('nothing can pass: below must be greater than above');
  }
  return { kind: 'bounds', above, below };
}

/** `tabulated` is the value in one row of a table. */
function readCheck(line: Line, options: ReadOptions, tabulated?: number): Check | undefined {
  const [first, ...others] = (['value', 'order', 'above', 'below'] as const).filter((key) => line.get(key).written);
  if (!first) return line.refuse('nothing to check; give value and within, above, below, or order and within');
  if (first !== 'value') line.get('gate').refuse('this has no effect without value');
  if (first === 'above' || first === 'below') return readBounds(line, options);
  for (const other of others) line.get(other).refuse(`this line already checks ${first}; give ${other} its own line`);
  return first === 'value'
    ? readValueCheck(line, tabulated ?? line.get('value').number(options), options)
    : readOrderCheck(line);
}

/** Times and values, without those that the run does not reach. */
function readRows(line: Line, measure: string, unit: string | undefined, end = Number.MAX_VALUE): [number, number][] {
  const entry = line.get('value');
  line.get('time').refuse('this has no effect: the table gives the times');
  const points = entry.points(measure, unit);
  if (!points) return [];
  const { argument, value } = points;
  const rows = argument.values.map((time, row): [number, number] => [snapToEnd(time, end), value.values[row]]);
  const reached = rows.filter(([time]) => time >= 0 && time <= end);
  // A line with `set` is read again, with its own end.
  const kept = reached.length === 0 && line.get('set').written ? rows : reached;
  if (argument.unit && !sameDimension(argument.unit.dimension, TIME)) entry.refuse('the first column must be the time');
  else if (kept.length > LIMITS.comparedRows) {
    entry.refuse(`this table has ${kept.length} times to compare at; the limit is ${LIMITS.comparedRows}`);
  } else {
    const left = rows.length - kept.length;
    if (left > 0 && !line.get('set').written)
      entry.warn(`${left} of the ${rows.length} times in this table are outside the run, and are left out`);
    return kept;
  }
  return [];
}

function readLine(
  line: Line,
  measures: ReadonlyMap<string, MeasureReading> | undefined,
  end: number | undefined,
): Expectation[] {
  const changes = line.get('set');
  const set = changes.data && changes.keys().length > 0 ? (toPlain(changes.data) as Overrides) : undefined;
  const measure = line.get('measure').text();
  const addsMeasure = changes.keys().some((path) => path === 'measure' || path === `measure.${measure}`);
  if (measure !== undefined && measures && !measures.has(measure) && !addsMeasure) {
    line.get('measure').refuseValue(unknownMeasure(measure, [...measures.keys()]));
  }
  const written = line.get('time').number();
  const time = written === undefined ? undefined : snapToEnd(written, end);
  if (!line.get('source').written) line.warn('no source says where this reference comes from');
  const unit = measures?.get(measure ?? '')?.unit;
  const rows = line.get('value').isTable ? readRows(line, measure ?? '', unit, end) : [[time]];
  const [source, full] = [line.get('source').text() ?? '', line.get('full').flag() ?? false];
  return rows.flatMap(([when, value]) => {
    // With a faulty time any stand-in will do: the scene is refused anyway.
    const bindings = new Map([['t', constant(when ?? end ?? 1)]]);
    const check = readCheck(line, { unit, bindings }, value);
    return measure === undefined || !check ? [] : { measure, time: when, check, source, set, full };
  });
}

/** `measures` is undefined if that section could not be read. */
export function readExpectations(
  entry: EntryOf<typeof expectationsSchema>,
  measures: ReadonlyMap<string, MeasureReading> | undefined,
  end: number | undefined,
): Expectation[] {
  const lines = entry
    .items()
    .flatMap((line) => readLine(line, measures, end).map((expectation) => ({ line, expectation })));
  const late = lines.filter(({ expectation }) => end && !expectation.set && (expectation.time ?? 0) > end);
  const [time, others] = [late[0]?.expectation.time, late.length - 1];
  if (time !== undefined && end !== undefined) {
    const more = others > 0 ? `, as ${others === 1 ? 'is one more line' : `are ${others} more lines`}` : '';
    late[0].line.get('time').warn(pastTheEnd(time, end) + more);
  }
  return lines.map(({ expectation }) => expectation);
}
