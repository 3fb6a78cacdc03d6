/**
 * Solves A x = b by flexible conjugate gradients, preconditioned by a V-cycle. Its scalars stay in the back end, so a
 * solve needs no readback: it runs a set number of iterations, and records what each gained for the host to judge.
 */
import dropsWgsl from '../../../shaders/numerics/multigrid/drops.wgsl?raw';
import lengthsWgsl from '../../../shaders/numerics/multigrid/lengths.wgsl?raw';
import productsWgsl from '../../../shaders/numerics/multigrid/products.wgsl?raw';
import updateWgsl from '../../../shaders/numerics/multigrid/update.wgsl?raw';
import type { Backend, Field } from '../../compute/backend.ts';
import type { Keeper } from '../../compute/keeper.ts';
import type { Box, Kernel, KernelDefinition } from '../../compute/kernel.ts';
import type { Readout } from '../../compute/readout.ts';
import type { Scratch } from '../../compute/scratch.ts';
import type { Grid } from '../grid.ts';
import { Reduction, type ReductionDefinition } from '../reduction.ts';
import { type CycleFields, VCycle } from './cycle.ts';
import {
  applyLinks,
  diagonal,
  finestLevel,
  LEVEL_PARAMETERS,
  type Level,
  type LevelParameter,
  levelOf,
  levelsFrom,
  levelsShader,
  parametersOf,
  slot,
} from './levels.ts';

export const MOST_ITERATIONS = 60;

const SLOTS = { STRIDE_LENGTH: 0, KEEP: 1, CURVATURE: 2, HISTORY: 3 } as const;
/** A direction that is almost the last one again is round-off, and the iteration restarts. */
const LEAST_NEW = 1e-4;
const TINY = 1e-35;

type ProductFields = CycleFields | 'applied';
type Parameters = LevelParameter | 'iteration';
type UpdateFields = ProductFields | 'direction' | 'solution' | 'scalars';

function products(grid: Grid): ReductionDefinition<ProductFields, Parameters, never> {
  const { periodic } = grid;
  return {
    name: 'multigrid products',
    extent: grid.cells,
    sums: 4,
    fields: { west: 'read', south: 'read', scaled: 'read', correction: 'read', applied: 'read' },
    parameters: ['iteration'],
    indices: LEVEL_PARAMETERS,
    uses: [levelsShader(grid), { wgsl: dropsWgsl }],
    wgsl: productsWgsl,
    sample(arrays, params) {
      const [finest, { iteration }] = [levelOf(params), params];
      const { west, south, correction, scaled, applied } = arrays;
      const energy = (link: number, z: number, i: number, j: number): number => {
        const [nx, ny] = finest.size;
        const exists = (periodic[0] || (i >= 0 && i < nx)) && (periodic[1] || (j >= 0 && j < ny));
        return exists ? (link * (z - correction[slot(finest, (i + nx) % nx, (j + ny) % ny)]) ** 2) / 2 : link * z * z;
      };
      return (i, j) => {
        const k = slot(finest, i, j);
        const z = correction[k];
        const alongX = energy(west[k], z, i - 1, j) + energy(west[k + 1], z, i + 1, j);
        const alongY = energy(south[k], z, i, j - 1) + energy(south[k + finest.stride], z, i, j + 1);
        return [z * scaled[k] * diagonal(arrays, finest, k), alongX + alongY, iteration > 0 ? z * applied[k] : 0, 0];
      };
    },
  };
}

function lengthsKernel(): KernelDefinition<'partials' | 'scalars', 'iteration' | 'tiles'> {
  return {
    name: 'multigrid lengths',
    threads: [1, 1],
    layout: 'single',
    fields: { partials: 'read', scalars: 'write' },
    parameters: ['iteration'],
    indices: ['tiles'],
    wgsl: lengthsWgsl,
    integers: SLOTS,
    constants: { LEAST_NEW, TINY },
    reference:
      ({ partials, scalars }, { iteration, tiles }) =>
      () => {
        const sums = [0, 0, 0, 0];
        for (let n = 0; n < 4 * tiles; n++) sums[n % 4] += partials[n];
        const [residual, energy, overlap] = sums;
        let keep = iteration > 0 && scalars[SLOTS.CURVATURE] > TINY ? -overlap / scalars[SLOTS.CURVATURE] : 0;
        if (energy + keep * overlap < LEAST_NEW * energy) keep = 0;
        const curvature = energy + keep * overlap;
        const stride = curvature > TINY ? residual / curvature : 0;
        scalars.set([stride, keep, curvature]);
        scalars[SLOTS.HISTORY + iteration] = Math.max(scalars[SLOTS.HISTORY + iteration], stride * residual);
      },
  };
}

