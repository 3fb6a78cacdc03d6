/** Velocity, stream function and vorticity at cell centres, for measures, output and drawing. */
import observeWgsl from '../../../shaders/physics/flow/observe.wgsl?raw';
import type { Field } from '../../compute/backend.ts';
import type { KernelDefinition } from '../../compute/kernel.ts';
import { clamp, wrapped } from '../../numerics/grid.ts';
import { FLOW_QUANTITIES } from '../../scene/scene.ts';
import type { Context, Quantity } from '../model.ts';
import type { Corners, SpeedFormula } from './corners.ts';

type Fields = 'psi' | 'vorticity';

function observeKernel(corners: Corners): KernelDefinition<Fields | 'observed', 'quantity', SpeedFormula> {
  const { grid, openings, wallDrag } = corners;
  const { nx, ny, dx, dy } = grid;
  return {
    name: 'observe flow',
    threads: [nx + 2, ny + 2],
    fields: { psi: 'read', vorticity: 'read', observed: 'write' },
    parameters: ['quantity'],
    formulas: corners.wallSpeeds,
    uses: [corners.shader],
    wgsl: observeWgsl,
    reference({ psi, vorticity, observed }, { quantity }, { leftSpeed, rightSpeed, bottomSpeed, topSpeed }) {
      const psiAt = (i: number, j: number): number => psi[openings.streamSlot(i, j)];
      const faceX = (i: number, row: number): number =>
        (psiAt(i, row + 1) - psiAt(i, row)) / ((grid.radius(i) || 1) * dy);
      const faceY = (column: number, j: number): number =>
        (psiAt(column, j) - psiAt(column + 1, j)) / (grid.radius(column + 0.5) * dx);
      const omegaAt = (i: number, j: number): number => {
        if (!corners.onWall(i, j)) return grid.radius(i) * vorticity[grid.around(i, j)];
        const left = i === 0 && wallDrag.left ? faceY(0, j) - leftSpeed(j) : 0;
        const right = i === nx && wallDrag.right ? rightSpeed(j) - faceY(nx - 1, j) : 0;
        const bottom = j === 0 && wallDrag.bottom ? bottomSpeed(i) - faceX(i, 0) : 0;
        const top = j === ny && wallDrag.top ? faceX(i, ny - 1) - topSpeed(i) : 0;
        const brought = openings.through ? vorticity[grid.around(...openings.insideOutflow(i, j))] : 0;
        return grid.radius(i) * brought + 2 * ((left + right) / dx + (bottom + top) / dy);
      };
      const mean = (is: number[], js: number[], valueAt: (i: number, j: number) => number): number =>
        (valueAt(is[0], js[0]) + valueAt(is[1], js[0]) + valueAt(is[0], js[1]) + valueAt(is[1], js[1])) / 4;
      const cornersBeside = (cell: number, count: number): number[] => [Math.max(cell, 0), Math.min(cell + 1, count)];
      const cellsBeside = (cell: number, axis: number): number[] =>
        [cell, wrapped(cell, grid.cells[axis], grid.periodic[axis])].map((index) =>
          clamp(index, 0, grid.cells[axis] - 1),
        );
      return (column, row) => {
        const [i, j] = [column - 1, row - 1];
        const [is, js, columns, rows] = [
          cornersBeside(i, nx),
          cornersBeside(j, ny),
          cellsBeside(i, 0),
          cellsBeside(j, 1),
        ];
        let [u, v] = [mean(is, rows, faceX), mean(columns, js, faceY)];
        if (i < 0 && wallDrag.left) v = leftSpeed(rows[0] + 0.5);
        if (i === nx && wallDrag.right) v = rightSpeed(rows[0] + 0.5);
        if (j < 0 && wallDrag.bottom) u = bottomSpeed(columns[0] + 0.5);
        if (j === ny && wallDrag.top) u = topSpeed(columns[0] + 0.5);
        observed[grid.at(i, j)] = [u, v, Math.hypot(u, v), mean(is, js, psiAt), mean(is, js, omegaAt)][quantity];
      };
    },
  };
}

export function flowQuantities(
  { backend, grid, timeUnit }: Context,
  corners: Corners,
  fields: () => Readonly<Record<Fields, Field>>,
): Map<string, Quantity> {
  const kernel = backend.compile(observeKernel(corners));
  const speed = grid.unit / timeUnit;
  const traits = {
    velocityX: { scale: speed, exported: true },
    velocityY: { scale: speed, exported: true },
    speed: { scale: speed },
    streamFunction: { scale: speed * grid.unit ** (grid.axisymmetric ? 2 : 1), exported: true, settles: true },
    vorticity: { scale: 1 / timeUnit },
  };
  return new Map(
    FLOW_QUANTITIES.map((name, quantity) => {
      const observe: Quantity['observe'] = (observed, time) =>
        kernel.run({ ...fields(), observed }, { quantity }, { time });
      return [name, { offset: 0, observe, ...traits[name] }];
    }),
  );
}
