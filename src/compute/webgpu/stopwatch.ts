import { type CommandQueue, USAGE } from './queue.ts';

const IDLE_TRIALS = 8;

/** Times queued work: by timestamp queries, or else by waiting for it, less the wait for no work. */
export class Stopwatch {
  private readonly clock?: { readonly querySet: GPUQuerySet; readonly ticks: GPUBuffer };
  private idle?: number;

  constructor(
    device: GPUDevice,
    private readonly queue: CommandQueue,
    timestamps: boolean,
  ) {
    if (!timestamps) return;
    const label = 'timestamps';
    this.clock = queue.make('prepare timestamps', () => ({
      querySet: device.createQuerySet({ label, type: 'timestamp', count: 2 }),
      ticks: device.createBuffer({ label, size: 16, usage: USAGE.queryResolve | USAGE.copySource }),
    }));
  }

  async time(work: () => void): Promise<number> {
    const { queue, clock } = this;
    await queue.read([]);
    if (!clock) {
      this.idle ??= await this.shortestWait();
      return Math.max((await this.waitFor(work)) - this.idle, 0);
    }
    queue.beginTimedPass({ querySet: clock.querySet, beginningOfPassWriteIndex: 0, endOfPassWriteIndex: 1 });
    work();
    queue.commands().resolveQuerySet(clock.querySet, 0, 2, clock.ticks, 0);
    const [[startLow, startHigh, endLow, endHigh]] = await queue.read([clock.ticks], Uint32Array);
    return Math.max((endHigh - startHigh) * 2 ** 32 + (endLow - startLow), 0) / 1e9;
  }

  dispose(): void {
    this.clock?.querySet.destroy();
    this.clock?.ticks.destroy();
  }

  private async waitFor(work: () => void): Promise<number> {
    const started = performance.now();
    work();
    await this.queue.read([]);
    return (performance.now() - started) / 1000;
  }

  private async shortestWait(): Promise<number> {
    let shortest = Infinity;
    for (let trial = 0; trial < IDLE_TRIALS; trial++) shortest = Math.min(shortest, await this.waitFor(() => {}));
    return shortest;
  }
}
