/** An array or a picture, laid over a rectangle. Its values stand at the centres of equal cells that fill it. */
import { formatNumber } from '../entry.ts';
import { rangeOf, type Sheet } from '../expression/table.ts';
import { FileError } from '../files/files.ts';
import { decodeNpy, decodeNpz, isNpy, type NumpyArray } from '../files/npy.ts';
import { decodePng, isPng } from '../files/png.ts';
import type { Pair } from '../scene.ts';
import type { Box } from '../sections/domain.ts';
import { keepOnly, type TableEntry } from '../sections/tables.ts';
import { didYouMean, listOf } from '../suggest.ts';
import { DIMENSIONLESS, sameDimension, type Unit } from '../units.ts';
import { inSi, type Purpose, readUnit } from './points.ts';

export interface PlacedSheet {
  readonly table: Sheet;
  readonly unit?: Unit;
  /** Where the first value stands, and how far apart the values are. */
  readonly first: Pair;
  readonly spacing: Pair;
}

interface Values {
  readonly columns: number;
  readonly rows: number;
  readonly values: Float64Array;
  readonly unit?: Unit;
  /** The values stand at the corners of the cells instead, as a stream function's do. */
  readonly onCorners?: boolean;
}

const PLACE_KEYS = ['file', 'origin', 'size'] as const;

function pictureValues(
  entry: TableEntry,
  bytes: Uint8Array,
  { dimension, isFraction, isShape }: Purpose,
): Values | undefined {
  keepOnly(entry, [...PLACE_KEYS, 'dark', 'light'], 'a picture');
  const ends = [entry.get('dark'), entry.get('light')];
  if (!isShape && dimension && !sameDimension(dimension, DIMENSIONLESS)) {
    for (const end of ends) end.required('say what the darkest and the lightest pixels stand for');
  }
  const terms = ends.map((end) => end.term());
  const [dark = isFraction ? 0 : -1, light = 1] = terms.map((term) =>
    term?.tree.kind === 'number' ? term.tree.value : undefined,
  );
  const { columns, rows, shades } = decodePng(bytes);
  if (dark === light) return ends[0].refuse('dark and light are the same, so the picture has no effect');
  const written = terms.find((term) => term?.dimension)?.dimension;
  const values = shades.map((shade) => dark * (1 - shade) + light * shade);
  return { columns, rows, values, unit: written && { scale: 1, dimension: written } };
}

function chooseArray(entry: TableEntry, arrays: ReadonlyMap<string, () => NumpyArray>, purpose: Purpose): NumpyArray {
  const names = [...arrays.keys()].filter((name) => arrays.size === 1 || (name !== 'x' && name !== 'y'));
  if (names.length === 0)
    throw new FileError('this zip file holds no NumPy arrays; if it is a workbook, save it as CSV');
  const likely = [...purpose.names, ...(purpose.isShape ? ['levelSet'] : [])].find((name) => arrays.has(name));
  const name = entry.get('array').text() ?? likely ?? (names.length === 1 ? names[0] : undefined);
  const held = `it holds ${listOf(names.slice(0, 20), 'and')}`;
  if (name === undefined) throw new FileError(`${held}; choose one, as in array: ${names[0]}`);
  const array = arrays.get(name);
  if (!array) throw new FileError(`there is no array "${name}"${didYouMean(name, names, held)}`);
  return array();
}

/** Our own final.npz, like many others, says where its values were. True if they were at the corners of cells. */
function checkPlaces(entry: TableEntry, centres: readonly Float64Array[], counts: Pair, box: Box): boolean {
  const onCorners = centres.every(({ length }, axis) => counts[axis] === length + 1);
  if (entry.get('origin').written || entry.get('size').written) return onCorners;
  const fitting = centres.map((places, axis) => (onCorners || places.length === counts[axis] ? places : []));
  const meets = (places: ArrayLike<number>, axis: number, inset: number): boolean =>
    Array.from(places).every((place, n) => {
      const share = (n + inset) / (places.length - 1 + 2 * inset);
      return Math.abs(place - box.origin[axis] - share * box.size[axis]) <= (0.01 * box.size[axis]) / places.length;
    });
  const stray = fitting.findIndex((places, axis) => !meets(places, axis, 0.5));
  if (stray < 0) return onCorners;
  // As from linspace(0, width, n).
  if (fitting.every((places, axis) => places.length > 1 && meets(places, axis, 0))) return true;
  const span = [centres[stray][0], centres[stray][centres[stray].length - 1]].map(formatNumber).join(' to ');
  const fix = 'it is spread evenly over the domain all the same; give origin and size to place it';
  entry.get('file').warn(`this file's ${'xy'[stray]} runs from ${span}, which does not match the domain; ${fix}`);
  return onCorners;
}

