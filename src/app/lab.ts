/** The state of the page, and what its controls can do to it. Views listen; the player does the work in between steps. */
import type { BackendInfo } from '../compute/backend.ts';
import { messageOf } from '../formats/text.ts';
import type { Pair, Scene } from '../scene/scene.ts';
import { firstLook, type Look, symmetrySides } from '../view/look.ts';
import type { Clock, EngineApi, Opened, Source } from './engine/engine.ts';
import { Probes } from './probes.ts';
import { readSource } from './read-source.ts';
import { RunRecord } from './run-record.ts';
import { openWithin, type Path, withSetting } from './scene-text.ts';

/** What the float64 reference steps at a pace worth watching. */
export const CPU_CELLS = 4096;

/** A device that is lost more often than this within so many milliseconds is given up. */
const LOSSES = { most: 3, within: 60_000 };

export interface Events {
  /** Another run has begun. `fresh` if it is of another scene altogether. */
  run: [fresh: boolean];
  /** The run has been drawn, or read. */
  frame: [];
  state: [];
  look: [];
  /** A fault that stays until it is mended, or empty text. */
  message: [text: string];
  notice: [text: string];
}

/** Something that wants to see the run at evenly spaced times. */
export interface Watcher {
  /** The next such time. */
  readonly due: number;
  see(run: RunRecord): Promise<void>;
}

export class Lab {
  readonly probes = new Probes();
  readonly jobs: (() => Promise<void>)[] = [];
  readonly watchers = new Set<Watcher>();
  run?: RunRecord;
  look!: Look;
  playing = true;
  loading = false;
  fullSpeed = false;
  watchingMeasures = false;
  /** As a share of the view's shorter side. */
  brushSize = 0.06;
  /** The picture is out of date, and not because the run has moved on. */
  stale = false;
  probesStale = false;
  /** Set by the player while it has nothing to do. */
  wake: () => void = () => {};
  private losses: number[] = [];
  private readonly listeners = new Map<keyof Events, ((...args: never[]) => void)[]>();

  constructor(
    readonly engine: EngineApi,
    readonly info: BackendInfo,
  ) {}

  get moving(): boolean {
    return this.playing && this.run !== undefined && !this.over;
  }

  get over(): boolean {
    return this.run !== undefined && (this.run.clock.finished || this.run.failed);
  }

  on<K extends keyof Events>(event: K, listener: (...args: Events[K]) => void): void {
    this.listeners.set(event, [...(this.listeners.get(event) ?? []), listener as () => void]);
  }

  emit<K extends keyof Events>(event: K, ...args: Events[K]): void {
    for (const listener of this.listeners.get(event) ?? []) (listener as (...all: Events[K]) => void)(...args);
  }

