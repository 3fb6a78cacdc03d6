import { z } from 'zod';
import type { EntryOf } from '../entry.ts';
import type { Expression } from '../expression/tree.ts';
import { type Domain, type FlowWall, SIDES, type Side, type ThermalWall } from '../scene.ts';
import { flag, IN_SPACE_AND_TIME, numeric, pair } from '../setting.ts';
import { hasAxis } from './domain.ts';
import { type Features, needs } from './features.ts';
import { type Extent, readField } from './field.ts';

const variables = IN_SPACE_AND_TIME;

const conditions = z
  .strictObject({
    temperature: numeric('Temperature of the wall.', { unit: 'K', variables }),
    heatFlux: numeric('Heat flux into the domain.', { unit: 'W/m^2', variables }),
    heatTransfer: numeric('Coefficient of heat transfer from the ambient temperature.', {
      unit: 'W/(m^2 K)',
      range: 'nonNegative',
      variables,
    }),
    emissivity: numeric('For radiation to and from the ambient temperature.', {
      unit: '1',
      range: 'fraction',
      variables,
    }),
    ambient: numeric('Temperature of the surroundings.', { unit: 'K', variables }),
    slip: flag('No shear at the wall. Default: false.'),
    velocity: z.union([
      numeric('Speed of the wall along itself, towards +x or +y.', { unit: 'm/s', variables }),
      pair('Velocity of the wall; the part normal to it must be 0.', { unit: 'm/s', variables }),
    ]),
    inflow: numeric("Speed at which liquid enters, at this side's temperature.", { unit: 'm/s', variables }),
    outflow: flag('Liquid leaves freely, and takes its heat with it.'),
    periodic: flag('Joins this side to the opposite one.'),
  })
  .partial();

const sideSchema = z
  .union([z.enum(['insulated', 'periodic', 'outflow']), conditions])
  .describe('One side: a word, or a map of conditions. Default: insulated, no slip.');

export const boundariesSchema = z
  .strictObject({ left: sideSchema, right: sideSchema, bottom: sideSchema, top: sideSchema })
  .partial()
  .describe('Conditions on the four sides.');

type SideEntry = EntryOf<typeof sideSchema>;

export interface Boundaries {
  readonly periodic: Domain['periodic'];
  readonly thermal: Readonly<Record<Side, ThermalWall>>;
  readonly flow: Readonly<Record<Side, FlowWall>>;
}

const THERMAL_KEYS = ['temperature', 'heatFlux', 'heatTransfer', 'emissivity', 'ambient'] as const;

/** The axis that a side is normal to. */
export function axisOf(side: Side): 0 | 1 {
  return side === 'left' || side === 'right' ? 0 : 1;
}

function isPeriodic(side: SideEntry): boolean {
  return side.text() === 'periodic' || side.get('periodic').flag() === true;
}

function isOutflow(side: SideEntry): boolean {
  return side.text() === 'outflow' || side.get('outflow').flag() === true;
}

function readPeriodic(sides: readonly SideEntry[], radial: boolean): boolean {
  const [joined, other] = isPeriodic(sides[0]) ? sides : sides.toReversed();
  if (!isPeriodic(joined)) return false;
  if (radial) joined.refuse('the radius cannot be periodic');
  else if (!isPeriodic(other) && !other.get('periodic').invalid) {
    joined.refuse(`periodic sides come in pairs; make ${other.path} periodic too`);
  }
  return !radial;
}

function readThermalWall(side: SideEntry, extent: Extent, features: Features): ThermalWall {
  if (!needs(features, 'heat', ...THERMAL_KEYS.map((key) => side.get(key)))) return {};
  if (side.get('temperature').written) {
    for (const key of THERMAL_KEYS.slice(1)) side.get(key).refuse('this has no effect on a wall with a temperature');
  } else if (side.get('heatTransfer').written || side.get('emissivity').written) {
    side.get('ambient').required('heatTransfer and emissivity need the temperature of the surroundings');
  } else {
    side.get('ambient').refuse('this has no effect without heatTransfer or emissivity');
  }
  const terms = THERMAL_KEYS.map((key) => [key, readField(side.get(key), extent)]);
  return Object.fromEntries(terms.filter(([, expression]) => expression));
}

