import type { Expression } from '../expression/tree.ts';
import type { Pair, Side } from '../scene.ts';

/** In x, y and t. It holds on the parts of its side at which `mask` is 1. */
export interface SideValue {
  readonly value: Expression;
  readonly mask: Expression;
}

/** `inflow` is a volume flux, or a mass flux for a compressible fluid. A `density` may use the side's temperature T. */
export type SideKey = 'pressure' | 'inflow' | 'saturation' | 'temperature' | 'density' | 'open';
export type PorousSide = Readonly<Partial<Record<SideKey, SideValue>>>;

export interface Well {
  readonly at: Pair;
  /** In t: volume, or mass of a compressible fluid. Positive if it injects. */
  readonly rate: Expression;
  /** In t: the saturation or the enthalpy of what it injects. */
  readonly content: Expression;
}

export interface PorousPhase {
  readonly viscosity: number;
  readonly density: number;
  /** In Se. */
  readonly relativePermeability: Expression;
  readonly residual: number;
}

/** Se = (S - wetting.residual) / (1 - both residuals), within 0 and 1. One fluid alone is the wetting one. */
export interface IncompressibleFluids {
  readonly kind: 'incompressible';
  readonly wetting: PorousPhase;
  readonly nonwetting?: PorousPhase;
  /** In Se: the pressure of the nonwetting phase less that of the wetting one. */
  readonly capillaryPressure: Expression;
  readonly saturation: Expression;
}

/** All in `density` and T. */
export interface EquationOfState {
  readonly pressure: Expression;
  /** Density times enthalpy. */
  readonly energy: Expression;
  /** The vapour's share of the mass, for a boiling fluid. */
  readonly quality?: Expression;
  /** Where it holds. */
  readonly temperatures?: Pair;
}

export interface CompressibleFluid extends EquationOfState {
  readonly kind: 'compressible';
  /** In `density` and T. */
  readonly viscosity: Expression;
  /** Of rock and fluid together, in x, y, `density` and T. */
  readonly conductivity: Expression;
  /** Per volume of the solid. */
  readonly rockHeatCapacity: number;
  /** In x and y. The density may use T; without one there is a pressure. */
  readonly initial: { readonly temperature: Expression; readonly density?: Expression; readonly pressure?: Expression };
}

export interface PorousSettings {
  /** Along x and along y. */
  readonly permeability: readonly [Expression, Expression];
  readonly porosity: Expression;
  readonly gravity: Pair;
  readonly wells: readonly Well[];
  readonly sides: Readonly<Record<Side, PorousSide>>;
  readonly fluid: IncompressibleFluids | CompressibleFluid;
}
