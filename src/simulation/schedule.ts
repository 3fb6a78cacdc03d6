import type { Scene } from '../scene/scene.ts';

/** Times this close, as a share of their size, are the same time written twice. */
export const SAME_TIME = 1e-10;

/** The first output time after `time`. The end is one. */
export function nextOutput({ time: { end }, output: { every, times } }: Scene, time: number): number {
  const after = time * (1 + SAME_TIME);
  // 3 * 0.1 is not 0.3, but its first 15 digits are.
  const regular = every === undefined ? end : Number(((Math.floor(after / every) + 1) * every).toPrecision(15));
  const next = times.reduce((first, listed) => (listed > after ? Math.min(first, listed) : first), regular);
  return next >= end * (1 - SAME_TIME) ? end : next;
}
