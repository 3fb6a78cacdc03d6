/** The benchmark suite. Every figure comes from one run on one adapter, and every case checks its own result. */
import { type BackendInfo, type Processor, TooLargeError } from '../compute/backend.ts';
import { cpuProcessor } from '../compute/cpu.ts';
import { Profile } from '../compute/profile.ts';
import { SCENE_CASES } from './cases.ts';
import { COPY_BYTES, copyBench } from './copy.ts';
import { sceneBench } from './scene-workload.ts';
import { solveBench } from './solve.ts';
import { secondsOf, type Timing, timeSteps } from './timing.ts';
import { TrafficMeter } from './traffic.ts';
import type { BenchCase, Workload } from './workload.ts';

export type CaseName = keyof typeof SCENE_CASES | 'solve';
/** The solve stands before the convection step that is built on it. */
export const BENCH_CASES: readonly CaseName[] = (Object.keys(SCENE_CASES) as CaseName[]).flatMap((name) =>
  name === 'convection' ? ['solve', name] : [name],
);
/** Cells along a side. The scenes need a multiple of the first. */
export const BENCH_SIZES: readonly number[] = [128, 256, 512, 1024, 2048, 4096, 8192];

const CORE_CASES: readonly string[] = ['explicit', 'adi', 'solve', 'convection', 'level-set', 'phase-field'];
const MODEL_SIZE = 512;

/** On a software adapter the further models get one size: all sizes of them all would take very long. */
function usualSizes(name: CaseName | 'copy', { software }: Pick<BackendInfo, 'software'>): readonly number[] {
  return software && name !== 'copy' && !CORE_CASES.includes(name) ? [MODEL_SIZE] : BENCH_SIZES;
}

export interface BenchOptions {
  readonly cases?: readonly CaseName[];
  /** Default: each case's `usualSizes`. */
  readonly sizes?: readonly number[];
  /** Of each of the five samples. */
  readonly seconds?: number;
  /** Time each kernel. Default: where the adapter has timestamp queries. */
  readonly kernels?: boolean;
  readonly signal?: AbortSignal;
  readonly onProgress?: (name: CaseName | 'copy', size: number) => void;
  readonly onRow?: (row: BenchRow) => void;
}

export interface BenchRow {
  readonly case: CaseName | 'copy';
  readonly size: number;
  /** Cell updates a second: the median of five samples, the slowest and the fastest. */
  readonly rate: { readonly median: number; readonly low: number; readonly high: number };
  readonly stepsTimed: number;
  readonly dispatchesPerStep: number;
  /** Between batches; there are none inside a step. */
  readonly readbacksPerStep: number;
  readonly objectsMade: number;
  readonly bytesPerCell: number;
  readonly bytesMovedPerStep: number;
  /** Of the copy kernel at this size: in cells a second, and in bytes a second. */
  readonly shareOfCopy: { readonly cells: number; readonly bytes: number };
  readonly timesCpu: number;
  /** Where the CPU's rate and the bytes moved were taken; beyond it they are scaled by the cells. */
  readonly cpuSize: number;
  readonly iterations?: number;
  readonly kernels?: readonly {
    readonly kernel: string;
    readonly runsPerStep: number;
    readonly secondsPerStep: number;
  }[];
  readonly error: number;
  readonly tolerance: number;
  readonly correct: boolean;
}

export interface BenchReport extends BackendInfo {
  readonly correct: boolean;
  readonly rows: readonly BenchRow[];
  /** The first size of each case that the adapter could not take. */
  readonly refusals: readonly { readonly case: CaseName | 'copy'; readonly size: number; readonly reason: string }[];
}

/** Per cell. */
interface CpuCost {
  readonly size: number;
  readonly seconds: number;
  readonly bytes: number;
}

const SAMPLE_SECONDS = 0.25;
/** The CPU reference is not tried on a grid where a step would take longer. */
const LONGEST_CPU_STEP = 0.4;
const CPU_STEPS = { first: 3, timed: 2 } as const;
const PROFILED_STEPS = 8;

export function caseNamed(name: CaseName | 'copy'): BenchCase {
  if (name === 'copy') return copyBench;
  return name === 'solve' ? solveBench : sceneBench(SCENE_CASES[name]);
}

async function using<T>(pending: Promise<Workload>, work: (workload: Workload) => Promise<T>): Promise<T> {
  const workload = await pending;
  return work(workload).finally(() => workload.backend.dispose());
}