function arrayValues(entry: TableEntry, bytes: Uint8Array, purpose: Purpose, box: Box): Values {
  const arrays = isNpy(bytes) ? undefined : decodeNpz(bytes);
  keepOnly(entry, [...PLACE_KEYS, 'unit', 'transpose', 'mask', ...(arrays ? (['array'] as const) : [])], 'this array');
  const { shape, values: stored, isBoolean } = arrays ? chooseArray(entry, arrays, purpose) : decodeNpy(bytes);
  if (stored.length === 0) throw new FileError('the array is empty');
  const axes = shape.length > 2 ? shape.filter((length) => length > 1) : shape;
  const line = box.cells[0] === 1 ? [stored.length, 1] : [1, stored.length];
  if (axes.length < 2 && stored.length > 1 && Math.min(...box.cells) > 1) {
    throw new FileError(
      `the array has one axis; give it the shape (1, ${stored.length}) for x or (${stored.length}, 1) for y`,
    );
  }
  const [height, width] = axes.length === 2 ? axes : line;
  const bad = stored.findIndex((value) => !Number.isFinite(value));
  if (bad >= 0) throw new FileError(`the value at [${Math.floor(bad / width)}, ${bad % width}] is ${stored[bad]}`);

  const transpose = entry.get('transpose').flag();
  const [columns, rows] = transpose ? [height, width] : [width, height];
  if (transpose === undefined && rows !== columns && rows === box.cells[0] && columns === box.cells[1]) {
    const fix = 'add transpose: true if its first axis is x, or transpose: false to confirm';
    entry
      .get('file')
      .warn(`this array has ${rows} rows in y and ${columns} columns in x, the reverse of the grid; ${fix}`);
  }
  const ordered = transpose ? stored.map((_, k) => stored[(k % columns) * rows + Math.floor(k / columns)]) : stored;
  const centres = ['x', 'y'].flatMap((name) => arrays?.get(name)?.().values ?? []);
  const onCorners = centres.length === 2 && checkPlaces(entry, centres, [columns, rows], box);

  const [low, high] = rangeOf(ordered);
  const isMask = purpose.isShape ? isBoolean || low === 0 : isBoolean && purpose.isShape === undefined;
  if (entry.get('mask').flag() ?? isMask) {
    entry.get('unit').refuse('this has no effect on a mask');
    // Labels such as 1 and 2 are all inside. Fractions of a cell keep their place between 0 and 1.
    return {
      columns,
      rows,
      onCorners,
      values: ordered.map((value) => 1 - 2 * Math.min(value / Math.min(high || 1, 1), 1)),
    };
  }
  const unit = readUnit(entry.get('unit'));
  return { columns, rows, onCorners, unit, values: unit ? ordered.map((value) => inSi(value, unit)) : ordered };
}

/** Throws a FileError. */
export function readSheet(
  name: string,
  entry: TableEntry,
  bytes: Uint8Array,
  purpose: Purpose,
  box: Box,
): PlacedSheet | undefined {
  const found = isPng(bytes) ? pictureValues(entry, bytes, purpose) : arrayValues(entry, bytes, purpose, box);
  if (!found) return undefined;
  const { columns, rows, values, unit, onCorners } = found;
  const [origin, size] = [entry.get('origin').pair() ?? box.origin, entry.get('size').pair() ?? box.size];
  const spacing: Pair = [size[0] / (columns - Number(onCorners ?? 0)), size[1] / (rows - Number(onCorners ?? 0))];
  const stretch = spacing[0] / spacing[1];
  const fitsGrid = columns * box.cells[1] === rows * box.cells[0];
  if (isPng(bytes) && !entry.get('size').written && !fitsGrid && Math.abs(Math.log(stretch)) > 0.1) {
    const ratio = formatNumber(Number(stretch.toPrecision(2)));
    entry
      .get('file')
      .warn(
        `to fill the domain, each pixel is made ${ratio} times as wide as high; give size to confirm or change that`,
      );
  }
  const inset = onCorners ? 0 : 0.5;
  const first: Pair = [origin[0] + inset * spacing[0], origin[1] + inset * spacing[1]];
  return { table: { kind: 'sheet', name, columns, rows, values, range: rangeOf(values) }, unit, first, spacing };
}
