import { version } from '../../package.json';
import type { Processor } from '../compute/backend.ts';
import { LARGE_DRIFT } from '../physics/model.ts';
import { resolvedScene } from '../scene/resolved.ts';
import type { Scene } from '../scene/scene.ts';
import type { Resumption } from './checkpoint.ts';
import { type Care, drive } from './drive.ts';
import { short } from './errors.ts';
import type { Fields } from './fields.ts';
import { Guard } from './guard.ts';
import { wallClock } from './last-good.ts';
import type { Row } from './measures/measures.ts';
import type { Listeners, Simulation } from './simulation.ts';

/** The most that round-off explains, by back end. */
export const BALANCE_LIMIT = { gpu: 1e-4, cpu: 1e-10 } as const;

export interface Summary extends Row {
  readonly steps: number;
  readonly wallSeconds: number;
  readonly backend: 'gpu' | 'cpu';
  readonly adapter: string;
  readonly steady: boolean;
  readonly balances: Readonly<Record<string, number>>;
  /** Of Meltfront. */
  readonly version: string;
  /** In SI. */
  readonly parameters: Readonly<Record<string, number>>;
  /** As it ran, overrides included. */
  readonly scene: Readonly<Record<string, unknown>>;
}

export interface RunResult {
  readonly summary: Summary;
  readonly series: readonly Row[];
  readonly fields: Fields;
}

export interface RunListeners extends Listeners, Care {
  /** Once a resumed run is set up, with its rows so far. */
  readonly onResume?: (series: readonly Row[]) => void;
}

function doubtsAbout(
  { scene, drifts, singlePrecision, altered }: Simulation,
  { measures, balances, steady }: Summary,
): string[] {
  const valueless = Object.keys(measures).filter((name) => !Number.isFinite(measures[name]));
  const leaks = Object.entries(balances).filter(
    ([name, error]) => !drifts.includes(name) && !(error <= BALANCE_LIMIT[singlePrecision ? 'gpu' : 'cpu']),
  );
  const drifting = drifts.filter((name) => !(Math.abs(balances[name]) <= LARGE_DRIFT));
  return [
    ...valueless.map((name) => `the measure "${name}" has no finite value at the end of the run`),
    ...leaks.map(([name, error]) => `the ${name} balance is off by ${short(error, 2)}, more than round-off explains`),
    ...drifting.map((name) => `the ${name} has drifted by ${short(100 * balances[name], 2)}%; use a finer grid`),
    ...(scene.time.steady !== undefined && !steady ? ['the run reached time.end before a steady state'] : []),
    ...(altered ? ['the run was painted or changed under way in the lab, so its scene does not reproduce it'] : []),
  ];
}

/** Runs to the end, or to a steady state, from the start or from a checkpoint. */
export async function runScene(
  from: Scene | Resumption,
  processor: Processor,
  options: RunListeners = {},
): Promise<RunResult> {
  const start = 'state' in from ? from : { scene: from, wallSeconds: 0 };
  const started = wallClock() - start.wallSeconds;
  const spent = (): number => wallClock() - started;
  const guard = await Guard.open(start, processor, options);
  try {
    if ('state' in from) options.onResume?.(guard.simulation.series);
    await drive(guard, options, spent);
    const { measures, balances, fields } = await guard.attempt(async (simulation) => ({
      measures: await simulation.measure(),
      balances: await simulation.balances(),
      fields: await simulation.readFields(),
    }));
    const { time, steps, steady, series, scene } = guard.simulation;
    const { backend, adapter } = guard.simulation.backend.info;
    const record = { version, parameters: scene.parameters, scene: resolvedScene(scene.origin) };
    const summary = { time, steps, wallSeconds: spent(), backend, adapter, steady, measures, balances, ...record };
    for (const doubt of doubtsAbout(guard.simulation, summary)) options.onWarning?.(doubt);
    return { summary, series, fields };
  } finally {
    guard.dispose();
  }
}
