import type { Expression } from '../expression/tree.ts';
import type { Pair } from '../scene.ts';
import type { ThermalFront } from './front.ts';

/** Such a scene has heat with a sharp melting point, and the same constant properties in both phases. */
export interface TwoScaleSettings {
  /** The cells of the heat equation, along x and y. Each has one crystal. */
  readonly crystals: Pair;
  /** The side of a crystal's periodic cell, in metres. */
  readonly spacing: number;
  /** Grid cells along that side. */
  readonly resolution: number;
  /** Only a quarter of each periodic cell is computed. */
  readonly quarter: boolean;
  /** Negative in the solid, in x and y from the middle of a periodic cell. */
  readonly solid: Expression;
  /** In the x and y of the domain. */
  readonly supersaturation: Expression;
  readonly diffusivity: number;
  /** Kelvin for a unit of supersaturation. */
  readonly freezingRange: number;
  readonly law: Pick<ThermalFront, 'capillaryLength' | 'anisotropy' | 'kinetics' | 'mostKinetics'>;
}

/** With their units, in the order in which the observing kernel numbers them. */
export const TWO_SCALE_QUANTITIES = {
  supersaturation: '1',
  temperature: 'K',
  liquidFraction: '1',
  crystalFraction: '1',
  specificSurface: '1/m',
} as const;

/** Grid cells on each side of a periodic cell that repeat it: as far as any stencil of the level set reaches. */
export const HALO = 8;
