/**
 * A PNG of any colour type and depth as shades of grey. fast-png, which writes our pictures, unpacks without a
 * bound and misreads interlaced pictures of fewer than 8 bits.
 */
import { LIMITS } from '../limits.ts';
import { crc32 } from './crc.ts';
import { FileError, startsWith, viewOf } from './files.ts';
import { remembered } from './remembered.ts';
import { damaged, inflateTo } from './zip.ts';

export interface Picture {
  readonly columns: number;
  readonly rows: number;
  /** From 0 in the darkest pixels to 1 in the lightest, with the bottom row first. */
  readonly shades: Float64Array;
}

const [GREY, RGB, INDEXED, GREY_ALPHA, RGBA] = [0, 2, 3, 4, 6];
const CHANNELS: Readonly<Record<number, number>> = { [GREY]: 1, [RGB]: 3, [INDEXED]: 1, [GREY_ALPHA]: 2, [RGBA]: 4 };

/** The first column and row of each pass, and its steps. */
const WHOLE = [[0, 0, 1, 1]];
const ADAM7 = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

export const isPng = (bytes: Uint8Array): boolean => startsWith(bytes, '\x89PNG');

/** The contents by type. Those of the IDAT chunks are joined. */
function readChunks(bytes: Uint8Array): Map<string, Uint8Array> {
  const [view, chunks, data] = [viewOf(bytes), new Map<string, Uint8Array>(), new Uint8Array(bytes.length)];
  let length = 0;
  for (let at = 8; !chunks.has('IEND'); ) {
    const end = at + 12 <= bytes.length ? at + 8 + view.getUint32(at) : Infinity;
    if (end + 4 > bytes.length) throw damaged('its end is missing, so it may have been cut short');
    const [type, content] = [String.fromCharCode(...bytes.subarray(at + 4, at + 8)), bytes.subarray(at + 8, end)];
    if (/^(IHDR|PLTE|tRNS|IDAT|IEND)$/.test(type)) {
      if (crc32(bytes.subarray(at + 4, end)) !== view.getUint32(end)) throw damaged(`${type} fails its checksum`);
      chunks.set(type, content);
    }
    if (type === 'IDAT') {
      data.set(content, length);
      length += content.length;
    }
    at = end + 4;
  }
  return chunks.set('IDAT', data.subarray(0, length));
}

function paeth(left: number, above: number, corner: number): number {
  const [a, b, c] = [Math.abs(above - corner), Math.abs(left - corner), Math.abs(left + above - 2 * corner)];
  return a <= b && a <= c ? left : b <= c ? above : corner;
}

function unfilter(filter: number, line: Uint8Array, previous: Uint8Array, stride: number): void {
  if (filter > 4) throw damaged('a row has an unknown filter');
  for (let at = 0; filter > 0 && at < line.length; at++) {
    const [left, above] = [at < stride ? 0 : line[at - stride], previous[at]];
    if (filter === 4) line[at] += paeth(left, above, at < stride ? 0 : previous[at - stride]);
    else line[at] += filter === 1 ? left : filter === 2 ? above : (left + above) >> 1;
  }
}

function sampleOf(line: Uint8Array, index: number, depth: number): number {
  if (depth === 16) return 256 * line[2 * index] + line[2 * index + 1];
  const bit = index * depth;
  return (line[bit >> 3] >> (8 - depth - (bit & 7))) & (2 ** depth - 1);
}

const luma = (red: number, green: number, blue: number): number => (299 * red + 587 * green + 114 * blue) / 1000;

/** Gives a pixel's brightness and opacity, each from 0 to 1. */
function colourReader(chunks: Map<string, Uint8Array>, type: number, depth: number): (samples: number[]) => number[] {
  const [palette, clear, full] = [chunks.get('PLTE') ?? [], chunks.get('tRNS'), 2 ** depth - 1];
  return (samples) => {
    const [first, green, blue] = samples;
    if (type === INDEXED) {
      if (3 * first + 2 >= palette.length) throw damaged('a colour is missing from its palette');
      const [at, opacity] = [3 * first, (clear?.[first] ?? 255) / 255];
      return [luma(palette[at], palette[at + 1], palette[at + 2]) / 255, opacity];
    }
    const brightness = (samples.length > 2 ? luma(first, green, blue) : first) / full;
    if (type === GREY_ALPHA || type === RGBA) return [brightness, samples[samples.length - 1] / full];
    return [brightness, clear && samples.every((sample, k) => sample === sampleOf(clear, k, 16)) ? 0 : 1];
  };
}

/** Undefined if all are the same. */
function stretched(shades: Float64Array): Float64Array | undefined {
  const [low, high] = [shades.reduce((a, b) => Math.min(a, b)), shades.reduce((a, b) => Math.max(a, b))];
  return high > low ? shades.map((shade) => (shade - low) / (high - low)) : undefined;
}

/** What is transparent is white paper. If all the ink is white too, it counts as dark. */
export const decodePng: (bytes: Uint8Array) => Picture = remembered((bytes) => {
  const chunks = readChunks(bytes);
  const header = chunks.get('IHDR');
  if (header?.length !== 13) throw damaged('it has no header');
  const [columns, rows, depth, type] = [viewOf(header).getUint32(0), viewOf(header).getUint32(4), header[8], header[9]];
  const channels = CHANNELS[type];
  if (!channels || ![1, 2, 4, 8, 16].includes(depth) || columns * rows === 0) throw damaged('its header is not valid');
  if (columns * rows > LIMITS.arrayValues) {
    throw new FileError(`it has ${columns} x ${rows} pixels; the limit is ${LIMITS.arrayValues} in all`);
  }
  const passes = (header[12] ? ADAM7 : WHOLE).map(([left, top, across, down]) => {
    const width = Math.ceil((columns - left) / across);
    const height = width > 0 ? Math.ceil((rows - top) / down) : 0;
    return { left, top, across, down, width, height, length: Math.ceil((width * channels * depth) / 8) };
  });
  const size = passes.reduce((sum, { height, length }) => sum + height * (length + 1), 0);
  const data = inflateTo((chunks.get('IDAT') as Uint8Array).subarray(2), size);

  const [onPaper, clearness] = [new Float64Array(columns * rows), new Float32Array(columns * rows)];
  const [colourOf, samples] = [colourReader(chunks, type, depth), new Array<number>(channels)];
  let at = 0;
  for (const { left, top, across, down, width, height, length } of passes) {
    let previous: Uint8Array = new Uint8Array(length);
    for (let row = 0; row < height; row++, at += length + 1) {
      const line = data.subarray(at + 1, at + 1 + length);
      unfilter(data[at], line, previous, Math.ceil((channels * depth) / 8));
      previous = line;
      for (let column = 0; column < width; column++) {
        for (let k = 0; k < channels; k++) samples[k] = sampleOf(line, column * channels + k, depth);
        const [brightness, opacity] = colourOf(samples);
        const pixel = (rows - 1 - top - row * down) * columns + left + column * across;
        onPaper[pixel] = 1 - opacity * (1 - brightness);
        clearness[pixel] = 1 - opacity;
      }
    }
  }
  const shades = stretched(onPaper) ?? stretched(Float64Array.from(clearness));
  if (!shades) throw new FileError('the picture is all of one shade, so it shows no shape');
  return { columns, rows, shades };
});
