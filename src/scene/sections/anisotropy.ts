import { z } from 'zod';
import {
  anisotropyOf,
  energyTerm,
  HIGHEST_ORDER,
  leastOf,
  sampled,
  sizeOf,
  spectrumOf,
  stiffnessTerm,
  trimmed,
} from '../anisotropy.ts';
import { type AnyEntry, type EntryOf, formatNumber } from '../entry.ts';
import { type Expression, evaluator } from '../expression/tree.ts';
import type { Anisotropy, Harmonic } from '../scene.ts';
import { numeric } from '../setting.ts';

export const IN_ANGLE = ['theta'] as const;

export const anisotropySchema = z
  .strictObject({
    strength: numeric('The surface energy is 1 + strength cos(fold theta).', { unit: '1' }),
    fold: numeric('The symmetry that goes with strength. Default: 4.', { unit: '1', range: 'count' }),
    energy: numeric('Any smooth surface energy, instead of strength.', { unit: '1', variables: IN_ANGLE }),
    stiffness: numeric("Or the stiffness, energy + energy''.", { unit: '1', variables: IN_ANGLE }),
    angle: numeric("The crystal's orientation: the direction from +x where theta is 0. Default: 0.", { unit: '1' }),
  })
  .partial()
  .describe('How the surface energy depends on the angle theta of the normal.');

type AnisotropyEntry = EntryOf<typeof anisotropySchema>;

export const ANISOTROPY_FORMS = ['strength', 'energy', 'stiffness'] as const;

const ISOTROPIC: Harmonic = { order: 0, cos: 1, sin: 0 };
/** Of the greatest value: what rounding and the dropped terms may take off a stiffness that only touches 0. */
const SLACK = 1e-5;
/** Of the mean: what the highest orders of a smooth energy may add to its stiffness. */
const ROUGH = 1e-3;

const degrees = (angle: number): string => `theta = ${Number(((angle * 180) / Math.PI).toFixed(1))} deg`;
const rounded = (value: number): number => Number(value.toPrecision(4));

/** A function of theta that is finite, never negative, and the same after a turn. */
export function readAngular(entry: AnyEntry, ifNegative: string): Expression | undefined {
  const expression = entry.expression();
  if (!expression) return undefined;
  const samples = sampled(expression);
  if (!samples.every(Number.isFinite)) return entry.refuseValue('this is not finite at every theta');
  const slack = SLACK * Math.max(...samples.map(Math.abs));
  const valueAt = evaluator(expression, IN_ANGLE);
  if (![-2.5, -1, 0.1].every((theta) => Math.abs(valueAt(theta) - valueAt(theta + 2 * Math.PI)) <= slack)) {
    return entry.refuseValue('this must repeat when theta, in radians, grows by 2 pi');
  }
  const { value, angle } = leastOf(samples);
  if (value >= -slack) return expression;
  const where = expression.kind === 'number' ? '' : ` at ${degrees(angle)}`;
  return entry.refuseValue(`this is ${rounded(value)}${where}; ${ifNegative}`);
}

function readCosine(entry: AnisotropyEntry, angle: number): Anisotropy | undefined {
  const strength = entry.get('strength').number();
  const fold = entry.get('fold').written ? entry.get('fold').number() : 4;
  if (strength === undefined || fold === undefined) return undefined;
  const order = Math.round(fold);
  if (order < 2 || order > HIGHEST_ORDER) return entry.get('fold').refuseValue(`must be from 2 to ${HIGHEST_ORDER}`);
  const factor = order ** 2 - 1;
  if (Math.abs(strength) * factor > 1 + 1e-12) {
    const stiffness = `the stiffness 1 - ${factor} strength cos(${order} theta) turns negative`;
    const bound = `the size of strength may be 1/${factor} = ${rounded(1 / factor)} at most`;
    return entry.get('strength').refuseValue(`${formatNumber(strength)} is ill-posed: ${stiffness}; ${bound}`);
  }
  return anisotropyOf(strength === 0 ? [ISOTROPIC] : [ISOTROPIC, { order, cos: strength, sin: 0 }], angle);
}

function readEnergy(entry: AnyEntry, angle: number): Anisotropy | undefined {
  const energy = readAngular(entry, 'a surface energy cannot be negative');
  if (!energy) return undefined;
  const spectrum = spectrumOf(sampled(energy));
  const mean = spectrum[0].cos;
  if (spectrum.slice(-32).some((term) => sizeOf(stiffnessTerm(term)) > ROUGH * mean)) {
    return entry.refuseValue('this has a cusp or nearly so, where the stiffness is infinite; round it off');
  }
  const anisotropy = anisotropyOf(
    trimmed(spectrum, (order) => Math.max(order ** 2 - 1, 1)),
    angle,
  );
  const least = leastOf(sampled(anisotropy.stiffness));
  if (least.value >= -SLACK * anisotropy.stiffest) return anisotropy;
  const fault = `the stiffness, energy + energy'', is ${rounded(least.value)} at ${degrees(least.angle)}`;
  const bound = `the part that varies may be ${rounded(mean / (mean - least.value))} times as large at most`;
  return entry.refuseValue(`this is ill-posed: ${fault}, and must be 0 or more; ${bound}`);
}

function readStiffness(entry: AnyEntry, angle: number): Anisotropy | undefined {
  const stiffness = readAngular(entry, 'that is ill-posed: the stiffness must be 0 or more');
  if (!stiffness) return undefined;
  const spectrum = spectrumOf(sampled(stiffness));
  if (sizeOf(spectrum[1]) > ROUGH * spectrum[0].cos) {
    return entry.refuseValue('no surface energy has this stiffness: it may have no part in cos(theta) or sin(theta)');
  }
  return anisotropyOf(
    trimmed(spectrum.map(energyTerm), (order) => order + 1),
    angle,
    stiffness,
  );
}

/** Undefined if it is faulty. */
export function readAnisotropy(entry: AnisotropyEntry): Anisotropy | undefined {
  const angle = entry.get('angle').number() ?? 0;
  const [form, ...others] = ANISOTROPY_FORMS.filter((key) => entry.get(key).written);
  for (const other of others) entry.get(other).refuse(`give either ${form} or ${other}`);
  if (form !== 'strength') entry.get('fold').refuse('this has no effect without strength');
  if (form === 'strength') return readCosine(entry, angle);
  if (form === 'energy') return readEnergy(entry.get(form), angle);
  return form === 'stiffness' ? readStiffness(entry.get(form), angle) : anisotropyOf([ISOTROPIC], angle);
}
