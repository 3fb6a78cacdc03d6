/** Turns a request to end the process into a request to stop the work, so that it can be saved first. */
import { Interrupted } from './errors.ts';

export const ENDING_SIGNALS: readonly NodeJS.Signals[] = ['SIGINT', 'SIGTERM'];
/** Milliseconds. A terminal and npx each pass on the same Ctrl-C, so only a later one means "now". */
const INSISTENCE = 5000;

/** Ends the process as the signal would have, so that a shell's loop or a scheduler sees why. */
export function dieOf(signal: NodeJS.Signals): void {
  process.removeAllListeners(signal);
  process.kill(process.pid, signal);
}

/** The signal's reason is an `Interrupted`. */
export async function interruptible<T>(
  work: (signal: AbortSignal) => Promise<T>,
  signals: readonly NodeJS.Signals[] = ENDING_SIGNALS,
): Promise<T> {
  const controller = new AbortController();
  let first: number | undefined;
  const onSignal = (signal: NodeJS.Signals): void => {
    first ??= performance.now();
    if (performance.now() - first > INSISTENCE) dieOf(signal);
    controller.abort(new Interrupted(signal));
  };
  for (const signal of signals) process.on(signal, onSignal);
  try {
    return await work(controller.signal);
  } finally {
    for (const signal of signals) process.off(signal, onSignal);
  }
}
