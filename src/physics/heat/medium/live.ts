/** Changes to the enthalpy of a general medium from outside the equations. */
import imposeWgsl from '../../../../shaders/physics/heat/medium/impose.wgsl?raw';
import type { Numbers } from '../../../compute/kernel.ts';
import { collect } from '../../../compute/readout.ts';
import { reduceWithParts } from '../../../numerics/diffusion/problem.ts';
import { rangeOf } from '../../../scene/expression/table.ts';
import { BRUSH_PARAMETERS, type BrushParameter, brushParameters, brushShader, brushWeight } from '../../brush.ts';
import { type Live, saveFields } from '../../live.ts';
import { addEnthalpy } from '../curve.ts';
import type { EnergyTotals } from '../ledger.ts';
import { inverseOf } from './inverse.ts';
import type { MediumState } from './state.ts';

/** In kelvin. T + FRACTION_WEIGHT f rises with the enthalpy even at a sharp melting point. */
const FRACTION_WEIGHT = 0.01;
const NO_BRUSH = brushParameters({ from: [0, 0], to: [0, 0], radius: [1, 1], strength: 0, temperature: 0 }, 0);

export function liveMedium(state: MediumState, totals: EnergyTotals): Live {
  const { medium, enthalpy, remainder, temperature, fraction, temperatureOffset: offset } = state;
  const { backend, grid } = medium.context;
  const inverse = inverseOf(medium);
  const reduction = reduceWithParts(backend, {
    name: 'impose a temperature',
    extent: grid.cells,
    sums: 2,
    fields: { enthalpy: 'write', remainder: 'work', temperature: 'read' },
    parameters: [...BRUSH_PARAMETERS, 'weight'],
    parts: [inverse],
    uses: [brushShader],
    wgsl: imposeWgsl,
    sample(arrays, params, functions) {
      const [changeToReach, { storageAt }] = [
        inverse.reference(arrays, functions),
        medium.cells.reference(arrays, functions),
      ];
      return (i, j) => {
        const k = grid.at(i, j);
        const [share, goal] = params.weight > 0 ? [1, arrays.temperature[k]] : [brushWeight(params, i, j), params.goal];
        if (share === 0) return [0, 0, 0, 0];
        const change = share * changeToReach(k, goal, params.weight);
        addEnthalpy(arrays, k, change);
        const energy = change * storageAt(k) * grid.volume(i);
        return [energy, Math.abs(energy), 0, 0];
      };
    },
  });
  const impose = async (brush: Numbers<BrushParameter>, weight: number): Promise<void> => {
    const readout = reduction({ enthalpy, remainder, temperature }, { ...brush, weight });
    state.refresh();
    const [net, gross] = await collect(backend, readout);
    totals.add(net, gross);
  };
  return {
    save: () =>
      saveFields(backend, { temperature: { field: temperature, offset }, liquidFraction: { field: fraction } }),
    async restore(snapshot, time) {
      const goals = snapshot.temperature.map(
        (kelvin, k) => kelvin - offset + FRACTION_WEIGHT * snapshot.liquidFraction[k],
      );
      backend.write(temperature, goals);
      await impose(NO_BRUSH, FRACTION_WEIGHT);
      const [coldest, hottest] = rangeOf(grid.interior(snapshot.temperature));
      state.setRange([coldest - offset, hottest - offset], time);
    },
    warm: (dab) => impose(brushParameters(dab, dab.temperature - offset), 0),
  };
}
