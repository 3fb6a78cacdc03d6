import copyWgsl from '../../../shaders/physics/scalars/copy.wgsl?raw';
import type { Backend, Field } from '../../compute/backend.ts';
import type { Grid } from '../../numerics/grid.ts';

/** Copies plane number `from` of a weighted sum of two fields, with its ring, to plane number `to` of another. */
export type PlaneCopy = (
  source: readonly [Field, Field],
  weights: readonly [number, number],
  from: number,
  target: Field,
  to?: number,
) => void;

export function planeCopy(backend: Backend, grid: Grid): PlaneCopy {
  const kernel = backend.compile({
    name: 'copy a plane',
    threads: [grid.nx + 2, grid.ny + 2],
    fields: { high: 'read', low: 'read', copied: 'write' },
    parameters: ['highWeight', 'lowWeight'],
    indices: ['inputStart', 'outputStart'],
    uses: [grid.shader],
    wgsl: copyWgsl,
    reference:
      ({ high, low, copied }, { inputStart, outputStart, highWeight, lowWeight }) =>
      (column, row) => {
        const k = row * grid.stride + column;
        copied[outputStart + k] = highWeight * high[inputStart + k] + lowWeight * low[inputStart + k];
      },
  });
  return ([high, low], [highWeight, lowWeight], from, copied, to = 0) =>
    kernel.run(
      { high, low, copied },
      { inputStart: from * grid.length, outputStart: to * grid.length, highWeight, lowWeight },
    );
}
