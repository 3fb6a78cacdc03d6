/** Bodies of other materials, and the pulling of the material through a furnace. */
import { z } from 'zod';
import type { AnyEntry, EntryOf } from '../entry.ts';
import { isIdentifier } from '../expression/tokens.ts';
import { QUANTITY_NAMES } from '../names.ts';
import type { Pair } from '../scene.ts';
import type { SceneEntry } from '../schema.ts';
import { flag, IN_SPACE, IN_SPACE_AND_TIME, numeric, pair } from '../setting.ts';
import type { Region } from '../settings/regions.ts';
import type { Box } from './domain.ts';
import { type Features, needs } from './features.ts';
import { type Extent, readField } from './field.ts';
import { readSolidMaterial, solidMaterialSchema } from './material.ts';
import { conditionsOf } from './properties.ts';
import type { Offer } from './section.ts';
import { readShape, shapeKeys } from './shapes.ts';

const regionSchema = z
  .strictObject({
    ...shapeKeys,
    material: solidMaterialSchema,
    initial: z
      .strictObject({
        temperature: numeric("Default: the scene's.", { unit: 'K', variables: IN_SPACE }),
        liquidFraction: numeric('Decides cells that start exactly at a sharp melting point.', {
          unit: '1',
          range: 'fraction',
          variables: IN_SPACE,
        }),
      })
      .partial()
      .describe('The state of the region at t = 0.'),
    heatSource: numeric("Heat released in the region, in place of the scene's.", {
      unit: 'W/m^3',
      variables: IN_SPACE_AND_TIME,
    }),
    contactResistance: numeric("On its border with the scene's material and with the regions above it. Default: 0.", {
      unit: 'm^2 K/W',
      range: 'nonNegative',
      variables: IN_SPACE,
    }),
    fixed: flag('Stays in the furnace while the rest is pulled. Default: false.'),
  })
  .partial();

export const regionKeys = {
  regions: z
    .record(z.string(), regionSchema)
    .describe('Named bodies of other materials, closed to flow and solute. Where they overlap, the last one counts.')
    .optional(),
  pulling: pair('Velocity of the material in the frame of the furnace, along one axis.', { unit: 'm/s' }).optional(),
};

/** Each region is a quantity, 1 inside and 0 outside, and `region` counts them from 1. */
export interface RegionsReading extends Offer {
  readonly regions: readonly Region[];
  readonly pulling?: Pair;
  /** Whether any region melts. */
  readonly melts: boolean;
}

const MOST_REGIONS = 32;
const WITHOUT_REGIONS = ['twoScale', 'precipitate', 'porous', 'accretion'] as const;

/** Refuses the entry in a scene that cannot use it. */
function isUsable(entry: AnyEntry, root: SceneEntry, features: Features): boolean {
  if (!entry.written) return false;
  const rival = WITHOUT_REGIONS.find((key) => root.get(key).written);
  if (features.front) entry.refuse('a tracked front cannot do this; use front.method enthalpy');
  else if (rival) entry.refuse(`a scene with ${rival} cannot do this`);
  else if (features.heat === false && features.flow === false && !root.get('solutes').written)
    entry.refuse('this has no effect on a scene without heat, flow or solutes');
  else return true;
  return false;
}

function readPulling(root: SceneEntry, box: Box | undefined, features: Features): Pair | undefined {
  const entry = root.get('pulling');
  const velocity = isUsable(entry, root, features) ? entry.pair() : undefined;
  if (!velocity || velocity.every((part) => part === 0)) return undefined;
  if (velocity[0] !== 0 && box?.geometry === 'axisymmetric')
    return entry.refuse('in an axisymmetric scene pulling is along the axis, so its first part must be 0');
  return velocity.includes(0) ? velocity : entry.refuse('pulling is along x or along y, so one part must be 0');
}

function checkName(name: string, entry: AnyEntry, root: SceneEntry): void {
  const home = (['parameters', 'solutes', 'scalars'] as const).find((key) => root.get(key).get(name).written);
  if (!isIdentifier(name)) entry.refuse('a name is letters, digits and "_", and does not start with a digit');
  else if (home) entry.refuse(`"${name}" is already a name under ${home}; choose another`);
  else if ([...QUANTITY_NAMES, ...IN_SPACE_AND_TIME, 'r', 'z', 'region', 'pressure'].includes(name))
    entry.refuse(`"${name}" is already a variable or a quantity to measure; choose another name`);
}

function readThermal(
  entry: EntryOf<typeof regionSchema>,
  root: SceneEntry,
  extent: Extent,
): Omit<Region, 'name' | 'shape' | 'fixed'> {
  const [temperature, fraction] = (['temperature', 'liquidFraction'] as const).map((key) =>
    entry.get('initial').get(key),
  );
  const material = readSolidMaterial(entry.get('material'), conditionsOf(root, extent.box, temperature));
  const { phaseChange } = material ?? {};
  if (material && (!phaseChange || phaseChange.solidus < phaseChange.liquidus))
    fraction.refuse('this has no effect, because the material of this region has no sharp melting point');
  return {
    material,
    initialTemperature: readField(temperature, extent),
    initialLiquidFraction: readField(fraction, extent),
    source: readField(entry.get('heatSource'), extent),
    contactResistance: readField(entry.get('contactResistance'), extent),
  };
}

export function readRegions(root: SceneEntry, extent: Extent, features: Features): RegionsReading {
  const section = root.get('regions');
  const names = isUsable(section, root, features) ? section.keys() : [];
  if (names.length > MOST_REGIONS)
    section.refuse(`there may be ${MOST_REGIONS} regions at most; join some in one shape`);
  const regions = names.flatMap((name): Region[] => {
    const entry = section.get(name);
    checkName(name, entry, root);
    if (!root.get('pulling').written) entry.get('fixed').refuse('this has no effect without pulling');
    const keys = (['material', 'initial', 'heatSource', 'contactResistance'] as const).map((key) => entry.get(key));
    const thermal = needs(features, 'heat', ...keys) ? readThermal(entry, root, extent) : {};
    const shape = readShape(entry, extent);
    return shape ? [{ name, shape, fixed: entry.get('fixed').flag() ?? false, ...thermal }] : [];
  });
  const quantities = section.keys().length > 0 ? ['region', ...section.keys()] : [];
  return {
    regions,
    pulling: readPulling(root, extent.box, features),
    melts: regions.some(({ material }) => material?.phaseChange),
    quantities: new Map(quantities.map((name) => [name, '1'])),
    balances: [],
  };
}
