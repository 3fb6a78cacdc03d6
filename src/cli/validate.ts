import { version } from '../../package.json';
import type { BackendChoice } from '../app/library-types.ts';
import type { Processor } from '../compute/backend.ts';
import { type Outcome, type Report, verdictOf } from '../formats/report/report.ts';
import { describeProcessor, formatDuration, formatNumber, formatTable, messageOf } from '../formats/text.ts';
import { builtInScenes } from '../scene/catalog.ts';
import { parseScene } from '../scene/parse.ts';
import { formatProblem } from '../scene/problems.ts';
import { type ValidationRun, validateScene } from '../simulation/validate.ts';
import { describeError, EXIT, type ExitCode, exitCodeOf } from './errors.ts';
import { toJson } from './output.ts';
import { ProgressReport } from './progress.ts';
import { openReports, type ReportFlags } from './reports.ts';
import { announceProcessor, note, print } from './shared.ts';
import { readSource, type SceneSource } from './source.ts';

export interface ValidateFlags extends ReportFlags {
  readonly full?: boolean;
  readonly backend: BackendChoice;
  readonly json?: boolean;
}

interface Job {
  readonly name: string;
  read(): Promise<SceneSource>;
}

const STATUS = { pass: 'pass', fail: 'FAIL', report: 'report' } as const;

export async function validateCommand(names: readonly string[], flags: ValidateFlags): Promise<ExitCode> {
  const named = names.length > 0;
  const jobs: Job[] = named
    ? names.map((name) => ({ name, read: () => readSource(name) }))
    : builtInScenes().map((scene) => ({ name: scene.name, read: async () => scene }));

  const writeReports = openReports(flags);
  const reported: Report['scenes'][number][] = [];
  const outcomes: Outcome[] = [];
  let code: ExitCode = EXIT.done;
  const processor = await announceProcessor(flags.backend);
  for (const job of jobs) {
    const runs: ValidationRun[] = [];
    const [outcome, jobCode] = await attempt(job, processor, named || flags.full === true, runs);
    outcomes.push(outcome);
    reported.push({ ...outcome, runs });
    if (jobCode > code) code = jobCode;
    if (flags.json) note(heading(outcome));
    else print(heading(outcome), ...describeChecks(outcome));
  }
  processor.dispose();

  writeReports({ version, processor: describeProcessor(processor.info), scenes: reported });
  const { backend, adapter, software } = processor.info;
  const results = { passed: code === EXIT.done, version, backend, adapter, software, scenes: outcomes };
  print(flags.json ? toJson(results) : tally(outcomes));
  return code;
}

async function attempt(
  { name, read }: Job,
  processor: Processor,
  full: boolean,
  runs: ValidationRun[],
): Promise<[Outcome, ExitCode]> {
  const progress = new ProgressReport();
  const started = performance.now();
  let title = name;
  try {
    const source = await read();
    const scene = parseScene(source.text, source);
    title = scene.title;
    for (const warning of scene.warnings) progress.warn(formatProblem(warning));
    const options = {
      full,
      onRun: (run: ValidationRun) => runs.push(run),
      onProgress: progress.update,
      onWarning: progress.warn,
    };
    const validation = await validateScene(source, processor, options).finally(() => progress.stop());
    return [{ scene: name, ...validation }, validation.passed ? EXIT.done : EXIT.failed];
  } catch (error) {
    note(describeError(error));
    const wallSeconds = (performance.now() - started) / 1000;
    const outcome = { scene: name, title, passed: false, checks: [], skipped: 0, wallSeconds };
    return [{ ...outcome, error: messageOf(error) }, exitCodeOf(error)];
  }
}

function heading(outcome: Outcome): string {
  const took = outcome.checks.length > 0 ? ` in ${formatDuration(outcome.wallSeconds)}` : '';
  return `${outcome.scene}: ${verdictOf(outcome)}${took}`;
}

function describeChecks({ checks }: Outcome): string[] {
  const rows = checks.map(({ status, label, actual, expected, source }) => {
    return [STATUS[status], label, formatNumber(actual), `expected ${expected}`, source];
  });
  return formatTable(rows, '  ');
}

function tally(outcomes: readonly Outcome[]): string {
  const having = (wanted: string): string[] =>
    outcomes.filter((outcome) => verdictOf(outcome) === wanted).map(({ scene }) => scene);
  const failed = having('FAILED');
  const left = outcomes.reduce((sum, { skipped }) => sum + skipped, 0);
  return [
    `\nScenes: ${having('passed').length} passed, ${failed.length} failed`,
    failed.length > 0 ? ` (${failed.join(', ')}).` : '.',
    left > 0 ? ` Long checks left for --full: ${left}.` : '',
  ].join('');
}
