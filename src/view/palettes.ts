/** Colour maps whose lightness runs evenly. */
import {
  interpolateBlues,
  interpolateCividis,
  interpolateInferno,
  interpolateRdBu,
  interpolateViridis,
} from 'd3-scale-chromatic';
import { PALETTE_SIZE } from './ink.ts';

const MAPS = {
  // The black end is left out, so that a cold field shows on a dark page.
  inferno: (share: number) => interpolateInferno(0.1 + 0.9 * share),
  ice: (share: number) => interpolateBlues(1 - 0.96 * share),
  blues: (share: number) => interpolateBlues(0.04 + 0.96 * share),
  viridis: interpolateViridis,
  cividis: interpolateCividis,
  'blue to red': (share: number) => interpolateRdBu(1 - share),
} as const;

/** Of the ice map, beside a melt: the front's white line must show against it. */
const PALEST_SOLID = 0.72;

export type PaletteName = keyof typeof MAPS;
export const PALETTE_NAMES = Object.keys(MAPS) as PaletteName[];

export interface Palette {
  readonly name: PaletteName;
  /** The share of the bar at which the melting point lies. Below it the colours are those of `ice`. */
  readonly pivot?: number;
}

function channelsOf(colour: string): number[] {
  if (colour[0] !== '#') return (colour.match(/\d+/g) ?? []).map(Number);
  return [1, 3, 5].map((start) => Number.parseInt(colour.slice(start, start + 2), 16));
}

/** RGBA, low to high. */
export function paletteBytes({ name, pivot = 0 }: Palette): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(4 * PALETTE_SIZE);
  for (let k = 0; k < PALETTE_SIZE; k++) {
    const share = k / (PALETTE_SIZE - 1);
    const colour = share < pivot ? MAPS.ice((PALEST_SOLID * share) / pivot) : MAPS[name]((share - pivot) / (1 - pivot));
    bytes.set([...channelsOf(colour), 255], 4 * k);
  }
  return bytes;
}
