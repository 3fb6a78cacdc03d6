/** The solid at the start, for a front that is tracked. */
import { z } from 'zod';
import { type EntryOf, formatNumber } from '../entry.ts';
import { call, type Expression, variable } from '../expression/tree.ts';
import type { Domain, Seed } from '../scene.ts';
import { IN_SPACE, numeric, pair } from '../setting.ts';
import { clampToBox } from './domain.ts';

export const solidSchema = numeric('Negative inside the solid; need not be a distance.', {
  variables: IN_SPACE,
  shape: true,
});

export const seedsSchema = z
  .array(
    z.strictObject({
      at: pair('Its centre.', { unit: 'm' }),
      radius: numeric('Its radius.', { unit: 'm', range: 'positive' }),
      angle: numeric('Its orientation. Default: front.anisotropy.angle.', { unit: '1' }).optional(),
    }),
  )
  .describe('Round crystals, each with its own orientation.');

/** `angle` is undefined if nothing depends on orientation. */
export function readSeeds(entry: EntryOf<typeof seedsSchema>, domain: Domain | undefined, angle?: number): Seed[] {
  return entry.items().flatMap((seed) => {
    if (angle === undefined) seed.get('angle').refuse('this has no effect: nothing in front depends on orientation');
    const [at, radius] = [seed.get('at').pair(), seed.get('radius').number()];
    const own = seed.get('angle').number() ?? angle ?? 0;
    if (!at || radius === undefined || !domain) return [];
    const gaps = clampToBox(domain, at).map((inside, axis) => (domain.periodic[axis] ? 0 : inside - at[axis]));
    const spacing = Math.max(...domain.size.map((size, axis) => size / domain.cells[axis]));
    if (Math.hypot(...gaps) >= radius) seed.get('at').refuse('this seed lies wholly outside the domain');
    else if (radius < spacing) {
      seed.get('radius').refuseValue(`the grid cannot hold a seed smaller than a cell, ${formatNumber(spacing)} m`);
    }
    return [{ at, radius, angle: own }];
  });
}

/** The signed distance from a seed, or from its nearest periodic image. */
export function seedDistance({ at, radius }: Seed, { size, periodic }: Domain): Expression {
  const [dx, dy] = IN_SPACE.map((name, axis) => {
    const [offset, half] = [call('-', variable(name), at[axis]), size[axis] / 2];
    return periodic[axis] ? call('-', call('mod', call('+', offset, half), size[axis]), half) : offset;
  });
  return call('-', call('hypot', dx, dy), radius);
}

/** By halves, so that many seeds do not make a deep tree. */
export function unionOf(shapes: readonly Expression[]): Expression | undefined {
  if (shapes.length < 2) return shapes[0];
  const half = shapes.length >> 1;
  return call('min', unionOf(shapes.slice(0, half)) as Expression, unionOf(shapes.slice(half)) as Expression);
}
