/** `sweep`: one scene with many sets of values, into one table. */
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, copyFileSync, existsSync, mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { InvalidArgumentError } from 'commander';
import { formatNumber, formatTable } from '../../formats/text.ts';
import { parseOverride } from '../../scene/parse.ts';
import { resolvedScene } from '../../scene/resolved.ts';
import { EXIT, type ExitCode, UsageError } from '../errors.ts';
import { holding } from '../lock.ts';
import { FAILURE, makeEarlierFolder, prepareFolder, toJson } from '../output.ts';
import { recordFailure } from '../run.ts';
import { note, print } from '../shared.ts';
import { shellWord } from '../shell.ts';
import { interruptible } from '../signals.ts';
import { readSource } from '../source.ts';
import { casesOf } from './cases.ts';
import { type Case, PLAN, type Plan, planOf, readWork, type Work, writeWork } from './plan.ts';
import { queuedJob, SCRIPT, submit, writeScript } from './slurm.ts';
import { type Column, columnsOf, type Outcome, outcomeOf, SweepTable, TABLE, textOfCell } from './table.ts';

export interface SweepFlags extends Readonly<Work['settings']> {
  readonly out: string;
  readonly vary?: string[];
  readonly cases?: string;
  readonly set?: string[];
  readonly jobs?: number;
  readonly slurm?: boolean;
  readonly sbatch?: string[];
  readonly dryRun?: boolean;
  readonly json?: boolean;
}

const LOG = 'log.txt';

