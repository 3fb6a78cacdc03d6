import type { Expression } from '../expression/tree.ts';
import type { Pair, Side } from '../scene.ts';
import type { TransportWall } from './transport-wall.ts';

export type Vector = readonly [Expression, Expression];

/**
 * c_t + div(velocity c + flux) = div(diffusivity grad(potential - gradientEnergy lap c)) + source.
 * Coefficients are in x, y, t, the scalars and the borrowed quantities. Bounds are in x, y and t.
 */
export interface Scalar {
  readonly name: string;
  readonly initial: Expression;
  readonly noise: number;
  readonly diffusivity: Readonly<Record<'xx' | 'yy' | 'xy', Expression>>;
  /** Absent: the scalar itself. */
  readonly potential?: Expression;
  readonly gradientEnergy: number;
  /** Free of the scalars and the borrowed quantities: one that is not has become part of `flux`. */
  readonly velocity?: Vector;
  /** By the computed flow. */
  readonly carried: boolean;
  readonly flux?: Vector;
  /** `velocity` and `flux` carry nothing through the walls. */
  readonly confined: boolean;
  readonly source?: Expression;
  readonly points: readonly { readonly at: Pair; readonly rate: Expression }[];
  readonly minimum?: Expression;
  readonly maximum?: Expression;
  readonly held?: { readonly where: Expression; readonly value: Expression };
  readonly walls: Readonly<Record<Side, TransportWall>>;
}

export interface ScalarsSettings {
  readonly scalars: readonly Scalar[];
  /** The quantities of other models that some coefficient uses. */
  readonly borrowed: readonly string[];
}
