/** Counts the energy that crosses the walls or comes from sources, and compares it with the change in enthalpy. */
import type { Backend, Field } from '../../compute/backend.ts';
import type { Readout } from '../../compute/readout.ts';
import type { HeatState } from './state.ts';

export class EnergyLedger {
  /** Heat per area through each wall face since the last drain, then the flags of the line solves. */
  readonly field: Field;
  readonly slots: Readonly<Record<'FAILED' | 'PENDING', number>>;
  private net = 0;
  private gross = 0;

  constructor(
    private readonly backend: Backend,
    private readonly state: HeatState,
  ) {
    const { walls, grid } = state;
    this.slots = { FAILED: walls.ledgerLength, PENDING: walls.ledgerLength + 1 };
    this.field = backend.field('energy ledger', this.slots.PENDING + Math.max(...grid.cells));
  }

  add(net: number, gross: number): void {
    this.net += net;
    this.gross += gross;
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

  /** The energy unaccounted for, over the larger of the energy exchanged and the energy moved between cells. */
  async balance(): Promise<number> {
    const { grid, initialEnthalpy } = this.state;
    const [enthalpy, remainder] = await this.backend.read([this.state.enthalpy, this.state.remainder]);
    let [gained, moved] = [0, 0];
    for (let j = 0; j < grid.ny; j++) {
      for (let i = 0; i < grid.nx; i++) {
        const k = grid.at(i, j);
        const change = (enthalpy[k] - initialEnthalpy[k] + remainder[k]) * grid.volume(i);
        gained += change;
        moved += Math.abs(change);
      }
    }
    const scale = Math.max(this.gross, moved);
    return scale === 0 ? 0 : Math.abs(gained - this.net) / scale;
  }
}
