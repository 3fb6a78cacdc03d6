import { z } from 'zod';
import { sampled } from '../anisotropy.ts';
import { type AnyEntry, type EntryOf, formatNumber } from '../entry.ts';
import { call, dependsOn, type Expression, variable } from '../expression/tree.ts';
import type { Material } from '../materials.ts';
import {
  type Domain,
  type FrontSettings,
  type PhaseChange,
  RULE_VARIABLES,
  type RuledFront,
  SIDES,
  type Side,
  type ThermalFront,
  type WindowSettings,
} from '../scene.ts';
import type { SceneEntry } from '../schema.ts';
import { IN_SPACE, IN_SPACE_AND_TIME, numeric, pair } from '../setting.ts';
import { ANISOTROPY_FORMS, anisotropySchema, IN_ANGLE, readAngular, readAnisotropy } from './anisotropy.ts';
import { axisOf } from './boundaries.ts';
import { readSeeds, seedDistance, unionOf } from './crystals.ts';
import { hasAxis } from './domain.ts';
import type { Features } from './features.ts';
import { type Extent, readField } from './field.ts';
import { frontLawKeys, readDrive } from './front-drive.ts';

const wallAngle = numeric('The angle between the front and a wall, through the solid. Default: 90 deg.', { unit: '1' });

const windowSchema = z.strictObject({
  follow: z.enum(SIDES).describe('The side that the tip grows towards.'),
  at: numeric('The x or y at which the tip is held, in the domain as it lies at the start.', { unit: 'm' }),
});

export const frontSchema = z
  .strictObject({
    method: z
      .enum(['enthalpy', 'level-set', 'phase-field'])
      .describe('Default: enthalpy; with a rule, a frozen temperature or a precipitate, level-set.'),
    capillaryLength: numeric(
      'd0 = surface energy x melting point x heatCapacity / (density latentHeat^2). Of a precipitate: solubility grows as exp(d0 curvature).',
      { unit: 'm', range: 'nonNegative' },
    ),
    anisotropy: anisotropySchema,
    kinetics: numeric('The front is undercooled by kinetics x speed x latentHeat / heatCapacity. Default: 0.', {
      unit: 's/m',
      variables: IN_ANGLE,
    }),
    ...frontLawKeys,
    noise: z
      .strictObject({
        amplitude: numeric(
          "Of the front's temperature, as a share of latentHeat / heatCapacity; in kelvin if that is frozen. Of a precipitate, as a share of the solubility.",
          {
            unit: '1',
            range: 'nonNegative',
          },
        ),
        seed: numeric('The same seed gives the same run. Default: 1.', { unit: '1', range: 'count' }).optional(),
      })
      .describe('A random disturbance, fixed for each cell, from which side branches grow.'),
    width: numeric('W of a phase field, whose profile is tanh(distance / (sqrt(2) W)). Default: 1.25 cells.', {
      unit: 'm',
      range: 'positive',
    }),
    contactAngle: z
      .union([
        wallAngle,
        z.strictObject({ left: wallAngle, right: wallAngle, bottom: wallAngle, top: wallAngle }).partial(),
      ])
      .describe('One angle for all walls, or one for each.'),
    reinitialiseEvery: numeric(
      'Steps between making a level set a distance again; with a rule, 0 is never. Default: as its motion needs.',
      { unit: '1' },
    ),
    window: z
      .union([windowSchema, z.array(windowSchema)])
      .describe('Moves the grid with the leading tip, by whole cells. List two to move along both axes.'),
    velocity: pair('A rule: the front is carried by this velocity.', { unit: 'm/s', variables: IN_SPACE_AND_TIME }),
    speed: numeric('A rule: the front moves out of the solid at this speed.', {
      unit: 'm/s',
      variables: [...RULE_VARIABLES, 'theta'],
    }),
  })
  .partial()
  .describe('How the front is represented, and what moves it.');

type FrontEntry = EntryOf<typeof frontSchema>;
export type Method = 'enthalpy' | FrontSettings['method'];

const RULE_KEYS = ['velocity', 'speed'] as const;
const THERMAL_KEYS = [
  'capillaryLength',
  'gibbsThomson',
  'anisotropy',
  'kinetics',
  'kineticUndercooling',
  'temperature',
  'meltingPoint',
  'noise',
  'width',
  'window',
] as const;

export interface FrontContext extends Extent {
  readonly domain?: Domain;
  readonly features: Features;
  readonly phaseChange?: PhaseChange;
  readonly material?: Material;
}

