import { evaluator } from '../scene/expression/tree.ts';
import {
  type Backend,
  BackendError,
  type BackendInfo,
  type Counters,
  type Field,
  type Processor,
  TooLargeError,
} from './backend.ts';
import { boxOf, type Kernel, type KernelDefinition, mapValues, runBox, type Threads, TILE } from './kernel.ts';

const INFO: BackendInfo = { backend: 'cpu', adapter: 'float64 reference', software: false, timestamps: false };

function runTiles(tiles: Float64Array, [width, height]: Threads, thread: (i: number, j: number) => void): void {
  for (let tile = 0; tile < tiles[0]; tile++) {
    const left = tiles[2 * tile + 1] | 0;
    const bottom = tiles[2 * tile + 2] | 0;
    for (let j = bottom; j < Math.min(bottom + TILE, height); j++) {
      for (let i = left; i < Math.min(left + TILE, width); i++) thread(i, j);
    }
  }
}

/** Runs each kernel's float64 twin, one thread after another. */
class CpuBackend implements Backend {
  readonly info: BackendInfo = INFO;
  readonly epsilon: number = Number.EPSILON;
  readonly counters: Counters = { dispatches: 0, submits: 0, readbacks: 0, objects: 0, bytes: 0 };
  private readonly arrays = new Map<Field, Float64Array>();

  field(label: string, length: number): Field {
    const field = { label, length };
    try {
      this.arrays.set(field, new Float64Array(length));
    } catch {
      throw new TooLargeError(`There is not enough memory for "${label}".`, { granted: this.counters.bytes / 8 });
    }
    this.counters.bytes += 8 * length;
    return field;
  }

  compile<F extends string, P extends string, X extends string>(definition: KernelDefinition<F, P, X>): Kernel<F, P> {
    let now = 0;
    const formulas = mapValues(definition.formulas, ({ args, expression }) => {
      const evaluate = evaluator(expression, ['t', ...args]);
      return (...values: number[]): number => evaluate(now, ...values);
    });
    return {
      run: (fields, params, options = {}) => {
        now = options.time ?? 0;
        const box = boxOf(definition, options);
        const arrays = mapValues(fields, (field) => this.arrayOf(field));
        const thread = definition.reference(arrays, params, formulas, box);
        if (definition.layout === 'single') thread(0, 0);
        else if (definition.layout === 'band') runTiles(arrays['tiles' as F], box.size, thread);
        else runBox(box, thread);
        this.counters.dispatches++;
      },
    };
  }

  write(field: Field, values: ArrayLike<number>): void {
    this.arrayOf(field).set(values);
  }

  copy(from: Field, to: Field): void {
    this.arrayOf(to).set(this.arrayOf(from).subarray(0, to.length));
  }

  clear(field: Field): void {
    this.arrayOf(field).fill(0);
  }

  async read(fields: readonly Field[]): Promise<Float64Array[]> {
    this.counters.readbacks++;
    return fields.map((field) => this.arrayOf(field).slice());
  }

  async time(work: () => void): Promise<number> {
    const started = performance.now();
    work();
    return (performance.now() - started) / 1000;
  }

  dispose(): void {
    this.arrays.clear();
    this.counters.bytes = 0;
  }

  private arrayOf(field: Field): Float64Array {
    const array = this.arrays.get(field);
    if (!array) throw new BackendError(`The field ${field.label} was disposed of`);
    return array;
  }
}

export function cpuProcessor(): Processor {
  return { info: INFO, createBackend: () => new CpuBackend(), dispose: () => {} };
}
