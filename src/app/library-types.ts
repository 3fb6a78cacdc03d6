/** The library's public types. They are written out so that the solver's own types stay free to change. */
import type { Problem } from '../scene/problems.ts';

export const BACKEND_CHOICES = ['auto', 'gpu', 'cpu'] as const;
export type BackendChoice = (typeof BACKEND_CHOICES)[number];

declare const checked: unique symbol;

/** A checked scene, from `loadScene` or `parseScene`. */
export interface Scene {
  readonly [checked]: true;
  readonly title: string;
  readonly warnings: readonly Problem[];
}

export interface SceneOptions {
  /** Changes to the scene's text, by dotted key path: `{ 'domain.cells': [56, 40] }`. */
  readonly set?: Readonly<Record<string, unknown>>;
}

export interface SceneText {
  readonly text: string;
  /** The name that error messages use. */
  readonly file?: string;
}

export interface SimulationOptions {
  /** `auto`, the default, takes WebGPU if there is an adapter and else the CPU. `gpu` never falls back. */
  readonly backend?: BackendChoice;
  readonly onWarning?: (text: string) => void;
}

export interface Progress {
  /** Simulated seconds, as is `end`. */
  readonly time: number;
  readonly end: number;
  readonly steps: number;
}

export interface Row {
  readonly time: number;
  /** NaN for a measure that has no value yet. */
  readonly measures: Readonly<Record<string, number>>;
}

export interface RunOptions extends SimulationOptions {
  readonly onProgress?: (progress: Progress) => void;
  /** Called at each output time. */
  readonly onRow?: (row: Row) => void;
}

export interface Summary extends Row {
  readonly steps: number;
  readonly wallSeconds: number;
  readonly backend: 'gpu' | 'cpu';
  readonly adapter: string;
  /** True if the run stopped early at a steady state. */
  readonly steady: boolean;
  /** Relative errors of conservation. */
  readonly balances: Readonly<Record<string, number>>;
}

type Point = readonly [x: number, y: number];

export interface Fields {
  /** Cell centres. */
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** SI, row-major with y ascending, named as in final.npz. */
  readonly arrays: Readonly<Record<string, Float64Array>>;
  /** Only with a level set or a phase field. */
  readonly front?: {
    /** Points in metres, with the solid on the left. A closed curve ends with its first point. */
    readonly curves: readonly (readonly Point[])[];
    /** The domain, where a moving window has taken it. */
    readonly origin: Point;
    readonly size: Point;
  };
}

export interface RunResult {
  readonly summary: Summary;
  readonly series: readonly Row[];
  readonly fields: Fields;
}

export interface ValidateOptions extends SimulationOptions {
  /** False leaves out the `expect` lines marked `full`. Default: true. */
  readonly full?: boolean;
  readonly onProgress?: (progress: Progress) => void;
}

export interface Validation {
  readonly title: string;
  readonly passed: boolean;
  readonly checks: readonly {
    readonly label: string;
    /** `report` is a comparison with no tolerance, which cannot fail. */
    readonly status: 'pass' | 'fail' | 'report';
    readonly actual: number;
    readonly expected: string;
    readonly source: string;
  }[];
  /** How many `expect` lines were left out. */
  readonly skipped: number;
  readonly wallSeconds: number;
}

/** A run that its caller steps. Await each call before making the next. */
export interface Simulation {
  /** Simulated seconds. */
  readonly time: number;
  readonly steps: number;
  readonly finished: boolean;
  /** Lands on `time` exactly, unless the run finishes first. */
  advanceTo(time: number): Promise<void>;
  measure(): Promise<Record<string, number>>;
  balances(): Promise<Record<string, number>>;
  readFields(): Promise<Fields>;
  /** Frees the device. */
  dispose(): void;
}
