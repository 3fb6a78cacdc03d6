import { z } from 'zod';
import { type AnyEntry, type EntryOf, formatNumber } from '../entry.ts';
import { LIMITS } from '../limits.ts';
import type { Domain, Pair } from '../scene.ts';
import { pair } from '../setting.ts';

export const domainSchema = z
  .strictObject({
    size: pair('Width and height.', { unit: 'm', range: 'positive' }),
    cells: pair('Number of cells each way.', { unit: '1', range: 'count' }),
    origin: pair('The lower left corner. Default: [0, 0].', { unit: 'm' }).optional(),
    geometry: z
      .enum(['planar', 'axisymmetric'])
      .describe('Axisymmetric scenes have the radius first, then the axis. Default: planar.')
      .optional(),
  })
  .describe('The rectangle and its grid.');

/** The domain before its boundaries are known. */
export type Box = Omit<Domain, 'periodic'>;

/** Of the domain's size: what unit conversion and sums can move a point that is meant to be on a wall. */
const SLACK = 1e-9;

export function readBox(entry: EntryOf<typeof domainSchema>): Box | undefined {
  const geometry = entry.get('geometry').text() ?? 'planar';
  const size = entry.get('size').pair();
  const cells = entry.get('cells').pair();
  const origin: Pair | undefined = entry.get('origin').written ? entry.get('origin').pair() : [0, 0];
  if (geometry === 'axisymmetric' && origin && origin[0] < 0) {
    return entry.get('origin').refuse('an axisymmetric domain starts at a radius of 0 or more');
  }
  if (cells && cells[0] * cells[1] > LIMITS.cells) {
    const side = Math.sqrt(LIMITS.cells);
    return entry
      .get('cells')
      .refuse(`${cells.join(' x ')} cells are too many: the limit is as many as ${side} x ${side}`);
  }
  return size && cells && origin && { geometry, origin, size, cells: [Math.round(cells[0]), Math.round(cells[1])] };
}

export function hasAxis(box: Box | undefined): boolean {
  return box?.geometry === 'axisymmetric' && box.origin[0] === 0;
}

export function clampToBox({ origin, size }: Box, point: Pair): Pair {
  const clamp = (axis: number): number => Math.min(Math.max(point[axis], origin[axis]), origin[axis] + size[axis]);
  return [clamp(0), clamp(1)];
}

/** A point in the domain or on its walls. */
export function readPoint(entry: AnyEntry, box: Box | undefined): Pair | undefined {
  const point = entry.pair();
  if (!point || !box) return undefined;
  const inside = clampToBox(box, point);
  const axis = [0, 1].find((each) => Math.abs(inside[each] - point[each]) > SLACK * box.size[each]);
  if (axis === undefined) return inside;
  const name = (box.geometry === 'planar' ? 'xy' : 'rz')[axis];
  const [at, from, to] = [point[axis], box.origin[axis], box.origin[axis] + box.size[axis]].map(formatNumber);
  return entry.refuse(`${name} = ${at} m is outside the domain, which spans ${from} to ${to} m`);
}
