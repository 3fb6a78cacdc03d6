/** Implicit viscosity by ADI: the change of omega passes through (1 - nu dt Lx)^-1 (1 - nu dt Ly)^-1. */
import viscosityWgsl from '../../../shaders/physics/flow/viscosity.wgsl?raw';
import type { KernelDefinition } from '../../compute/kernel.ts';
import type { Axis } from '../../numerics/grid.ts';
import { lineShader, solveLine } from '../../numerics/line.ts';
import type { Corners } from './corners.ts';

export type ViscosityFields = 'change' | 'offsets' | 'gains';

export function viscosityKernel(corners: Corners, axis: Axis): KernelDefinition<ViscosityFields, 'dt'> {
  const { grid, box, viscosity } = corners;
  const [length, lines] = [axis, 1 - axis].map((along) => grid.cells[along] - box.first[along]);
  const periodic = grid.periodic[axis];
  // The free wall of a channel keeps what diffuses into it, which conserves momentum.
  const endsOnFreeWall = box.size[axis] > length;
  return {
    name: `viscosity along ${'xy'[axis]}`,
    threads: [lines, 1],
    layout: 'row',
    fields: { change: 'write', offsets: 'work', gains: 'work' },
    parameters: ['dt'],
    uses: [corners.shader, lineShader(length, periodic)],
    wgsl: viscosityWgsl,
    constants: { ALONG_X: axis === 0, ENDS_ON_FREE_WALL: endsOnFreeWall },
    reference:
      ({ change }, { dt }) =>
      (line) => {
        const cornerAt = (k: number): [number, number] =>
          axis === 0 ? [k + box.first[0], line + box.first[1]] : [line + box.first[0], k + box.first[1]];
        const slotOf = (k: number): number => grid.at(...cornerAt(k));
        const conductanceOf = (k: number): number => dt * viscosity * corners.plainLinks(...cornerAt(k))[2 * axis];
        const [, entered] = solveLine({
          length,
          periodic,
          rowOf: (k) => ({ mass: 1, slope: grid.radius(cornerAt(k)[0]), value: 0, misfit: change[slotOf(k)] }),
          conductanceOf,
          endOf: (high) => [0, conductanceOf(high ? length : 0)],
          correct(k, correction) {
            const given = change[slotOf(k)];
            change[slotOf(k)] = correction;
            return correction - given;
          },
        });
        if (endsOnFreeWall) change[slotOf(length)] -= entered;
      },
  };
}
