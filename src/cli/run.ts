/** `run` and `resume`. */
import { join } from 'node:path';
import { InvalidArgumentError } from 'commander';
import type { BackendChoice, Fields, Summary } from '../app/library-types.ts';
import { Profile } from '../compute/profile.ts';
import { profileTable } from '../formats/bench.ts';
import { encodeCheckpoint, whyUnsaved } from '../formats/checkpoint.ts';
import { formatBytes, formatDuration, formatNumber, formatTable } from '../formats/text.ts';
import { parseOverride } from '../scene/parse.ts';
import { formatProblem } from '../scene/problems.ts';
import type { Scene } from '../scene/scene.ts';
import { type Checkpoint, type Resumption, resumption } from '../simulation/checkpoint.ts';
import { DiagnosedError } from '../simulation/diagnosis.ts';
import { type RunListeners, runScene } from '../simulation/run.ts';
import { timeOf } from '../simulation/saved-clock.ts';
import { isCheckpointOf, readCheckpoint } from './checkpoint.ts';
import { EXIT, type ExitCode, Interrupted, UsageError } from './errors.ts';
import { freeBytes, writeWhole } from './files.ts';
import { holding } from './lock.ts';
import { CHECKPOINT, FAILURE, OutputFolder, toJson } from './output.ts';
import { ProgressReport } from './progress.ts';
import { announceProcessor, note, print, readScene } from './shared.ts';
import { shellWord } from './shell.ts';
import { interruptible } from './signals.ts';

/** On fewer cells, llvmpipe's threads cost more to wake than they gain. */
const SMALL_GRID = 20_000;

export interface RunFlags {
  readonly out?: string;
  readonly backend: BackendChoice;
  readonly set?: string[];
  readonly vtk?: boolean;
  readonly overwrite?: boolean;
  readonly checkpointEvery?: number;
  readonly profile?: boolean;
  readonly json?: boolean;
}

export function parseInterval(text: string): number {
  const [, number, unit = 's'] = /^(\d*\.?\d+)\s*(s|min|h)?$/.exec(text.trim()) ?? [];
  if (!number) throw new InvalidArgumentError('Give a time on the wall clock, such as 30, 30s, 5min or 1h.');
  return Number(number) * { s: 1, min: 60, h: 3600 }[unit as 's' | 'min' | 'h'];
}

function requireFolder({ out, vtk, overwrite, checkpointEvery }: RunFlags): void {
  const given = { '--vtk': vtk, '--overwrite': overwrite, '--checkpoint-every': checkpointEvery };
  const [flag] = Object.entries(given).find(([, value]) => value !== undefined) ?? [];
  if (flag && out === undefined) throw new UsageError(`${flag} needs a folder to write to; add --out DIR.`);
}

export async function runCommand(fileOrName: string, flags: RunFlags): Promise<ExitCode> {
  requireFolder(flags);
  return report(await readScene(fileOrName, flags.set), flags, false);
}

export async function resumeCommand(path: string, flags: RunFlags): Promise<ExitCode> {
  requireFolder(flags);
  const { checkpoint, bytes } = await readCheckpoint(path);
  const from = resumption(checkpoint, Object.fromEntries((flags.set ?? []).map((each) => parseOverride(each))));
  announceResumption(from);
  if (flags.out === undefined) note('Without --out, no files are written.');
  return report(from, flags, flags.out !== undefined && isCheckpointOf(flags.out, bytes));
}

export function announceResumption({ scene, state }: Resumption): void {
  note(`Resuming at t = ${formatNumber(timeOf(state))} of ${formatNumber(scene.time.end)} s`);
}

async function report(from: Scene | Resumption, flags: RunFlags, continues: boolean): Promise<ExitCode> {
  const work = (signal?: AbortSignal): Promise<Summary> => runInto(from, { ...flags, continues, signal });
  const summary = await (flags.out === undefined ? work() : interruptible(work));
  if (flags.json) print(toJson(summary));
  else print(('state' in from ? from.scene : from).title, ...describeSummary(summary));
  if (flags.out !== undefined) note(`Results are in ${flags.out}`);
  return EXIT.done;
}

