import type { Expression } from '../expression/tree.ts';
import type { Side } from '../scene.ts';

export interface PerPhase {
  readonly solid: number;
  readonly liquid: number;
}

/** The solidus equals the liquidus at a sharp melting point. */
export interface PhaseChange {
  readonly latentHeat: number;
  readonly solidus: number;
  readonly liquidus: number;
}

/**
 * A wall has a temperature, or else takes in the sum of the other terms:
 * heatFlux + heatTransfer (ambient - T) + emissivity sigma (ambient^4 - T^4). With no term it is insulated.
 */
export interface ThermalWall {
  readonly temperature?: Expression;
  /** 1 on the parts of the wall that have the temperature, and 0 on those that take the sum. Absent: all has it. */
  readonly held?: Expression;
  readonly heatFlux?: Expression;
  readonly heatTransfer?: Expression;
  readonly emissivity?: Expression;
  readonly ambient?: Expression;
}

/** In `T`, in kelvin, and in the names of solutes. */
export type PhaseLaws = Readonly<Record<keyof PerPhase, Expression>>;

/** Of the properties that are not constant. */
export interface Varying {
  readonly conductivity?: PhaseLaws;
  /** Density times specific heat capacity. */
  readonly capacity?: PhaseLaws;
  /** The temperature of the plain values of a material that does not melt, and the composition of any. */
  readonly reference: Readonly<Record<string, number>>;
}

/** The plain value of a property that varies is that of the solid at the solidus and of the liquid at the liquidus. */
export interface ThermalProperties {
  readonly density: PerPhase;
  readonly heatCapacity: PerPhase;
  readonly conductivity: PerPhase;
  readonly phaseChange?: PhaseChange;
  readonly varying?: Varying;
}

export interface HeatSettings extends ThermalProperties {
  /** W/m^3, in x, y and t. */
  readonly source?: Expression;
  readonly initialTemperature: Expression;
  /** Decides cells that start exactly at a sharp melting point. */
  readonly initialLiquidFraction?: Expression;
  /** Periodic sides and the axis are empty. */
  readonly walls: Readonly<Record<Side, ThermalWall>>;
}
