/** The grains of kinetic microsegregation. */
import { z } from 'zod';
import { formatNumber } from '../entry.ts';
import type { SceneEntry } from '../schema.ts';
import { numeric } from '../setting.ts';
import type { Grains } from '../settings/alloy.ts';
import type { Box } from './domain.ts';

/** Body-centred cubic. */
const PACKING = (Math.PI * Math.sqrt(3)) / 8;
/** Of the domain's longer side. */
const ASSUMED_SPACING = 1 / 100;

export const nucleationSchema = z
  .strictObject({
    density: numeric(
      'The most grains that can nucleate in a volume. Default, with a warning: one every 1/100 of the longer side.',
      { unit: '1/m^3', range: 'positive' },
    ),
    undercooling: numeric('The mean undercooling at which they nucleate. Default: 0.', {
      unit: 'K',
      range: 'nonNegative',
    }),
    spread: numeric('The standard deviation of that undercooling. Default: 0.', { unit: 'K', range: 'nonNegative' }),
    packing: numeric('The solid fraction at which grains touch and slow down. Default: 0.68, body-centred cubic.', {
      unit: '1',
      range: 'fraction',
    }),
  })
  .partial()
  .describe('The equiaxed grains of microsegregation: kinetic.');

export function readNucleation(scene: SceneEntry, box: Box | undefined): Omit<Grains, 'diffusivities'> {
  const entry = scene.get('nucleation');
  const assumed = (ASSUMED_SPACING * Math.max(...(box?.size ?? [1]))) ** -3;
  if (!entry.get('density').written) {
    scene
      .get('microsegregation')
      .warn(`nucleation.density is not given, so ${formatNumber(assumed)} grains a m^3 are assumed`);
  }
  const [undercooling, spread] = (['undercooling', 'spread'] as const).map(
    (key) => entry.get(key).number({ difference: true }) ?? 0,
  );
  const packing = entry.get('packing').number() ?? PACKING;
  if (packing === 1) entry.get('packing').refuseValue('spheres touch before they fill space, so this must be below 1');
  return { density: entry.get('density').number() ?? assumed, undercooling, spread, packing };
}
