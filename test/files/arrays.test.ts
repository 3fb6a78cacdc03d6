/** Fields and shapes from NumPy files and pictures. test/system/readers.system.ts has NumPy itself write some. */
import fc from 'fast-check';
import { decode, encode } from 'fast-png';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { encodeNpz } from '../../src/formats/npz.ts';
import { decodePng } from '../../src/scene/files/png.ts';
import { SEEDED, valueAt } from '../scene/support.ts';
import { complaints, npyOf, pngOf, sceneWithFiles } from './support.ts';

const SIX = [1, 2, 3, 4, 5, 6];
const PLAIN = npyOf('<f8', [2, 3], Float64Array.from(SIX));
const centres = (count: number, size: number) =>
  Float64Array.from({ length: count }, (_, n) => ((n + 0.5) * size) / count);

const starting = (options: string) => ({
  domain: '{ size: [3, 2], cells: [3, 2] }',
  initial: `{ temperature: { file: a${options && `, ${options}`} } }`,
});

function fieldOf(bytes: Uint8Array, options = '') {
  const { heat } = sceneWithFiles(starting(options), { a: bytes });
  return (x: number, y: number) => valueAt(heat?.initialTemperature, x, y);
}

const swapped = (values: Float32Array) => Uint8Array.from(Buffer.from(values.buffer).swap32());
const longDoubles = (words: (value: number, power: number) => bigint[]) =>
  BigUint64Array.from(SIX.flatMap((value) => words(value, Math.floor(Math.log2(value)))));

test.each<[string, Uint8Array]>([
  ['float64', PLAIN],
  ['Fortran order', npyOf('<f8', [2, 3], Float64Array.of(1, 4, 2, 5, 3, 6), true)],
  ['big-endian float32', npyOf('>f4', [2, 3], swapped(Float32Array.from(SIX)))],
  ['float16', npyOf('<f2', [2, 3], Uint16Array.of(0x3c00, 0x4000, 0x4200, 0x4400, 0x4500, 0x4600))],
  [
    "x86's long double",
    npyOf(
      '<f16',
      [2, 3],
      longDoubles((value, power) => [BigInt(value * 2 ** (63 - power)), BigInt(16383 + power)]),
    ),
  ],
  [
    "ARM's long double",
    npyOf(
      '<f16',
      [2, 3],
      longDoubles((value, power) => [0n, BigInt((16382 + power + value / 2 ** power) * 2 ** 48)]),
    ),
  ],
  ['int64 with a further axis', npyOf('<i8', [1, 2, 3], BigInt64Array.from(SIX, BigInt))],
  ['a stored .npz', zipSync({ 'arr_0.npy': PLAIN }, { level: 0 })],
  ['a compressed .npz', zipSync({ 'other.npy': npyOf('|u1', [1], Uint8Array.of(0)), 'temperature.npy': PLAIN })],
])('%s has rows in y, ascending', (_, bytes) => {
  const at = fieldOf(bytes);
  expect([0.5, 1.5].flatMap((y) => [0.5, 1.5, 2.5].map((x) => at(x, y)))).toEqual(SIX);
});

test('an array is bilinear between its cells, level beyond them, and can be placed, turned and given a unit', () => {
  expect([fieldOf(PLAIN)(1, 1), fieldOf(PLAIN)(0, 0), fieldOf(PLAIN)(9, 9)]).toEqual([3, 1, 6]);
  expect(fieldOf(PLAIN, 'origin: [1, 1], size: [300 mm, 200 mm]')(1.15, 1.05)).toBe(2);
  expect(fieldOf(PLAIN, 'transpose: true')(2.25, 1)).toBe(5);
  expect(fieldOf(PLAIN, 'unit: degC')(0.5, 0.5)).toBe(274.15);
});

