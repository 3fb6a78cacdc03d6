/** A V-cycle for the steady operator. Its smoother solves whole lines, so stretched cells and strong advection do no harm. */
import ascendWgsl from '../../../shaders/numerics/diffusion/ascend.wgsl?raw';
import defectWgsl from '../../../shaders/numerics/diffusion/defect.wgsl?raw';
import defectSumWgsl from '../../../shaders/numerics/diffusion/defect-sum.wgsl?raw';
import descendWgsl from '../../../shaders/numerics/diffusion/descend.wgsl?raw';
import relaxWgsl from '../../../shaders/numerics/diffusion/relax.wgsl?raw';
import type { Backend, Field } from '../../compute/backend.ts';
import type { Arrays, Kernel, KernelDefinition } from '../../compute/kernel.ts';
import { combine, type Readout } from '../../compute/readout.ts';
import { type Axis, wrapped } from '../grid.ts';
import { Reduction } from '../reduction.ts';
import {
  coarsenKernel,
  coarser,
  LEVEL_INDICES,
  type Level,
  type LevelIndex,
  type Levels,
  PLANES,
  sizeOf,
  slotIn,
} from './levels.ts';

type Fields = 'matrix' | 'residual' | 'trial';
type RelaxFields = Fields | 'offsets' | 'gains';

function defectAt(
  levels: Levels,
  { matrix, residual, trial }: Arrays<Fields>,
  level: Level,
  i: number,
  j: number,
): number {
  const { periodic } = levels.grid;
  const slot = slotIn(level, i, j);
  let sum = residual[slot];
  for (let face = 0; face < 4; face++) {
    const [axis, high] = [(face >> 1) as Axis, face & 1];
    const column = wrapped(i + (1 - axis) * (2 * high - 1), level.columns, periodic[0]);
    const row = wrapped(j + axis * (2 * high - 1), level.rows, periodic[1]);
    const exists = column >= 0 && row >= 0 && column < level.columns && row < level.rows;
    const [link, inflow, outflow] = levels.face(matrix, level, i, j, axis, high);
    const beside = exists ? trial[slotIn(level, column, row)] : 0;
    sum += link * (beside - trial[slot]) + inflow * beside - outflow * trial[slot];
  }
  return sum;
}

const lossOf = (face: readonly number[]): number => face[0] + face[2];

function relaxKernel(levels: Levels, axis: Axis): KernelDefinition<RelaxFields, LevelIndex | 'line'> {
  const other = (1 - axis) as Axis;
  return {
    name: `relax along ${'xy'[axis]}`,
    threads: [levels.grid.cells[other], 1],
    layout: 'row',
    fields: { matrix: 'read', residual: 'read', trial: 'write', offsets: 'work', gains: 'work' },
    indices: [...LEVEL_INDICES, 'line'],
    uses: [levels.shader, { wgsl: defectWgsl }],
    wgsl: relaxWgsl,
    integers: { AXIS: axis },
    reference: (arrays, level) => (n) => {
      const { matrix, trial, offsets, gains } = arrays;
      const [count, line] = [sizeOf(level)[axis], level.line + 2 * n];
      let [leak, offset, change] = [1, 0, 0];
      for (let k = 0; k < count; k++) {
        const [i, j] = axis === 0 ? [k, line] : [line, k];
        const slot = slotIn(level, i, j);
        const [low, high] = [levels.face(matrix, level, i, j, axis, 0), levels.face(matrix, level, i, j, axis, 1)];
        const [left, right] = [levels.face(matrix, level, i, j, other, 0), levels.face(matrix, level, i, j, other, 1)];
        const [before, after] = [low[0] + low[1], high[0] + high[1]];
        const held = lossOf(left) + lossOf(right) + lossOf(low) * leak;
        const share = held + lossOf(high) > 0 ? 1 / (held + lossOf(high)) : 0;
        leak = held * share;
        offset = (defectAt(levels, arrays, level, i, j) + before * offset) * share;
        offsets[slot] = offset;
        gains[slot] = after * share;
      }
      for (let k = count - 1; k >= 0; k--) {
        const slot = axis === 0 ? slotIn(level, k, line) : slotIn(level, line, k);
        change = offsets[slot] + gains[slot] * change;
        trial[slot] += change;
      }
    },
  };
}

function descendKernel(levels: Levels): KernelDefinition<Fields, LevelIndex> {
  return {
    name: 'gather the steady defect',
    threads: levels.grid.cells,
    fields: { matrix: 'read', residual: 'write', trial: 'write' },
    indices: LEVEL_INDICES,
    uses: [levels.shader, { wgsl: defectWgsl }],
    wgsl: descendWgsl,
    reference: (arrays, fine) => (i, j) => {
      let sum = 0;
      for (let row = 2 * j; row < Math.min(2 * j + 2, fine.rows); row++) {
        for (let column = 2 * i; column < Math.min(2 * i + 2, fine.columns); column++)
          sum += defectAt(levels, arrays, fine, column, row);
      }
      arrays.residual[slotIn(coarser(fine), i, j)] = sum;
      arrays.trial[slotIn(coarser(fine), i, j)] = 0;
    },
  };
}

