import { z } from 'zod';
import { type EntryOf, formatNumber } from '../entry.ts';
import { bothPhases, MATERIALS, type Material } from '../materials.ts';
import type { PerPhase, PhaseChange } from '../scene.ts';
import { type NumericSchema, numeric, text } from '../setting.ts';
import { didYouMean, listOf } from '../suggest.ts';
import { type Features, needs, WITHOUT } from './features.ts';

type PerPhaseSchema = z.ZodUnion<
  readonly [NumericSchema, z.ZodObject<Record<keyof PerPhase, z.ZodOptional<NumericSchema>>, z.core.$strict>]
>;

function perPhase(description: string, unit: string): PerPhaseSchema {
  const value = numeric(description, { unit, range: 'positive' });
  return z.union([value, z.strictObject({ solid: value.optional(), liquid: value.optional() })]).describe(description);
}

const properties = z.strictObject({
  base: text('A built-in material that supplies whatever is not given here.').optional(),
  density: perPhase('Density.', 'kg/m^3').optional(),
  heatCapacity: perPhase('Specific heat capacity.', 'J/(kg K)').optional(),
  conductivity: perPhase('Thermal conductivity.', 'W/(m K)').optional(),
  latentHeat: numeric('Latent heat of melting.', { unit: 'J/kg', range: 'nonNegative' }).optional(),
  meltingPoint: numeric('A sharp melting point.', { unit: 'K' }).optional(),
  solidus: numeric('The lower end of a freezing range.', { unit: 'K' }).optional(),
  liquidus: numeric('The upper end of a freezing range.', { unit: 'K' }).optional(),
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
  .describe('Properties, or the name of a built-in material. Only a front that follows a rule needs none.');

type MaterialEntry = EntryOf<typeof materialSchema>;

const MELTING_KEYS = ['latentHeat', 'meltingPoint', 'solidus', 'liquidus'] as const;
const BUOYANCY_KEYS = ['thermalExpansion', 'densityCurve'] as const;

export interface MaterialReading {
  readonly material: Material;
  readonly features: Features;
  /** Whether density depends on temperature, even if the value that says how is faulty. */
  readonly expands: boolean;
}

/** For a front that follows a rule. */
export const NO_MATERIAL: MaterialReading = {
  material: {},
  features: { heat: false, phaseChange: false, flow: false, rule: true },
  expands: false,
};

function readPerPhase(
  entry: EntryOf<PerPhaseSchema>,
  base: PerPhase | undefined,
  features: Features,
): PerPhase | undefined {
  if (!entry.written && base) return base;
  if (!entry.isMap) {
    const value = entry.required().number();
    return value === undefined ? undefined : bothPhases(value);
  }
  if (features.phaseChange === false) return entry.refuse(`give one value, because ${WITHOUT.phaseChange}`);
  const [solid, liquid] = (['solid', 'liquid'] as const).map((phase) =>
    base && !entry.get(phase).written ? base[phase] : entry.get(phase).required('give both solid and liquid').number(),
  );
  return solid === undefined || liquid === undefined ? undefined : { solid, liquid };
}

function readMeltingRange(entry: MaterialEntry, base: PhaseChange | undefined): (number | undefined)[] {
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

function readPhaseChange(entry: MaterialEntry, base: PhaseChange | undefined): PhaseChange | undefined {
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
  const ownBuoyancy = (expansion.written || curve.written) && needs(features, 'heat', expansion, curve);
  return {
    viscosity: viscosity.number() ?? base.viscosity,
    thermalExpansion: ownBuoyancy ? expansion.number() : base.thermalExpansion,
    densityCurve: ownBuoyancy ? curve.expression() : base.densityCurve,
  };
}

export function readMaterial(entry: MaterialEntry, flow: boolean | undefined): MaterialReading {
  entry.required('give properties, or the name of a built-in material');
  const named = entry.isMap ? entry.get('base') : entry;
  const name = named.text();
  const base: Material | undefined = name === undefined ? {} : MATERIALS.get(name);
  if (name !== undefined && !base) {
    const hint = didYouMean(name, MATERIALS.keys(), `the built-in ones are ${listOf(MATERIALS.keys(), 'and')}`);
    named.refuseValue(`unknown material "${name}"${hint}`);
  }
  if (!base || named.invalid || !entry.written) return { material: {}, features: { flow }, expands: true };

  const has = (key: keyof Material & keyof typeof properties.shape): boolean => key in base || entry.get(key).written;
  const heat = flow === false || has('heatCapacity') || has('conductivity');
  const melts = base.phaseChange !== undefined || MELTING_KEYS.some((key) => entry.get(key).written);
  const features = { flow, heat, phaseChange: heat && melts };
  const thermal = needs(features, 'heat', ...MELTING_KEYS.map((key) => entry.get(key)));
  const material = {
    density: readPerPhase(entry.get('density'), base.density, features),
    heatCapacity: thermal ? readPerPhase(entry.get('heatCapacity'), base.heatCapacity, features) : undefined,
    conductivity: thermal ? readPerPhase(entry.get('conductivity'), base.conductivity, features) : undefined,
    phaseChange: features.phaseChange ? readPhaseChange(entry, base.phaseChange) : undefined,
    ...readLiquid(entry, base, features),
  };
  return { material, features, expands: BUOYANCY_KEYS.some(has) };
}

/** Warns of the properties that only gravity would use. */
export function warnOfIdleBuoyancy(entry: MaterialEntry): void {
  for (const key of BUOYANCY_KEYS) if (entry.get(key).written) entry.get(key).warn('not used: flow has no gravity');
}
