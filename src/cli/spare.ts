/**
 * Hands the device of one simulation on to the next. Dawn keeps megabytes of a destroyed device until JavaScript collects
 * its handle, which nothing hurries, so a loop that took a device each time would swell.
 */
import type { BackendChoice } from '../app/library-types.ts';
import type { Processor } from '../compute/backend.ts';
import { openProcessor } from './processor.ts';

/** Milliseconds for which an idle device is kept. */
const IDLE = 2000;

let spare: { readonly processor: Processor; readonly timer: NodeJS.Timeout } | undefined;

function takeSpare(): Processor | undefined {
  const taken = spare;
  spare = undefined;
  clearTimeout(taken?.timer);
  process.off('exit', dropSpare);
  return taken?.processor;
}

function dropSpare(): void {
  takeSpare()?.dispose();
}

/** As `openProcessor`. No two holders share a device. */
export async function borrowProcessor(choice: BackendChoice): Promise<Processor> {
  const processor = (choice !== 'cpu' && takeSpare()) || (await openProcessor(choice));
  if (processor.info.backend === 'cpu') return processor;
  const dispose = (): void => {
    dropSpare();
    spare = { processor, timer: setTimeout(dropSpare, IDLE).unref() };
    process.once('exit', dropSpare);
  };
  return { ...processor, dispose };
}
