import type { Workload } from './workload.ts';

export interface Timing {
  /** Seconds a step: the median sample, and the least and the most. */
  readonly median: number;
  readonly least: number;
  readonly most: number;
  readonly steps: number;
  /** A step, over the samples. */
  readonly dispatches: number;
  readonly readbacks: number;
  /** Made during the samples. */
  readonly objects: number;
}

export const SAMPLES = 5;
/** The first steps compile kernels, and a scene starts with short batches and a cautious solve. */
const LEAST_WARM_UP = 7;

export async function secondsOf(work: () => Promise<unknown>): Promise<number> {
  const started = performance.now();
  await work();
  return (performance.now() - started) / 1000;
}

/** Samples last about `seconds`, as far as `mostSteps` in all allow. */
export async function timeSteps(workload: Workload, mostSteps: number, seconds: number): Promise<Timing> {
  const share = Math.floor(mostSteps / (SAMPLES + 3));
  let [steps, took] = [1, 0];
  await workload.advance(workload.iterations ? 1 : LEAST_WARM_UP);
  for (; ; steps *= 2) {
    took = await secondsOf(() => workload.advance(steps));
    if (took >= seconds / 2 || 2 * steps > share) break;
  }
  steps = Math.min(Math.ceil((steps * seconds) / took), share);

  const before = { ...workload.backend.counters };
  const samples: number[] = [];
  while (samples.length < SAMPLES) samples.push((await secondsOf(() => workload.advance(steps))) / steps);
  samples.sort((a, b) => a - b);
  const { dispatches, readbacks, objects } = workload.backend.counters;
  return {
    median: samples[SAMPLES >> 1],
    least: samples[0],
    most: samples[SAMPLES - 1],
    steps: SAMPLES * steps,
    dispatches: (dispatches - before.dispatches) / (SAMPLES * steps),
    readbacks: (readbacks - before.readbacks) / (SAMPLES * steps),
    objects: objects - before.objects,
  };
}
