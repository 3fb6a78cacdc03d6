import { z } from 'zod';
import type { EntryOf } from '../entry.ts';
import { call, type Expression, substitute, variable } from '../expression/tree.ts';
import type { Domain, FlowWall, Pair, Side, Stretch, ThermalWall } from '../scene.ts';
import { flag, IN_SPACE_AND_TIME, numeric, pair } from '../setting.ts';
import { type Box, hasAxis } from './domain.ts';
import { type Features, needs } from './features.ts';
import { type Extent, readField } from './field.ts';
import { isOutflow, readOutlets } from './outlets.ts';
import { maskOf, overParts, type Part, partKeys, readParts } from './parts.ts';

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
    share: numeric('With several separate outflows: the weight of this one in splitting what enters.', {
      unit: '1',
      range: 'positive',
    }),
    oblique: flag('Lets liquid cross an outflow askew, as where it cuts an eddy. Default: false.'),
    periodic: flag('Joins this side to the opposite one.'),
    ...partKeys,
  })
  .partial();

const sideSchema = z
  .union([z.enum(['insulated', 'periodic', 'outflow']), conditions, z.array(conditions)])
  .describe('One side: a word, a map of conditions, or a list of maps for its parts. Default: insulated, no slip.');

export const boundariesSchema = z
  .strictObject({ left: sideSchema, right: sideSchema, bottom: sideSchema, top: sideSchema })
  .partial()
  .describe('Conditions on the four sides.');

/** A side, or one part of it. */
export type SideEntry = EntryOf<typeof sideSchema>;
export type SidePart = Part<SideEntry>;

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

function bySide<Value>(valueOn: (side: Side) => Value): Record<Side, Value> {
  return { left: valueOn('left'), right: valueOn('right'), bottom: valueOn('bottom'), top: valueOn('top') };
}

