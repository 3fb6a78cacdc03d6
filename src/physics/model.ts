/** What the run loop needs of a piece of physics. Times are in seconds here; each model scales them for its kernels. */

import type { Backend, Field } from '../compute/backend.ts';
import type { Keeper } from '../compute/keeper.ts';
import type { Readout } from '../compute/readout.ts';
import type { Scratch } from '../compute/scratch.ts';
import type { Grid } from '../numerics/grid.ts';
import type { Expression } from '../scene/expression/tree.ts';
import type { Scene, Side } from '../scene/scene.ts';
import type { Live } from './live.ts';

export type * from './melt.ts';

export interface Context {
  readonly scene: Scene;
  readonly backend: Backend;
  readonly grid: Grid;
  readonly scratch: Scratch;
  /** The unit of time in kernels, in seconds. */
  readonly timeUnit: number;
  /** Each topic is reported once. */
  warn(topic: string, text: string): void;
}

/** The SI value is offset + scale * stored. */
export interface Scaling {
  readonly offset: number;
  readonly scale: number;
}

export interface Quantity extends Scaling {
  /** Written to final.npz. */
  readonly exported?: boolean;
  /** Must stop changing at a steady state. */
  readonly settles?: boolean;
  /** Fills the cells of `target`, and the edges of its ring with the values on the walls. */
  observe(target: Field, time: number): void;
}

/** An input that may change in time, on a side or in the volume. */
export interface Forcing {
  readonly expression: Expression;
  readonly side?: Side;
}

export interface StepPlan {
  /** The step that the model would choose. */
  readonly step: number;
  /** A fixed step above this is unstable. */
  readonly limit: number;
  /** What sets the limit, and what to do about it. */
  readonly reason: string;
  /** How many steps may pass before the next review. */
  readonly batch: number;
}

/** A drift above this is worth a warning. */
export const LARGE_DRIFT = 0.05;

/** Equal steps with no readback between them. */
export interface Batch {
  readonly step: number;
  readonly steps: number;
  readonly end: number;
}

export interface Model {
  readonly quantities: ReadonlyMap<string, Quantity>;
  readonly forcings: readonly Forcing[];
  /** The longest stable step with explicit diffusion. */
  readonly explicitLimit: number;
  plan(time: number): StepPlan;
  step(time: number, dt: number): void;
  /** The same step, once every model has taken it: for work that needs the others at both its ends. */
  follow?(time: number, dt: number): void;
  /** With the scheme steady: finds the steady state for the inputs at this time. Throws a `Breakdown`. */
  solveSteady?(time: number): Promise<void>;
  /** Checks the fields after a batch, and learns from them. Throws a `Breakdown`. */
  review(batch: Batch): Readout<void>;
  /** Relative errors of conservation, by name. */
  balances(): Promise<Record<string, number>>;
  /** The balances that the scheme does not conserve. They are reported as a drift, and not held to round-off. */
  readonly drifts?: readonly string[];
  /** Passes the state through a checkpoint, under a name of the model's own: `keeper.within('flow')`. */
  keep(keeper: Keeper): void;
  /** Called once, by a run that is to be changed under way. Without it, new settings start the run again. */
  live?(): Live;
}

/** A model cannot go on. The run loop adds the time. */
export class Breakdown extends Error {}
