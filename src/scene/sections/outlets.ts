/** What enters must leave: checks the inflows against the outflows, and splits the flux between those. */
import { SIDES, type Side } from '../scene.ts';
import type { SideEntry, SidePart } from './boundaries.ts';
import type { Box } from './domain.ts';

export function isOutflow(side: SideEntry): boolean {
  return side.text() === 'outflow' || side.get('outflow').flag() === true;
}

/** How many stay separate once those that touch, round a corner too, are joined. */
function countOutlets(parts: Readonly<Record<Side, readonly SidePart[]>>, { cells: [nx, ny] }: Box): number {
  const perimeter = 2 * (nx + ny);
  const clockwise: Record<Side, (edge: number) => number> = {
    left: (edge) => edge,
    top: (edge) => ny + edge,
    right: (edge) => 2 * ny + nx - edge,
    bottom: (edge) => perimeter - edge,
  };
  const spans = SIDES.flatMap((side) =>
    parts[side].filter(({ entry }) => isOutflow(entry)).map(({ faces }) => faces.map(clockwise[side])),
  );
  const ends = new Set(spans.map((span) => Math.max(...span) % perimeter));
  return spans.filter((span) => !ends.has(Math.min(...span))).length;
}

/** Gives the share of each outflow. */
export function readOutlets(
  parts: Readonly<Record<Side, readonly SidePart[]>>,
  box: Box | undefined,
  periodic: boolean,
): Map<SidePart, number> {
  const all = SIDES.flatMap((side) => parts[side]);
  const inflow = all.map(({ entry }) => entry.get('inflow')).find(({ written }) => written);
  const outflows = all.filter(({ entry }) => isOutflow(entry));
  const shares = outflows.map(({ entry }) => entry.get('share'));
  if (all.some(({ entry }) => entry.get('outflow').invalid)) return new Map();
  if (outflows.length === 0) inflow?.refuse('what enters must leave; make another side an outflow');
  if (!inflow) outflows[0]?.entry.refuse('nothing enters; give another side an inflow');
  if (!inflow || !box) return new Map();
  const outlets = countOutlets(parts, box);
  if (periodic || outlets < outflows.length) {
    const oblique = outflows.map(({ entry }) => entry.get('oblique')).find((key) => key.flag());
    oblique?.refuse('this needs a wall or an inflow at both ends of every outflow');
  }
  if (periodic) {
    outflows.find(({ mask }) => mask)?.entry.refuse('between periodic sides an outflow must be a whole side');
  } else if (outlets > 1) {
    const unshared = outflows.findLast((_, n) => !shares[n].written);
    unshared?.entry.refuse('nothing decides how the flow splits between separate outflows; give each a share');
  } else {
    for (const share of shares) share.refuse('this has no effect: all that enters leaves by this one outlet');
  }
  const weights = shares.map((share) => share.number() ?? 1);
  const total = weights.reduce((a, b) => a + b, 0);
  return new Map(outflows.map((part, n) => [part, weights[n] / total]));
}
