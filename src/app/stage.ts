/** The field on the page: one canvas for its pixels, and one above it for lines and labels. */
import type { Pair } from '../scene/scene.ts';
import { aspectOf, Camera } from '../view/camera.ts';
import type { Scales } from '../view/layers.ts';
import type { Framing, Viewport } from '../view/look.ts';
import { outlinesOf } from '../view/outlines.ts';
import { type Annotations, barLiesBelow, describeScales, drawOverlay, marginsOf } from '../view/overlay.ts';
import { byId } from './dom.ts';
import type { Lab } from './lab.ts';
import type { RunRecord } from './run-record.ts';
import { theme } from './theme.ts';

/** The pixels of a moving field on the CPU or a software adapter, where each is paid for with the solver's time. */
const MOST_SLOW_PIXELS = 2.5e5;
const LARGEST_CANVAS = 4096;

export function annotationsOf({ look, probes }: Lab, run: RunRecord, scales: Scales): Annotations {
  const { domain } = run.scene;
  const inCells = ([x, y]: Pair): Pair => [x * domain.cells[0], y * domain.cells[1]];
  const marks = { probes: probes.points.map(inCells), profile: probes.line?.map(inCells) };
  return {
    domain,
    units: run.units,
    look,
    scales,
    shift: run.clock.shift,
    rings: run.rings,
    outlines: outlinesOf(run.scene),
    ...marks,
  };
}

export class Stage {
  readonly element = byId('stage');
  readonly camera = new Camera();
  framing?: Framing;
  private readonly field = byId<HTMLCanvasElement>('field');
  private readonly overlay = byId<HTMLCanvasElement>('overlay');
  private colours = { paper: theme.colour('paper'), ink: theme.colour('quiet') };
  private overlaid = '';

  constructor(private readonly lab: Lab) {
    new ResizeObserver(() => lab.redraw()).observe(this.element);
    theme.onChange(() => {
      this.colours = { paper: theme.colour('paper'), ink: theme.colour('quiet') };
      lab.redraw();
    });
    lab.on('run', (fresh) => {
      if (fresh) this.camera.fit();
      this.overlaid = '';
    });
  }

  async draw(run: RunRecord, rescale: boolean): Promise<void> {
    const { look, info, moving, engine } = this.lab;
    const size: Pair = [Math.max(this.element.clientWidth, 1), Math.max(this.element.clientHeight, 1)];
    const below = barLiesBelow(size[0], aspectOf(run.scene.domain, look));
    const { left, right, top, bottom } = marginsOf(look.axes, below);
    const area = { left, top, width: Math.max(size[0] - left - right, 8), height: Math.max(size[1] - top - bottom, 8) };
    const framing = this.camera.frame(run.scene.domain, look, area);
    const sharp = Math.min(devicePixelRatio, 2, LARGEST_CANVAS / Math.max(...size));
    const slow = moving && (info.software || info.backend === 'cpu');
    const pixelRatio = slow ? Math.min(sharp, Math.sqrt(MOST_SLOW_PIXELS / (framing.width * framing.height))) : sharp;
    const channel = (start: number): number => Number.parseInt(this.colours.paper.slice(start, start + 2), 16);
    const viewport: Viewport = { size, pixelRatio, framing, background: [channel(1), channel(3), channel(5)] };

    const { scales, pixels } = await engine.draw(look, viewport, rescale);
    if (pixels) {
      Object.assign(this.field, { width: pixels.width, height: pixels.height });
      this.field.getContext('2d')?.putImageData(new ImageData(pixels.data, pixels.width, pixels.height), 0, 0);
    }
    [this.framing, run.scales] = [framing, scales];
    // Until the next frame a canvas keeps its size, and is not stretched.
    for (const { style } of [this.field, this.overlay]) [style.width, style.height] = size.map((side) => `${side}px`);

    const notes = { ...annotationsOf(this.lab, run, scales), look };
    const key = JSON.stringify([
      size,
      sharp,
      framing,
      this.colours,
      { ...notes, units: 0, outlines: 0, rings: run.rings.length },
    ]);
    if (key === this.overlaid) return;
    this.overlaid = key;
    Object.assign(this.overlay, { width: Math.round(size[0] * sharp), height: Math.round(size[1] * sharp) });
    const context = this.overlay.getContext('2d') as CanvasRenderingContext2D;
    context.scale(sharp, sharp);
    drawOverlay(context, notes, framing, below, this.colours.ink);
    this.overlay.ariaLabel = describeScales(scales, run.units);
    this.element.dataset.box = [framing.left, framing.top, framing.width, framing.height].join(' ');
  }
}
