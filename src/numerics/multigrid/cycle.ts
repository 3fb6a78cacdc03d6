/**
 * One multigrid V-cycle: 2x2 aggregation and one weighted Jacobi sweep each way, for any grid size.
 * A level costs two dispatches, and all the small levels together cost one.
 */
import coarsenWgsl from '../../../shaders/numerics/multigrid/coarsen.wgsl?raw';
import coarsenTailWgsl from '../../../shaders/numerics/multigrid/coarsen-tail.wgsl?raw';
import cycleWgsl from '../../../shaders/numerics/multigrid/cycle.wgsl?raw';
import cycleTailWgsl from '../../../shaders/numerics/multigrid/cycle-tail.wgsl?raw';
import type { Backend, Field } from '../../compute/backend.ts';
import type { Arrays, Kernel, KernelDefinition, Shader, Threads } from '../../compute/kernel.ts';
import { wrapped } from '../grid.ts';
import { diagonal, type Level, levelLiteral, type Pyramid, slot } from './levels.ts';

type LinkFields = 'west' | 'south';
export type CycleFields = LinkFields | 'scaled' | 'correction';

/** Damps the upper half of the five-point spectrum best. */
const WEIGHT = 0.8;
/** Below this many nodes a dispatch costs more than its work. */
const SMALL_LEVEL = 800;

/** Work between two levels: a WGSL function of this name, and its twin. */
interface Transfer<F extends string> {
  readonly name: string;
  readonly shader: Shader;
  readonly fields: Readonly<Record<F, 'read' | 'write'>>;
  threads(fine: Level, coarse: Level): Threads;
  reference(pyramid: Pyramid, fine: Level, coarse: Level, arrays: Arrays<F>): (i: number, j: number) => void;
}

function ratios(fine: Level, coarse: Level): number[] {
  return coarse.shift.map((shift, axis) => 2 ** (shift - fine.shift[axis]));
}

const CYCLE: Pick<Transfer<CycleFields>, 'shader' | 'fields'> = {
  shader: { wgsl: cycleWgsl, constants: { WEIGHT } },
  fields: { west: 'read', south: 'read', scaled: 'write', correction: 'write' },
};

const DESCEND: Transfer<CycleFields> = {
  ...CYCLE,
  name: 'descend',
  threads: (_, coarse) => coarse.size,
  reference(pyramid, fine, coarse, arrays) {
    const [wide, high] = ratios(fine, coarse);
    const swept = (i: number, j: number): number => WEIGHT * arrays.scaled[slot(fine, i, j)];
    return (column, row) => {
      let sum = 0;
      for (let j = row * high; j < Math.min((row + 1) * high, fine.size[1]); j++) {
        for (let i = column * wide; i < Math.min((column + 1) * wide, fine.size[0]); i++) {
          const k = slot(fine, i, j);
          sum += diagonal(arrays, fine, k) * arrays.scaled[k] - pyramid.apply(arrays, fine, i, j, swept);
        }
      }
      const k = slot(coarse, column, row);
      arrays.scaled[k] = sum / diagonal(arrays, coarse, k);
    };
  },
};

const ASCEND: Transfer<CycleFields> = {
  ...CYCLE,
  name: 'ascend',
  threads: (fine) => fine.size,
  reference(pyramid, fine, coarse, arrays) {
    const [wide, high] = ratios(fine, coarse);
    const { scaled, correction } = arrays;
    const corrected = (i: number, j: number): number =>
      WEIGHT * scaled[slot(fine, i, j)] + correction[slot(coarse, Math.floor(i / wide), Math.floor(j / high))];
    return (i, j) => {
      const k = slot(fine, i, j);
      const applied = pyramid.apply(arrays, fine, i, j, corrected) / diagonal(arrays, fine, k);
      correction[k] = corrected(i, j) + WEIGHT * (scaled[k] - applied);
    };
  },
};

/** The distance from a node to the one before it, in finest nodes. */
function gapBefore({ finest, periodic }: Pyramid, level: Level, axis: number, index: number): number {
  const [count, size, width] = [finest.size[axis], level.size[axis], 2 ** level.shift[axis]];
  const centre = (node: number): number => {
    const own = wrapped(node, size, periodic[axis]);
    if (own < 0 || own === size) return own < 0 ? -1 : count;
    return (own * width + Math.min((own + 1) * width, count) - 1) / 2 + Math.sign(node - own) * count;
  };
  return centre(index) - centre(index - 1);
}

