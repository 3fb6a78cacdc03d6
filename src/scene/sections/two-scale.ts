import { z } from 'zod';
import { sampled } from '../anisotropy.ts';
import type { EntryOf } from '../entry.ts';
import { constant, type Expression, evaluator } from '../expression/tree.ts';
import type { Pair } from '../scene.ts';
import type { SceneEntry } from '../schema.ts';
import { flag, IN_SPACE, numeric, pair } from '../setting.ts';
import { HALO, TWO_SCALE_QUANTITIES, type TwoScaleSettings } from '../settings/two-scale.ts';
import { standsAlone } from './alone.ts';
import { anisotropySchema, IN_ANGLE, readAngular, readAnisotropy } from './anisotropy.ts';
import type { Box } from './domain.ts';
import { readField } from './field.ts';
import type { Contribution, SectionContext } from './section.ts';

/** Of all the periodic cells side by side. Longer loops along a row would be cut short by a software adapter. */
const MOST_COLUMNS = 2 ** 18;

const twoScaleSchema = z
  .strictObject({
    crystals: pair('Cells of the heat equation each way. Each has a crystal, and a square of domain.cells for it.', {
      unit: '1',
      range: 'count',
    }),
    spacing: numeric("The distance between crystals: the side of each one's periodic cell.", {
      unit: 'm',
      range: 'positive',
    }),
    solid: numeric('Negative inside the seed, in x and y from the middle of its cell.', {
      variables: IN_SPACE,
      shape: true,
    }),
    quarter: flag('Compute a quarter of each crystal, which must be its own mirror image. Default: false.').optional(),
    supersaturation: numeric(
      'At the start: the share of a cell that would freeze at the melting point, without surface energy.',
      { unit: '1', variables: IN_SPACE },
    ),
    diffusivity: numeric('Of the solute, in both phases.', { unit: 'm^2/s', range: 'positive' }),
    freezingRange: numeric('The warming that cancels a supersaturation of 1.', { unit: 'K', range: 'positive' }),
    capillaryLength: numeric('The supersaturation at which a crystal rests, times its radius.', {
      unit: 'm',
      range: 'nonNegative',
    }),
    anisotropy: anisotropySchema.optional(),
    kinetics: numeric('The further supersaturation that a unit of speed takes. Default: 0.', {
      unit: 's/m',
      variables: IN_ANGLE,
    }).optional(),
  })
  .describe('Equiaxed crystals that grow by solute diffusion, one in each cell of a coarse heat equation.');

export const twoScaleKeys = { twoScale: twoScaleSchema.optional() };

type Section = EntryOf<typeof twoScaleSchema>;

function checkHeat(scene: SceneEntry, { heat, features, time }: SectionContext): void {
  const material = scene.get('material');
  scene.get('initial').get('liquidFraction').refuse('this has no effect: twoScale.solid says what is solid');
  if (time?.scheme === 'adi')
    scene.get('time').get('scheme').refuseValue('two-scale crystals take explicit steps only');
  const sharp = heat?.phaseChange && heat.phaseChange.solidus === heat.phaseChange.liquidus;
  if (features.phaseChange === false || (heat && !sharp)) {
    material.refuse('twoScale needs a material with a latentHeat and a sharp meltingPoint');
  }
  if (!heat) return;
  const properties = [heat.density, heat.heatCapacity, heat.conductivity];
  if (heat.varying || properties.some(({ solid, liquid }) => solid !== liquid)) {
    material.refuse('twoScale needs one constant density, heatCapacity and conductivity for both phases');
  }
}

function readResolution(entry: Section, crystals: Pair, { cells }: Box): number | undefined {
  const [across, up] = cells.map((count, axis) => count / crystals[axis]);
  if (across !== up || across % 2 !== 0 || across < 2 * HALO) {
    const wanted = `domain.cells must be these times one even number, ${2 * HALO} or more, which is a crystal's resolution`;
    return entry.get('crystals').refuse(`${wanted}; ${cells.join(' x ')} is not`);
  }
  const most = Math.floor(MOST_COLUMNS / (across + 2 * HALO));
  if (crystals[0] * crystals[1] <= most) return across;
  return entry.get('crystals').refuse(`at this resolution there may be ${most} crystals at most`);
}

