/**
 * One multigrid V-cycle: 2x2 aggregation, linear interpolation and one weighted Jacobi sweep each way, for any grid size.
 * A level costs two dispatches, and all the small levels together cost one.
 */
import coarsenWgsl from '../../../shaders/numerics/multigrid/coarsen.wgsl?raw';
import coarsenTailWgsl from '../../../shaders/numerics/multigrid/coarsen-tail.wgsl?raw';
import cycleWgsl from '../../../shaders/numerics/multigrid/cycle.wgsl?raw';
import cycleTailWgsl from '../../../shaders/numerics/multigrid/cycle-tail.wgsl?raw';
import type { Backend, Field } from '../../compute/backend.ts';
import {
  type Arrays,
  type Box,
  type Kernel,
  type KernelDefinition,
  runBox,
  type Shader,
  type Threads,
} from '../../compute/kernel.ts';
import { type Grid, wrapped } from '../grid.ts';
import {
  applyLinks,
  beside,
  coarser,
  diagonal,
  LEVEL_PARAMETERS,
  type Level,
  type LevelParameter,
  levelOf,
  levelsFrom,
  levelsShader,
  type NodeValues,
  parametersOf,
  slot,
} from './levels.ts';

type LinkFields = 'west' | 'south';
export type CycleFields = LinkFields | 'scaled' | 'correction';

/** Of the two sweeps. Together they damp the upper half of the five-point spectrum more than equal ones would. */
const [FIRST_WEIGHT, SECOND_WEIGHT] = [0.65, 1.1];
/** Below this many nodes a dispatch costs more than its work. */
const SMALL_LEVEL = 1100;

const isSmall = ({ size }: Level): boolean => size[0] * size[1] <= SMALL_LEVEL;

/** Work between two levels: a WGSL function of this name, and its twin. */
interface Transfer<F extends string> {
  readonly name: string;
  readonly shader: Shader;
  readonly fields: Readonly<Record<F, 'read' | 'write'>>;
  threads(coarse: Level): Threads;
  reference(grid: Grid, fine: Level, coarse: Level, arrays: Arrays<F>): (i: number, j: number) => void;
}

function ratios(fine: Level, coarse: Level): number[] {
  return coarse.shift.map((shift, axis) => 2 ** (shift - fine.shift[axis]));
}

const CYCLE: Pick<Transfer<CycleFields>, 'shader' | 'fields' | 'threads'> = {
  shader: { wgsl: cycleWgsl, constants: { FIRST_WEIGHT, SECOND_WEIGHT } },
  threads: ({ size }) => size,
  fields: { west: 'read', south: 'read', scaled: 'write', correction: 'write' },
};

/** The fine nodes that a coarse one gathers. */
function blockOf(fine: Level, coarse: Level, column: number, row: number): Box {
  const [wide, high] = ratios(fine, coarse);
  const first = [column * wide, row * high] as const;
  return { first, size: [Math.min(wide, fine.size[0] - first[0]), Math.min(high, fine.size[1] - first[1])] };
}

const DESCEND: Transfer<CycleFields> = {
  ...CYCLE,
  name: 'descend',
  reference(grid, fine, coarse, arrays) {
    const swept = (i: number, j: number): number => FIRST_WEIGHT * arrays.scaled[slot(fine, i, j)];
    return (column, row) => {
      let sum = 0;
      runBox(blockOf(fine, coarse, column, row), (i, j) => {
        const k = slot(fine, i, j);
        sum += diagonal(arrays, fine, k) * arrays.scaled[k] - applyLinks(grid, arrays, fine, i, j, swept);
      });
      const k = slot(coarse, column, row);
      arrays.scaled[k] = sum / diagonal(arrays, coarse, k);
    };
  },
};

