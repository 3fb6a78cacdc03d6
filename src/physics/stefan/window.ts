/** Keeps the leading tip in one place by moving every field back by whole cells. */
import leadWgsl from '../../../shaders/physics/stefan/lead.wgsl?raw';
import shiftWgsl from '../../../shaders/physics/stefan/shift.wgsl?raw';
import type { Backend } from '../../compute/backend.ts';
import type { Kernel } from '../../compute/kernel.ts';
import { combine, type Readout } from '../../compute/readout.ts';
import { clamp, isHighSide, normalAxis } from '../../numerics/grid.ts';
import type { LevelSet } from '../../numerics/level-set/level-set.ts';
import { Reduction } from '../../numerics/reduction.ts';
import { call } from '../../scene/expression/tree.ts';
import type { Pair, WindowSettings } from '../../scene/scene.ts';
import type { StefanState } from './state.ts';

export class LeadingTip {
  readonly direction: Pair;
  /** Of the tip along `direction`, in cells. */
  private readonly held: number;
  private readonly reach: Reduction<'phi'>;

  constructor(
    backend: Backend,
    private readonly levelSet: LevelSet,
    { follow, at }: WindowSettings,
  ) {
    const { grid } = levelSet.sampler;
    const { origin, size, cells } = grid.domain;
    const [axis, way] = [normalAxis(follow), isHighSide(follow) ? 1 : -1];
    this.direction = axis === 0 ? [way, 0] : [0, way];
    this.held = (way * (at - origin[axis]) * cells[axis]) / size[axis];
    const [x, y] = this.direction;
    this.reach = new Reduction(backend, {
      name: 'find the leading tip',
      extent: cells,
      sums: 0,
      fields: { phi: 'read' },
      uses: [grid.shader],
      wgsl: leadWgsl,
      constants: { LEAD_X: x, LEAD_Y: y },
      sample:
        ({ phi }) =>
        (i, j) => {
          const lead = phi[grid.at(i, j)] < 0 ? x * (i + 0.5) + y * (j + 0.5) : -(grid.nx + grid.ny);
          return [lead, lead, lead, lead];
        },
    });
  }

  /** The whole cells by which the solid has passed the place where it is held. */
  lead(): Readout<number> {
    return combine([this.reach.run({ phi: this.levelSet.phi }, {})], ([lead]) => Math.ceil(lead - this.held));
  }
}

export class MovingWindow {
  readonly tip: LeadingTip;
  private readonly shift: Kernel<'field' | 'moved', 'alongX' | 'alongY' | 'afresh'>;

  constructor(
    private readonly backend: Backend,
    private readonly state: StefanState,
    settings: WindowSettings,
  ) {
    const { grid, heat, phases } = state;
    this.tip = new LeadingTip(backend, state.levelSet, settings);
    this.shift = backend.compile({
      name: 'move the window',
      threads: grid.cells,
      fields: { field: 'read', moved: 'write' },
      parameters: ['alongX', 'alongY', 'afresh'],
      formulas: { startingTemperature: grid.formula(call('-', heat.initialTemperature, phases.meltingPoint)) },
      uses: [grid.shader],
      wgsl: shiftWgsl,
      reference:
        ({ field, moved }, { alongX, alongY, afresh }, { startingTemperature }) =>
        (i, j) => {
          const [column, row] = [clamp(i + alongX, 0, grid.nx - 1), clamp(j + alongY, 0, grid.ny - 1)];
          const isNew = afresh && (column !== i + alongX || row !== j + alongY);
          moved[grid.at(i, j)] = isNew ? startingTemperature(column + 0.5, row + 0.5) : field[grid.at(column, row)];
        },
    });
  }

  /** True if the window moved. */
  follow(cells: number): boolean {
    if (cells <= 0) return false;
    const { grid, levelSet, temperature, speed, spare, labelled } = this.state;
    const [alongX, alongY] = this.tip.direction.map((part) => part * cells);
    for (const field of [temperature, speed, levelSet.phi, ...(labelled ? [levelSet.labels] : [])]) {
      this.shift.run({ field, moved: spare }, { alongX, alongY, afresh: Number(field === temperature) });
      this.backend.copy(spare, field);
    }
    levelSet.reinitialise('grid');
    grid.shift[0] += alongX;
    grid.shift[1] += alongY;
    return true;
  }
}
