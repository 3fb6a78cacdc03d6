/** A diffusion law on a grid: the pieces of WGSL, and their twins, that the solvers' kernels share. */
import facesWgsl from '../../../shaders/numerics/diffusion/faces.wgsl?raw';
import gainWgsl from '../../../shaders/numerics/diffusion/gain.wgsl?raw';
import inflowWgsl from '../../../shaders/numerics/diffusion/inflow.wgsl?raw';
import type { Backend, Field } from '../../compute/backend.ts';
import {
  type Arrays,
  type Kernel,
  type KernelDefinition,
  mapValues,
  type Numbers,
  type Shader,
} from '../../compute/kernel.ts';
import type { Readout } from '../../compute/readout.ts';
import { type Pair, SIDES, type Side } from '../../scene/scene.ts';
import { type Axis, type Grid, isHighSide, normalAxis, wrapped } from '../grid.ts';
import { type Four, Reduction, type ReductionDefinition } from '../reduction.ts';
import { bindingsOf, type DiffusionLaw, type FullLaw, type Part, type WallInflow, withDefaults } from './law.ts';

export interface WallFace {
  readonly side: Side;
  readonly index: number;
  readonly cell: Pair;
  /** The slot beyond the face. */
  readonly ring: number;
}

/** A kernel, and the parts that it calls. */
export interface PartKernel<P extends string> extends KernelDefinition<string, P, string> {
  readonly parts: readonly Part<unknown>[];
}

function withParts<T extends Pick<PartKernel<string>, 'parts' | 'fields' | 'formulas' | 'uses'>>(definition: T): T {
  const { access, formulas } = bindingsOf(definition.parts);
  return {
    ...definition,
    fields: { ...access, ...definition.fields },
    formulas: { ...formulas, ...definition.formulas },
    uses: [...(definition.uses ?? []), ...definition.parts],
  };
}

/** The kernel finds the fields of its parts by itself. */
export function compileWithParts<P extends string>(backend: Backend, definition: PartKernel<P>): Kernel<string, P> {
  const kernel = backend.compile<string, P, string>(withParts(definition));
  const { fields } = bindingsOf(definition.parts);
  return { run: (own, params, options) => kernel.run({ ...fields(), ...own }, params, options) };
}

export type PartReduction<P extends string> = (
  fields: Readonly<Record<string, Field>>,
  params: Numbers<P>,
  time?: number,
) => Readout<Four>;

export function reduceWithParts<P extends string = never>(
  backend: Backend,
  definition: ReductionDefinition<string, P, string> & Pick<PartKernel<P>, 'parts'>,
): PartReduction<P> {
  const reduction = new Reduction<string, P, string>(backend, withParts(definition));
  const { fields } = bindingsOf(definition.parts);
  return (own, params, time) => reduction.run({ ...fields(), ...own }, params, time);
}

export class Problem {
  readonly law: FullLaw;
  /** The axes along which anything diffuses, or else x. */
  readonly axes: readonly Axis[];
  readonly faceCount: number;
  /** Defines `WallFace` and its functions, and says which axes are active. */
  readonly shader: Shader;
  /** `fn inflowThrough(face: WallFace, u: f32) -> vec3f`. */
  readonly inflow: Part<(face: WallFace, u: number) => WallInflow>;
  /** `fn gainAlong(alongX: bool, i: i32, j: i32, u: f32) -> f32`, from the kernel's own field `potential`. */
  readonly gain: Part<(axis: Axis, i: number, j: number) => number>;
  /** `fn remainderAt(k: i32) -> f32`, from the kernel's own field `remainder`. */
  readonly low: Part<(k: number) => number>;

  constructor(
    readonly grid: Grid,
    law: DiffusionLaw,
    readonly hasRemainder: boolean,
  ) {
    this.law = withDefaults(law);
    const { open } = this.law.walls;
    const isActive = (axis: Axis): boolean =>
      grid.cells[axis] > 1 || open[SIDES[2 * axis]] || open[SIDES[2 * axis + 1]];
    this.axes = isActive(1) ? (isActive(0) ? [0, 1] : [1]) : [0];
    this.faceCount = 2 * (grid.nx + grid.ny);
    this.shader = {
      uses: [grid.shader],
      wgsl: facesWgsl,
      constants: {
        ...Object.fromEntries(SIDES.map((side) => [`OPEN_${side.toUpperCase()}`, open[side]])),
        ACTIVE_X: this.axes.includes(0),
        ACTIVE_Y: this.axes.includes(1),
        TWO_SWEEPS: this.axes.length === 2,
        HAS_REMAINDER: hasRemainder,
      },
    };
    this.inflow = this.inflowPart();
    this.gain = this.gainPart();
    this.low = {
      wgsl: `fn remainderAt(k: i32) -> f32 { return ${hasRemainder ? 'remainder[k]' : '0.0'}; }`,
      reference: ({ remainder }: Arrays<string>) => (hasRemainder ? (k) => remainder[k] : () => 0),
    };
  }

