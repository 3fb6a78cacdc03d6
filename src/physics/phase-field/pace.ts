/** The stable step of a phase field, and what a review needs to know of it. */
import monitorWgsl from '../../../shaders/physics/phase-field/monitor.wgsl?raw';
import type { Backend } from '../../compute/backend.ts';
import { combine, type Readout } from '../../compute/readout.ts';
import type { Axis } from '../../numerics/grid.ts';
import { Reduction } from '../../numerics/reduction.ts';
import { evaluator } from '../../scene/expression/tree.ts';
import { SIDES } from '../../scene/scene.ts';
import { samplePoints } from '../forcing.ts';
import { sideOf } from '../heat/walls.ts';
import { Breakdown } from '../model.ts';
import type { DiffuseInterface } from './interface.ts';
import type { PhaseState } from './state.ts';

/** The steepest slope of 2 p (1 - p^2). */
const STEEPEST_DRIVE = 4 / Math.sqrt(27);

export class PhasePace {
  /** The greatest |T - Tm| c / L, in the cells or on a wall with a temperature. */
  undercooling = 0;
  private readonly extremes: ReturnType<DiffuseInterface['extremes']>;
  private readonly monitor: Reduction<'heat' | 'level'>;

  constructor(
    backend: Backend,
    private readonly state: PhaseState,
  ) {
    const { grid } = state.front;
    this.extremes = state.front.extremes();
    this.monitor = new Reduction(backend, {
      name: 'monitor the phase field',
      extent: grid.cells,
      sums: 1,
      fields: { heat: 'read', level: 'read' },
      uses: [grid.shader],
      wgsl: monitorWgsl,
      sample:
        ({ heat, level }) =>
        (i, j) => {
          const k = grid.at(i, j);
          return [Number(!Number.isFinite(heat[k] + level[k])), heat[k], -heat[k], 0];
        },
    });
    this.setRange(...state.range, 0);
  }

  /**
   * In the kernels' units. A chequerboard decays fastest, and in the interface its level and its temperature drive
   * each other through the latent heat, so the limit is that of the pair and shorter than either's own.
   */
  get limit(): number {
    const { grid, coupling } = this.state.front;
    const { diffusivity, speed, mobility } = this.extremes;
    const [x, y] = [this.decayAlong(0), this.decayAlong(1)];
    const heat = Math.max(x, y, (2 * (x + y)) / 3);
    const bend = diffusivity * Math.max(x, y) * (grid.axisymmetric ? 1.25 : 1);
    const phase = (4 / 3) * bend + STEEPEST_DRIVE * coupling * this.undercooling * mobility;
    const sum = heat + phase + (coupling * mobility) / 2;
    const pair = (sum + Math.sqrt(sum * sum - 4 * heat * phase)) / 2;
    const tail = bend + 2 * Math.SQRT2 * speed * Math.sqrt(x + y);
    return 2 / Math.max(pair, tail);
  }

  review(time: number): Readout<void> {
    const { heat, level } = this.state.fields;
    return combine([this.monitor.run({ heat, level }, {})], ([broken, high, low]) => {
      if (broken > 0) throw new Breakdown(`the temperature or the phase is NaN or infinite in ${broken} of the cells`);
      this.setRange(-low, high, time);
    });
  }

  /** Of conduction. Nothing varies across a single cell between insulated sides. */
  private decayAlong(axis: Axis): number {
    const { walls, front } = this.state;
    const isIdle = front.grid.cells[axis] === 1 && [false, true].every((high) => walls.isInsulated(sideOf(axis, high)));
    return isIdle ? 0 : 4 / front.grid.spacing(axis) ** 2;
  }

  private setRange(low: number, high: number, time: number): void {
    const { front, thermal, temperatureOffset } = this.state;
    const all = [low, high];
    for (const side of SIDES) {
      const kelvin = thermal.walls[side].temperature && evaluator(thermal.walls[side].temperature, ['x', 'y', 't']);
      if (kelvin) all.push(...samplePoints(front.grid, side).map((at) => kelvin(...at, time) - temperatureOffset));
    }
    const known = all.filter(Number.isFinite);
    this.state.range = [Math.min(...known), Math.max(...known)];
    this.undercooling = Math.max(...known.map((value) => Math.abs(value - front.melting))) / front.latent;
  }
}
