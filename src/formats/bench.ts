/** The benchmark's report and a run's profile, as tables of text. */
import type { BenchReport, BenchRow } from '../bench/bench.ts';
import type { Profile } from '../compute/profile.ts';
import { formatBytes, formatDuration, formatNumber } from './text.ts';

export const BENCH_COLUMNS: readonly string[] = [
  ...['case', 'cells', 'M updates/s', 'spread', 'of copy', 'x CPU'],
  ...['moved/step', 'dispatches', 'bytes/cell', 'result'],
];

export function benchCells(row: BenchRow): string[] {
  const { median, low, high } = row.rate;
  const iterations = row.iterations === undefined ? '' : ` in ${row.iterations} iterations`;
  return [
    row.case,
    `${row.size}²`,
    formatNumber(median / 1e6, 3),
    `${Math.round((100 * (high - low)) / median)}%`,
    formatNumber(row.shareOfCopy.cells, 2),
    formatNumber(row.timesCpu, 2),
    formatBytes(row.bytesMovedPerStep),
    formatNumber(row.dispatchesPerStep, 3),
    formatNumber(row.bytesPerCell, 3),
    `${row.correct ? 'right' : 'WRONG'}: error ${formatNumber(row.error, 2)}${iterations}`,
  ];
}

/** With a header, and the sizes of each case together. */
export function benchTable({ rows }: BenchReport): string[][] {
  const names = [...new Set(rows.map((row) => row.case))];
  return [[...BENCH_COLUMNS], ...names.flatMap((name) => rows.filter((row) => row.case === name).map(benchCells))];
}

/** With a header. What the kernels do not account for is the host's: set-up, dispatch, readback and the timing itself. */
export function profileTable({ kernels, compileSeconds }: Profile, wallSeconds: number): string[][] {
  const inKernels = kernels.reduce((sum, { seconds }) => sum + seconds, 0);
  const total = Math.max(wallSeconds, inKernels + compileSeconds);
  const time = (seconds: number): string[] => [
    seconds < 1 ? `${formatNumber(1000 * seconds, 2)} ms` : formatDuration(seconds),
    `${((100 * seconds) / total).toFixed(1)}%`,
  ];
  return [
    ['kernel', 'time', 'share', 'runs', 'µs a run'],
    ...kernels.map(({ kernel, runs, seconds }) => [
      kernel,
      ...time(seconds),
      `${runs}`,
      formatNumber((1e6 * seconds) / runs, 3),
    ]),
    ['(compiling, and first runs)', ...time(compileSeconds)],
    ['(host and waiting)', ...time(total - inKernels - compileSeconds)],
  ];
}
