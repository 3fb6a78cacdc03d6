/** The kinds of measure that only a tracked front has. */
import { z } from 'zod';
import type { AnyEntry } from '../entry.ts';
import type { Pair } from '../scene.ts';
import { numeric, pair } from '../setting.ts';
import { needs } from './features.ts';
import type { Reader } from './measures.ts';

const direction = pair('The direction in which the tip grows; its length does not matter.');

export const frontKinds = {
  tipPosition: z
    .strictObject({ direction, from: pair('Where distance starts. Default: [0, 0].', { unit: 'm' }).optional() })
    .describe('How far the front reaches in a direction.'),
  tipSpeed: z
    .strictObject({ direction })
    .describe("The slope of the tip's position over its last ten cells of travel, or since after."),
  tipRadius: z
    .strictObject({
      direction,
      over: numeric('Instead, the radius of the parabola that fits the front this far back from the tip.', {
        unit: 'm',
        range: 'positive',
      }).optional(),
    })
    .describe('The radius of curvature at the very tip, in the plane.'),
  length: z.enum(['front']).describe('The length of the front, in the plane.'),
  count: z.enum(['solid', 'liquid']).describe('The number of separate bodies of a phase.'),
};

/** As a unit vector. */
export function readDirection(entry: AnyEntry): Pair | undefined {
  const parts = entry.pair();
  if (!parts) return undefined;
  const length = Math.hypot(...parts);
  if (length === 0) return entry.refuse('a direction cannot be [0, 0]');
  // cos(90 deg) is not quite 0, and must not push a ray along a wall out of the domain.
  const [x, y] = parts.map((part) => (Math.abs(part) < 1e-12 * length ? 0 : part / length));
  return [x, y];
}

export const frontReaders: Readonly<Record<keyof typeof frontKinds, Reader>> = {
  tipPosition: {
    options: [],
    read(entry, { features }) {
      const key = entry.get('tipPosition');
      needs(features, 'front', key);
      const [from, direction] = [key.get('from').pair() ?? ([0, 0] as const), readDirection(key.get('direction'))];
      return { measure: direction && { kind: 'tipPosition', from, direction }, unit: 'm' };
    },
  },
  tipSpeed: {
    options: ['after'],
    read(entry, { features, hasInterval }) {
      const key = entry.get('tipSpeed');
      if (needs(features, 'front', key) && !hasInterval) {
        key.refuse('this is found from rows of output, so it needs output.every');
      }
      const [after, direction] = [entry.get('after').number(), readDirection(key.get('direction'))];
      return { measure: direction && { kind: 'tipSpeed', direction, after }, unit: 'm/s' };
    },
  },
  tipRadius: {
    options: [],
    read(entry, { features }) {
      const key = entry.get('tipRadius');
      needs(features, 'front', key);
      const [over, direction] = [key.get('over').number(), readDirection(key.get('direction'))];
      return { measure: direction && { kind: 'tipRadius', direction, over }, unit: 'm' };
    },
  },
  length: {
    options: [],
    read: (entry, { features }) =>
      needs(features, 'front', entry.get('length')) ? { measure: { kind: 'length' }, unit: 'm' } : {},
  },
  count: {
    options: [],
    read(entry, { features }) {
      const phase = needs(features, 'front', entry.get('count')) ? entry.get('count').text() : undefined;
      return { measure: phase && { kind: 'count', phase }, unit: '1' };
    },
  },
};
