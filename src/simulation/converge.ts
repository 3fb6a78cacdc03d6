/** A grid study: one scene on finer and finer grids, and what that says of each measure at the end of the run. */
import type { Processor } from '../compute/backend.ts';
import { parseScene } from '../scene/parse.ts';
import type { Pair, Scene } from '../scene/scene.ts';
import { inspectScene } from './inspect.ts';
import { type Extrapolation, extrapolate } from './richardson.ts';
import { runScene } from './run.ts';
import type { Listeners } from './simulation.ts';

/** Of a measure's size: what round-off builds up to over a run. */
const NOISE = { gpu: 2e-6, cpu: 1e-12 } as const;

export interface Level {
  readonly cells: Pair;
  readonly steps: number;
  readonly wallSeconds: number;
  readonly measures: Readonly<Record<string, number>>;
}

export interface Convergence {
  readonly levels: readonly Level[];
  /** From the last three levels. */
  readonly measures: Readonly<Record<string, Extrapolation>>;
}

/** Balances measure round-off, which has no order. */
export function studiedMeasures({ measures }: Scene): string[] {
  return [...measures].flatMap(([name, { kind }]) => (kind === 'balance' ? [] : [name]));
}

/**
 * The scene and its refinements. A single row or column stays one. A fixed step shrinks with the spacing, and with its
 * square if it is within the explicit limit. Each is checked here, so that the finest cannot be refused an hour later.
 */
export function refinements(scene: Scene, count: number, ratio: number): Scene[] {
  const { text, set, ...origin } = scene.origin;
  const { step, scheme } = scene.time;
  const power = step !== undefined && scheme !== 'adi' && step <= inspectScene(scene).explicitLimit ? 2 : 1;
  return Array.from({ length: count }, (_, level) => {
    const factor = ratio ** level;
    const cells = scene.domain.cells.map((along) => (along > 1 ? Math.round(along * factor) : 1));
    const changes = { 'domain.cells': cells, ...(step === undefined ? {} : { 'time.step': step / factor ** power }) };
    const finer = parseScene(text, { ...origin, set: { ...set, ...changes } });
    inspectScene(finer);
    return finer;
  });
}

export function spacingOf({ domain: { cells } }: Scene): number {
  const refined = cells.filter((along) => along > 1);
  return refined.reduce((product, along) => product / along ** (1 / refined.length), 1);
}

export async function converge(
  scenes: readonly Scene[],
  processor: Processor,
  listeners: Listeners & { readonly onLevel?: (level: Level) => void } = {},
): Promise<Convergence> {
  const levels: Level[] = [];
  for (const scene of scenes) {
    const { steps, wallSeconds, measures } = (await runScene(scene, processor, listeners)).summary;
    const level = { cells: scene.domain.cells, steps, wallSeconds, measures };
    levels.push(level);
    listeners.onLevel?.(level);
  }
  const [h1, h2, h3] = scenes.slice(-3).map(spacingOf);
  const study = (name: string): Extrapolation => {
    const [f1, f2, f3] = levels.slice(-3).map(({ measures }) => measures[name]);
    return extrapolate([h1, h2, h3], [f1, f2, f3], NOISE[processor.info.backend] * Math.abs(f3));
  };
  return { levels, measures: Object.fromEntries(studiedMeasures(scenes[0]).map((name) => [name, study(name)])) };
}
