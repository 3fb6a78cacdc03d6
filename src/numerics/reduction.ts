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
  readonly fields: Readonly<Record<F, 'read' | 'write'>>;
  readonly parameters?: readonly P[];
  readonly formulas?: Readonly<Record<X, Formula>>;
  sample(fields: Arrays<F>, params: Numbers<P>, formulas: Functions<X>): (i: number, j: number) => Four;
}

const MOST_ACROSS = 256;
const MOST_BANDS = 64;
const LEAST_BAND = 32;
const LOWEST = -3e38;

export class Reduction<F extends string, P extends string = never, X extends string = never> {
  /** Four values a tile. */
  readonly partials: Field;
  private readonly kernel: Kernel<F | 'partials', P>;
  private readonly sums: number;

  constructor(backend: Backend, definition: ReductionDefinition<F, P, X>) {
    const { name, extent, sums, fields, parameters, formulas } = definition;
    const [columns, rows] = extent;
    const across = Math.min(columns, MOST_ACROSS);
    const band = Math.max(LEAST_BAND, Math.ceil(rows / MOST_BANDS));
    const bands = Math.ceil(rows / band);
    this.sums = sums;
    this.partials = backend.field(`${name} partials`, 4 * across * bands);
    this.kernel = backend.compile<F | 'partials', P, X>({
      name,
      threads: [across, bands],
      layout: 'row',
      fields: { ...fields, partials: 'write' },
      parameters,
      formulas,
      uses: [definition],
      wgsl: reductionWgsl,
      integers: { SUMS: sums, ACROSS: across, BAND: band, REDUCED_COLUMNS: columns, REDUCED_ROWS: rows },
      reference(arrays, params, functions) {
        const sample = definition.sample(arrays, params, functions);
        return (lane, index) => {
          const total = start(sums);
          for (let j = index * band; j < Math.min((index + 1) * band, rows); j++) {
            for (let i = lane; i < columns; i += across) fold(total, sample(i, j), 0, sums);
          }
          arrays.partials.set(total, 4 * (index * across + lane));
        };
      },
    });
  }

  /** The result must be read before the next run. */
  run(fields: Readonly<Record<F, Field>>, params: Numbers<P>, time = 0): Readout<Four> {
    this.kernel.run({ ...fields, partials: this.partials }, params, { time });
    return {
      fields: [this.partials],
      finish: ([partials]) => {
        const total = start(this.sums);
        for (let slot = 0; slot < partials.length; slot += 4) fold(total, partials, slot, this.sums);
        return total;
      },
    };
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
