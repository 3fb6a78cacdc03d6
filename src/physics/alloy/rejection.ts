/**
 * A partition changes the liquid's composition at once, by what a whole step of freezing rejects. Diffusion would spread
 * that pulse too far, and ring if it is stiff. So the amount is taken out again, and supplied evenly over the step.
 */
import rejectionWgsl from '../../../shaders/physics/alloy/rejection.wgsl?raw';
import type { KernelDefinition } from '../../compute/kernel.ts';
import type { Grid } from '../../numerics/grid.ts';
import type { Mush } from './mush.ts';

/** Of the liquid's solute. What a partition takes beyond this is gone at once, so that diffusion cannot overdraw it. */
const MOST_TAKEN = 0.5;

export type RejectionFields = 'mixture' | 'remainder' | 'mush' | 'liquid' | 'rate';

/** `liquid` holds the composition before the partition. If `carried`, `rate` holds that of advection. */
export function rejectionKernel(
  grid: Grid,
  layout: Mush,
  n: number,
  carried: boolean,
): KernelDefinition<RejectionFields, 'perStep'> {
  return {
    name: 'spread the rejected solute',
    threads: grid.cells,
    fields: { mixture: 'write', remainder: 'read', mush: 'read', liquid: 'write', rate: 'write' },
    parameters: ['perStep'],
    uses: [layout.shader],
    wgsl: rejectionWgsl,
    integers: { SOLUTE: n },
    constants: { CARRIED: carried, MOST_TAKEN },
    reference:
      ({ mixture, remainder, mush, liquid, rate }, { perStep }) =>
      (i, j) => {
        const k = grid.at(i, j);
        const tie = layout.tieIn(mush, n, k, mixture[k] + remainder[k]);
        liquid[k] = Math.min(liquid[k], tie.liquid + MOST_TAKEN * Math.abs(tie.liquid));
        const rejected = tie.capacity * (tie.liquid - liquid[k]);
        mixture[k] -= rejected;
        rate[k] = (carried ? rate[k] : 0) + rejected * perStep;
      },
  };
}
