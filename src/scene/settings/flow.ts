import type { Expression } from '../expression/tree.ts';
import type { Pair, Side } from '../scene.ts';

/** Faces of a side that are not a plain wall. Liquid leaves an outflow freely; it has no other condition. */
export interface Stretch {
  readonly kind: 'slip' | 'inflow' | 'outflow';
  /** Its first face and the one after its last. */
  readonly faces: Pair;
  /** Of all that enters, what leaves by an outflow. Outflows that touch take their sum, and split it freely. */
  readonly share?: number;
  /** An outflow that liquid need not cross at right angles. It touches no other, and nothing is periodic. */
  readonly oblique?: boolean;
}

export interface FlowWall {
  /** All of the side slips. */
  readonly slip: boolean;
  /** Speed along the wall, in x, y and t: towards +x for bottom and top, +y for left and right. 0 on its stretches. */
  readonly velocity?: Expression;
  /** Speed into the domain, in x, y and t; 0 off the inflows. What enters has the side's temperature. */
  readonly inflow?: Expression;
  /** The side has parts. */
  readonly parted?: boolean;
  readonly stretches: readonly Stretch[];
}

/** If only solutes change the density, `thermalExpansion` is 0. */
export type Buoyancy =
  | { readonly gravity: Pair; readonly thermalExpansion: number }
  /** The curve gives kg/m^3 from the variable `T`, in kelvin. */
  | { readonly gravity: Pair; readonly densityCurve: Expression };

export interface FlowSettings {
  /** Of the liquid. */
  readonly density: number;
  /** Dynamic. */
  readonly viscosity: number;
  readonly buoyancy?: Buoyancy;
  /** C in the Darcy drag C (1 - f)^2 / (f^3 + 0.001), in kg/m^3/s. */
  readonly mushDrag?: number;
  /** lambda in the Darcy drag 180 viscosity (1 - f)^2 / (lambda^2 f^3), in metres. Not with `mushDrag`. */
  readonly armSpacing?: number;
  /** The axis slips. Periodic sides are ignored. */
  readonly walls: Readonly<Record<Side, FlowWall>>;
}