function readWallSpeed(side: SideEntry, normal: 0 | 1): Expression | undefined {
  const velocity = side.get('velocity');
  if (!velocity.isList) return velocity.expression();
  const parts = velocity.items().map((part) => part.expression());
  const through = parts[normal];
  if (through && (through.kind !== 'number' || through.value !== 0)) {
    velocity.items()[normal].refuseValue('nothing flows through a wall, so this part must be 0');
  }
  return parts[1 - normal];
}

function readInflow(side: SideEntry, extent: Extent, features: Features): FlowWall {
  for (const key of ['slip', 'velocity'] as const)
    side.get(key).refuse('an inflow enters straight, so this has no effect');
  if (features.heat) side.get('temperature').required('an inflow needs the temperature of what enters');
  const inflow = readField(side.get('inflow'), extent);
  if (inflow?.kind === 'number' && inflow.value < 0) {
    side.get('inflow').refuseValue('this is the speed into the domain on every side, so it cannot be negative');
  }
  return { slip: false, inflow };
}

/** What enters must leave. `sides` are in the order of SIDES. */
function checkThroughFlow(sides: readonly SideEntry[]): void {
  const inflows = sides.map((side) => side.get('inflow')).filter((inflow) => inflow.written);
  const outflows = sides.filter(isOutflow);
  if (sides.some((side) => side.get('outflow').invalid)) return;
  if (outflows.length === 0) inflows[0]?.refuse('what enters must leave; make another side an outflow');
  if (inflows.length === 0) outflows[0]?.refuse('nothing enters; give another side an inflow');
  else if (outflows.length === 2 && isOutflow(sides[0]) === isOutflow(sides[1])) {
    outflows[1].refuse('nothing decides how the flow splits between opposite outflows; model half, with a slip side');
  }
}

function readFlowWall(side: SideEntry, normal: 0 | 1, extent: Extent, features: Features): FlowWall {
  if (!needs(features, 'flow', side.get('slip'), side.get('velocity'), side.get('inflow'))) return { slip: false };
  if (side.get('inflow').written && !side.get('inflow').invalid) return readInflow(side, extent, features);
  const slip = side.get('slip').flag() ?? false;
  if (slip) side.get('velocity').refuse('this has no effect on a wall with slip');
  const velocity = readWallSpeed(side, normal);
  return velocity ? { slip, velocity } : { slip };
}

export function readBoundaries(
  entry: EntryOf<typeof boundariesSchema>,
  { box, end }: Extent,
  features: Features,
): Boundaries {
  const periodic = [
    readPeriodic([entry.get('left'), entry.get('right')], box?.geometry === 'axisymmetric'),
    readPeriodic([entry.get('bottom'), entry.get('top')], false),
  ] as const;
  const thermal: Record<Side, ThermalWall> = { left: {}, right: {}, bottom: {}, top: {} };
  const still: FlowWall = { slip: false };
  const flow = { left: still, right: still, bottom: still, top: still };
  for (const name of SIDES) {
    const side = entry.get(name);
    const isAxis = name === 'left' && hasAxis(box);
    if (isAxis || isPeriodic(side)) {
      const message = `${isAxis ? 'at r = 0 this side is the axis, which' : 'a periodic side'} takes no conditions`;
      for (const key of side.keys()) if (key !== 'periodic') side.get(key).refuse(message);
      if (side.text() === 'outflow') side.refuse(message);
      flow[name] = { slip: isAxis };
    } else if (isOutflow(side)) {
      for (const key of side.keys())
        if (key !== 'outflow') side.get(key).refuse('an outflow takes no other conditions');
      if (needs(features, 'flow', side)) flow[name] = { slip: false, outflow: true };
    } else {
      thermal[name] = readThermalWall(side, { box, end, side: name }, features);
      flow[name] = readFlowWall(side, axisOf(name), { box, end, side: name }, features);
    }
  }
  if (features.flow) checkThroughFlow(SIDES.map((name) => entry.get(name)));
  return { periodic, thermal, flow };
}
