import { z } from 'zod';
import type { EntryOf } from '../entry.ts';
import { boundsOf } from '../expression/interval.ts';
import { constant } from '../expression/tree.ts';
import { SIDES } from '../scene.ts';
import type { SceneEntry } from '../schema.ts';
import { IN_SPACE, type NumericSchema, numeric, pair } from '../setting.ts';
import type { CompressibleFluid, IncompressibleFluids, PorousSettings, Well } from '../settings/porous.ts';
import { standsAlone } from './alone.ts';
import { readPoint } from './domain.ts';
import { readField } from './field.ts';
import {
  fluidSchema,
  isBoiling,
  phaseSchema,
  readDensity,
  readPhases,
  readState,
  type StateReading,
} from './porous-fluids.ts';
import { type Filling, porousSidesSchema, readAmount, readPorousSides, refuseWith, stateKeys } from './porous-sides.ts';
import type { Contribution, SectionContext } from './section.ts';

function permeable(description: string): NumericSchema {
  return numeric(description, { unit: 'm^2', range: 'positive', variables: IN_SPACE });
}

const wellSchema = z.strictObject({
  at: pair('Where the well is.', { unit: 'm' }),
  rate: numeric(
    'Volume injected per time, or mass with an equation of state: per metre of depth, or round the whole ring. ' +
      'Negative if the well draws.',
    { variables: ['t'] },
  ),
  saturation: numeric('Of what it injects.', { unit: '1', range: 'fraction', variables: ['t'] }).optional(),
  enthalpy: numeric('Of what it injects, per mass.', { unit: 'J/kg', variables: ['t'] }).optional(),
});

const porousSchema = z
  .strictObject({
    permeability: z.union([
      permeable('The same in every direction.'),
      z.strictObject({ x: permeable('Along x.'), y: permeable('Along y.') }).describe('One for each axis.'),
    ]),
    porosity: numeric("The pores' share of the volume. Default: 1.", {
      unit: '1',
      range: 'fraction',
      variables: IN_SPACE,
    }).optional(),
    rockHeatCapacity: numeric('Per volume of the solid, with an equation of state. Default: 0.', {
      unit: 'J/(m^3 K)',
      range: 'nonNegative',
    }).optional(),
    gravity: pair('Acceleration of gravity. Default: none.', { unit: 'm/s^2' }).optional(),
    fluid: fluidSchema.optional(),
    wetting: phaseSchema.describe('The first of two incompressible phases, such as water.').optional(),
    nonwetting: phaseSchema.describe('The second, such as air or oil.').optional(),
    capillaryPressure: numeric("The nonwetting phase's pressure less the wetting one's, in Se. Default: 0.", {
      unit: 'Pa',
      variables: ['Se'],
    }).optional(),
    initial: z
      .strictObject(stateKeys(IN_SPACE))
      .partial()
      .describe('A saturation; or a temperature with a density, a quality or a pressure.')
      .optional(),
    wells: z.array(wellSchema).describe('Points that inject or draw at a given rate.').optional(),
    boundaries: porousSidesSchema.optional(),
  })
  .describe(
    "Flow through a porous medium by Darcy's law: one fluid, two phases, or a fluid with an equation of state.",
  );

export const porousKeys = { porous: porousSchema.optional() };

type PorousEntry = EntryOf<typeof porousSchema>;

const COMMON = { pressure: 'Pa', velocityX: 'm/s', velocityY: 'm/s', speed: 'm/s', permeability: 'm^2', porosity: '1' };
const OWN = {
  one: {},
  two: { saturation: '1' },
  compressible: { temperature: 'K', density: 'kg/m^3', enthalpy: 'J/kg' },
};
const BALANCES = { one: ['volume'], two: ['wetting', 'nonwetting'], compressible: ['mass', 'energy'] };

function fillingOf(entry: PorousEntry): Filling {
  const fluid = entry.get('fluid');
  if (entry.get('wetting').written || entry.get('nonwetting').written) return 'two';
  fluid.required('give a fluid, or wetting and nonwetting');
  return fluid.get('pressure').written || fluid.get('enthalpy').written || isBoiling(fluid) ? 'compressible' : 'one';
}

function readOne(entry: PorousEntry): IncompressibleFluids | undefined {
  const fluid = entry.get('fluid');
  refuseWith('one', entry.get('initial'), fluid.get('temperatures'), fluid.get('conductivity'));
  const viscosity = fluid.get('viscosity').number({ variables: [] });
  if (!viscosity) return undefined;
  const density = readDensity(fluid.get('density'), entry.get('gravity').written);
  const wetting = { viscosity, density, relativePermeability: constant(1), residual: 0 };
  return { kind: 'incompressible', wetting, capillaryPressure: constant(0), saturation: constant(1) };
}

