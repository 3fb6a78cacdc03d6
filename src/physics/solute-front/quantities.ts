/** Each solute in the mixture, the melt and the solid, the temperature, and the level set's own quantities. */
import observeWgsl from '../../../shaders/physics/solute-front/observe.wgsl?raw';
import type { KernelDefinition } from '../../compute/kernel.ts';
import { clamp } from '../../numerics/grid.ts';
import { folded } from '../../numerics/level-set/sampling.ts';
import { constant } from '../../scene/expression/tree.ts';
import { phaseQuantities } from '../../scene/settings/alloy.ts';
import type { Context, Quantity } from '../model.ts';
import type { FrontState } from './state.ts';
import { ON_WALLS, type SpeciesWalls } from './walls.ts';

const SHOWN = { MIXTURE: 0, IN_MELT: 1, IN_SOLID: 2, POTENTIAL: 3, FROZEN: 4, NONE: 5 } as const;

type Fields = 'cuts' | 'values' | 'books' | 'observed';

function observeKernel({
  layout,
  system,
}: FrontState): KernelDefinition<Fields, 'n' | 'shown' | 'shiftX' | 'shiftY', 'frozenTemperature'> {
  const { grid, species, cut, book } = layout;
  const { nx, ny, periodic } = grid;
  return {
    name: 'observe a species',
    threads: [nx + 2, ny + 2],
    fields: { cuts: 'read', values: 'read', books: 'read', observed: 'write' },
    indices: ['n', 'shown'],
    parameters: ['shiftX', 'shiftY'],
    formulas: { frozenTemperature: grid.formula(system.frozen ?? constant(0)) },
    uses: [layout.shader],
    wgsl: observeWgsl,
    integers: SHOWN,
    reference({ cuts, values, books, observed }, { n, shown, shiftX, shiftY }, { frozenTemperature }) {
      const { partition, latent } = species[n];
      function valueIn(k: number): number {
        const [u, w] = [values[layout.valuesOf(n, 0) + k], values[layout.valuesOf(n, 1) + k]];
        const [share, solid, isCut] = [cuts[cut.share + k], cuts[cut.level + k] < 0, cuts[cut.area + k] > 0];
        if (shown === SHOWN.POTENTIAL) return solid ? w / partition : u;
        if (shown === SHOWN.IN_MELT && (isCut || !solid)) return u;
        if (shown === SHOWN.IN_SOLID && (isCut || solid)) return w - latent;
        return share * u + (1 - share) * (w - latent) + books[layout.booksOf(n) + book.debt + k];
      }
      return (column, row) => {
        const [i, j] = [column - 1, row - 1];
        const far = grid.at(folded(i, nx, periodic[0]), folded(j, ny, periodic[1]));
        const [x, y] = [clamp(i + 0.5, 0, nx) + shiftX, clamp(j + 0.5, 0, ny) + shiftY];
        if (shown >= SHOWN.FROZEN) observed[grid.at(i, j)] = shown === SHOWN.FROZEN ? frozenTemperature(x, y) : 0;
        else observed[grid.at(i, j)] = (valueIn(grid.at(clamp(i, 0, nx - 1), clamp(j, 0, ny - 1))) + valueIn(far)) / 2;
      };
    },
  };
}

export function frontQuantities(
  { backend, grid }: Context,
  state: FrontState,
  walls: readonly (SpeciesWalls | undefined)[],
): Map<string, Quantity> {
  const kernel = backend.compile(observeKernel(state));
  const { cuts, values, books, system, levelSet } = state;
  const { species, heatCapacity, front, timeUnit } = system;
  const observer =
    (n: number, shown: number, onWalls?: number): Quantity['observe'] =>
    (observed, time) => {
      const [shiftX, shiftY] = grid.shift;
      kernel.run({ cuts, values, books, observed }, { n, shown, shiftX, shiftY }, { time });
      if (onWalls !== undefined) walls[n]?.observe({ cuts, values, observed }, onWalls, time);
    };
  const exported = { offset: 0, scale: 1, exported: true };
  const quantities = new Map<string, Quantity>();
  species.forEach(({ name, offset }, n) => {
    if (n === 0 && heatCapacity !== undefined) {
      const [scale, observe] = [
        (heatCapacity * grid.unit) / timeUnit,
        observer(n, SHOWN.POTENTIAL, ON_WALLS.potential),
      ];
      quantities.set('temperature', { ...exported, offset, settles: true, observe });
      quantities.set('wallHeatFlux', { offset: 0, scale, observe: observer(n, SHOWN.NONE, ON_WALLS.flux) });
      return;
    }
    const { liquid, solid } = phaseQuantities(name);
    quantities.set(name, { ...exported, settles: true, observe: observer(n, SHOWN.MIXTURE, ON_WALLS.own) });
    quantities.set(liquid, { ...exported, observe: observer(n, SHOWN.IN_MELT, ON_WALLS.own) });
    quantities.set(solid, { ...exported, observe: observer(n, SHOWN.IN_SOLID, ON_WALLS.own) });
  });
  if (front.frozen) {
    quantities.set('temperature', {
      ...exported,
      offset: front.frozen.meltingPoint,
      observe: observer(0, SHOWN.FROZEN),
    });
  }
  return new Map([...quantities, ...levelSet.quantities]);
}
