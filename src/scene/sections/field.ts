/** Expressions that vary are tried at a few places, where a bad root, logarithm or sign nearly always shows. */
import { type AnyEntry, formatNumber } from '../entry.ts';
import { type Expression, evaluator } from '../expression/tree.ts';
import type { Side } from '../scene.ts';
import { IN_SPACE_AND_TIME } from '../setting.ts';
import type { Box } from './domain.ts';

/** Where and when a field applies. Parts are absent if they are faulty. */
export interface Extent {
  readonly box?: Box;
  readonly end?: number;
  readonly side?: Side;
}

/** Shares of the run. Not 0, where a flux like 1/sqrt(t) is rightly singular. */
const MOMENTS = [0.01, 0.37, 1];

/** The first, middle and last cell centres along an axis, or the wall. */
function stations({ origin, size, cells }: Box, axis: number, side: Side | undefined): number[] {
  if (side === ['left', 'bottom'][axis]) return [origin[axis]];
  if (side === ['right', 'top'][axis]) return [origin[axis] + size[axis]];
  const count = cells[axis];
  return [0, Math.floor(count / 2), count - 1].map((cell) => origin[axis] + ((cell + 0.5) * size[axis]) / count);
}

/** A fault at only some times is left to the run, which may stop before it. */
export function readField(entry: AnyEntry, { box, end = 1, side }: Extent): Expression | undefined {
  const field = entry.expression();
  if (!field || !box) return field;
  const valueAt = evaluator(field, IN_SPACE_AND_TIME);
  for (const x of stations(box, 0, side)) {
    for (const y of stations(box, 1, side)) {
      const faults = MOMENTS.map((share) => entry.faultOf(valueAt(x, y, share * end)));
      if (faults.every(Boolean))
        return entry.refuseValue(`at [${[x, y].map(formatNumber).join(', ')}] this ${faults[0]}`);
    }
  }
  return field;
}
