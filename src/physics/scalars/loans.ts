/** Quantities of other models, in the planes after the scalars. Within a step they are straight in time. */
import type { Field } from '../../compute/backend.ts';
import type { Context, Quantity } from '../model.ts';
import type { ConservedFields } from './conserved.ts';
import type { PlaneCopy } from './copy.ts';

export class Loans {
  /** For each quantity, its values at the two ends of a step. */
  private readonly ends: readonly (readonly [Field, Field])[];
  private span = { start: 0, seconds: 0 };

  constructor(
    { backend, grid }: Context,
    private readonly fields: ConservedFields,
    private readonly lent: readonly Quantity[],
    private readonly copy: PlaneCopy,
  ) {
    this.ends = lent.map(() => [
      backend.field('borrowed before', grid.length),
      backend.field('borrowed after', grid.length),
    ]);
  }

  get any(): boolean {
    return this.lent.length > 0;
  }

  /** Takes the quantities as they are now, and holds them until `close`. */
  open(time: number): void {
    this.span = { start: time, seconds: 0 };
    this.observe(0, time);
  }

  /** The other models have gone on by `seconds`. */
  close(seconds: number): void {
    this.span.seconds = seconds;
    this.observe(1, this.span.start + seconds);
  }

  fill(time: number): void {
    const { start, seconds } = this.span;
    const share = seconds > 0 ? (time - start) / seconds : 0;
    this.ends.forEach(([before, after], n) => {
      this.copy([before, share ? after : before], [1 - share, share], 0, this.fields.base, this.fields.count + n);
    });
  }

  private observe(end: 0 | 1, time: number): void {
    this.lent.forEach((quantity, n) => {
      quantity.observe(this.ends[n][end], time);
    });
  }
}
