import { Command, CommanderError, Option } from 'commander';
import { description, version } from '../../package.json';
import { BACKEND_CHOICES } from '../app/library-types.ts';
import { benchCommand, parseCases, parseSizes } from './bench.ts';
import { checkCommand } from './check.ts';
import { describeError, EXIT, type ExitCode, exitCodeOf } from './errors.ts';
import { LAB_PORT, labCommand, parsePort } from './lab.ts';
import { runCommand } from './run.ts';
import { scenesCommand } from './scenes.ts';
import { note } from './shared.ts';
import { validateCommand } from './validate.ts';

const SCENE = 'a YAML or JSON file, or the name of a built-in scene';

function backendOption(): Option {
  return new Option('--backend <kind>', 'gpu never falls back to the CPU').choices(BACKEND_CHOICES).default('auto');
}

function setOption(): Option {
  return new Option('--set <key.path=value>', 'change the scene; may be repeated').argParser(
    (override, earlier: string[] = []) => [...earlier, override],
  );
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
  program
    .command('run')
    .description('run a scene')
    .argument('<scene>', SCENE)
    .option('--out <dir>', 'write summary.json, series.csv, final.npz and final.png here')
    .option('--vtk', 'with --out, also write a VTK frame at each output time, and frames.pvd')
    .addOption(backendOption())
    .addOption(setOption())
    .option('--profile', "print where the run's time went, by kernel, on standard error")
    .option('--json', 'print the summary as JSON')
    .action(async (scene, flags) => finish(await runCommand(scene, flags)));
  program
    .command('check')
    .description("report a scene's problems, time step and memory, without running it")
    .argument('<scene>', SCENE)
    .addOption(setOption())
    .option('--json', 'print the report as JSON')
    .action(async (scene, flags) => finish(await checkCommand(scene, flags)));
  program
    .command('validate')
    .description('run scenes against their expect lists')
    .argument('[scenes...]', 'files or built-in names; default: the quick checks of every built-in scene')
    .option('--full', 'include the long checks, as naming a scene does')
    .addOption(backendOption())
    .option('--json', 'print the results as JSON')
    .action(async (scenes, flags) => finish(await validateCommand(scenes, flags)));
  program
    .command('bench')
    .description("measure this machine's speed on each kind of step")
    .option('--cases <list>', 'of explicit, adi, solve, convection, level-set, phase-field; default: all', parseCases)
    .option('--sizes <list>', 'cells along a side; default: from 128 up to the largest that fits', parseSizes)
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
  }
}
