import { z } from 'zod';
import type { AnyEntry } from '../entry.ts';
import { constant, type Expression, evaluator } from '../expression/tree.ts';
import type { Material } from '../materials.ts';
import { type HeatSettings, SIDES, type ThermalWall } from '../scene.ts';
import type { SceneEntry } from '../schema.ts';
import { IN_SPACE, IN_SPACE_AND_TIME, numeric } from '../setting.ts';
import { seedsSchema, solidSchema } from './crystals.ts';
import { type Features, needs } from './features.ts';
import { type Extent, readField } from './field.ts';
import { regionKeys } from './regions.ts';

export const heatKeys = {
  ...regionKeys,
  heatSource: numeric('Heat released in the volume.', { unit: 'W/m^3', variables: IN_SPACE_AND_TIME }).optional(),
};

export const initialSchema = z
  .strictObject({
    temperature: numeric('Temperature at the start. With the scheme steady it is a first guess, and optional.', {
      unit: 'K',
      variables: IN_SPACE,
    }),
    liquidFraction: numeric(
      'Decides cells that start exactly at a sharp melting point. Default: 0.5, but required if over a tenth of the cells do.',
      {
        unit: '1',
        range: 'fraction',
        variables: IN_SPACE,
      },
    ),
    solid: solidSchema,
    seeds: seedsSchema,
  })
  .partial()
  .describe('The state at t = 0.');

/** T^4 has a meaning only on the kelvin scale. */
function checkAbsolute(scene: SceneEntry, initial: Expression | undefined, walls: HeatSettings['walls']): void {
  if (!SIDES.some((side) => walls[side].emissivity)) return;
  const check = (entry: AnyEntry, value: Expression | undefined): void => {
    if (!entry.written || value?.kind !== 'number' || value.value >= 0) return;
    entry.refuseValue('with radiation, temperatures are absolute and cannot be negative; for Celsius add degC');
  };
  check(scene.get('initial').get('temperature'), initial);
  for (const side of SIDES) {
    for (const key of ['temperature', 'ambient'] as const) {
      check(scene.get('boundaries').get(side).get(key), walls[side][key]);
    }
  }
}

/** A steady state needs a wall that sets the level of the temperature. */
function checkSteady(scene: SceneEntry, walls: HeatSettings['walls']): void {
  const acts = (term?: Expression): boolean => term !== undefined && (term.kind !== 'number' || term.value > 0);
  const anchors = ({ temperature, heatTransfer, emissivity }: ThermalWall): boolean =>
    temperature !== undefined || acts(heatTransfer) || acts(emissivity);
  if (scene.get('boundaries').invalid || SIDES.some((side) => anchors(walls[side]))) return;
  const cause = 'no wall has a temperature, heatTransfer or emissivity, so heat piles up or any level would do';
  scene.get('time').get('scheme').refuseValue(`this scene has no single steady state: ${cause}`);
}

/** The mean of the temperatures at the middles of the walls. */
function firstGuess(walls: HeatSettings['walls'], { box, end = 1 }: Extent): Expression | undefined {
  if (!box) return undefined;
  const middles = { left: [0, 0.5], right: [1, 0.5], bottom: [0.5, 0], top: [0.5, 1] };
  const values = SIDES.flatMap((side) => {
    const given = walls[side].temperature ?? walls[side].ambient;
    const place = middles[side].map((share, axis) => box.origin[axis] + share * box.size[axis]);
    return given ? [evaluator(given, IN_SPACE_AND_TIME)(...place, end)] : [];
  }).filter(Number.isFinite);
  return constant(values.reduce((sum, value) => sum + value / values.length, 0));
}

export function readHeat(
  scene: SceneEntry,
  extent: Extent,
  { density, heatCapacity, conductivity, phaseChange, varying }: Material,
  walls: HeatSettings['walls'],
  features: Features,
): HeatSettings | undefined {
  const [temperature, fraction] = [scene.get('initial').get('temperature'), scene.get('initial').get('liquidFraction')];
  if (!needs(features, 'heat', scene.get('heatSource'), temperature, fraction)) return undefined;
  const steady = scene.get('time').get('scheme').text() === 'steady';
  if (features.heat && !steady) temperature.required();
  if (features.heat && steady) checkSteady(scene, walls);
  const initialTemperature =
    steady && !temperature.written ? firstGuess(walls, extent) : readField(temperature, extent);
  const initialLiquidFraction = needs(features, 'phaseChange', fraction) ? readField(fraction, extent) : undefined;
  if (features.front && (['solid', 'seeds'] as const).some((key) => scene.get('initial').get(key).written)) {
    fraction.refuse('this has no effect: initial.solid or initial.seeds says what is solid');
  } else if (phaseChange && phaseChange.solidus < phaseChange.liquidus) {
    fraction.refuse('this has no effect with a freezing range, where the temperature decides the liquid fraction');
  } else if (phaseChange && initialLiquidFraction && initialTemperature?.kind === 'number') {
    // Not an error: a study may move the initial temperature away from the melting point.
    const gap = Math.abs(initialTemperature.value - phaseChange.solidus);
    if (gap > 1e-12 * Math.abs(phaseChange.solidus)) fraction.warn('not used: no cell starts at the melting point');
  }
  const source = readField(scene.get('heatSource'), extent);
  checkAbsolute(scene, initialTemperature, walls);
  if (!density || !heatCapacity || !conductivity || !initialTemperature) return undefined;
  const properties = { density, heatCapacity, conductivity, phaseChange, varying };
  return { ...properties, source, initialTemperature, initialLiquidFraction, walls };
}
