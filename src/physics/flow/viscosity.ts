/** Implicit viscosity by ADI: the change of omega passes through (1 - nu dt Lx)^-1 (1 - nu dt Ly)^-1. */
import viscosityWgsl from '../../../shaders/physics/flow/viscosity.wgsl?raw';
import type { Backend, Field } from '../../compute/backend.ts';
import type { Box, KernelDefinition } from '../../compute/kernel.ts';
import type { Axis } from '../../numerics/grid.ts';
import { lineShader, solveLine } from '../../numerics/line.ts';
import type { Corners } from './corners.ts';

type Fields = 'change' | 'offsets' | 'gains';

function viscosityKernel(corners: Corners, axis: Axis): KernelDefinition<Fields, 'dt' | 'start' | 'length'> {
  const { grid, box, viscosity } = corners;
  const periodic = grid.periodic[axis];
  // The free wall of a channel keeps what diffuses into it, which conserves momentum.
  const endsOnFreeWall = box.first[axis] + box.size[axis] > grid.cells[axis];
  return {
    name: `viscosity along ${'xy'[axis]}`,
    threads: [box.size[1 - axis], 1],
    layout: 'row',
    fields: { change: 'write', offsets: 'work', gains: 'work' },
    parameters: ['dt'],
    indices: ['start', 'length'],
    uses: [corners.shader, lineShader(periodic)],
    wgsl: viscosityWgsl,
    constants: { ALONG_X: axis === 0, ENDS_ON_FREE_WALL: endsOnFreeWall },
    reference:
      ({ change }, { dt, start, length }) =>
      (line) => {
        const cornerAt = (k: number): [number, number] =>
          axis === 0
            ? [start + k + box.first[0], line + box.first[1]]
            : [line + box.first[0], start + k + box.first[1]];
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

/** `threads` are those of the corners to work on. */
export type Viscosity = (fields: Readonly<Record<Fields, Field>>, dt: number, threads: Box) => void;

export function implicitViscosity(backend: Backend, corners: Corners): Viscosity {
  const { grid, box } = corners;
  const sweeps = ([0, 1] as const).map((axis) => backend.compile(viscosityKernel(corners, axis)));
  return (fields, dt, { first, size }) => {
    // A free wall is no part of any line.
    const counts = size.map((count, axis) => Math.min(count, grid.cells[axis] - box.first[axis]));
    sweeps.forEach((sweep, axis) => {
      const lines = { first: [first[1 - axis], 0], threads: [counts[1 - axis], 1] } as const;
      sweep.run(fields, { dt, start: first[axis], length: counts[axis] }, lines);
    });
  };
}
