/**
 * Where the kernels find things. Any number of species must fit in eight buffers, so each field is a stack of planes of
 * the grid. `values` has two a species, u and w, and their rings hold what comes in through the walls.
 */
import layoutWgsl from '../../../shaders/physics/solute-front/layout.wgsl?raw';
import { entriesOf, type Shader } from '../../compute/kernel.ts';
import { DIRECTIONS } from '../../numerics/directions.ts';
import type { Grid } from '../../numerics/grid.ts';
import { headingShader } from '../../numerics/level-set/heading.ts';
import type { LevelSampler } from '../../numerics/level-set/sampling.ts';
import { SIDES } from '../../scene/scene.ts';
import type { Species } from './system.ts';

/** In cells: a cell with a level below this in size is near the front, and has a geometry. Others are in the bulk. */
export const NEAR = 1;
/** In cells: each phase is probed at this distance from the front. */
export const PROBE = 0.5;
/** Of a busy direction's rate of decay: keeps the step finite in a single cell. */
const IDLE_SHARE = 0.01;

/** The planes of `cuts`. */
const CUT = {
  /** The level set as of the last settlement. In the bulk, NEAR for one step and then twice that, with its sign. */
  level: 0,
  /** The melt's share of the cell. */
  share: 1,
  /** Of the front, over the cell's volume; and the same before the front last moved. */
  area: 2,
  oldArea: 3,
  curvature: 4,
  undercooling: 5,
  kinetics: 6,
  /** How fast a shift of the front takes from what drives it, at most. */
  stiffness: 7,
  /** That the cell's own balance has asked for in this step. */
  travel: 8,
  /** Of the last step, smoothed along the front. */
  speed: 9,
  /** Four planes: the melt's share of each face, in the order of DIRECTIONS. */
  apertures: 10,
} as const;
const CUT_PLANES = 14;

/** The planes of `books`, for each species. */
const BOOK = {
  /** What the cell holds beyond what its values and its share say. */
  debt: 0,
  /** The debt at the start of the step. */
  owed: 1,
  /** The debt for each unit of the front's area around the cell. */
  offered: 2,
  /** u at the front. */
  contact: 3,
  /** Two planes: the slopes of u and w, away from the front. */
  slopes: 4,
} as const;
const BOOK_PLANES = 6;

type Offsets<Planes> = Readonly<Record<keyof Planes, number>>;

export class Layout {
  readonly grid: Grid;
  /** Where each plane starts. */
  readonly cut: Offsets<typeof CUT>;
  readonly book: Offsets<typeof BOOK>;
  readonly planes: Readonly<Record<'cuts' | 'books' | 'values', number>>;
  /** 1 / spacing^2 along each axis, or nearly 0 across a single cell between closed walls. */
  readonly rates: readonly number[];
  /** The fastest decay in the bulk, for a unit diffusivity. */
  readonly fastest: number;
  /** The planes as constants, the species as arrays, and this class's methods. */
  readonly shader: Shader;
  /** With the level set's own functions, which read `phi`. */
  readonly sampling: Shader;

  constructor(
    readonly sampler: LevelSampler,
    readonly species: readonly Species[],
  ) {
    const { grid } = sampler;
    const offsets = <Name extends string>(planes: Record<Name, number>): Record<Name, number> =>
      Object.fromEntries(entriesOf(planes).map(([name, n]) => [name, n * grid.length])) as Record<Name, number>;
    const named = Object.entries({ ...offsets(CUT), ...offsets(BOOK) }).map(([name, start]) => [
      name.replace(/[A-Z]/, '_$&').toUpperCase(),
      start,
    ]);
    this.grid = grid;
    this.cut = offsets(CUT);
    this.book = offsets(BOOK);
    this.planes = { cuts: CUT_PLANES, books: BOOK_PLANES * species.length, values: 2 * species.length };
    this.rates = ([0, 1] as const).map((axis) => {
      const isOpen = SIDES.slice(2 * axis, 2 * axis + 2).some((side) => species.some(({ walls }) => walls.open[side]));
      return grid.cells[axis] > 1 || isOpen ? grid.spacing(axis) ** -2 : IDLE_SHARE / Math.max(grid.dx, grid.dy) ** 2;
    });
    this.fastest = 4 * (this.rates[0] + this.rates[1]);
    this.shader = {
      uses: [grid.shader, headingShader],
      wgsl: layoutWgsl,
      integers: { ...Object.fromEntries(named), PLANE: grid.length, BOOK_PLANES, SPECIES: species.length },
      constants: {
        NEAR,
        PROBE,
        PARTITIONS: species.map(({ partition }) => partition),
        LATENTS: species.map(({ latent }) => latent),
        DIFFUSIVITIES: species.flatMap(({ diffusivity }) => diffusivity),
      },
    };
    this.sampling = { uses: [this.shader, sampler.shader], wgsl: '' };
  }

  /** Where a species' values start. Phase 0 is the melt. */
  valuesOf(n: number, phase: number): number {
    return (2 * n + phase) * this.grid.length;
  }

  booksOf(n: number): number {
    return BOOK_PLANES * n * this.grid.length;
  }

  isBeyondWall(i: number, j: number): boolean {
    const { nx, ny, periodic } = this.grid;
    return (!periodic[0] && (i < 0 || i >= nx)) || (!periodic[1] && (j < 0 || j >= ny));
  }

  /** Across a face: the cell, or the ring at a wall. */
  across(i: number, j: number, face: number): number {
    return this.grid.around(i + DIRECTIONS[face][0], j + DIRECTIONS[face][1]);
  }
}

/** Whether a cell is near the front, or has to be told that it no longer is. */
export function isUnsettled(level: number, settled: number): boolean {
  return Math.abs(level) < NEAR || Math.abs(settled) <= NEAR;
}

/** A measure of the distance from a curved front into a phase, in which a steady profile is straight. */
export function depthOf(distance: number, curvature: number, phase: number): number {
  return (1 - 2 * phase) * distance * (1 - Math.min(Math.max(curvature * distance, -1), 1) / 2);
}

/** Of a cell's neighbours, when it hands on its debt. */
export function tentOf(di: number, dj: number): number {
  return (2 - Math.abs(di)) * (2 - Math.abs(dj));
}