  /** Does the work between two slices of steps, when the engine is free. */
  between<T>(work: () => Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      this.jobs.push(() => work().then(resolve, reject));
      this.wake();
    });
  }

  /** Shows the fault of something that the visitor asked for. */
  attempt(work: Promise<unknown>): Promise<void> {
    return work.then(
      () => {},
      (error) => this.emit('message', messageOf(error)),
    );
  }

  redraw(): void {
    this.stale = true;
    this.wake();
  }

  resample(): void {
    this.probesStale = true;
    this.wake();
  }

  setLook(changes: Partial<Look>): void {
    this.look = { ...this.look, ...('quantity' in changes && { range: undefined }), ...changes };
    this.emit('look');
    this.redraw();
  }

  /** Playing a run that is over starts it again. */
  togglePlay(): void {
    if (this.over) this.reset();
    this.setPlaying(this.over || !this.playing);
  }

  setPlaying(playing: boolean): void {
    this.playing = playing;
    this.emit('state');
    this.redraw();
  }

  stepOnce(): void {
    this.setPlaying(false);
    const step = async (): Promise<void> => {
      if (!this.over) this.run?.take(await this.engine.advance(1));
      this.redraw();
    };
    void this.attempt(this.between(step));
  }

  reset(): void {
    void this.attempt(this.between(async () => this.run && this.start(this.run.source)));
  }

  /** Another scene, which the CPU takes on a smaller grid unless it is to be `asWritten`. */
  open(source: Source, asWritten = false): Promise<void> {
    return this.between(async () => {
      const most = this.info.backend === 'cpu' && !asWritten ? CPU_CELLS : Infinity;
      await openWithin(source, most, (fitted) => this.start(fitted, 'fresh'));
      if (this.run?.source === source) return;
      this.emit('notice', `For the CPU, the grid was cut to ${this.run?.scene.domain.cells.join(' × ')} cells.`);
    });
  }

  /** Goes on from a checkpoint.zip. */
  resume(bytes: Uint8Array): Promise<void> {
    return this.between(() => this.show(() => this.engine.resume(bytes), true));
  }

  /** Goes on from the last good state on a new device, or else shows `lastWord`. */
  recover(lastWord: string): void {
    const now = performance.now();
    this.losses = [...this.losses.filter((time) => now - time < LOSSES.within), now];
    const job = async (): Promise<void> => {
      const { run } = this;
      if (run) run.failed = true;
      this.emit('state');
      if (this.losses.length > LOSSES.most) throw new Error(lastWord);
      const opened = await this.engine.recover();
      if (!run || !opened) return;
      await this.show(async () => ({ ...opened, source: run.source }), false);
      this.emit('notice', 'The GPU was lost. The run goes on from its last good state.');
    };
    void this.attempt(this.between(job));
  }

  /** Runs an edited text from the start. */
  edit(text: string): Promise<void> {
    return this.between(() => this.start({ file: 'scene', ...this.run?.source, text }, this.run ? 'again' : 'fresh'));
  }

  /** Changes one setting in the text, and lets the run go on if the physics allows. */
  change(path: Path, value: string | number | Pair): Promise<void> {
    return this.between(async () => {
      if (!this.run) return;
      const { source } = this.run;
      const changed = withSetting(source.text, path, value);
      if (changed !== source.text)
        await this.start({ ...source, text: changed }, this.run.clock.steps > 0 ? 'live' : 'again');
    });
  }

  /** Paints or plants. A run that has reached its end gets as long again, or nothing would come of it. */
  alter(work: () => Promise<Clock>): Promise<void> {
    const series = this.run?.series;
    const job = async (): Promise<void> => {
      // Another run may have begun since the press.
      if (!this.run || this.run.series !== series || this.run.failed) return;
      const { clock, scene, source } = this.run;
      if (clock.time >= scene.time.end) {
        await this.start({ ...source, text: withSetting(source.text, ['time', 'end'], 2 * clock.time) }, 'live');
      }
      this.run.take(await work());
      this.run.alterations.add('painted');
      this.emit('state');
      this.redraw();
    };
    return this.attempt(this.between(job));
  }

  private async start(source: Source, how: 'fresh' | 'again' | 'live' = 'again'): Promise<void> {
    // A scene that is refused is never seen loading.
    const scene = await readSource(source);
    await this.show(
      async () => ({ ...(await this.engine.open(source, how === 'live')), source, scene }),
      how === 'fresh',
    );
  }

  private async show(open: () => Promise<Opened & { source: Source; scene?: Scene }>, fresh: boolean): Promise<void> {
    this.loading = true;
    this.emit('state');
    try {
      const opened = await open();
      const { source, scene = await readSource(source) } = opened;
      this.run = new RunRecord(source, scene, opened, opened.continued ? this.run : undefined);
      if (fresh) this.probes.clear();
      if (!opened.continued) this.probes.history = [];
      this.fitLook(this.run, fresh);
      this.playing ||= fresh;
      this.emit('message', '');
      this.emit('run', fresh);
      if (opened.obstacle) this.emit('notice', `Started again from t = 0: ${opened.obstacle}.`);
    } finally {
      this.loading = false;
      this.emit('state');
      this.redraw();
    }
  }

  /** Keeps what still makes sense of the visitor's choices. */
  private fitLook({ scene, quantities }: RunRecord, fresh: boolean): void {
    const first = firstLook(scene, quantities);
    if (fresh || !quantities.includes(this.look.quantity)) {
      this.look = first;
      return;
    }
    const sides: string[] = ['none', ...symmetrySides(scene)];
    for (const key of ['mirrorX', 'mirrorY'] as const) {
      if (!sides.includes(this.look[key])) this.look = { ...this.look, [key]: first[key] };
    }
  }
}