/** Linear in open liquid. Weighted by the links, so that a solid keeps one value and liquid beside it leans to that. */
function interpolation(grid: Grid, fine: Level, coarse: Level, arrays: Arrays<CycleFields>): NodeValues {
  const [wide, high] = ratios(fine, coarse);
  const coarseAt = (i: number, j: number): number => arrays.correction[slot(coarse, i, j)];
  const lean = (links: Float64Array, k: number, step: number, upper: number, neighbour: number): number =>
    (links[k + upper * step] * (neighbour - arrays.correction[k])) /
    Math.max(diagonal(arrays, coarse, k), 2 * (links[k] + links[k + step]));
  return (i, j) => {
    const column = Math.floor(i / wide);
    const row = Math.floor(j / high);
    const k = slot(coarse, column, row);
    let value = arrays.correction[k];
    if (wide === 2 && 2 * column + 1 < fine.size[0]) {
      value += lean(arrays.west, k, 1, i % 2, beside(grid, coarse, column + 2 * (i % 2) - 1, row, coarseAt));
    }
    if (high === 2 && 2 * row + 1 < fine.size[1]) {
      value += lean(
        arrays.south,
        k,
        coarse.stride,
        j % 2,
        beside(grid, coarse, column, row + 2 * (j % 2) - 1, coarseAt),
      );
    }
    return value;
  };
}

const ASCEND: Transfer<CycleFields> = {
  ...CYCLE,
  name: 'ascend',
  reference(grid, fine, coarse, arrays) {
    const { scaled, correction } = arrays;
    const interpolated = interpolation(grid, fine, coarse, arrays);
    const corrected: NodeValues = (i, j) => FIRST_WEIGHT * scaled[slot(fine, i, j)] + interpolated(i, j);
    const sweep = (i: number, j: number): void => {
      const k = slot(fine, i, j);
      const applied = applyLinks(grid, arrays, fine, i, j, corrected) / diagonal(arrays, fine, k);
      correction[k] = corrected(i, j) + SECOND_WEIGHT * (scaled[k] - applied);
    };
    return (column, row) => runBox(blockOf(fine, coarse, column, row), sweep);
  },
};

/** The distance from a node to the one before it, in finest nodes. */
function gapBefore({ periodic }: Grid, level: Level, axis: number, index: number): number {
  const [count, size, width] = [level.finestSize[axis], level.size[axis], 2 ** level.shift[axis]];
  const centre = (node: number): number => {
    const own = wrapped(node, size, periodic[axis]);
    if (own < 0 || own === size) return own < 0 ? -1 : count;
    return (own * width + Math.min((own + 1) * width, count) - 1) / 2 + Math.sign(node - own) * count;
  };
  return centre(index) - centre(index - 1);
}

/** Between cells, a link to a wall stands for a condition there, and only the way further in lengthens. */
function coarsening(cells: boolean): Transfer<LinkFields> {
  return {
    name: 'coarsen',
    shader: { wgsl: coarsenWgsl, constants: { CELL_CENTRED: cells } },
    fields: { west: 'write', south: 'write' },
    threads: ({ size }) => [size[0] + 1, size[1] + 1],
    reference(grid, fine, coarse, { west, south }) {
      const ratio = ratios(fine, coarse);
      return (...node) => {
        const first = node.map((index, axis) => Math.min(index * ratio[axis], fine.size[axis]));
        [west, south].forEach((links, axis) => {
          const other = 1 - axis;
          const paired = ratio[other] === 2 && first[other] + 1 < fine.size[other];
          const crossingAt = (index: number): number => {
            const k = axis === 0 ? slot(fine, index, first[1]) : slot(fine, first[0], index);
            return links[k] + (paired ? links[k + (axis === 0 ? fine.stride : 1)] : 0);
          };
          const crossing = crossingAt(first[axis]);
          const [short, long] = [gapBefore(grid, fine, axis, first[axis]), gapBefore(grid, coarse, axis, node[axis])];
          let link = (crossing * short) / long;
          const toWall = cells && !grid.periodic[axis] && (node[axis] === 0 || node[axis] === coarse.size[axis]);
          if (toWall && long > short && crossing > 0) {
            const index = node[axis] === 0 ? 1 : first[axis] - 1;
            const inner = crossingAt(index) * gapBefore(grid, fine, axis, index);
            link = (crossing * inner) / (inner + crossing * (long - short));
          }
          const absent = (grid.periodic[axis] && coarse.size[axis] === 1) || node[other] === coarse.size[other];
          links[slot(coarse, ...node)] = absent ? 0 : link;
        });
      };
    },
  };
}

