/** All that is drawn around and over a field: axes or a scale bar, the colour bar, growth rings and probes. */

import { formatNumber } from '../formats/text.ts';
import { roundStep, ticksIn } from '../formats/ticks.ts';
import type { Domain, Pair } from '../scene/scene.ts';
import { PALETTE_SIZE } from './ink.ts';
import type { Scales } from './layers.ts';
import { type Framing, type Look, type Rectangle, toPage } from './look.ts';
import { paletteBytes } from './palettes.ts';
import { type Curves, curvesOnPage } from './rings.ts';
import { inUnit, labelled, nameOf, type Unit, type Units, withUnit } from './units.ts';

export const FONT = 'system-ui, sans-serif';
export const RING = { colour: [86, 190, 235], opacity: 0.55 } as const;
const BAR = { gap: 16, thickness: 12, longest: 420, shortest: 160 };
const TICK = 4;

type Context = CanvasRenderingContext2D;

export interface Annotations {
  readonly domain: Domain;
  readonly units: Units;
  readonly look: Look;
  readonly scales: Scales;
  readonly shift: Pair;
  readonly rings: readonly Curves[];
  /** Of the regions. */
  readonly outlines: Curves;
  /** In cells. */
  readonly probes: readonly Pair[];
  /** The two ends of its line. */
  readonly profile?: readonly Pair[];
}

/** The colour bar stands beside a field unless that would leave it or the field too small. */
export function barLiesBelow(pageWidth: number, aspect: number): boolean {
  return pageWidth < 560 || aspect > 2.4;
}

/** The room that the labels need around a field. */
export function marginsOf(axes: boolean, below: boolean): Record<'left' | 'right' | 'top' | 'bottom', number> {
  return { left: axes ? 56 : 14, right: below ? 16 : 100, top: 10, bottom: (axes ? 40 : 12) + (below ? 50 : 0) };
}

export function unitOfScales({ quantity, range }: Scales, units: Units): Unit {
  return units.of(quantity, Math.max(-range[0], range[1]));
}

export function describeScales(scales: Scales, units: Units): string {
  const [low, high] = scales.range.map((value) => withUnit(value, unitOfScales(scales, units)));
  return `${nameOf(scales.quantity)} from ${low} to ${high}`;
}

function write(context: Context, text: string, [x, y]: Pair, align: CanvasTextAlign, upright = true): void {
  context.save();
  context.translate(x, y);
  if (!upright) context.rotate(-Math.PI / 2);
  context.textAlign = align;
  context.fillText(text, 0, 0);
  context.restore();
}

function stroke(context: Context, curves: Curves): void {
  context.beginPath();
  for (const curve of curves)
    curve.forEach(([x, y], n) => void (n === 0 ? context.moveTo(x, y) : context.lineTo(x, y)));
  context.stroke();
}

function strokeOnAnyColour(context: Context, curves: Curves, width: number): void {
  for (const [colour, lineWidth] of [['black', 2.3 * width] as const, ['white', width] as const]) {
    [context.strokeStyle, context.lineWidth] = [colour, lineWidth];
    stroke(context, curves);
  }
}

/** Ticks and their values along an edge of a box. Gives the width of the widest value. */
function drawTicks(context: Context, box: Rectangle, edge: 'bottom' | 'left' | 'right', range: Pair): number {
  const { left, top, width, height } = box;
  let widest = 0;
  for (const tick of ticksIn(range, Math.max(edge === 'bottom' ? width / 80 : height / 60, 2))) {
    const [share, text] = [(tick - range[0]) / (range[1] - range[0]), formatNumber(tick, 7)];
    widest = Math.max(widest, context.measureText(text).width);
    if (edge === 'bottom') {
      context.fillRect(left + share * width - 0.5, top + height, 1, TICK);
      write(context, text, [left + share * width, top + height + 14], 'center');
    } else {
      const [x, y] = [edge === 'left' ? left - TICK : left + width, top + (1 - share) * height];
      context.fillRect(x, y - 0.5, TICK, 1);
      write(context, text, [edge === 'left' ? x - 3 : x + TICK + 3, y], edge === 'left' ? 'right' : 'left');
    }
  }
  return widest;
}

/** What the framing spans along an axis, in the unit of length. */
function spanOf({ domain, shift, units }: Annotations, { low, high }: Framing, axis: number): Pair {
  const shown = (cells: number): number =>
    inUnit(domain.origin[axis] + (domain.size[axis] * (cells + shift[axis])) / domain.cells[axis], units.length);
  return [shown(low[axis]), shown(high[axis])];
}

