/** The parts of dH/dt that the explicit and the ADI scheme share. */
import conductionWgsl from '../../../shaders/physics/heat/conduction.wgsl?raw';
import type { Field } from '../../compute/backend.ts';
import type { Arrays, Functions, Shader } from '../../compute/kernel.ts';
import type { Axis } from '../../numerics/grid.ts';
import type { HeatState } from './state.ts';
import { sideOf, type WallFormula } from './walls.ts';

export type SupplyFields = 'advection' | 'source';
/** Rates that hold for a whole step or stage. One that a scene lacks is bound to any field, and not read. */
export type Supply = Readonly<Record<SupplyFields, Field>>;

export class Conduction {
  readonly shader: Shader;
  /** Says which of the supply fields the scene has. */
  readonly supplies: Shader;

  constructor(
    readonly state: HeatState,
    private readonly advected: boolean,
  ) {
    const constants = { ADVECTED: advected, HAS_SOURCE: state.settings.source !== undefined };
    this.supplies = { wgsl: '', constants };
    this.shader = { uses: [state.walls.shader, this.supplies], wgsl: conductionWgsl };
  }

  /** What enters a cell per area, through its low or high face on an axis. */
  inflow(
    potentialIn: (k: number) => number,
    functions: Functions<WallFormula>,
    axis: Axis,
    high: boolean,
    i: number,
    j: number,
  ): number {
    const { grid, walls } = this.state;
    const u = potentialIn(grid.at(i, j));
    const atWall = !grid.periodic[axis] && (axis === 0 ? i : j) === (high ? grid.cells[axis] - 1 : 0);
    if (atWall) return walls.stateAt(functions, sideOf(axis, high), axis === 0 ? j : i, u).flux;
    const step = high ? 1 : -1;
    return (potentialIn(axis === 0 ? grid.around(i + step, j) : grid.around(i, j + step)) - u) / grid.spacing(axis);
  }

  supply({ advection, source }: Arrays<SupplyFields>, k: number): number {
    return (this.advected ? advection[k] : 0) + (this.state.settings.source ? source[k] : 0);
  }
}
