import { Command, CommanderError, Option } from 'commander';
import { description, version } from '../../package.json';
import { BACKEND_CHOICES } from '../app/library-types.ts';
import { benchCommand, parseCases, parseSizes } from './bench.ts';
import { checkCommand } from './check.ts';
import { convergeCommand, withConvergeOptions } from './converge.ts';
import { describeError, EXIT, type ExitCode, exitCodeOf, Interrupted } from './errors.ts';
import { LAB_PORT, labCommand, parsePort } from './lab.ts';
import { withReportOptions } from './reports.ts';
import { parseInterval, resumeCommand, runCommand } from './run.ts';
import { scenesCommand } from './scenes.ts';
import { note } from './shared.ts';
import { dieOf } from './signals.ts';
import { parseCount, sweepCommand } from './sweep/sweep.ts';
import { sweepTaskCommand } from './sweep/task.ts';
import { validateCommand } from './validate.ts';

const SCENE = 'a YAML or JSON file, or the name of a built-in scene';

function backendOption(): Option {
  return new Option('--backend <kind>', 'gpu never falls back to the CPU').choices(BACKEND_CHOICES).default('auto');
}

function repeated(flags: string, meaning: string): Option {
  return new Option(flags, `${meaning}; may be repeated`).argParser((value, earlier: string[] = []) => [
    ...earlier,
    value,
  ]);
}

function setOption(): Option {
  return repeated('--set <key.path=value>', 'change the scene');
}

function intervalOption(): Option {
  const meaning = 'on the wall clock, such as 30s or 5min; default: a tenth of the time spent, from 5s to 5min';
  return new Option('--checkpoint-every <time>', meaning).argParser(parseInterval);
}

function withRunOptions(command: Command): Command {
  return command
    .option('--out <dir>', 'write summary.json, series.csv, final.npz, final.png and checkpoint.zip here')
    .option('--vtk', 'with --out, also write a VTK frame at each output time, and frames.pvd')
    .option('--overwrite', "delete an earlier run's files in --out, instead of moving them to earlier-N")
    .addOption(intervalOption())
    .addOption(backendOption())
    .addOption(setOption())
    .option('--profile', "print where the run's time went, by kernel, on standard error")
    .option('--json', 'print the summary as JSON');
}

/** Setting the code and not calling `exit` lets piped output drain. */
function finish(code: ExitCode): void {
  process.exitCode = code;
}

function createProgram(): Command {
  const program = new Command('meltfront')
    .description(description)
    .version(version)
    .exitOverride()
    .showHelpAfterError('Add --help for usage.')
    .addHelpText('after', '\nExit codes: 0 done, 1 a failed expectation or run, 2 bad input.');
  withRunOptions(program.command('run'))
    .description('run a scene')
    .argument('<scene>', SCENE)
    .action(async (scene, flags) => finish(await runCommand(scene, flags)));
  withRunOptions(program.command('resume'))
    .description('continue a run, or extend one with --set time.end=...')
    .argument('<checkpoint>', 'a checkpoint.zip, or the folder that holds it')
    .action(async (checkpoint, flags) => finish(await resumeCommand(checkpoint, flags)));
  program
    .command('check')
    .description("report a scene's problems, time step and memory, without running it")
    .argument('<scene>', SCENE)
    .addOption(setOption())
    .option('--json', 'print the report as JSON')
    .action(async (scene, flags) => finish(await checkCommand(scene, flags)));
  withReportOptions(program.command('validate'))
    .description('run scenes against their expect lists')
    .argument('[scenes...]', 'files or built-in names; default: the quick checks of every built-in scene')
    .option('--full', 'include the long checks, as naming a scene does')
    .addOption(backendOption())
    .option('--json', 'print the results as JSON')
    .action(async (scenes, flags) => finish(await validateCommand(scenes, flags)));
  withConvergeOptions(program.command('converge'))
    .description("refine the grid, and estimate each measure's order, limit and error")
    .argument('<scene>', SCENE)
    .addOption(backendOption())
    .addOption(setOption())
    .option('--json', 'print the study as JSON')
    .action(async (scene, flags) => finish(await convergeCommand(scene, flags)));
  program
    .command('sweep')
    .description('run a scene with a grid or a list of values, into one table')
    .argument('<scene>', SCENE)
    .addOption(repeated('--vary <key.path=values>', 'values with commas between; every combination is run'))
    .option('--cases <file>', 'a CSV file with a key above each column, or a YAML list of maps')
    .option('--out <dir>', 'for sweep.csv and a folder for each case; cases finished there are skipped', 'sweep')
    .option('--jobs <n>', 'cases at a time; default: 1, or with --slurm no limit', parseCount)
    .option('--slurm', 'submit the cases as a Slurm job array')
    .addOption(repeated('--sbatch <option>', 'passed to sbatch, as in --sbatch=--time=2:00:00'))
    .option('--dry-run', 'check the cases and write the plan, but run and submit nothing')
    .option('--vtk', 'also write VTK frames for each case')
    .addOption(intervalOption())
    .addOption(backendOption())
    .addOption(setOption())
    .option('--json', 'print the table as JSON')
    .action(async (scene, flags) => finish(await sweepCommand(scene, flags)));
  program
    .command('sweep-task', { hidden: true })
    .argument('<dir>')
    .argument('<first>', 'of the waiting cases', parseCount)
    .argument('[tasks]', 'in the job array', parseCount)
    .action(async (out, first, tasks) => finish(await sweepTaskCommand(out, first, tasks)));
  program
    .command('bench')
    .description("measure this machine's speed on each kind of step")
    .option('--cases <list>', 'names from the table of results, with commas; default: all', parseCases)
    .option(
      '--sizes <list>',
      'cells along a side; default: from 128 up to the largest that fits, but 512 for further models in software',
      parseSizes,
    )
    .option('--kernels', 'time each kernel, even where the adapter has no timestamp queries')
    .addOption(backendOption())
    .option('--json', 'print the results as JSON')
    .action(async (flags) => finish(await benchCommand(flags)));
  program
    .command('scenes')
    .description('list the built-in scenes')
    .option('--json', 'print the list as JSON')
    .action((flags) => finish(scenesCommand(flags)));
  program
    .command('lab')
    .description('serve the browser lab to this machine')
    .option('--port <n>', '0 takes any free port', parsePort, LAB_PORT)
    .action(async (flags) => finish(await labCommand(flags)));
  return program;
}

// A reader that leaves early, such as `head`, must not end a run that is still writing files.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error;
  });
}

try {
  await createProgram().parseAsync();
} catch (error) {
  if (error instanceof CommanderError) finish(error.exitCode === 0 ? EXIT.done : EXIT.badInput);
  else {
    note(describeError(error));
    finish(exitCodeOf(error));
    if (error instanceof Interrupted) dieOf(error.signal);
  }
}
