/** How far a saved run has come. Apart from checkpoint.ts, so that the page's engine loads without the scene reader. */
import type { SavedState } from '../compute/saved-state.ts';

export function timeOf({ entries }: SavedState): number {
  return entries.get('run/time')?.[0] ?? 0;
}

export function stepsOf({ entries }: SavedState): number {
  return entries.get('run/steps')?.[0] ?? 0;
}