function drawAxes(context: Context, notes: Annotations, framing: Framing): void {
  const { left, top, width, height } = framing;
  const [across, up] = [...(notes.domain.geometry === 'planar' ? 'xy' : 'rz')].map((name) =>
    labelled(name, notes.units.length),
  );
  if (notes.domain.cells[0] > 1) {
    drawTicks(context, framing, 'bottom', spanOf(notes, framing, 0));
    write(context, across, [left + width / 2, top + height + 30], 'center');
  }
  if (notes.domain.cells[1] > 1) {
    const widest = drawTicks(context, framing, 'left', spanOf(notes, framing, 1));
    write(context, up, [left - Math.min(widest + 20, 49), top + height / 2], 'center', false);
  }
}

function drawScaleBar(context: Context, notes: Annotations, framing: Framing): void {
  if (notes.domain.cells[0] === 1) return;
  const [from, to] = spanOf(notes, framing, 0);
  const length = roundStep((to - from) / 6);
  const pixels = (framing.width * length) / (to - from);
  const [right, bottom] = [framing.left + framing.width - 16, framing.top + framing.height - 14];
  context.fillStyle = 'rgb(0 0 0 / 0.55)';
  context.fillRect(right - pixels - 8, bottom - 22, pixels + 16, 30);
  context.fillStyle = 'white';
  context.fillRect(right - pixels, bottom - 1, pixels, 3);
  write(context, `${formatNumber(length)} ${notes.units.length.symbol}`, [right - pixels / 2, bottom - 11], 'center');
}

function drawColourBar(context: Context, { scales, units, look }: Annotations, framing: Framing, below: boolean): void {
  const { left, top, width, height } = framing;
  const length = Math.max(Math.min(below ? width : height, BAR.longest), BAR.shortest);
  const box: Rectangle = below
    ? {
        left: left + (width - length) / 2,
        top: top + height + (look.axes ? 44 : 14),
        width: length,
        height: BAR.thickness,
      }
    : { left: left + width + BAR.gap, top: top + (height - length) / 2, width: BAR.thickness, height: length };
  const [right, bottom] = [box.left + box.width, box.top + box.height];
  const gradient = context.createLinearGradient(box.left, bottom, below ? right : box.left, below ? bottom : box.top);
  const colours = paletteBytes(scales.palette);
  for (let k = 0; k < PALETTE_SIZE; k += 3) {
    gradient.addColorStop(k / (PALETTE_SIZE - 1), `rgb(${colours.subarray(4 * k, 4 * k + 3).join()})`);
  }
  context.save();
  context.fillStyle = gradient;
  context.fillRect(box.left, box.top, box.width, box.height);
  context.restore();
  const unit = unitOfScales(scales, units);
  const label = labelled(nameOf(scales.quantity), unit);
  const widest = drawTicks(context, box, below ? 'bottom' : 'right', [
    inUnit(scales.range[0], unit),
    inUnit(scales.range[1], unit),
  ]);
  if (below) write(context, label, [box.left + length / 2, bottom + 29], 'center');
  else write(context, label, [right + Math.min(widest + 20, 64), box.top + length / 2], 'center', false);
}

function drawMarkers(context: Context, { probes, profile }: Annotations, framing: Framing): void {
  const ends = profile?.map((point) => toPage(framing, point)) ?? [];
  strokeOnAnyColour(context, [ends], 1.5);
  const marks = [...probes.map((point) => toPage(framing, point)), ...ends];
  marks.forEach(([x, y], n) => {
    [context.fillStyle, context.strokeStyle, context.lineWidth] = ['white', 'black', 1];
    context.beginPath();
    context.arc(x, y, 8, 0, 2 * Math.PI);
    context.fill();
    context.stroke();
    context.fillStyle = 'black';
    write(context, n < probes.length ? String(n + 1) : 'AB'[n - probes.length], [x, y + 0.5], 'center');
  });
}

/** The context is scaled to the page's pixels. `ink` is the colour of the labels. */
export function drawOverlay(context: Context, notes: Annotations, framing: Framing, below: boolean, ink: string): void {
  const { left, top, width, height } = framing;
  const { look, rings, domain, shift } = notes;
  context.font = `12px ${FONT}`;
  context.textBaseline = 'middle';
  context.lineJoin = 'round';
  context.save();
  context.beginPath();
  context.rect(left, top, width, height);
  context.clip();
  [context.strokeStyle, context.lineWidth] = [`rgb(${RING.colour.join(' ')} / ${RING.opacity})`, 1];
  if (look.rings) stroke(context, curvesOnPage(rings.flat(), domain, shift, look, framing));
  strokeOnAnyColour(context, curvesOnPage(notes.outlines, domain, shift, look, framing), 1);
  if (!look.axes) drawScaleBar(context, notes, framing);
  drawMarkers(context, notes, framing);
  context.restore();

  [context.fillStyle, context.strokeStyle, context.lineWidth] = [ink, ink, 1];
  context.strokeRect(left - 0.5, top - 0.5, width + 1, height + 1);
  if (look.axes) drawAxes(context, notes, framing);
  drawColourBar(context, notes, framing, below);
}
