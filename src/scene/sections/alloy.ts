/** Solutes, for the enthalpy method, a level set, a front that follows a rule, or a liquid that does not freeze. */
import { z } from 'zod';
import { type AnyEntry, type EntryOf, formatNumber } from '../entry.ts';
import { FUNCTION_NAMES } from '../expression/parser.ts';
import { isIdentifier } from '../expression/tokens.ts';
import type { Expression } from '../expression/tree.ts';
import { bothPhases } from '../materials.ts';
import { QUANTITY_NAMES } from '../names.ts';
import { type PerPhase, SIDES } from '../scene.ts';
import type { SceneEntry } from '../schema.ts';
import { IN_SPACE, numeric } from '../setting.ts';
import {
  type AlloySettings,
  GRAIN_DENSITY,
  type Grains,
  type Microsegregation,
  phaseQuantities,
  richestOf,
  type Solute,
  type SoluteConstants,
  surfaceQuantity,
} from '../settings/alloy.ts';
import { whyWithout } from './features.ts';
import { readField } from './field.ts';
import { nucleationSchema, readNucleation } from './nucleation.ts';
import { DIAGRAM_KEYS, type Diagram, diagramKeys, readDiagram } from './phase-diagram.ts';
import type { Contribution, SectionContext } from './section.ts';
import { readTransportWalls, transportWallsSchema } from './transport-walls.ts';

const initial = numeric('Composition at the start, in any unit that the other keys share.', { variables: IN_SPACE });
const diffusivity = numeric('Diffusivity of the solute.', { unit: 'm^2/s', range: 'nonNegative' });
const diffusivities = z.union([
  diffusivity,
  z.strictObject({ solid: diffusivity.optional(), liquid: diffusivity.optional() }),
]);

const soluteSchema = z
  .strictObject({
    initial: z
      .union([initial, z.strictObject({ solid: initial, liquid: initial })])
      .describe('Composition at the start, in any unit that the other keys share; one value, or one for each phase.'),
    diffusivity: diffusivities.describe('One value for both phases, or one for each. Default in the solid: 0.'),
    grainDiffusivity: diffusivities.describe(
      'With kinetic microsegregation: in and around a grain, if that differs from diffusivity between cells.',
    ),
    ...diagramKeys,
    expansion: numeric("The liquid's density falls by this share for a unit of composition. Default: 0."),
    boundaries: transportWallsSchema,
  })
  .partial();

export const alloyKeys = {
  solutes: z
    .record(z.string(), soluteSchema)
    .describe('Dissolved species, by name. A built-in alloy supplies the constants of its own.')
    .optional(),
  microsegregation: z
    .enum(['lever', 'scheil', 'kinetic'])
    .describe('How solute divides between the solid and the liquid in a cell. Default: lever.')
    .optional(),
  nucleation: nucleationSchema.optional(),
};

type SoluteEntry = EntryOf<typeof soluteSchema>;

interface SoluteContext extends SectionContext {
  readonly rule: Microsegregation;
  /** Why there is no solid, if there is none. */
  readonly withoutSolid?: string;
  /** Heat and the diagram say what is solid, cell by cell. */
  readonly byEnthalpy: boolean;
  readonly gravity: boolean;
}

const RESERVED = [
  'x',
  'y',
  'r',
  'z',
  't',
  'T',
  'pi',
  'and',
  'or',
  'energy',
  'time',
  'wallHeatFlux',
  'region',
  GRAIN_DENSITY,
];

export function checkName(entry: AnyEntry, name: string, all: readonly string[]): void {
  const derived = all.flatMap((other) => [...Object.values(phaseQuantities(other)), surfaceQuantity(other)]);
  if (!isIdentifier(name)) entry.refuse('a name is letters, digits and "_", and does not start with a digit');
  else if ([...RESERVED, ...FUNCTION_NAMES, ...QUANTITY_NAMES, ...derived].includes(name)) {
    entry.refuse(`"${name}" already has a meaning; choose another name`);
  }
}

function readPerPhase(key: EntryOf<typeof diffusivities>, base: PerPhase | undefined): PerPhase | undefined {
  const read = (each: AnyEntry, otherwise?: number): number | undefined => (each.written ? each.number() : otherwise);
  if (!base) (key.isMap ? key.get('liquid') : key).required();
  const liquid = read(key.isMap ? key.get('liquid') : key, base?.liquid);
  const solid = key.written && !key.isMap ? liquid : read(key.get('solid'), base?.solid ?? 0);
  return liquid === undefined || solid === undefined ? undefined : { solid, liquid };
}

