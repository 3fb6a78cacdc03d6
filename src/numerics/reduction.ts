/** Sums and maxima of four values over a grid: per tile in a kernel, then in float64 on the host. */
import reductionWgsl from '../../shaders/numerics/reduction.wgsl?raw';
import type { Backend, Field } from '../compute/backend.ts';
import type { Arrays, Formula, Functions, Kernel, Numbers, Shader, Threads } from '../compute/kernel.ts';
import type { Readout } from '../compute/readout.ts';

export type Four = [number, number, number, number];

/** The WGSL defines `fn sample(i: i32, j: i32) -> vec4f`. It may write to its own cell. */
export interface ReductionDefinition<F extends string, P extends string, X extends string> extends Shader {
  readonly name: string;
  readonly extent: Threads;
  /** This many leading parts are summed; the rest are maxima. Only a sum is sure to keep a NaN. */
  readonly sums: number;
  /** At most 7. */
  readonly fields: Readonly<Record<F, 'read' | 'write' | 'work'>>;
  readonly parameters?: readonly P[];
  readonly indices?: readonly P[];
  readonly formulas?: Readonly<Record<X, Formula>>;
  sample(fields: Arrays<F>, params: Numbers<P>, formulas: Functions<X>): (i: number, j: number) => Four;
}

type Extent = 'reducedColumns' | 'reducedRows';

const MOST_ACROSS = 256;
const MOST_BANDS = 64;
const LEAST_BAND = 32;
const LOWEST = -3e38;

export class Reduction<F extends string, P extends string = never, X extends string = never> {
  /** Four values a tile. */
  readonly partials: Field;
  private readonly kernel: Kernel<F | 'partials', P | Extent>;
  private readonly sums: number;
  private readonly extent: Threads;
  private readonly band: number;

  constructor(backend: Backend, definition: ReductionDefinition<F, P, X>) {
    const { name, extent, sums, fields, parameters, indices = [], formulas } = definition;
    const band = Math.max(LEAST_BAND, Math.ceil(extent[1] / MOST_BANDS));
    this.sums = sums;
    this.extent = extent;
    this.band = band;
    const [across, bands] = this.tilesOf(extent);
    this.partials = backend.field(`${name} partials`, 4 * across * bands);
    this.kernel = backend.compile<F | 'partials', P | Extent, X>({
      name,
      threads: [across, bands],
      layout: 'row',
      fields: { ...fields, partials: 'write' },
      parameters,
      indices: [...indices, 'reducedColumns', 'reducedRows'],
      formulas,
      uses: [definition],
      wgsl: reductionWgsl,
      integers: { SUMS: sums, ACROSS: across, BAND: band },
      reference(arrays, params, functions, { size }) {
        const { reducedColumns: columns, reducedRows: rows } = params;
        const sample = definition.sample(arrays, params, functions);
        return (lane, index) => {
          const total = start(sums);
          for (let j = index * band; j < Math.min((index + 1) * band, rows); j++) {
            for (let i = lane; i < columns; i += across) fold(total, sample(i, j), 0, sums);
          }
          arrays.partials.set(total, 4 * (index * size[0] + lane));
        };
      },
    });
  }

  /** Reduces part of the extent, and leaves the rest to a kernel. Returns the number of tiles in `partials`. */
  runOn(extent: Threads, fields: Readonly<Record<F, Field>>, params: Numbers<P>, time = 0): number {
    const threads = this.tilesOf(extent);
    const all = { ...params, reducedColumns: extent[0], reducedRows: extent[1] };
    this.kernel.run({ ...fields, partials: this.partials }, all, { time, threads });
    return threads[0] * threads[1];
  }

  /** The result must be read before the next run. */
  run(fields: Readonly<Record<F, Field>>, params: Numbers<P>, time = 0): Readout<Four> {
    this.runOn(this.extent, fields, params, time);
    return {
      fields: [this.partials],
      finish: ([partials]) => {
        const total = start(this.sums);
        for (let slot = 0; slot < partials.length; slot += 4) fold(total, partials, slot, this.sums);
        return total;
      },
    };
  }

  private tilesOf([columns, rows]: Threads): Threads {
    return [Math.min(columns, MOST_ACROSS), Math.ceil(rows / this.band)];
  }
}

function start(sums: number): Four {
  return [0, 1, 2, 3].map((part) => (part < sums ? 0 : LOWEST)) as Four;
}

function fold(total: Four, values: ArrayLike<number>, first: number, sums: number): void {
  for (let part = 0; part < 4; part++) {
    total[part] = part < sums ? total[part] + values[first + part] : Math.max(total[part], values[first + part]);
  }
}
