import type { Kernel, KernelDefinition } from './kernel.ts';

/** An array of reals that lives in a back end: float32 on WebGPU, float64 on the CPU. Starts as zeros. */
export interface Field {
  readonly label: string;
  readonly length: number;
}

export interface BackendInfo {
  readonly backend: 'gpu' | 'cpu';
  readonly adapter: string;
  /** True for a WebGPU adapter that runs on the CPU. */
  readonly software: boolean;
  /** Whether `time` reads the device's own clock. */
  readonly timestamps: boolean;
}

/** Totals since the back end was made; `bytes` is what its fields hold now. */
export interface Counters {
  dispatches: number;
  submits: number;
  readbacks: number;
  /** Buffers, pipelines and bind groups made. */
  objects: number;
  bytes: number;
}

/** The back end cannot do what was asked: no adapter, a limit exceeded, a lost device. */
export class BackendError extends Error {
  override readonly name = 'BackendError';
}

/** The driver has reset the device, or taken it away. Its fields are gone. */
export class DeviceLostError extends BackendError {}

/** A field is longer than the back end allows, or memory has run out. */
export class TooLargeError extends BackendError {
  constructor(
    message: string,
    /** In values: the length of a field against its limit, or how many were held when memory ran out. */
    readonly limit?: { readonly needed: number; readonly allowed: number } | { readonly granted: number },
  ) {
    super(message);
  }
}

/**
 * Owns the fields and kernels of one simulation. Work is queued and happens in the order of the calls;
 * only `read` waits for it.
 */
export interface Backend {
  readonly info: BackendInfo;
  /** Spacing of the reals next to 1. */
  readonly epsilon: number;
  readonly counters: Readonly<Counters>;
  field(label: string, length: number): Field;
  compile<F extends string, P extends string = never, X extends string = never>(
    definition: KernelDefinition<F, P, X>,
  ): Kernel<F, P>;
  write(field: Field, values: ArrayLike<number>): void;
  copy(from: Field, to: Field): void;
  clear(field: Field): void;
  /** Rejects if any queued work failed. */
  read(fields: readonly Field[]): Promise<Float64Array[]>;
  /** The seconds that the kernel run inside `work` takes by itself. */
  time(work: () => void): Promise<number>;
  dispose(): void;
}

/** Where simulations run: a WebGPU device or the CPU. Each simulation takes a back end of its own from it. */
export interface Processor {
  readonly info: BackendInfo;
  createBackend(): Backend;
  /** Takes a new device in place of a lost one. Back ends made before are of no further use. */
  readonly renew?: () => Promise<void>;
  dispose(): void;
}
