import type { Expression } from '../expression/tree.ts';
import type { Pair, Side } from '../scene.ts';

/** One term of a Fourier series: cos * cos(order theta) + sin * sin(order theta). */
export interface Harmonic {
  readonly order: number;
  readonly cos: number;
  readonly sin: number;
}

/**
 * The surface energy as a multiple of the one in the capillary length. Expressions are in `theta`: the angle of the
 * normal (out of the solid) from +x, less the crystal's orientation. Without anisotropy they are the numbers 1, 0, 1.
 */
export interface Anisotropy {
  readonly energy: Expression;
  /** d energy / d theta. */
  readonly slope: Expression;
  /** energy + d^2 energy / d theta^2, which is never negative. */
  readonly stiffness: Expression;
  /** The greatest stiffness, for step limits. */
  readonly stiffest: number;
  /** The energy once more, from order 0 up. */
  readonly harmonics: readonly Harmonic[];
  /** The orientation of every crystal that is not a seed, in radians. */
  readonly angle: number;
}

export interface Seed {
  readonly at: Pair;
  readonly radius: number;
  /** Its orientation in radians; that of the anisotropy unless the scene gives one. */
  readonly angle: number;
}

/** The grid moves by whole cells towards `follow` whenever the solid reaches past `at`. */
export interface WindowSettings {
  readonly follow: Side;
  /** An x or y inside the domain as it lies at the start. */
  readonly at: number;
}

interface TrackedFront {
  /** Negative in `initial.solid` and in every seed, periodic images included; in x and y. Need not be a distance. */
  readonly initialSolid?: Expression;
  /** `initial.solid` alone. */
  readonly initialShape?: Expression;
  readonly seeds: readonly Seed[];
  /** In radians, through the solid. A right angle unless the scene gives another. */
  readonly contactAngle: Readonly<Record<Side, number>>;
  /** In steps; 0, which only a rule can have, is never. Absent: as often as the front's motion needs. */
  readonly reinitialiseEvery?: number;
}

/** What a rule's speed may use. The normal points out of the solid, and a solid disk has positive curvature. */
export const RULE_VARIABLES = ['x', 'y', 't', 'normalX', 'normalY', 'curvature'] as const;

/** A front that moves as the scene says. Such a scene has no heat and no flow, and always has an `initialSolid`. */
export interface RuledFront extends TrackedFront {
  readonly method: 'rule';
  /** In x, y and t. */
  readonly velocity?: readonly [Expression, Expression];
  /** Along the normal, in RULE_VARIABLES. */
  readonly speed?: Expression;
}

/**
 * On the front, (T - meltingPoint) c / L = -capillaryLength stiffness curvature - kinetics speed, with the liquid's c.
 * Solutes add their part of the liquidus. Such a scene has heat, a sharp melting point and latent heat, unless the
 * temperature is frozen, where L / c stands for 1 K, or the solid is a precipitate, where the law gives the logarithm
 * of the solubility's fall.
 */
export interface ThermalFront extends TrackedFront {
  readonly method: 'level-set' | 'phase-field';
  /** The temperature, in x, y and t, of an alloy in which heat is not solved. */
  readonly frozen?: { readonly temperature: Expression; readonly meltingPoint: number };
  /** 0 unless given; above 0 for a phase field. */
  readonly capillaryLength: number;
  readonly anisotropy: Anisotropy;
  /** In s/m, in the same `theta` as the anisotropy. Absent if it is 0. */
  readonly kinetics?: Expression;
  /** The greatest `kinetics`, or 0. */
  readonly mostKinetics: number;
  /** A random change of the front's temperature, uniform within +-amplitude L / c. Absent if it is 0. */
  readonly noise?: { readonly amplitude: number; readonly seed: number };
  /** Of a phase field. Absent: from the spacing. */
  readonly width?: number;
  /** At most one an axis. No input but the initial state depends on a coordinate that a window moves along. */
  readonly windows: readonly WindowSettings[];
}

export type FrontSettings = RuledFront | ThermalFront;
