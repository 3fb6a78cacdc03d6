/** `sweep-task`: the process that runs cases, as a child of `sweep` or as a task of a Slurm job array. */
import { existsSync, mkdirSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { CheckpointError } from '../../compute/saved-state.ts';
import { messageOf } from '../../formats/text.ts';
import { resumption } from '../../simulation/checkpoint.ts';
import { readCheckpoint } from '../checkpoint.ts';
import { describeError, EXIT, type ExitCode, Interrupted, UsageError } from '../errors.ts';
import { CHECKPOINT } from '../output.ts';
import { announceResumption, recordFailure, runInto } from '../run.ts';
import { note } from '../shared.ts';
import { ENDING_SIGNALS, interruptible } from '../signals.ts';
import { type Case, PLAN, readWork, sceneOf, type Work } from './plan.ts';
import { requeue, TIME_IS_SHORT } from './slurm.ts';
import { outcomeOf, SweepTable } from './table.ts';

async function runCase(work: Work, each: Case, out: string, signal: AbortSignal): Promise<void> {
  const path = join(out, CHECKPOINT);
  const settings = { ...work.settings, out, signal };
  try {
    if (existsSync(path)) {
      const from = resumption((await readCheckpoint(path)).checkpoint);
      announceResumption(from);
      return void (await runInto(from, { ...settings, continues: true }));
    }
  } catch (error) {
    if (!(error instanceof CheckpointError)) throw error;
    note(`warning: ${error.message} The case starts again.`);
    renameSync(path, join(out, `damaged-${CHECKPOINT}`));
  }
  await runInto(sceneOf(work, each), { ...settings, continues: false, overwrite: true });
}

/** Runs the waiting case number `first`. A task of an array of `tasks` runs every case that many further on, too. */
export async function sweepTaskCommand(out: string, first: number, tasks?: number): Promise<ExitCode> {
  const work = readWork(out);
  if (!work) throw new UsageError(`there is no ${PLAN} in "${out}".`);
  // If the sweep is killed, the next one must not find this process still writing.
  process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'));
  process.channel?.unref();
  const table = tasks === undefined ? undefined : new SweepTable(out, work);
  let code: ExitCode = EXIT.done;

  const runAll = async (signal: AbortSignal): Promise<void> => {
    for (let n = first; n < work.waiting.length; n += tasks ?? Infinity) {
      const each = work.cases.find(({ folder }) => folder === work.waiting[n]) as Case;
      const folder = join(out, each.folder);
      try {
        if (outcomeOf(out, each).status !== 'done') await runCase(work, each, folder, signal);
      } catch (error) {
        if (error instanceof Interrupted) throw error;
        note(describeError(error));
        mkdirSync(folder, { recursive: true });
        if (outcomeOf(out, each).status !== 'failed') recordFailure(folder, messageOf(error));
        code = EXIT.failed;
      }
      table?.update();
    }
  };
  try {
    await interruptible(runAll, table ? [...ENDING_SIGNALS, TIME_IS_SHORT] : ENDING_SIGNALS);
  } catch (error) {
    if (!(error instanceof Interrupted && error.signal === TIME_IS_SHORT)) throw error;
    note(error.message);
    await requeue();
  }
  return code;
}
