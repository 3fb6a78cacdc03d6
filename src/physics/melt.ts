/** What a flow and the things that it moves know of each other. */
import type { Field } from '../compute/backend.ts';
import type { Box, Shader } from '../compute/kernel.ts';

/** A cell value of another model, read in place. The shader defines the function that its user names. */
export interface CellReader {
  readonly shader: Shader;
  field(): Field;
  read(values: Float64Array, k: number): number;
}

/** How solutes change the density of the liquid. */
export interface SolutalDensity {
  /** `fn solutalExcess(k: i32) -> f32`, from the field `solutal`: the relative change, of all solutes together. */
  readonly excess: CellReader;
  /** Its greatest value less its least, at the last review. */
  contrast(): number;
}

/** What a flow needs to know of the material that it moves. An isothermal one has none of the thermal parts. */
export interface Melt {
  /** Kelvin, of a temperature that reads 0. */
  readonly temperatureOffset: number;
  /** At the start, in kelvin. */
  readonly meanTemperature: number;
  /** `fn meltTemperature(k: i32) -> f32`, from the field `thermal`. Solid reads as at its solidus. */
  readonly temperature: CellReader;
  /** `fn meltFraction(k: i32) -> f32`, from the field `phase`. Absent if nothing freezes. */
  readonly liquidFraction?: CellReader;
  /** The extremes of `temperature` at the last review, walls included. */
  temperatureRange(): readonly [number, number];
  /** Composition makes a freezing range, though the solvent has a sharp melting point. */
  readonly mushy?: boolean;
  readonly solutal?: SolutalDensity;
}

/** A flow, as seen by what it carries. */
export interface Carrier {
  /** At corners, in the kernels' units. */
  readonly streamFunction: Field;
  /** The cells outside which nothing moves. A new object when it changes; absent for the whole grid. */
  readonly region?: Box;
}
