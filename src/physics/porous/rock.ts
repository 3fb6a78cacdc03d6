/**
 * The rock, its faces, sides and wells. Lengths and volumes are in cells and time in seconds. Permeability is a share of
 * the greatest, which goes into the mobilities. A field holds its parts one after another, as planes of the grid.
 */
import rockWgsl from '../../../shaders/physics/porous/rock.wgsl?raw';
import type { Field } from '../../compute/backend.ts';
import type { Formula, Shader, Threads } from '../../compute/kernel.ts';
import { type Axis, clamp, type Grid } from '../../numerics/grid.ts';
import { formatNumber } from '../../scene/entry.ts';
import { call, constant, type Expression, evaluator, substitute, variable } from '../../scene/expression/tree.ts';
import { problemAt, SceneError } from '../../scene/problems.ts';
import { SIDES } from '../../scene/scene.ts';
import type { PorousSettings, SideKey, Well } from '../../scene/settings/porous.ts';
import type { Context, Forcing } from '../model.ts';
import { sideFormula } from '../scalars/rim.ts';

/** The face before a cell along an axis. */
export interface Face {
  readonly axis: Axis;
  readonly i: number;
  readonly j: number;
  /** The slots of the cells on either side. On a wall both are the cell beside it. */
  readonly low: number;
  readonly high: number;
  /** On a wall, 1 if the axis points into the domain and else -1. Between cells, 0. */
  readonly inward: number;
  /** The arguments of a side's formulas. */
  readonly place: readonly [side: number, along: number];
  readonly area: number;
  /** Between the centres, or from the centre to the wall. */
  readonly gap: number;
  /** In a field with a plane for each axis. */
  readonly slot: number;
}

export type WellFormula = 'wellRate' | 'wellDraw' | 'wellContent';

/** A fault and its place, to this many parts of a side, fit into one real. */
const PLACES = 1024;

export function inSeries(a: number, b: number): number {
  return a + b > 0 ? a * (b / (a + b)) : 0;
}

export class Rock {
  readonly grid: Grid;
  /** Permeability along x and along y, then porosity. */
  readonly field: Field;
  /** The first slot of the porosity. */
  readonly porosity: number;
  /** The greatest permeability, in square cells. */
  readonly permeability: number;
  /** The greatest permeability over the least. */
  readonly contrast: number;
  /** The geometric mean of the permeability along x over that along y. */
  readonly anisotropy: number;
  /** Needs the field `rock`. */
  readonly shader: Shader;
  readonly faceThreads: Threads;
  readonly forcings: readonly Forcing[];

  /** Fills `values`, of three planes, with what it writes to its field. */
  constructor(
    readonly context: Context,
    readonly settings: PorousSettings,
    values: Float64Array,
  ) {
    const { backend, grid } = context;
    const { permeability, porosity, gravity, sides, wells } = settings;
    this.grid = grid;
    this.porosity = 2 * grid.length;
    this.field = backend.field('rock', 3 * grid.length);
    permeability.forEach((each, axis) => {
      values.set(this.sample(each, 'permeability', 'positive'), axis * grid.length);
    });
    const greatest = values.reduce((most, value) => Math.max(most, value), 0);
    for (let k = 0; k < this.porosity; k++) values[k] /= greatest;
    this.contrast = 1 / values.reduce((least, value) => (value > 0 ? Math.min(least, value) : least), 1);
    let logs = 0;
    this.eachCell((k) => {
      logs += Math.log(values[k] / values[grid.length + k]);
    });
    this.anisotropy = Math.exp(logs / (grid.nx * grid.ny));
    const isOpen = (value: number): boolean => value > 0 && value <= 1;
    values.set(this.sample(porosity, 'porosity', 'above 0 and at most 1', isOpen), this.porosity);
    backend.write(this.field, values);
    this.permeability = greatest / grid.unit ** 2;
    this.faceThreads = [grid.nx + 1, grid.ny + 1];
    this.shader = {
      uses: [grid.shader],
      wgsl: rockWgsl,
      integers: { PLANE: grid.length, POROSITY: this.porosity, PLACES },
      constants: {
        ...{ GRAVITY_X: gravity[0] * grid.unit, GRAVITY_Y: gravity[1] * grid.unit },
        ...{ PLACES_X: this.placesPerCell(0), PLACES_Y: this.placesPerCell(1) },
      },
    };
    // The density of a given quality also depends on the temperature; any within the fluid's range shows its changes.
    const typical = constant(settings.fluid.kind === 'compressible' ? (settings.fluid.temperatures?.[0] ?? 0) : 0);
    const watched = (value: Expression): Expression => substitute(value, new Map([['T', typical]]));
    this.forcings = [
      ...SIDES.flatMap((side) => Object.values(sides[side]).map(({ value }) => ({ expression: watched(value), side }))),
      ...wells.flatMap(({ rate, content }) => [{ expression: rate }, { expression: content }]),
    ];
  }

  /** An input in x and y at the cells' slots. Refuses one that is not `wanted`. */
  sample(input: Expression, key: string, wanted: string, holds = (value: number): boolean => value > 0): Float64Array {
    const { grid } = this;
    const [valueAt, values] = [evaluator(input, ['x', 'y']), new Float64Array(grid.length)];
    this.eachCell((k, i, j) => {
      values[k] = valueAt(grid.coordinate(0, i + 0.5), grid.coordinate(1, j + 0.5));
      if (Number.isFinite(values[k]) && holds(values[k])) return;
      this.refuse(key, `at ${this.placeOf(i, j)} this is ${formatNumber(values[k])}, but it must be ${wanted}`);
    });
    return values;
  }

