import { type Command, InvalidArgumentError } from 'commander';
import type { BackendChoice } from '../app/library-types.ts';
import { formatDuration, formatNumber, formatTable } from '../formats/text.ts';
import { formatProblem, problemAt, SceneError } from '../scene/problems.ts';
import type { Scene } from '../scene/scene.ts';
import { type Convergence, converge, refinements, spacingOf, studiedMeasures } from '../simulation/converge.ts';
import type { Behaviour } from '../simulation/richardson.ts';
import { EXIT, type ExitCode } from './errors.ts';
import { toJson } from './output.ts';
import { ProgressReport } from './progress.ts';
import { announceProcessor, note, print, readScene } from './shared.ts';

export interface ConvergeFlags {
  readonly levels: number;
  readonly ratio: number;
  readonly backend: BackendChoice;
  readonly set?: string[];
  readonly json?: boolean;
}

const DOUBTS: Readonly<Partial<Record<Behaviour, string>>> = {
  oscillating: 'goes up and down with the grid, so it has no order; its error is the spread of the last three values',
  diverging: 'does not settle: its change grows, or does not shrink, as the grid is refined',
  'no value': 'has no finite value on some grid',
};

function within(low: number, high: number, whole: boolean): (text: string) => number {
  return (text) => {
    const value = Number(text);
    if (value >= low && value <= high && (!whole || Number.isInteger(value))) return value;
    throw new InvalidArgumentError(`It must be a ${whole ? 'whole ' : ''}number from ${low} to ${high}.`);
  };
}

export function withConvergeOptions(command: Command): Command {
  return command
    .option('--levels <n>', "how many grids, starting with the scene's own", within(3, 12, true), 3)
    .option('--ratio <r>', 'of the cells along a side, from one grid to the next', within(1.1, 8, false), 2);
}

function gridsFor(scene: Scene, { levels, ratio }: ConvergeFlags): Scene[] {
  const refusal = (path: string, cause: string): Error => new SceneError([problemAt(scene.sourceMap, path, cause)]);
  if (studiedMeasures(scene).length === 0) throw refusal('measure', 'a grid study needs a measure to follow');
  const scenes = refinements(scene, levels, ratio);
  if (new Set(scenes.map(spacingOf)).size === levels) return scenes;
  throw refusal('domain.cells', `a ratio of ${ratio} adds no cells to so few; start from a finer grid`);
}

function describe({ levels, measures }: Convergence): string[] {
  const shown = (value: number, digits?: number): string => (Number.isNaN(value) ? '-' : formatNumber(value, digits));
  const rows = Object.entries(measures).map(([name, { behaviour, order, extrapolated, error }]) => [
    name,
    ...levels.map((level) => shown(level.measures[name], 7)),
    shown(order, 3),
    shown(extrapolated, 7),
    shown(error, 2),
    behaviour,
  ]);
  const header = ['measure', ...levels.map(({ cells }) => cells.join(' x ')), 'order', 'extrapolated', 'error', ''];
  return formatTable([header, ...rows], '  ');
}

export async function convergeCommand(fileOrName: string, flags: ConvergeFlags): Promise<ExitCode> {
  const scene = await readScene(fileOrName, flags.set);
  for (const warning of scene.warnings) note(`warning: ${formatProblem(warning)}`);
  const scenes = gridsFor(scene, flags);
  const processor = await announceProcessor(flags.backend);
  const progress = new ProgressReport();
  const study = await converge(scenes, processor, {
    onProgress: progress.update,
    onWarning: progress.warn,
    onLevel({ cells, steps, wallSeconds, measures }) {
      progress.stop();
      const values = Object.entries(measures).map(([name, value]) => `${name} ${formatNumber(value)}`);
      note(`${cells.join(' x ')} cells, ${steps} steps in ${formatDuration(wallSeconds)}: ${values.join(', ')}`);
    },
  }).finally(() => {
    progress.stop();
    processor.dispose();
  });

  for (const [name, { behaviour }] of Object.entries(study.measures)) {
    if (DOUBTS[behaviour]) note(`warning: the measure "${name}" ${DOUBTS[behaviour]}`);
  }
  const unsettled = Object.values(study.measures).some(({ behaviour }) =>
    ['oscillating', 'diverging'].includes(behaviour),
  );
  if (unsettled && scene.time.scheme === 'auto') {
    note('The grids may have taken different schemes. Try --set time.scheme=explicit, or more --levels.');
  }
  const { backend, adapter } = processor.info;
  if (flags.json) print(toJson({ title: scene.title, backend, adapter, ...study }));
  else print(scene.title, ...describe(study));
  return EXIT.done;
}
