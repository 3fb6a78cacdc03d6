/**
 * Anderson's acceleration of an iteration x <- g(x) on a field. The next x is the mix of the latest results whose
 * steps g - x cancel best. On a linear problem it is much like GMRES. The small least-squares problem is the host's.
 */
import mixWgsl from '../../../shaders/numerics/diffusion/anderson-mix.wgsl?raw';
import productsWgsl from '../../../shaders/numerics/diffusion/anderson-products.wgsl?raw';
import recordWgsl from '../../../shaders/numerics/diffusion/anderson-record.wgsl?raw';
import type { Backend, Field } from '../../compute/backend.ts';
import type { Kernel, Shader } from '../../compute/kernel.ts';
import { collect, combine, type Readout } from '../../compute/readout.ts';
import type { Grid } from '../grid.ts';
import { type Four, Reduction } from '../reduction.ts';

/** Of each diagonal entry of the normal equations. It keeps them solvable when two steps are alike. */
const DAMPING = 1e-5;

/** Where a field keeps its cells. */
export interface Placing {
  readonly origin: number;
  readonly row: number;
}

export interface Progress {
  /** The largest |g - x|. NaN if g is not finite. */
  readonly step: number;
  readonly least: number;
  readonly most: number;
}

type Fields = 'value' | 'start' | 'steps' | 'results';

/** Solves a symmetric positive system by elimination. A row without weight gets 0. */
function solveNormal(matrix: readonly number[][], right: readonly number[]): number[] {
  const rows = right.map((value, n) => [...right.map((_, m) => matrix[n][m] * (n === m ? 1 + DAMPING : 1)), value]);
  rows.forEach((pivot, n) => {
    const size = pivot[n];
    rows[n] = pivot.map((entry) => (size > 0 ? entry / size : 0));
    for (let m = 0; m < rows.length; m++) {
      const factor = rows[m][n];
      if (m !== n) rows[m] = rows[m].map((entry, column) => entry - factor * rows[n][column]);
    }
  });
  return rows.map((row) => row[right.length]);
}

export class Anderson {
  private readonly fields: Readonly<Record<Fields | 'weights', Field>>;
  private readonly record: Reduction<Fields, 'plane'>;
  private readonly products: Reduction<'steps', 'group' | 'plane' | 'scale'>;
  /** The partial sums of each run of `products` wait here for one readback. */
  private readonly sums: readonly Field[];
  private readonly mix: Kernel<'value' | 'start' | 'results' | 'weights', 'planes'>;
  private readonly gram: number[][];
  /** Results recorded since the last restart. */
  private count = 0;
  /** Brings products of steps to order one. */
  private scale = 1;

  /** `depth` differences are kept: a multiple of 4. */
  constructor(
    private readonly backend: Backend,
    grid: Grid,
    value: Field,
    { origin, row }: Placing,
    private readonly depth: number,
  ) {
    const [{ nx }, cells] = [grid, grid.nx * grid.ny];
    const shader: Shader = { uses: [grid.shader], wgsl: '', integers: { ORIGIN: origin, ROW: row, DEPTH: depth } };
    const [steps, results] = ['steps', 'results'].map((role) => backend.field(`earlier ${role}`, (depth + 1) * cells));
    const [start, weights] = [backend.field('last iterate', cells), backend.field('mixing weights', depth)];
    this.fields = { value, start, steps, results, weights };
    this.gram = Array.from({ length: depth }, () => new Array<number>(depth).fill(0));
    this.record = new Reduction(backend, {
      name: 'record an iterate',
      extent: grid.cells,
      sums: 1,
      fields: { value: 'read', start: 'read', steps: 'write', results: 'write' },
      indices: ['plane'],
      uses: [shader],
      wgsl: recordWgsl,
      sample:
        (arrays, { plane }) =>
        (i, j) => {
          const [n, result] = [j * nx + i, arrays.value[origin + j * row + i]];
          const step = result - arrays.start[n];
          if (plane >= 0) {
            arrays.steps[plane * cells + n] = step - arrays.steps[depth * cells + n];
            arrays.results[plane * cells + n] = result - arrays.results[depth * cells + n];
          }
          arrays.steps[depth * cells + n] = step;
          arrays.results[depth * cells + n] = result;
          return [Number(!Number.isFinite(result)), Math.abs(step), result, -result];
        },
    });
    this.products = new Reduction(backend, {
      name: 'multiply earlier steps',
      extent: grid.cells,
      sums: 4,
      fields: { steps: 'read' },
      parameters: ['scale'],
      indices: ['group', 'plane'],
      uses: [shader],
      wgsl: productsWgsl,
      sample:
        (arrays, { group, plane, scale }) =>
        (i, j) => {
          const at = (index: number): number => scale * arrays.steps[index * cells + j * nx + i];
          return [0, 1, 2, 3].map((part) => at(4 * group + part) * at(plane)) as Four;
        },
    });
    this.sums = Array.from({ length: depth / 2 }, () => backend.field('products', this.products.partials.length));
    this.mix = backend.compile({
      name: 'mix the iterates',
      threads: grid.cells,
      fields: { value: 'write', start: 'write', results: 'read', weights: 'read' },
      indices: ['planes'],
      uses: [shader],
      wgsl: mixWgsl,
      reference:
        (arrays, { planes }) =>
        (i, j) => {
          const [n, k] = [j * nx + i, origin + j * row + i];
          for (let plane = 0; plane < planes; plane++)
            arrays.value[k] -= arrays.weights[plane] * arrays.results[plane * cells + n];
          arrays.start[n] = arrays.value[k];
        },
    });
  }

  /** Forgets the earlier steps, and takes the field as it stands for x. */
  restart(): void {
    this.count = 0;
    this.mix.run(this.fields, { planes: 0 });
  }

  /** Looks at the field, which holds g(x). If `proceeds` says so, it is replaced by the next x. */
  async advance(proceeds: (progress: Progress) => boolean): Promise<Progress> {
    const { backend, depth, fields, gram } = this;
    const [plane, planes] = [this.count === 0 ? -1 : (this.count - 1) % depth, Math.min(this.count, depth)];
    const recorded = this.record.run(fields, { plane });
    const products = planes > 0 ? [this.productsWith(plane, 0), this.productsWith(depth, 1)] : [];
    const both = combine([recorded, ...products], (...all) => all);
    const [[broken, step, most, least], newest, right] = await collect(backend, both);
    const progress = { step: broken > 0 ? Number.NaN : step, least: -least, most };
    if (!proceeds(progress)) return progress;
    if (this.count++ === 0) this.scale = 1 / Math.max(step, 1e-30);
    for (let n = 0; n < planes; n++) [gram[n][plane], gram[plane][n]] = [newest[n], newest[n]];
    if (planes > 0) backend.write(fields.weights, solveNormal(gram, right.slice(0, planes)));
    this.mix.run(fields, { planes });
    return progress;
  }

  private productsWith(plane: number, set: number): Readout<number[]> {
    const groups = this.depth / 4;
    const readouts = this.sums.slice(set * groups, (set + 1) * groups).map((sum, group): Readout<Four> => {
      const { finish } = this.products.run(this.fields, { group, plane, scale: this.scale });
      this.backend.copy(this.products.partials, sum);
      return { fields: [sum], finish };
    });
    return combine(readouts, (...parts) => parts.flat());
  }
}