test('final.npz starts another scene with exactly its values', () => {
  const side = fc.integer({ min: 1, max: 7 });
  const values = fc.array(fc.double({ min: 1, max: 1e6, noNaN: true }), { minLength: 49, maxLength: 49 });
  fc.assert(
    fc.property(side, side, values, (columns, rows, all) => {
      const [x, y, temperature] = [
        centres(columns, 3),
        centres(rows, 2),
        Float64Array.from(all.slice(0, columns * rows)),
      ];
      const at = fieldOf(encodeNpz({ x, y, arrays: { temperature, liquidFraction: temperature.map(() => 0) } }));
      expect([...y].flatMap((height) => [...x].map((place) => at(place, height)))).toEqual([...temperature]);
    }),
    { ...SEEDED, numRuns: 50 },
  );
});

test('bytes that are filled again are read again', () => {
  const bytes = Buffer.from(PLAIN);
  expect(fieldOf(bytes)(9, 9)).toBe(6);
  bytes.writeDoubleLE(7, bytes.length - 8);
  expect(fieldOf(bytes)(9, 9)).toBe(7);
});

const flipped = (bytes: Uint8Array, at: number) => bytes.with(at, bytes[at] ^ 1);

test.each<[Uint8Array, RegExp, string?]>([
  [npyOf('<c16', [1, 1], new Float64Array(2)), /error .*of type <c16/],
  [npyOf('|O', [1, 1], new Float64Array(2)), /error .*of type \|O/],
  [npyOf('<f8', [2, 2, 2], new Float64Array(8)), /error .*shape is \(2, 2, 2\)/],
  [npyOf('<f8', [6], new Float64Array(6)), /error .*one axis/],
  [npyOf('<f8', [2, 3], Float64Array.from(SIX).with(5, Number.NaN)), /error .*at \[1, 2\] is NaN/],
  [PLAIN.subarray(0, -1), /error .*damaged/],
  [zipSync({ 'a.npy': PLAIN }).subarray(0, -5), /error .*cut short/],
  [flipped(zipSync({ 'a.npy': PLAIN }, { level: 0 }), 120), /error .*fails its checksum/],
  [zipSync({ 'a.npy': PLAIN, 'b.npy': PLAIN }), /error .*holds a and b; choose one/],
  [zipSync({ 'xl/workbook.xml': PLAIN }), /error .*save it as CSV/],
  [PLAIN, /error .*outside: this has no effect/, 'outside: hold'],
  [npyOf('<f8', [3, 2], Float64Array.from(SIX)), /warning .*the reverse of the grid/],
  [
    encodeNpz({ x: centres(3, 30), y: centres(2, 2), arrays: { a: Float64Array.from(SIX) } }),
    /warning .*x runs from 5 to 25/,
  ],
  [encode({ width: 2, height: 1, channels: 1, data: Uint8Array.of(0, 9) }), /error .*dark: .*say what the darkest/],
  [
    encode({ width: 2, height: 1, channels: 1, data: Uint8Array.of(9, 9) }),
    /error .*all of one shade/,
    'dark: 1, light: 2',
  ],
])('a faulty array gets %#', (bytes, message, options = '') => {
  expect(complaints(starting(options), { a: bytes })).toMatch(message);
});

/** An L, from the top row down. */
const [WIDTH, HEIGHT] = [11, 9];
const isInk = (column: number, row: number) => column < 3 || row > 6;
const PASSES = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

function drawn(type: number, depth: number, interlaced: boolean, ink: number[], paper: number[], extra = {}) {
  const every = (first: number, step: number, count: number) =>
    [...Array(count).keys()].filter((n) => n % step === first);
  const lines = (interlaced ? PASSES : [[0, 0, 1, 1]]).flatMap(([left, top, across, down]) =>
    every(top, down, HEIGHT).flatMap((row) => {
      const samples = every(left, across, WIDTH).flatMap((column) => (isInk(column, row) ? ink : paper));
      const bits = samples.map((sample) => sample.toString(2).padStart(depth, '0')).join('');
      return [0, ...(bits.match(/.{1,8}/g) ?? []).map((byte) => Number.parseInt(byte.padEnd(8, '0'), 2))];
    }),
  );
  return pngOf({ size: [WIDTH, HEIGHT], depth, type, interlaced }, Uint8Array.from(lines), extra);
}

