/** What the reports of a validation are made from. */
import type { Expectation } from '../../scene/scene.ts';
import type { Validation, ValidationRun } from '../../simulation/validate.ts';

/** A scene that could not be read or run has an `error` and no checks. */
export type Outcome = Validation & { readonly scene: string; readonly error?: string };

export interface Report {
  readonly version: string;
  /** The back end and its adapter, in words. */
  readonly processor: string;
  readonly scenes: readonly (Outcome & { readonly runs: readonly ValidationRun[] })[];
}

export function verdictOf({ passed, checks }: Outcome): 'passed' | 'FAILED' | 'skipped' {
  if (!passed) return 'FAILED';
  return checks.length === 0 ? 'skipped' : 'passed';
}

/** A value with its tolerance, or one or two bounds. */
export interface Reference {
  readonly time: number;
  readonly value?: number;
  readonly low?: number;
  readonly high?: number;
}

export function referencesOf(lines: readonly Expectation[], measure: string, end: number): Reference[] {
  return lines.flatMap(({ measure: name, time = end, check }): Reference[] => {
    if (name !== measure || check.kind === 'order') return [];
    if (check.kind === 'bounds') return [{ time, low: check.above, high: check.below }];
    const { value, within } = check;
    return [within === undefined ? { time, value } : { time, value, low: value - within, high: value + within }];
  });
}

export interface Plot {
  readonly caption: string;
  /** Times, then values. */
  readonly columns: readonly number[][];
  readonly references: readonly Reference[];
}

/** One for each measure that the run's lines compare with something. */
export function plotsOf({ lines, series }: ValidationRun): Plot[] {
  const changes = Object.entries(lines[0]?.set ?? {}).map(([path, value]) => `${path} = ${JSON.stringify(value)}`);
  return [...new Set(lines.map(({ measure }) => measure))].flatMap((measure) => {
    const references = referencesOf(lines, measure, series[series.length - 1].time);
    const columns = [series.map(({ time }) => time), series.map(({ measures }) => measures[measure])];
    return references.length > 0 ? [{ caption: [measure, ...changes].join(', '), columns, references }] : [];
  });
}
