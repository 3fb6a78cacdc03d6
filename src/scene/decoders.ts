/** What reads CSV, NumPy and PNG files. The page fetches it only for a scene that comes with files. */
import { decodeCsv } from './files/csv.ts';
import { isNpy, isZip } from './files/npy.ts';
import { isPng } from './files/png.ts';
import { readSheet } from './tables/sheet.ts';

export const DECODERS = {
  csv: decodeCsv,
  sheet: readSheet,
  isSheet: (bytes: Uint8Array): boolean => isPng(bytes) || isNpy(bytes) || isZip(bytes),
};

export type Decoders = typeof DECODERS;