export function parseCount(text: string): number {
  if (/^\d{1,6}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a whole number.');
}

/** Each case has a process of its own, so that even a crash of the driver costs only that case. */
async function runInChild(out: string, work: Work, task: number, signal: AbortSignal): Promise<Outcome> {
  const each = work.cases.find(({ folder }) => folder === work.waiting[task]) as Case;
  const folder = join(out, each.folder);
  mkdirSync(folder, { recursive: true });
  const child = fork(process.argv[1], ['sweep-task', '--', out, String(task)], {
    stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
  });
  child.stderr?.on('data', (chunk: Buffer) => {
    for (const [line] of String(chunk).matchAll(/^warning: .*/gm)) note(`${each.folder}: ${line}`);
    appendFileSync(join(folder, LOG), chunk);
  });
  const stop = (): void => void child.kill('SIGTERM');
  signal.addEventListener('abort', stop);
  const [code, killer] = await once(child, 'close').finally(() => signal.removeEventListener('abort', stop));
  // A terminal's Ctrl-C may end the child before it reaches this process.
  if (outcomeOf(out, each).status === 'unfinished' && !signal.aborted && killer !== 'SIGINT') {
    recordFailure(folder, `its process ended with ${killer ?? `exit code ${code}`}; see ${join(each.folder, LOG)}`);
  }
  return outcomeOf(out, each);
}

async function runHere(out: string, work: Work, table: SweepTable, jobs: number): Promise<void> {
  let [next, ended] = [0, 0];
  await interruptible(async (signal) => {
    const worker = async (): Promise<void> => {
      while (next < work.waiting.length && !signal.aborted) {
        const { values, status, error } = await runInChild(out, work, next++, signal);
        const named = Object.entries(values).map(([key, value]) => `${key}=${textOfCell(value)}`);
        note(
          `[${++ended}/${work.waiting.length}] ${named.join(' ')}: ${status}${error ? `. ${error.split('\n')[0]}` : ''}`,
        );
        table.update();
      }
    };
    await Promise.all(Array.from({ length: Math.min(jobs, work.waiting.length) }, worker));
    if (!signal.aborted) return;
    signal.reason.message += '. The same command goes on from here.';
    throw signal.reason;
  });
}

async function runOnSlurm(
  out: string,
  work: Work,
  { jobs, sbatch = [], dryRun }: SweepFlags,
): Promise<string | undefined> {
  writeScript(out, work.waiting.length, jobs);
  if (dryRun)
    return void note(`To submit: cd ${shellWord(out)} && sbatch ${[...sbatch.map(shellWord), SCRIPT].join(' ')}`);
  const job = await submit(out, sbatch);
  note(`Submitted ${work.waiting.length} cases as Slurm job ${job}. Each brings the table up to date as it ends.`);
  return job;
}

function report({ out, json }: SweepFlags, outcomes: readonly Outcome[], job?: string): ExitCode {
  const count = (wanted: Outcome['status']): number => outcomes.filter(({ status }) => status === wanted).length;
  const [done, failed, unfinished] = [count('done'), count('failed'), count('unfinished')];
  const columns: Column[] = [
    ...columnsOf(outcomes, 'values'),
    ['status', ({ status }) => status],
    ...columnsOf(outcomes, 'measures'),
  ];
  const shown = (cell: unknown): string => (typeof cell === 'number' ? formatNumber(cell) : textOfCell(cell));
  const rows = outcomes.map((outcome, index) => columns.map(([, cell]) => shown(cell(outcome, index))));
  if (json) print(toJson({ done, failed, unfinished, job, cases: outcomes }));
  else print(...formatTable([columns.map(([heading]) => heading), ...rows]));
  note(`${done} done, ${failed} failed, ${unfinished} unfinished. The table is ${join(out, TABLE)}`);
  return failed > 0 ? EXIT.failed : EXIT.done;
}

export async function sweepCommand(fileOrName: string, flags: SweepFlags): Promise<ExitCode> {
  if (flags.sbatch && !flags.slurm) throw new UsageError('--sbatch has no effect without --slurm.');
  if (flags.jobs === 0) throw new UsageError('--jobs must be 1 or more.');
  const set = Object.fromEntries((flags.set ?? []).map((override) => parseOverride(override)));
  const source = await readSource(fileOrName);
  const parameters = Object.keys(resolvedScene({ ...source, set })?.parameters ?? {});
  const plan = planOf(source, set, casesOf(parameters, flags.vary ?? [], flags.cases));
  prepareFolder(flags.out, [PLAN, TABLE, SCRIPT]);
  return holding(flags.out, () => carryOut(plan, flags));
}

async function carryOut(plan: Plan, flags: SweepFlags): Promise<ExitCode> {
  const { out, backend, vtk, checkpointEvery, jobs, dryRun } = flags;
  const [earlier, queued] = [readWork(out), await queuedJob(out)];
  const folders = new Set(plan.cases.map(({ folder }) => folder));
  const left = earlier?.cases.filter(({ folder }) => !folders.has(folder)) ?? [];

  if (earlier && queued) {
    const same = left.length === 0 && earlier.cases.length === plan.cases.length;
    if (!same)
      throw new UsageError(
        `Slurm job ${queued} is still running another sweep in "${out}"; wait for it, or cancel it.`,
      );
    note(`Slurm job ${queued} is still running this sweep.`);
    return report(flags, new SweepTable(out, earlier).update(), queued);
  }
  const stale = left.filter((each) => outcomeOf(out, each).status === 'done').length;
  if (stale > 0) {
    const changed = `the scene, its files or the values have changed, so ${stale} finished cases no longer apply`;
    note(`warning: ${changed}. Their folders stay.`);
  }
  // Without a plan, the table is not this program's to replace either.
  if ((stale > 0 || !earlier) && existsSync(join(out, TABLE))) {
    const kept = makeEarlierFolder(out);
    for (const file of earlier ? [TABLE, PLAN] : [TABLE]) copyFileSync(join(out, file), join(kept, file));
    note(`The earlier table is now in ${kept}`);
  }
  for (const { refusal } of plan.cases) if (refusal) note(refusal);
  const runnable = plan.cases.filter(({ refusal }) => !refusal);
  const unfinished = runnable.filter((each) => outcomeOf(out, each).status !== 'done');
  if (unfinished.length < runnable.length) note(`Skipping ${runnable.length - unfinished.length} finished cases.`);
  const waiting = [...new Set(unfinished.map(({ folder }) => folder))];
  const work = { settings: { backend, vtk, checkpointEvery }, waiting, ...plan };
  writeWork(out, work);
  // A case that failed is tried again.
  if (!dryRun) for (const folder of waiting) rmSync(join(out, folder, FAILURE), { force: true });
  const table = new SweepTable(out, work);
  table.update();

  const job = flags.slurm && waiting.length > 0 ? await runOnSlurm(out, work, flags) : undefined;
  if (!flags.slurm && !dryRun) await runHere(out, work, table, jobs ?? 1);
  return report(flags, table.update(), job);
}
