/** NumPy's .npz: a zip of .npy files (format version 1.0), here always little-endian float64 in C order. */
import { strToU8, zipSync } from 'fflate';
import { type FinalFields, planeOf } from './fields.ts';

const MAGIC = [0x93, ...strToU8('NUMPY'), 1, 0];
const HEADER_START = MAGIC.length + 2;
const ALIGNMENT = 64;
/** A fixed date, so that equal results give equal bytes. */
const ZIP_DATE = new Date(2000, 0, 1);

export function encodeNpz(fields: FinalFields): Uint8Array {
  const files: Record<string, Uint8Array> = {
    'x.npy': encodeNpy(fields.x, [fields.x.length]),
    'y.npy': encodeNpy(fields.y, [fields.y.length]),
  };
  for (const name of Object.keys(fields.arrays)) {
    const { values, rows, columns } = planeOf(fields, name);
    files[`${name}.npy`] = encodeNpy(values, [rows, columns]);
  }
  return zipSync(files, { level: 1, mtime: ZIP_DATE });
}

function encodeNpy(values: Float64Array, shape: readonly number[]): Uint8Array {
  const tuple = shape.length === 1 ? `(${shape[0]},)` : `(${shape.join(', ')})`;
  const description = `{'descr': '<f8', 'fortran_order': False, 'shape': ${tuple}, }`;
  const dataStart = Math.ceil((HEADER_START + description.length + 1) / ALIGNMENT) * ALIGNMENT;
  const header = `${description.padEnd(dataStart - HEADER_START - 1)}\n`;

  const bytes = new Uint8Array(dataStart + values.byteLength);
  const view = new DataView(bytes.buffer);
  bytes.set(MAGIC);
  view.setUint16(MAGIC.length, header.length, true);
  bytes.set(strToU8(header), HEADER_START);
  for (let k = 0; k < values.length; k++) view.setFloat64(dataStart + 8 * k, values[k], true);
  return bytes;
}
