import type { Field } from '../compute/backend.ts';
import { GpuBackend } from '../compute/webgpu/backend.ts';
import { type Coloured, colouredQuantity, type Range, streamlineSpacing } from '../formats/appearance.ts';
import type { Simulation } from '../simulation/simulation.ts';
import type { Frame } from './field-view.ts';

/** Maps a stored value to what the shader draws. */
interface Layer {
  readonly buffer: GPUBuffer;
  readonly offset: number;
  readonly scale: number;
}

/** What is drawn of one simulation, and on which scales. Its fields are freed with the simulation. */
export class Layers {
  readonly quantity: Coloured;
  /** Only ever widens, so that a colour keeps its meaning as the run goes on. */
  range: Range = [Infinity, -Infinity];
  private spacing = 0;
  private readonly backend: GpuBackend;
  private readonly fields = new Map<string, Field>();

  constructor(private readonly simulation: Simulation) {
    const { backend, grid, quantities } = simulation;
    if (!(backend instanceof GpuBackend)) throw new TypeError('Only a simulation on WebGPU can be drawn.');
    this.backend = backend;
    this.quantity = colouredQuantity(quantities);
    const front = quantities.includes('levelSet') ? 'levelSet' : 'liquidFraction';
    for (const name of [this.quantity, front, 'streamFunction']) {
      if (quantities.includes(name)) this.fields.set(name, backend.field(`view ${name}`, grid.length));
    }
  }

  /** Reads back the extremes that set the colours and the streamline spacing. */
  async rescale(): Promise<void> {
    const [low, high] = await this.simulation.range(this.quantity);
    this.range = [Math.min(low, this.range[0]), Math.max(high, this.range[1])];
    if (this.fields.has('streamFunction')) {
      this.spacing = streamlineSpacing(await this.simulation.range('streamFunction'));
    }
  }

  /** Brings the buffers up to the simulation's time. */
  frame(pixelRatio: number): Frame {
    const { nx, ny, stride } = this.simulation.grid;
    const [low, high] = this.range;
    const colour = this.observe(this.quantity, low, high - low);
    const hidden = { ...colour, scale: 0 };
    const front = this.observeFront() ?? hidden;
    const stream = this.fields.has('streamFunction') ? this.observe('streamFunction', 0, this.spacing) : hidden;
    this.backend.flush();
    return {
      coloured: colour.buffer,
      liquidFraction: front.buffer,
      streamFunction: stream.buffer,
      style: {
        nx,
        stride,
        ny,
        pixelRatio,
        colourOffset: colour.offset,
        colourScale: colour.scale,
        frontOffset: front.offset,
        frontScale: front.scale,
        streamOffset: stream.offset,
        streamScale: stream.scale,
      },
    };
  }

  /** 0.5 on the front. */
  private observeFront(): Layer | undefined {
    const { unit } = this.simulation.grid;
    if (this.fields.has('levelSet')) return this.observe('levelSet', -unit / 2, unit);
    return this.fields.has('liquidFraction') ? this.observe('liquidFraction', 0, 1) : undefined;
  }

  /** Counted from `origin` in multiples of `unit`. Combined here in float64, where kelvin offsets cost no digits. */
  private observe(quantity: string, origin: number, unit: number): Layer {
    const field = this.fields.get(quantity) as Field;
    const { offset, scale } = this.simulation.observe(quantity, field);
    const inverse = unit > 0 ? 1 / unit : 0;
    return { buffer: this.backend.bufferOf(field), offset: (offset - origin) * inverse, scale: scale * inverse };
  }
}