function isPeriodic(side: SideEntry): boolean {
  return side.text() === 'periodic' || side.get('periodic').flag() === true;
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

/** A part with no kind is a wall that does not slip. */
type FlowPart = Pick<FlowWall, 'velocity' | 'inflow'> & Partial<Pick<Stretch, 'kind' | 'oblique'>>;

function readInflow(side: SideEntry, extent: Extent, features: Features): FlowPart {
  for (const key of ['slip', 'velocity'] as const)
    side.get(key).refuse('an inflow enters straight, so this has no effect');
  if (features.heat) side.get('temperature').required('an inflow needs the temperature of what enters');
  const inflow = readField(side.get('inflow'), extent);
  if (inflow?.kind === 'number' && inflow.value < 0) {
    side.get('inflow').refuseValue('this is the speed into the domain on every side, so it cannot be negative');
  }
  return { kind: 'inflow', inflow };
}

function readFlowPart(side: SideEntry, normal: 0 | 1, extent: Extent, features: Features): FlowPart {
  for (const key of ['share', 'oblique'] as const) side.get(key).refuse('this has no effect without outflow');
  if (!needs(features, 'flow', side.get('slip'), side.get('velocity'), side.get('inflow'))) return {};
  if (side.get('inflow').written && !side.get('inflow').invalid) return readInflow(side, extent, features);
  if (!side.get('slip').flag()) return { velocity: readWallSpeed(side, normal) };
  side.get('velocity').refuse('this has no effect on a wall with slip');
  return { kind: 'slip' };
}

/** The box whose side is just this part, so that its expressions are tried only where they apply. */
function boxOf({ faces }: SidePart, side: Side, box: Box): Box {
  const along = 1 - axisOf(side);
  const spacing = box.size[along] / box.cells[along];
  const count = Math.max(faces[1] - faces[0], 1);
  const replaced = (old: Pair, value: number): Pair => (along === 0 ? [value, old[1]] : [old[0], value]);
  const origin = replaced(box.origin, box.origin[along] + faces[0] * spacing);
  return { ...box, origin, size: replaced(box.size, count * spacing), cells: replaced(box.cells, count) };
}

/** Off its parts a temperature goes on with values from the first of them, so that it has a true range anywhere. */
function joinThermal(parts: readonly SidePart[], walls: readonly ThermalWall[], side: Side, box?: Box): ThermalWall {
  if (!box || !parts.some(({ mask }) => mask)) return walls[0] ?? {};
  const along = 1 - axisOf(side);
  const terms = THERMAL_KEYS.map((key) => {
    const values = walls.map((wall) => wall[key]);
    const first = values.findIndex(Boolean);
    if (first < 0 || (key !== 'temperature' && key !== 'ambient')) return [key, overParts(parts, values)];
    const { origin, size, cells } = boxOf(parts[first], side, box);
    const margin = size[along] / cells[along] / 4;
    const inside = call('clamp', variable('xy'[along]), origin[along] + margin, origin[along] + size[along] - margin);
    const continued = substitute(values[first] as Expression, new Map([['xy'[along], inside]]));
    return [key, overParts(parts, values.with(first, undefined), continued) ?? continued];
  });
  const held = maskOf(
    parts,
    walls.map((wall) => wall.temperature),
  );
  return Object.fromEntries([...terms, ['held', held]].filter(([, expression]) => expression));
}

function joinFlow(
  parts: readonly SidePart[],
  walls: readonly FlowPart[],
  shares: ReadonlyMap<SidePart, number>,
): FlowWall {
  const [velocity, inflow] = (['velocity', 'inflow'] as const).map((key) =>
    overParts(
      parts,
      walls.map((wall) => wall[key]),
    ),
  );
  const stretches = walls.flatMap(({ kind, oblique }, n) =>
    kind ? [{ kind, oblique, faces: parts[n].faces, share: shares.get(parts[n]) }] : [],
  );
  const parted = parts.some(({ mask }) => mask);
  return { slip: walls[0]?.kind === 'slip' && !parted, parted, velocity, inflow, stretches };
}

function readPart({ entry }: SidePart, extent: Extent, side: Side, features: Features): [ThermalWall, FlowPart] {
  if (isPeriodic(entry)) entry.get('periodic').refuse('only a whole side can be periodic');
  if (!isOutflow(entry)) {
    return [readThermalWall(entry, extent, features), readFlowPart(entry, axisOf(side), extent, features)];
  }
  for (const key of entry.keys()) {
    if (!['outflow', 'share', 'oblique', 'from', 'to'].includes(key))
      entry.get(key).refuse('an outflow takes no other conditions');
  }
  return [{}, needs(features, 'flow', entry) ? { kind: 'outflow', oblique: entry.get('oblique').flag() } : {}];
}

/** None for the axis or a periodic side. */
function partsOf(side: SideEntry, name: Side, box: Box | undefined): SidePart[] {
  const isAxis = name === 'left' && hasAxis(box);
  if (!isAxis && !isPeriodic(side))
    return readParts<SideEntry>(side as SideEntry & { items(): SideEntry[] }, name, box);
  const message = `${isAxis ? 'at r = 0 this side is the axis, which' : 'a periodic side'} takes no conditions`;
  for (const key of side.keys()) if (key !== 'periodic') side.get(key).refuse(message);
  if (side.text() === 'outflow' || side.isList) side.refuse(message);
  return [];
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
  const parts = bySide((side) => partsOf(entry.get(side), side, box));
  const read = bySide((side) =>
    parts[side].map((part) => readPart(part, { box: box && boxOf(part, side, box), end, side }, side, features)),
  );
  const shares = features.flow ? readOutlets(parts, box, periodic.includes(true)) : new Map();
  const thermal = bySide((side) =>
    joinThermal(
      parts[side],
      read[side].map(([wall]) => wall),
      side,
      box,
    ),
  );
  const flow = bySide((side): FlowWall => {
    if (box && side === 'left' && hasAxis(box))
      return { slip: true, stretches: [{ kind: 'slip', faces: [0, box.cells[1]] }] };
    return joinFlow(
      parts[side],
      read[side].map(([, wall]) => wall),
      shares,
    );
  });
  return { periodic, thermal, flow };
}
