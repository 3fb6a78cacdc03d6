/** The latest state of a run that is known to be sound, held on the host so that it outlives the device. */
import type { Processor } from '../compute/backend.ts';
import type { SavedState } from '../compute/saved-state.ts';
import type { Scene } from '../scene/scene.ts';
import { timeOf } from './saved-clock.ts';
import { type Listeners, Simulation } from './simulation.ts';

/** Where a simulation starts: with no state or an empty one, at time zero. */
export interface Start {
  readonly scene: Scene;
  readonly state?: SavedState;
  /** The time settings have changed since the state was saved. */
  readonly retimed?: boolean;
}

/** A routine takes at most this share of the wall time. */
const SHARE = 1 / 200;
/** Seconds of work that a lost device may cost, unless saving is slow. */
const AT_RISK = 2;

/** A first guess, in bytes of fields a second. */
const COPY_RATE = 5e8;

export const wallClock = (): number => performance.now() / 1000;

/** Work that comes round on the wall clock, and the more rarely the longer it takes. */
export class Routine {
  private ended = wallClock();
  private cost?: number;

  /** `guess` stands for the cost, in seconds, until that is known. Without it, the cost does not stretch the interval. */
  isDue(seconds: number, guess?: number): boolean {
    return wallClock() - this.ended >= Math.max(seconds, guess === undefined ? 0 : (this.cost ?? guess) / SHARE);
  }

  async do(work: () => Promise<void>): Promise<void> {
    const started = wallClock();
    await work();
    this.ended = wallClock();
    this.cost = this.ended - started;
  }
}

export class LastGood {
  private readonly routine = new Routine();

  constructor(public start: Start) {}

  isDue({ backend }: Simulation): boolean {
    return this.routine.isDue(AT_RISK, backend.counters.bytes / COPY_RATE);
  }

  /** Simulated seconds. */
  get time(): number {
    return this.start.state ? timeOf(this.start.state) : 0;
  }

  take(simulation: Simulation): Promise<void> {
    return this.routine.do(async () => {
      this.start = { scene: simulation.scene, state: await simulation.save() };
    });
  }

  open(processor: Processor, listeners: Listeners = {}): Promise<Simulation> {
    const { scene, state, retimed } = this.start;
    if (!state?.entries.size) return Simulation.create(scene, processor, listeners);
    return Simulation.restore({ scene, state, retimed }, processor, listeners);
  }
}