function readTwo(entry: PorousEntry, context: SectionContext): IncompressibleFluids | undefined {
  const initial = entry.get('initial');
  const others = (['pressure', 'temperature', 'density', 'quality'] as const).map((key) => initial.get(key));
  refuseWith('two', entry.get('fluid'), ...others);
  const keys = (['wetting', 'nonwetting'] as const).map((key) => entry.get(key).required('there are two phases'));
  const saturation = readField(initial.get('saturation').required('say what fills the pores at the start'), context);
  if (!keys.every((key) => key.written)) return undefined;
  const phases = readPhases(keys, entry.get('capillaryPressure'), entry.get('gravity').written);
  return phases && saturation && { kind: 'incompressible', ...phases, saturation };
}

function readCompressible(
  entry: PorousEntry,
  context: SectionContext,
  reading: StateReading | undefined,
): CompressibleFluid | undefined {
  const [fluid, initial] = [entry.get('fluid'), entry.get('initial')];
  refuseWith('compressible', initial.get('saturation'));
  if (!entry.get('porosity').written) entry.get('rockHeatCapacity').refuse('this has no effect without a porosity');
  const temperature = readField(initial.get('temperature').required('the fluid needs a state at the start'), context);
  if (!initial.get('quality').written && !initial.get('pressure').written) {
    initial.get('density').required(`give a density or a ${isBoiling(fluid) ? 'quality' : 'pressure'}`);
  }
  const { density, pressure } = readAmount(initial, context, reading);
  const viscosity = fluid.get('viscosity').expression();
  const conductivity = fluid.get('conductivity').expression() ?? constant(0);
  const rockHeatCapacity = entry.get('rockHeatCapacity').number() ?? 0;
  if (!reading || !temperature || !viscosity) return undefined;
  const properties = { viscosity, conductivity, rockHeatCapacity };
  return { kind: 'compressible', ...reading.state, ...properties, initial: { temperature, density, pressure } };
}

function readWell(entry: EntryOf<typeof wellSchema>, { box, end = 1 }: SectionContext, filling: Filling): Well[] {
  const [at, rate] = [readPoint(entry.get('at'), box), entry.get('rate').expression()];
  const [saturation, enthalpy] = [entry.get('saturation'), entry.get('enthalpy')];
  const content = { one: undefined, two: saturation, compressible: enthalpy }[filling];
  refuseWith(filling, ...[saturation, enthalpy].filter((key) => key !== content));
  const [least, most] = rate ? boundsOf(rate, { t: [0, end] }) : [0, 0];
  if (most > 0) content?.required('say what the well injects');
  else if (least < 0 && rate?.kind === 'number') content?.refuse('this has no effect on a well that draws');
  return at && rate ? [{ at, rate, content: content?.expression() ?? constant(1) }] : [];
}

function checkCompany(scene: SceneEntry, { domain, time }: SectionContext, filling: Filling, names: string[]): void {
  standsAlone(scene, 'porous', 'which has its own fluids', ['boundaries']);
  for (const name of scene.get('scalars').keys()) {
    if (names.includes(name)) scene.get('scalars').get(name).refuse(`porous has a ${name} too; choose another name`);
  }
  if (filling !== 'compressible' && domain?.periodic.every(Boolean)) {
    const why = 'an incompressible porous medium needs one pair of sides that is not periodic';
    scene.get('boundaries').get(SIDES[0]).refuse(why);
  }
  if (time?.scheme === 'adi' && !scene.get('scalars').written) {
    scene.get('time').get('scheme').refuseValue('a porous medium takes no ADI steps; leave the scheme at auto');
  }
}

export function readPorous(scene: SceneEntry, context: SectionContext): Contribution<PorousSettings> | undefined {
  const entry = scene.get('porous');
  if (!entry.written) return undefined;
  const filling = fillingOf(entry);
  const quality = isBoiling(entry.get('fluid')) ? { quality: '1' } : {};
  const quantities = new Map<string, string>(Object.entries({ ...COMMON, ...OWN[filling], ...quality }));
  const balances = BALANCES[filling];
  checkCompany(scene, context, filling, [...quantities.keys(), ...balances]);
  if (filling !== 'two') refuseWith(filling, entry.get('capillaryPressure'));
  if (filling !== 'compressible') refuseWith(filling, entry.get('rockHeatCapacity'));

  const reading = filling === 'compressible' ? readState(entry.get('fluid')) : undefined;
  const fluid = { one: readOne, two: readTwo, compressible: readCompressible }[filling](entry, context, reading);
  const key = entry.get('permeability');
  const [x, y = x] = (key.isMap ? [key.get('x'), key.get('y')] : [key]).map((each) => each.expression());
  const porosity = readField(entry.get('porosity'), context) ?? constant(1);
  const gravity = entry.get('gravity').pair() ?? [0, 0];
  if (gravity[0] !== 0 && context.box?.geometry === 'axisymmetric') {
    entry.get('gravity').refuseValue('in an axisymmetric scene gravity must point along the axis');
  }
  const wells = entry
    .get('wells')
    .items()
    .flatMap((well) => readWell(well, context, filling));
  const sides = readPorousSides(entry.get('boundaries'), context, filling, reading);
  const settings = fluid && x && y && { permeability: [x, y] as const, porosity, gravity, wells, sides, fluid };
  return { settings, quantities, balances };
}
