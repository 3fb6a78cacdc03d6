/**
 * A uniform grid, with lengths in units of its smaller spacing. Scalars live at cell centres; the stream function
 * and vorticity at corners. Axisymmetry is the weight `radius` on areas and volumes, and nothing else.
 */
import gridWgsl from '../../shaders/numerics/grid.wgsl?raw';
import type { Box, Formula, Shader } from '../compute/kernel.ts';
import { call, type Expression, substitute, variable } from '../scene/expression/tree.ts';
import type { Domain, Pair, Side } from '../scene/scene.ts';

export type Axis = 0 | 1;

/** Rows are padded to a multiple of this, so that a kernel can read them four values at a time. */
export const ROW_MULTIPLE = 8;

export function normalAxis(side: Side): Axis {
  return side === 'left' || side === 'right' ? 0 : 1;
}

export function isHighSide(side: Side): boolean {
  return side === 'right' || side === 'top';
}

export function wrapped(index: number, count: number, periodic: boolean): number {
  return periodic ? (index + count) % count : index;
}

export function clamp(value: number, low: number, high: number): number {
  return Math.min(Math.max(value, low), high);
}

export class Grid {
  readonly nx: number;
  readonly ny: number;
  readonly stride: number;
  /** Of a field, the ring included. */
  readonly length: number;
  /** The unit of length, in metres. */
  readonly unit: number;
  readonly dx: number;
  readonly dy: number;
  readonly axisymmetric: boolean;
  readonly periodic: readonly [boolean, boolean];
  readonly shader: Shader;
  /**
   * The whole cells that a moving window has travelled. The model that moves its fields adds to this, in its review.
   * Measures, exports and drawings add `travel` to their positions; `coordinate`, `centres` and formulas do not.
   */
  readonly shift: [number, number] = [0, 0];
  private readonly innerRadius: number;

  constructor(readonly domain: Domain) {
    const { cells, size, origin, periodic, geometry } = domain;
    [this.nx, this.ny] = cells;
    this.stride = ROW_MULTIPLE * Math.ceil((this.nx + 2) / ROW_MULTIPLE);
    this.length = this.stride * (this.ny + 2);
    this.unit = Math.min(size[0] / this.nx, size[1] / this.ny);
    this.dx = size[0] / this.nx / this.unit;
    this.dy = size[1] / this.ny / this.unit;
    this.axisymmetric = geometry === 'axisymmetric';
    this.periodic = periodic;
    this.innerRadius = this.axisymmetric ? origin[0] / this.unit : 0;
    this.shader = {
      wgsl: gridWgsl,
      integers: { NX: this.nx, NY: this.ny, STRIDE: this.stride },
      constants: {
        DX: this.dx,
        DY: this.dy,
        INNER_RADIUS: this.innerRadius,
        AXISYMMETRIC: this.axisymmetric,
        PERIODIC_X: periodic[0],
        PERIODIC_Y: periodic[1],
      },
    };
  }

  get cells(): Pair {
    return this.domain.cells;
  }

  get whole(): Box {
    return { first: [0, 0], size: this.cells };
  }

  spacing(axis: Axis): number {
    return axis === 0 ? this.dx : this.dy;
  }

  at(i: number, j: number): number {
    return (j + 1) * this.stride + i + 1;
  }

  around(i: number, j: number): number {
    return this.at(wrapped(i, this.nx, this.periodic[0]), wrapped(j, this.ny, this.periodic[1]));
  }

  nearestCell(i: number, j: number): number {
    const { nx, ny, periodic } = this;
    return this.at(clamp(wrapped(i, nx, periodic[0]), 0, nx - 1), clamp(wrapped(j, ny, periodic[1]), 0, ny - 1));
  }

  radius(column: number): number {
    return this.axisymmetric ? this.innerRadius + column * this.dx : 1;
  }

  volume(i: number): number {
    return this.radius(i + 0.5) * this.dx * this.dy;
  }

  /** Of face number `index` of a side. */
  wallArea(side: Side, index: number): number {
    if (normalAxis(side) === 1) return this.radius(index + 0.5) * this.dx;
    return this.radius(side === 'left' ? 0 : this.nx) * this.dy;
  }

  /** In metres, `cells` from the low side. */
  coordinate(axis: Axis, cells: number): number {
    return this.domain.origin[axis] + (this.domain.size[axis] * cells) / this.cells[axis];
  }

  /** `shift`, in metres. */
  travel(axis: Axis): number {
    return (this.domain.size[axis] * this.shift[axis]) / this.cells[axis];
  }

  centres(axis: Axis): Float64Array {
    return Float64Array.from({ length: this.cells[axis] }, (_, index) => this.coordinate(axis, index + 0.5));
  }

  /** The values inside the ring, row by row. */
  interior(values: Float64Array): Float64Array {
    const rows = new Float64Array(this.nx * this.ny);
    for (let j = 0; j < this.ny; j++) rows.set(values.subarray(this.at(0, j), this.at(this.nx, j)), j * this.nx);
    return rows;
  }

  /** An expression in x and y as a function of position in cells, and of any further variables. */
  formula(expression: Expression, further: readonly string[] = []): Formula {
    return { args: ['i', 'j', ...further], expression: this.placed(expression, variable('i'), variable('j')) };
  }

  /** The same as a function of the distance along a side, in cells. */
  wallFormula(expression: Expression, side: Side): Formula {
    const axis = normalAxis(side);
    const across = isHighSide(side) ? this.cells[axis] : 0;
    const [i, j] = axis === 0 ? [across, variable('s')] : [variable('s'), across];
    return { args: ['s'], expression: this.placed(expression, i, j) };
  }

  private placed(expression: Expression, i: Expression | number, j: Expression | number): Expression {
    const { origin, size, cells } = this.domain;
    const metres = (axis: Axis, index: Expression | number): Expression =>
      call('+', origin[axis], call('*', size[axis] / cells[axis], index));
    return substitute(expression, new Map(Object.entries({ x: metres(0, i), y: metres(1, j) })));
  }
}
