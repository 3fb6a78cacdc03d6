import shader from '../../shaders/view/field.wgsl?raw';
import { BackendError } from '../compute/backend.ts';
import { PALETTE_SIZE, palette } from '../formats/appearance.ts';

const STYLE_MEMBERS = [
  'nx',
  'stride',
  'ny',
  'pixelRatio',
  'colourOffset',
  'colourScale',
  'frontOffset',
  'frontScale',
  'streamOffset',
  'streamScale',
] as const;

/**
 * Each offset and scale maps a stored value: to the colour bar's 0 to 1, to liquid fraction, and to streamline
 * spacings. A scale of zero hides the front or the streamlines.
 */
export type Style = Readonly<Record<(typeof STYLE_MEMBERS)[number], number>>;

export interface Frame {
  readonly style: Style;
  readonly coloured: GPUBuffer;
  readonly liquidFraction: GPUBuffer;
  readonly streamFunction: GPUBuffer;
}

/** Fills a canvas from fields that stay on the GPU. */
export class FieldView {
  private readonly style: GPUBuffer;
  private readonly palette: GPUTexture;

  private constructor(
    private readonly device: GPUDevice,
    private readonly context: GPUCanvasContext,
    private readonly pipeline: GPURenderPipeline,
  ) {
    this.style = device.createBuffer({
      label: 'view style',
      size: 16 * Math.ceil(STYLE_MEMBERS.length / 4),
      usage: GPUBufferUsage.UNIFORM | GPUBufferUsage.COPY_DST,
    });
    this.palette = device.createTexture({
      label: 'view palette',
      size: [PALETTE_SIZE, 1],
      format: 'rgba8unorm',
      usage: GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_DST,
    });
    device.queue.writeTexture({ texture: this.palette }, palette(), {}, [PALETTE_SIZE, 1]);
  }

  static async create(device: GPUDevice, canvas: HTMLCanvasElement): Promise<FieldView> {
    const context = canvas.getContext('webgpu');
    if (!context) throw new BackendError('This browser cannot draw to a canvas with WebGPU.');
    const format = navigator.gpu.getPreferredCanvasFormat();
    context.configure({ device, format, alphaMode: 'opaque' });

    const struct = `struct Style { ${STYLE_MEMBERS.map((name) => `${name}: f32`).join(', ')} }`;
    const module = device.createShaderModule({ label: 'view', code: `${shader}\n${struct}` });
    const pipeline = await device.createRenderPipelineAsync({
      label: 'view',
      layout: 'auto',
      vertex: { module },
      fragment: { module, targets: [{ format }] },
    });
    return new FieldView(device, context, pipeline);
  }

  /** Resolves once the GPU has drawn, so that frames never pile up on a slow one. */
  async draw({ style, coloured, liquidFraction, streamFunction }: Frame): Promise<void> {
    const { device } = this;
    device.pushErrorScope('validation');
    const values = Float32Array.from(STYLE_MEMBERS, (name) => style[name]);
    device.queue.writeBuffer(this.style, 0, values);
    const resources = [
      { buffer: this.style },
      this.palette.createView(),
      ...[coloured, liquidFraction, streamFunction].map((buffer) => ({ buffer })),
    ];
    const bindings = device.createBindGroup({
      label: 'view',
      layout: this.pipeline.getBindGroupLayout(0),
      entries: resources.map((resource, binding) => ({ binding, resource })),
    });

    const encoder = device.createCommandEncoder({ label: 'view' });
    const pass = encoder.beginRenderPass({
      colorAttachments: [{ view: this.context.getCurrentTexture().createView(), loadOp: 'clear', storeOp: 'store' }],
    });
    pass.setPipeline(this.pipeline);
    pass.setBindGroup(0, bindings);
    pass.draw(3);
    pass.end();
    device.queue.submit([encoder.finish()]);

    const [error] = await Promise.all([device.popErrorScope(), device.queue.onSubmittedWorkDone()]);
    if (error) throw new BackendError(`Drawing failed: ${error.message}`);
  }
}