function cpuCost(benchCase: BenchCase, size: number): Promise<CpuCost> {
  const meter = new TrafficMeter();
  return using(benchCase.create(meter.watch(cpuProcessor()), size), async (workload) => {
    // Batches double, so these steps lie inside one.
    await workload.advance(workload.iterations ? 0 : CPU_STEPS.first);
    const seconds = (await secondsOf(() => workload.advance(CPU_STEPS.timed))) / CPU_STEPS.timed;
    meter.counting = true;
    await workload.advance(1);
    return { size, seconds: seconds / size ** 2, bytes: meter.bytes / size ** 2 };
  });
}

function kernelTimes(benchCase: BenchCase, processor: Processor, size: number): Promise<BenchRow['kernels']> {
  const profile = new Profile();
  return using(benchCase.create(profile.watch(processor), size), async (workload) => {
    await workload.advance(workload.iterations ? 1 : PROFILED_STEPS - 1);
    profile.reset();
    await workload.advance(PROFILED_STEPS);
    return profile.kernels.map(({ kernel, runs, seconds }) => ({
      kernel,
      runsPerStep: runs / PROFILED_STEPS,
      secondsPerStep: seconds / PROFILED_STEPS,
    }));
  });
}

function rateOf({ median, least, most }: Timing, cells: number): BenchRow['rate'] {
  return { median: cells / median, low: cells / most, high: cells / least };
}

export async function runBench(processor: Processor, options: BenchOptions = {}): Promise<BenchReport> {
  const { cases = BENCH_CASES, seconds = SAMPLE_SECONDS, kernels = processor.info.timestamps } = options;
  const rows: BenchRow[] = [];
  const refusals: BenchReport['refusals'][number][] = [];
  const suite = (['copy', ...cases] as const).map((name) => ({ name, benchCase: caseNamed(name) }));
  const cpuCosts = new Map<string, CpuCost>();

  async function measure(name: BenchRow['case'], benchCase: BenchCase, size: number): Promise<BenchRow> {
    const cells = size ** 2;
    const { timing, error, bytes, iterations } = await using(benchCase.create(processor, size), async (workload) => ({
      timing: await timeSteps(workload, benchCase.mostSteps, seconds),
      bytes: workload.backend.counters.bytes,
      iterations: workload.iterations,
      error: await workload.error(),
    }));
    let cpu = cpuCosts.get(name) ?? (await cpuCost(benchCase, BENCH_SIZES[0]));
    if (cpu.size < size && cpu.seconds * cells <= LONGEST_CPU_STEP) cpu = await cpuCost(benchCase, size);
    cpuCosts.set(name, cpu);
    const rate = rateOf(timing, cells);
    const copyRate = rows.find((row) => row.case === 'copy' && row.size === size)?.rate.median ?? rate.median;
    return {
      case: name,
      size,
      rate,
      stepsTimed: timing.steps,
      dispatchesPerStep: timing.dispatches,
      readbacksPerStep: timing.readbacks,
      objectsMade: timing.objects,
      bytesPerCell: bytes / cells,
      bytesMovedPerStep: cpu.bytes * cells,
      shareOfCopy: { cells: rate.median / copyRate, bytes: (rate.median * cpu.bytes) / (copyRate * COPY_BYTES) },
      timesCpu: rate.median * cpu.seconds,
      cpuSize: cpu.size,
      iterations,
      kernels: kernels ? await kernelTimes(benchCase, processor, size) : undefined,
      error,
      tolerance: benchCase.tolerance,
      correct: error <= benchCase.tolerance,
    };
  }

  const sizes = options.sizes ?? cases.flatMap((name) => usualSizes(name, processor.info));
  for (const size of [...new Set(sizes)].sort((a, b) => a - b)) {
    for (const { name, benchCase } of suite) {
      if (!(options.sizes ?? usualSizes(name, processor.info)).includes(size)) continue;
      if (options.signal?.aborted || refusals.some((refusal) => refusal.case === name)) continue;
      options.onProgress?.(name, size);
      try {
        rows.push(await measure(name, benchCase, size));
        options.onRow?.(rows[rows.length - 1]);
      } catch (error) {
        if (!(error instanceof TooLargeError)) throw error;
        refusals.push({ case: name, size, reason: error.message });
      }
    }
  }
  return { ...processor.info, correct: rows.every((row) => row.correct), rows, refusals };
}