function readLaw(entry: Section): TwoScaleSettings['law'] | undefined {
  const capillaryLength = entry.get('capillaryLength').number();
  const anisotropy = readAnisotropy(entry.get('anisotropy'));
  const kinetics = readAngular(entry.get('kinetics'), 'it must be 0 or more');
  if (capillaryLength === 0 && !entry.get('kinetics').written) {
    entry.get('anisotropy').refuse('this has no effect without a capillaryLength or kinetics');
  }
  const mostKinetics = kinetics ? Math.max(0, ...sampled(kinetics)) : 0;
  if (capillaryLength === undefined || !anisotropy) return undefined;
  return { capillaryLength, anisotropy, kinetics: mostKinetics > 0 ? kinetics : undefined, mostKinetics };
}

/** Whether a function of theta, turned by `angle`, is the same in mirrors along both axes. */
function isMirrored(law: Expression, angle: number): boolean {
  const valueAt = evaluator(law, IN_ANGLE);
  const slack = 1e-5 * Math.max(...sampled(law));
  return [0.1, 0.45, 0.9, 1.3].every((theta) =>
    [-theta, Math.PI - theta].every((image) => Math.abs(valueAt(image - angle) - valueAt(theta - angle)) <= slack),
  );
}

function checkSeed(entry: Section, { solid, spacing, resolution, quarter, law }: TwoScaleSettings): void {
  const valueAt = evaluator(solid, IN_SPACE);
  const places = Array.from({ length: resolution }, (_, n) => spacing * ((n + 0.5 - resolution / 2) / resolution));
  const levels = places.flatMap((y) => places.map((x) => valueAt(x, y)));
  if (!levels.every(Number.isFinite)) entry.get('solid').refuseValue('this is not finite throughout the cell');
  else if (levels.filter((level) => level < 0).length < 4) {
    entry.get('solid').refuseValue('the grid cannot hold a seed of fewer than 4 cells; refine domain.cells');
  } else if (levels.every((level) => level < 0)) {
    entry.get('solid').refuseValue('this is negative throughout the cell, which leaves no front to move');
  }
  if (!quarter) return;
  const isEven = (x: number, y: number): boolean =>
    [valueAt(-x, y), valueAt(x, -y)].every((image) => image < 0 === valueAt(x, y) < 0);
  const laws = [law.anisotropy.stiffness, law.kinetics ?? constant(0)];
  if (!places.every((y) => places.every((x) => isEven(x, y)))) {
    entry.get('quarter').refuse('the seed is not its own mirror image along x and y, so a quarter will not do');
  } else if (!laws.every((each) => isMirrored(each, law.anisotropy.angle))) {
    entry.get('quarter').refuse('the anisotropy is not its own mirror image along x and y, so a quarter will not do');
  }
}

function readSettings(entry: Section, context: SectionContext): TwoScaleSettings | undefined {
  const counts = entry.get('crystals').pair();
  const crystals: Pair | undefined = counts && [Math.round(counts[0]), Math.round(counts[1])];
  const resolution = crystals && context.box && readResolution(entry, crystals, context.box);
  const [spacing, diffusivity] = [entry.get('spacing').number(), entry.get('diffusivity').number()];
  const freezingRange = entry.get('freezingRange').number({ difference: true });
  const [solid, supersaturation] = [entry.get('solid').expression(), readField(entry.get('supersaturation'), context)];
  const law = readLaw(entry);
  if (!resolution || !spacing || !diffusivity || !freezingRange || !solid || !supersaturation || !law) return undefined;
  const quarter = entry.get('quarter').flag() ?? false;
  const settings = { crystals, spacing, resolution, quarter, solid, supersaturation, diffusivity, freezingRange, law };
  checkSeed(entry, settings);
  return settings;
}

export function readTwoScale(scene: SceneEntry, context: SectionContext): Contribution<TwoScaleSettings> | undefined {
  const entry = scene.get('twoScale');
  if (!entry.written) return undefined;
  standsAlone(scene, 'twoScale', 'whose crystals grow in cells of their own', ['material', 'boundaries']);
  checkHeat(scene, context);
  return {
    settings: readSettings(entry, context),
    quantities: new Map(Object.entries(TWO_SCALE_QUANTITIES)),
    balances: ['solute'],
  };
}
