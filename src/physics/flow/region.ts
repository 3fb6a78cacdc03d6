/**
 * The rectangle of cells that holds all the liquid of a closed box, with a margin for the front to move in until the next
 * review. The flow is solved there only: what lies outside is solid and joined to a wall, so its stream function is 0.
 */
import confineWgsl from '../../../shaders/physics/flow/confine.wgsl?raw';
import extentWgsl from '../../../shaders/physics/flow/extent.wgsl?raw';
import type { Field } from '../../compute/backend.ts';
import type { Keeper } from '../../compute/keeper.ts';
import type { Box, Kernel } from '../../compute/kernel.ts';
import { combine, type Readout } from '../../compute/readout.ts';
import { type Four, Reduction } from '../../numerics/reduction.ts';
import type { CellReader, Context } from '../model.ts';

export type MovingFields = 'psi' | 'previous' | 'vorticity' | 'dragCurl';
type Bound = 'left' | 'bottom' | 'right' | 'top';

/** Cells of solid that stay between the liquid and the border. */
const LEAST_MARGIN = 2;
/** The next batch may be twice as long, and the front in it twice as fast. */
const FORESIGHT = 4;
/** A region is kept while it is less than this many times as large as it need be. */
const MOST_EXCESS = 1.25;
const NO_LIQUID = -3e38;

const areaOf = ({ size }: Box): number => size[0] * size[1];

function holds(outer: Box, inner: Box): boolean {
  return [0, 1].every(
    (axis) =>
      outer.first[axis] <= inner.first[axis] &&
      outer.first[axis] + outer.size[axis] >= inner.first[axis] + inner.size[axis],
  );
}

export class LiquidRegion {
  cells: Box;
  /** As the reduction gives it. */
  private extent?: Four;
  private readonly finder: Reduction<'phase'>;
  private readonly confiner: Kernel<MovingFields, Bound>;

  constructor(
    private readonly context: Context,
    private readonly fraction: CellReader,
  ) {
    const { backend, grid } = context;
    this.cells = grid.whole;
    this.finder = new Reduction(backend, {
      name: 'extent of the liquid',
      extent: grid.cells,
      sums: 0,
      fields: { phase: 'read' },
      uses: [grid.shader, fraction.shader],
      wgsl: extentWgsl,
      sample:
        ({ phase }) =>
        (i, j) =>
          fraction.read(phase, grid.at(i, j)) > 0 ? [-i, -j, i, j] : [NO_LIQUID, NO_LIQUID, NO_LIQUID, NO_LIQUID],
    });
    this.confiner = backend.compile({
      name: 'confine flow',
      threads: grid.cells,
      fields: { psi: 'write', previous: 'write', vorticity: 'write', dragCurl: 'write' },
      indices: ['left', 'bottom', 'right', 'top'],
      uses: [grid.shader],
      wgsl: confineWgsl,
      reference:
        (arrays, { left, bottom, right, top }) =>
        (i, j) => {
          if (i > left && i < right && j > bottom && j < top) return;
          for (const values of [arrays.psi, arrays.previous, arrays.vorticity, arrays.dragCurl])
            values[grid.at(i, j)] = 0;
        },
    });
  }

  review(fields: Readonly<Record<MovingFields, Field>>): Readout<void> {
    return combine([this.finder.run({ phase: this.fraction.field() }, {})], (found) => {
      const extent: Four = found[2] < 0 ? [0, 0, 0, 0] : found;
      const before = this.extent ?? extent;
      const needed = this.around(extent.map((bound, n) => bound + FORESIGHT * Math.max(bound - before[n], 0)));
      this.extent = extent;
      if (holds(this.cells, needed) && areaOf(this.cells) <= MOST_EXCESS * areaOf(needed)) return;
      this.cells = needed;
      const [left, bottom] = needed.first;
      this.confiner.run(fields, { left, bottom, right: left + needed.size[0], top: bottom + needed.size[1] });
    });
  }

  keep(keeper: Keeper): void {
    const [x, y, width, height] = keeper.numbers('cells', [...this.cells.first, ...this.cells.size]);
    const extent = keeper.numbers('extent', this.extent ?? []);
    if (!keeper.restoring) return;
    this.cells = { first: [x, y], size: [width, height] };
    this.extent = extent.length > 0 ? (extent as Four) : undefined;
  }

  private around(extent: readonly number[]): Box {
    const { cells } = this.context.grid;
    const [x, y] = [0, 1].map((axis) => Math.max(-extent[axis] - LEAST_MARGIN, 0));
    const [right, top] = [0, 1].map((axis) => Math.min(extent[2 + axis] + 1 + LEAST_MARGIN, cells[axis]));
    return { first: [x, y], size: [right - x, top - y] };
  }
}
