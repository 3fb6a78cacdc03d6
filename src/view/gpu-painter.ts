/** Draws frames from fields that stay on the GPU. */
import shader from '../../shaders/view/field.wgsl?raw';
import { BackendError } from '../compute/backend.ts';
import type { GpuBackend } from '../compute/webgpu/backend.ts';
import { USAGE } from '../compute/webgpu/queue.ts';
import { INK, PALETTE_SIZE } from './ink.ts';
import { type Frame, type Painter, STYLE_MEMBERS } from './layers.ts';
import type { Pixels } from './look.ts';
import { paletteBytes } from './palettes.ts';

/** WebGPU's flag values. Node has no globals for them. */
const TEXTURE = { copySource: 0x1, copyDestination: 0x2, binding: 0x4, attachment: 0x10 } as const;
const ROW_BYTES = 256;

export class GpuPainter implements Painter {
  private readonly style: GPUBuffer;
  private readonly palette: GPUTexture;
  private paletteKey = '';
  private fault?: GPUError;

  private constructor(
    private readonly device: GPUDevice,
    private readonly pipeline: GPURenderPipeline,
    private readonly format: GPUTextureFormat,
    private readonly context?: GPUCanvasContext,
  ) {
    const size = 16 * Math.ceil(STYLE_MEMBERS.length / 4);
    this.style = device.createBuffer({ label: 'view style', size, usage: USAGE.uniform | USAGE.copyDestination });
    this.palette = device.createTexture({
      label: 'view palette',
      size: [PALETTE_SIZE, 1],
      format: 'rgba8unorm',
      usage: TEXTURE.binding | TEXTURE.copyDestination,
    });
  }

  static async create(device: GPUDevice, canvas?: HTMLCanvasElement): Promise<GpuPainter> {
    const format = canvas ? navigator.gpu.getPreferredCanvasFormat() : 'rgba8unorm';
    const code = [
      `struct Style { ${STYLE_MEMBERS.map((name) => `${name}: f32`).join(', ')} }`,
      ...Object.entries(INK).map(([name, value]) => `const ${name}: f32 = ${value};`),
      shader,
    ].join('\n');
    const module = device.createShaderModule({ label: 'view', code });
    const pipeline = await device.createRenderPipelineAsync({
      label: 'view',
      layout: 'auto',
      vertex: { module },
      fragment: { module, targets: [{ format }] },
    });
    // Last, since a canvas that has been given to WebGPU is of no use to the CPU.
    const context = canvas?.getContext('webgpu');
    if (context === null) throw new BackendError('This browser cannot draw to a canvas with WebGPU.');
    context?.configure({ device, format, alphaMode: 'opaque' });
    return new GpuPainter(device, pipeline, format, context);
  }

  async show(frame: Frame): Promise<Pixels | undefined> {
    if (!this.context) return this.pixelsOf(frame);
    const { canvas } = this.context;
    if (canvas.width !== frame.width) canvas.width = frame.width;
    if (canvas.height !== frame.height) canvas.height = frame.height;
    const drawn = this.render(frame, this.context.getCurrentTexture());
    // A real GPU draws in less time than a wait for it would take. A software one must be timed, and not fall behind.
    if (frame.backend.info.software) await Promise.all([drawn, this.device.queue.onSubmittedWorkDone()]);
    this.check();
    return undefined;
  }

  async pixelsOf(frame: Frame): Promise<Pixels> {
    const { device, format } = this;
    const { width, height } = frame;
    const bytesPerRow = ROW_BYTES * Math.ceil((4 * width) / ROW_BYTES);
    const usage = TEXTURE.attachment | TEXTURE.copySource;
    const texture = device.createTexture({ label: 'picture', size: [width, height], format, usage });
    const size = bytesPerRow * height;
    const buffer = device.createBuffer({ label: 'picture', size, usage: USAGE.mapRead | USAGE.copyDestination });
    try {
      await this.render(frame, texture, (encoder) =>
        encoder.copyTextureToBuffer({ texture }, { buffer, bytesPerRow }, [width, height]),
      );
      this.check();
      await buffer.mapAsync(USAGE.mapRead);
      const rows = new Uint8Array(buffer.getMappedRange());
      const data = new Uint8ClampedArray(4 * width * height);
      for (let y = 0; y < height; y++)
        data.set(rows.subarray(y * bytesPerRow, y * bytesPerRow + 4 * width), 4 * y * width);
      if (format === 'bgra8unorm')
        for (let k = 0; k < data.length; k += 4) [data[k], data[k + 2]] = [data[k + 2], data[k]];
      return { width, height, data };
    } finally {
      texture.destroy();
      buffer.destroy();
    }
  }

  private check(): void {
    const { fault } = this;
    this.fault = undefined;
    if (fault) throw new BackendError(`Drawing failed: ${fault.message}`);
  }

  /** Submits at once, and resolves when any fault is known. */
  private async render(frame: Frame, target: GPUTexture, then?: (encoder: GPUCommandEncoder) => void): Promise<void> {
    const { device } = this;
    const backend = frame.backend as GpuBackend;
    backend.flush();
    device.pushErrorScope('validation');
    const values = Float32Array.from(STYLE_MEMBERS, (name) => frame.style[name]);
    device.queue.writeBuffer(this.style, 0, values);
    const key = JSON.stringify(frame.palette);
    if (key !== this.paletteKey) {
      device.queue.writeTexture({ texture: this.palette }, paletteBytes(frame.palette), {}, [PALETTE_SIZE, 1]);
      this.paletteKey = key;
    }
    const buffers = frame.fields.map((field) => ({ buffer: backend.bufferOf(field) }));
    const resources = [{ buffer: this.style }, this.palette.createView(), ...buffers];
    const entries = resources.map((resource, binding) => ({ binding, resource }));

    const encoder = device.createCommandEncoder({ label: 'view' });
    const clearValue = [...frame.background.map((channel) => channel / 255), 1];
    const pass = encoder.beginRenderPass({
      colorAttachments: [{ view: target.createView(), clearValue, loadOp: 'clear', storeOp: 'store' }],
    });
    const { left, top, width, height } = frame.covered;
    pass.setPipeline(this.pipeline);
    pass.setBindGroup(
      0,
      device.createBindGroup({ label: 'view', layout: this.pipeline.getBindGroupLayout(0), entries }),
    );
    pass.setScissorRect(left, top, width, height);
    pass.draw(3);
    pass.end();
    then?.(encoder);
    device.queue.submit([encoder.finish()]);
    // A lost device is reported by the solver's next read.
    this.fault = (await device.popErrorScope().catch(() => null)) ?? this.fault;
  }
}
