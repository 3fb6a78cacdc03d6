import { decode } from 'fast-png';
import { describe, expect, test } from 'vitest';
import { palette } from '../../src/formats/appearance.ts';
import { seriesHeader, seriesRow } from '../../src/formats/csv.ts';
import type { FinalFields } from '../../src/formats/fields.ts';
import { encodeNpz } from '../../src/formats/npz.ts';
import { encodePng } from '../../src/formats/png.ts';
import { formatBytes, formatDuration, formatNumber } from '../../src/formats/text.ts';
import { readNpz } from './npz-reader.ts';

type Formulas = Record<string, (x: number, y: number) => number>;

/** On a domain 2 wide and 1 high. */
function sample(nx: number, ny: number, formulas: Formulas): FinalFields {
  const x = Float64Array.from({ length: nx }, (_, i) => (2 * (i + 0.5)) / nx);
  const y = Float64Array.from({ length: ny }, (_, j) => (j + 0.5) / ny);
  const arrays = Object.entries(formulas).map(([name, formula]) => [
    name,
    Float64Array.from({ length: nx * ny }, (_, k) => formula(x[k % nx], y[Math.floor(k / nx)])),
  ]);
  return { x, y, arrays: Object.fromEntries(arrays) };
}

function picture(fields: FinalFields) {
  const { width, height, data } = decode(encodePng(fields));
  const at = (column: number, row: number) => [...data.slice(3 * (row * width + column)).slice(0, 3)];
  return { width, height, at };
}

const COLDEST = [...palette().slice(0, 3)];
const HOTTEST = [...palette().slice(-4, -1)];

describe('series.csv', () => {
  test('quotes awkward names', () => {
    expect(seriesHeader(['plain', 'a,b', 'say "x"'])).toBe('time,plain,"a,b","say ""x"""\n');
  });

  test('keeps every digit and leaves a missing value empty', () => {
    expect(seriesRow(['b', 'a'], 0.5, { a: 1 / 3, b: Number.NaN })).toBe('0.5,,0.3333333333333333\n');
  });
});

describe('final.npz', () => {
  test('holds float64 arrays of shape (rows, columns) behind aligned headers', () => {
    const fields = sample(3, 2, { temperature: (x, y) => x + 10 * y });
    const { x, temperature } = readNpz(encodeNpz(fields));
    expect(x.header).toContain("'shape': (3,)");
    expect(temperature.header.startsWith("\x93NUMPY\x01\x00v\x00{'descr': '<f8', 'fortran_order': False")).toBe(true);
    expect(temperature.header.length % 64).toBe(0);
    expect(temperature.shape).toEqual([2, 3]);
    expect(temperature.values).toEqual([...fields.arrays.temperature]);
  });

  test('takes an array on cell corners, and refuses one that fits nowhere', () => {
    const withLength = (length: number) => ({ ...sample(3, 2, {}), arrays: { psi: new Float64Array(length) } });
    expect(readNpz(encodeNpz(withLength(12))).psi.shape).toEqual([3, 4]);
    expect(() => encodeNpz(withLength(7))).toThrow('psi has 7 values');
  });
});

describe('final.png', () => {
  test('has the shape of the domain, not of the grid, with y upwards', () => {
    const { width, height, at } = picture(sample(8, 16, { temperature: (_, y) => y }));
    expect(width / height).toBe(2);
    expect([at(0, 0), at(0, height - 1)]).toEqual([HOTTEST, COLDEST]);
  });

  test.each([
    [40, 1, 8],
    [1, 40, 1 / 8],
    [1, 1, 1],
  ])('draws %i x %i cells as a visible strip', (nx, ny, aspect) => {
    const { width, height, at } = picture(sample(nx, ny, { temperature: () => 300 }));
    expect(width / height).toBe(aspect);
    expect(at(5, 5)).toEqual(COLDEST);
  });

  test('marks the front where it is', () => {
    const { width, at } = picture(sample(8, 4, { temperature: () => 0, liquidFraction: (x) => Number(x < 0.5) }));
    expect(at(width / 4, 100)).toEqual([110, 231, 255]);
    expect([at(width / 4 - 4, 100), at(width / 4 + 4, 100)]).toEqual([COLDEST, COLDEST]);
  });

  test('colours an isothermal flow by speed and draws its streamlines', () => {
    const flow: Formulas = { velocityX: (_, y) => -y, velocityY: () => 0 };
    const plain = picture(sample(8, 8, flow));
    const lined = picture(sample(8, 8, { ...flow, streamFunction: (_, y) => y * y }));
    expect(plain.at(0, 0)).toEqual(HOTTEST);
    const rows = Array.from({ length: plain.height }, (_, row) => `${plain.at(9, row)}` !== `${lined.at(9, row)}`);
    const lines = rows.filter((inked, row) => inked && !rows[row - 1]).length;
    expect(lines).toBeGreaterThanOrEqual(8);
    expect(lines).toBeLessThanOrEqual(12);
  });
});

test('numbers for people', () => {
  expect([0, 302.9300001, 1.5e-7, Number.NaN].map((value) => formatNumber(value))).toEqual([
    '0',
    '302.93',
    '1.5e-7',
    'no value',
  ]);
  expect([0.26, 59.7, 4000].map(formatDuration)).toEqual(['0.3 s', '1 min 0 s', '1 h 6 min']);
  expect([12, 896_000, 2.5e9].map(formatBytes)).toEqual(['12 bytes', '896 kB', '2.5 GB']);
});
