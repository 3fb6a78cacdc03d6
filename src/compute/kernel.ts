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

/** A rectangle of threads, or of a grid's cells or nodes. */
export interface Box {
  readonly first: Threads;
  readonly size: Threads;
}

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
 * The threads of a run form the box `params.first`, `params.size`.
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
  /** For a band with few busy cells: the WGSL runs only where its cheap `fn wanted(i, j) -> bool` holds. */
  readonly sparse?: boolean;
  /** At most 8. One to `write` may be read too, but not bound twice. `work` is scratch that the twin need not fill. */
  readonly fields: Readonly<Record<F, 'read' | 'write' | 'work'>>;
  /** Fields that the WGSL sees as `array<vec4f>`. */
  readonly wide?: readonly NoInfer<F>[];
  readonly parameters?: readonly P[];
  /** Further parameters, which the WGSL sees as i32. */
  readonly indices?: readonly P[];
  readonly formulas?: Readonly<Record<X, Formula>>;
  reference(fields: Arrays<F>, params: Numbers<P>, formulas: Functions<X>, box: Box): (i: number, j: number) => void;
}

export interface RunOptions {
  /** The `t` of formulas, in seconds. */
  readonly time?: number;
  /** Instead of the definition's. */
  readonly threads?: Threads;
  /** The (i, j) of the first thread. Not for the layouts `band` and `single`. */
  readonly first?: Threads;
}

export interface Kernel<F extends string, P extends string = never> {
  run(fields: Readonly<Record<F, Field>>, params: Numbers<P>, options?: RunOptions): void;
}

/** Runs a kernel on a box, grown by `before` threads on its low sides and `after` on its high sides. */
export function over({ first, size }: Box, before = 0, after = 0): RunOptions {
  return {
    first: [first[0] - before, first[1] - before],
    threads: [size[0] + before + after, size[1] + before + after],
  };
}

export function boxOf(definition: { readonly threads: Threads }, { first = [0, 0], threads }: RunOptions): Box {
  return { first, size: threads ?? definition.threads };
}

export function runBox({ first, size }: Box, thread: (i: number, j: number) => void): void {
  for (let j = first[1]; j < first[1] + size[1]; j++) for (let i = first[0]; i < first[0] + size[0]; i++) thread(i, j);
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
