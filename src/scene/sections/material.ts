import { z } from 'zod';
import { type EntryOf, formatNumber } from '../entry.ts';
import { MATERIALS, type Material } from '../materials.ts';
import type { PhaseChange, ThermalProperties } from '../scene.ts';
import { numeric, text } from '../setting.ts';
import { didYouMean, listOf } from '../suggest.ts';
import { type Features, needs, WITHOUT } from './features.ts';
import { type Conditions, propertyKeys, readProperties } from './properties.ts';

const thermalProperties = z.strictObject({
  base: text('A built-in material that supplies whatever is not given here.').optional(),
  ...propertyKeys,
  latentHeat: numeric('Latent heat of melting.', { unit: 'J/kg', range: 'nonNegative' }).optional(),
  meltingPoint: numeric('A sharp melting point.', { unit: 'K' }).optional(),
  solidus: numeric('The lower end of a freezing range.', { unit: 'K' }).optional(),
  liquidus: numeric('The upper end of a freezing range.', { unit: 'K' }).optional(),
});

const properties = thermalProperties.extend({
  viscosity: numeric('Dynamic viscosity of the liquid.', { unit: 'Pa s', range: 'positive' }).optional(),
  thermalExpansion: numeric('Volumetric expansion coefficient of the liquid.', { unit: '1/K' }).optional(),
  densityCurve: numeric('Density of the liquid for buoyancy, from T in kelvin.', {
    unit: 'kg/m^3',
    range: 'positive',
    variables: ['T'],
  }).optional(),
});

export const materialSchema = z
  .union([text('The name of a built-in material.'), properties])
  .describe('Properties, or the name of a built-in material. Heat and flow need one.');

export const solidMaterialSchema = z
  .union([text('The name of a built-in material.'), thermalProperties])
  .describe('Properties, or the name of a built-in material. It may melt, but does not flow.');

type MaterialEntry = EntryOf<typeof materialSchema>;
type SolidEntry = EntryOf<typeof solidMaterialSchema>;

const MELTING_KEYS = ['latentHeat', 'meltingPoint', 'solidus', 'liquidus'] as const;
const BUOYANCY_KEYS = ['thermalExpansion', 'densityCurve'] as const;

export interface MaterialReading {
  readonly material: Material;
  readonly features: Features;
  /** Whether density depends on temperature, even if the value that says how is faulty. */
  readonly expands: boolean;
}

export const NO_MATERIAL: MaterialReading = {
  material: {},
  features: { heat: false, phaseChange: false, flow: false },
  expands: false,
};

function readMeltingRange(entry: SolidEntry, base: PhaseChange | undefined): (number | undefined)[] {
  const [point, solidus, liquidus] = [entry.get('meltingPoint'), entry.get('solidus'), entry.get('liquidus')];
  if (point.written) {
    for (const end of [solidus, liquidus]) end.refuse('give either meltingPoint, or solidus and liquidus');
    const value = point.number();
    return [value, value];
  }
  if (solidus.written || liquidus.written) {
    return [solidus, liquidus].map((end) => end.required('a freezing range needs solidus and liquidus').number());
  }
  if (!base) point.required('latentHeat needs a meltingPoint, or solidus and liquidus');
  return [base?.solidus, base?.liquidus];
}

function readPhaseChange(entry: SolidEntry, base: PhaseChange | undefined): PhaseChange | undefined {
  const heat = entry.get('latentHeat');
  const latentHeat =
    base && !heat.written ? base.latentHeat : heat.required('a material that melts needs it, even if 0').number();
  const [solidus, liquidus] = readMeltingRange(entry, base);
  if (solidus === undefined || liquidus === undefined) return undefined;
  if (liquidus < solidus) {
    const [high, low] = [liquidus, solidus].map(formatNumber);
    return entry.get('liquidus').refuseValue(`the liquidus, ${high} K, is below the solidus, ${low} K`);
  }
  return latentHeat === undefined ? undefined : { latentHeat, solidus, liquidus };
}

