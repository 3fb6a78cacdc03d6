/** What final.png and the live view have in common. */
import { interpolateInferno } from 'd3-scale-chromatic';
import { QUANTITY_NAMES } from '../scene/names.ts';

export type Range = readonly [number, number];

export const PALETTE_SIZE = 256;
const STREAMLINES = 10;
const STRIP_ASPECT = 8;
const LARGEST_ASPECT = 50;

/** RGBA bytes of the inferno map, low to high. Its black end is left out, so that a cold field shows on a dark page. */
export function palette(): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(4 * PALETTE_SIZE);
  for (let k = 0; k < PALETTE_SIZE; k++) {
    const rgb = Number.parseInt(interpolateInferno(0.1 + (0.9 * k) / (PALETTE_SIZE - 1)).slice(1), 16);
    bytes.set([rgb >> 16, (rgb >> 8) & 255, rgb & 255, 255], 4 * k);
  }
  return bytes;
}

/** `names` are those of a scene's quantities, or of its exported fields. A solute, a scalar or the like comes first. */
export function colouredQuantity(names: readonly string[]): string {
  const common = [...QUANTITY_NAMES, 'region', ...(names.includes('streamFunction') ? ['pressure'] : [])];
  const own = names.find((name) => !common.includes(name));
  if (own !== undefined) return own;
  if (names.includes('temperature')) return 'temperature';
  return names.includes('velocityX') ? 'speed' : 'liquidFraction';
}

/** Width over height. True to the domain, except where that would leave a line too thin to see. */
export function displayAspect([nx, ny]: Range, [width, height]: Range): number {
  if (nx === 1 && ny === 1) return 1;
  if (ny === 1) return STRIP_ASPECT;
  if (nx === 1) return 1 / STRIP_ASPECT;
  return Math.min(Math.max(width / height, 1 / LARGEST_ASPECT), LARGEST_ASPECT);
}

/**
 * Streamlines lie at odd multiples of half this spacing, which keeps them off walls and solid, where the stream
 * function is zero. Rounded to a power of sqrt 2 so that they seldom jump in a live view. Zero at rest.
 */
export function streamlineSpacing([low, high]: Range): number {
  return high > low ? 2 ** (Math.round(2 * Math.log2((high - low) / STREAMLINES)) / 2) : 0;
}
