import islandsWgsl from '../../../shaders/physics/flow/islands.wgsl?raw';
import type { Field } from '../../compute/backend.ts';
import { combine, type Readout } from '../../compute/readout.ts';
import { Reduction } from '../../numerics/reduction.ts';
import type { CellReader, Context } from '../model.ts';

/** Finds the largest stream function in solid, which is 0 unless liquid flows all round some solid. */
export function islandProbe({ backend, grid }: Context, fraction: CellReader): (psi: Field) => Readout<number> {
  const reduction = new Reduction(backend, {
    name: 'find islands',
    extent: grid.cells,
    sums: 0,
    fields: { psi: 'read', phase: 'read' },
    uses: [grid.shader, fraction.shader],
    wgsl: islandsWgsl,
    sample:
      ({ psi, phase }) =>
      (i, j) => {
        const stream = fraction.read(phase, grid.at(i, j)) > 0 ? 0 : Math.abs(psi[grid.at(i, j)]);
        return [stream, stream, stream, stream];
      },
  });
  return (psi) => combine([reduction.run({ psi, phase: fraction.field() }, {})], ([stream]) => stream);
}
