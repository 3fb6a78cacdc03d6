import type { Expression } from '../expression/tree.ts';

/**
 * A side as a transported quantity c meets it. It holds a `value`, or else diffusion brings in
 * flux + transfer (ambient - c), with c on the wall. With no term it is closed. All are in x, y and t.
 */
export interface TransportWall {
  readonly value?: Expression;
  /** 1 on the parts of the side that hold the value, and 0 on those that take the sum. Absent: all holds it. */
  readonly held?: Expression;
  readonly flux?: Expression;
  readonly transfer?: Expression;
  readonly ambient?: Expression;
}
