/**
 * One factor of ADI: along each line of cells,  e = increment + div(link grad(slope e)),  with slope e = 0 beyond a wall.
 * Fields hold several planes, and parameters say where each one starts.
 */
import sweepWgsl from '../../../shaders/physics/scalars/sweep.wgsl?raw';
import type { KernelDefinition } from '../../compute/kernel.ts';
import type { Axis, Grid } from '../../numerics/grid.ts';
import { lineShader, solveLine } from '../../numerics/line.ts';

export type SweepFields = 'links' | 'slopes' | 'increments' | 'ledger' | 'offsets' | 'gains';
const STARTS = ['linkStart', 'slopeStart', 'inputStart', 'outputStart', 'ledgerStart'] as const;
/** What comes through the walls is booked times `weight`. */
export type SweepParameters = (typeof STARTS)[number] | 'weight';

/** Without `sloped` every slope is 1. */
export function sweepKernel(grid: Grid, axis: Axis, sloped: boolean): KernelDefinition<SweepFields, SweepParameters> {
  const [length, periodic, perSide] = [grid.cells[axis], grid.periodic[axis], Math.max(...grid.cells)];
  const radiusAt = (place: number): number => (axis === 0 ? grid.radius(place) : 1);
  return {
    name: `sweep conserved fields along ${'xy'[axis]}`,
    threads: [grid.cells[1 - axis], 1],
    layout: 'row',
    fields: { links: 'read', slopes: 'read', increments: 'write', ledger: 'write', offsets: 'work', gains: 'work' },
    parameters: ['weight'],
    indices: STARTS,
    uses: [grid.shader, lineShader(periodic)],
    wgsl: sweepWgsl,
    constants: { ALONG_X: axis === 0, SLOPED: sloped },
    reference:
      ({ links, slopes, increments, ledger }, params) =>
      (line) => {
        const slotOf = (k: number): number => (axis === 0 ? grid.at(k, line) : grid.at(line, k));
        const conductanceOf = (k: number): number => radiusAt(k) * links[params.linkStart + slotOf(k)];
        const misfitOf = (k: number): number => radiusAt(k + 0.5) * increments[params.inputStart + slotOf(k)];
        const entered = solveLine({
          length,
          periodic,
          conductanceOf,
          rowOf: (k) => {
            const slope = sloped ? slopes[params.slopeStart + slotOf(k)] : 1;
            return { mass: radiusAt(k + 0.5), slope, value: 0, misfit: misfitOf(k) };
          },
          endOf: (high) => [0, conductanceOf(high ? length : 0)],
          correct(k, correction) {
            const misfit = misfitOf(k);
            increments[params.outputStart + slotOf(k)] = correction;
            return radiusAt(k + 0.5) * correction - misfit;
          },
        });
        const weight = periodic ? 0 : params.weight * (axis === 0 ? 1 : grid.radius(line + 0.5));
        entered.forEach((amount, high) => {
          ledger[params.ledgerStart + (2 * axis + high) * perSide + line] += weight * amount;
        });
      },
  };
}