function transferKernel<F extends string>(grid: Grid, transfer: Transfer<F>): KernelDefinition<F, LevelParameter> {
  return {
    name: `multigrid ${transfer.name}`,
    threads: grid.cells,
    fields: transfer.fields,
    indices: LEVEL_PARAMETERS,
    uses: [levelsShader(grid), transfer.shader],
    wgsl: `fn run(i: i32, j: i32) { ${transfer.name}(givenLevel(), coarser(givenLevel()), vec2i(i, j)); }`,
    reference: (arrays, params) => transfer.reference(grid, levelOf(params), coarser(levelOf(params)), arrays),
  };
}

function runLevel<F extends string>(grid: Grid, transfer: Transfer<F>, fine: Level, arrays: Arrays<F>): void {
  const coarse = coarser(fine);
  runBox({ first: [0, 0], size: transfer.threads(coarse) }, transfer.reference(grid, fine, coarse, arrays));
}

/** Runs a transfer from a level to the next. */
type Pass<F extends string> = (fields: Readonly<Record<F, Field>>, fine: Level) => void;

export class VCycle {
  private readonly descend: Pass<CycleFields>;
  private readonly ascend: Pass<CycleFields>;
  private readonly coarsenOne: Pass<LinkFields>;
  private readonly cycleTail: Kernel<CycleFields, LevelParameter>;
  private readonly coarsenTail: Kernel<LinkFields, LevelParameter>;

  constructor(backend: Backend, grid: Grid, cells: boolean) {
    const coarsen = coarsening(cells);
    const passOf = <F extends string>(transfer: Transfer<F>): Pass<F> => {
      const kernel = backend.compile(transferKernel(grid, transfer));
      return (fields, fine) => kernel.run(fields, parametersOf(fine), { threads: transfer.threads(coarser(fine)) });
    };
    this.descend = passOf(DESCEND);
    this.ascend = passOf(ASCEND);
    this.coarsenOne = passOf(coarsen);
    const tail = { threads: [1, 1], layout: 'single', indices: LEVEL_PARAMETERS } as const;
    this.cycleTail = backend.compile<CycleFields, LevelParameter>({
      ...tail,
      name: 'multigrid cycle tail',
      fields: CYCLE.fields,
      uses: [levelsShader(grid), CYCLE.shader],
      wgsl: cycleTailWgsl,
      reference: (arrays, params) => () => {
        const levels = levelsFrom(levelOf(params));
        const { origin } = levels.pop() as Level;
        for (const level of levels) runLevel(grid, DESCEND, level, arrays);
        arrays.correction[origin] = arrays.scaled[origin];
        for (const level of levels.toReversed()) runLevel(grid, ASCEND, level, arrays);
      },
    });
    this.coarsenTail = backend.compile<LinkFields, LevelParameter>({
      ...tail,
      name: 'multigrid coarsen tail',
      fields: coarsen.fields,
      uses: [levelsShader(grid), coarsen.shader],
      wgsl: coarsenTailWgsl,
      reference: (arrays, params) => () => {
        for (const level of levelsFrom(levelOf(params)).slice(0, -1)) runLevel(grid, coarsen, level, arrays);
      },
    });
  }

  /** Derives the links of all coarser levels. */
  coarsen(links: Readonly<Record<LinkFields, Field>>, level: Level): void {
    if (isSmall(level)) {
      this.coarsenTail.run(links, parametersOf(level));
      return;
    }
    this.coarsenOne(links, level);
    this.coarsen(links, coarser(level));
  }

  /** From residual / diagonal in `scaled` to an estimate of the error in `correction`. */
  run(fields: Readonly<Record<CycleFields, Field>>, level: Level): void {
    if (isSmall(level)) {
      this.cycleTail.run(fields, parametersOf(level));
      return;
    }
    this.descend(fields, level);
    this.run(fields, coarser(level));
    this.ascend(fields, level);
  }
}