  faceAt(side: Side, index: number): WallFace {
    const { grid } = this;
    const axis = normalAxis(side);
    const [inside, beyond] = isHighSide(side) ? [grid.cells[axis] - 1, grid.cells[axis]] : [0, -1];
    if (axis === 0) return { side, index, cell: [inside, index], ring: grid.at(beyond, index) };
    return { side, index, cell: [index, inside], ring: grid.at(index, beyond) };
  }

  faceNumber(n: number): WallFace {
    const { nx, ny } = this.grid;
    if (n < 2 * ny) return this.faceAt(n < ny ? 'left' : 'right', n % ny);
    return this.faceAt(n < 2 * ny + nx ? 'bottom' : 'top', (n - 2 * ny) % nx);
  }

  /** The net and the gross amount in a list of amounts per area, one for each wall face. */
  totalOf(entries: Float64Array): [number, number] {
    const totals: [number, number] = [0, 0];
    for (let n = 0; n < this.faceCount; n++) {
      const { side, index } = this.faceNumber(n);
      const amount = entries[n] * this.grid.wallArea(side, index);
      totals[0] += amount;
      totals[1] += Math.abs(amount);
    }
    return totals;
  }

  private inflowPart(): Problem['inflow'] {
    const { grid } = this;
    const { conductivity, walls } = this.law;
    return {
      ...joined([conductivity, walls]),
      wgsl: inflowWgsl,
      reference(arrays, functions) {
        const [conductivityAt, law] = [conductivity.reference(arrays, functions), walls.reference(arrays, functions)];
        return ({ side, index, cell: [i, j] }, u) => {
          if (!walls.open[side]) return [0, 0, u];
          const axis = normalAxis(side);
          const face = conductivityAt(axis, i + Number(side === 'right'), j + Number(side === 'top'));
          return law(side, index, u, (2 * face) / grid.spacing(axis));
        };
      },
    };
  }

  private gainPart(): Problem['gain'] {
    const { grid, axes } = this;
    const { conductivity, walls } = this.law;
    return {
      ...joined([conductivity]),
      wgsl: gainWgsl,
      reference(arrays, functions) {
        const { potential } = arrays;
        const conductivityAt = conductivity.reference(arrays, functions);
        const through = (axis: Axis, high: number, i: number, j: number): number => {
          const [count, periodic, index] = [grid.cells[axis], grid.periodic[axis], axis === 0 ? i : j];
          const step = 2 * high - 1;
          const beside = potential[axis === 0 ? grid.around(i + step, j) : grid.around(i, j + step)];
          if (!periodic && index === high * (count - 1)) return walls.open[SIDES[2 * axis + high]] ? beside : 0;
          const face = wrapped(index + high, count, periodic);
          const k = axis === 0 ? conductivityAt(0, face, j) : conductivityAt(1, i, face);
          return (k * (beside - potential[grid.at(i, j)])) / grid.spacing(axis);
        };
        return (axis, i, j) => {
          if (!axes.includes(axis)) return 0;
          const [low, high] = [through(axis, 0, i, j), through(axis, 1, i, j)];
          if (axis === 1) return (low + high) / grid.dy;
          return (low * grid.radius(i) + high * grid.radius(i + 1)) / (grid.radius(i + 0.5) * grid.dx);
        };
      },
    };
  }
}

/** What a part needs in order to call some others. */
export function joined(parts: readonly Part<unknown>[]): Pick<Part<unknown>, 'uses' | 'fields' | 'formulas'> {
  const { access, formulas, fields } = bindingsOf(parts);
  return { uses: parts, formulas, fields: mapValues(access, (_, name) => () => fields()[name]) };
}
