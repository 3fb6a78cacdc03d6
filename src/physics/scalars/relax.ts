/**
 * One factor of the steady iteration: along each line of cells,
 *
 *     e_k = increment_k + F_k - F_(k+1),    F_k = forward_k slope_(k-1) e_(k-1) - backward_k slope_k e_k.
 *
 * The result is slope e, so a cell that presses on its bound stays there.
 * The links hold first-order upwind transport as well as diffusion, so the matrix is not symmetric as that of sweep.ts is.
 * Each pivot is kept as its excess over the next link, so that none is a difference and float32 serves at any step.
 */
import relaxWgsl from '../../../shaders/physics/scalars/relax.wgsl?raw';
import type { KernelDefinition } from '../../compute/kernel.ts';
import { type Axis, wrapped } from '../../numerics/grid.ts';
import type { ConservedFields } from './conserved.ts';

/** `links` holds the forward links of every field, and then the backward ones. */
export type RelaxFields = 'links' | 'slopes' | 'increments' | 'offsets' | 'gains';

/** `own` is where the field's plane starts. Without `sloped` every slope is 1. */
export function relaxKernel(
  { grid, count }: ConservedFields,
  axis: Axis,
  sloped: boolean,
): KernelDefinition<RelaxFields, 'own'> {
  const [cells, closed] = [grid.cells[axis], grid.periodic[axis]];
  const radiusAt = (place: number): number => (axis === 0 ? grid.radius(place) : 1);
  return {
    name: `relax along ${'xy'[axis]}`,
    threads: [grid.cells[1 - axis], 1],
    layout: 'row',
    fields: { links: 'read', slopes: 'read', increments: 'write', offsets: 'work', gains: 'work' },
    indices: ['own'],
    uses: [grid.shader],
    wgsl: relaxWgsl,
    integers: { COUNT: count, LENGTH: grid.length },
    constants: { ALONG_X: axis === 0, SLOPED: sloped },
    reference:
      ({ links, slopes, increments, offsets, gains }, { own }) =>
      (line) => {
        const slotOf = (k: number): number => (axis === 0 ? grid.at(k, line) : grid.at(line, k));
        const start = 2 * own + axis * grid.length;
        const slopeOf = (k: number): number => (sloped ? slopes[own + slotOf(k)] : 1);
        const lossOf = (k: number, face: number, plane: number): number =>
          slopeOf(k) * radiusAt(face) * links[plane + slotOf(wrapped(face, cells, closed))];
        const backward = (k: number): number => lossOf(k, k, start + 2 * count * grid.length);
        const forward = (k: number): number => lossOf(k, k + 1, start);

        const solve = (seam: number, weight: number, stores: boolean): number => {
          for (let k = 0, kept = Number(!closed), passed = seam; k < cells; k++) {
            const [slot, mass, atSeam] = [slotOf(k), radiusAt(k + 0.5), closed && k === cells - 1];
            const excess = mass + kept * backward(k);
            gains[slot] = 1 / (excess + (atSeam ? 0 : forward(k)));
            offsets[slot] = gains[slot] * (weight * mass * increments[own + slot] + passed - (atSeam ? seam : 0));
            kept = excess * gains[slot];
            passed = forward(k) * offsets[slot];
          }
          let returned = 0;
          for (let k = cells - 1; k >= 0; k--) {
            const change = offsets[slotOf(k)] + gains[slotOf(k)] * returned;
            returned = backward(k) * change;
            if (stores) increments[own + slotOf(k)] = slopeOf(k) * change;
          }
          return forward(cells - 1) * offsets[slotOf(cells - 1)] - returned;
        };
        solve(closed ? solve(0, 1, false) / (1 - solve(1, 0, false)) : 0, 1, true);
      },
  };
}
