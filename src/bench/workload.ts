import type { Backend, Processor } from '../compute/backend.ts';
import type { Domain } from '../scene/scene.ts';

/** Something to time, set up on one back end and one grid. */
export interface Workload {
  readonly backend: Backend;
  /** Iterations of a solve, where a step is one. */
  readonly iterations?: number;
  /** Resolves when the steps are done. */
  advance(steps: number): Promise<void>;
  /** The relative error of everything done so far. */
  error(): Promise<number>;
}

export interface BenchCase {
  readonly mostSteps: number;
  readonly tolerance: number;
  create(processor: Processor, size: number): Promise<Workload>;
}

/** Sets a workload up on a new back end, which is freed if that fails. */
export async function onNewBackend(
  processor: Processor,
  setUp: (backend: Backend) => Workload | Promise<Workload>,
): Promise<Workload> {
  const backend = processor.createBackend();
  try {
    return await setUp(backend);
  } catch (error) {
    backend.dispose();
    throw error;
  }
}

/** Of equal, square cells. */
export function squareDomain(size: number): Domain {
  return { geometry: 'planar', origin: [0, 0], size: [size, size], cells: [size, size], periodic: [false, false] };
}
