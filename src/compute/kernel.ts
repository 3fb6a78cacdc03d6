import type { Expression } from '../scene/expression/tree.ts';
import type { Field } from './backend.ts';

/** A user expression that a kernel calls as a function of `args`. The time `t` is given with each run. */
export interface Formula {
  readonly args: readonly string[];
  readonly expression: Expression;
}

export type Arrays<F extends string> = Readonly<Record<F, Float64Array>>;
export type Numbers<P extends string> = Readonly<Record<P, number>>;
export type Functions<X extends string> = Readonly<Record<X, (...args: number[]) => number>>;
export type Threads = readonly [number, number];

/** Cells along a side of the tiles that a `band` kernel runs on. */
export const TILE = 8;

/** WGSL text and the per-scene constants it names. Kernels share these as libraries. */
export interface Shader {
  readonly wgsl: string;
  readonly integers?: Readonly<Record<string, number>>;
  /** A number becomes an f32, a boolean a bool, a list an array of f32. */
  readonly constants?: Readonly<Record<string, number | boolean | readonly number[]>>;
  readonly uses?: readonly Shader[];
}

/**
 * A WGSL function `fn run(i: i32, j: i32)` and its float64 twin, each called once for every thread (i, j).
 * In WGSL a field is an `array<f32>` of its own name, a parameter is `params.name`, and a formula is a function.
 */
export interface KernelDefinition<F extends string, P extends string = never, X extends string = never> extends Shader {
  readonly name: string;
  readonly threads: Threads;
  /**
   * How threads are grouped. `tile` (default) suits stencils and `row` suits one long loop a thread.
   * `single` is one workgroup of `LANES` invocations that may use barriers: its twin is called once.
   * `band` runs only the threads in the tiles of a `TileList`, which it reads as a field named `tiles`.
   */
  readonly layout?: 'tile' | 'row' | 'single' | 'band';
  /** At most 8. One to `write` may be read too, but not bound twice. `work` is scratch that the twin need not fill. */
  readonly fields: Readonly<Record<F, 'read' | 'write' | 'work'>>;
  readonly parameters?: readonly P[];
  readonly formulas?: Readonly<Record<X, Formula>>;
  reference(fields: Arrays<F>, params: Numbers<P>, formulas: Functions<X>): (i: number, j: number) => void;
}

export interface RunOptions {
  /** The `t` of formulas, in seconds. */
  readonly time?: number;
  /** Instead of the definition's. */
  readonly threads?: Threads;
}

export interface Kernel<F extends string, P extends string = never> {
  run(fields: Readonly<Record<F, Field>>, params: Numbers<P>, options?: RunOptions): void;
}

export function entriesOf<K extends string, V>(record: Readonly<Record<K, V>> | undefined): [K, V][] {
  return Object.entries(record ?? {}) as [K, V][];
}

export function mapValues<K extends string, V, W>(
  record: Readonly<Record<K, V>> | undefined,
  transform: (value: V, key: K) => W,
): Record<K, W> {
  return Object.fromEntries(entriesOf(record).map(([key, value]) => [key, transform(value, key)])) as Record<K, W>;
}
