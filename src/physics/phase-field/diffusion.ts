/**
 * Explicit conduction with the nine-point Laplacian Lx + Ly + (dx^2 + dy^2) Lx Ly / 12. Its error is the same in
 * every direction, and it is stable at a step half as long again as that of five points. The ring holds ghost cells.
 */
import diffusionWgsl from '../../../shaders/physics/phase-field/diffusion.wgsl?raw';
import ghostsWgsl from '../../../shaders/physics/phase-field/ghosts.wgsl?raw';
import type { KernelDefinition } from '../../compute/kernel.ts';
import { BLOCKS, blockThreads, fillBlocks } from '../../numerics/blocks.ts';
import { type Axis, clamp, type Grid, wrapped } from '../../numerics/grid.ts';
import { sideOf, type ThermalWalls, type WallFormula } from '../heat/walls.ts';

export type DiffusionFields = 'heat' | 'nextHeat' | 'advection' | 'source';

export interface DiffusionOptions {
  readonly advected: boolean;
  readonly heated: boolean;
}

export function diffusionKernel(
  grid: Grid,
  { advected, heated }: DiffusionOptions,
): KernelDefinition<DiffusionFields, 'dt'> {
  const { dx, dy } = grid;
  const cross = (dx * dx + dy * dy) / 12;
  return {
    name: 'conduct around the phase field',
    threads: blockThreads(grid),
    fields: { heat: 'read', nextHeat: 'write', advection: 'read', source: 'read' },
    wide: ['heat', 'nextHeat', 'advection', 'source'],
    parameters: ['dt'],
    uses: [grid.shader, BLOCKS],
    wgsl: diffusionWgsl,
    constants: { CROSS: cross, ADVECTED: advected, HEATED: heated },
    reference({ heat, nextHeat, advection, source }, { dt }) {
      const alongX = (i: number, j: number): number => {
        const k = grid.at(i, j);
        const inflow = grid.radius(i) * (heat[k - 1] - heat[k]) + grid.radius(i + 1) * (heat[k + 1] - heat[k]);
        return inflow / (grid.radius(i + 0.5) * dx * dx);
      };
      const blurred = (i: number, j: number): number => heat[grid.at(i, j)] + cross * alongX(i, j);
      return fillBlocks(grid, nextHeat, (i, j) => {
        const k = grid.at(i, j);
        const alongY = (blurred(i, j - 1) - 2 * blurred(i, j) + blurred(i, j + 1)) / (dy * dy);
        const supply = (advected ? advection[k] : 0) + (heated ? source[k] : 0);
        return heat[k] + dt * (alongX(i, j) + alongY + supply);
      });
    },
  };
}

/** Fills the ring so that each wall face gets its flux, and adds the heat of a step `dt` to the ledger. */
export function ghostsKernel(grid: Grid, walls: ThermalWalls): KernelDefinition<'heat' | 'ledger', 'dt', WallFormula> {
  const { nx, ny, periodic } = grid;
  return {
    name: 'fill the ghosts of the temperature',
    threads: [2 * (nx + 2) + 2 * ny, 1],
    fields: { heat: 'write', ledger: 'write' },
    parameters: ['dt'],
    formulas: walls.formulas,
    uses: [walls.shader],
    wgsl: ghostsWgsl,
    reference:
      ({ heat, ledger }, { dt }, functions) =>
      (n) => {
        const beside = n - 2 * (nx + 2);
        const ghost = beside < 0 ? [(n >> 1) - 1, n & 1 ? ny : -1] : [n & 1 ? nx : -1, beside >> 1];
        const image = ghost.map((index, axis) => wrapped(index, grid.cells[axis], periodic[axis]));
        const cell = image.map((index, axis) => clamp(index, 0, grid.cells[axis] - 1));
        const own = heat[grid.at(cell[0], cell[1])];
        const rise = (axis: Axis): number => {
          if (image[axis] === cell[axis]) return 0;
          const side = sideOf(axis, image[axis] >= 0);
          const { flux } = walls.stateAt(functions, side, cell[1 - axis], own);
          if (ghost[1 - axis] === cell[1 - axis]) ledger[walls.ledgerSlot(side, cell[1 - axis])] += dt * flux;
          return flux * grid.spacing(axis);
        };
        // A corner adds both rises, so that the diagonal links carry no heat out.
        heat[grid.at(ghost[0], ghost[1])] = own + rise(0) + rise(1);
      },
  };
}
