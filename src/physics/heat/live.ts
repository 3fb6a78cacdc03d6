/** Changes to the enthalpy from outside the equations. */
import warmWgsl from '../../../shaders/physics/heat/warm.wgsl?raw';
import type { Backend } from '../../compute/backend.ts';
import { collect } from '../../compute/readout.ts';
import { Reduction } from '../../numerics/reduction.ts';
import { BRUSH_PARAMETERS, brushParameters, brushShader, brushWeight } from '../brush.ts';
import type { Live } from '../live.ts';
import { addEnthalpy, type EnthalpyCurve, storedEnthalpy } from './curve.ts';
import type { EnergyLedger } from './ledger.ts';
import type { HeatState } from './state.ts';

/** At a sharp melting point a cell keeps its latent heat, even if that point has moved past its temperature. */
function enthalpyOf(curve: EnthalpyCurve, temperature: number, fraction: number): number {
  if (!curve.melts || curve.freezingRange > 0) return curve.enthalpyAt(temperature);
  return (
    curve.enthalpyAt(0, fraction) + (fraction > 0 || temperature >= 0 ? temperature : curve.enthalpyAt(temperature))
  );
}

export function liveHeat(backend: Backend, state: HeatState, ledger: EnergyLedger): Live {
  const { grid, curve, temperatureOffset } = state;
  const brush = new Reduction(backend, {
    name: 'paint the enthalpy',
    extent: grid.cells,
    sums: 2,
    fields: { enthalpy: 'write', remainder: 'work', potential: 'write' },
    parameters: BRUSH_PARAMETERS,
    uses: [grid.shader, curve.shader, brushShader],
    wgsl: warmWgsl,
    sample: (arrays, params) => (i, j) => {
      const k = grid.at(i, j);
      const change = brushWeight(params, i, j) * (params.goal - arrays.enthalpy[k]);
      addEnthalpy(arrays, k, change);
      arrays.potential[k] = curve.potentialOf(storedEnthalpy(arrays, k));
      return [change * grid.volume(i), Math.abs(change) * grid.volume(i), 0, 0];
    },
  });
  const read = async (): Promise<Float64Array> => {
    const [enthalpy, remainder] = await backend.read([state.enthalpy, state.remainder]);
    return enthalpy.map((_, k) => storedEnthalpy({ enthalpy, remainder }, k));
  };
  return {
    async save() {
      const enthalpy = await read();
      return {
        temperature: enthalpy.map((value) => temperatureOffset + curve.temperatureOf(curve.potentialOf(value))),
        liquidFraction: enthalpy.map((value) => curve.fractionOf(value)),
      };
    },
    async restore({ temperature, liquidFraction }, time) {
      const precise = backend.epsilon > Number.EPSILON ? Math.fround : (value: number): number => value;
      const before = await read();
      const [enthalpy, remainder] = [before.slice(), new Float64Array(grid.length)];
      let [low, high] = [Infinity, -Infinity];
      for (let j = 0; j < grid.ny; j++) {
        for (let k = grid.at(0, j); k < grid.at(grid.nx, j); k++) {
          const value = enthalpyOf(curve, temperature[k] - temperatureOffset, liquidFraction[k]);
          enthalpy[k] = precise(value);
          remainder[k] = precise(value - enthalpy[k]);
          state.initialEnthalpy[k] = enthalpy[k] + remainder[k] - (before[k] - state.initialEnthalpy[k]);
          [low, high] = [Math.min(low, value), Math.max(high, value)];
        }
      }
      const potential = enthalpy.map((value, k) => curve.potentialOf(value + remainder[k]));
      backend.write(state.enthalpy, enthalpy);
      backend.write(state.remainder, remainder);
      backend.write(state.potential, potential);
      state.setRange(curve.potentialOf(low), curve.potentialOf(high), time);
    },
    async warm(dab) {
      const { enthalpy, remainder, potential } = state;
      const params = brushParameters(dab, curve.enthalpyAt(dab.temperature - temperatureOffset));
      const [net, gross] = await collect(backend, brush.run({ enthalpy, remainder, potential }, params));
      ledger.add(net, gross);
    },
  };
}
