import type { BackendChoice, Summary } from '../app/library-types.ts';
import { Profile } from '../compute/profile.ts';
import { profileTable } from '../formats/bench.ts';
import { formatDuration, formatNumber, formatTable } from '../formats/text.ts';
import { formatProblem } from '../scene/problems.ts';
import { runScene } from '../simulation/run.ts';
import { EXIT, type ExitCode, UsageError } from './errors.ts';
import { OutputFolder, toJson } from './output.ts';
import { ProgressReport } from './progress.ts';
import { announceProcessor, note, print, readScene } from './shared.ts';

/** On fewer cells, llvmpipe's threads cost more to wake than they gain. */
const SMALL_GRID = 20_000;

export interface RunFlags {
  readonly out?: string;
  readonly backend: BackendChoice;
  readonly set?: string[];
  readonly vtk?: boolean;
  readonly profile?: boolean;
  readonly json?: boolean;
}

export async function runCommand(fileOrName: string, flags: RunFlags): Promise<ExitCode> {
  if (flags.vtk && flags.out === undefined) throw new UsageError('--vtk needs a folder to write to; add --out DIR.');
  const scene = await readScene(fileOrName, flags.set);
  for (const warning of scene.warnings) note(`warning: ${formatProblem(warning)}`);
  const output = flags.out === undefined ? undefined : new OutputFolder(flags.out, [...scene.measures.keys()]);

  if (scene.domain.cells[0] * scene.domain.cells[1] < SMALL_GRID) process.env.LP_NUM_THREADS ??= '0';
  const processor = await announceProcessor(flags.backend);
  const progress = new ProgressReport();
  const profile = flags.profile ? new Profile() : undefined;
  const result = await runScene(scene, profile?.watch(processor) ?? processor, {
    onProgress: progress.update,
    onWarning: progress.warn,
    onRow: (row) => output?.append(row),
    onFrame: flags.vtk ? (time, fields) => output?.addFrame(time, fields, scene.domain.size) : undefined,
  }).finally(() => {
    progress.stop();
    processor.dispose();
  });

  output?.finish(result);
  if (flags.json) print(toJson(result.summary));
  else print(scene.title, ...describeSummary(result.summary));
  if (profile) note(formatTable(profileTable(profile, result.summary.wallSeconds)).join('\n'));
  if (output) note(`Results are in ${flags.out}`);
  return EXIT.done;
}

function describeSummary({ time, steps, wallSeconds, steady, measures, balances }: Summary): string[] {
  const reached = `${steady ? 'Steady at' : 'Reached'} t = ${formatNumber(time)} s`;
  const rows = [
    ...Object.entries(measures).map(([name, value]) => [name, formatNumber(value)]),
    ...Object.entries(balances).map(([name, value]) => [`${name} balance`, formatNumber(value, 2)]),
  ];
  return [`${reached} in ${steps} steps and ${formatDuration(wallSeconds)}`, ...formatTable(rows, '  ')];
}