/** Undefined if a fault leaves it open. */
export function methodOf(entry: FrontEntry, precipitate = false): Method | undefined {
  if (entry.invalid) return undefined;
  if (RULE_KEYS.some((key) => entry.get(key).written)) return 'rule';
  const otherwise = precipitate || entry.get('temperature').written ? 'level-set' : 'enthalpy';
  return entry.get('method').invalid ? undefined : (entry.get('method').text() ?? otherwise);
}

function readContactAngles(entry: FrontEntry, domain: Domain | undefined): Record<Side, number> {
  const angles = entry.get('contactAngle');
  const isWall = (side: Side): boolean => !domain?.periodic[axisOf(side)] && !(side === 'left' && hasAxis(domain));
  const read = (each: AnyEntry): number | undefined => {
    const angle = each.number();
    if (angle === undefined || (angle > 0 && angle < Math.PI)) return angle;
    return each.refuseValue('must be between 0 and 180 deg; a plain number is in radians');
  };
  if (!SIDES.some(isWall)) angles.refuse('this has no effect: the domain has no walls');
  const common = angles.isMap ? undefined : read(angles);
  const angleAt = (side: Side): number | undefined =>
    isWall(side) ? (common ?? read(angles.get(side))) : angles.get(side).refuse(`the ${side} side is not a wall`);
  const [left, right, bottom, top] = SIDES.map((side) => angleAt(side) ?? Math.PI / 2);
  return { left, right, bottom, top };
}

/** `angle` is undefined if nothing depends on orientation. */
function readTracking(scene: SceneEntry, context: FrontContext, angle?: number): Omit<RuledFront, 'method'> {
  const { domain } = context;
  const initialShape = readField(scene.get('initial').get('solid'), context);
  const seeds = readSeeds(scene.get('initial').get('seeds'), domain, angle);
  const disks = domain ? seeds.map((seed) => seedDistance(seed, domain)) : [];
  const interval = scene.get('front').get('reinitialiseEvery');
  const every = context.features.rule && interval.number() === 0 ? 0 : interval.number({ range: 'count' });
  return {
    initialSolid: unionOf(initialShape ? [initialShape, ...disks] : disks),
    initialShape,
    seeds,
    contactAngle: readContactAngles(scene.get('front'), domain),
    reinitialiseEvery: every && Math.round(every),
  };
}

function readRule(scene: SceneEntry, context: FrontContext): RuledFront {
  const entry = scene.get('front');
  if ((entry.get('method').text() ?? 'level-set') !== 'level-set') {
    entry.get('method').refuseValue('only a level set can follow front.velocity or front.speed');
  }
  for (const unused of [scene.get('material'), scene.get('flow'), ...THERMAL_KEYS.map((key) => entry.get(key))]) {
    unused.refuse('this has no effect, because front.velocity or front.speed moves the front, and heat does not');
  }
  const seeds = scene.get('initial').get('seeds');
  if (!seeds.invalid && seeds.items().length === 0) {
    scene.get('initial').get('solid').required('a rule needs a front to move: give initial.solid or initial.seeds');
  }
  const [u, v] = entry
    .get('velocity')
    .items()
    .map((part) => readField(part, context));
  const [normalX, normalY] = [variable('normalX'), variable('normalY')];
  const bindings = new Map(Object.entries({ nx: normalX, ny: normalY, theta: call('atan2', normalY, normalX) }));
  const speed = entry.get('speed').expression({ variables: RULE_VARIABLES, bindings });
  return { method: 'rule', ...readTracking(scene, context), velocity: u && v && [u, v], speed };
}

function readWindow(
  scene: SceneEntry,
  entry: Omit<EntryOf<typeof windowSchema>, 'items' | 'required'>,
  domain: Domain | undefined,
): WindowSettings | undefined {
  const [follow, at] = [entry.get('follow').text(), entry.get('at').number()];
  if (!follow || at === undefined || !domain) return undefined;
  const axis = axisOf(follow);
  const [from, to] = [domain.origin[axis], domain.origin[axis] + domain.size[axis]];
  if (domain.periodic[axis]) return entry.get('follow').refuseValue('a window cannot move towards a periodic side');
  if (domain.geometry === 'axisymmetric' && axis === 0) {
    return entry.get('follow').refuseValue('an axisymmetric window can only move along the axis: top or bottom');
  }
  if (at <= from || at >= to) {
    const span = `between ${formatNumber(from)} and ${formatNumber(to)} m`;
    return entry.get('at').refuseValue(`the tip must be held inside the domain, ${span}`);
  }
  const sides = SIDES.map((side) => scene.get('boundaries').get(side));
  const conditions = sides.flatMap((side) => side.keys().map((key): AnyEntry => side.get(key)));
  for (const input of [scene.get('heatSource'), ...conditions]) {
    const expression = input.expression();
    if (expression && dependsOn(expression, IN_SPACE[axis])) {
      input.refuseValue(`this cannot depend on ${IN_SPACE[axis]}, because front.window moves the grid that way`);
    }
  }
  return { follow, at };
}