function readLiquid(entry: MaterialEntry, base: Material, features: Features): Material {
  const [expansion, curve, viscosity] = [
    entry.get('thermalExpansion'),
    entry.get('densityCurve'),
    entry.get('viscosity'),
  ];
  if (features.flow && base.viscosity === undefined) viscosity.required('flow needs the dynamic viscosity');
  if (features.flow === false) {
    for (const unused of [viscosity, expansion, curve]) if (unused.written) unused.warn(`not used: ${WITHOUT.flow}`);
  }
  if (expansion.written) curve.refuse('give either thermalExpansion or densityCurve');
  const explain = (name: string): string | undefined =>
    name === 'T' ? 'the viscosity cannot depend on temperature: the flow takes one value' : undefined;
  const ownBuoyancy = (expansion.written || curve.written) && needs(features, 'heat', expansion, curve);
  return {
    viscosity: viscosity.number({ explain }) ?? base.viscosity,
    thermalExpansion: ownBuoyancy ? expansion.number() : base.thermalExpansion,
    densityCurve: ownBuoyancy ? curve.expression() : base.densityCurve,
  };
}

function libraryMaterial(name: string): Material | undefined {
  return [...MATERIALS].find(([known]) => known.toLowerCase() === name.toLowerCase())?.[1];
}

/** Absent if the entry is faulty. */
function readBase(entry: SolidEntry): Material | undefined {
  entry.required('give properties, or the name of a built-in material');
  const named = entry.isMap ? entry.get('base') : entry;
  const name = named.text();
  const base = name === undefined ? {} : libraryMaterial(name);
  if (name !== undefined && !base) {
    const hint = didYouMean(name, MATERIALS.keys(), `the built-in ones are ${listOf(MATERIALS.keys(), 'and')}`);
    named.refuseValue(`unknown material "${name}"${hint}`);
  }
  return named.invalid || !entry.written ? undefined : base;
}

function melts(entry: SolidEntry, base: Material): boolean {
  return base.phaseChange !== undefined || MELTING_KEYS.some((key) => entry.get(key).written);
}

function readThermal(entry: SolidEntry, base: Material, features: Features, conditions: Conditions): Material {
  needs(features, 'heat', ...MELTING_KEYS.map((key) => entry.get(key)));
  const phaseChange = features.phaseChange ? readPhaseChange(entry, base.phaseChange) : undefined;
  return { ...readProperties(entry, base, features, phaseChange, conditions), phaseChange };
}

export function readMaterial(entry: MaterialEntry, flow: boolean | undefined, conditions: Conditions): MaterialReading {
  const base = readBase(entry);
  if (!base) return { material: {}, features: { flow }, expands: true };
  const has = (key: keyof Material & keyof typeof properties.shape): boolean => key in base || entry.get(key).written;
  const heat = flow === false || has('heatCapacity') || has('conductivity');
  const features = { flow, heat, phaseChange: heat && melts(entry, base) };
  const material = {
    ...readThermal(entry, base, features, conditions),
    solutes: base.solutes,
    ...readLiquid(entry, base, features),
  };
  return { material, features, expands: BUOYANCY_KEYS.some(has) };
}

/** Of a region. */
export function readSolidMaterial(entry: SolidEntry, conditions: Conditions): ThermalProperties | undefined {
  const base = readBase(entry);
  if (!base) return undefined;
  const features = { heat: true, phaseChange: melts(entry, base) };
  const { density, heatCapacity, conductivity, phaseChange, varying } = readThermal(entry, base, features, conditions);
  if (!density || !heatCapacity || !conductivity || (features.phaseChange && !phaseChange)) return undefined;
  return { density, heatCapacity, conductivity, phaseChange, varying };
}

/** Warns of the properties that only gravity would use. */
export function warnOfIdleBuoyancy(entry: MaterialEntry): void {
  for (const key of BUOYANCY_KEYS) if (entry.get(key).written) entry.get(key).warn('not used: flow has no gravity');
}
