/** The view as a figure for print or video: on white, with its title, time, axes and colour bar. */
import type { Pair } from '../scene/scene.ts';
import type { Framing } from '../view/look.ts';
import { barLiesBelow, drawOverlay, FONT, marginsOf } from '../view/overlay.ts';
import { withUnit } from '../view/units.ts';
import type { Lab } from './lab.ts';
import type { RunRecord } from './run-record.ts';
import { annotationsOf } from './stage.ts';
import { keyOf } from './status.ts';

/** In the figure's own pixels, at 12 to the height of a label. */
const FIELD = { width: 640, height: 520, least: 440 };
const HEADING = 48;
const INK = '#1c2026';

export class Figure {
  readonly canvas = document.createElement('canvas');
  private readonly size: Pair;
  private readonly framing: Framing;
  private readonly below: boolean;

  /** Of the cells that `shown` frames. Its sides are even numbers of pixels, as video needs. */
  constructor(
    private readonly lab: Lab,
    shown: Framing,
    private readonly pixelRatio: number,
  ) {
    const aspect = shown.width / shown.height;
    const width = Math.round(Math.min(FIELD.width, FIELD.height * aspect));
    const height = Math.round(width / aspect);
    this.below = barLiesBelow(Infinity, aspect);
    const { left, right, top, bottom } = marginsOf(lab.look.axes, this.below);
    const slack = Math.max(FIELD.least - width, 0);
    const rounded = (length: number): number => 4 * Math.ceil(length / 4);
    this.size = [rounded(left + 8 + width + slack + right), rounded(HEADING + top + height + bottom + 6)];
    this.framing = { ...shown, left: left + 8 + Math.round(slack / 2), top: HEADING + top, width, height };
    [this.canvas.width, this.canvas.height] = this.size.map((length) => length * pixelRatio);
  }

  /** Needs the engine to itself. */
  async draw(run: RunRecord): Promise<void> {
    const { lab, size, framing, pixelRatio } = this;
    const { pixels, scales } = await lab.engine.picture(lab.look, {
      size,
      pixelRatio,
      framing,
      background: [255, 255, 255],
    });
    const context = this.canvas.getContext('2d', { willReadFrequently: true }) as CanvasRenderingContext2D;
    context.putImageData(new ImageData(pixels.data, pixels.width, pixels.height), 0, 0);
    context.setTransform(pixelRatio, 0, 0, pixelRatio, 0, 0);
    drawOverlay(context, annotationsOf(lab, run, scales), framing, this.below, INK);

    const time = `t = ${withUnit(run.clock.time, run.units.time, 5)}`;
    const notes = [time, run.scene.domain.cells.join(' × '), keyOf(lab, run), [...run.alterations].join(' and ')];
    const left = Math.min(framing.left, 64);
    context.fillText(notes.filter(Boolean).join('  ·  '), left, 40, size[0] - left - 8);
    context.font = `600 15px ${FONT}`;
    context.fillText(run.scene.title, left, 20, size[0] - left - 8);
  }

  png(): Promise<Blob> {
    return new Promise((resolve, reject) => {
      this.canvas.toBlob((blob) => (blob ? resolve(blob) : reject(new Error('The browser could not make a PNG.'))));
    });
  }
}
