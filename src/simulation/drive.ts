/** Takes a guarded run to its end, with checkpoints on the way and a clean stop when asked. */
import { clamp } from '../numerics/grid.ts';
import type { Checkpoint } from './checkpoint.ts';
import type { Guard } from './guard.ts';
import { Routine, wallClock } from './last-good.ts';

export interface Care {
  /** At the start, on a schedule, and when the run ends, fails or is stopped. */
  readonly onCheckpoint?: (checkpoint: Checkpoint) => void | Promise<void>;
  /** Wall seconds. With Infinity, there is a checkpoint only when the run is over. */
  readonly checkpointEvery?: number;
  /** Stops the run, which then throws the signal's reason. */
  readonly signal?: AbortSignal;
}

/** By default a kill costs this share of the time spent so far, within these bounds in seconds. */
const INTERVAL = { share: 0.1, least: 5, most: 300 };
/** A first guess, in bytes of fields a second. */
const WRITE_RATE = 1e8;
/** In seconds: how long a signal may go unseen, and how long a stop then waits for the batch to end. */
const SLICE = 0.25;
const PATIENCE = 3;

/** `spent` gives the wall seconds of the run so far. */
export async function drive(guard: Guard, care: Care, spent: () => number): Promise<void> {
  const { onCheckpoint, checkpointEvery, signal } = care;
  const routine = new Routine();
  const handOver = async (): Promise<void> => {
    const { scene, state = { stride: guard.simulation.grid.stride, entries: new Map() } } = guard.good.start;
    await onCheckpoint?.({ origin: scene.origin, state, wallSeconds: spent() });
  };
  const checkpoint = async (): Promise<void> => {
    if (onCheckpoint) await routine.do(() => guard.save().then(handOver));
  };
  const isDue = (): boolean =>
    checkpointEvery === undefined
      ? routine.isDue(
          clamp(INTERVAL.share * spent(), INTERVAL.least, INTERVAL.most),
          guard.simulation.backend.counters.bytes / WRITE_RATE,
        )
      : routine.isDue(checkpointEvery);

  // At time zero the scene says it all, so that checkpoint costs nothing.
  if (checkpointEvery !== Infinity && !guard.simulation.finished)
    await (guard.simulation.steps > 0 ? checkpoint() : handOver());
  let [secondsAStep, listened] = [SLICE, wallClock()];
  while (!guard.simulation.finished) {
    const { steps, stepsToReview, backend } = guard.simulation;
    if (signal?.aborted && (stepsToReview === 0 || stepsToReview * secondsAStep > PATIENCE)) {
      await (stepsToReview === 0 ? checkpoint() : handOver());
      throw signal.reason;
    }
    const started = wallClock();
    try {
      await guard.advance({ maxSteps: signal && Math.ceil(SLICE / secondsAStep) });
    } catch (error) {
      await handOver();
      throw error;
    }
    secondsAStep = (wallClock() - started) / Math.max(guard.simulation.steps - steps, 1);
    if (guard.simulation.stepsToReview === 0 && !guard.simulation.finished && isDue()) await checkpoint();
    if (signal && backend.info.backend === 'cpu' && wallClock() - listened > SLICE) {
      // The CPU never waits for anything, so no event would get through.
      await new Promise((resolve) => setTimeout(resolve));
      listened = wallClock();
    }
  }
  await checkpoint();
}
