import { z } from 'zod';
import { type AnyEntry, type EntryOf, formatNumber } from '../entry.ts';
import { type Expression, evaluator } from '../expression/tree.ts';
import type { Material } from '../materials.ts';
import { type HeatSettings, SIDES } from '../scene.ts';
import type { SceneEntry } from '../schema.ts';
import { IN_SPACE, IN_SPACE_AND_TIME, numeric } from '../setting.ts';
import type { Box } from './domain.ts';
import { type Features, needs } from './features.ts';

export const heatSourceSchema = numeric('Heat released in the volume.', {
  unit: 'W/m^3',
  variables: IN_SPACE_AND_TIME,
});

export const initialSchema = z
  .strictObject({
    temperature: numeric('Temperature at the start.', { unit: 'K', variables: IN_SPACE }),
    liquidFraction: numeric('Decides cells that start exactly at a sharp melting point.', {
      unit: '1',
      range: 'fraction',
      variables: IN_SPACE,
    }),
    solid: z.never().describe('initial.solid; give the solid a temperature below the melting point'),
  })
  .partial()
  .describe('The state at t = 0.');

export const frontSchema = z
  .strictObject({
    method: z.enum(['enthalpy', 'level-set', 'phase-field']).describe('Only enthalpy is supported.'),
    capillaryLength: z.never().describe('front.capillaryLength'),
    anisotropy: z.never().describe('front.anisotropy'),
  })
  .partial()
  .describe('How the front is represented.');

export function checkFront(entry: EntryOf<typeof frontSchema>): void {
  const method = entry.get('method').text() ?? 'enthalpy';
  if (method === 'enthalpy') return;
  entry.get('method').refuseValue(`this version of Meltfront does not support the ${method} method, only enthalpy`);
}

/** Tries the corner cells and the middle one, where a bad root or logarithm nearly always shows. */
function readField(entry: AnyEntry, box: Box | undefined): Expression | undefined {
  const field = entry.expression();
  if (!field || !box) return field;
  const [xs, ys] = box.cells.map((count, axis) =>
    [0, Math.floor(count / 2), count - 1].map((cell) => box.origin[axis] + ((cell + 0.5) * box.size[axis]) / count),
  );
  const valueAt = evaluator(field, IN_SPACE);
  const bad = xs.flatMap((x) => ys.map((y) => [x, y])).find((point) => !Number.isFinite(valueAt(...point)));
  return bad ? entry.refuseValue(`this is not finite in the cell at [${bad.map(formatNumber).join(', ')}]`) : field;
}

/** T^4 has a meaning only on the kelvin scale. */
function checkAbsolute(scene: SceneEntry, initial: Expression | undefined, walls: HeatSettings['walls']): void {
  if (!SIDES.some((side) => walls[side].emissivity)) return;
  const check = (entry: AnyEntry, value: Expression | undefined): void => {
    if (value?.kind !== 'number' || value.value >= 0) return;
    entry.refuseValue('with radiation, temperatures are absolute and cannot be negative; for Celsius add degC');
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
  box: Box | undefined,
  { density, heatCapacity, conductivity, phaseChange }: Material,
  walls: HeatSettings['walls'],
  features: Features,
): HeatSettings | undefined {
  const [temperature, fraction] = [scene.get('initial').get('temperature'), scene.get('initial').get('liquidFraction')];
  if (!needs(features, 'heat', scene.get('heatSource'), temperature, fraction)) return undefined;
  if (features.heat) temperature.required();
  const initialTemperature = readField(temperature, box);
  const initialLiquidFraction = needs(features, 'phaseChange', fraction) ? readField(fraction, box) : undefined;
  if (phaseChange && phaseChange.solidus < phaseChange.liquidus) {
    fraction.refuse('this has no effect with a freezing range, where the temperature decides the liquid fraction');
  }
  const source = scene.get('heatSource').expression();
  checkAbsolute(scene, initialTemperature, walls);
  if (!density || !heatCapacity || !conductivity || !initialTemperature) return undefined;
  return { density, heatCapacity, conductivity, phaseChange, source, initialTemperature, initialLiquidFraction, walls };
}