function readDiffusivity(
  entry: SoluteEntry,
  base: PerPhase | undefined,
  { rule, withoutSolid, features }: SoluteContext,
): PerPhase | undefined {
  const key = entry.get('diffusivity');
  const given = readPerPhase(key, base);
  if (!given) return undefined;
  if (given.liquid === 0 && features.front && !features.rule) {
    return key.refuse('a tracked front needs diffusion in the melt, to carry off what it rejects');
  }
  const unused = withoutSolid ?? (rule === 'scheil' ? "Scheil's rule has no diffusion in the solid" : undefined);
  if (unused && given.solid > 0 && key.get('solid').written) key.get('solid').warn(`not used: ${unused}`);
  return withoutSolid ? bothPhases(given.liquid) : { ...given, solid: unused ? 0 : given.solid };
}

/** The keys of grains are only idle under another rule, so that one scene serves all three. */
function readGrains(scene: SceneEntry, solutes: readonly Solute[], context: SoluteContext): Grains | undefined {
  const entryOf = ({ name }: Solute): SoluteEntry => scene.get('solutes').get(name);
  if (context.rule !== 'kinetic') {
    const keys = [scene.get('nucleation'), ...solutes.map((solute) => entryOf(solute).get('grainDiffusivity'))];
    for (const key of keys) if (key.written) key.warn('not used: microsegregation is not kinetic');
    return undefined;
  }
  if (solutes.every(({ liquidusSlope }) => liquidusSlope === 0)) {
    scene
      .get('microsegregation')
      .refuseValue('grains grow as fast as a solute diffuses, so one must have a liquidusSlope');
  }
  const diffusivities = solutes.map((solute) => {
    const [entry, own] = [entryOf(solute), entryOf(solute).get('grainDiffusivity')];
    entry.get('phaseDiagram').refuse('kinetic microsegregation needs straight lines: give partition and liquidusSlope');
    const diffusivity = readPerPhase(own, solute.diffusivity) ?? solute.diffusivity;
    if (diffusivity.liquid === 0 && solute.liquidusSlope !== 0) {
      (own.written ? own : entry.get('diffusivity')).refuse('with no diffusion in the liquid, no grain can grow');
    }
    return diffusivity;
  });
  return { ...readNucleation(scene, context.box), diffusivities };
}

function readSoluteDiagram(
  entry: SoluteEntry,
  base: SoluteConstants | undefined,
  { features, material: { phaseChange }, withoutSolid, byEnthalpy }: SoluteContext,
): Diagram | undefined {
  const refuse = (keys: readonly (typeof DIAGRAM_KEYS)[number][], cause: string): void => {
    for (const key of keys) entry.get(key).refuse(cause);
  };
  if (withoutSolid) {
    refuse(DIAGRAM_KEYS, `this has no effect, because ${withoutSolid}`);
    return { partition: 1, liquidusSlope: 0 };
  }
  if (features.rule) refuse(DIAGRAM_KEYS.slice(1), 'this has no effect, because the front follows a rule');
  else if (!byEnthalpy) refuse(['phaseDiagram'], 'this goes with the enthalpy method, not with a tracked front');
  const diagram = readDiagram(entry, base, phaseChange?.liquidus);
  if (diagram?.liquidusSlope && phaseChange && phaseChange.solidus < phaseChange.liquidus) {
    const cause =
      "the diagram sets the freezing range: give the solvent's material.meltingPoint, not solidus and liquidus";
    return entry.refuse(cause);
  }
  return diagram && (features.rule ? { ...diagram, eutectic: undefined } : diagram);
}

/** An expression that varies is checked in every cell when the run is set up. */
function readComposition(
  entry: AnyEntry,
  diagram: Diagram | undefined,
  context: SoluteContext,
): Expression | undefined {
  const value = readField(entry, context);
  if (value?.kind !== 'number' || !diagram || context.withoutSolid) return value;
  const richest = richestOf(diagram, context.material.phaseChange?.liquidus ?? Number.NEGATIVE_INFINITY);
  if (value.value < 0) return entry.refuseValue('this is outside the phase diagram: a composition cannot be negative');
  if (!context.material.phaseChange || value.value <= richest * (1 + 1e-4)) return value;
  const end = diagram.eutectic === undefined ? 'whose table ends at' : 'which ends at the eutectic composition,';
  return entry.refuseValue(`this is outside the phase diagram, ${end} ${formatNumber(richest)}`);
}

