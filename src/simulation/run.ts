import type { Processor } from '../compute/backend.ts';
import type { Scene } from '../scene/scene.ts';
import { short } from './errors.ts';
import type { Row } from './measures/measures.ts';
import { type Fields, type Listeners, Simulation } from './simulation.ts';

/** The most that round-off explains, by back end. */
export const BALANCE_LIMIT = { gpu: 1e-4, cpu: 1e-10 } as const;

/** A drift above this is worth a warning. */
const LARGE_DRIFT = 0.05;

export interface Summary extends Row {
  readonly steps: number;
  readonly wallSeconds: number;
  readonly backend: 'gpu' | 'cpu';
  readonly adapter: string;
  readonly steady: boolean;
  readonly balances: Readonly<Record<string, number>>;
}

export interface RunResult {
  readonly summary: Summary;
  readonly series: readonly Row[];
  readonly fields: Fields;
}

function doubtsAbout(
  scene: Scene,
  { measures, balances, backend, steady }: Summary,
  drifts: readonly string[],
): string[] {
  const valueless = Object.keys(measures).filter((name) => !Number.isFinite(measures[name]));
  const leaks = Object.entries(balances).filter(
    ([name, error]) => !drifts.includes(name) && !(error <= BALANCE_LIMIT[backend]),
  );
  const drifting = drifts.filter((name) => !(Math.abs(balances[name]) <= LARGE_DRIFT));
  return [
    ...valueless.map((name) => `the measure "${name}" has no finite value at the end of the run`),
    ...leaks.map(([name, error]) => `the ${name} balance is off by ${short(error, 2)}, more than round-off explains`),
    ...drifting.map((name) => `the ${name} has drifted by ${short(100 * balances[name], 2)}%; use a finer grid`),
    ...(scene.time.steady !== undefined && !steady ? ['the run reached time.end before a steady state'] : []),
  ];
}

/** Runs to the end, or to a steady state. */
export async function runScene(scene: Scene, processor: Processor, listeners: Listeners = {}): Promise<RunResult> {
  const started = performance.now();
  const simulation = await Simulation.create(scene, processor, listeners);
  try {
    await simulation.advance();
    const { time, steps, steady, series } = simulation;
    const { backend, adapter } = processor.info;
    const [measures, balances] = [await simulation.measure(), await simulation.balances()];
    const fields = await simulation.readFields();
    const wallSeconds = (performance.now() - started) / 1000;
    const summary = { time, steps, wallSeconds, backend, adapter, steady, measures, balances };
    for (const doubt of doubtsAbout(scene, summary, simulation.drifts)) listeners.onWarning?.(doubt);
    return { summary, series, fields };
  } finally {
    simulation.dispose();
  }
}
