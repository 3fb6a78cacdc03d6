/**
 * A checked scene: plain data in SI units and kelvin. Expressions use `x`, `y` and `t` whatever the geometry;
 * when axisymmetric, x is the radius and y the axis.
 */
import type { Expression } from './expression/tree.ts';
import type { Problem, SourceMap } from './problems.ts';

export type Pair = readonly [number, number];

export const SIDES = ['left', 'right', 'bottom', 'top'] as const;
export type Side = (typeof SIDES)[number];

export interface Domain {
  readonly geometry: 'planar' | 'axisymmetric';
  readonly origin: Pair;
  readonly size: Pair;
  readonly cells: Pair;
  readonly periodic: readonly [boolean, boolean];
}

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
  readonly heatFlux?: Expression;
  readonly heatTransfer?: Expression;
  readonly emissivity?: Expression;
  readonly ambient?: Expression;
}

export interface HeatSettings {
  readonly density: PerPhase;
  readonly heatCapacity: PerPhase;
  readonly conductivity: PerPhase;
  readonly phaseChange?: PhaseChange;
  /** W/m^3, in x, y and t. */
  readonly source?: Expression;
  readonly initialTemperature: Expression;
  /** Decides cells that start exactly at a sharp melting point. */
  readonly initialLiquidFraction?: Expression;
  /** Periodic sides and the axis are empty. */
  readonly walls: Readonly<Record<Side, ThermalWall>>;
}

export interface FlowWall {
  readonly slip: boolean;
  /** Speed along the wall, in x, y and t: towards +x for bottom and top, +y for left and right. */
  readonly velocity?: Expression;
  /** Speed into the domain, in x, y and t. What enters has the side's temperature. Some other side is an outflow. */
  readonly inflow?: Expression;
  /** Liquid leaves freely. The side has no other condition, thermal or not. */
  readonly outflow?: boolean;
}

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
  /** The axis slips. Periodic sides are ignored. */
  readonly walls: Readonly<Record<Side, FlowWall>>;
}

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
 * Such a scene has heat, a sharp melting point and latent heat.
 */
export interface ThermalFront extends TrackedFront {
  readonly method: 'level-set' | 'phase-field';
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

export interface TimeSettings {
  readonly end: number;
  readonly scheme: 'auto' | 'explicit' | 'adi';
  readonly step?: number;
  /** Stop early once the fields change by less than this share of their range. */
  readonly steady?: number;
}

export const HEAT_QUANTITIES = ['temperature', 'liquidFraction'] as const;
export const FLOW_QUANTITIES = ['velocityX', 'velocityY', 'speed', 'streamFunction', 'vorticity'] as const;
/** `levelSet` is in metres and negative in the solid; it is a distance, and `curvature` holds, only near the front. */
export const FRONT_QUANTITIES = ['levelSet', 'curvature'] as const;
export const PHASE_FIELD_QUANTITIES = ['phaseField', 'freeEnergy'] as const;

export interface Segment {
  readonly from: Pair;
  readonly to: Pair;
}

/** `of` is an expression in the scene's quantities (`temperature`, `speed`, ...), x, y and t. */
export type Measure =
  | { readonly kind: 'value'; readonly of: Expression; readonly at: Pair }
  | { readonly kind: 'mean' | 'integral' | 'min' | 'max'; readonly of: Expression; readonly along?: Segment }
  /** Of the values where the front crosses the lines between cell centres. */
  | { readonly kind: 'onFront'; readonly take: 'mean' | 'integral' | 'min' | 'max'; readonly of: Expression }
  /** In the plane, whatever the geometry. */
  | { readonly kind: 'length' }
  /** Of the separate bodies of a phase. */
  | { readonly kind: 'count'; readonly phase: 'solid' | 'liquid' }
  /** How far the front reaches along `direction`, a unit vector, from the point `from`. */
  | { readonly kind: 'tipPosition'; readonly from: Pair; readonly direction: Pair }
  /** From the tip's positions at the output times: those from `after` on, or else over its last ten cells. */
  | { readonly kind: 'tipSpeed'; readonly direction: Pair; readonly after?: number }
  /** Of curvature at the very tip, or of the parabola that fits the front for a distance `over` behind it. */
  | { readonly kind: 'tipRadius'; readonly direction: Pair; readonly over?: number }
  | { readonly kind: 'balance'; readonly name: string }
  /** Mean over the wall in W/m^2, positive into the domain. */
  | { readonly kind: 'wallHeatFlux'; readonly side: Side }
  /** Along `ray`, which ends where it leaves the domain: to the front, or to an isotherm if one is given. */
  | { readonly kind: 'frontDistance'; readonly ray: Segment; readonly isotherm?: number }
  /** `of` is an expression in t and the names of earlier measures. */
  | { readonly kind: 'formula'; readonly of: Expression }
  /** When an earlier measure first reaches a value. */
  | { readonly kind: 'timeOf'; readonly measure: string; readonly reaches: number }
  /** Of an earlier measure, from its values at the output times from `after` on. */
  | { readonly kind: 'frequency' | 'growthRate' | 'largestRise'; readonly measure: string; readonly after: number };

export type Check =
  /** `within` is absolute. Without it the comparison is reported and cannot fail. */
  | { readonly kind: 'value'; readonly value: number; readonly within?: number }
  | { readonly kind: 'bounds'; readonly above?: number; readonly below?: number }
  /** The measure is an error: its observed order when the spacing, and a fixed step with it, are halved. */
  | { readonly kind: 'order'; readonly value: number; readonly within: number };

/** Changes to a scene's text, by dotted key path: `{ 'domain.cells': [56, 40] }`. */
export type Overrides = Readonly<Record<string, unknown>>;

export interface Expectation {
  readonly measure: string;
  /** Default: the end of the run. */
  readonly time?: number;
  readonly check: Check;
  readonly source: string;
  /** Checked in a run of its own, with these changes to the scene. */
  readonly set?: Overrides;
  /** Long: left out of the quick suite. */
  readonly full: boolean;
}

export interface Scene {
  readonly title: string;
  readonly description?: string;
  readonly source?: string;
  readonly parameters: Readonly<Record<string, number>>;
  readonly domain: Domain;
  readonly heat?: HeatSettings;
  readonly flow?: FlowSettings;
  /** Absent for the enthalpy method. */
  readonly front?: FrontSettings;
  readonly time: TimeSettings;
  /** Rows are written at 0, at every multiple of `every`, at `times`, and at the end. */
  readonly output: { readonly every?: number; readonly times: readonly number[] };
  /** In the order written. */
  readonly measures: ReadonlyMap<string, Measure>;
  readonly expectations: readonly Expectation[];
  readonly warnings: readonly Problem[];
  readonly sourceMap: SourceMap;
}
