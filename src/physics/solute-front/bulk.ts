/** One stage of du/dt = D lap u + supply, away from the front, for every phase in which a species diffuses. */
import bulkWgsl from '../../../shaders/physics/solute-front/bulk.wgsl?raw';
import { type KernelDefinition, runBox } from '../../compute/kernel.ts';
import { ditherShader } from '../stefan/phases.ts';
import { type Layout, NEAR } from './layout.ts';

export type BulkFields = 'cuts' | 'values' | 'next' | 'changes' | 'supply';

const BLOCK_ROWS = 8;

/** Cells that are not in the bulk of the phase keep their values. */
export function bulkKernel(
  layout: Layout,
  supplied: boolean,
): KernelDefinition<BulkFields, 'carry' | 'gain' | 'dither'> {
  const { grid, species, cut } = layout;
  const diffusivities = species.flatMap(({ diffusivity }) => diffusivity);
  const planes = [...diffusivities.keys()].filter((plane) => diffusivities[plane] > 0);
  const bands = Math.ceil(grid.ny / BLOCK_ROWS);
  return {
    name: 'diffuse in the bulk',
    threads: [grid.stride / 4, bands * planes.length],
    fields: { cuts: 'read', values: 'read', next: 'write', changes: 'write', supply: 'read' },
    wide: ['cuts', 'values', 'next', 'changes', 'supply'],
    parameters: ['carry', 'gain', 'dither'],
    uses: [layout.shader, ditherShader],
    wgsl: bulkWgsl,
    integers: { BLOCK_ROWS, BANDS: bands },
    constants: { SUPPLIED: supplied, DIFFUSING: planes },
    reference({ cuts, values, next, changes, supply }, { carry, gain }) {
      let plane = 0;
      const fluxFrom = (i: number, j: number, own: number, spacing: number): number => {
        const beyond = values[plane * grid.length + grid.around(i, j)];
        return layout.isBeyondWall(i, j) ? beyond : (diffusivities[plane] * (beyond - own)) / spacing;
      };
      const advance = (i: number, j: number): void => {
        const k = grid.at(i, j);
        const slot = plane * grid.length + k;
        const u = values[slot];
        next[slot] = u;
        if (i < 0 || i >= grid.nx || (plane % 2 === 0 ? 1 : -1) * cuts[cut.level + k] < NEAR) return;
        const alongX =
          grid.radius(i) * fluxFrom(i - 1, j, u, grid.dx) + grid.radius(i + 1) * fluxFrom(i + 1, j, u, grid.dx);
        const alongY = fluxFrom(i, j - 1, u, grid.dy) + fluxFrom(i, j + 1, u, grid.dy);
        const source = supplied ? supply[(plane >> 1) * grid.length + k] : 0;
        changes[slot] =
          carry * changes[slot] + gain * (alongX / (grid.radius(i + 0.5) * grid.dx) + alongY / grid.dy + source);
        next[slot] = u + changes[slot];
      };
      return (quad, row) => {
        const bottom = (row % bands) * BLOCK_ROWS;
        plane = planes[Math.floor(row / bands)];
        runBox({ first: [4 * quad - 1, bottom], size: [4, Math.min(BLOCK_ROWS, grid.ny - bottom)] }, advance);
      };
    },
  };
}
