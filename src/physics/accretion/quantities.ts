/** The layers as fields on the scene's grid. Beyond them is air at the ambient temperature, which counts as not solid. */
import observeWgsl from '../../../shaders/physics/accretion/observe.wgsl?raw';
import type { Backend, Field } from '../../compute/backend.ts';
import type { KernelDefinition } from '../../compute/kernel.ts';
import { clamp, isHighSide, normalAxis } from '../../numerics/grid.ts';
import { ACCRETION_QUANTITIES } from '../../scene/settings/accretion.ts';
import type { Quantity } from '../model.ts';
import { type Columns, MASSES } from './columns.ts';
import { THINNEST } from './layer.ts';

function observeKernel(columns: Columns): KernelDefinition<'nodes' | 'masses' | 'observed', 'quantity', 'ambient'> {
  const { grid, cells, first, settings } = columns;
  const [axis, high] = [normalAxis(settings.side), isHighSide(settings.side)];
  const [count, spacing] = [grid.cells[axis], grid.spacing(axis)];
  return {
    name: 'observe the accreted layers',
    threads: [grid.nx + 2, grid.ny + 2],
    fields: { nodes: 'read', masses: 'read', observed: 'write' },
    indices: ['quantity'],
    formulas: { ambient: columns.formulas.ambient },
    uses: [grid.shader, columns.shader],
    wgsl: observeWgsl,
    constants: { ALONG_X: axis === 1, HIGH_SIDE: high, THINNEST },
    reference:
      ({ nodes, masses, observed }, { quantity }, { ambient }) =>
      (i, j) => {
        const [along, across] = axis === 1 ? [i - 1, j - 1] : [j - 1, i - 1];
        const column = clamp(along, 0, columns.count - 1);
        const depth = high ? count - 1 - across : across;
        const solid = columns.massOf(masses, MASSES.SOLID, column);
        const film = columns.massOf(masses, MASSES.FILM, column) * columns.film.volume;
        const node = (row: number): number => nodes[columns.slot(row, column)];
        const within = (layer: number, share: number): number => {
          const place = clamp(share, 0, 1) * cells;
          const index = place + 0.5 + Math.min(place - 0.5, 0) + Math.max(place - cells + 0.5, 0);
          const k = Math.min(Math.floor(index), cells);
          return node(layer + k) + (index - k) * (node(layer + k + 1) - node(layer + k));
        };
        const here = columns.volumeTo(clamp(depth + 0.5, 0, count) * spacing);
        const inSolid = within(first.solid, here / Math.max(solid, THINNEST));
        const inFilm = within(first.film, (solid + film - here) / Math.max(film, THINNEST));
        const [low, top] = [0, 1].map((face) => columns.volumeTo((clamp(depth, 0, count - 1) + face) * spacing));
        const filled = (volume: number): number => clamp((volume - low) / (top - low), 0, 1);
        const front = node(first.solid + cells + 1);
        observed[grid.at(i - 1, j - 1)] = [
          here <= solid ? inSolid : here <= solid + film ? inFilm : ambient(column + 0.5),
          1 - filled(solid),
          filled(solid + film) - filled(solid),
          columns.distanceTo(solid),
          columns.distanceTo(solid + film) - columns.distanceTo(solid),
          front,
          film > 0 ? node(first.film) : front,
        ][quantity];
      },
  };
}

export function accretionQuantities(
  backend: Backend,
  columns: Columns,
  fields: Readonly<Record<'nodes' | 'masses', Field>>,
): Map<string, Quantity> {
  const kernel = backend.compile(observeKernel(columns));
  return new Map(
    Object.entries(ACCRETION_QUANTITIES).map(([name, unit], quantity): [string, Quantity] => [
      name,
      {
        offset: unit === 'K' ? columns.settings.meltingPoint : 0,
        scale: unit === 'm' ? columns.grid.unit : 1,
        exported: true,
        settles: true,
        observe: (observed, time) => kernel.run({ ...fields, observed }, { quantity }, { time }),
      },
    ]),
  );
}
