/** NumPy's .npy, versions 1 to 3: floats, integers and booleans, in either byte order and either memory order. */
import { LIMITS } from '../limits.ts';
import { FileError, startsWith, viewOf } from './files.ts';
import { remembered } from './remembered.ts';
import { damaged, unzip } from './zip.ts';

export interface NumpyArray {
  readonly shape: readonly number[];
  /** In C order. */
  readonly values: Float64Array;
  readonly isBoolean: boolean;
}

type Reader = (view: DataView, at: number, little: boolean) => number;

const MOST_HEADER = 65536;

function half(view: DataView, at: number, little: boolean): number {
  const bits = view.getUint16(at, little);
  const [sign, exponent, fraction] = [bits >> 15 ? -1 : 1, (bits >> 10) & 31, (bits & 1023) / 1024];
  if (exponent === 31) return fraction ? Number.NaN : sign * Infinity;
  return sign * (exponent ? (1 + fraction) * 2 ** (exponent - 15) : fraction * 2 ** -14);
}

const signedPower = (top: number): number => (top >> 15 ? -1 : 1) * 2 ** ((top & 0x7fff) - 16383);

/** The long double of x86: 80 bits and padding, with the leading 1 written out. */
function extended(view: DataView, at: number, little: boolean): number {
  const [digits, top] = little ? [at, at + 8] : [at + 8, at + 6];
  return (Number(view.getBigUint64(digits, little)) / 2 ** 63) * signedPower(view.getUint16(top, little));
}

/** The long double of ARM and others: IEEE binary128. */
function quadruple(view: DataView, at: number, little: boolean): number {
  const [high, low] = (little ? [at + 8, at] : [at, at + 8]).map((place) => view.getBigUint64(place, little));
  const fraction = Number(high & (2n ** 48n - 1n)) / 2 ** 48 + Number(low) / 2 ** 112;
  return (1 + fraction) * signedPower(Number(high >> 48n));
}

const READERS = new Map<string, Reader>(
  Object.entries<Reader>({
    b1: (view, at) => Number(view.getUint8(at) !== 0),
    u1: (view, at) => view.getUint8(at),
    i1: (view, at) => view.getInt8(at),
    u2: (view, at, little) => view.getUint16(at, little),
    i2: (view, at, little) => view.getInt16(at, little),
    u4: (view, at, little) => view.getUint32(at, little),
    i4: (view, at, little) => view.getInt32(at, little),
    u8: (view, at, little) => Number(view.getBigUint64(at, little)),
    i8: (view, at, little) => Number(view.getBigInt64(at, little)),
    f2: half,
    f4: (view, at, little) => view.getFloat32(at, little),
    f8: (view, at, little) => view.getFloat64(at, little),
    f12: extended,
    f16: extended,
  }),
);

/** The header does not tell the two kinds of long double apart. In x86's, every number but 0 starts with a 1. */
function isQuadruple(view: DataView, count: number, little: boolean): boolean {
  for (let at = 0; at < 16 * count; at += 16) {
    const digits = view.getBigUint64(at + (little ? 0 : 8), little);
    const exponent = view.getUint16(at + (little ? 8 : 6), little) & 0x7fff;
    if (digits >> 63n ? Math.abs(exponent - 16383) > 1100 : digits > 0n || exponent > 0) return true;
  }
  // Round numbers leave x86's ten bytes empty, and so do zeros, whose padding may hold anything.
  const exponents = Array.from(
    { length: Math.min(count, 4096) },
    (_, n) => 16 * Math.floor((n * count) / Math.min(count, 4096)),
  );
  const isPlausible = (at: number): boolean =>
    Math.abs((view.getUint16(at + (little ? 14 : 0), little) & 0x7fff) - 16383) < 1100;
  return exponents.some(isPlausible) && exponents.every((at) => extended(view, at, little) === 0);
}

export const isNpy = (bytes: Uint8Array): boolean => startsWith(bytes, '\x93NUMPY');
export const isZip = (bytes: Uint8Array): boolean => startsWith(bytes, 'PK\x03\x04') || startsWith(bytes, 'PK\x05\x06');

function readHeader(bytes: Uint8Array): { type: string; shape: number[]; fortran: boolean; data: Uint8Array } {
  if (!isNpy(bytes) || bytes.length < 12) throw damaged('it has no NumPy header');
  const [start, length] =
    bytes[6] === 1 ? [10, viewOf(bytes).getUint16(8, true)] : [12, viewOf(bytes).getUint32(8, true)];
  const header = new TextDecoder().decode(bytes.subarray(start, start + Math.min(length, MOST_HEADER)));
  const type = /['"]descr['"]: *(?:['"]([^'"]*)|\[)/.exec(header);
  const shape = /['"]shape['"]: *\(([\d, L]*)\)/.exec(header)?.[1];
  if (!type || shape === undefined) throw damaged('its NumPy header cannot be read');
  return {
    type: type[1] ?? 'record',
    shape: shape.match(/\d+/g)?.map(Number) ?? [],
    fortran: /['"]fortran_order['"]: *True/.test(header),
    data: bytes.subarray(start + length),
  };
}

/** Of at most two axes, not counting those of length 1. */
export const decodeNpy: (bytes: Uint8Array) => NumpyArray = remembered((bytes) => {
  const { type, shape, fortran, data } = readHeader(bytes);
  const [code, little] = [type.replace(/^[<>|=]/, ''), !type.startsWith('>')];
  let read = READERS.get(code);
  if (!read) throw new FileError(`its values are of type ${type}; save real numbers, as with astype(float)`);
  const count = shape.reduce((product, length) => product * length, 1);
  if (count > LIMITS.arrayValues) throw new FileError(`it has ${count} values; the limit is ${LIMITS.arrayValues}`);
  const axes = shape.filter((length) => length > 1);
  if (axes.length > 2) throw new FileError(`its shape is (${shape.join(', ')}); save one slice with two axes`);
  const [view, size] = [viewOf(data), Number(code.slice(1))];
  if (data.length < count * size) throw damaged('it has fewer values than its shape needs');
  if (code === 'f16' && isQuadruple(view, count, little)) read = quadruple;
  const values = new Float64Array(count);
  const [rows, columns] = fortran && axes.length === 2 ? axes : [1, count];
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      values[row * columns + column] = read(view, (column * rows + row) * size, little);
    }
  }
  return { shape, values, isBoolean: code === 'b1' };
});

/** The arrays of an .npz by name, each read when it is called for. */
export const decodeNpz: (bytes: Uint8Array) => ReadonlyMap<string, () => NumpyArray> = remembered((bytes) => {
  const names = [...unzip(bytes, 0).keys()].filter((name) => name.endsWith('.npy'));
  return new Map(
    names.map((name) => {
      let array: NumpyArray | undefined;
      const content = (): Uint8Array => unzip(bytes, LIMITS.arrayBytes).get(name)?.() as Uint8Array;
      return [name.slice(0, -4), () => (array ??= decodeNpy(content()))];
    }),
  );
});
