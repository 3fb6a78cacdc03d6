/** Records a run at even steps of simulated time, so that the film is smooth however slow the adapter. */
import {
  BufferTarget,
  CanvasSource,
  getFirstEncodableVideoCodec,
  Mp4OutputFormat,
  Output,
  QUALITY_VERY_HIGH,
  WebMOutputFormat,
} from 'mediabunny';
import type { Figure } from './figure.ts';
import type { Watcher } from './lab.ts';
import type { RunRecord } from './run-record.ts';

const FRAME_RATE = 30;
/** A whole run makes a film of ten seconds. */
const FRAMES_A_RUN = 300;

export class Recording implements Watcher {
  due = 0;
  frames = 0;
  private lastTime?: number;

  private constructor(
    private readonly figure: Figure,
    private readonly output: Output<Mp4OutputFormat | WebMOutputFormat, BufferTarget>,
    private readonly source: CanvasSource,
    private readonly onFrame: () => void,
  ) {}

  /** MP4 where the browser can encode H.264, and else WebM. */
  static async start(figure: Figure, onFrame: () => void): Promise<Recording> {
    const { width, height } = figure.canvas;
    const codec = await getFirstEncodableVideoCodec(['avc', 'vp9', 'vp8'], { width, height });
    if (!codec) throw new Error('This browser cannot encode video.');
    const format = codec === 'avc' ? new Mp4OutputFormat() : new WebMOutputFormat();
    const output = new Output({ format, target: new BufferTarget() });
    const source = new CanvasSource(figure.canvas, { codec, bitrate: QUALITY_VERY_HIGH });
    output.addVideoTrack(source, { frameRate: FRAME_RATE });
    await output.start();
    return new Recording(figure, output, source, onFrame);
  }

  async see(run: RunRecord): Promise<void> {
    const { time } = run.clock;
    if (time === this.lastTime) return;
    const interval = run.scene.time.end / FRAMES_A_RUN;
    [this.lastTime, this.due] = [time, (Math.floor(time / interval + 1e-9) + 1) * interval];
    await this.figure.draw(run);
    await this.source.add(this.frames++ / FRAME_RATE, 1 / FRAME_RATE);
    this.onFrame();
  }

  async finish(): Promise<{ bytes: ArrayBuffer; extension: string }> {
    await this.output.finalize();
    return { bytes: this.output.target.buffer as ArrayBuffer, extension: this.output.format.fileExtension };
  }
}