  eachCell(visit: (k: number, i: number, j: number) => void): void {
    const { grid } = this;
    for (let j = 0; j < grid.ny; j++) for (let i = 0; i < grid.nx; i++) visit(grid.at(i, j), i, j);
  }

  refuse(key: string, message: string): never {
    throw new SceneError([problemAt(this.context.scene.sourceMap, `porous.${key}`, message)]);
  }

  placeOf(...cell: [number, number]): string {
    return `[${([0, 1] as const).map((axis) => formatNumber(this.grid.coordinate(axis, cell[axis] + 0.5))).join(', ')}]`;
  }

  faceOf(axis: Axis, i: number, j: number): Face {
    const { grid } = this;
    const index = axis === 0 ? i : j;
    const inward = grid.periodic[axis] ? 0 : Number(index === 0) - Number(index === grid.cells[axis]);
    return {
      axis,
      i,
      j,
      inward,
      low: grid.nearestCell(i - 1 + axis, j - axis),
      high: grid.nearestCell(i, j),
      place: [2 * axis + Number(inward < 0), (axis === 0 ? j : i) + 0.5],
      area: axis === 0 ? grid.radius(i) * grid.dy : grid.radius(i + 0.5) * grid.dx,
      gap: grid.spacing(axis) * (inward ? 0.5 : 1),
      slot: axis * grid.length + grid.at(i, j),
    };
  }

  /** West, east, south, north. */
  facesAround(i: number, j: number): Face[] {
    return [this.faceOf(0, i, j), this.faceOf(0, i + 1, j), this.faceOf(1, i, j), this.faceOf(1, i, j + 1)];
  }

  /** The twin of a kernel on `faceThreads`. */
  onFaces(visit: (face: Face) => void): (i: number, j: number) => void {
    return (i, j) => {
      if (j < this.grid.ny) visit(this.faceOf(0, i, j));
      if (i < this.grid.nx) visit(this.faceOf(1, i, j));
    };
  }

  /** The cells behind the upwind one, upwind, and downwind. */
  cellsPast({ axis, i, j, low, high }: Face, forward: boolean): number[] {
    const reach = forward ? -2 : 1;
    return [
      this.grid.nearestCell(i + reach * (1 - axis), j + reach * axis),
      forward ? low : high,
      forward ? high : low,
    ];
  }

  conductanceOf(rock: Float64Array, face: Face, low = 1, high = 1): number {
    const plane = face.axis * this.grid.length;
    return (2 * inSeries(low * rock[plane + face.low], high * rock[plane + face.high]) * face.area) / face.gap;
  }

  fallAcross({ axis, gap }: Face): number {
    return this.settings.gravity[axis] * this.grid.unit * gap;
  }

  faultAt(code: number, i: number, j: number): number {
    const [x, y] = [Math.floor(i * this.placesPerCell(0)), Math.floor(j * this.placesPerCell(1))];
    return code > 0 ? (code * PLACES + y) * PLACES + x : 0;
  }

  /** Undoes `faultAt`. */
  faultOf(packed: number): { code: number; place: string } {
    const [x, y] = [packed % PLACES, Math.floor(packed / PLACES) % PLACES];
    const place = this.placeOf(Math.round(x / this.placesPerCell(0)), Math.round(y / this.placesPerCell(1)));
    return { code: Math.floor(packed / PLACES ** 2), place };
  }

  /** 1 where a side gives this key. */
  sideMask(key: SideKey): Formula {
    return sideFormula(this.grid, (side) => this.settings.sides[side][key]?.mask);
  }

  sideValue(key: SideKey, stored: (value: Expression) => Expression): Formula {
    return sideFormula(this.grid, (side) => {
      const given = this.settings.sides[side][key];
      return given && stored(given.value);
    });
  }

  /** A well's rate, per the volume that the grid counts as 1. */
  rateOf({ rate }: Well): Expression {
    const { unit, axisymmetric } = this.grid;
    return call('/', rate, unit ** 2 * (axisymmetric ? 2 * Math.PI * unit : 1));
  }

  /** By a cell's indices: the net rate, what is drawn, and what is brought of a content. A well feeds its four nearest cells. */
  wellFormulas(stored: (content: Expression) => Expression): Record<WellFormula, Formula> {
    const { grid } = this;
    const { origin, size } = grid.domain;
    const hat = (well: Well, axis: Axis): Expression => {
      const [count, index] = [grid.cells[axis], variable('ij'[axis])];
      const centre = ((well.at[axis] - origin[axis]) / size[axis]) * count - 0.5;
      const tent = (top: number): Expression => call('max', 0, call('-', 1, call('abs', call('-', index, top))));
      if (!grid.periodic[axis]) return tent(clamp(centre, 0, count - 1));
      return call('+', tent(centre), tent(centre < 0 ? centre + count : centre - count));
    };
    const total = (amount: (rate: Expression, well: Well) => Expression): Formula => ({
      args: ['i', 'j'],
      expression: this.settings.wells
        .map((well) => call('*', amount(this.rateOf(well), well), call('*', hat(well, 0), hat(well, 1))))
        .reduce((sum, term) => call('+', sum, term), constant(0)),
    });
    return {
      wellRate: total((rate) => rate),
      wellDraw: total((rate) => call('max', call('negate', rate), 0)),
      wellContent: total((rate, well) => call('*', call('max', rate, 0), stored(well.content))),
    };
  }

  private placesPerCell(axis: Axis): number {
    return 2 ** -Math.max(0, Math.ceil(Math.log2(this.grid.cells[axis] / PLACES)));
  }
}
