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

declare const saved: unique symbol;

/** A run to go on from, from `loadCheckpoint`. It serves wherever a scene does. */
export interface Checkpoint {
  readonly [saved]: true;
  readonly scene: Scene;
  /** Simulated seconds. */
  readonly time: number;
}

/** The tables, arrays and pictures that a scene names: their contents by name, or a function that gives them. */
type Files = Readonly<Record<string, Uint8Array | string>> | ((name: string) => Uint8Array | string | undefined);

export interface SceneOptions {
  /** Default for a scene file: those beside it. */
  readonly files?: Files;
  /** Changes to the scene's text, by dotted key path: `{ 'domain.cells': [56, 40] }`. */
  readonly set?: Readonly<Record<string, unknown>>;
}

export interface SceneText {
  readonly text: string;
  /** The name that error messages use. */
  readonly file?: string;
  readonly files?: Files;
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
  /** Gets the bytes of checkpoint.zip at the start, on a schedule, and when the run ends, fails or is aborted. */
  readonly onCheckpoint?: (bytes: Uint8Array) => void | Promise<void>;
  /** Seconds on the wall clock. Default: a tenth of the time spent, from 5 s to 5 min. */
  readonly checkpointEvery?: number;
  /** Stops the run after a last checkpoint. It then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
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
  /** Of Meltfront. */
  readonly version: string;
  /** The scene's parameters, in SI. */
  readonly parameters: Readonly<Record<string, number>>;
  /** The scene as it ran, overrides included. As JSON it is a scene file. */
  readonly scene: Readonly<Record<string, unknown>>;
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
  /** The bytes of checkpoint.zip at the end, to run further from. A copy of the result does not have them. */
  readonly checkpoint?: Uint8Array;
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
  /** The bytes of checkpoint.zip. After a failure they hold the last good state. */
  checkpoint(): Promise<Uint8Array>;
  /** Frees the device. */
  dispose(): void;
}
