/**
 * Melts gallium in OpenFOAM and then in Meltfront, and prints both times and both answers.
 * Needs Debian's `openfoam` package and a built checkout: node tools/run.js tools/peer/gallium.ts --help
 */
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { Command } from 'commander';
import { formatNumber, formatTable } from '../../src/formats/text.ts';
import { findBuiltInScene } from '../../src/scene/catalog.ts';
import { parseScene } from '../../src/scene/parse.ts';
import type { Scene } from '../../src/scene/scene.ts';
import { caseFiles, type Numerics } from './openfoam-case.ts';

interface Result {
  readonly solver: string;
  readonly seconds: number;
  readonly steps: number;
  readonly melted: number;
}

const SOLVER = 'buoyantBoussinesqPimpleFoam';

function timed(cwd: string, command: string, ...args: string[]): { seconds: number; output: string } {
  const env = { WM_PROJECT_DIR: '/usr/share/openfoam', ...process.env };
  const started = performance.now();
  const { error, status, stdout, stderr } = spawnSync(command, args, {
    cwd,
    env,
    encoding: 'utf8',
    maxBuffer: 2 ** 29,
  });
  if (error) throw new Error(`${command} did not start; is OpenFOAM installed? ${error.message}`);
  if (status !== 0) throw new Error(`${command} failed:\n${stdout.slice(-1000)}${stderr.slice(-1000)}`);
  return { seconds: (performance.now() - started) / 1000, output: stdout };
}

/** Times the solver alone: meshing and decomposition are not counted. */
function runOpenFoam(scene: Scene, numerics: Numerics, folder: string): Result {
  for (const [path, text] of caseFiles(scene, numerics)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  const { ranks } = numerics;
  timed(folder, 'blockMesh');
  if (ranks > 1) timed(folder, 'decomposePar');
  const onOneMachine = [
    '--oversubscribe',
    '--mca',
    'btl',
    'self,vader',
    ...(process.getuid?.() === 0 ? ['--allow-run-as-root'] : []),
  ];
  const { seconds, output } =
    ranks > 1
      ? timed(folder, 'mpirun', ...onOneMachine, '-np', `${ranks}`, SOLVER, '-parallel')
      : timed(folder, SOLVER);

  const parts = ranks > 1 ? Array.from({ length: ranks }, (_, rank) => `processor${rank}`) : ['.'];
  const fractions = parts.flatMap((part) => {
    const last = join(folder, part, `${scene.time.end}`);
    const text = readFileSync(
      join(last, readdirSync(last).find((name) => name.endsWith('alpha1')) ?? 'alpha1'),
      'utf8',
    );
    return /^\(\n([^)]*)\n\)/m.exec(text)?.[1].split('\n').map(Number) ?? [];
  });
  if (fractions.length !== scene.domain.cells[0] * scene.domain.cells[1])
    throw new Error('OpenFOAM wrote no liquid fraction');
  const melted = fractions.reduce((sum, fraction) => sum + fraction) / fractions.length;
  return { solver: `OpenFOAM, ${ranks} ranks`, seconds, steps: output.match(/^Time = /gm)?.length ?? 0, melted };
}

/** Times the whole process. */
function runMeltfront(set: Record<string, unknown>): Result {
  const changes = Object.entries(set).flatMap(([key, value]) => ['--set', `${key}=${JSON.stringify(value)}`]);
  const { seconds, output } = timed(
    '.',
    process.execPath,
    'bin/meltfront.js',
    'run',
    'gallium',
    '--backend',
    'gpu',
    '--json',
    ...changes,
  );
  const { adapter, steps, measures } = JSON.parse(output);
  return { solver: `Meltfront, ${adapter}`, seconds, steps, melted: measures.melted };
}

const { cells, end, ...numerics } = new Command('gallium')
  .option('--cells <NXxNY>', 'the grid', (text) => text.split('x').map(Number), [224, 160])
  .option('--end <seconds>', 'simulated time', Number, 120)
  .option('--longest-step <seconds>', "OpenFOAM's maxDeltaT", Number, 0.1)
  .option('--outer-correctors <count>', "OpenFOAM's nOuterCorrectors", Number, 1)
  .option('--ranks <count>', "OpenFOAM's processes", Number, availableParallelism())
  .parse()
  .opts<Numerics & { cells: number[]; end: number }>();

const set = { 'domain.cells': cells, 'time.end': end };
const folder = mkdtempSync(join(tmpdir(), 'meltfront-peer-'));
try {
  const scene = parseScene(findBuiltInScene('gallium')?.text ?? '', { set });
  const [peer, own] = [runOpenFoam(scene, numerics, folder), runMeltfront(set)];
  const rows = [peer, own].map(({ solver, seconds, steps, melted }) => [
    seconds.toFixed(1),
    `${steps}`,
    melted.toFixed(5),
    solver,
  ]);
  console.log(formatTable([['seconds', 'steps', 'melted', 'solver'], ...rows]).join('\n'));
  const difference = formatNumber(100 * (own.melted / peer.melted - 1), 2);
  console.log(
    `Meltfront is ${formatNumber(peer.seconds / own.seconds, 2)} times as fast; its answer differs by ${difference}%.`,
  );
} finally {
  rmSync(folder, { recursive: true, force: true });
}
