import { InvalidArgumentError } from 'commander';
import type { BackendChoice } from '../app/library-types.ts';
import { BENCH_CASES, BENCH_SIZES, type CaseName, runBench } from '../bench/bench.ts';
import { benchCells, benchTable } from '../formats/bench.ts';
import { formatNumber, formatTable } from '../formats/text.ts';
import { EXIT, type ExitCode } from './errors.ts';
import { toJson } from './output.ts';
import { announceProcessor, note, print } from './shared.ts';

export interface BenchFlags {
  readonly backend: BackendChoice;
  readonly cases?: CaseName[];
  readonly sizes?: number[];
  readonly kernels?: boolean;
  readonly json?: boolean;
}

export function parseCases(list: string): CaseName[] {
  const names = [...new Set(list.split(','))] as CaseName[];
  if (names.every((name) => BENCH_CASES.includes(name))) return names;
  throw new InvalidArgumentError(`The cases are ${BENCH_CASES.join(', ')}.`);
}

export function parseSizes(list: string): number[] {
  const sizes = [...new Set(list.split(',').map(Number))];
  const [least, most] = [BENCH_SIZES[0], BENCH_SIZES[BENCH_SIZES.length - 1]];
  if (sizes.every((size) => size >= least && size <= most && size % least === 0)) return sizes;
  throw new InvalidArgumentError(`Each size is a multiple of ${least}, up to ${most}.`);
}

export async function benchCommand({ backend, json, ...options }: BenchFlags): Promise<ExitCode> {
  const processor = await announceProcessor(backend);
  const report = await runBench(processor, {
    ...options,
    onRow: (row) => note(`${benchCells(row).slice(0, 3).join(' ')} M updates/s`),
  }).finally(() => processor.dispose());

  if (json) print(toJson(report));
  else {
    print(...formatTable(benchTable(report)));
    for (const { case: name, size, kernels } of report.rows.filter((row) => row.kernels)) {
      const times = (kernels ?? []).map(({ kernel, runsPerStep, secondsPerStep }) => [
        kernel,
        `${formatNumber(1e6 * secondsPerStep, 3)} µs`,
        `${formatNumber(runsPerStep, 3)} runs`,
      ]);
      print(`\nA step of ${name} at ${size}²:`, ...formatTable(times, '  '));
    }
    for (const refusal of report.refusals) print(`${refusal.case} at ${refusal.size}² does not fit. ${refusal.reason}`);
  }
  return report.correct ? EXIT.done : EXIT.failed;
}
