/**
 * H += dt (div grad u + advection + source). Stable for dt (du/dH) sum(4 / d^2) <= 2.
 *
 * The step is bound by memory traffic, so it writes one field only: changes gather in the remainder of H, and u is found
 * on the way. `settle` brings the enthalpy and the potential up to date. The sides have a small kernel of their own.
 */
import explicitWgsl from '../../../shaders/physics/heat/explicit.wgsl?raw';
import rimWgsl from '../../../shaders/physics/heat/explicit-rim.wgsl?raw';
import settleWgsl from '../../../shaders/physics/heat/explicit-settle.wgsl?raw';
import type { Field } from '../../compute/backend.ts';
import type { Kernel, KernelDefinition } from '../../compute/kernel.ts';
import { BLOCKS, blockThreads, fillBlocks } from '../../numerics/blocks.ts';
import { DIRECTIONS } from '../../numerics/directions.ts';
import { type Grid, normalAxis } from '../../numerics/grid.ts';
import { explicitLead } from '../../numerics/wall-lead.ts';
import { SIDES } from '../../scene/scene.ts';
import type { Context } from '../model.ts';
import type { Conduction, Supply, SupplyFields } from './conduction.ts';
import { addEnthalpy, type EnthalpyFields, storedEnthalpy } from './curve.ts';
import type { HeatState } from './state.ts';
import type { WallFormula } from './walls.ts';

/** Steps. The remainder loses a digit for each factor of ten. */
const MOST_UNSETTLED = 32;

type InteriorFields = EnthalpyFields | 'next' | SupplyFields;
type RimFields = EnthalpyFields | 'next' | 'ledger';
type SettleFields = EnthalpyFields | 'potential';

/** The rate of H in a cell of column i from a unit flux through each of its faces, in the order of SIDES. */
function faceWeight(grid: Grid, i: number, face: number): number {
  return face < 2 ? grid.radius(i + face) / (grid.radius(i + 0.5) * grid.dx) : 1 / grid.dy;
}

function interiorKernel(conduction: Conduction): KernelDefinition<InteriorFields, 'dt'> {
  const { grid, curve } = conduction.state;
  const { nx, ny } = grid;
  return {
    name: 'explicit enthalpy',
    threads: blockThreads(grid),
    fields: { enthalpy: 'read', remainder: 'read', advection: 'read', source: 'read', next: 'write' },
    wide: ['enthalpy', 'remainder', 'advection', 'source', 'next'],
    parameters: ['dt'],
    uses: [grid.shader, curve.shader, conduction.supplies, BLOCKS],
    wgsl: explicitWgsl,
    reference(arrays, { dt }) {
      const potentialIn = (i: number, j: number): number => curve.potentialOf(storedEnthalpy(arrays, grid.at(i, j)));
      const isCell = (i: number, j: number): boolean => i >= 0 && i < nx && j >= 0 && j < ny;
      return fillBlocks(grid, arrays.next, (i, j) => {
        const k = grid.at(i, j);
        const u = potentialIn(i, j);
        let rate = conduction.supply(arrays, k);
        for (let face = 0; face < 4; face++) {
          const [column, row] = [i + DIRECTIONS[face][0], j + DIRECTIONS[face][1]];
          if (!isCell(column, row)) continue;
          rate += (faceWeight(grid, i, face) * (potentialIn(column, row) - u)) / (face < 2 ? grid.dx : grid.dy);
        }
        return arrays.remainder[k] + dt * rate;
      });
    },
  };
}

function rimKernel(conduction: Conduction): KernelDefinition<RimFields, 'dt', WallFormula> {
  const { grid, curve, walls } = conduction.state;
  const { nx, ny } = grid;
  const [inRows, inColumn] = [Math.min(ny, 2) * nx, Math.max(ny - 2, 0)];
  const rimCell = (n: number): [number, number] =>
    n < inRows ? [n % nx, n < nx ? 0 : ny - 1] : [n - inRows < inColumn ? 0 : nx - 1, 1 + ((n - inRows) % inColumn)];
  return {
    name: 'explicit enthalpy on the sides',
    threads: [inRows + Math.min(nx, 2) * inColumn, 1],
    fields: { enthalpy: 'read', remainder: 'read', next: 'write', ledger: 'write' },
    parameters: ['dt'],
    formulas: walls.formulas,
    uses: [walls.shader],
    wgsl: rimWgsl,
    reference(arrays, { dt }, functions) {
      const potentialIn = (k: number): number => curve.potentialOf(storedEnthalpy(arrays, k));
      return (n) => {
        const [i, j] = rimCell(n);
        const beside = [i === 0, i === nx - 1, j === 0, j === ny - 1];
        SIDES.forEach((side, face) => {
          if (!beside[face]) return;
          const axis = normalAxis(side);
          const heat = dt * conduction.inflow(potentialIn, functions, axis, face % 2 === 1, i, j);
          arrays.next[grid.at(i, j)] += faceWeight(grid, i, face) * heat;
          if (!walls.isInsulated(side)) arrays.ledger[walls.ledgerSlot(side, axis === 0 ? j : i)] += heat;
        });
      };
    },
  };
}

function settleKernel({ grid, curve }: HeatState): KernelDefinition<SettleFields> {
  return {
    name: 'settle enthalpy',
    threads: [grid.stride / 4, grid.ny],
    fields: { enthalpy: 'write', remainder: 'work', potential: 'write' },
    wide: ['enthalpy', 'remainder', 'potential'],
    uses: [grid.shader, curve.shader],
    wgsl: settleWgsl,
    reference: (arrays) => (quad, j) => {
      for (let k = grid.at(4 * quad - 1, j); k < grid.at(4 * quad + 3, j); k++) {
        addEnthalpy(arrays, k, 0);
        arrays.potential[k] = curve.potentialOf(storedEnthalpy(arrays, k));
      }
    },
  };
}

export class ExplicitScheme {
  private readonly state: HeatState;
  private readonly interior: Kernel<InteriorFields, 'dt'>;
  private readonly rim?: Kernel<RimFields, 'dt'>;
  private readonly settling: Kernel<SettleFields>;
  private readonly wallLead: number;
  private unsettled = 0;

  constructor(
    private readonly context: Context,
    conduction: Conduction,
    private readonly ledger: Field,
  ) {
    const { backend, grid } = context;
    this.state = conduction.state;
    const sealed = !grid.periodic.includes(true) && SIDES.every((side) => this.state.walls.isInsulated(side));
    this.wallLead = explicitLead(SIDES.map((side) => this.state.settings.walls[side].temperature));
    this.interior = backend.compile(interiorKernel(conduction));
    this.rim = sealed ? undefined : backend.compile(rimKernel(conduction));
    this.settling = backend.compile(settleKernel(this.state));
  }

  step(start: number, seconds: number, supply: Supply): void {
    const { state } = this;
    const { enthalpy, remainder, spare } = state;
    const fields = { enthalpy, remainder, next: spare, ledger: this.ledger, ...supply };
    const params = { dt: seconds / this.context.timeUnit };
    this.interior.run(fields, params);
    this.rim?.run(fields, params, { time: start + this.wallLead * seconds });
    [state.remainder, state.spare] = [spare, remainder];
    if (++this.unsettled === MOST_UNSETTLED) this.settle();
  }

  /** Must come between steps and any use of the potential, or of the enthalpy without its remainder. */
  settle(): void {
    const { enthalpy, remainder, potential } = this.state;
    if (this.unsettled > 0) this.settling.run({ enthalpy, remainder, potential }, {});
    this.unsettled = 0;
  }
}
