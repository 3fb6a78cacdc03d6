/** Moves the fields by whole cells. Fresh melt enters at its initial temperature, and the ledger counts the exchange. */
import leaderWgsl from '../../../shaders/physics/phase-field/leader.wgsl?raw';
import windowWgsl from '../../../shaders/physics/phase-field/window.wgsl?raw';
import type { Backend } from '../../compute/backend.ts';
import type { Kernel, KernelDefinition } from '../../compute/kernel.ts';
import { combine, type Readout } from '../../compute/readout.ts';
import { isHighSide, normalAxis } from '../../numerics/grid.ts';
import { Reduction } from '../../numerics/reduction.ts';
import { call } from '../../scene/expression/tree.ts';
import type { Side, WindowSettings } from '../../scene/scene.ts';
import type { PhaseState } from './state.ts';

type WindowFields = 'heat' | 'level' | 'angles' | 'ledger';
type Move = 'cells' | 'shiftX' | 'shiftY';

const NOWHERE = -1e9;

/** A thread moves one line by `cells`. The shifts are where the window then lies. */
function windowKernel(
  { front, walls, thermal, temperatureOffset, angle }: PhaseState,
  follow: Side,
): KernelDefinition<WindowFields, Move, 'fresh'> {
  const { grid, latent, reach } = front;
  const axis = normalAxis(follow);
  const count = grid.cells[axis];
  return {
    name: 'move the window',
    threads: [grid.cells[1 - axis], 1],
    layout: 'row',
    fields: { heat: 'write', level: 'write', angles: 'write', ledger: 'write' },
    parameters: ['cells', 'shiftX', 'shiftY'],
    formulas: { fresh: grid.formula(call('-', thermal.initialTemperature, temperatureOffset)) },
    uses: [front.shader],
    wgsl: windowWgsl,
    integers: { FIRST_SLOT: walls.ledgerSlot(follow, 0) },
    constants: { ALONG_X: axis === 0, FORWARDS: isHighSide(follow), GRAINS: angle === undefined },
    reference:
      ({ heat, level, angles, ledger }, { cells, shiftX, shiftY }, { fresh }) =>
      (line) => {
        const placeOf = (n: number): [number, number] => {
          const index = isHighSide(follow) ? n : count - 1 - n;
          return axis === 0 ? [index, line] : [line, index];
        };
        let gained = 0;
        for (let n = 0; n < count; n++) {
          const k = grid.at(...placeOf(n));
          if (n < cells) gained -= heat[k] + latent * (front.fractionOf(level[k]) - 1);
          if (n + cells < count) {
            const from = grid.at(...placeOf(n + cells));
            [heat[k], level[k]] = [heat[from], level[from]];
            if (angle === undefined) angles[k] = angles[from];
          } else {
            const [i, j] = placeOf(n);
            [heat[k], level[k]] = [fresh(i + 0.5 + shiftX, j + 0.5 + shiftY), reach];
            gained += heat[k];
          }
        }
        ledger[walls.ledgerSlot(follow, line)] += gained * grid.spacing(axis);
      },
  };
}

export class PhaseWindow {
  private readonly mover: Kernel<WindowFields, Move>;
  private readonly leader: Reduction<'level'>;

  constructor(
    backend: Backend,
    private readonly state: PhaseState,
    private readonly settings: WindowSettings,
  ) {
    const { grid } = state.front;
    const [axis, sign] = [normalAxis(settings.follow), isHighSide(settings.follow) ? 1 : -1];
    this.mover = backend.compile(windowKernel(state, settings.follow));
    this.leader = new Reduction(backend, {
      name: 'find the leading solid',
      extent: grid.cells,
      sums: 0,
      fields: { level: 'read' },
      uses: [grid.shader],
      wgsl: leaderWgsl,
      constants: { ALONG_X: axis === 0, SIGN: sign, NOWHERE },
      sample:
        ({ level }) =>
        (i, j) => [level[grid.at(i, j)] < 0 ? sign * ([i, j][axis] + 0.5) : NOWHERE, 0, 0, 0],
    });
  }

  /** Moves the window if the solid has passed its mark, and says whether it did. */
  follow(): Readout<boolean> {
    const { grid } = this.state.front;
    const { heat, level, angles } = this.state.fields;
    const [axis, sign] = [normalAxis(this.settings.follow), isHighSide(this.settings.follow) ? 1 : -1];
    const mark = (this.settings.at - grid.coordinate(axis, 0)) / (grid.unit * grid.spacing(axis));
    return combine([this.leader.run({ level }, {})], ([farthest]) => {
      const cells = Math.ceil(farthest - sign * mark);
      if (cells <= 0) return false;
      grid.shift[axis] += sign * cells;
      const [shiftX, shiftY] = grid.shift;
      this.mover.run({ heat, level, angles, ledger: this.state.ledger }, { cells, shiftX, shiftY });
      return true;
    });
  }
}
