import observeWgsl from '../../shaders/physics/observe-cells.wgsl?raw';
import type { Field } from '../compute/backend.ts';
import { clamp } from '../numerics/grid.ts';
import type { Context } from './model.ts';

/** Shows a field that has no wall law. With `only` above 0, it shows 1 where the field has that value and 0 elsewhere. */
export function cellObserver({ backend, grid }: Context): (source: Field, observed: Field, only?: number) => void {
  const { nx, ny } = grid;
  const kernel = backend.compile({
    name: 'observe cells',
    threads: [nx + 2, ny + 2],
    fields: { source: 'read', observed: 'write' },
    parameters: ['only'],
    uses: [grid.shader],
    wgsl: observeWgsl,
    reference({ source, observed }, { only }) {
      const shown = (k: number): number => (only > 0 ? Number(source[k] === only) : source[k]);
      return (column, row) => {
        const own = shown(grid.at(clamp(column - 1, 0, nx - 1), clamp(row - 1, 0, ny - 1)));
        observed[grid.at(column - 1, row - 1)] = (own + shown(grid.nearestCell(column - 1, row - 1))) / 2;
      };
    },
  });
  return (source, observed, only = 0) => kernel.run({ source, observed }, { only });
}
