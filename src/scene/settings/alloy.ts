import type { Expression } from '../expression/tree.ts';
import type { Side } from '../scene.ts';
import type { PerPhase } from './heat.ts';
import type { TransportWall } from './transport-wall.ts';

/** The compositions of a liquid and a solid that are in equilibrium at a temperature, in kelvin. */
export interface TieLine {
  readonly temperature: number;
  readonly liquid: number;
  readonly solid: number;
}

/** What a built-in material can say of a solute. Compositions are in any one unit, such as weight per cent. */
export interface SoluteConstants {
  /** The solid's composition over the liquid's, where they meet. */
  readonly partition: number;
  /** Kelvin for a unit of composition. */
  readonly liquidusSlope: number;
  /** In kelvin. */
  readonly eutectic?: number;
  readonly diffusivity: PerPhase;
  /** The liquid's density falls by this share for a unit of composition. */
  readonly expansion?: number;
}

export interface Solute extends SoluteConstants {
  readonly name: string;
  /** In x and y: of the mixture, or of the liquid if `initialSolid` is given. */
  readonly initial: Expression;
  readonly initialSolid?: Expression;
  /**
   * A curved diagram, from the pure solvent on, with compositions that rise and temperatures that rise or fall throughout.
   * `partition` and `liquidusSlope` are then those of its first piece. Only with the enthalpy method.
   */
  readonly table?: readonly TieLine[];
  /** They act on the liquid's composition. Periodic sides, the axis and outflows are empty. */
  readonly walls: Readonly<Record<Side, TransportWall>>;
}

export type Microsegregation = 'lever' | 'scheil' | 'kinetic';

/** Equiaxed grains. Their number grows with the undercooling as the integral of a normal distribution. */
export interface Grains {
  /** The most that can nucleate, per m^3. */
  readonly density: number;
  /** The mean and the standard deviation, in kelvin. */
  readonly undercooling: number;
  readonly spread: number;
  /** The solid fraction at which they touch. */
  readonly packing: number;
  /** Of each solute in turn, in and around a grain. */
  readonly diffusivities: readonly PerPhase[];
}

export interface AlloySettings {
  /** At least one, in the order written. Where nothing freezes, each has a partition of 1 and a slope of 0. */
  readonly solutes: readonly Solute[];
  readonly microsegregation: Microsegregation;
  /** With the rule kinetic. */
  readonly grains?: Grains;
  /** In kelvin: the highest of the solutes' own. Only with the enthalpy method. */
  readonly eutectic?: number;
}

/** The quantities of a solute's composition in each phase. Where a phase is absent they give the mixture's. */
export function phaseQuantities(solute: string): Readonly<Record<keyof PerPhase, string>> {
  return { liquid: `${solute}Liquid`, solid: `${solute}Solid` };
}

/** With grains: the quantities of their number per m^3, and of the liquid's composition at their surface. */
export const GRAIN_DENSITY = 'grainDensity';

export function surfaceQuantity(solute: string): string {
  return `${solute}Surface`;
}

/** Whether composition moves the melting point. If not, the solutes are dilute, and heat alone says what is solid. */
export function shiftsMelting({ solutes }: AlloySettings): boolean {
  return solutes.some(({ liquidusSlope }) => liquidusSlope !== 0);
}

/** The richest mixture that a solute's own diagram covers. */
export function richestOf(
  { table, eutectic, liquidusSlope }: Pick<Solute, 'table' | 'eutectic' | 'liquidusSlope'>,
  meltingPoint: number,
): number {
  if (!table) return eutectic === undefined ? Infinity : (eutectic - meltingPoint) / liquidusSlope;
  const beyond = eutectic === undefined ? -1 : table.findIndex(({ temperature }) => temperature < eutectic);
  if (eutectic === undefined || beyond < 1) return table[table.length - 1].liquid;
  const [a, b] = [table[beyond - 1], table[beyond]];
  return a.liquid + ((b.liquid - a.liquid) * (eutectic - a.temperature)) / (b.temperature - a.temperature);
}