function readWalls(entry: SoluteEntry, context: SoluteContext): Solute['walls'] {
  const walls = readTransportWalls(entry.get('boundaries'), context);
  for (const side of SIDES) {
    const [flow, key] = [context.flow?.walls[side], entry.get('boundaries').get(side)];
    if (flow?.inflow && !key.written) key.required('an inflow needs the composition of what enters, as { value: ... }');
    else if (flow?.inflow && !walls[side].value)
      key.refuse('an inflow needs the composition of what enters, as a value');
  }
  return walls;
}

function readSolute(entry: SoluteEntry, name: string, context: SoluteContext): Solute | undefined {
  const { material } = context;
  const base = material.solutes && Object.hasOwn(material.solutes, name) ? material.solutes[name] : undefined;
  const diagram = readSoluteDiagram(entry, base, context);
  const start = entry.get('initial').required();
  if (start.isMap && context.withoutSolid) start.refuse(`give one value, because ${context.withoutSolid}`);
  const initial = readComposition(start.isMap ? start.get('liquid') : start, diagram, context);
  const initialSolid = start.isMap ? readComposition(start.get('solid'), diagram, context) : undefined;
  const diffusivity = readDiffusivity(entry, base?.diffusivity, context);
  const key = entry.get('expansion');
  if (key.written && !context.gravity) key.warn('not used: the scene has no flow.gravity');
  const expansion = context.gravity ? (key.number() ?? base?.expansion) : undefined;
  const walls = readWalls(entry, context);
  return (
    diagram && initial && diffusivity && { name, initial, initialSolid, ...diagram, diffusivity, expansion, walls }
  );
}

export function readAlloy(scene: SceneEntry, context: SectionContext): Contribution<AlloySettings> | undefined {
  const [entry, ruleEntry, { features }] = [scene.get('solutes'), scene.get('microsegregation'), context];
  const names = entry.keys();
  if (names.length === 0) {
    entry.refuse('name at least one solute, or remove the key');
    if (!entry.written)
      for (const key of [ruleEntry, scene.get('nucleation')]) key.refuse('this has no effect without solutes');
    return undefined;
  }
  if (features.phaseField)
    entry.refuse('the phase field is that of a pure material; use front.method level-set or enthalpy');
  const withoutSolid =
    features.phaseChange === false && !features.front ? whyWithout(features, 'phaseChange') : undefined;
  if (withoutSolid) ruleEntry.refuse(`this has no effect, because ${withoutSolid}`);
  else if (features.front && !features.rule) ruleEntry.refuse('this has no effect: a tracked front leaves no mush');

  const rule = ruleEntry.text() ?? 'lever';
  if (context.pulling && rule !== 'lever') {
    ruleEntry.refuseValue('only the lever rule goes with pulling: under this one each cell keeps its own history');
  }
  const gravity = scene.get('flow').get('gravity').written;
  const soluteContext = { ...context, rule, withoutSolid, byEnthalpy: !features.front, gravity };
  const solutes = names.flatMap((name) => {
    checkName(entry.get(name), name, names);
    return readSolute(entry.get(name), name, soluteContext) ?? [];
  });
  const eutectics = solutes.flatMap(({ eutectic }) => eutectic ?? []);
  const eutectic = eutectics.length > 0 ? Math.max(...eutectics) : undefined;

  const quantities = names.flatMap((name) => (withoutSolid ? [name] : [name, ...Object.values(phaseQuantities(name))]));
  const complete = solutes.length === names.length;
  const grains = complete ? readGrains(scene, solutes, soluteContext) : undefined;
  if (rule === 'kinetic') quantities.push(GRAIN_DENSITY, ...names.map(surfaceQuantity));
  return {
    settings: complete ? { solutes, microsegregation: rule, grains, eutectic } : undefined,
    quantities: new Map(quantities.map((name) => [name, name === GRAIN_DENSITY ? '1/m^3' : undefined])),
    balances: names,
  };
}