test.each<[number, number, number[], number[], object?]>([
  ...[1, 2, 4, 8, 16].map((depth): [number, number, number[], number[]] => [0, depth, [0], [2 ** depth - 1]]),
  ...[1, 2, 4, 8].map((depth): [number, number, number[], number[], object] => [
    3,
    depth,
    [1],
    [0],
    { PLTE: [255, 255, 255, 200, 0, 0] },
  ]),
  [0, 8, [9], [0], { tRNS: [0, 0] }],
  [3, 8, [1], [0], { PLTE: [0, 0, 0, 0, 0, 0], tRNS: [0] }],
  [2, 8, [255, 255, 0], [255, 255, 255]],
  [2, 16, [0, 0, 60000], [60000, 60000, 60000]],
  [4, 8, [255, 255], [0, 0]],
  [4, 16, [0, 65535], [0, 0]],
  [6, 8, [0, 0, 0, 255], [0, 0, 0, 0]],
  [6, 16, [9, 9, 9, 65535], [65535, 65535, 65535, 65535]],
])('a PNG of colour type %i and depth %i, with ink %j on %j', (type, depth, ink, paper, extra) => {
  const wanted = Array.from({ length: WIDTH * HEIGHT }, (_, k) =>
    Number(!isInk(k % WIDTH, HEIGHT - 1 - Math.floor(k / WIDTH))),
  );
  for (const interlaced of [false, true])
    expect([...decodePng(drawn(type, depth, interlaced, ink, paper, extra)).shades]).toEqual(wanted);
});

test('every filter of a PNG is undone as fast-png undoes it', () => {
  const noise = fc.sample(fc.nat(255), { ...SEEDED, numRuns: 10 * 13 });
  const png = pngOf(
    { size: [12, 10], depth: 8, type: 0 },
    Uint8Array.from(noise, (byte, k) => (k % 13 ? byte : (k / 13) % 5)),
  );
  const grey = [...decode(png).data];
  const [low, high] = [Math.min(...grey), Math.max(...grey)];
  const wanted = grey.map((_, k) =>
    expect.closeTo((grey[(9 - Math.floor(k / 12)) * 12 + (k % 12)] - low) / (high - low), 12),
  );
  expect([...decodePng(png).shades]).toEqual(wanted);
});

const inkArray = (inside: number) =>
  Array.from(
    { length: WIDTH * HEIGHT },
    (_, k) => inside * Number(isInk(k % WIDTH, HEIGHT - 1 - Math.floor(k / WIDTH))),
  );

test.each<[string, Uint8Array]>([
  ['a picture', drawn(0, 1, false, [0], [1])],
  ['booleans', npyOf('|b1', [HEIGHT, WIDTH], Uint8Array.from(inkArray(1)))],
  ['0 and 255', npyOf('|u1', [HEIGHT, WIDTH], Uint8Array.from(inkArray(255)))],
  ['0.0 and 1.0', npyOf('<f4', [HEIGHT, WIDTH], Float32Array.from(inkArray(1)))],
])('%s as initial.solid is negative inside, and 0 at the edge', (_, seed) => {
  const sections = {
    domain: '{ size: [11, 9], cells: [22, 18] }',
    front: '{ method: level-set }',
    initial: '{ temperature: -1, solid: { file: seed } }',
  };
  const { front, warnings } = sceneWithFiles(sections, { seed });
  const places = [
    [1, 8],
    [3, 8],
    [8, 8],
    [8, 2],
    [8, 1],
  ];
  expect([places.map(([x, y]) => valueAt(front?.initialSolid, x, y)), warnings]).toEqual([[-1, 0, 1, 0, -1], []]);
});

test('no change to a few bytes of an array or a picture ends in anything but a scene or its problems', () => {
  const samples = [PLAIN, zipSync({ 'a.npy': PLAIN }), drawn(3, 2, true, [1], [0], { PLTE: [9, 9, 9, 0, 0, 0] })];
  fc.assert(
    fc.property(
      fc.constantFrom(...samples),
      fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 3 }),
      fc.nat(400),
      (sample, changes, length) => {
        const bytes = Uint8Array.from(sample);
        for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
        expect(() => complaints(starting(''), { a: bytes.subarray(0, length) })).not.toThrow();
      },
    ),
    SEEDED,
  );
});
