/**
 * A simulation that survives faults. It keeps a recent good state on the host. Steps are repeatable, so from there it
 * can take the same ones again: on a new device if one is lost, and up to the brink of a blow-up to see where that began.
 */
import { DeviceLostError, type Processor } from '../compute/backend.ts';
import type { SavedState } from '../compute/saved-state.ts';
import { DiagnosedError, type Place, sightOf, whereChangedMost, whereNotFinite } from './diagnosis.ts';
import { RunError, short } from './errors.ts';
import { LastGood, type Start } from './last-good.ts';
import type { Listeners, Simulation, Stop } from './simulation.ts';

/** A device that is lost this often in the same piece of work will not get through it. */
const MOST_LOSSES = 3;
/** How often the fields are looked at in the batch that failed. */
const LOOKS = 32;

/** Steps that are taken again tell nothing twice. */
function withoutRepeats({ onWarning, onProgress, onRow, onFrame }: Listeners): Listeners {
  const warned = new Set<string>();
  const onlyLater = <A extends unknown[]>(timeOf: (...args: A) => number, listener?: (...args: A) => void) => {
    let latest = -Infinity;
    return (
      listener &&
      ((...args: A): void => {
        if (timeOf(...args) <= latest) return;
        latest = timeOf(...args);
        listener(...args);
      })
    );
  };
  return {
    onWarning(text) {
      if (!warned.has(text)) onWarning?.(text);
      warned.add(text);
    },
    onProgress: onlyLater(({ time }) => time, onProgress),
    onRow: onlyLater(({ time }) => time, onRow),
    onFrame: onlyLater((time, _) => time, onFrame),
  };
}

export class Guard {
  simulation!: Simulation;
  readonly good: LastGood;
  private readonly listeners: Listeners;
  /** The way from the good state to the present: the steps taken towards each stop. A stop shortens steps. */
  private legs: { readonly until: number; steps: number }[] = [];
  /** Steps up to the last review that passed. */
  private reviewed = 0;
  private failure?: RunError;
  private disposed = false;

  private constructor(
    start: Start,
    private readonly processor: Processor,
    listeners: Listeners,
  ) {
    this.good = new LastGood(start);
    this.listeners = withoutRepeats(listeners);
  }

  static async open(start: Start, processor: Processor, listeners: Listeners = {}): Promise<Guard> {
    const guard = new Guard(start, processor, listeners);
    await guard.surviving(() => guard.retrace(), false);
    guard.reviewed = guard.simulation.steps;
    return guard;
  }

  /** For work that leaves the run as it is. It is done again if the device is lost. */
  attempt<T>(work: (simulation: Simulation) => Promise<T>): Promise<T> {
    return this.surviving(() => work(this.simulation));
  }

  /** To the end of a batch at most. After a failure the simulation is back at the start of that batch. */
  async advance({ until = Infinity, maxSteps }: Stop = {}): Promise<void> {
    if (this.failure) throw this.failure;
    try {
      await this.attempt((simulation) => simulation.advance({ until, maxSteps, maxBatches: 1 }));
    } catch (error) {
      if (!(error instanceof RunError)) throw error;
      this.failure = await this.surviving(() => this.diagnose(error, until));
      throw this.failure;
    }
    const { steps, stepsToReview, finished } = this.simulation;
    if (this.legs.at(-1)?.until === until) this.legs.pop();
    this.legs.push({ until, steps });
    if (stepsToReview > 0) return;
    this.reviewed = steps;
    if (this.good.isDue(this.simulation) && !finished) await this.save();
  }

  /** Between batches. */
  async save(): Promise<SavedState> {
    await this.attempt((simulation) => this.keep(simulation));
    return this.good.start.state as SavedState;
  }

  dispose(): void {
    this.disposed = true;
    this.simulation.dispose();
  }

  private async keep(simulation: Simulation): Promise<void> {
    await this.good.take(simulation);
    this.legs = [];
  }

  private async surviving<T>(work: () => Promise<T>, retraces = true): Promise<T> {
    for (let losses = 0; ; losses++) {
      try {
        if (losses > 0 && retraces) await this.retrace();
        return await work();
      } catch (error) {
        const { renew } = this.processor;
        if (!(error instanceof DeviceLostError && renew) || losses === MOST_LOSSES || this.disposed) throw error;
        await renew();
        const when = short(this.simulation?.time ?? 0);
        this.listeners.onWarning?.(`the GPU was lost near t = ${when} s; the run goes on from its last good state`);
      }
    }
  }

  /** A new simulation, brought from the good state to the present, or to the step `last`. */
  private async retrace(last = Infinity): Promise<void> {
    this.simulation?.dispose();
    const simulation = await this.good.open(this.processor, this.listeners);
    this.simulation = simulation;
    for (const { until, steps } of this.legs) {
      await simulation.advance({ until, maxSteps: Math.min(steps, last) - simulation.steps });
    }
  }

  private async diagnose(error: RunError, until: number): Promise<RunError> {
    const [failed, reviewed] = [this.simulation, this.reviewed];
    await this.retrace(reviewed);
    const { simulation } = this;
    await this.keep(simulation);
    const [lastGoodTime, before] = [simulation.time, await sightOf(simulation)];
    const stride = Math.ceil((failed.steps - reviewed) / LOOKS);
    let [sight, place] = [before, undefined as Place | undefined];
    for (let look = 0; look < LOOKS && !place && simulation.steps < failed.steps; look++) {
      // The last of these steps fails its review again.
      await simulation.advance({ until, maxSteps: stride, maxBatches: 1 }).catch((again: unknown) => {
        if (!(again instanceof RunError)) throw again;
      });
      sight = await sightOf(simulation);
      place = whereNotFinite(simulation, sight);
    }
    place ??= whereChangedMost(simulation, before, sight);
    await this.retrace();
    return new DiagnosedError(error, failed, lastGoodTime, place);
  }
}
