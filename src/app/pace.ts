/** Shares the time between stepping and all else, so that a slow adapter leaves the controls alive and a fast one is busy. */

/** Milliseconds of stepping between two looks at the controls. */
const SLICE = { least: 14, software: 100, most: 500 };
/** A slice is this many times as long as the wait that ends it. */
const TIMES_LATENCY = 8;
/** At a watchable speed a run lasts at least this many milliseconds. */
const SHORTEST_RUN = 15_000;
/** The most lost time that a run makes up for. */
const CATCH_UP = 100;

/** Chooses the steps of a slice. */
export class Pace {
  private steps = 1;
  private readonly slice: number;

  constructor(latency: number, software: boolean) {
    this.slice = Math.min(Math.max(software ? SLICE.software : SLICE.least, TIMES_LATENCY * latency), SLICE.most);
  }

  get wanted(): number {
    return Math.floor(this.steps);
  }

  record(steps: number, milliseconds: number): void {
    const fitting = (steps * this.slice) / Math.max(milliseconds, 0.5);
    // A slice that was cut short says little, unless even it took too long.
    if (steps >= this.wanted || milliseconds > this.slice) this.steps = Math.max(1, Math.min(fitting, 2 * this.steps));
  }
}

/** Holds a run to a watchable speed: a fast GPU would end a small scene before anything is seen. */
export class SpeedLimit {
  /** The wall time at which the steps taken so far are due. */
  private due = -Infinity;

  /** The share of the run that may be done now; 0 or less means wait. */
  allowance(now: number): number {
    this.due = Math.max(this.due, now - CATCH_UP);
    return (now - this.due) / SHORTEST_RUN;
  }

  spend(share: number): void {
    this.due += share * SHORTEST_RUN;
  }
}

/** Work beside the stepping, such as drawing. It waits until it has had no more than its share of the time. */
export class Chore {
  /** The least of the last few, since a first run compiles shaders. */
  private costs = [0];
  private ended = -Infinity;

  constructor(
    private readonly share: number,
    private readonly leastInterval: number,
  ) {}

  isDue(now: number): boolean {
    return now - this.ended >= Math.max(this.leastInterval, Math.min(...this.costs) * (1 / this.share - 1));
  }

  record(started: number, ended: number): void {
    this.costs = [...this.costs.slice(-1), ended - started];
    this.ended = ended;
  }

  async do(work: () => Promise<void>): Promise<void> {
    const started = performance.now();
    await work();
    this.record(started, performance.now());
  }
}
