import { z } from 'zod';
import type { EntryOf } from '../entry.ts';
import { constant } from '../expression/tree.ts';
import { SIDES } from '../scene.ts';
import type { SceneEntry } from '../schema.ts';
import { IN_SPACE_AND_TIME, type NumericSchema, numeric } from '../setting.ts';
import { ACCRETION_QUANTITIES, type AccretionSettings, type LayerProperties } from '../settings/accretion.ts';
import { standsAlone } from './alone.ts';
import { hasAxis } from './domain.ts';
import { type Extent, readField } from './field.ts';
import type { Contribution, SectionContext } from './section.ts';

const DEFAULT_CELLS = 32;
const MOST_CELLS = 512;
const variables = IN_SPACE_AND_TIME;

const layerSchema = z.strictObject({
  density: numeric('Of this layer.', { unit: 'kg/m^3', range: 'positive' }),
  heatCapacity: numeric('Of this layer, per mass.', { unit: 'J/(kg K)', range: 'positive' }),
  conductivity: numeric('Of this layer.', { unit: 'W/(m K)', range: 'positive' }),
});

function dryOrWet(value: NumericSchema) {
  return z.union([value, z.strictObject({ dry: value, wet: value })]).describe(value.description ?? '');
}

const surfaceSchema = z
  .strictObject({
    heatFlux: dryOrWet(numeric('Heat flux into the surface, without latent heat.', { unit: 'W/m^2', variables })),
    heatTransfer: dryOrWet(
      numeric('Coefficient of heat transfer from the ambient temperature.', {
        unit: 'W/(m^2 K)',
        range: 'nonNegative',
        variables,
      }),
    ),
    ambient: numeric('Temperature of the air and the spray.', { unit: 'K', variables }),
  })
  .partial()
  .describe('Heat exchange at the free surface: one value, or one for dry solid and one for a film. Default: none.');

const accretionSchema = z
  .strictObject({
    side: z.enum(SIDES).describe('The wall that the layers grow on. Default: bottom.').optional(),
    wallTemperature: numeric('Below the melting point.', { unit: 'K', variables }),
    massFlux: numeric('Liquid that arrives, per area of the free surface.', {
      unit: 'kg/(m^2 s)',
      range: 'nonNegative',
      variables,
    }),
    meltingPoint: numeric('Of what arrives.', { unit: 'K' }),
    latentHeat: numeric('Of what arrives.', { unit: 'J/kg', range: 'positive' }),
    solid: layerSchema.describe('The frozen layer.'),
    liquid: layerSchema.describe('The film on it.'),
    surface: surfaceSchema.optional(),
    cells: numeric(`Cells across each layer, which stretch with it. Default: ${DEFAULT_CELLS}.`, {
      unit: '1',
      range: 'count',
    }).optional(),
  })
  .describe('A spray that freezes on a cold wall: dry at first, then under a liquid film.');

export const accretionKeys = { accretion: accretionSchema.optional() };

function readLayer(entry: EntryOf<typeof layerSchema>): LayerProperties | undefined {
  const [density, heatCapacity, conductivity] = layerSchema.keyof().options.map((key) => entry.get(key).number());
  return density && heatCapacity && conductivity ? { density, heatCapacity, conductivity } : undefined;
}

function readSurface(entry: EntryOf<typeof surfaceSchema>, extent: Extent): Pick<AccretionSettings, 'dry' | 'wet'> {
  if (entry.get('heatTransfer').written) entry.get('ambient').required('heatTransfer needs the temperature of the air');
  else entry.get('ambient').refuse('this has no effect without heatTransfer');
  const [flux, transfer] = (['heatFlux', 'heatTransfer'] as const).map((key) => {
    const term = entry.get(key);
    const values = (term.isMap ? [term.get('dry'), term.get('wet')] : [term]).map((each) => readField(each, extent));
    return { dry: values[0] ?? constant(0), wet: values.at(-1) ?? constant(0) };
  });
  return {
    dry: { heatFlux: flux.dry, heatTransfer: transfer.dry },
    wet: { heatFlux: flux.wet, heatTransfer: transfer.wet },
  };
}

function readSettings(entry: EntryOf<typeof accretionSchema>, context: SectionContext): AccretionSettings | undefined {
  const side = entry.get('side').text() ?? 'bottom';
  if (side === 'left' && hasAxis(context.box)) entry.get('side').refuseValue('the left side is the axis, not a wall');
  const extent = { box: context.box, end: context.end, side };
  const wallTemperature = readField(entry.get('wallTemperature'), extent);
  const massFlux = readField(entry.get('massFlux'), extent);
  const [meltingPoint, latentHeat] = [entry.get('meltingPoint').number(), entry.get('latentHeat').number()];
  const [solid, liquid] = [readLayer(entry.get('solid')), readLayer(entry.get('liquid'))];
  const surface = readSurface(entry.get('surface'), extent);
  const ambient = readField(entry.get('surface').get('ambient'), extent);
  const cells = Math.round(entry.get('cells').number() ?? DEFAULT_CELLS);
  if (cells > MOST_CELLS) entry.get('cells').refuseValue(`a layer can have ${MOST_CELLS} cells at most`);
  if (!wallTemperature || !massFlux || meltingPoint === undefined || !latentHeat || !solid || !liquid) return undefined;
  const spray = { massFlux, meltingPoint, latentHeat, solid, liquid };
  return { side, wallTemperature, ...spray, ...surface, ambient: ambient ?? wallTemperature, cells };
}

export function readAccretion(scene: SceneEntry, context: SectionContext): Contribution<AccretionSettings> | undefined {
  const entry = scene.get('accretion');
  if (!entry.written) return undefined;
  standsAlone(scene, 'accretion', 'which has its own properties and its own wall');
  if (context.time?.scheme === 'explicit') {
    scene
      .get('time')
      .get('scheme')
      .refuseValue('accreted layers start with no thickness, so no explicit step is stable');
  }
  return {
    settings: readSettings(entry, context),
    quantities: new Map(Object.entries(ACCRETION_QUANTITIES)),
    balances: ['mass', 'energy'],
  };
}
