/** The twin of shaders/view/field.wgsl, for a machine without WebGPU. */
import { clamp } from '../numerics/grid.ts';
import { INK } from './ink.ts';
import type { Frame, Painter } from './layers.ts';
import type { Pixels } from './look.ts';
import { paletteBytes } from './palettes.ts';

/** Where a column or a row of pixels lies in the grid. */
interface Place {
  readonly corner: number;
  readonly weight: number;
  readonly rate: number;
  readonly sign: number;
}

function placeOf(pixel: number, origin: number, perPixel: number, cells: number, odd: number): Place {
  const unfolded = origin + perPixel * (pixel + 0.5);
  const point = Math.max(cells - Math.abs(cells - Math.abs(unfolded)), 0);
  const beyond = Math.min(point - 0.5, 0) + Math.max(point - cells + 0.5, 0);
  const corner = Math.min(Math.floor(point + 0.5 + beyond), cells);
  const sign = odd && (unfolded < 0 || unfolded > cells) ? -1 : 1;
  return { corner, weight: point + 0.5 + beyond - corner, rate: perPixel * (beyond === 0 ? 1 : 2), sign };
}

async function pixelsOf({
  backend,
  fields,
  style,
  palette,
  width,
  height,
  covered,
  background,
}: Frame): Promise<Pixels> {
  const [coloured, front, stream, isotherm] = await backend.read(fields);
  const { stride, pixelRatio, pivot, frontWidth, frontLight } = style;
  const colours = paletteBytes(palette);
  const data = new Uint8ClampedArray(4 * width * height);
  new Uint32Array(data.buffer).fill(new Uint32Array(Uint8Array.of(...background, 255).buffer)[0]);
  const columns = Array.from({ length: width }, (_, x) =>
    placeOf(x, style.originX, style.perPixelX, style.nx, style.oddX),
  );

  /** Of the latest sample: its change over one pixel. */
  let slope = 0;
  function sampled(values: Float64Array, x: Place, y: Place, offset: number, scale: number): number {
    const k = y.corner * stride + x.corner;
    const lowRise = values[k + 1] - values[k];
    const highRise = values[k + stride + 1] - values[k + stride];
    const low = values[k] + x.weight * lowRise;
    const high = values[k + stride] + x.weight * highRise;
    const alongX = (lowRise + y.weight * (highRise - lowRise)) * x.rate;
    slope = Math.abs(scale) * Math.sqrt(alongX ** 2 + ((high - low) * y.rate) ** 2);
    return offset + scale * (low + y.weight * (high - low));
  }
  const line = (miss: number, steepness: number, lineWidth: number): number =>
    steepness < INK.FLAT ? 0 : clamp((lineWidth * pixelRatio + 1) / 2 - Math.abs(miss) / steepness, 0, 1);
  const lines = (level: number, lineWidth: number): number =>
    line(level - Math.round(level), slope, lineWidth) * clamp(2 - INK.CROWDED * pixelRatio * slope, 0, 1);

  for (let row = covered.top; row < covered.top + covered.height; row++) {
    const y = placeOf(row, style.originY, style.perPixelY, style.ny, style.oddY);
    for (let column = covered.left; column < covered.left + covered.width; column++) {
      const x = columns[column];
      let share = sampled(coloured, x, y, style.colourOffset, x.sign * y.sign * style.colourScale);
      let [shade, core, clear] = [0, 0, 1];
      if (style.frontScale !== 0) {
        const phase = sampled(front, x, y, style.frontOffset, style.frontScale);
        if (Math.abs(share - pivot) < INK.NEAR_PIVOT) {
          share = phase < 0 ? Math.min(share, pivot - INK.ENTRY) : Math.max(share, pivot + INK.ENTRY);
        }
        if (frontWidth > 0) {
          shade = INK.SHADE * frontLight * line(phase, slope, frontWidth + INK.SHADE_WIDTH);
          core = line(phase, slope, frontWidth);
        }
      }
      if (style.isothermScale !== 0) {
        const level = sampled(isotherm, x, y, style.isothermOffset, style.isothermScale);
        clear *= 1 - INK.ISOTHERM_OPACITY * lines(level, INK.ISOTHERM_WIDTH);
      }
      if (style.streamScale !== 0) {
        const level = sampled(stream, x, y, style.streamOffset, style.streamScale);
        clear *= 1 - INK.STREAM_OPACITY * lines(level, INK.STREAM_WIDTH);
      }
      const entry = 4 * Math.round(clamp(share, 0, 1) / INK.ENTRY);
      const ink = colours[entry + 1] < 255 * INK.LIGHT ? 255 : 0;
      for (let channel = 0; channel < 3; channel++) {
        const inked = (ink + clear * (colours[entry + channel] - ink)) * (1 - shade);
        data[4 * (row * width + column) + channel] = inked + core * (Math.max(ink, 255 * frontLight) - inked);
      }
    }
  }
  return { width, height, data };
}

export const cpuPainter: Painter = { show: pixelsOf, pixelsOf };
