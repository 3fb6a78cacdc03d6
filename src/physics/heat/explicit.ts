/** H += dt (div grad u + advection + source). Stable for dt (du/dH) sum(4 / d^2) <= 2. */
import explicitWgsl from '../../../shaders/physics/heat/explicit.wgsl?raw';
import type { KernelDefinition } from '../../compute/kernel.ts';
import type { Side } from '../../scene/scene.ts';
import type { Conduction, SupplyFields } from './conduction.ts';
import { addEnthalpy, storedEnthalpy } from './curve.ts';
import type { WallFormula } from './walls.ts';

export type ExplicitFields = 'enthalpy' | 'potential' | 'next' | 'ledger' | SupplyFields;

export function explicitKernel(conduction: Conduction): KernelDefinition<ExplicitFields, 'dt', WallFormula> {
  const { grid, curve, walls } = conduction.state;
  return {
    name: 'explicit enthalpy',
    threads: grid.cells,
    fields: { enthalpy: 'write', potential: 'read', next: 'write', ledger: 'write', advection: 'read', source: 'read' },
    parameters: ['dt'],
    formulas: walls.formulas,
    uses: [conduction.shader],
    wgsl: explicitWgsl,
    reference(arrays, { dt }, functions) {
      const { enthalpy, potential, next, ledger } = arrays;
      const record = (side: Side, index: number, flux: number): void => {
        if (!walls.isInsulated(side)) ledger[walls.ledgerSlot(side, index)] += dt * flux;
      };
      return (i, j) => {
        const k = grid.at(i, j);
        const west = conduction.inflow(potential, functions, 0, false, i, j);
        const east = conduction.inflow(potential, functions, 0, true, i, j);
        const south = conduction.inflow(potential, functions, 1, false, i, j);
        const north = conduction.inflow(potential, functions, 1, true, i, j);
        const alongX = (grid.radius(i) * west + grid.radius(i + 1) * east) / (grid.radius(i + 0.5) * grid.dx);
        addEnthalpy(enthalpy, k, dt * (alongX + (south + north) / grid.dy + conduction.supply(arrays, k)));
        next[k] = curve.potentialOf(storedEnthalpy(enthalpy, k));
        if (i === 0) record('left', j, west);
        if (i === grid.nx - 1) record('right', j, east);
        if (j === 0) record('bottom', i, south);
        if (j === grid.ny - 1) record('top', i, north);
      };
    },
  };
}
