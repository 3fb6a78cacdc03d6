/** A particle of fixed composition that grows or dissolves in a matrix. */
import { z } from 'zod';
import { type EntryOf, formatNumber } from '../entry.ts';
import type { SceneEntry } from '../schema.ts';
import { flag, IN_SPACE, numeric } from '../setting.ts';
import { phaseQuantities } from '../settings/alloy.ts';
import type { PrecipitateSettings, PrecipitateSolute } from '../settings/precipitate.ts';
import { checkName } from './alloy.ts';
import { readField } from './field.ts';
import type { Contribution, SectionContext } from './section.ts';
import { readTransportWalls, transportWallsSchema } from './transport-walls.ts';

const soluteSchema = z.strictObject({
  initial: numeric('Concentration in the matrix at the start.', { variables: IN_SPACE }),
  content: numeric('Concentration in the precipitate.', { range: 'positive' }),
  diffusivity: numeric('Diffusivity in the matrix.', { unit: 'm^2/s', range: 'positive' }),
  reactionRate: numeric(
    'K: the interface moves at K (concentration - solubility) / content. Default: infinite, for local equilibrium.',
    { unit: 'm/s', range: 'positive' },
  ).optional(),
  interstitial: flag('Whether its atoms count on top of sites. Default: false.').optional(),
  boundaries: transportWallsSchema.optional(),
});

const precipitateSchema = z
  .strictObject({
    solutes: z.record(z.string(), soluteSchema).describe('What the precipitate is made of, by name.'),
    solubility: numeric(
      "The concentration at a flat interface at rest. Of several solutes, their geometric mean, weighted by each one's content.",
      { range: 'positive' },
    ).optional(),
    solubilityProduct: numeric('Instead of solubility: the same mean of the mole fractions.', {
      unit: '1',
      range: 'positive',
    }).optional(),
    sites: numeric('With solubilityProduct: the concentration of lattice sites in the matrix.', {
      range: 'positive',
    }).optional(),
  })
  .describe('A particle of fixed composition in a matrix. initial.solid or initial.seeds gives its shape.');

export const precipitateKeys = { precipitate: precipitateSchema.optional() };

function readSolute(
  entry: EntryOf<typeof soluteSchema>,
  name: string,
  context: SectionContext,
): PrecipitateSolute | undefined {
  const initial = readField(entry.get('initial'), context);
  const [content, diffusivity] = [entry.get('content').number(), entry.get('diffusivity').number()];
  const reactionRate = entry.get('reactionRate').number() ?? Infinity;
  const walls = readTransportWalls(entry.get('boundaries'), context);
  if (!initial || content === undefined || diffusivity === undefined) return undefined;
  if (initial.kind === 'number' && (initial.value < 0 || initial.value >= content)) {
    return entry
      .get('initial')
      .refuseValue(`must be from 0 to below the precipitate's content, ${formatNumber(content)}`);
  }
  const interstitial = entry.get('interstitial').flag() ?? false;
  return { name, initial, content, diffusivity, reactionRate, interstitial, walls };
}

function readSolubility(
  entry: EntryOf<typeof precipitateSchema>,
  solutes: readonly PrecipitateSolute[],
): PrecipitateSettings | undefined {
  const inFractions = entry.get('solubilityProduct').written;
  const key = entry.get(inFractions ? 'solubilityProduct' : 'solubility');
  if (inFractions) entry.get('solubility').refuse('give either solubility or solubilityProduct');
  else {
    const idle = solutes.map(({ name }) => entry.get('solutes').get(name).get('interstitial'));
    for (const each of [entry.get('sites'), ...idle]) each.refuse('this has no effect without solubilityProduct');
  }
  const solubility = key.required('give solubility, or solubilityProduct and sites').number();
  const sites = inFractions ? entry.get('sites').required('mole fractions need it').number() : 1;
  if (solubility === undefined || sites === undefined || solutes.length === 0) return undefined;
  const total = solutes.reduce((sum, { content }) => sum + content, 0);
  const allSites = solutes.reduce((sum, { content, interstitial }) => sum + (interstitial ? content : 0), sites);
  const own = solutes.reduce((product, { content }) => product * (content / allSites) ** (content / total), 1);
  if (solubility < own) return { solutes, solubility, sites };
  return key.refuseValue(`this is impossible: it must be below the precipitate's own value, ${formatNumber(own)}`);
}

function checkCompany(scene: SceneEntry, { front }: SectionContext): void {
  for (const key of ['material', 'flow', 'solutes'] as const) {
    scene
      .get(key)
      .refuse('this cannot go with precipitate, whose matrix is isothermal, at rest, and has its own solutes');
  }
  const method = scene.get('front').get('method');
  if ((method.text() ?? 'level-set') !== 'level-set') method.refuseValue('a precipitate is tracked by a level set');
  if (front?.method === 'rule')
    scene.get('precipitate').refuse('front.velocity or front.speed already moves the front');
  const seeds = scene.get('initial').get('seeds');
  if (!seeds.invalid && seeds.items().length === 0) {
    scene.get('initial').get('solid').required('a precipitate needs a shape: give initial.solid or initial.seeds');
  }
}

export function readPrecipitate(
  scene: SceneEntry,
  context: SectionContext,
): Contribution<PrecipitateSettings> | undefined {
  const entry = scene.get('precipitate');
  if (!entry.written) return undefined;
  checkCompany(scene, context);
  const list = entry.get('solutes');
  const names = list.keys();
  if (names.length === 0) list.refuse('name at least one solute');
  const solutes = names.flatMap((name) => {
    checkName(list.get(name), name, names);
    return readSolute(list.get(name), name, context) ?? [];
  });
  const quantities = names.flatMap((name) => [name, ...Object.values(phaseQuantities(name))]);
  return {
    settings: readSolubility(entry, solutes.length === names.length ? solutes : []),
    quantities: new Map([['liquidFraction', '1'], ...quantities.map((name) => [name, undefined] as const)]),
    balances: names,
  };
}
