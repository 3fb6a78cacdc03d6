/** The most that is read from anyone's file. docs/files.md lists these, and a test holds it to them. */
export const MEBIBYTE = 2 ** 20;

export const LIMITS = {
  sceneBytes: MEBIBYTE,
  /** Maps and lists inside each other. */
  nesting: 32,
  /** Aliases can make a short text stand for a huge or endless tree, so each use counts in full. */
  values: 100_000,
  aliases: 1000,
  expressionDepth: 64,
  /** A long sum is a deep tree, which everything downstream walks by recursion. */
  expressionTokens: 2000,
  /** That one scene names. */
  files: 100,
  csvBytes: 32 * MEBIBYTE,
  tableRows: 1_000_000,
  tableColumns: 2000,
  /** Rows of one `expect` line, each of which stops the run for a reading. */
  comparedRows: 10_000,
  /** An .npy, .npz or PNG file, and one array or picture unpacked. */
  arrayBytes: 160 * MEBIBYTE,
  arrayValues: 4096 ** 2,
  /** Unpacked: the files that a link carries. */
  linkBytes: 4 * MEBIBYTE,
  checkpointBytes: 2048 * MEBIBYTE,
  cells: 8192 ** 2,
} as const;

/** By its name, for before a file is read. */
export function mostBytesOf(name: string): number {
  return /\.(np[yz]|png)$/i.test(name) ? LIMITS.arrayBytes : LIMITS.csvBytes;
}

export function inMebibytes(bytes: number): string {
  return `${Math.ceil((10 * bytes) / MEBIBYTE) / 10} MiB`;
}
