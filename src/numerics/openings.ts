/**
 * The faces of the sides that a flow passes through, or slips along. With any opening, the stream function is not 0 on
 * the walls, and it jumps by the net flux across a periodic seam. So its field then holds every corner on the sides,
 * and one beyond a seam.
 */
import openingsWgsl from '../../shaders/numerics/openings.wgsl?raw';
import type { Shader } from '../compute/kernel.ts';
import { type FlowWall, type Pair, SIDES, type Side, type Stretch } from '../scene/scene.ts';
import { clamp, type Grid, normalAxis, wrapped } from './grid.ts';

type Kind = Stretch['kind'];
const KINDS = ['slip', 'inflow', 'outflow'] as const;

export class Openings {
  readonly through: boolean;
  /** Whether any part of a side is one. */
  readonly inflow: Readonly<Record<Side, boolean>>;
  readonly outflow: Readonly<Record<Side, boolean>>;
  readonly shader: Shader;
  private readonly kinds: Readonly<Record<Side, readonly (Kind | undefined)[]>>;

  constructor(
    private readonly grid: Grid,
    private readonly walls?: Readonly<Record<Side, FlowWall>>,
  ) {
    const bySide = <Value>(valueOn: (side: Side) => Value): Record<Side, Value> =>
      Object.fromEntries(SIDES.map((side) => [side, valueOn(side)])) as Record<Side, Value>;
    this.kinds = bySide((side) => {
      const kinds = new Array<Kind | undefined>(grid.cells[1 - normalAxis(side)]).fill(undefined);
      for (const { kind, faces } of walls?.[side].stretches ?? []) kinds.fill(kind, ...faces);
      return kinds;
    });
    this.inflow = bySide((side) => this.kinds[side].includes('inflow'));
    this.outflow = bySide((side) => this.kinds[side].includes('outflow'));
    this.through = SIDES.some((side) => this.isOpen(side));
    const faces = { uses: [grid.shader], wgsl: KINDS.map((kind) => this.wgslOf(kind)).join('\n') };
    this.shader = { uses: [faces], wgsl: openingsWgsl, constants: { THROUGH: this.through } };
  }

  isOpen(side: Side): boolean {
    return this.inflow[side] || this.outflow[side];
  }

  /** Undefined for a wall that does not slip. A face beyond the end of a side is like the last one. */
  kindAt(side: Side, face: number): Kind | undefined {
    const { length } = this.kinds[side];
    return this.kinds[side][clamp(wrapped(face, length, this.grid.periodic[1 - normalAxis(side)]), 0, length - 1)];
  }

  /** Whether the corner before this face has an outflow on both hands. */
  inOutflow(side: Side, corner: number): boolean {
    return this.outflow[side] && this.kindAt(side, corner - 1) === 'outflow' && this.kindAt(side, corner) === 'outflow';
  }

  /** Where the stream function of corner (i, j) is kept. */
  streamSlot(i: number, j: number): number {
    return this.through ? this.grid.at(i, j) : this.grid.around(i, j);
  }

  /** A corner in an outflow takes the values of the one inside it. */
  insideOutflow(i: number, j: number): Pair {
    const { nx, ny } = this.grid;
    return [
      i + Number(i === 0 && this.inOutflow('left', j)) - Number(i === nx && this.inOutflow('right', j)),
      j + Number(j === 0 && this.inOutflow('bottom', i)) - Number(j === ny && this.inOutflow('top', i)),
    ];
  }

  /** `slipFaces(i, j)` and the like: left and right in row j, bottom and top in column i. Constant on a whole side. */
  private wgslOf(kind: Kind): string {
    const tests = SIDES.map((side) => {
      const [face, count] = [normalAxis(side) === 0 ? 'row' : 'column', this.kinds[side].length];
      const ranges = (this.walls?.[side].stretches ?? [])
        .filter((stretch) => stretch.kind === kind)
        .map(
          ({ faces: [from, to] }) =>
            `((${from === 0 || `${face} >= ${from}`}) & (${to === count || `${face} < ${to}`}))`,
        );
      return ranges.join(' | ') || 'false';
    });
    return `fn ${kind}Faces(i: i32, j: i32) -> vec4<bool> {
  let column = wrapped(i, NX, PERIODIC_X);
  let row = wrapped(j, NY, PERIODIC_Y);
  return vec4(${tests.join(', ')});
}`;
  }
}