function ascendKernel({ grid, shader }: Levels): KernelDefinition<'matrix' | 'trial', LevelIndex> {
  return {
    name: 'spread the steady correction',
    threads: grid.cells,
    fields: { matrix: 'read', trial: 'write' },
    indices: LEVEL_INDICES,
    uses: [shader],
    wgsl: ascendWgsl,
    reference:
      ({ trial }, fine) =>
      (i, j) => {
        trial[slotIn(fine, i, j)] += trial[slotIn(coarser(fine), i >> 1, j >> 1)];
      },
  };
}

export class LineCycle {
  /** The caller fills the finest level of `matrix` and `residual`, and finds its solution in `trial`. */
  readonly fields: Readonly<Record<RelaxFields, Field>>;
  private readonly relax: readonly Kernel<RelaxFields, LevelIndex | 'line'>[];
  private readonly transfers: Readonly<Record<'coarsen' | 'descend' | 'ascend', Kernel<Fields, LevelIndex>>>;
  private readonly defects: Reduction<Fields, LevelIndex>;

  constructor(
    backend: Backend,
    private readonly levels: Levels,
  ) {
    const [residual, trial, offsets, gains] = ['residual', 'correction', 'offsets', 'gains'].map((role) =>
      backend.field(`steady ${role}`, levels.length),
    );
    this.fields = { matrix: backend.field('steady operator', PLANES * levels.length), residual, trial, offsets, gains };
    this.relax = [backend.compile(relaxKernel(levels, 0)), backend.compile(relaxKernel(levels, 1))];
    this.transfers = {
      coarsen: backend.compile(coarsenKernel(levels)),
      descend: backend.compile(descendKernel(levels)),
      ascend: backend.compile(ascendKernel(levels)),
    };
    this.defects = new Reduction(backend, {
      name: 'add up the steady defect',
      extent: levels.grid.cells,
      sums: 2,
      fields: { matrix: 'read', residual: 'read', trial: 'read' },
      indices: LEVEL_INDICES,
      uses: [levels.shader, { wgsl: defectWgsl }],
      wgsl: defectSumWgsl,
      sample: (arrays, level) => (i, j) => {
        const defect = defectAt(levels, arrays, level, i, j);
        return [Math.abs(defect), Math.abs(arrays.residual[slotIn(level, i, j)]), 0, 0];
      },
    });
  }

  /** The share of the residual that `trial` leaves. */
  unsolved(): Readout<number> {
    return combine([this.defects.run(this.fields, this.levels.all[0])], ([left, all]) => (all > 0 ? left / all : 0));
  }

  coarsen(): void {
    for (const level of this.levels.all.filter((each) => this.exactAxis(each) === undefined)) {
      const { columns, rows } = coarser(level);
      this.transfers.coarsen.run(this.fields, level, { threads: [columns + 1, rows + 1] });
    }
  }

  /** Improves `trial`. */
  run(level: Level = this.levels.all[0]): void {
    const exact = this.exactAxis(level);
    if (exact !== undefined) {
      this.smooth(level, exact);
      return;
    }
    for (const axis of [0, 1] as const) this.smooth(level, axis);
    this.transfers.descend.run(this.fields, level, { threads: sizeOf(coarser(level)) });
    this.run(coarser(level));
    this.transfers.ascend.run(this.fields, level, { threads: sizeOf(level) });
    for (const axis of [1, 0] as const) this.smooth(level, axis);
  }

  /** A level that is one line with two ends is solved at once. */
  private exactAxis(level: Level): Axis | undefined {
    const size = sizeOf(level);
    return ([0, 1] as const).find(
      (axis) => size[1 - axis] === 1 && (size[axis] === 1 || !this.levels.grid.periodic[axis]),
    );
  }

  private smooth(level: Level, axis: Axis): void {
    const count = sizeOf(level)[1 - axis];
    // An odd number of periodic lines leaves two even ones side by side.
    const odd = Number(this.levels.grid.periodic[1 - axis] && count % 2 === 1);
    const sets = [
      [0, (count + 1 - 2 * odd) >> 1],
      [1, count >> 1],
      [count - 1, odd],
    ];
    for (const [line, lines] of sets) {
      if (lines > 0) this.relax[axis].run(this.fields, { ...level, line }, { threads: [lines, 1] });
    }
  }
}