const COARSEN: Transfer<LinkFields> = {
  name: 'coarsen',
  shader: { wgsl: coarsenWgsl },
  fields: { west: 'write', south: 'write' },
  threads: (_, { size }) => [size[0] + 1, size[1] + 1],
  reference(pyramid, fine, coarse, { west, south }) {
    const ratio = ratios(fine, coarse);
    return (...node) => {
      const first = node.map((index, axis) => Math.min(index * ratio[axis], fine.size[axis]));
      const k = slot(fine, first[0], first[1]);
      [west, south].forEach((links, axis) => {
        const other = 1 - axis;
        const paired = ratio[other] === 2 && first[other] + 1 < fine.size[other];
        const crossing = links[k] + (paired ? links[k + (axis === 0 ? fine.stride : 1)] : 0);
        const absent = (pyramid.periodic[axis] && coarse.size[axis] === 1) || node[other] === coarse.size[other];
        const weakening = gapBefore(pyramid, fine, axis, first[axis]) / gapBefore(pyramid, coarse, axis, node[axis]);
        links[slot(coarse, ...node)] = absent ? 0 : crossing * weakening;
      });
    };
  },
};

function levelKernel<F extends string>(pyramid: Pyramid, transfer: Transfer<F>, depth: number): KernelDefinition<F> {
  const [fine, coarse] = pyramid.levels.slice(depth);
  return {
    name: `multigrid ${transfer.name} ${depth}`,
    threads: transfer.threads(fine, coarse),
    fields: transfer.fields,
    uses: [pyramid.shader, transfer.shader],
    wgsl: `fn run(i: i32, j: i32) { ${transfer.name}(${levelLiteral(fine)}, ${levelLiteral(coarse)}, vec2i(i, j)); }`,
    reference: (arrays) => transfer.reference(pyramid, fine, coarse, arrays),
  };
}

function runLevel<F extends string>(pyramid: Pyramid, transfer: Transfer<F>, depth: number, arrays: Arrays<F>): void {
  const [fine, coarse] = pyramid.levels.slice(depth);
  const thread = transfer.reference(pyramid, fine, coarse, arrays);
  const [width, height] = transfer.threads(fine, coarse);
  for (let j = 0; j < height; j++) for (let i = 0; i < width; i++) thread(i, j);
}

export class VCycle {
  private readonly cycle: readonly Kernel<CycleFields>[];
  private readonly coarsening: readonly Kernel<LinkFields>[];

  constructor(backend: Backend, pyramid: Pyramid) {
    const { levels } = pyramid;
    const split = levels.findIndex(({ size }) => size[0] * size[1] <= SMALL_LEVEL);
    const depths = [...levels.keys()].slice(0, -1);
    const [large, small] = [depths.slice(0, split), depths.slice(split)];
    const table = {
      wgsl: `const LEVELS = array(${levels.slice(split).map(levelLiteral).join(', ')});`,
      integers: { DEPTH: levels.length - split },
    };
    const tail = { threads: [1, 1], layout: 'single' } as const;
    const perLevel = <F extends string>(transfer: Transfer<F>): Kernel<F>[] =>
      large.map((depth) => backend.compile(levelKernel(pyramid, transfer, depth)));

    const cycleTail = backend.compile<CycleFields>({
      ...tail,
      name: 'multigrid cycle tail',
      fields: CYCLE.fields,
      uses: [pyramid.shader, table, CYCLE.shader],
      wgsl: cycleTailWgsl,
      reference: (arrays) => () => {
        for (const depth of small) runLevel(pyramid, DESCEND, depth, arrays);
        const { origin } = levels[levels.length - 1];
        arrays.correction[origin] = arrays.scaled[origin];
        for (const depth of small.toReversed()) runLevel(pyramid, ASCEND, depth, arrays);
      },
    });
    const coarsenTail = backend.compile<LinkFields>({
      ...tail,
      name: 'multigrid coarsen tail',
      fields: COARSEN.fields,
      uses: [pyramid.shader, table, COARSEN.shader],
      wgsl: coarsenTailWgsl,
      reference: (arrays) => () => {
        for (const depth of small) runLevel(pyramid, COARSEN, depth, arrays);
      },
    });
    this.cycle = [...perLevel(DESCEND), cycleTail, ...perLevel(ASCEND).toReversed()];
    this.coarsening = [...perLevel(COARSEN), coarsenTail];
  }

  /** Derives the coarse links from the finest. */
  coarsen(links: Readonly<Record<LinkFields, Field>>): void {
    for (const kernel of this.coarsening) kernel.run(links, {});
  }

  /** From residual / diagonal in `scaled` to an estimate of the error in `correction`. */
  run(fields: Readonly<Record<CycleFields, Field>>): void {
    for (const kernel of this.cycle) kernel.run(fields, {});
  }
}
