/** The one table of a sweep, gathered from the folders of its cases. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Summary } from '../../app/library-types.ts';
import { csvCell } from '../../formats/csv.ts';
import { writeWhole } from '../files.ts';
import { FAILURE, SUMMARY } from '../output.ts';
import type { Case, Plan } from './plan.ts';

export const TABLE = 'sweep.csv';

type Figures = Pick<Summary, 'time' | 'steps' | 'wallSeconds' | 'backend' | 'measures' | 'balances'>;

export interface Outcome extends Pick<Case, 'values' | 'folder'>, Partial<Figures> {
  readonly status: 'done' | 'failed' | 'unfinished';
  readonly error?: string;
}

/** Undefined if it is missing, or a power cut has left it unreadable. */
function jsonAt<T>(path: string): T | undefined {
  try {
    return JSON.parse(readFileSync(path, 'utf8'));
  } catch {
    return undefined;
  }
}

export function outcomeOf(out: string, { values, folder, refusal }: Case): Outcome {
  if (refusal) return { values, folder, status: 'failed', error: refusal };
  const summary = jsonAt<Summary>(join(out, folder, SUMMARY));
  if (summary) {
    const { time, steps, wallSeconds, backend, measures, balances } = summary;
    return { values, folder, status: 'done', time, steps, wallSeconds, backend, measures, balances };
  }
  const failure = jsonAt<{ message: string }>(join(out, folder, FAILURE));
  return { values, folder, status: failure ? 'failed' : 'unfinished', error: failure?.message };
}

export type Column = readonly [heading: string, cell: (outcome: Outcome, index: number) => unknown];

/** One for each name that any case has. */
export function columnsOf(
  outcomes: readonly Outcome[],
  part: 'values' | 'measures' | 'balances',
  prefix = '',
): Column[] {
  const names = new Set(outcomes.flatMap((outcome) => Object.keys(outcome[part] ?? {})));
  return [...names].map((name) => [prefix + name, (outcome) => outcome[part]?.[name] ?? undefined]);
}

export function textOfCell(value: unknown): string {
  return typeof value === 'string' ? value : (JSON.stringify(value) ?? '');
}

function tableOf(outcomes: readonly Outcome[]): string {
  const plain = (name: keyof Outcome): Column => [name, (outcome) => outcome[name]];
  const before: Column[] = [['case', (_, index) => index + 1], ...columnsOf(outcomes, 'values'), plain('status')];
  const after: Column[] = [
    ...columnsOf(outcomes, 'balances', 'balances.'),
    ...(['time', 'steps', 'wallSeconds', 'backend', 'folder'] as const).map(plain),
    ['error', ({ error }) => error?.replace(/\s*\n\s*/g, ' ')],
  ];
  const taken = [...before, ...after].map(([heading]) => heading);
  const measures = columnsOf(outcomes, 'measures').map(
    ([name, cell]): Column => [taken.includes(name) ? `measures.${name}` : name, cell],
  );
  const columns = [...before, ...measures, ...after];
  const line = (cells: readonly unknown[]): string =>
    `${cells.map((cell) => (typeof cell === 'number' ? String(cell) : csvCell(textOfCell(cell)))).join(',')}\n`;
  const rows = outcomes.map((outcome, index) => columns.map(([, cell]) => cell(outcome, index)));
  return [columns.map(([heading]) => heading), ...rows].map(line).join('');
}

export class SweepTable {
  private outcomes: readonly Outcome[] = [];

  constructor(
    private readonly out: string,
    private readonly plan: Plan,
  ) {}

  /** Tasks do this at the same time. Each looks again after it has written, so the last to write misses nothing. */
  update(): readonly Outcome[] {
    for (let written = ''; ; ) {
      const known = this.outcomes;
      this.outcomes = this.plan.cases.map((each, n) =>
        known[n]?.status === 'done' ? known[n] : outcomeOf(this.out, each),
      );
      const text = tableOf(this.outcomes);
      if (text === written) return this.outcomes;
      writeWhole(join(this.out, TABLE), text);
      written = text;
    }
  }
}
