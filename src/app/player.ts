/** The loop: the visitor's requests, a slice of steps, then whatever is due of drawing and reading. */
import { messageOf } from '../formats/text.ts';
import { nextRingTime, ringInterval } from '../view/rings.ts';
import type { Lab } from './lab.ts';
import { Chore, Pace, SpeedLimit } from './pace.ts';
import { appendThinned, type RunRecord } from './run-record.ts';
import type { Stage } from './stage.ts';

/** Milliseconds. */
const RATE_INTERVAL = 1000;
const RESCALE_INTERVAL = 250;

export class Player {
  private readonly limit = new SpeedLimit();
  private readonly drawing: Chore;
  private readonly reading = new Chore(0.02, 1000);
  private readonly measuring = new Chore(0.05, 100);
  private paced?: { readonly run: RunRecord; readonly pace: Pace };
  /** What was last drawn, read and measured. */
  private readonly seen: Record<string, unknown> = {};
  private rescaled = -Infinity;
  private since?: { readonly steps: number; readonly wall: number };

  constructor(
    private readonly lab: Lab,
    private readonly stage: Stage,
  ) {
    // Beside a software adapter the browser composes each frame in software too, at about the same cost again.
    this.drawing = new Chore(lab.info.software ? 0.06 : 0.1, 10);
  }

  async loop(): Promise<never> {
    const { lab } = this;
    for (;;) {
      for (const job of lab.jobs.splice(0)) await job();
      const stepped = lab.run !== undefined && (await this.turn(lab.run));
      if (stepped || lab.jobs.length > 0) continue;
      if (!lab.run || !(lab.moving || lab.stale || lab.probesStale)) {
        this.since = undefined;
        await new Promise<void>((resolve) => {
          lab.wake = resolve;
        });
      }
      await new Promise(requestAnimationFrame);
    }
  }

  /** True if it took steps. */
  private async turn(run: RunRecord): Promise<boolean> {
    const { lab } = this;
    try {
      // A new run is shown before its first step, which may wait long for shaders.
      const stepped = lab.moving && run.scales !== undefined && (await this.step(run));
      if (!run.failed) await this.watch(run);
      await this.present(run);
      return stepped;
    } catch (error) {
      // A fault in showing a run that has failed must not hide why it failed.
      if (!run.failed) lab.emit('message', messageOf(error));
      [lab.stale, lab.probesStale, run.failed] = [!run.failed, false, true];
      lab.emit('state');
      return false;
    }
  }

  private async step(run: RunRecord): Promise<boolean> {
    const { lab, limit } = this;
    if (this.paced?.run !== run) {
      this.paced = { run, pace: new Pace(await lab.engine.latency(), lab.info.software || lab.info.backend === 'cpu') };
      this.since = undefined;
    }
    const { time, steps, timeStep, stepsToReview } = run.clock;
    const { end } = run.scene.time;
    const started = performance.now();
    const allowed = end * limit.allowance(started);
    if (allowed <= 0 && !lab.fullSpeed) return false;

    // Slices end on whole steps and never shorten one, so the numbers are those of the command line.
    const stops = [run.nextRing, ...[...lab.watchers].map(({ due }) => due), lab.fullSpeed ? end : time + allowed];
    const awaited = this.reading.isDue(started) || (lab.watchingMeasures && this.measuring.isDue(started));
    const toStop = Math.max(Math.ceil((Math.min(...stops) - time) / timeStep), 1);
    run.take(
      await lab.engine.advance(Math.min(this.paced.pace.wanted, toStop, (awaited && stepsToReview) || Infinity)),
    );

    const now = performance.now();
    this.paced.pace.record(run.clock.steps - steps, now - started);
    if (!lab.fullSpeed) limit.spend((run.clock.time - time) / end);
    this.since ??= { steps, wall: started };
    if (now - this.since.wall > RATE_INTERVAL || (run.clock.finished && run.rate === undefined)) {
      const [columns, rows] = run.scene.domain.cells;
      run.rate = (1000 * columns * rows * (run.clock.steps - this.since.steps)) / (now - this.since.wall);
      this.since = { steps: run.clock.steps, wall: now };
    }
    return true;
  }

  private async watch(run: RunRecord): Promise<void> {
    const { lab } = this;
    const { time, finished } = run.clock;
    if (time >= run.nextRing) {
      const interval = ringInterval(run.scene);
      if (interval < Infinity && !finished) run.rings.push(await lab.engine.front());
      run.nextRing = nextRingTime(time, interval);
    }
    for (const watcher of lab.watchers) if (time >= watcher.due || finished) await watcher.see(run);
  }

  private async present(run: RunRecord): Promise<void> {
    const { lab } = this;
    const { clock } = run;
    const now = performance.now();
    const wants = (name: string, chore: Chore): boolean => {
      const wanted = this.seen[name] !== clock && (!lab.moving || run.scales === undefined || chore.isDue(now));
      if (wanted) this.seen[name] = clock;
      return wanted;
    };
    const drawn = lab.stale || (!document.hidden && wants('drawing', this.drawing));
    const sampled = (drawn || lab.probesStale) && lab.probes.wanted;
    const betweenBatches = clock.stepsToReview === 0 && !run.failed;
    const read = betweenBatches && wants('reading', this.reading);
    const measured = betweenBatches && lab.watchingMeasures && wants('measuring', this.measuring);
    [lab.stale, lab.probesStale] = [false, false];

    if (drawn) {
      const rescale = !lab.moving || now - this.rescaled > RESCALE_INTERVAL;
      if (rescale) this.rescaled = now;
      await this.drawing.do(() => this.stage.draw(run, rescale));
    }
    if (sampled) await lab.probes.read(lab.engine, run, lab.look.quantity);
    if (measured) await this.measuring.do(async () => appendThinned(run.glimpses, await lab.engine.measure()));
    if (read) {
      await this.reading.do(async () => {
        run.readings = await lab.engine.read();
      });
    }
    // Text changes with the picture only, since each change costs a software compositor a frame.
    if (drawn || (sampled && lab.probes.pointer) || !lab.moving) lab.emit('frame');
  }
}
