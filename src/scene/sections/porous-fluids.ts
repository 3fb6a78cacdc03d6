/** What fills the pores: incompressible phases, or one fluid with an equation of state. */
import { z } from 'zod';
import { type AnyEntry, type EntryOf, formatNumber } from '../entry.ts';
import { call, constant, dependsOn, type Expression, evaluator, variable } from '../expression/tree.ts';
import type { Pair } from '../scene.ts';
import { IN_SPACE, numeric, pair } from '../setting.ts';
import type { EquationOfState, PorousPhase } from '../settings/porous.ts';

const OF_STATE = ['density', 'T'];
/** Intervals at which a law is tried. */
const SAMPLES = 256;
/** Of a relative permeability that is meant to be 0. */
const ROUNDING = 1e-12;

export const phaseSchema = z.strictObject({
  viscosity: numeric('Dynamic viscosity.', { unit: 'Pa s', range: 'positive' }),
  density: numeric('Needed with gravity.', { unit: 'kg/m^3', range: 'positive' }).optional(),
  relativePermeability: numeric(
    'In Se, the effective saturation of the wetting phase. Default: Se for that phase, and 1 - Se for the other.',
    { unit: '1', range: 'nonNegative', variables: ['Se'] },
  ).optional(),
  residual: numeric('The saturation below which this phase does not flow. Default: 0.', {
    unit: '1',
    range: 'fraction',
  }).optional(),
});

const onCurve = (description: string, unit: string) => numeric(`${description}, in T.`, { unit, variables: ['T'] });

const boilingPhaseSchema = z.strictObject({
  density: onCurve('At saturation', 'kg/m^3'),
  enthalpy: onCurve('At saturation, per mass', 'J/kg'),
});

export const fluidSchema = z
  .strictObject({
    viscosity: numeric('Dynamic viscosity. With an equation of state it may use density and T.', {
      unit: 'Pa s',
      range: 'positive',
      variables: OF_STATE,
    }),
    density: numeric('Of an incompressible fluid under gravity.', { unit: 'kg/m^3', range: 'positive' }).optional(),
    pressure: numeric('The equation of state, in density and T; with liquid and vapour, the boiling pressure in T.', {
      unit: 'Pa',
      variables: OF_STATE,
    }).optional(),
    enthalpy: numeric('Per mass, in density and T.', { unit: 'J/kg', variables: OF_STATE }).optional(),
    liquid: boilingPhaseSchema.describe('The liquid of a boiling fluid.').optional(),
    vapour: boilingPhaseSchema.describe('The vapour of a boiling fluid.').optional(),
    temperatures: pair('The range in which the equation of state holds.', { unit: 'K' }).optional(),
    conductivity: numeric('Of rock and fluid together. It may use density and T. Default: 0.', {
      unit: 'W/(m K)',
      range: 'nonNegative',
      variables: [...IN_SPACE, ...OF_STATE],
    }).optional(),
  })
  .describe('One fluid: incompressible, or with an equation of state if it has a pressure.');

type FluidEntry = EntryOf<typeof fluidSchema>;

function samplesOf([low, high]: Pair): number[] {
  return Array.from({ length: SAMPLES + 1 }, (_, n) => low + ((high - low) * n) / SAMPLES);
}

/** Refuses a law of one variable at the first sample that has a fault. `faultOf` also gets the sample before. */
function checkLaw(
  entry: AnyEntry,
  law: Expression | undefined,
  [name, range]: readonly [string, Pair],
  faultOf: (value: number, before: number) => string | false = () => false,
): Expression | undefined {
  if (!law) return undefined;
  const valueAt = evaluator(law, [name]);
  let before = Number.NaN;
  for (const place of samplesOf(range)) {
    const value = valueAt(place);
    const fault = entry.faultOf(value) ?? faultOf(value, before);
    if (fault) return entry.refuseValue(`at ${name} = ${formatNumber(place)} this ${fault}`);
    before = value;
  }
  return law;
}

const EFFECTIVE = ['Se', [0, 1]] as const;

export function readDensity(entry: AnyEntry, hasGravity: boolean): number {
  if (!hasGravity) entry.refuse('this has no effect without porous.gravity');
  else if (!entry.written) entry.refuseValue('this key is missing; gravity needs a density');
  return entry.number() ?? 0;
}

