import { z } from 'zod';
import { type AnyEntry, type EntryOf, formatNumber } from '../entry.ts';
import { FUNCTION_NAMES } from '../expression/parser.ts';
import { isIdentifier } from '../expression/tokens.ts';
import { constant, dependsOn, type Expression, evaluator, variable } from '../expression/tree.ts';
import { QUANTITY_NAMES } from '../names.ts';
import type { SceneEntry } from '../schema.ts';
import { numeric, type Range } from '../setting.ts';
import {
  type DissolvedElement,
  type DistributionsSettings,
  type NucleationSettings,
  type ParticlePhase,
  PHASE_QUANTITIES,
  type Property,
} from '../settings/distributions.ts';
import { didYouMean, listOf } from '../suggest.ts';
import { standsAlone } from './alone.ts';
import type { Box } from './domain.ts';
import type { Contribution, SectionContext } from './section.ts';

/** A row is stepped by one thread, whose loops a software adapter cuts short at 65535 turns. */
const MOST = { classes: 8192, phases: 8, solutes: 12 } as const;
const IN_ROWS_AND_TIME = ['y', 't'] as const;

const property = (description: string, unit: string, range?: Range) =>
  numeric(description, { unit, range, variables: ['T', ...IN_ROWS_AND_TIME] });
const atomicMass = numeric('Relative atomic mass, such as 55.85 for iron.', { unit: '1', range: 'positive' });
const atomicVolume = numeric('Volume per atom.', { unit: 'm^3', range: 'positive' });

const soluteSchema = z.strictObject({
  initial: numeric('Weight percent in the alloy, particles included.', {
    unit: '1',
    range: 'positive',
    variables: ['y'],
  }),
  atomicMass,
  diffusivity: property('In the matrix.', 'm^2/s', 'positive'),
});

const nucleationSchema = z
  .strictObject({
    sites: property(
      'Sites per volume, or "clusters" for the solute atoms in groups of a critical nucleus. Default: every matrix atom.',
      '1/m^3',
      'positive',
    ),
    strainEnergy: property('Per volume of a nucleus, taken off the driving force. Default: 0.', 'J/m^3'),
    jumpDistance: numeric('The length a in the rate of attachment. Default: (4 atomicVolume)^(1/3).', {
      unit: 'm',
      range: 'positive',
    }),
    incubation: numeric('The incubation time is this over Z^2 beta. Default: 1/2.', {
      unit: '1',
      range: 'nonNegative',
    }),
    size: numeric('Nuclei join the class that holds this many critical radii. Default: the first class above one.', {
      unit: '1',
    }),
  })
  .partial()
  .describe('Classical nucleation; {} takes every default. Leave out: no new particles.');

const phaseSchema = z.strictObject({
  formula: z
    .record(z.string(), numeric('Atoms in a formula unit.', { unit: '1', range: 'positive' }))
    .describe('Atoms of each solute, and of "matrix", in a formula unit.'),
  solubilityProduct: property('Of the weight percents, each to the power of its atoms.', '1', 'positive'),
  surfaceEnergy: property('Of the interface with the matrix.', 'J/m^2', 'nonNegative'),
  atomicVolume,
  nucleation: nucleationSchema.optional(),
  initial: numeric('Particles per volume and radius at the start. Default: none.', {
    unit: '1/m^4',
    range: 'nonNegative',
    variables: ['radius', 'y'],
  }).optional(),
});

const distributionsSchema = z
  .strictObject({
    radius: numeric('The radius that each x stands for, such as 1 nm * 10^x. Default: x.', {
      unit: 'm',
      variables: ['x'],
    }).optional(),
    temperature: numeric('The T of the other keys.', { unit: 'K', range: 'positive', variables: IN_ROWS_AND_TIME }),
    matrix: z.strictObject({ atomicMass, atomicVolume }).describe('The metal that the particles lie in.'),
    solutes: z.record(z.string(), soluteSchema).describe('The alloying elements, by name.'),
    phases: z.record(z.string(), phaseSchema).describe('The kinds of particle, by name. They share the solutes.'),
    flux: z
      .enum(['limited', 'upwind'])
      .describe('Between classes: of second order with a limiter, or of first. Default: limited.')
      .optional(),
  })
  .describe(
    'Precipitates that nucleate, grow and coarsen. Each column is a size class, and each row an alloy of its own.',
  );

