/** Conditions on parts of a side, written as a list of maps that each say `from` and `to`. */
import { type AnyEntry, formatNumber } from '../entry.ts';
import { call, constant, type Expression, variable } from '../expression/tree.ts';
import type { Pair, Side } from '../scene.ts';
import { numeric } from '../setting.ts';
import type { Box } from './domain.ts';

export const partKeys = {
  from: numeric('The x or y at which this part of a side starts. Default: where the side does.', { unit: 'm' }),
  to: numeric('The x or y at which this part of a side ends. Default: where the side does.', { unit: 'm' }),
};

type PartEntry = AnyEntry & { get(key: 'from' | 'to'): AnyEntry };

export interface Part<Conditions> {
  readonly entry: Conditions;
  /** Its first face and the one after its last. Its ends are rounded to the nearest edge of a cell. */
  readonly faces: Pair;
  /** In x and y: 1 on the part, 0 on the rest of the side. Absent if the part is all of it. */
  readonly mask?: Expression;
}

/** In cells. */
const ROUNDING = 1e-6;

function readPart<Conditions extends PartEntry>(entry: Conditions, axis: 0 | 1, box: Box): Part<Conditions> {
  const [start, size, count] = [box.origin[axis], box.size[axis], box.cells[axis]];
  const edgeOf = (end: AnyEntry, otherwise: number): number => {
    const place = end.number();
    if (place === undefined) return otherwise;
    const cells = ((place - start) / size) * count;
    if (cells > -ROUNDING && cells < count + ROUNDING) return Math.round(cells) + 0;
    end.refuseValue(`this is off the side, which runs from ${formatNumber(start)} to ${formatNumber(start + size)} m`);
    return otherwise;
  };
  const faces = [edgeOf(entry.get('from'), 0), edgeOf(entry.get('to'), count)] as const;
  if (faces[1] <= faces[0]) entry.refuse('this part holds no cell: "to" must lie at least a cell beyond "from"');
  if (faces[0] === 0 && faces[1] === count) return { entry, faces };
  const [along, placeOf] = [variable('xy'[axis]), (edge: number): number => start + (edge * size) / count];
  const after = faces[0] > 0 ? call('>=', along, placeOf(faces[0])) : 1;
  const before = faces[1] < count ? call('<', along, placeOf(faces[1])) : 1;
  return { entry, faces, mask: call('and', after, before) };
}

/** A side that is not a list is its own only part. */
export function readParts<Conditions extends PartEntry>(
  written: PartEntry & { items(): Conditions[] },
  side: Side,
  box: Box | undefined,
): Part<Conditions>[] {
  const entries = written.isList ? written.items() : [written as PartEntry as Conditions];
  if (!box) return entries.map((entry) => ({ entry, faces: [0, 0] }));
  const parts = entries.map((entry) => readPart(entry, side === 'left' || side === 'right' ? 1 : 0, box));
  parts.forEach(({ entry, faces }, index) => {
    const other = parts.slice(0, index).find((earlier) => earlier.faces[0] < faces[1] && faces[0] < earlier.faces[1]);
    if (other) entry.refuse(`this part overlaps ${other.entry.path}; give each its "from" and "to"`);
  });
  return parts;
}

/** One expression for a whole side, from those of its parts. Absent if no part has one. */
export function overParts(
  parts: readonly Part<unknown>[],
  values: readonly (Expression | undefined)[],
  otherwise: Expression = constant(0),
): Expression | undefined {
  if (!values.some(Boolean)) return undefined;
  return parts.reduce((rest, { mask }, index) => {
    const value = values[index];
    return value ? call('if', mask ?? 1, value, rest) : rest;
  }, otherwise);
}

/** 1 on the parts that have a value, else 0. Absent if none has, or if that is the whole side. */
export function maskOf(parts: readonly Part<unknown>[], values: readonly unknown[]): Expression | undefined {
  const mask = overParts(
    parts,
    values.map((value) => (value ? constant(1) : undefined)),
  );
  return mask?.kind === 'number' ? undefined : mask;
}