/** `absentAt` is the Se at which the phase has its residual saturation. */
function readPhase(entry: EntryOf<typeof phaseSchema>, absentAt: 0 | 1, hasGravity: boolean): PorousPhase | undefined {
  const key = entry.get('relativePermeability');
  const linear = absentAt === 0 ? variable('Se') : call('-', 1, variable('Se'));
  const relativePermeability = key.written ? checkLaw(key, key.expression(), EFFECTIVE) : linear;
  if (relativePermeability && evaluator(relativePermeability, ['Se'])(absentAt) > ROUNDING) {
    key.refuseValue(`this must be 0 at Se = ${absentAt}, where none of this phase is left to flow`);
  }
  const [viscosity, density] = [entry.get('viscosity').number(), readDensity(entry.get('density'), hasGravity)];
  const residual = entry.get('residual').number() ?? 0;
  return viscosity && relativePermeability ? { viscosity, density, relativePermeability, residual } : undefined;
}

export function readPhases(
  [first, second]: readonly EntryOf<typeof phaseSchema>[],
  capillary: AnyEntry,
  hasGravity: boolean,
): (Record<'wetting' | 'nonwetting', PorousPhase> & { capillaryPressure: Expression }) | undefined {
  const [wetting, nonwetting] = [readPhase(first, 0, hasGravity), readPhase(second, 1, hasGravity)];
  const rises = (value: number, before: number) => value > before && 'rises with Se, so diffusion would run backwards';
  const capillaryPressure = checkLaw(capillary, capillary.expression(), EFFECTIVE, rises) ?? constant(0);
  if (!wetting || !nonwetting) return undefined;
  if (wetting.residual + nonwetting.residual >= 1) {
    return second.get('residual').refuseValue('the two residual saturations must add up to less than 1');
  }
  const both = evaluator(call('+', wetting.relativePermeability, nonwetting.relativePermeability), ['Se']);
  const stuck = samplesOf([0, 1]).find((place) => both(place) <= 0);
  if (stuck === undefined) return { wetting, nonwetting, capillaryPressure };
  return first.get('relativePermeability').refuseValue(`at Se = ${formatNumber(stuck)} neither phase can flow`);
}

/** An equation of state, and for a boiling fluid the density at a quality, in T. */
export interface StateReading {
  readonly state: EquationOfState;
  densityAt?(quality: Expression): Expression;
}

function readBoiling(entry: FluidEntry, temperatures: Pair | undefined): StateReading | undefined {
  const reason = 'a boiling fluid needs its liquid, its vapour and the temperatures between which their laws hold';
  for (const key of ['liquid', 'vapour', 'temperatures'] as const) entry.get(key).required(reason);
  entry.get('enthalpy').refuse('a boiling fluid takes its enthalpy from liquid and vapour');
  const [liquid, vapour] = [entry.get('liquid'), entry.get('vapour')];
  const pressure = entry.get('pressure').expression({ variables: ['T'] });
  const [dense, thin] = [liquid, vapour].map((phase) => phase.get('density').expression());
  const [cool, hot] = [liquid, vapour].map((phase) => phase.get('enthalpy').expression());
  if (!temperatures || !pressure || !dense || !thin || !cool || !hot) return undefined;
  const [gap, latent, range] = [call('-', dense, thin), call('-', hot, cool), ['T', temperatures] as const];
  checkLaw(entry.get('pressure'), pressure, range, (value, before) => value <= before && 'does not rise with T');
  checkLaw(vapour.get('density'), thin, range, (value) => value <= 0 && 'is not positive');
  checkLaw(liquid.get('density'), gap, range, (value) => value <= 0 && "is not above the vapour's");
  checkLaw(vapour.get('enthalpy'), latent, range, (value) => value <= 0 && "is not above the liquid's");
  const density = variable('density');
  const vapourMass = call('/', call('*', thin, call('-', dense, density)), gap);
  const energy = call('+', call('*', density, cool), call('*', vapourMass, latent));
  return {
    state: { pressure, energy, quality: call('/', vapourMass, density), temperatures },
    densityAt: (quality) => call('/', 1, call('+', call('/', quality, thin), call('/', call('-', 1, quality), dense))),
  };
}

export function isBoiling(entry: FluidEntry): boolean {
  return entry.get('liquid').written || entry.get('vapour').written;
}

export function readState(entry: FluidEntry): StateReading | undefined {
  entry.get('pressure').required('an equation of state needs a pressure');
  entry.get('density').refuse('with an equation of state the density is an unknown; give it under porous.initial');
  const temperatures = entry.get('temperatures').pair();
  if (temperatures && temperatures[1] <= temperatures[0]) {
    return entry.get('temperatures').refuseValue('the second temperature must be above the first');
  }
  if (isBoiling(entry)) return readBoiling(entry, temperatures);
  const pressure = entry.get('pressure').expression();
  const enthalpy = entry.get('enthalpy').required('give an enthalpy, or liquid and vapour').expression();
  if (!pressure || !enthalpy) return undefined;
  if (!dependsOn(enthalpy, 'T')) return entry.get('enthalpy').refuseValue('this must depend on T, which it decides');
  return { state: { pressure, energy: call('*', variable('density'), enthalpy), temperatures } };
}
