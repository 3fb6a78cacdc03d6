/** The `boundaries` of a porous medium, on whole sides or parts of them. */
import { z } from 'zod';
import type { AnyEntry, EntryOf } from '../entry.ts';
import { constant, dependsOn, type Expression } from '../expression/tree.ts';
import { SIDES, type Side } from '../scene.ts';
import { flag, IN_SPACE_AND_TIME, numeric } from '../setting.ts';
import type { PorousSide, SideKey } from '../settings/porous.ts';
import { axisOf } from './boundaries.ts';
import { hasAxis } from './domain.ts';
import { type Extent, readField } from './field.ts';
import { maskOf, overParts, partKeys, readParts } from './parts.ts';
import type { StateReading } from './porous-fluids.ts';
import type { SectionContext } from './section.ts';

export type Filling = 'one' | 'two' | 'compressible';

const NAMES: Readonly<Record<Filling, string>> = {
  one: 'one incompressible fluid',
  two: 'two incompressible phases',
  compressible: 'a fluid with an equation of state',
};

/** Refuses keys that belong to another filling. */
export function refuseWith(filling: Filling, ...entries: AnyEntry[]): void {
  for (const entry of entries) entry.refuse(`this has no effect with ${NAMES[filling]}`);
}

/** The keys that give a state, at the start or on a side. */
export function stateKeys(variables: readonly string[]) {
  return {
    saturation: numeric("The wetting phase's share of the pores.", { unit: '1', range: 'fraction', variables }),
    pressure: numeric('With two phases, that of the wetting one.', { unit: 'Pa', variables }),
    temperature: numeric('Of a fluid with an equation of state.', { unit: 'K', variables }),
    density: numeric('Of a fluid with an equation of state.', { unit: 'kg/m^3', range: 'positive', variables }),
    quality: numeric("The vapour's share of the mass of a boiling fluid.", { unit: '1', range: 'fraction', variables }),
  };
}

const variables = IN_SPACE_AND_TIME;

const conditions = z
  .strictObject({
    ...stateKeys(variables),
    inflow: numeric('Volume that enters, per area and time; negative if it leaves.', { unit: 'm/s', variables }),
    massFlux: numeric('The same by mass, for a fluid with an equation of state.', { unit: 'kg/(m^2 s)', variables }),
    open: flag('Fluid passes, at the pressure that the equation of state gives on the side. Default: false.'),
    ...partKeys,
  })
  .partial();

const sideSchema = z
  .union([conditions, z.array(conditions)])
  .describe('One side: a map of conditions, or a list of them for its parts. Default: closed and insulated.');

export const porousSidesSchema = z
  .strictObject({ left: sideSchema, right: sideSchema, bottom: sideSchema, top: sideSchema })
  .partial()
  .describe('Conditions on the four sides. What enters has the state given there, or else that of the cell beside it.');

type Conditions = EntryOf<typeof conditions>;
type Values = Partial<Record<SideKey, Expression>>;
type StateEntry = { get(key: 'pressure' | 'density' | 'quality'): AnyEntry };

/** The density, which may use T, or else the pressure. */
export function readAmount(entry: StateEntry, extent: Extent, reading: StateReading | undefined): Values {
  const keys = (['density', 'quality', 'pressure'] as const).map((key) => entry.get(key));
  const [first, ...others] = keys.filter((key) => key.written);
  for (const other of others) other.refuse(`${first.path} and the temperature already fix the state`);
  const [density, quality, pressure] = keys.map((key) => readField(key, extent));
  if (reading && !reading.densityAt) keys[1].refuse('only a fluid with liquid and vapour has a quality');
  if (reading && !dependsOn(reading.state.pressure, 'density')) {
    keys[2].refuse("this fluid's pressure follows from its temperature alone; give the temperature instead");
  }
  return { density: quality ? reading?.densityAt?.(quality) : density, pressure };
}

function readIncompressible(part: Conditions, extent: Extent, filling: Filling): Values {
  const others = (['temperature', 'density', 'quality', 'massFlux', 'open'] as const).map((key) => part.get(key));
  const [held, given, content] = [part.get('pressure'), part.get('inflow'), part.get('saturation')];
  refuseWith(filling, ...others, ...(filling === 'one' ? [content] : []));
  if (held.written) given.refuse('a side takes a pressure or an inflow, not both');
  const [pressure, inflow, saturation] = [held, given, content].map((key) => readField(key, extent));
  if (filling === 'two' && !held.written) {
    const leaves = !given.written || (inflow?.kind === 'number' && inflow.value <= 0);
    if (leaves) content.refuse('this has no effect: nothing enters here');
    else if (inflow?.kind === 'number') content.required('say what enters');
  }
  return { pressure, inflow, saturation };
}

function readCompressible(part: Conditions, extent: Extent, reading: StateReading | undefined): Values {
  refuseWith('compressible', part.get('saturation'));
  part.get('inflow').refuse('a fluid with an equation of state takes a massFlux instead');
  const [held, given] = [part.get('temperature'), part.get('massFlux')];
  const open = part.get('open').flag() ?? part.get('pressure').written;
  if (open) given.refuse('the pressure decides what passes an open side, so it takes no massFlux');
  else part.get('pressure').refuse('this has no effect on a side that is not open');
  const contents = [part.get('density'), part.get('quality')];
  if (!open && !given.written) for (const key of contents) key.refuse('this has no effect: nothing enters here');
  if (reading && !dependsOn(reading.state.pressure, 'density')) {
    const tied = "this fluid's pressure follows from its temperature alone";
    if (open) held.required(`${tied}, so an open side needs one`);
    else held.refuse(`ill-posed: ${tied}, so mass and heat cannot have separate conditions; add open: true`);
  } else if (open && ![held, part.get('pressure'), ...contents].some((key) => key.written)) {
    part.get('open').refuse('an open side needs a pressure, a density or a temperature');
  }
  const [temperature, inflow] = [readField(held, extent), readField(given, extent)];
  return { ...readAmount(part, extent, reading), temperature, inflow, open: open ? constant(1) : undefined };
}

export function readPorousSides(
  entry: EntryOf<typeof porousSidesSchema>,
  context: SectionContext,
  filling: Filling,
  reading?: StateReading,
): Readonly<Record<Side, PorousSide>> {
  const [left, right, bottom, top] = SIDES.map((side): PorousSide => {
    const own = entry.get(side);
    if (!own.written) return {};
    if (context.domain?.periodic[axisOf(side)]) return own.refuse('a periodic side takes no conditions') ?? {};
    if (side === 'left' && hasAxis(context.box)) return own.refuse('the axis takes no conditions') ?? {};
    const [parts, extent] = [readParts(own, side, context.box), { ...context, side }];
    const read = parts.map(({ entry: part }) =>
      filling === 'compressible' ? readCompressible(part, extent, reading) : readIncompressible(part, extent, filling),
    );
    const joined = (Object.keys(read[0] ?? {}) as SideKey[]).flatMap((key) => {
      const values = read.map((part) => part[key]);
      const value = overParts(parts, values);
      return value ? [[key, { value, mask: maskOf(parts, values) ?? constant(1) }]] : [];
    });
    return Object.fromEntries(joined);
  });
  return { left, right, bottom, top };
}
