/**
 * Where a back end's time goes, by kernel. Timing a run needs a wait on either side of it, so work is held back until
 * the next read, and only a thinning sample of the runs is timed. Results do not change.
 */
import type { Backend, Processor } from './backend.ts';
import type { Kernel, KernelDefinition } from './kernel.ts';

export interface KernelTime {
  readonly kernel: string;
  readonly runs: number;
  /** Estimated from the timed runs. */
  readonly seconds: number;
}

/** After n runs about one in n / THINNING is timed. */
const THINNING = 40;
/** Its multiples fall evenly and never repeat, so the sample does not lock onto one stage of a step. */
const GOLDEN = (Math.sqrt(5) - 1) / 2;

interface Tally {
  runs: number;
  timed: number;
  /** How many runs the timed ones stand for, and the seconds of those. */
  covered: number;
  seconds: number;
  due: number;
}

export class Profile {
  private readonly tallies = new Map<string, Tally>();
  /** Of first runs, which compile the kernel. */
  compileSeconds = 0;

  /** Longest first. */
  get kernels(): KernelTime[] {
    return [...this.tallies]
      .map(([kernel, { runs, covered, seconds }]) => ({ kernel, runs, seconds: covered && (seconds * runs) / covered }))
      .sort((a, b) => b.seconds - a.seconds);
  }

  reset(): void {
    this.tallies.clear();
  }

  watch(processor: Processor): Processor {
    return { ...processor, createBackend: () => this.wrap(processor.createBackend()) };
  }

  private wrap(backend: Backend): Backend {
    const held: (() => unknown)[] = [];
    const release = async (): Promise<void> => {
      for (const work of held.splice(0)) await work();
    };
    const compile = <F extends string, P extends string, X extends string>(
      definition: KernelDefinition<F, P, X>,
    ): Kernel<F, P> => {
      const kernel = backend.compile(definition);
      let compiled = false;
      return {
        run: (fields, params, options) => {
          const [first, given] = [!compiled, [{ ...fields }, { ...params }, options] as const];
          const work = (): void => kernel.run(...given);
          compiled = true;
          held.push(() => (first ? this.timeFirst(backend, work) : this.sample(backend, definition.name, work)));
        },
      };
    };
    return {
      info: backend.info,
      epsilon: backend.epsilon,
      counters: backend.counters,
      field: (label, length) => backend.field(label, length),
      compile,
      write(field, values) {
        const kept = Float64Array.from(values);
        held.push(() => backend.write(field, kept));
      },
      copy: (from, to) => void held.push(() => backend.copy(from, to)),
      clear: (field) => void held.push(() => backend.clear(field)),
      read: (fields) => release().then(() => backend.read(fields)),
      time: () => Promise.reject(new TypeError('A back end that is being profiled cannot be timed again')),
      dispose: () => backend.dispose(),
    };
  }

  private async timeFirst(backend: Backend, work: () => void): Promise<void> {
    await backend.read([]);
    const started = performance.now();
    work();
    await backend.read([]);
    this.compileSeconds += (performance.now() - started) / 1000;
  }

  private async sample(backend: Backend, name: string, work: () => void): Promise<void> {
    const tally = this.tallies.get(name) ?? { runs: 0, timed: 0, covered: 0, seconds: 0, due: 1 };
    this.tallies.set(name, tally);
    if (++tally.runs < tally.due) return work();
    tally.seconds += (await backend.time(work)) * (tally.runs - tally.covered);
    tally.covered = tally.runs;
    tally.due = tally.runs + 1 + Math.floor(((++tally.timed * GOLDEN) % 1) * 2 * (tally.runs / THINNING));
  }
}
