import { z } from 'zod';
import type { AnyEntry } from '../entry.ts';
import type { Expression } from '../expression/tree.ts';
import type { Material } from '../materials.ts';
import { type HeatSettings, type PhaseChange, SIDES } from '../scene.ts';
import type { SceneEntry } from '../schema.ts';
import { IN_SPACE, IN_SPACE_AND_TIME, numeric } from '../setting.ts';
import { seedsSchema, solidSchema } from './crystals.ts';
import { type Features, needs } from './features.ts';
import { type Extent, readField } from './field.ts';

export const heatSourceSchema = numeric('Heat released in the volume.', {
  unit: 'W/m^3',
  variables: IN_SPACE_AND_TIME,
});

export const initialSchema = z
  .strictObject({
    temperature: numeric('Temperature at the start.', { unit: 'K', variables: IN_SPACE }),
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

/** In kelvin. With a melting point above `WARM`, a plain number below `COLD` was probably meant in Celsius. */
const [COLD, WARM] = [150, 250];

function checkScale(
  scene: SceneEntry,
  initial: Expression | undefined,
  walls: HeatSettings['walls'],
  phaseChange: PhaseChange | undefined,
): void {
  const radiates = SIDES.some((side) => walls[side].emissivity);
  const check = (entry: AnyEntry, value: Expression | undefined): void => {
    if (value?.kind !== 'number') return;
    // T^4 has a meaning only on the kelvin scale.
    if (radiates && value.value < 0) {
      entry.refuseValue('with radiation, temperatures are absolute and cannot be negative; for Celsius add degC');
    } else if (typeof entry.data === 'number' && value.value < COLD && phaseChange && phaseChange.solidus > WARM) {
      entry.warn(
        `a plain number is in kelvin; write "${entry.data} degC" for Celsius, or "${entry.data} K" to confirm`,
      );
    }
  };
  check(scene.get('initial').get('temperature'), initial);
  for (const side of SIDES) {
    for (const key of ['temperature', 'ambient'] as const) {
      check(scene.get('boundaries').get(side).get(key), walls[side][key]);
    }
  }
}

export function readHeat(
  scene: SceneEntry,
  extent: Extent,
  { density, heatCapacity, conductivity, phaseChange }: Material,
  walls: HeatSettings['walls'],
  features: Features,
): HeatSettings | undefined {
  const [temperature, fraction] = [scene.get('initial').get('temperature'), scene.get('initial').get('liquidFraction')];
  if (!needs(features, 'heat', scene.get('heatSource'), temperature, fraction)) return undefined;
  if (features.heat) temperature.required();
  const initialTemperature = readField(temperature, extent);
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
  checkScale(scene, initialTemperature, walls, phaseChange);
  if (!density || !heatCapacity || !conductivity || !initialTemperature) return undefined;
  return { density, heatCapacity, conductivity, phaseChange, source, initialTemperature, initialLiquidFraction, walls };
}
