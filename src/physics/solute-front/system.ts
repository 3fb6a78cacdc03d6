/**
 * What diffuses beside a front, and the law that ties it to the front. Heat and each solute are species of one form.
 * The melt holds u in each volume and the solid w - latent, and at the front w = partition u:
 *
 *                   u                partition             latent
 *     heat          T - Tm           c_solid / c_liquid    L / c
 *     alloy         composition      k                     0
 *     precipitate   in the matrix    0                     -content
 */
import type { Shader } from '../../compute/kernel.ts';
import type { WallLaw } from '../../numerics/diffusion/law.ts';
import type { Expression } from '../../scene/expression/tree.ts';
import type { Pair, Side, ThermalFront } from '../../scene/scene.ts';
import type { Forcing } from '../model.ts';

/** Lengths are in the grid's unit, and times in the system's. */
export interface Species {
  /** Of its balance. */
  readonly name: string;
  readonly partition: number;
  readonly latent: number;
  /** In the melt, which is above 0, and in the solid. */
  readonly diffusivity: Pair;
  /** They act on u, or on w / partition where solid lies against them. */
  readonly walls: WallLaw;
  /** u and w at the start, in the cells of their own phases. */
  readonly initial: readonly [Float64Array, Float64Array];
  /** The SI value of a u of 0. */
  readonly offset: number;
  /** Of a solute: the u at which its phase diagram ends, which may be infinite. */
  readonly richest?: number;
  /** What flows in through a side, as a u. */
  inlet(side: Side): Expression | undefined;
}

/** u at the front, and its derivative by the speed. */
export type Contact = [value: number, slope: number];

/** What drives a flat front to freeze, its derivative by the speed, and the size of the terms that it is the sum of. */
export type Excess = readonly [excess: number, slope: number, size: number];

export interface Equilibrium {
  /** `fn excessOf(contacts: array<vec2f, SPECIES>, speed: f32) -> vec3f`. */
  readonly shader: Shader;
  excessOf(contacts: readonly Contact[], speed: number): Excess;
  /** Roughly how fast the excess falls with the speed, where each species diffuses over a unit length. */
  readonly resistance: number;
}

export interface System {
  /** Heat is the first, if it is solved. */
  readonly species: readonly Species[];
  readonly equilibrium: Equilibrium;
  readonly front: ThermalFront;
  /** Negative in the solid at the start. */
  readonly levels: Float64Array;
  readonly forcings: readonly Forcing[];
  /** In seconds: the time in which the fastest species diffuses over the grid's unit. */
  readonly timeUnit: number;
  /** Of the front's capillarity, kinetics and noise, in the units of the excess. */
  readonly undercoolingUnit: number;
  /** If heat is solved: rho c of the liquid. */
  readonly heatCapacity?: number;
  /** In x, y and t: a frozen temperature, less the melting point. */
  readonly frozen?: Expression;
  /** Where fronts are born at the walls that heat crosses: what each species adds to the excess. */
  readonly nucleation?: readonly number[];
}
