import { BackendError, type Counters, DeviceLostError, TooLargeError } from '../backend.ts';

/** WebGPU's flag values. Node has no globals for them. */
export const USAGE = {
  mapRead: 0x1,
  copySource: 0x4,
  copyDestination: 0x8,
  uniform: 0x40,
  storage: 0x80,
  indirect: 0x100,
  queryResolve: 0x200,
} as const;
const MAP_READ = 0x1;

type Reading = Float32ArrayConstructor | Uint32ArrayConstructor;

const UNIFORM_BYTES = 32 * 1024;
const DISPATCHES_A_SUBMIT = 1024;
/**
 * In cell updates, unless one dispatch is more. A watchdog resets a GPU that spends about 2 s on a submit. A slow one, at
 * 2e8 updates a second, gets through this in 0.17 s.
 */
export const WORK_A_SUBMIT = 2 ** 25;

const lossOf = ({ message }: Error): DeviceLostError => new DeviceLostError(`The GPU was lost: ${message}`);

/** Gathers dispatches into few submits, gives each its own uniform values, and keeps any error for the next read. */
export class CommandQueue {
  readonly uniforms: GPUBuffer;
  private readonly device: GPUDevice;
  private readonly counters: Counters;
  private readonly uniformWords = new Uint32Array(UNIFORM_BYTES / 4);
  /** Steps repeat their values, so most dispatches of a submit share a block. */
  private readonly blockOffsets = new Map<string, number>();
  private usedBytes = 0;
  private queuedDispatches = 0;
  private queuedWork = 0;
  private encoder?: GPUCommandEncoder;
  private pass?: GPUComputePassEncoder;
  private staging?: GPUBuffer;
  private checks: Promise<void>[] = [];
  private failure?: BackendError;
  private lastRead: Promise<unknown> = Promise.resolve();

  constructor(device: GPUDevice, counters: Counters) {
    this.device = device;
    this.counters = counters;
    const usage = USAGE.uniform | USAGE.copyDestination;
    this.uniforms = device.createBuffer({ label: 'kernel parameters', size: UNIFORM_BYTES, usage });
  }

  /** Without this an invalid pipeline or buffer does nothing, silently. */
  guard<T>(what: string, action: () => T): T {
    const filters: GPUErrorFilter[] = ['validation', 'out-of-memory', 'internal'];
    const granted = this.counters.bytes / 4;
    for (const filter of filters) this.device.pushErrorScope(filter);
    try {
      return action();
    } finally {
      for (const filter of filters.toReversed()) {
        const fail = (error: { message: string } | null): void => {
          if (!error) return;
          // Whatever uses a buffer that found no room is invalid too, and that may be told first.
          if (filter !== 'out-of-memory')
            this.failure ??= new BackendError(`WebGPU failed to ${what}: ${error.message}`);
          else if (!(this.failure instanceof TooLargeError)) {
            this.failure = new TooLargeError(`WebGPU has no memory left to ${what}.`, { granted });
          }
        };
        const lost = (error: Error): void => {
          this.failure ??= lossOf(error);
        };
        this.checks.push(this.device.popErrorScope().then(fail, lost));
      }
    }
  }

  /** As `guard`, for an action that makes a GPU object. */
  make<T>(what: string, action: () => T): T {
    this.counters.objects++;
    return this.guard(what, action);
  }

  /** `workgroups` gives their numbers along x and y, or a buffer that holds them. `work` is in cell updates. */
  dispatch(
    pipeline: GPUComputePipeline,
    group: GPUBindGroup,
    block: Uint32Array | undefined,
    workgroups: number[] | GPUBuffer,
    work = 0,
  ): void {
    const isFull = this.queuedWork > 0 && this.queuedWork + work > WORK_A_SUBMIT;
    if (isFull || this.queuedDispatches >= DISPATCHES_A_SUBMIT) this.flush();
    const offsets = block ? [this.offsetOf(block)] : [];
    this.pass ??= this.commands().beginComputePass();
    this.pass.setPipeline(pipeline);
    this.pass.setBindGroup(0, group, offsets);
    if (Array.isArray(workgroups)) this.pass.dispatchWorkgroups(workgroups[0], workgroups[1]);
    else this.pass.dispatchWorkgroupsIndirect(workgroups, 0);
    this.queuedDispatches++;
    this.queuedWork += work;
    this.counters.dispatches++;
  }

