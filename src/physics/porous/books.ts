/** The balances of two conserved amounts. Kernels add what each cell gains from sides and wells to a ledger. */
import booksWgsl from '../../../shaders/physics/porous/books.wgsl?raw';
import type { Field } from '../../compute/backend.ts';
import type { Keeper } from '../../compute/keeper.ts';
import { combine, type Readout } from '../../compute/readout.ts';
import { Reduction } from '../../numerics/reduction.ts';
import type { Rock } from './rock.ts';

/** Both amounts, per volume, in the cell at a slot. */
export type Contents = (k: number) => readonly number[];

export class Books {
  readonly ledger: Field;
  private readonly drain: Reduction<'ledger'>;
  private readonly initial: readonly number[];
  /** Both net gains, then both without signs. */
  private gains = [0, 0, 0, 0];

  constructor(
    private readonly rock: Rock,
    private readonly names: readonly string[],
    initial: Contents,
  ) {
    const { backend, grid } = rock.context;
    this.ledger = backend.field('porous ledger', 2 * grid.length);
    this.initial = this.totalsOf(initial);
    this.drain = new Reduction(backend, {
      name: 'drain the porous ledger',
      extent: grid.cells,
      sums: 4,
      fields: { ledger: 'write' },
      uses: [grid.shader],
      wgsl: booksWgsl,
      integers: { PLANE: grid.length },
      sample:
        ({ ledger }) =>
        (i, j) => {
          const slots = [grid.at(i, j), grid.length + grid.at(i, j)];
          const [first, second] = slots.map((k) => ledger[k]);
          for (const k of slots) ledger[k] = 0;
          return [first, second, Math.abs(first), Math.abs(second)];
        },
    });
  }

  review(): Readout<void> {
    return combine([this.drain.run({ ledger: this.ledger }, {})], (gains) => {
      this.gains = this.gains.map((sum, n) => sum + gains[n]);
    });
  }

  /** Each error is over the most that was there, or has passed. */
  balances(contents: Contents): Record<string, number> {
    const { initial, gains } = this;
    const now = this.totalsOf(contents);
    const errorOf = (n: number): number => {
      const size = Math.max(initial[n + 2], now[n + 2], gains[n + 2]);
      return size && Math.abs(now[n] - initial[n] - gains[n]) / size;
    };
    return Object.fromEntries(this.names.map((name, n) => [name, errorOf(n)]));
  }

  keep(keeper: Keeper): void {
    this.gains = keeper.numbers('gains', this.gains);
  }

  /** In the order of `gains`. Each row is summed by itself, for less round-off. */
  private totalsOf(contents: Contents): number[] {
    const { grid } = this.rock;
    const [totals, row] = [[0, 0, 0, 0], new Float64Array(4)];
    this.rock.eachCell((k, i) => {
      contents(k).forEach((amount, n) => {
        row[n] += amount * grid.volume(i);
        row[n + 2] += Math.abs(amount) * grid.volume(i);
      });
      if (i < grid.nx - 1) return;
      for (let n = 0; n < 4; n++) totals[n] += row[n];
      row.fill(0);
    });
    return totals;
  }
}
