/**
 * The sides that a flow passes through. With any, the stream function is not 0 on the walls, and it jumps by the net
 * flux across a periodic seam. So its field then holds every corner on the sides, and one beyond a seam.
 */
import openingsWgsl from '../../shaders/numerics/openings.wgsl?raw';
import type { Shader } from '../compute/kernel.ts';
import { type FlowWall, type Pair, SIDES, type Side } from '../scene/scene.ts';
import type { Grid } from './grid.ts';

export class Openings {
  readonly through: boolean;
  readonly inflow: Readonly<Record<Side, boolean>>;
  readonly outflow: Readonly<Record<Side, boolean>>;
  readonly shader: Shader;

  constructor(
    private readonly grid: Grid,
    walls?: Readonly<Record<Side, FlowWall>>,
  ) {
    const sidesWith = (key: 'inflow' | 'outflow'): Record<Side, boolean> =>
      Object.fromEntries(SIDES.map((side) => [side, Boolean(walls?.[side][key])])) as Record<Side, boolean>;
    this.inflow = sidesWith('inflow');
    this.outflow = sidesWith('outflow');
    this.through = SIDES.some((side) => this.isOpen(side));
    const flags = SIDES.flatMap((side) => [
      [`${side.toUpperCase()}_INFLOW`, this.inflow[side]],
      [`${side.toUpperCase()}_OUTFLOW`, this.outflow[side]],
    ]);
    const constants = { THROUGH: this.through, ...Object.fromEntries(flags) };
    this.shader = { uses: [grid.shader], wgsl: openingsWgsl, constants };
  }

  isOpen(side: Side): boolean {
    return this.inflow[side] || this.outflow[side];
  }

  /** Where the stream function of corner (i, j) is kept. */
  streamSlot(i: number, j: number): number {
    return this.through ? this.grid.at(i, j) : this.grid.around(i, j);
  }

  /** A corner on an outflow takes the values of the one inside it. */
  insideOutflow(i: number, j: number): Pair {
    const { left, right, bottom, top } = this.outflow;
    return [
      i + Number(left && i === 0) - Number(right && i === this.grid.nx),
      j + Number(bottom && j === 0) - Number(top && j === this.grid.ny),
    ];
  }
}
