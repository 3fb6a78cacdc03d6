/**
 * A checked scene: plain data in SI units and kelvin. Expressions use `x`, `y` and `t` whatever the geometry;
 * when axisymmetric, x is the radius and y the axis.
 */
import type { Expression } from './expression/tree.ts';
import type { Problem, SourceMap } from './problems.ts';
import type { AccretionSettings } from './settings/accretion.ts';
import type { AlloySettings } from './settings/alloy.ts';
import type { DistributionsSettings } from './settings/distributions.ts';
import type { FlowSettings } from './settings/flow.ts';
import type { FrontSettings } from './settings/front.ts';
import type { HeatSettings } from './settings/heat.ts';
import type { PorousSettings } from './settings/porous.ts';
import type { PrecipitateSettings } from './settings/precipitate.ts';
import type { Region } from './settings/regions.ts';
import type { ScalarsSettings } from './settings/scalars.ts';
import type { TwoScaleSettings } from './settings/two-scale.ts';

export type * from './settings/flow.ts';
export * from './settings/front.ts';
export type * from './settings/heat.ts';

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

export interface TimeSettings {
  readonly end: number;
  /** `steady` solves for the steady state at once, with the inputs as they are at `end`. */
  readonly scheme: 'auto' | 'explicit' | 'adi' | 'steady';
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
  /** The distance along the line to where `of` first passes a value; NaN if it never does. */
  | { readonly kind: 'crossing'; readonly of: Expression; readonly along: Segment; readonly reaches: number }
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
  | { readonly kind: SeriesKind; readonly measure: string; readonly after: number };

export type SeriesKind = 'frequency' | 'growthRate' | 'swing' | 'largestRise';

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

/** All that a scene was read from, so that it can be read again elsewhere. */
export interface Origin {
  readonly text: string;
  readonly file: string;
  readonly set: Overrides;
  /** The tables and pictures that it names, by the names it uses. */
  readonly files: Readonly<Record<string, Uint8Array>>;
}

export interface Scene {
  readonly title: string;
  readonly description?: string;
  readonly source?: string;
  readonly parameters: Readonly<Record<string, number>>;
  readonly domain: Domain;
  readonly heat?: HeatSettings;
  readonly flow?: FlowSettings;
  readonly regions: readonly Region[];
  /** The velocity of the material in the frame of the grid. One of its parts is 0. */
  readonly pulling?: Pair;
  /** Absent for the enthalpy method. */
  readonly front?: FrontSettings;
  readonly alloy?: AlloySettings;
  readonly precipitate?: PrecipitateSettings;
  readonly scalars?: ScalarsSettings;
  readonly porous?: PorousSettings;
  readonly accretion?: AccretionSettings;
  readonly distributions?: DistributionsSettings;
  readonly twoScale?: TwoScaleSettings;
  /** The units of the quantities that sections add to those of heat, flow and front, where they are known. */
  readonly units: ReadonlyMap<string, string | undefined>;
  readonly time: TimeSettings;
  /** Rows are written at 0, at every multiple of `every`, at `times`, and at the end. */
  readonly output: { readonly every?: number; readonly times: readonly number[] };
  /** In the order written. */
  readonly measures: ReadonlyMap<string, Measure>;
  readonly expectations: readonly Expectation[];
  readonly warnings: readonly Problem[];
  readonly sourceMap: SourceMap;
  readonly origin: Origin;
}
