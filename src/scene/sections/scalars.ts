import { z } from 'zod';
import type { AnyEntry, EntryOf } from '../entry.ts';
import { FUNCTION_NAMES } from '../expression/parser.ts';
import { isIdentifier } from '../expression/tokens.ts';
import { call, constant, type Expression, variable, variablesOf } from '../expression/tree.ts';
import { QUANTITY_NAMES } from '../names.ts';
import { SIDES } from '../scene.ts';
import type { SceneEntry } from '../schema.ts';
import { flag, IN_SPACE, IN_SPACE_AND_TIME, type NumericSchema, numeric, pair } from '../setting.ts';
import type { Scalar, ScalarsSettings, Vector } from '../settings/scalars.ts';
import { readPoint } from './domain.ts';
import { type Feature, needs, whyWithout } from './features.ts';
import { readField } from './field.ts';
import type { Contribution, SectionContext } from './section.ts';
import { readTransportWalls, transportWallsSchema } from './transport-walls.ts';

const variables = IN_SPACE_AND_TIME;
const COUPLED = 'It may use the scalars.';

function diffusive(description: string): NumericSchema {
  return numeric(description, { unit: 'm^2/s', range: 'nonNegative', variables });
}

const scalarSchema = z
  .strictObject({
    initial: numeric('The value at the start. Default: 0.', { variables: IN_SPACE }),
    noise: numeric('Amplitude of a repeatable noise that is added at the start.', { range: 'nonNegative' }),
    diffusivity: z.union([
      diffusive(`The same in every direction. ${COUPLED} Default: 0.`),
      z
        .strictObject({
          xx: diffusive('Along x.'),
          yy: diffusive('Along y.'),
          xy: numeric('Off the diagonal. Default: 0.', { unit: 'm^2/s', variables }).optional(),
        })
        .describe('A symmetric tensor.'),
    ]),
    potential: numeric(`Diffusion runs down the gradient of this. ${COUPLED} Default: the scalar itself.`, {
      variables,
    }),
    gradientEnergy: numeric("Times the scalar's Laplacian, this is taken from the potential, as in Cahn-Hilliard.", {
      range: 'nonNegative',
    }),
    velocity: z
      .union([z.enum(['flow']), pair(`A given velocity. ${COUPLED}`, { unit: 'm/s', variables })])
      .describe('What carries the scalar. Default: the computed flow, if there is one.'),
    flux: pair(`A further flux, such as [c^2 / 2, 0]. ${COUPLED}`, { variables }),
    confined: flag('The velocity and the flux carry nothing through the sides. Default: false.'),
    source: numeric(`What is made, per volume and time. ${COUPLED}`, { variables }),
    points: z
      .array(
        z.strictObject({
          at: pair('Where the source is.', { unit: 'm' }),
          rate: numeric('What it gives per time: per metre of depth, or round the whole ring.', { variables: ['t'] }),
        }),
      )
      .describe('Point sources.'),
    minimum: numeric('A lower bound. What it adds is counted in the balance.', { variables }),
    maximum: numeric('An upper bound.', { variables }),
    held: z
      .strictObject({
        where: numeric('A condition on the centres of cells, such as hypot(x, y) < 0.1.', { variables }),
        value: numeric('The value there.', { variables }),
      })
      .describe('A part of the domain where the value is given.'),
    boundaries: transportWallsSchema,
  })
  .partial();

export const scalarsKeys = {
  scalars: z
    .record(z.string(), scalarSchema)
    .describe('Your own equations, by name: c_t + div(velocity c + flux) = div(diffusivity grad c) + source.')
    .optional(),
};

type ScalarEntry = EntryOf<typeof scalarSchema>;

/** What coefficients may use of the other models. */
const BORROWED = new Map<string, Feature>([
  ['temperature', 'heat'],
  ['liquidFraction', 'phaseChange'],
  ['velocityX', 'flow'],
  ['velocityY', 'flow'],
  ['speed', 'flow'],
]);

interface ScalarContext extends SectionContext {
  readonly names: readonly string[];
  /** Reads an expression that may use the fields. */
  coefficient(entry: AnyEntry, unitless?: boolean): Expression | undefined;
  usesFields(expression: Expression): boolean;
}

function checkName(scene: SceneEntry, name: string, { box, features }: SectionContext): void {
  const entry = scene.get('scalars').get(name);
  const taken = [
    ...['x', 'y', 't', 'pi', 'and', 'or', 'wallHeatFlux', ...FUNCTION_NAMES, ...scene.get('solutes').keys()],
    ...(box?.geometry === 'axisymmetric' ? ['r', 'z'] : []),
    ...QUANTITY_NAMES.filter((quantity) => !features.bare || !['temperature', 'pressure'].includes(quantity)),
    ...(features.heat ? ['energy'] : []),
  ];
  if (!isIdentifier(name)) entry.refuse('a name is letters, digits and "_", and does not start with a digit');
  else if (taken.includes(name)) entry.refuse(`"${name}" already has a meaning; choose another name`);
}

const isZero = (expression: Expression): boolean => expression.kind === 'number' && expression.value === 0;

function readVector(entry: { items(): AnyEntry[] }, context: ScalarContext): Vector | undefined {
  const [x, y] = entry.items().map((item) => context.coefficient(item));
  return x && y && !(isZero(x) && isZero(y)) ? [x, y] : undefined;
}

