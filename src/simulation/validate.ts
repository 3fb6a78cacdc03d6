/** Runs a scene against its `expect` lines, and holds every run to its balances. A drift is only reported. */

import type { Processor } from '../compute/backend.ts';
import { type ParseOptions, parseScene } from '../scene/parse.ts';
import type { Check, Expectation, Overrides, Scene } from '../scene/scene.ts';
import { short } from './errors.ts';
import type { Row } from './measures/measures.ts';
import { BALANCE_LIMIT } from './run.ts';
import { type Listeners, Simulation } from './simulation.ts';

export interface Verdict {
  readonly label: string;
  /** `report` is a comparison with no tolerance. */
  readonly status: 'pass' | 'fail' | 'report';
  readonly actual: number;
  readonly expected: string;
  readonly source: string;
}

export interface Validation {
  readonly title: string;
  readonly passed: boolean;
  readonly checks: readonly Verdict[];
  readonly skipped: number;
  readonly wallSeconds: number;
}

/** One run of a validation: its lines, the verdict on each in the same order, and its rows. */
export interface ValidationRun {
  readonly lines: readonly Expectation[];
  readonly verdicts: readonly Verdict[];
  readonly series: readonly Row[];
}

interface Observations {
  readonly series: readonly Row[];
  readonly values: ReadonlyMap<Expectation, number>;
  readonly balances: Readonly<Record<string, number>>;
  readonly drifts: readonly string[];
}

/** Runs only as far as the lines need. */
async function observe(
  scene: Scene,
  lines: readonly Expectation[],
  processor: Processor,
  listeners: Listeners,
): Promise<Observations> {
  const timeOf = (line: Expectation): number => line.time ?? scene.time.end;
  const simulation = await Simulation.create(scene, processor, listeners);
  try {
    const values = new Map<Expectation, number>();
    for (const line of lines.toSorted((a, b) => timeOf(a) - timeOf(b))) {
      await simulation.advanceTo(timeOf(line));
      const reached = timeOf(line) <= scene.time.end;
      values.set(line, reached ? (await simulation.measure())[line.measure] : Number.NaN);
    }
    if (lines.length === 0) await simulation.advance();
    return { values, series: simulation.series, balances: await simulation.balances(), drifts: simulation.drifts };
  } finally {
    simulation.dispose();
  }
}

/** Half the spacing, except across a strip, and half of a fixed step. */
function refined({ domain, time }: Scene): Overrides {
  const cells = domain.cells.map((count) => (count > 1 ? 2 * count : 1));
  return { 'domain.cells': cells, ...(time.step === undefined ? {} : { 'time.step': time.step / 2 }) };
}

function judge(check: Check, actual: number): Pick<Verdict, 'status' | 'expected'> {
  const status = (passes: boolean): Verdict['status'] => (passes ? 'pass' : 'fail');
  if (check.kind === 'bounds') {
    const { above = -Infinity, below = Infinity } = check;
    const parts = [above > -Infinity && `above ${short(above)}`, below < Infinity && `below ${short(below)}`];
    return { status: status(actual > above && actual < below), expected: parts.filter(Boolean).join(' and ') };
  }
  if (check.within === undefined)
    return { status: Number.isFinite(actual) ? 'report' : 'fail', expected: short(check.value) };
  const expected = `${short(check.value)} ± ${short(check.within, 3)}`;
  return { status: status(Math.abs(actual - check.value) <= check.within), expected };
}

function describe(set: Overrides | undefined): string {
  const changes = Object.entries(set ?? {}).map(([path, value]) => {
    const written = typeof value === 'object' ? JSON.stringify(value) : String(value);
    return written.length > 24 ? path : `${path}=${written}`;
  });
  return changes.length > 0 ? ` (${changes.join(', ')})` : '';
}

export async function validateScene(
  { text, file, files }: { readonly text: string; readonly file: string } & Pick<ParseOptions, 'files'>,
  processor: Processor,
  options: Listeners & { readonly full: boolean; readonly onRun?: (run: ValidationRun) => void },
): Promise<Validation> {
  const started = performance.now();
  const { title, expectations } = parseScene(text, { file, files });
  const chosen = expectations.filter((line) => options.full || !line.full);
  const runs = new Map<string, Expectation[]>(expectations.length === 0 ? [['', []]] : []);
  for (const line of chosen) {
    const key = JSON.stringify(line.set ?? {});
    runs.set(key, [...(runs.get(key) ?? []), line]);
  }

  const checks: Verdict[] = [];
  const balanceCheck: Check = { kind: 'bounds', below: BALANCE_LIMIT[processor.info.backend] };
  for (const lines of runs.values()) {
    const set = lines[0]?.set;
    const scene = parseScene(text, { file, files, set });
    const coarse = await observe(scene, lines, processor, options);
    const orders = lines.filter(({ check }) => check.kind === 'order');
    const finer = (): Scene => parseScene(text, { file, files, set: { ...set, ...refined(scene) } });
    const fine = orders.length > 0 ? await observe(finer(), orders, processor, options) : undefined;
    for (const line of lines) {
      const [value, fineValue] = [coarse.values.get(line) as number, fine?.values.get(line)];
      const actual = fineValue === undefined ? value : Math.log2(Math.abs(value / fineValue));
      const when = line.time === undefined ? '' : ` at ${short(line.time)} s`;
      const label = `${fineValue === undefined ? '' : 'order of '}${line.measure}${when}${describe(set)}`;
      checks.push({ label, actual, source: line.source, ...judge(line.check, actual) });
    }
    options.onRun?.({ lines, verdicts: checks.slice(checks.length - lines.length), series: coarse.series });
    for (const [name, error] of Object.entries(coarse.balances)) {
      const actual = Math.max(error, fine?.balances[name] ?? 0);
      const drifts = coarse.drifts.includes(name);
      checks.push({
        label: `${name} ${drifts ? 'drift' : 'balance'}${describe(set)}`,
        actual,
        source: 'conservation',
        ...judge(drifts ? { kind: 'value', value: 0 } : balanceCheck, actual),
      });
    }
  }
  const passed = checks.every(({ status }) => status !== 'fail');
  const wallSeconds = (performance.now() - started) / 1000;
  return { title, passed, checks, skipped: expectations.length - chosen.length, wallSeconds };
}
