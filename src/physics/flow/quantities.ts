/** Velocity, stream function and vorticity at cell centres, for measures, output and drawing. */
import observeWgsl from '../../../shaders/physics/flow/observe.wgsl?raw';
import type { Field } from '../../compute/backend.ts';
import type { KernelDefinition } from '../../compute/kernel.ts';
import { clamp, wrapped } from '../../numerics/grid.ts';
import { FLOW_QUANTITIES, type Side } from '../../scene/scene.ts';
import type { Context, Quantity } from '../model.ts';
import type { Corners, SpeedFormula } from './corners.ts';
import { facesOf, vorticityOf, vorticityShader } from './velocity.ts';

type Fields = 'psi' | 'vorticity';

function observeKernel(corners: Corners): KernelDefinition<Fields | 'observed', 'quantity', SpeedFormula> {
  const { grid, openings, wallDrag } = corners;
  const { nx, ny } = grid;
  return {
    name: 'observe flow',
    threads: [nx + 2, ny + 2],
    fields: { psi: 'read', vorticity: 'read', observed: 'write' },
    parameters: ['quantity'],
    formulas: corners.wallSpeeds,
    uses: [vorticityShader(corners)],
    wgsl: observeWgsl,
    reference(arrays, { quantity }, speeds) {
      const { psi, observed } = arrays;
      const { leftSpeed, rightSpeed, bottomSpeed, topSpeed } = speeds;
      const psiAt = (i: number, j: number): number => psi[openings.streamSlot(i, j)];
      const { faceX, faceY } = facesOf(corners, psi);
      const omegaAt = vorticityOf(corners, arrays, speeds);
      const held = (side: Side, face: number): boolean => wallDrag[side] > 0 && corners.holds(side, face);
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
        if (i < 0 && held('left', rows[0])) v = leftSpeed(rows[0] + 0.5);
        if (i === nx && held('right', rows[0])) v = rightSpeed(rows[0] + 0.5);
        if (j < 0 && held('bottom', columns[0])) u = bottomSpeed(columns[0] + 0.5);
        if (j === ny && held('top', columns[0])) u = topSpeed(columns[0] + 0.5);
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
