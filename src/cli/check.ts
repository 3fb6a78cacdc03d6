import { formatBytes, formatNumber, formatTable } from '../formats/text.ts';
import { formatProblem, SceneError } from '../scene/problems.ts';
import { inspectScene } from '../simulation/inspect.ts';
import { EXIT, type ExitCode } from './errors.ts';
import { toJson } from './output.ts';
import { note, print, readScene } from './shared.ts';

export interface CheckFlags {
  readonly set?: string[];
  readonly json?: boolean;
}

export async function checkCommand(fileOrName: string, flags: CheckFlags): Promise<ExitCode> {
  try {
    await report(fileOrName, flags);
    return EXIT.done;
  } catch (error) {
    if (flags.json && error instanceof SceneError) print(toJson({ ok: false, problems: error.problems }));
    throw error;
  }
}

async function report(fileOrName: string, flags: CheckFlags): Promise<void> {
  const scene = await readScene(fileOrName, flags.set);
  const { title, domain, time } = scene;
  const { timeStep, explicitLimit, bytes, warnings: found } = inspectScene(scene);
  const warnings = [...new Set([...scene.warnings.map(formatProblem), ...found])];
  for (const warning of warnings) note(`warning: ${warning}`);

  if (flags.json) {
    const facts = { title, cells: domain.cells, end: time.end, timeStep, explicitLimit, bytes };
    print(toJson({ ok: true, problems: [], warnings, ...facts }));
    return;
  }
  const rows = [
    ['grid', `${domain.cells.join(' x ')} cells, ${domain.geometry}`],
    ['end', `${formatNumber(time.end)} s`],
    ['time step', `${formatNumber(timeStep, 3)} s${time.step === undefined ? ' at the start' : ', fixed'}`],
    ['explicit limit', Number.isFinite(explicitLimit) ? `${formatNumber(explicitLimit, 3)} s` : 'none'],
    ['memory', `${formatBytes(bytes)} on WebGPU`],
  ];
  print(`${title}: ready to run`, ...formatTable(rows, '  '));
}
