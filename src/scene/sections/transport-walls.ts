/** The `boundaries` of a solute or a scalar: value, flux and Robin conditions, on whole sides or parts of them. */
import { z } from 'zod';
import type { EntryOf } from '../entry.ts';
import { SIDES, type Side } from '../scene.ts';
import { IN_SPACE_AND_TIME, numeric } from '../setting.ts';
import type { TransportWall } from '../settings/transport-wall.ts';
import { axisOf } from './boundaries.ts';
import { hasAxis } from './domain.ts';
import { readField } from './field.ts';
import { maskOf, overParts, partKeys, readParts } from './parts.ts';
import type { SectionContext } from './section.ts';

const variables = IN_SPACE_AND_TIME;

const conditions = z
  .strictObject({
    value: numeric('The value on the side, and of whatever flows in through it.', { variables }),
    flux: numeric('What diffuses in, per area and time.', { variables }),
    transfer: numeric('transfer x (ambient - value on the side) diffuses in.', { unit: 'm/s', variables }),
    ambient: numeric('The value of the surroundings. Default: 0.', { variables }),
    ...partKeys,
  })
  .partial();

const sideSchema = z
  .union([conditions, z.array(conditions)])
  .describe('One side: a map of conditions, or a list of them for its parts. Default: nothing diffuses through.');

export const transportWallsSchema = z
  .strictObject({ left: sideSchema, right: sideSchema, bottom: sideSchema, top: sideSchema })
  .partial()
  .describe('Conditions on the four sides.');

const TERMS = ['value', 'flux', 'transfer', 'ambient'] as const;

function readSide(entry: EntryOf<typeof sideSchema>, side: Side, context: SectionContext): TransportWall {
  if (!entry.written) return {};
  if (context.domain?.periodic[axisOf(side)]) return entry.refuse('a periodic side takes no conditions') ?? {};
  if (side === 'left' && hasAxis(context.box)) {
    return entry.refuse('at r = 0 this side is the axis, which takes no conditions') ?? {};
  }
  const parts = readParts(entry, side, context.box);
  for (const { entry: part } of parts) {
    if (part.get('value').written) {
      for (const key of TERMS.slice(1)) part.get(key).refuse('this has no effect on a side with a value');
    } else if (!part.get('transfer').written) part.get('ambient').refuse('this has no effect without transfer');
  }
  const [values, ...others] = TERMS.map((key) =>
    parts.map((part) => readField(part.entry.get(key), { ...context, side })),
  );
  const [value, flux, transfer, ambient] = [values, ...others].map((terms) => overParts(parts, terms));
  return { value, held: maskOf(parts, values), flux, transfer, ambient };
}

export function readTransportWalls(
  entry: EntryOf<typeof transportWallsSchema>,
  context: SectionContext,
): Readonly<Record<Side, TransportWall>> {
  const [left, right, bottom, top] = SIDES.map((side) => readSide(entry.get(side), side, context));
  return { left, right, bottom, top };
}
