/** Moves the fields by whole cells. Fresh melt enters at its initial temperature, and the ledger counts the exchange. */
import windowWgsl from '../../../shaders/physics/phase-field/window.wgsl?raw';
import type { KernelDefinition } from '../../compute/kernel.ts';
import { isHighSide, normalAxis } from '../../numerics/grid.ts';
import { call } from '../../scene/expression/tree.ts';
import type { Side } from '../../scene/scene.ts';
import type { PhaseState } from './state.ts';

export type WindowFields = 'heat' | 'level' | 'angles' | 'ledger';

/** A thread moves one line by `cells`. `shift` is where the window then lies. */
export function windowKernel(
  { front, walls, thermal, temperatureOffset, angle }: PhaseState,
  follow: Side,
): KernelDefinition<WindowFields, 'cells' | 'shift', 'fresh'> {
  const { grid, latent, reach } = front;
  const axis = normalAxis(follow);
  const count = grid.cells[axis];
  return {
    name: 'move the window',
    threads: [grid.cells[1 - axis], 1],
    layout: 'row',
    fields: { heat: 'write', level: 'write', angles: 'write', ledger: 'write' },
    parameters: ['cells', 'shift'],
    formulas: { fresh: grid.formula(call('-', thermal.initialTemperature, temperatureOffset)) },
    uses: [front.shader],
    wgsl: windowWgsl,
    integers: { FIRST_SLOT: walls.ledgerSlot(follow, 0) },
    constants: { ALONG_X: axis === 0, FORWARDS: isHighSide(follow), GRAINS: angle === undefined },
    reference:
      ({ heat, level, angles, ledger }, { cells, shift }, { fresh }) =>
      (line) => {
        const placeOf = (n: number, offset = 0): [number, number] => {
          const index = (isHighSide(follow) ? n : count - 1 - n) + offset;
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
            const [i, j] = placeOf(n, shift);
            [heat[k], level[k]] = [fresh(i + 0.5, j + 0.5), reach];
            gained += heat[k];
          }
        }
        ledger[walls.ledgerSlot(follow, line)] += gained * grid.spacing(axis);
      },
  };
}
