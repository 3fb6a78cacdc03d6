/** The kernels on either side of the solve  -div((1 + A dt) grad(psi) / r) = omega without drag. */
import dropsWgsl from '../../../shaders/physics/flow/drops.wgsl?raw';
import residualWgsl from '../../../shaders/physics/flow/residual.wgsl?raw';
import settleWgsl from '../../../shaders/physics/flow/settle.wgsl?raw';
import type { KernelDefinition } from '../../compute/kernel.ts';
import { diagonal } from '../../numerics/multigrid/levels.ts';
import type { Corners, SpeedFormula } from './corners.ts';

/** Less is round-off. */
const LEAST_DRAG = 1e-6;

export type SettleFields = 'west' | 'south' | 'psi' | 'scaled' | 'vorticity' | 'dragCurl';
export type ResidualFields = SettleFields | 'change';

export function residualKernel(corners: Corners): KernelDefinition<ResidualFields, 'dt', SpeedFormula> {
  const { grid, box, wallDrag } = corners;
  const read = 'read';
  return {
    name: 'stream function residual',
    threads: box.size,
    fields: { west: read, south: read, psi: read, vorticity: read, change: read, scaled: 'write', dragCurl: 'write' },
    parameters: ['dt'],
    formulas: corners.wallSpeeds,
    uses: [corners.shader, { wgsl: dropsWgsl }],
    wgsl: residualWgsl,
    reference(arrays, { dt }, { leftSpeed, rightSpeed, bottomSpeed, topSpeed }) {
      const { west, south, psi, vorticity, change, scaled, dragCurl } = arrays;
      /** The pull on the faces of a column or row of cells. */
      const pullY = (cell: number, j: number): number =>
        (cell === 0 ? wallDrag.left * leftSpeed(j) : 0) + (cell === grid.nx - 1 ? wallDrag.right * rightSpeed(j) : 0);
      const pullX = (i: number, cell: number): number =>
        (cell === 0 ? wallDrag.bottom * bottomSpeed(i) : 0) + (cell === grid.ny - 1 ? wallDrag.top * topSpeed(i) : 0);
      const psiAt = (i: number, j: number): number => psi[corners.openings.streamSlot(i, j)];
      return corners.each((i, j, k) => {
        dragCurl[k] = grid.radius(i) * vorticity[k] + change[k] + dt * dragCurl[k];
        const wallCurl = (pullY(i, j) - pullY(i - 1, j)) / grid.dx - (pullX(i, j) - pullX(i, j - 1)) / grid.dy;
        const applied = corners.linkSum([west[k], west[k + 1], south[k], south[k + grid.stride]], i, j, psiAt);
        scaled[k] = (dragCurl[k] + dt * wallCurl - applied - corners.slant(i, j, psiAt)) / diagonal(arrays, grid, k);
      });
    },
  };
}

export function settleKernel(corners: Corners): KernelDefinition<SettleFields, 'dt'> {
  const { grid, box } = corners;
  return {
    name: 'settle vorticity',
    threads: box.size,
    fields: { west: 'read', south: 'read', psi: 'read', scaled: 'read', vorticity: 'write', dragCurl: 'write' },
    parameters: ['dt'],
    uses: [corners.shader, { wgsl: dropsWgsl }],
    wgsl: settleWgsl,
    constants: { LEAST_DRAG },
    reference(arrays, { dt }) {
      const { psi, scaled, vorticity, dragCurl } = arrays;
      const psiAt = (i: number, j: number): number => psi[corners.openings.streamSlot(i, j)];
      return corners.each((i, j, k) => {
        const plain = corners.plainLinks(i, j);
        const total = plain[0] + plain[1] + plain[2] + plain[3];
        const dragged = diagonal(arrays, grid, k) > (1 + LEAST_DRAG) * total;
        const omega = dragged
          ? corners.linkSum(plain, i, j, psiAt) + corners.slant(i, j, psiAt) + scaled[k] * total
          : dragCurl[k];
        vorticity[k] = omega / grid.radius(i);
        dragCurl[k] = (dragCurl[k] - omega) / dt;
      });
    },
  };
}
