/** The memory that kernels must move: the distinct values that each run of a float64 twin reads, and that it writes. */
import type { Backend, Processor } from '../compute/backend.ts';
import { type Arrays, type Kernel, type KernelDefinition, mapValues } from '../compute/kernel.ts';

const [READ, WRITTEN] = [1, 2];

export class TrafficMeter {
  /** In single precision. */
  bytes = 0;
  /** Counting slows a twin down many times. */
  counting = false;

  watch(processor: Processor): Processor {
    return { ...processor, createBackend: () => this.wrap(processor.createBackend()) };
  }

  private wrap(backend: Backend): Backend {
    const compile = backend.compile.bind(backend);
    backend.compile = <F extends string, P extends string, X extends string>(
      definition: KernelDefinition<F, P, X>,
    ): Kernel<F, P> =>
      compile({
        ...definition,
        reference: (arrays: Arrays<F>, ...rest) =>
          definition.reference(this.counting ? mapValues(arrays, (array) => this.watched(array)) : arrays, ...rest),
      });
    return backend;
  }

  private watched(array: Float64Array): Float64Array {
    const uses = new Uint8Array(array.length);
    const note = (index: number, use: number): void => {
      // What a run has written it can read back from a register or a cache.
      if (uses[index] < use) this.bytes += 4;
      uses[index] |= use;
    };
    return new Proxy(array, {
      get: (_, key) => {
        const value = Reflect.get(array, key);
        if (typeof value === 'function') return value.bind(array);
        if (typeof key === 'string') note(Number(key), READ);
        return value;
      },
      set: (_, key, value) => {
        note(Number(key), WRITTEN);
        return Reflect.set(array, key, value);
      },
    });
  }
}
