import { SingleBar } from 'cli-progress';
import type { Progress } from '../app/library-types.ts';
import { formatDuration, formatNumber } from '../formats/text.ts';

/** Seconds before the first plain line. Each wait is half as long again, up to the longest, to keep logs short. */
const PLAIN_WAIT = { first: 5, longest: 60 };
/** The rate is measured over the last one to two spans of this many seconds, as the step changes during a run. */
const RATE_SPAN = 10;

interface Sample {
  readonly clock: number;
  readonly time: number;
}

/** Progress with the time remaining: a bar on a terminal, an occasional plain line elsewhere. */
export class ProgressReport {
  private bar?: SingleBar;
  private samples: Sample[] = [];
  private latest = 0;
  private wait = PLAIN_WAIT.first;
  private nextLine: number;

  constructor(
    private readonly stream: NodeJS.WritableStream & { isTTY?: boolean } = process.stderr,
    private readonly clock: () => number = () => performance.now() / 1000,
  ) {
    this.nextLine = clock() + this.wait;
  }

  readonly update = ({ time, end, steps }: Progress): void => {
    const clock = this.clock();
    const remaining = this.remaining({ clock, time }, end);
    const status = [
      `${Math.floor((100 * time) / end)}%`,
      `t = ${formatNumber(time, 4)} of ${formatNumber(end, 4)} s`,
      `${steps} steps`,
      ...(Number.isFinite(remaining) ? [`${formatDuration(remaining)} left`] : []),
    ].join(', ');

    if (this.stream.isTTY) this.draw(time / end, status);
    else if (clock >= this.nextLine) {
      this.stream.write(`${status}\n`);
      this.wait = Math.min(1.5 * this.wait, PLAIN_WAIT.longest);
      this.nextLine = clock + this.wait;
    }
  };

  readonly warn = (text: string): void => {
    this.stop();
    this.stream.write(`warning: ${text}\n`);
  };

  /** Clears the bar. The next update brings it back. */
  stop(): void {
    this.bar?.stop();
    this.bar = undefined;
  }

  private remaining(now: Sample, end: number): number {
    // Time goes back when a validation starts its next run.
    if (this.samples.length === 0 || now.time < this.latest) this.samples = [now, now];
    else if (now.clock - this.samples[1].clock > RATE_SPAN) this.samples = [this.samples[1], now];
    this.latest = now.time;
    const [from] = this.samples;
    return ((end - now.time) * (now.clock - from.clock)) / (now.time - from.time);
  }

  private draw(share: number, status: string): void {
    if (this.bar) {
      this.bar.update(share, { status });
      return;
    }
    // The cursor and line wrapping are left alone, so Ctrl-C needs no handler to restore the terminal.
    this.bar = new SingleBar({
      stream: this.stream,
      format: '{bar} {status}',
      barsize: 20,
      barCompleteChar: '█',
      barIncompleteChar: '░',
      clearOnComplete: true,
      linewrap: true,
    });
    this.bar.start(1, share, { status });
  }
}