export const distributionsKeys = { sizeDistributions: distributionsSchema.optional() };

type Section = EntryOf<typeof distributionsSchema>;

interface Alloy {
  /** Reads a key that may use T. */
  propertyOf(entry: AnyEntry, otherwise?: number): Property;
  readonly solutes: readonly DissolvedElement[];
  readonly matrixVolume: number;
}

function readFaces(entry: AnyEntry, { origin, size, cells }: Box): number[] | undefined {
  const radiusAt = evaluator((entry.written ? entry.expression() : variable('x')) ?? constant(Number.NaN), ['x']);
  const places = Array.from({ length: cells[0] + 1 }, (_, face) => origin[0] + (size[0] * face) / cells[0]);
  const faces = places.map((x) => radiusAt(x));
  const bad = faces.findIndex((radius, face) => !(radius > (faces[face - 1] ?? 0) && Number.isFinite(radius)));
  if (bad < 0) return faces;
  const found = `at x = ${formatNumber(places[bad])} it is ${formatNumber(faces[bad])} m`;
  return entry.refuseValue(`the radius must start above 0 and rise with x, but ${found}; see domain.origin`);
}

function readNucleation(entry: EntryOf<typeof nucleationSchema>, alloy: Alloy, volume: number): NucleationSettings {
  const size = entry.get('size').number();
  if (size !== undefined && size < 1) entry.get('size').refuseValue('must be 1 or more: a smaller nucleus dissolves');
  const sites = entry.get('sites');
  return {
    sites: sites.text() === 'clusters' ? undefined : alloy.propertyOf(sites, 1 / alloy.matrixVolume),
    strainEnergy: alloy.propertyOf(entry.get('strainEnergy'), 0),
    jumpDistance: entry.get('jumpDistance').number() ?? Math.cbrt(4 * volume),
    incubation: entry.get('incubation').number() ?? 0.5,
    size,
  };
}

function readPhase(name: string, entry: EntryOf<typeof phaseSchema>, alloy: Alloy): ParticlePhase {
  const [formula, nucleation] = [entry.get('formula'), entry.get('nucleation')];
  const names = alloy.solutes.map((solute) => solute.name);
  for (const key of formula.keys().filter((each) => each !== 'matrix' && !names.includes(each))) {
    formula.get(key).refuse(`unknown solute "${key}"${didYouMean(key, names, `there is ${listOf(names, 'and')}`)}`);
  }
  if (formula.keys().every((key) => key === 'matrix')) formula.refuse('a particle needs at least one solute');
  const counts = new Map(formula.keys().map((key) => [key, formula.get(key).number() ?? 1]));
  const atoms = [...counts.values()].reduce((sum, count) => sum + count, 0);
  const shares = names.map((each) => (counts.get(each) ?? 0) / atoms);
  const volume = entry.get('atomicVolume').number() ?? 1;
  if (!nucleation.written) entry.get('initial').required('without nucleation there would never be a particle');
  return {
    name,
    shares,
    contents: shares.map((share, e) => (share * alloy.matrixVolume) / (volume * alloy.solutes[e].atomsPerPercent)),
    atoms,
    solubilityProduct: alloy.propertyOf(entry.get('solubilityProduct')),
    surfaceEnergy: alloy.propertyOf(entry.get('surfaceEnergy')),
    atomicVolume: volume,
    nucleation: nucleation.written ? readNucleation(nucleation, alloy, volume) : undefined,
    initial: entry.get('initial').expression(),
  };
}