/** Writes the frames, and warns at the first if they will not all fit. */
function frameWriter(
  output: OutputFolder,
  folder: string,
  scene: Scene,
  warn: (text: string) => void,
): RunListeners['onFrame'] {
  let checked = false;
  return (time: number, fields: Fields) => {
    const bytes = output.addFrame(time, fields, scene.domain.size);
    if (checked) return;
    checked = true;
    const { every = Infinity, times } = scene.output;
    const [needed, free] = [bytes * (1 + (scene.time.end - time) / every + times.length), freeBytes(folder)];
    if (needed > free) warn(`the frames up to time.end take ${formatBytes(needed)}, and ${formatBytes(free)} are free`);
  };
}

type Settings = RunFlags & { readonly continues: boolean; readonly signal?: AbortSignal };

/** Runs with progress on standard error, and with `out` writes that folder. */
export async function runInto(from: Scene | Resumption, settings: Settings): Promise<Summary> {
  const { out, continues } = settings;
  const scene = 'state' in from ? from.scene : from;
  for (const warning of scene.warnings) note(`warning: ${formatProblem(warning)}`);
  // A run that was over already only writes its results again.
  const overwrite = settings.overwrite || (continues && 'state' in from && timeOf(from.state) >= scene.time.end);
  const options = { overwrite, continues, onNote: note };
  if (out === undefined) return runWith(from, scene, settings);
  const output = new OutputFolder(out, [...scene.measures.keys()], options);
  return holding(out, () => runWith(from, scene, settings, output));
}

async function runWith(
  from: Scene | Resumption,
  scene: Scene,
  settings: Settings,
  output?: OutputFolder,
): Promise<Summary> {
  const { out, continues, signal, checkpointEvery } = settings;
  const cells = scene.domain.cells[0] * scene.domain.cells[1];
  output?.requireRoom(cells);
  if (cells < SMALL_GRID) process.env.LP_NUM_THREADS ??= '0';
  const processor = await announceProcessor(settings.backend);
  const progress = new ProgressReport();
  const profile = settings.profile ? new Profile() : undefined;
  let savedAt: number | undefined;
  let warned = false;
  const onCheckpoint = (checkpoint: Checkpoint): void => {
    const obstacle = whyUnsaved(checkpoint);
    if (obstacle && !warned) progress.warn(obstacle);
    warned ||= obstacle !== undefined;
    if (obstacle) return;
    output?.saveCheckpoint(encodeCheckpoint(checkpoint));
    savedAt = timeOf(checkpoint.state);
  };
  const hasFrames = settings.vtk || (continues && output?.hasFrames);

  try {
    const result = await runScene(from, profile?.watch(processor) ?? processor, {
      onProgress: progress.update,
      onWarning: progress.warn,
      onResume: (series) => output?.start(series),
      onRow: (row) => output?.append(row),
      onFrame: output && hasFrames ? frameWriter(output, out as string, scene, progress.warn) : undefined,
      onCheckpoint: output && onCheckpoint,
      checkpointEvery,
      signal,
    }).finally(() => progress.stop());
    output?.finish(result);
    if (profile)
      note(
        formatTable(profileTable(profile, result.summary.wallSeconds - ('state' in from ? from.wallSeconds : 0))).join(
          '\n',
        ),
      );
    return result.summary;
  } catch (error) {
    if (out !== undefined && savedAt !== undefined && error instanceof Error) {
      if (error instanceof DiagnosedError)
        recordFailure(out, error.message, { time: error.time, fault: error.fault, ...error.diagnosis });
      const command = `meltfront resume ${shellWord(join(out, CHECKPOINT))} --out ${shellWord(out)}`;
      const state =
        error instanceof Interrupted
          ? ` at t = ${formatNumber(savedAt)} s.`
          : `\nThe checkpoint is at t = ${formatNumber(savedAt)} s.`;
      error.message += `${state} To go on from there: ${command}`;
    }
    throw error;
  } finally {
    processor.dispose();
  }
}

export function recordFailure(folder: string, message: string, details: object = {}): void {
  writeWhole(join(folder, FAILURE), `${toJson({ message, ...details })}\n`);
}

function describeSummary({ time, steps, wallSeconds, steady, measures, balances }: Summary): string[] {
  const reached = `${steady ? 'Steady at' : 'Reached'} t = ${formatNumber(time)} s`;
  const rows = [
    ...Object.entries(measures).map(([name, value]) => [name, formatNumber(value)]),
    ...Object.entries(balances).map(([name, value]) => [`${name} balance`, formatNumber(value, 2)]),
  ];
  return [`${reached} in ${steps} steps and ${formatDuration(wallSeconds)}`, ...formatTable(rows, '  ')];
}