  /** The next dispatches go into a pass that writes these timestamps. */
  beginTimedPass(timestampWrites: GPUComputePassTimestampWrites): void {
    this.pass = this.commands().beginComputePass({ timestampWrites });
  }

  /** The encoder, outside any pass. */
  commands(): GPUCommandEncoder {
    this.pass?.end();
    this.pass = undefined;
    this.encoder ??= this.device.createCommandEncoder({ label: 'meltfront' });
    return this.encoder;
  }

  flush(): void {
    if (!this.encoder) return;
    this.guard('run its kernels', () => {
      this.device.queue.writeBuffer(this.uniforms, 0, this.uniformWords, 0, this.usedBytes / 4);
      this.device.queue.submit([this.commands().finish()]);
    });
    this.encoder = undefined;
    this.blockOffsets.clear();
    this.usedBytes = 0;
    this.queuedDispatches = 0;
    this.queuedWork = 0;
    this.counters.submits++;
  }

  /** The buffers' contents after all work queued so far. */
  read(buffers: readonly GPUBuffer[], As: Reading = Float32Array): Promise<Float64Array[]> {
    const size = buffers.reduce((total, buffer) => total + buffer.size, 4);
    const staging = this.borrowStaging(size);
    let offset = 0;
    for (const buffer of buffers) {
      this.commands().copyBufferToBuffer(buffer, 0, staging, offset, buffer.size);
      offset += buffer.size;
    }
    // A buffer that no queued command touches is mapped at once, and the read would wait for nothing.
    if (buffers.length === 0) this.commands().clearBuffer(staging, 0, 4);
    this.flush();
    this.counters.readbacks++;
    const result = this.collect(staging, buffers, size, As);
    this.lastRead = result.catch(() => {});
    return result;
  }

  dispose(): void {
    this.uniforms.destroy();
    void this.lastRead.then(() => this.staging?.destroy());
  }

  private async collect(
    staging: GPUBuffer,
    buffers: readonly GPUBuffer[],
    size: number,
    As: Reading,
  ): Promise<Float64Array[]> {
    // A lost device reports no errors, and maps nothing.
    const mapped = staging.mapAsync(MAP_READ, 0, size).then(() => undefined, lossOf);
    await Promise.all(this.checks.splice(0));
    const unmapped = await mapped;
    if (this.failure || staging.mapState !== 'mapped') {
      staging.destroy();
      throw this.failure ?? unmapped ?? lossOf(new Error('its results were withdrawn'));
    }
    const values = new As(staging.getMappedRange(0, size));
    let end = 0;
    const arrays = buffers.map((buffer) => {
      end += buffer.size / 4;
      return new Float64Array(values.subarray(end - buffer.size / 4, end));
    });
    staging.unmap();
    this.staging?.destroy();
    this.staging = staging;
    return arrays;
  }

  /** Reads may overlap, so a read owns its staging buffer until it ends. */
  private borrowStaging(size: number): GPUBuffer {
    const spare = this.staging;
    this.staging = undefined;
    if (spare && spare.size >= size) return spare;
    spare?.destroy();
    const usage = USAGE.mapRead | USAGE.copyDestination;
    return this.make('make room for results', () => this.device.createBuffer({ label: 'readback', size, usage }));
  }

  private offsetOf(block: Uint32Array): number {
    const key = block.join();
    const known = this.blockOffsets.get(key);
    if (known !== undefined) return known;
    const alignment = this.device.limits.minUniformBufferOffsetAlignment;
    const bytes = Math.ceil(block.byteLength / alignment) * alignment;
    if (this.usedBytes + bytes > UNIFORM_BYTES) this.flush();
    const offset = this.usedBytes;
    this.uniformWords.set(block, offset / 4);
    this.blockOffsets.set(key, offset);
    this.usedBytes += bytes;
    return offset;
  }
}