function readWindows(scene: SceneEntry, { domain, features }: FrontContext): WindowSettings[] {
  const entry = scene.get('front').get('window');
  if (features.flow) entry.refuse('a window cannot move a flow; leave it out, and make the domain long enough');
  const windows = (entry.isList ? entry.items() : [entry]).flatMap((each) => readWindow(scene, each, domain) ?? []);
  if (new Set(windows.map(({ follow }) => axisOf(follow))).size < windows.length) {
    entry.refuse('a window can follow only one side along each axis');
  }
  return windows;
}

function readKinetics(entry: FrontEntry, perKelvin: number): Expression | undefined {
  const inKelvin = entry.get('kineticUndercooling').written;
  const law = readAngular(entry.get(inKelvin ? 'kineticUndercooling' : 'kinetics'), 'it must be 0 or more');
  return law && inKelvin ? call('*', perKelvin, law) : law;
}

function readThermal(
  scene: SceneEntry,
  method: ThermalFront['method'],
  context: FrontContext,
): ThermalFront | undefined {
  const entry = scene.get('front');
  const { frozen, perKelvin } = readDrive(scene, method, context);
  const inKelvin = entry.get('gibbsThomson').written;
  const capillarity = entry.get(inKelvin ? 'gibbsThomson' : 'capillaryLength');
  const given = capillarity.number();
  const capillaryLength = given && given * (inKelvin ? perKelvin : 1);
  // The key of the other method is only idle, so that one scene serves both.
  const idle = entry.get(method === 'level-set' ? 'width' : 'reinitialiseEvery');
  if (idle.written) idle.warn(`not used by the ${method} method`);
  if (method === 'phase-field') {
    capillarity.required('a phase field always has a surface energy');
    if (capillaryLength === 0) capillarity.refuseValue('a phase field needs a value above 0; a level set does not');
  }

  const anisotropy = readAnisotropy(entry.get('anisotropy'));
  const forms = ANISOTROPY_FORMS.map((key) => entry.get('anisotropy').get(key)).filter((form) => form.written);
  if (!capillarity.written) forms[0]?.refuse('this has no effect without front.capillaryLength or front.gibbsThomson');
  const kinetics = readKinetics(entry, perKelvin);
  const mostKinetics = kinetics ? Math.max(0, ...sampled(kinetics)) : 0;
  const kinetic = entry.get('kinetics').written || entry.get('kineticUndercooling').written;
  const oriented = forms.length > 0 || (kinetics ? dependsOn(kinetics, 'theta') : kinetic);
  if (!oriented) entry.get('anisotropy').get('angle').refuse('this has no effect: nothing depends on theta');

  const [amplitude, seed] = [entry.get('noise').get('amplitude').number(), entry.get('noise').get('seed').number()];
  const settings = {
    method,
    frozen,
    ...readTracking(scene, context, oriented ? (anisotropy?.angle ?? 0) : undefined),
    capillaryLength: capillaryLength ?? 0,
    kinetics: mostKinetics > 0 ? kinetics : undefined,
    mostKinetics,
    noise: amplitude ? { amplitude, seed: Math.round(seed ?? 1) } : undefined,
    width: entry.get('width').number(),
    windows: readWindows(scene, context),
  };
  return anisotropy && { ...settings, anisotropy };
}

export function readFront(scene: SceneEntry, context: FrontContext): FrontSettings | undefined {
  const entry = scene.get('front');
  const method = methodOf(entry, scene.get('precipitate').written);
  if (method === 'rule') return readRule(scene, context);
  if (method !== 'enthalpy') return method && readThermal(scene, method, context);
  const tracked = 'set front.method to level-set or phase-field';
  for (const key of entry.keys()) {
    if (key !== 'method') entry.get(key).refuse(`this has no effect with the enthalpy method; ${tracked}`);
  }
  for (const key of ['solid', 'seeds'] as const) {
    scene.get('initial').get(key).refuse(`with the enthalpy method the temperature says what is solid; ${tracked}`);
  }
  return undefined;
}