function updateKernel(grid: Grid): KernelDefinition<UpdateFields, Parameters> {
  const written = { scaled: 'write', applied: 'write', direction: 'write', solution: 'write' } as const;
  return {
    name: 'multigrid update',
    threads: grid.cells,
    fields: { west: 'read', south: 'read', correction: 'read', scalars: 'read', ...written },
    parameters: ['iteration'],
    indices: LEVEL_PARAMETERS,
    uses: [levelsShader(grid), { wgsl: dropsWgsl }],
    wgsl: updateWgsl,
    integers: SLOTS,
    reference(arrays, params) {
      const [finest, { iteration }] = [levelOf(params), params];
      const { correction, scalars, scaled, applied, direction, solution } = arrays;
      const [stride, keep] = scalars;
      const z = (i: number, j: number): number => correction[slot(finest, i, j)];
      return (i, j) => {
        const k = slot(finest, i, j);
        direction[k] = correction[k] + (iteration > 0 ? keep * direction[k] : 0);
        applied[k] = applyLinks(grid, arrays, finest, i, j, z) + (iteration > 0 ? keep * applied[k] : 0);
        solution[k] += stride * direction[k];
        scaled[k] -= (stride * applied[k]) / diagonal(arrays, finest, k);
      };
    },
  };
}

export class MultigridSolver {
  /** The caller fills the finest level, at the grid's own slots, and then calls `coarsen`. */
  readonly links: Readonly<Record<'west' | 'south', Field>>;
  /** (b - A x) / diagonal. The caller fills it before a solve, which keeps it true. It is scratch. */
  readonly scaledResidual: Field;
  private readonly work: Readonly<Record<'correction' | 'direction' | 'applied' | 'scalars', Field>>;
  private readonly cycle: VCycle;
  private readonly products: Reduction<ProductFields, Parameters>;
  private readonly lengths: Kernel<'partials' | 'scalars', 'iteration' | 'tiles'>;
  private readonly update: Kernel<UpdateFields, Parameters>;
  private finest: Level;

  /** With `cells` the unknowns are cell centres, and a link to a wall is that wall's conductance, which may be 0. */
  constructor(
    private readonly backend: Backend,
    private readonly grid: Grid,
    scratch: Scratch,
    box: Box,
    { cells = false }: { readonly cells?: boolean } = {},
  ) {
    this.finest = finestLevel(grid, box);
    const length = (levelsFrom(this.finest).pop() as Level).next;
    this.links = {
      west: backend.field('west links', length),
      south: backend.field('south links', length),
    };
    const [scaled, correction] = scratch.take(2, length);
    const [direction, applied] = scratch.take(2, grid.length, [scaled, correction]);
    const scalars = backend.field('solver scalars', SLOTS.HISTORY + MOST_ITERATIONS);
    this.scaledResidual = scaled;
    this.work = { correction, direction, applied, scalars };
    this.cycle = new VCycle(backend, grid, cells);
    this.products = new Reduction(backend, products(grid));
    this.lengths = backend.compile(lengthsKernel());
    this.update = backend.compile(updateKernel(grid));
  }

  /** Takes a part of the first box as the unknowns, with x = 0 around it. Needs new links. */
  confine(box: Box): void {
    this.finest = finestLevel(this.grid, box);
  }

  coarsen(): void {
    this.cycle.coarsen(this.links, this.finest);
  }

  improve(solution: Field, iterations: number): void {
    const { finest } = this;
    const fields = { ...this.links, ...this.work, scaled: this.scaledResidual, solution };
    for (let iteration = 0; iteration < iterations; iteration++) {
      const params = { ...parametersOf(finest), iteration };
      this.cycle.run(fields, finest);
      const tiles = this.products.runOn(finest.size, fields, params);
      this.lengths.run({ partials: this.products.partials, scalars: fields.scalars }, { iteration, tiles });
      this.update.run(fields, params, { threads: finest.size });
    }
  }

  /** The links, and the record that `changes` has yet to read. */
  keep(keeper: Keeper): void {
    keeper.fields({ ...this.links, scalars: this.work.scalars });
  }

  /** For each iteration, the largest change that it made since the last call, in the norm sqrt(x.Ax). */
  changes(): Readout<number[]> {
    return {
      fields: [this.work.scalars],
      finish: ([scalars]) => {
        this.backend.clear(this.work.scalars);
        return [...scalars.subarray(SLOTS.HISTORY)].map(Math.sqrt);
      },
    };
  }
}
