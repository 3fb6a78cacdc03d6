/**
 * The zero line of a level set, on the host, by marching squares. The nodes are the cell centres and, half a cell
 * beyond the outer ones, the walls. Node (i, j) is entry `grid.at(i, j)`, with i from -1 to nx.
 */
import { type Axis, clamp, type Grid } from './grid.ts';

/** Where the front crosses the line between two neighbouring nodes. */
export interface Crossing {
  /** In metres, with the travel of a moving window. */
  readonly x: number;
  readonly y: number;
  /** The two nodes, and the share of the way from the first. */
  readonly from: number;
  readonly to: number;
  readonly share: number;
  readonly onWall: boolean;
}

/** With the solid on its left. A closed curve ends with its first crossing. */
export type Curve = readonly Crossing[];

/** Of the change along an edge: second differences that differ by more than this mark a kink. */
const KINK = 0.25;

/** Quantities leave out the corners of the ring. */
export function fillCorners(grid: Grid, values: Float64Array): Float64Array {
  for (const i of [-1, grid.nx]) {
    for (const j of [-1, grid.ny]) {
      const [column, row] = [clamp(i, 0, grid.nx - 1), clamp(j, 0, grid.ny - 1)];
      values[grid.at(i, j)] = values[grid.at(i, row)] + values[grid.at(column, j)] - values[grid.at(column, row)];
    }
  }
  return values;
}

/** The root of a parabola through both ends, bent as the second differences beside them say. */
function shareAlong(grid: Grid, phi: Float64Array, k: number, axis: Axis, index: number): number {
  const step = axis === 0 ? 1 : grid.stride;
  const [a, b] = [phi[k], phi[k + step]];
  const bends = [index, index + 1].flatMap((node, n) => {
    const middle = k + n * step;
    const inside = node >= 1 && node <= grid.cells[axis] - 2;
    return inside ? [phi[middle - step] - 2 * phi[middle] + phi[middle + step]] : [];
  });
  const linear = a / (a - b);
  if (bends.length === 0) return linear;
  const [first, second = first] = bends;
  const least = Math.abs(first) < Math.abs(second) ? first : second;
  const smooth = Math.abs(first - second) <= KINK * Math.abs(b - a);
  const half = (smooth ? (first + second) / 2 : first * second > 0 ? least : 0) / 2;
  const slope = b - a - half;
  const root = (-2 * a) / (slope + Math.sign(b - a) * Math.sqrt(slope * slope - 4 * half * a));
  return root >= 0 && root <= 1 ? root : linear;
}

/** Edge 2k leads from node k along x, and edge 2k + 1 along y. */
function crossingOn(grid: Grid, phi: Float64Array, edge: number): Crossing {
  const [from, axis] = [edge >> 1, (edge & 1) as Axis];
  const node = [(from % grid.stride) - 1, Math.floor(from / grid.stride) - 1];
  const share = shareAlong(grid, phi, from, axis, node[axis]);
  const [x, y] = ([0, 1] as const).map((each) => {
    const [start, end] = [0.5, 1.5].map((offset) => clamp(node[each] + offset, 0, grid.cells[each]));
    return grid.coordinate(each, start + (each === axis ? share * (end - start) : 0)) + grid.travel(each);
  });
  const onWall = node[1 - axis] < 0 || node[1 - axis] === grid.cells[1 - axis];
  return { x, y, from, to: from + (axis === 0 ? 1 : grid.stride), share, onWall };
}

/** Whether the middle of the square above and right of node k is solid. */
function solidMiddle({ stride }: Grid, phi: Float64Array, k: number): boolean {
  return phi[k] + phi[k + 1] + phi[k + stride] + phi[k + stride + 1] < 0;
}

/** For each crossed edge, the next one along the front. */
function linksOf(grid: Grid, phi: Float64Array): Map<number, number> {
  const { stride } = grid;
  const links = new Map<number, number>();
  for (let j = -1; j < grid.ny; j++) {
    for (let k = grid.at(-1, j); k < grid.at(grid.nx, j); k++) {
      const first = phi[k] < 0;
      if (first === phi[k + 1] < 0 && first === phi[k + stride] < 0 && first === phi[k + stride + 1] < 0) continue;
      // Anticlockwise, each edge after its corner.
      const solid = [k, k + 1, k + stride + 1, k + stride].map((corner) => phi[corner] < 0);
      const edges = [2 * k, 2 * (k + 1) + 1, 2 * (k + stride), 2 * k + 1];
      const turn = solidMiddle(grid, phi, k) ? 1 : 3;
      for (let side = 0; side < 4; side++) {
        if (!solid[side] || solid[(side + 1) % 4]) continue;
        let exit = (side + turn) % 4;
        while (solid[exit] || !solid[(exit + 1) % 4]) exit = (exit + turn) % 4;
        links.set(edges[side], edges[exit]);
      }
    }
  }
  return links;
}

/** A curve that meets a wall or a periodic side ends there. */
export function curvesOf(grid: Grid, phi: Float64Array): Curve[] {
  const links = linksOf(grid, phi);
  const reached = new Set(links.values());
  const starts = [...links.keys()].sort((a, b) => Number(reached.has(a)) - Number(reached.has(b)));
  const curves: Curve[] = [];
  for (const start of starts) {
    if (!links.has(start)) continue;
    const curve: Crossing[] = [];
    for (let edge: number | undefined = start; edge !== undefined; ) {
      curve.push(crossingOn(grid, phi, edge));
      const next = links.get(edge);
      links.delete(edge);
      edge = next;
    }
    curves.push(curve);
  }
  return curves;
}

/** Bodies join across periodic sides, and across a square's diagonal wherever the curves join them. */
export function countBodies(grid: Grid, phi: Float64Array, solid: boolean): number {
  const { nx, ny, periodic } = grid;
  const unseen = Uint8Array.from(phi, (value, k) => Number(value < 0 === solid && k % grid.stride <= nx + 1));
  const pending: number[] = [];
  const visit = (i: number, j: number): void => {
    const column = periodic[0] ? ((i + nx + 3) % (nx + 2)) - 1 : i;
    const row = periodic[1] ? ((j + ny + 3) % (ny + 2)) - 1 : j;
    if (column < -1 || column > nx || row < -1 || row > ny || !unseen[grid.at(column, row)]) return;
    unseen[grid.at(column, row)] = 0;
    pending.push(column, row);
  };
  let count = 0;
  for (let k = unseen.indexOf(1); k >= 0; k = unseen.indexOf(1, k)) {
    count++;
    visit((k % grid.stride) - 1, Math.floor(k / grid.stride) - 1);
    while (pending.length > 0) {
      const [j, i] = [pending.pop() as number, pending.pop() as number];
      for (let di = -1; di <= 1; di += 2) {
        visit(i + di, j);
        visit(i, j + di);
        for (let dj = -1; dj <= 1; dj += 2) {
          const [left, low] = [Math.min(i, i + di), Math.min(j, j + dj)];
          const inside = left >= -1 && left < nx && low >= -1 && low < ny;
          if (inside && solidMiddle(grid, phi, grid.at(left, low)) === solid) visit(i + di, j + dj);
        }
      }
    }
  }
  return count;
}
