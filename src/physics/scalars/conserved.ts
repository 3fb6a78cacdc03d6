/**
 * Conserved fields on cells, one plane after another in each buffer, with the books of what enters them.
 * A value is the sum of `base` and `remainder`, so that float32 does not swallow small changes.
 * Further planes may follow the conserved ones, for values that are only read.
 */
import conservedWgsl from '../../../shaders/physics/scalars/conserved.wgsl?raw';
import tallyWgsl from '../../../shaders/physics/scalars/tally.wgsl?raw';
import type { Backend, Field } from '../../compute/backend.ts';
import type { Keeper } from '../../compute/keeper.ts';
import { type Arrays, runBox, type Shader } from '../../compute/kernel.ts';
import { combine, contentsOf, type Readout } from '../../compute/readout.ts';
import { type Axis, clamp, type Grid, wrapped } from '../../numerics/grid.ts';
import { korenRise, LIMITER } from '../../numerics/limiter.ts';
import { Reduction } from '../../numerics/reduction.ts';
import { Breakdown } from '../model.ts';
import { rimLength, rimShader } from './rim.ts';

export type ValueFields = 'base' | 'remainder';

/** Of a field's whole amount. A smaller exchange is round-off, and no measure for the balance. */
const LEAST_EXCHANGE = 1e-2;

export interface ConservedOptions {
  /** For messages, one for each conserved field. */
  readonly names: readonly string[];
  /** Every plane at the start. */
  readonly initial: Float64Array;
  /** Whether anything but the walls adds to the fields. */
  readonly supplied: boolean;
  /** Whether they are solved for their steady state. */
  readonly steady?: boolean;
}

export function valueIn({ base, remainder }: Arrays<ValueFields>, slot: number): number {
  return base[slot] + remainder[slot];
}

export function gapIn({ base, remainder }: Arrays<ValueFields>, from: number, to: number): number {
  return base[to] - base[from] + (remainder[to] - remainder[from]);
}

/** As `grid.around`, and the ring for whatever lies beyond a wall. */
function slotNear(grid: Grid, i: number, j: number): number {
  const { nx, ny, periodic } = grid;
  return grid.at(clamp(wrapped(i, nx, periodic[0]), -1, nx), clamp(wrapped(j, ny, periodic[1]), -1, ny));
}

export function between(value: number, bound: number): number {
  return clamp(value, Math.min(bound, 0), Math.max(bound, 0));
}

/** As `korenRise`, and as accurate on smooth data, but without the corners on which a steady iteration would rattle. */
export function smoothRise(behind: number, ahead: number): number {
  if (Math.sign(behind) * Math.sign(ahead) <= 0) return 0;
  const share = ahead / (behind + ahead);
  const mixed = share * (1 - share);
  return ((behind + ahead) * mixed * (1 + share)) / (4 - 10 * mixed);
}

/** Whether the face before cell (i, j) has a cell on both hands. */
export function isInnerFace(grid: Grid, axis: Axis, i: number, j: number): boolean {
  return grid.cells[axis] > 1 && (grid.periodic[axis] || (axis === 0 ? i : j) > 0);
}

/**
 * The limited value on the face before cell (i, j), as seen from the cell before it or else from that one.
 * The ring holds the values on the walls, which are only half a cell away.
 */
export function faceValue(
  grid: Grid,
  read: (slot: number) => number,
  axis: Axis,
  i: number,
  j: number,
  fromBefore: boolean,
  limiter = korenRise,
): number {
  const [start, way] = fromBefore ? [-1, 1] : [0, -1];
  const valueAt = (n: number): number => read(slotNear(grid, i + n * (1 - axis), j + n * axis));
  const own = valueAt(start);
  const behind = own - valueAt(start - way);
  const farIndex = (axis === 0 ? i : j) + start - way;
  const atWall = !grid.periodic[axis] && (farIndex < 0 || farIndex >= grid.cells[axis]);
  return own + between(limiter(atWall ? 2 * behind : behind, valueAt(start + way) - own), behind);
}

export class ConservedFields {
  readonly count: number;
  readonly components: number;
  /** Cells in a metre, each way. */
  readonly inverse: readonly [number, number];
  readonly shader: Shader;
  readonly base: Field;
  remainder: Field;
  /** Since the last review: what came through each wall face, times its radius, and what arose in each cell. */
  readonly ledger: Field;
  readonly supplied: Field;
  readonly hasSupply: boolean;
  readonly steady: boolean;
  readonly names: readonly string[];
  private readonly initial: Float64Array;
  /** What has entered each field, with its sign and without, in cells times their radius. */
  readonly net: Float64Array;
  readonly gross: Float64Array;
  private readonly tallies: readonly Reduction<ValueFields | 'supplied'>[];

