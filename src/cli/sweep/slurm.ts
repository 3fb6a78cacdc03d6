/** A sweep as a Slurm job array. Scenes and values stay in sweep.json: the script holds three quoted paths and no more. */
import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { causeOf, isSystemError, UsageError } from '../errors.ts';
import { writeWhole } from '../files.ts';
import { shellWord } from '../shell.ts';

export const SCRIPT = 'sweep.sbatch';
/** Slurm sends this before a task's time limit. Node keeps SIGUSR1 for its debugger. */
export const TIME_IS_SHORT: NodeJS.Signals = 'SIGUSR2';
const WARNING_SECONDS = 60;
/** Slurm's default MaxArraySize is 1001. With more cases, each task takes several. */
const MOST_TASKS = 1000;

/** By this a later start finds a job that is still at work in the folder. */
function jobNameOf(out: string): string {
  return `meltfront-${createHash('sha256').update(realpathSync(out)).digest('hex').slice(0, 8)}`;
}

async function slurm(command: string, args: readonly string[], cwd?: string): Promise<string> {
  return (await promisify(execFile)(command, args, { cwd })).stdout.trim();
}

function refusalOf(command: string, error: unknown): UsageError {
  if (isSystemError(error) && error.code === 'ENOENT') {
    return new UsageError(`${command} was not found. Run this on a node that can submit Slurm jobs.`);
  }
  return new UsageError(`${command} failed: ${(error as { stderr?: string }).stderr?.trim() || causeOf(error)}`);
}

/** The ID of this sweep's job, if it has not ended. Where Slurm is absent, the folder was brought from elsewhere. */
export async function queuedJob(out: string): Promise<string | undefined> {
  if (!existsSync(join(out, SCRIPT))) return undefined;
  try {
    return (
      (await slurm('squeue', ['--noheader', '--format=%F', `--name=${jobNameOf(out)}`])).split('\n')[0] || undefined
    );
  } catch (error) {
    if (isSystemError(error) && error.code === 'ENOENT') return undefined;
    throw refusalOf('squeue', error);
  }
}

/** `jobs` is the most tasks to run at once. */
export function writeScript(out: string, cases: number, jobs?: number): void {
  const tasks = Math.min(cases, MOST_TASKS);
  const [node, program, folder] = [process.execPath, process.argv[1], out].map((path) => shellWord(realpathSync(path)));
  const lines = [
    '#!/bin/sh',
    `#SBATCH --job-name=${jobNameOf(out)}`,
    `#SBATCH --array=0-${tasks - 1}${jobs === undefined ? '' : `%${jobs}`}`,
    '#SBATCH --output=logs/%A-%a.log',
    '#SBATCH --open-mode=append',
    '#SBATCH --requeue',
    `#SBATCH --signal=B:${TIME_IS_SHORT.slice(3)}@${WARNING_SECONDS}`,
    // With exec, signals reach Meltfront and not the shell.
    `exec ${node} ${program} sweep-task ${folder} "$SLURM_ARRAY_TASK_ID" ${tasks}`,
  ];
  mkdirSync(join(out, 'logs'), { recursive: true });
  writeWhole(join(out, SCRIPT), `${lines.join('\n')}\n`);
}

/** Gives the job's ID. */
export async function submit(out: string, options: readonly string[]): Promise<string> {
  const idIn = (printed = ''): string | undefined => /^\d+/m.exec(printed)?.[0];
  const args = [...options, '--parsable', `--job-name=${jobNameOf(out)}`, SCRIPT];
  try {
    return idIn(await slurm('sbatch', args, out)) ?? 'unknown';
  } catch (error) {
    // With --wait, sbatch fails if any task did.
    const id = idIn((error as { stdout?: string }).stdout);
    if (id) return id;
    throw refusalOf('sbatch', error);
  }
}

/** Puts this task back in the queue, to go on from its checkpoint with a new time limit. */
export async function requeue(): Promise<void> {
  const { SLURM_ARRAY_JOB_ID: job, SLURM_ARRAY_TASK_ID: task } = process.env;
  if (!job || !task) throw new UsageError('this process is not a task of a Slurm job array, so it cannot be requeued.');
  await slurm('scontrol', ['requeue', `${job}_${task}`]).catch((error: unknown) => {
    throw refusalOf('scontrol', error);
  });
}