/** A faulty value is reported and gets a stand-in, so that the rest is still read. */
function readSettings(entry: Section, box: Box | undefined): DistributionsSettings | undefined {
  const keyed = (each: AnyEntry, expression: Expression | undefined, otherwise = 1): Property => ({
    expression: expression ?? constant(otherwise),
    key: each.path,
  });
  const temperature = keyed(entry.get('temperature'), entry.get('temperature').expression());
  const inTemperature = { variables: IN_ROWS_AND_TIME, bindings: new Map([['T', temperature.expression]]) };
  const propertyOf: Alloy['propertyOf'] = (each, otherwise) => keyed(each, each.expression(inTemperature), otherwise);
  const [elements, kinds, matrix] = [entry.get('solutes'), entry.get('phases'), entry.get('matrix')];
  const matrixMass = matrix.get('atomicMass').number() ?? 1;
  const solutes = elements.keys().map((name): DissolvedElement => {
    const solute = elements.get(name);
    if (solute.get('initial').text()?.includes('%')) {
      solute.get('initial').refuseValue('this is in weight percent already, so leave out the %');
    }
    if (!kinds.invalid && !kinds.keys().some((kind) => kinds.get(kind).get('formula').get(name).written)) {
      solute.warn('not used: no phase has this solute in its formula');
    }
    return {
      name,
      initial: keyed(solute.get('initial'), solute.get('initial').expression()),
      diffusivity: propertyOf(solute.get('diffusivity')),
      atomsPerPercent: matrixMass / (100 * (solute.get('atomicMass').number() ?? 1)),
    };
  });
  const alloy = { propertyOf, solutes, matrixVolume: matrix.get('atomicVolume').number() ?? 1 };
  const phases = kinds.keys().map((name) => readPhase(name, kinds.get(name), alloy));
  for (const key of ['solutes', 'phases'] as const) {
    const count = entry.get(key).keys().length;
    if (count < 1 || count > MOST[key]) entry.get(key).refuse(`there may be 1 to ${MOST[key]} ${key}, not ${count}`);
  }
  if (!box) return undefined;
  if (box.cells[0] < 2 || box.cells[0] * phases.length > MOST.classes) {
    return entry.refuse(
      `domain.cells must give each phase at least 2 size classes, and all together ${MOST.classes} at most`,
    );
  }
  const radius = entry.get('radius');
  const mapping = radius.expression();
  if (mapping && !dependsOn(mapping, 'x')) return radius.refuseValue('this must depend on x, the axis of size');
  const faces = mapping || !radius.written ? readFaces(radius, box) : undefined;
  return faces && { faces, temperature, solutes, phases, flux: entry.get('flux').text() ?? 'limited' };
}

function readQuantities(entry: Section): Map<string, string> {
  const quantities = new Map<string, string>();
  const taken = [...FUNCTION_NAMES, ...QUANTITY_NAMES, 'x', 'y', 't', 'pi', 'and', 'or', 'radius', 'matrix', 'energy'];
  const add = (owner: AnyEntry, name: string, unit: string): void => {
    if (!isIdentifier(name)) owner.refuse('a name is letters, digits and "_", and does not start with a digit');
    else if (taken.includes(name) || quantities.has(name)) owner.refuse(`"${name}" is taken; choose another name`);
    quantities.set(name, unit);
  };
  const [phases, solutes] = [entry.get('phases'), entry.get('solutes')];
  for (const name of phases.keys()) {
    for (const [suffix, unit] of Object.entries(PHASE_QUANTITIES)) add(phases.get(name), name + suffix, unit);
  }
  for (const name of solutes.keys()) add(solutes.get(name), name, '1');
  return quantities.set('radius', 'm');
}

export function readDistributions(
  scene: SceneEntry,
  { box, time }: SectionContext,
): Contribution<DistributionsSettings> | undefined {
  const entry = scene.get('sizeDistributions');
  if (!entry.written) return undefined;
  standsAlone(scene, 'sizeDistributions', 'whose x is a size and not a place');
  if (box?.geometry === 'axisymmetric') {
    scene.get('domain').get('geometry').refuseValue('with sizeDistributions x is a size, and there is no axis');
  }
  if (time?.scheme === 'explicit') {
    scene.get('time').get('scheme').refuseValue('the smallest particles dissolve too fast for explicit steps');
  }
  return {
    settings: readSettings(entry, box),
    quantities: readQuantities(entry),
    balances: entry.get('solutes').keys(),
  };
}
