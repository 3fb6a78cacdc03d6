import { crc32 } from './crc.ts';

/**
 * A scene is read again at each move of a slider, and for each `expect` line with `set`. Its files need not be, unless a
 * caller has put something else into the same bytes.
 */
export function remembered<T>(decode: (bytes: Uint8Array) => T): (bytes: Uint8Array) => T {
  const known = new WeakMap<Uint8Array, { readonly sum: number; readonly result: T }>();
  return (bytes) => {
    const earlier = known.get(bytes);
    if (earlier && earlier.sum === crc32(bytes)) return earlier.result;
    const result = decode(bytes);
    known.set(bytes, { sum: crc32(bytes), result });
    return result;
  };
}
