import type { Expression } from '../expression/tree.ts';
import type { Side } from '../scene.ts';
import type { TransportWall } from './transport-wall.ts';

/** Concentrations are amounts per volume, in any one unit. */
export interface PrecipitateSolute {
  readonly name: string;
  /** In the matrix, in x and y. */
  readonly initial: Expression;
  /** In the precipitate. */
  readonly content: number;
  readonly diffusivity: number;
  /** In m/s. Infinite for local equilibrium. */
  readonly reactionRate: number;
  /** Whether it adds to the sites of the matrix, and does not take one. */
  readonly interstitial: boolean;
  readonly walls: Readonly<Record<Side, TransportWall>>;
}

/**
 * At the interface, the product over the solutes of (c / sites)^share is solubility x exp(capillaryLength curvature).
 * The shares are those of `content`, and add up to 1. The scene's front is a level set, and its solid the precipitate.
 */
export interface PrecipitateSettings {
  readonly solutes: readonly PrecipitateSolute[];
  readonly solubility: number;
  /** 1 where the solubility is a concentration. */
  readonly sites: number;
}
