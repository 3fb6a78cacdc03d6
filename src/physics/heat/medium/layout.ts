/**
 * Cells cut by the edge of a region. A cell holds only the material at its centre, and the edge is found on the line
 * between two centres. Heat crosses the two stretches of that line, and the contact resistance, in series.
 * The volume between the edge and the face goes to the cell of the same material, so each material keeps its own.
 */
import { type Axis, type Grid, wrapped } from '../../../numerics/grid.ts';
import { evaluator } from '../../../scene/expression/tree.ts';
import { problemAt, SceneError } from '../../../scene/problems.ts';
import type { Pair } from '../../../scene/scene.ts';
import type { Context } from '../../model.ts';
import { regionFinder, regionMap } from '../../regions.ts';

const BISECTIONS = 30;
const SAME_PLACE = 1e-6;
const LEAST_VOLUME = 0.2;
/** The normal of an edge comes from so many points on a circle, of this radius in the grid's unit. */
const [NORMAL_POINTS, NORMAL_RADIUS] = [96, 0.4];
/** Of the part of a normal along the line that crosses the edge. */
const LEAST_COSINE = 0.03;

/** Of the faces before the cells along one axis. */
export interface Cuts {
  /** How far the edge lies from the centre before the face to the one after it. */
  readonly share: Float64Array;
  /** In the kernels' units. */
  readonly resistance: Float64Array;
  /** The width that conducts, in cells. It differs from 1 beside an edge that runs along the axis. */
  readonly aperture: Float64Array;
}

export interface Layout {
  readonly material: Uint8Array;
  /** Of the material that a cell stands for, over that of the cell. */
  readonly volume: Float64Array;
  readonly cuts: readonly Cuts[];
}

type Finder = (i: number, j: number) => number;

const stepAlong = (axis: Axis, [i, j]: Pair, by: number): Pair => (axis === 0 ? [i + by, j] : [i, j + by]);

/** How far from one centre to the next the first one's material reaches. */
function edgeAfter(regionAt: Finder, axis: Axis, centre: Pair): number {
  const own = regionAt(...centre);
  let [inside, outside] = [0, 1];
  for (let n = 0; n < BISECTIONS; n++) {
    const middle = (inside + outside) / 2;
    if (regionAt(...stepAlong(axis, centre, middle)) === own) inside = middle;
    else outside = middle;
  }
  return Math.abs(inside - 0.5) < SAME_PLACE ? 0.5 : inside;
}

/** The part along an axis of the unit normal, at a point on the edge of a material. */
function cosineAt(grid: Grid, regionAt: Finder, material: number, axis: Axis, [i, j]: Pair): number {
  const sum = [0, 0];
  for (let n = 0; n < NORMAL_POINTS; n++) {
    const angle = (2 * Math.PI * (n + 0.5)) / NORMAL_POINTS;
    const [x, y] = [Math.cos(angle), Math.sin(angle)];
    if (regionAt(i + (NORMAL_RADIUS * x) / grid.dx, j + (NORMAL_RADIUS * y) / grid.dy) !== material) continue;
    sum[0] += x;
    sum[1] += y;
  }
  const size = Math.hypot(...sum);
  return size < SAME_PLACE ? 1 : Math.max(Math.abs(sum[axis]) / size, LEAST_COSINE);
}

function widen(grid: Grid, { aperture }: Cuts, across: Cuts, axis: Axis): void {
  const { nx, ny } = grid;
  for (let j = 0; j < ny + axis; j++) {
    for (let i = 0; i < nx + 1 - axis; i++) {
      const cells = [stepAlong(axis, [i, j], -1), [i, j]].map(([column, row]): Pair => {
        const k = grid.nearestCell(column, row);
        return [(k % grid.stride) - 1, Math.floor(k / grid.stride) - 1];
      });
      for (const high of [0, 1]) {
        const [a, b] = cells.map((cell) => across.share[grid.around(...stepAlong((1 - axis) as Axis, cell, high))]);
        if (Math.abs(a - b) < SAME_PLACE) aperture[grid.at(i, j)] += (2 * high - 1) * (a - 0.5);
      }
      aperture[grid.at(i, j)] = Math.max(aperture[grid.at(i, j)], LEAST_VOLUME);
    }
  }
}

/** `perResistance` turns m^2 K/W into the kernels' units. */
export function layoutOf({ grid, scene }: Context, perResistance: number): Layout {
  const { regions } = scene;
  const [material, regionAt] = [regionMap(grid, regions), regionFinder(grid, regions)];
  const contacts = regions.map(({ contactResistance: law }) => law && evaluator(law, ['x', 'y']));
  const filled = (value: number): Float64Array => new Float64Array(grid.length).fill(value);
  const volume = filled(1);
  const cuts = [0, 1].map(() => ({ share: filled(0.5), resistance: filled(0), aperture: filled(1) }));
  const cut = (axis: Axis, i: number, j: number): void => {
    const [column, row] = stepAlong(axis, [i, j], -1);
    const [before, k] = [grid.nearestCell(column, row), grid.at(i, j)];
    if (material[before] === material[k]) return;
    const share = edgeAfter(regionAt, axis, [column + 0.5, row + 0.5]);
    const edge = stepAlong(axis, [column + 0.5, row + 0.5], share);
    const later = Math.max(material[before], material[k]);
    const cosine = cosineAt(grid, regionAt, later, axis, edge);
    const contact = contacts[later - 1]?.(grid.coordinate(0, edge[0]), grid.coordinate(1, edge[1])) ?? 0;
    if (!(contact >= 0 && contact < Infinity)) {
      const path = `regions.${regions[later - 1].name}.contactResistance`;
      throw new SceneError([
        problemAt(scene.sourceMap, path, `this is ${contact} on the border, and must be 0 or more`),
      ]);
    }
    cuts[axis].share[k] = share;
    // A face stands for less than its own area of a slanted edge.
    cuts[axis].resistance[k] = (contact * perResistance) / cosine;
    const moved = (share - 0.5) * cosine ** 2 * grid.radius(axis === 0 ? i + (share - 0.5) / 2 : i + 0.5);
    volume[before] += moved / grid.radius(wrapped(column, grid.nx, true) + 0.5);
    volume[k] -= moved / grid.radius(i + 0.5);
  };
  for (let j = 0; j < grid.ny; j++)
    for (let i = 0; i < grid.nx; i++) for (const axis of [0, 1] as const) cut(axis, i, j);
  for (const axis of [0, 1] as const) widen(grid, cuts[axis], cuts[1 - axis], axis);
  return { material, volume: volume.map((share) => Math.max(share, LEAST_VOLUME)), cuts };
}
