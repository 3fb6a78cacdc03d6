import { evaluator } from '../../scene/expression/tree.ts';
import { type Backend, BackendError, type BackendInfo, type Counters, type Field, TooLargeError } from '../backend.ts';
import { boxOf, entriesOf, type Kernel, type KernelDefinition } from '../kernel.ts';
import { Launches } from './launches.ts';
import { buildModule, HEADER_WORDS } from './module.ts';
import { CommandQueue, USAGE } from './queue.ts';
import { Stopwatch } from './stopwatch.ts';
import { createTableTexture, TABLE_BINDING } from './table-texture.ts';

const COMPUTE_STAGE = 0x4;

/** Runs each kernel's WGSL, in float32. */
export class GpuBackend implements Backend {
  readonly device: GPUDevice;
  readonly info: BackendInfo;
  readonly epsilon: number = 2 ** -23;
  readonly counters: Counters = { dispatches: 0, submits: 0, readbacks: 0, objects: 0, bytes: 0 };
  private readonly queue: CommandQueue;
  private readonly launches: Launches;
  private readonly buffers = new Map<Field, { buffer: GPUBuffer; id: number }>();
  private readonly textures: GPUTexture[] = [];
  private stopwatch?: Stopwatch;

  constructor(device: GPUDevice, info: BackendInfo) {
    this.device = device;
    this.info = info;
    this.queue = new CommandQueue(device, this.counters);
    this.launches = new Launches(device, this.queue);
  }

  field(label: string, length: number): Field {
    const size = 4 * length;
    const largest = Math.min(this.device.limits.maxStorageBufferBindingSize, this.device.limits.maxBufferSize);
    if (size > largest) {
      const limit = `${this.info.adapter} allows ${largest} a buffer (maxStorageBufferBindingSize)`;
      const field = { needed: length, allowed: largest / 4 };
      throw new TooLargeError(`The field "${label}" needs ${size} bytes, and ${limit}.`, field);
    }
    const usage = USAGE.storage | USAGE.copySource | USAGE.copyDestination;
    const buffer = this.queue.make(`allocate ${label}`, () => this.device.createBuffer({ label, size, usage }));
    const field = { label, length };
    this.buffers.set(field, { buffer, id: this.buffers.size });
    this.counters.bytes += size;
    return field;
  }

  /** The pipeline is built on the first run, so a scene does not wait for kernels that it never reaches. */
  compile<F extends string, P extends string, X extends string>(definition: KernelDefinition<F, P, X>): Kernel<F, P> {
    let kernel: Kernel<F, P> | undefined;
    return {
      run: (fields, params, options) => {
        kernel ??= this.queue.make(`compile ${definition.name}`, () => this.build(definition));
        kernel.run(fields, params, options);
      },
    };
  }

  write(field: Field, values: ArrayLike<number>): void {
    this.queue.flush();
    this.queue.guard(`write ${field.label}`, () =>
      this.device.queue.writeBuffer(this.toWrite(field), 0, new Float32Array(values)),
    );
  }

  copy(from: Field, to: Field): void {
    const size = 4 * Math.min(from.length, to.length);
    this.queue.commands().copyBufferToBuffer(this.bufferOf(from), 0, this.toWrite(to), 0, size);
  }

  clear(field: Field): void {
    this.queue.commands().clearBuffer(this.toWrite(field));
  }

  async read(fields: readonly Field[]): Promise<Float64Array[]> {
    return this.queue.read(fields.map((field) => this.bufferOf(field)));
  }

  time(work: () => void): Promise<number> {
    this.stopwatch ??= new Stopwatch(this.device, this.queue, this.info.timestamps);
    return this.stopwatch.time(work);
  }

  /** Submits the queued work, so that drawing can follow it. */
  flush(): void {
    this.queue.flush();
  }

  bufferOf(field: Field): GPUBuffer {
    return this.entryOf(field).buffer;
  }

