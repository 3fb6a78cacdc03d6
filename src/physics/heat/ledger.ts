/** Counts the energy that crosses the walls or comes from sources, and compares it with the change in enthalpy. */
import type { Backend, Field } from '../../compute/backend.ts';
import type { Keeper } from '../../compute/keeper.ts';
import type { Readout } from '../../compute/readout.ts';
import type { Context } from '../model.ts';
import type { HeatState } from './state.ts';

export const NOT_CONVERGED =
  'an ADI solve for the enthalpy did not converge; shorten time.step, or use scheme: explicit';

export class EnergyTotals {
  private net = 0;
  private gross = 0;

  add(net: number, gross: number): void {
    this.net += net;
    this.gross += gross;
  }

  keep(keeper: Keeper): void {
    [this.net, this.gross] = keeper.numbers('ledger', [this.net, this.gross]);
  }

  /** The energy unaccounted for, over the larger of the energy exchanged and the energy moved between cells. */
  async balance(
    { backend, grid }: Context,
    state: Pick<HeatState, 'enthalpy' | 'remainder' | 'initialEnthalpy'>,
    storageAt = (_slot: number): number => 1,
  ): Promise<number> {
    const [enthalpy, remainder] = await backend.read([state.enthalpy, state.remainder]);
    let [gained, moved] = [0, 0];
    for (let j = 0; j < grid.ny; j++) {
      for (let i = 0; i < grid.nx; i++) {
        const k = grid.at(i, j);
        const change = (enthalpy[k] - state.initialEnthalpy[k] + remainder[k]) * storageAt(k) * grid.volume(i);
        gained += change;
        moved += Math.abs(change);
      }
    }
    const scale = Math.max(this.gross, moved);
    return scale === 0 ? 0 : Math.abs(gained - this.net) / scale;
  }
}

export class EnergyLedger extends EnergyTotals {
  /** Heat per area through each wall face since the last drain, then the flags of the line solves. */
  readonly field: Field;
  readonly slots: Readonly<Record<'FAILED' | 'PENDING', number>>;

  constructor(
    private readonly backend: Backend,
    private readonly state: HeatState,
  ) {
    super();
    const { walls, grid } = state;
    this.slots = { FAILED: walls.ledgerLength, PENDING: walls.ledgerLength + 1 };
    this.field = backend.field('energy ledger', this.slots.PENDING + Math.max(...grid.cells));
  }

  /** Moves the sums to float64 before they grow long. The result is false if a line solve did not converge. */
  drain(): Readout<boolean> {
    return {
      fields: [this.field],
      finish: ([entries]) => {
        this.backend.clear(this.field);
        this.add(...this.state.walls.totalOf(entries));
        return entries[this.slots.FAILED] === 0;
      },
    };
  }
}