function readDiffusion(entry: ScalarEntry, name: string, context: ScalarContext) {
  const [key, potentialKey, energyKey] = [
    entry.get('diffusivity'),
    entry.get('potential'),
    entry.get('gradientEnergy'),
  ];
  const byPotential = potentialKey.written || energyKey.written;
  if (byPotential) key.required('a potential needs a diffusivity, which is then a mobility');
  const read = (part: AnyEntry): Expression => context.coefficient(part, byPotential) ?? constant(0);
  const xx = read(key.isMap ? key.get('xx') : key);
  const [yy, xy] = key.isMap ? [read(key.get('yy')), read(key.get('xy'))] : [xx, constant(0)];
  if (byPotential) key.get('xy').refuse('with a potential the tensor must be diagonal');
  const potential = byPotential ? (context.coefficient(potentialKey) ?? variable(name)) : undefined;
  return { diffusivity: { xx, yy, xy }, potential, gradientEnergy: energyKey.number() ?? 0 };
}

function readMotion(entry: ScalarEntry, name: string, context: ScalarContext) {
  const key = entry.get('velocity');
  if (key.text() === 'flow') needs(context.features, 'flow', key);
  let [velocity, flux] = [readVector(key, context), readVector(entry.get('flux'), context)];
  if (velocity?.some(context.usesFields)) {
    const [x, y] = velocity.map((part, axis) => call('+', call('*', part, variable(name)), flux?.[axis] ?? 0));
    [velocity, flux] = [undefined, [x, y]];
  }
  if (!key.isList && !entry.get('flux').written) {
    entry.get('confined').refuse('this has no effect without a given velocity or a flux');
  }
  const carried = Boolean(context.features.flow) && !key.isList;
  return { velocity, flux, carried, confined: entry.get('confined').flag() ?? false };
}

function readBounds(entry: ScalarEntry, context: ScalarContext) {
  const [minimum, maximum] = [readField(entry.get('minimum'), context), readField(entry.get('maximum'), context)];
  if (minimum?.kind === 'number' && maximum?.kind === 'number' && maximum.value <= minimum.value) {
    entry.get('maximum').refuseValue('this must be greater than the minimum');
  }
  const [where, value] = [entry.get('held').get('where').expression(), entry.get('held').get('value').expression()];
  return { minimum, maximum, held: where && value && { where, value } };
}

/** Something must set the level of a steady state: a wall, a bound, a way out, or a source that answers to it. */
function checkSteady(entry: ScalarEntry, scalar: Scalar, { names }: ScalarContext): void {
  entry.get('gradientEnergy').refuse('this equation has many steady states; run it in time instead');
  const walls = Object.values(scalar.walls);
  const supplied = [scalar.source, ...walls.map(({ flux }) => flux), ...scalar.points.map(({ rate }) => rate)];
  const anchored =
    walls.some(({ value, transfer }) => value || (transfer && !isZero(transfer))) ||
    [scalar.minimum, scalar.maximum, scalar.held].some(Boolean) ||
    (!scalar.confined && (scalar.velocity || scalar.flux)) ||
    (scalar.source && names.some((name) => variablesOf(scalar.source as Expression).has(name)));
  if (anchored || supplied.every((supply) => !supply || isZero(supply))) return;
  entry.refuse(
    `there is no steady state to find: ${scalar.name} is supplied, but nothing sets its level, so it either drifts ` +
      'for ever or has many; give a side a value or a transfer',
  );
}

function readScalar(entry: ScalarEntry, name: string, context: ScalarContext): Scalar {
  const points = entry
    .get('points')
    .items()
    .flatMap((point) => {
      const [at, rate] = [readPoint(point.get('at'), context.box), point.get('rate').expression()];
      return at && rate ? [{ at, rate }] : [];
    });
  const scalar: Scalar = {
    name,
    initial: readField(entry.get('initial'), context) ?? constant(0),
    noise: entry.get('noise').number() ?? 0,
    ...readDiffusion(entry, name, context),
    ...readMotion(entry, name, context),
    source: context.coefficient(entry.get('source')),
    points,
    ...readBounds(entry, context),
    walls: readTransportWalls(entry.get('boundaries'), context),
  };
  for (const side of SIDES) {
    const { value, transfer } = scalar.walls[side];
    const key = entry.get('boundaries').get(side);
    if (scalar.potential && (value || transfer))
      key.refuse('with a potential, a side can only be closed or have a flux');
    else if (transfer?.kind === 'number' && transfer.value < 0) key.refuse('transfer cannot be negative');
  }
  if (context.time?.scheme === 'steady') checkSteady(entry, scalar, context);
  return scalar;
}

export function readScalars(scene: SceneEntry, context: SectionContext): Contribution<ScalarsSettings> | undefined {
  const entry = scene.get('scalars');
  const names = entry.keys();
  if (names.length === 0) return entry.refuse('name at least one scalar, or remove the key');
  for (const name of names) checkName(scene, name, context);
  const { features } = context;
  const offered = [...BORROWED].flatMap(([name, feature]) =>
    features[feature] === false || names.includes(name) ? [] : [name],
  );
  const bindings = new Map([...names, ...offered].map((name) => [name, variable(name)]));
  const explain = (name: string): string | undefined => {
    const feature = BORROWED.get(name);
    return feature && `there is no ${name}, because ${whyWithout(features, feature)}`;
  };
  const used = new Set<string>();
  const scalarContext: ScalarContext = {
    ...context,
    names,
    usesFields: (expression) => [...variablesOf(expression)].some((name) => bindings.has(name)),
    coefficient(key, unitless) {
      const expression = key.expression({ bindings, explain, ...(unitless ? { unit: undefined } : {}) });
      for (const name of expression ? variablesOf(expression) : []) used.add(name);
      return expression;
    },
  };
  const scalars = names.map((name) => readScalar(entry.get(name), name, scalarContext));
  return {
    settings: { scalars, borrowed: offered.filter((name) => used.has(name)) },
    quantities: new Map(names.map((name) => [name, undefined])),
    balances: names,
  };
}