  dispose(): void {
    for (const { buffer } of this.buffers.values()) buffer.destroy();
    this.buffers.clear();
    for (const texture of this.textures.splice(0)) texture.destroy();
    this.launches.dispose();
    this.stopwatch?.dispose();
    this.queue.dispose();
    this.counters.bytes = 0;
  }

  private toWrite(field: Field): GPUBuffer {
    const buffer = this.bufferOf(field);
    this.launches.outdate(buffer);
    return buffer;
  }

  private entryOf(field: Field): { buffer: GPUBuffer; id: number } {
    const entry = this.buffers.get(field);
    if (!entry) throw new BackendError(`The field ${field.label} was disposed of`);
    return entry;
  }

  private build<F extends string, P extends string, X extends string>(
    definition: KernelDefinition<F, P, X>,
  ): Kernel<F, P> {
    const { device, queue } = this;
    const { name: label, parameters = [], indices = [] } = definition;
    const { code, span, slots, texels } = buildModule(definition, this.info.software);
    const tables = texels ? [createTableTexture(device, label, texels)] : [];
    this.textures.push(...tables);
    const bindings = entriesOf(definition.fields);
    const kinds: GPUBufferBindingLayout[] = [
      { type: 'uniform', hasDynamicOffset: true },
      ...bindings.map(([, access]) => ({ type: access === 'read' ? 'read-only-storage' : 'storage' }) as const),
    ];
    const layout = device.createBindGroupLayout({
      label,
      entries: [...kinds.map((buffer) => ({ buffer })), ...tables.map(() => TABLE_BINDING)].map((kind, binding) => ({
        binding,
        visibility: COMPUTE_STAGE,
        ...kind,
      })),
    });
    const pipeline = device.createComputePipeline({
      label,
      layout: device.createPipelineLayout({ label, bindGroupLayouts: [layout] }),
      compute: { module: device.createShaderModule({ label, code }) },
    });

    const slotValues = slots.map((slot) => evaluator(slot, ['t']));
    const words = new Uint32Array(
      4 * Math.ceil((HEADER_WORDS + indices.length + parameters.length + slots.length) / 4),
    );
    const floats = new Float32Array(words.buffer, 4 * (HEADER_WORDS + indices.length));
    const loops = definition.layout === 'row' || definition.layout === 'single';
    const groups = new Map<string, GPUBindGroup>();

    const groupFor = (fields: Readonly<Record<F, Field>>): GPUBindGroup => {
      const entries = bindings.map(([name]) => this.entryOf(fields[name]));
      const key = entries.map(({ id }) => id).join();
      let group = groups.get(key);
      if (!group) {
        const resources = [
          { buffer: queue.uniforms, size: words.byteLength },
          ...entries.map(({ buffer }) => ({ buffer })),
          ...tables.map((texture) => texture.createView()),
        ];
        const descriptor = { label, layout, entries: resources.map((resource, binding) => ({ binding, resource })) };
        group = queue.make(`bind ${label}`, () => device.createBindGroup(descriptor));
        groups.set(key, group);
      }
      return group;
    };

    return {
      run: (fields, params, options = {}) => {
        const { first, size } = boxOf(definition, options);
        words.set([...first, ...size, 0, ...indices.map((name) => params[name])]);
        floats.set([...parameters.map((name) => params[name]), ...slotValues.map((value) => value(options.time ?? 0))]);
        const workgroups =
          definition.layout === 'band'
            ? this.launches.of(this.bufferOf(fields['tiles' as F]))
            : size.map((count, axis) => Math.ceil(count / span[axis]));
        // A thread of the other layouts loops, over its fields at most.
        const work = loops ? Math.max(...bindings.map(([name]) => fields[name].length)) : size[0] * size[1];
        queue.dispatch(pipeline, groupFor(fields), words, workgroups, work);
        for (const [name, access] of bindings) if (access !== 'read') this.toWrite(fields[name]);
      },
    };
  }
}