  constructor(
    private readonly backend: Backend,
    readonly grid: Grid,
    { names, initial, supplied, steady = false }: ConservedOptions,
  ) {
    [this.names, this.count, this.components] = [names, names.length, initial.length / grid.length];
    this.inverse = [1 / (grid.dx * grid.unit), 1 / (grid.dy * grid.unit)];
    this.shader = {
      uses: [rimShader(grid), LIMITER],
      wgsl: conservedWgsl,
      integers: { COUNT: this.count, COMPONENTS: this.components, LENGTH: grid.length },
      constants: { INVERSE_X: this.inverse[0], INVERSE_Y: this.inverse[1], HAS_SUPPLY: supplied, STEADY: steady },
    };
    const label = names.join(', ');
    this.base = backend.field(label, initial.length);
    this.remainder = backend.field(`remainder of ${label}`, initial.length);
    this.ledger = backend.field(`ledger of ${label}`, this.count * rimLength(grid));
    this.supplied = backend.field(`supply of ${label}`, supplied ? this.count * grid.length : 4);
    [this.hasSupply, this.steady] = [supplied, steady];
    this.initial = new Float64Array(initial.length);
    [this.net, this.gross] = [new Float64Array(this.count), new Float64Array(this.count)];
    this.tallies = names.map((_, n) => this.tallyOf(n));
    this.restart(initial);
  }

  get values(): Readonly<Record<ValueFields, Field>> {
    return { base: this.base, remainder: this.remainder };
  }

  /** A twin's `stateAt`. */
  loadState(arrays: Arrays<ValueFields>, k: number, state: Float64Array): Float64Array {
    for (let n = 0; n < this.components; n++) state[n] = valueIn(arrays, k + n * this.grid.length);
    return state;
  }

  /** Takes new values, and opens the books afresh. */
  restart(values: Float64Array): void {
    const high = this.backend.epsilon > Number.EPSILON ? values.map(Math.fround) : values;
    this.backend.write(this.base, high);
    this.backend.write(
      this.remainder,
      values.map((value, slot) => value - high[slot]),
    );
    this.initial.set(values);
    for (const totals of [this.net, this.gross]) totals.fill(0);
  }

  async read(): Promise<Float64Array> {
    const [base, remainder] = await this.backend.read([this.base, this.remainder]);
    return base.map((value, slot) => value + remainder[slot]);
  }

  /** Moves the books to float64, and gives the least and the greatest value of each field. */
  review(advice = ''): Readout<[number, number][]> {
    const tallies = this.tallies.map((tally) => tally.run({ ...this.values, supplied: this.supplied }, {}));
    const perField = rimLength(this.grid);
    return combine([contentsOf(this.ledger), ...tallies], (entries, ...totals) => {
      this.backend.clear(this.ledger);
      return totals.map(([net, gross, high, low], n) => {
        if (!Number.isFinite(gross)) throw new Breakdown(`${this.names[n]} is NaN or infinite${advice}`);
        for (const amount of entries.subarray(n * perField, (n + 1) * perField)) {
          this.net[n] += amount;
          this.gross[n] += Math.abs(amount);
        }
        this.net[n] += net;
        this.gross[n] += gross;
        return [-low, high];
      });
    });
  }

  /** For each field: what is unaccounted for, over the larger of what was exchanged and what moved between cells. */
  async balances(): Promise<number[]> {
    const { grid, initial } = this;
    const [base, remainder] = await this.backend.read([this.base, this.remainder]);
    return this.names.map((_, n) => {
      let [gained, moved, amount] = [0, 0, 0];
      runBox(grid.whole, (i, j) => {
        const slot = n * grid.length + grid.at(i, j);
        const change = (base[slot] - initial[slot] + remainder[slot]) * grid.radius(i + 0.5);
        gained += change;
        moved += Math.abs(change);
        amount += Math.abs(initial[slot]) * grid.radius(i + 0.5);
      });
      const scale = Math.max(this.gross[n], moved, LEAST_EXCHANGE * amount);
      return scale === 0 ? 0 : Math.abs(gained - this.net[n]) / scale;
    });
  }

  keep(keeper: Keeper): void {
    keeper.fields(this.values);
    keeper.arrays({ initial: this.initial, net: this.net, gross: this.gross });
  }

  private tallyOf(n: number): Reduction<ValueFields | 'supplied'> {
    const { grid, hasSupply } = this;
    const own = n * grid.length;
    return new Reduction(this.backend, {
      name: `tally ${this.names[n]}`,
      extent: grid.cells,
      sums: 2,
      fields: { base: 'read', remainder: 'read', supplied: 'write' },
      uses: [this.shader],
      wgsl: tallyWgsl,
      integers: { OWN: own },
      sample: (arrays) => (i, j) => {
        const slot = own + grid.at(i, j);
        const value = valueIn(arrays, slot);
        const amount = hasSupply ? arrays.supplied[slot] * grid.radius(i + 0.5) : 0;
        if (hasSupply) arrays.supplied[slot] = 0;
        return [amount, Number.isFinite(value) ? Math.abs(amount) : Number.NaN, value, -value];
      },
    });
  }
}
