/** What another model tells the heat equation about the scene's own material. Temperatures are above the offset. */
import type { Field } from '../../../compute/backend.ts';
import type { Part } from '../../../numerics/diffusion/law.ts';
import type { Scaling } from '../../model.ts';

/** `beyond` is T less the local liquidus in liquid, T less the local solidus in solid, and 0 in between. */
export type Thermal = readonly [temperature: number, slope: number, fraction: number, beyond: number];

/** A solute's concentration in the mixture, at the grid's slots from `start` on. */
export interface Concentration extends Scaling {
  field(): Field;
  readonly start?: number;
}

export type Composition = Readonly<Record<string, Concentration>>;

/**
 * `fn closureOf(k: i32, high: f32, low: f32) -> vec4f` gives the `Thermal` of H = high + low, where H is enthalpy per
 * volume over rho c of the liquid. It reads two fields at most, and takes the material's plain properties.
 */
export interface Closure extends Part<(k: number, enthalpy: number) => Thermal> {
  /** In kelvin. */
  readonly temperatureOffset: number;
  /** For properties that depend on composition. */
  readonly solutes?: Composition;
  initialEnthalpy(k: number, temperature: number): number;
  /** `beyond` at the start. Needed where the heat capacity varies. */
  initialBeyond?(k: number, temperature: number): number;
}
