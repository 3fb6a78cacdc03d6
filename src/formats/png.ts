/** final.png: the scene's leading field in colour, with the front and streamlines. */
import { encode } from 'fast-png';
import { QUANTITY_NAMES } from '../scene/names.ts';
import { colouredQuantity, displayAspect, PALETTE_SIZE, palette, type Range, streamlineSpacing } from './appearance.ts';
import { type FinalFields, type Plane, planeOf } from './fields.ts';

const LONG_SIDE = { least: 960, most: 4096 };
const FRONT = { colour: [110, 231, 255], width: 2.5 };
/** Inside a tracked front. A crystal is as warm as the melt around it, so colour alone would not show it. */
const SOLID = { colour: [24, 96, 190], opacity: 0.8 };
const OUTLINE = { colour: [255, 255, 255], width: 1.5 };
const STREAMLINE = { width: 1.2, opacity: 0.6 };

interface Size {
  readonly width: number;
  readonly height: number;
}

interface Picture extends Size {
  /** RGB, top row first. */
  readonly data: Uint8ClampedArray;
}

export function encodePng(fields: FinalFields): Uint8Array {
  const { width, height } = pictureSize(fields);
  const picture = { width, height, data: new Uint8ClampedArray(3 * width * height) };
  const quantity = colouredQuantity(Object.keys(fields.arrays));
  const coloured = quantity === 'speed' ? speedOf(fields) : planeOf(fields, quantity);
  const range = rangeOf(coloured.values);

  paintColours(picture, resample(coloured, picture), range);
  if ('region' in fields.arrays) paintRegions(picture, planeOf(fields, 'region'));
  if ('levelSet' in fields.arrays && QUANTITY_NAMES.includes(quantity))
    paintSolid(picture, planeOf(fields, 'levelSet'));
  if ('streamFunction' in fields.arrays) paintStreamlines(picture, planeOf(fields, 'streamFunction'));
  if ('levelSet' in fields.arrays) paintFront(picture, planeOf(fields, 'levelSet'), 0);
  else if ('liquidFraction' in fields.arrays) paintFront(picture, planeOf(fields, 'liquidFraction'), 0.5);

  const Description = `${quantity} from ${range[0]} (dark) to ${range[1]} (light), SI units`;
  return encode({ ...picture, channels: 3, depth: 8, text: { Description } });
}

function pictureSize({ x, y }: FinalFields): Size {
  const extent = (centres: Float64Array): number => centres.length * (centres[1] - centres[0]);
  const aspect = displayAspect([x.length, y.length], [extent(x), extent(y)]);
  const long = Math.min(Math.max(LONG_SIDE.least, x.length, y.length), LONG_SIDE.most);
  return { width: Math.round(long * Math.min(aspect, 1)), height: Math.round(long / Math.max(aspect, 1)) };
}

function speedOf(fields: FinalFields): Plane {
  const u = planeOf(fields, 'velocityX');
  const v = planeOf(fields, 'velocityY');
  return { ...u, values: u.values.map((value, k) => Math.hypot(value, v.values[k])) };
}

function rangeOf(values: Float64Array): Range {
  return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
}

/** Bilinear values at the centres of the pixels. */
function resample({ values, rows, columns, onCorners }: Plane, { width, height }: Size): Float64Array {
  const locate = (share: number, count: number): [number, number, number] => {
    const position = onCorners ? share * (count - 1) : Math.min(Math.max(share * count - 0.5, 0), count - 1);
    const index = Math.floor(position);
    return [index, Math.min(index + 1, count - 1), position - index];
  };
  const across = Array.from({ length: width }, (_, column) => locate((column + 0.5) / width, columns));
  const pixels = new Float64Array(width * height);
  for (let row = 0; row < height; row++) {
    const [j0, j1, b] = locate(1 - (row + 0.5) / height, rows);
    across.forEach(([i0, i1, a], column) => {
      const below = mix(values[j0 * columns + i0], values[j0 * columns + i1], a);
      const above = mix(values[j1 * columns + i0], values[j1 * columns + i1], a);
      pixels[row * width + column] = mix(below, above, b);
    });
  }
  return pixels;
}

function paintColours({ data }: Picture, pixels: Float64Array, [low, high]: Range): void {
  const colours = palette();
  pixels.forEach((value, k) => {
    const share = high > low ? (value - low) / (high - low) : 0;
    const entry = 4 * Math.round(share * (PALETTE_SIZE - 1));
    for (let channel = 0; channel < 3; channel++) data[3 * k + channel] = colours[entry + channel];
  });
}

function paintStreamlines(picture: Picture, streamFunction: Plane): void {
  const spacing = streamlineSpacing(rangeOf(streamFunction.values));
  if (spacing === 0) return;
  const levels = resample(streamFunction, picture).map((psi) => psi / spacing);
  const nearest = (level: number): number => Math.floor(level) + 0.5;
  traceContours(picture, levels, nearest, STREAMLINE.width, (k, cover) => {
    const ink = picture.data[3 * k + 1] > 150 ? 0 : 255;
    blend(picture, k, [ink, ink, ink], cover * STREAMLINE.opacity);
  });
}

function paintSolid(picture: Picture, levelSet: Plane): void {
  resample(levelSet, picture).forEach((level, k) => {
    if (level < 0) blend(picture, k, SOLID.colour, SOLID.opacity);
  });
}

function paintRegions(picture: Picture, regions: Plane): void {
  const paint = (k: number, cover: number): void => blend(picture, k, OUTLINE.colour, cover);
  for (const number of new Set(regions.values)) {
    const inside = { ...regions, values: regions.values.map((value) => Number(value === number)) };
    if (number > 0) traceContours(picture, resample(inside, picture), () => 0.5, OUTLINE.width, paint);
  }
}

function paintFront(picture: Picture, plane: Plane, level: number): void {
  const paint = (k: number, cover: number): void => blend(picture, k, FRONT.colour, cover);
  traceContours(picture, resample(plane, picture), () => level, FRONT.width, paint);
}

/** Calls `paint` for each pixel a contour covers. The distance to a contour is the miss in value over the slope. */
function traceContours(
  { width, height }: Size,
  pixels: Float64Array,
  nearestLevel: (value: number) => number,
  lineWidth: number,
  paint: (pixel: number, cover: number) => void,
): void {
  for (let row = 0; row < height; row++) {
    for (let column = 0; column < width; column++) {
      const k = row * width + column;
      const alongX = pixels[column < width - 1 ? k + 1 : k - 1] - pixels[k];
      const alongY = pixels[row < height - 1 ? k + width : k - width] - pixels[k];
      const distance = Math.abs(pixels[k] - nearestLevel(pixels[k])) / Math.sqrt(alongX ** 2 + alongY ** 2);
      const cover = Math.min((lineWidth + 1) / 2 - distance, 1);
      if (cover > 0) paint(k, cover);
    }
  }
}

function blend({ data }: Picture, k: number, colour: readonly number[], cover: number): void {
  for (let channel = 0; channel < 3; channel++) {
    data[3 * k + channel] = mix(data[3 * k + channel], colour[channel], cover);
  }
}

function mix(from: number, to: number, share: number): number {
  return from + (to - from) * share;
}
