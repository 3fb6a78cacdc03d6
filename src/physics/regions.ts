/** Where the regions of a scene lie. A cell belongs to the material at its centre: 0 the scene's own, n the n-th region. */
import type { Grid } from '../numerics/grid.ts';
import { evaluator } from '../scene/expression/tree.ts';
import { problemAt, SceneError } from '../scene/problems.ts';
import type { Region } from '../scene/settings/regions.ts';
import type { Context, Quantity } from './model.ts';
import { cellObserver } from './observe-cells.ts';

/** The material at a position in cells. Across a periodic side the pattern repeats. */
export function regionFinder(grid: Grid, regions: readonly Region[]): (i: number, j: number) => number {
  const shapes = regions.map(({ shape }) => evaluator(shape, ['x', 'y']));
  const metres = (axis: 0 | 1, place: number): number =>
    grid.coordinate(axis, grid.periodic[axis] ? (place + grid.cells[axis]) % grid.cells[axis] : place);
  return (i, j) => {
    const [x, y] = [metres(0, i), metres(1, j)];
    return shapes.findLastIndex((shape) => shape(x, y) < 0) + 1;
  };
}

const maps = new WeakMap<Grid, Uint8Array>();

/** The material of each cell, at the grid's slots. It is shared, and must not be changed. */
export function regionMap(grid: Grid, regions: readonly Region[]): Uint8Array {
  let map = maps.get(grid);
  if (map) return map;
  map = new Uint8Array(grid.length);
  const regionAt = regionFinder(grid, regions);
  for (let j = 0; j < grid.ny && regions.length > 0; j++)
    for (let i = 0; i < grid.nx; i++) map[grid.at(i, j)] = regionAt(i + 0.5, j + 0.5);
  maps.set(grid, map);
  return map;
}

/** Refuses a region that the grid misses, one that leaves no room, and one that the pulled material would run into. */
function checkRegions({ grid, scene }: Context, map: Uint8Array): void {
  const { regions, pulling, sourceMap } = scene;
  const counts = new Array<number>(regions.length + 1).fill(0);
  const faults = new Map<string, string>();
  for (let j = 0; j < grid.ny; j++) {
    for (let i = 0; i < grid.nx; i++) {
      const own = map[grid.at(i, j)];
      const first = pulling ? map[pulling[0] === 0 ? grid.at(i, 0) : grid.at(0, j)] : own;
      counts[own]++;
      if (first === own) continue;
      const reason =
        'with pulling, a region must have the same section from end to end, or the material would run into it';
      faults.set(`regions.${regions[Math.max(own, first) - 1].name}`, reason);
    }
  }
  const missed = 'this holds no cell centre: it lies outside the domain, under later regions, or between the centres';
  for (const [n, { name }] of regions.entries()) {
    if (counts[n + 1] === 0) faults.set(`regions.${name}`, `${missed}; write a thin layer as a contactResistance`);
  }
  if (counts[0] === 0) faults.set('regions', "these cover every cell, so the scene's own material has no effect");
  if (faults.size > 0) throw new SceneError([...faults].map(([path, text]) => problemAt(sourceMap, path, text)));
}

/** `region`, and each region by its name. The layout is checked first. */
export function regionQuantities(context: Context): Map<string, Quantity> {
  const { backend, grid, scene } = context;
  if (scene.regions.length === 0) return new Map();
  const map = regionMap(grid, scene.regions);
  checkRegions(context, map);
  const [field, observe] = [backend.field('regions', grid.length), cellObserver(context)];
  backend.write(field, map);
  return new Map(
    ['region', ...scene.regions.map(({ name }) => name)].map((name, n): [string, Quantity] => [
      name,
      { offset: 0, scale: 1, exported: n === 0, observe: (target) => observe(field, target, n) },
    ]),
  );
}
