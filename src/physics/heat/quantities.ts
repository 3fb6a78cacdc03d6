/** Temperature, liquid fraction and wall heat flux, for measures, output and drawing. */
import observeWgsl from '../../../shaders/physics/heat/observe.wgsl?raw';
import type { KernelDefinition } from '../../compute/kernel.ts';
import { clamp } from '../../numerics/grid.ts';
import type { Context, Quantity } from '../model.ts';
import { type EnthalpyFields, storedEnthalpy } from './curve.ts';
import type { HeatState } from './state.ts';
import { sideOf, type WallFormula } from './walls.ts';

type Fields = EnthalpyFields | 'observed';

function observeKernel({ grid, curve, walls }: HeatState): KernelDefinition<Fields, 'quantity', WallFormula> {
  const { nx, ny } = grid;
  return {
    name: 'observe heat',
    threads: [nx + 2, ny + 2],
    fields: { enthalpy: 'read', remainder: 'read', observed: 'write' },
    parameters: ['quantity'],
    formulas: walls.formulas,
    uses: [walls.shader],
    wgsl: observeWgsl,
    reference:
      (arrays, { quantity }, functions) =>
      (column, row) => {
        const [i, j] = [column - 1, row - 1];
        const [beyondX, beyondY] = [i < 0 || i === nx, j < 0 || j === ny];
        // These differ only on a periodic side, which lies midway between them.
        const [k, far] = [grid.at(clamp(i, 0, nx - 1), clamp(j, 0, ny - 1)), grid.nearestCell(i, j)];
        const [own, other] = [storedEnthalpy(arrays, k), storedEnthalpy(arrays, far)];
        const u = (curve.potentialOf(own) + curve.potentialOf(other)) / 2;
        const side = beyondX ? sideOf(0, i > 0) : sideOf(1, j > 0);
        const { temperature, flux } =
          beyondX === beyondY
            ? { temperature: curve.temperatureOf(u), flux: 0 }
            : walls.stateAt(functions, side, beyondX ? j : i, u);
        const fraction = (curve.fractionOf(own) + curve.fractionOf(other)) / 2;
        arrays.observed[grid.at(i, j)] = [temperature, fraction, flux][quantity];
      },
  };
}

export function heatQuantities({ backend, grid }: Context, state: HeatState): Map<string, Quantity> {
  const kernel = backend.compile(observeKernel(state));
  const observer =
    (quantity: number): Quantity['observe'] =>
    (observed, time) =>
      kernel.run({ enthalpy: state.enthalpy, remainder: state.remainder, observed }, { quantity }, { time });
  const shown = { exported: true, settles: true };
  const quantities = new Map<string, Quantity>([
    ['temperature', { offset: state.temperatureOffset, scale: 1, observe: observer(0), ...shown }],
    ['wallHeatFlux', { offset: 0, scale: state.settings.conductivity.liquid / grid.unit, observe: observer(2) }],
  ]);
  if (state.curve.melts) quantities.set('liquidFraction', { offset: 0, scale: 1, observe: observer(1), ...shown });
  return quantities;
}
