/** Temperature, liquid fraction and wall heat flux beside a sharp front, with the level set's own quantities. */
import observeWgsl from '../../../shaders/physics/stefan/observe.wgsl?raw';
import type { KernelDefinition } from '../../compute/kernel.ts';
import { clamp } from '../../numerics/grid.ts';
import { folded } from '../../numerics/level-set/sampling.ts';
import { liquidShare, shapeShader } from '../../numerics/level-set/shape.ts';
import { SIDES } from '../../scene/scene.ts';
import { sideOf, type WallFormula } from '../heat/walls.ts';
import type { Context, Quantity } from '../model.ts';
import type { StefanState } from './state.ts';

const OBSERVED = { temperature: 0, liquidFraction: 1, wallHeatFlux: 2 } as const;

type Fields = 'phi' | 'temperature' | 'film' | 'observed';

function observeKernel({ grid, sides, levelSet }: StefanState): KernelDefinition<Fields, 'quantity', WallFormula> {
  const { nx, ny, periodic } = grid;
  return {
    name: 'observe a sharp front',
    threads: [nx + 2, ny + 2],
    fields: { phi: 'read', temperature: 'read', film: 'read', observed: 'write' },
    parameters: ['quantity'],
    formulas: sides.laws.formulas,
    uses: [sides.shader, shapeShader(levelSet.sampler)],
    wgsl: observeWgsl,
    reference({ phi, temperature, film, observed }, { quantity }, functions) {
      function fractionIn([i, j]: number[]): number {
        const sign = phi[grid.at(i, j)] < 0 ? -1 : 1;
        let fraction = liquidShare(levelSet.sampler, phi, i, j);
        [i === 0, i === nx - 1, j === 0, j === ny - 1].forEach((beside, n) => {
          if (beside) fraction -= sign * Math.max(sign * film[sides.laws.ledgerSlot(SIDES[n], n < 2 ? j : i)], 0);
        });
        return clamp(fraction, 0, 1);
      }
      function valueAt(i: number, j: number): number {
        const inner = [clamp(i, 0, nx - 1), clamp(j, 0, ny - 1)];
        // These differ only on a periodic side, which lies midway between them.
        const far = [folded(i, nx, periodic[0]), folded(j, ny, periodic[1])];
        if (quantity === OBSERVED.liquidFraction) return (fractionIn(inner) + fractionIn(far)) / 2;
        const k = grid.at(inner[0], inner[1]);
        const u = (temperature[k] + temperature[grid.at(far[0], far[1])]) / 2;
        const [beyondX, beyondY] = [inner[0] !== i, inner[1] !== j];
        const side = beyondX ? sideOf(0, i > 0) : sideOf(1, j > 0);
        const wall =
          beyondX === beyondY
            ? { temperature: u, flux: 0 }
            : sides.wallBeside(functions, side, beyondX ? j : i, phi[k], u);
        return quantity === OBSERVED.temperature ? wall.temperature : wall.flux;
      }
      return (column, row) => {
        observed[grid.at(column - 1, row - 1)] = valueAt(column - 1, row - 1);
      };
    },
  };
}

export function stefanQuantities({ backend, grid }: Context, state: StefanState): Map<string, Quantity> {
  const kernel = backend.compile(observeKernel(state));
  const { levelSet, sides, phases, heat } = state;
  const observer =
    (quantity: number): Quantity['observe'] =>
    (observed, time) => {
      const fields = { phi: levelSet.phi, temperature: state.temperature, film: sides.film, observed };
      kernel.run(fields, { quantity }, { time });
    };
  const shown = { scale: 1, exported: true, settles: true };
  const perGradient = heat.conductivity.liquid / grid.unit;
  return new Map<string, Quantity>([
    ['temperature', { offset: phases.meltingPoint, observe: observer(OBSERVED.temperature), ...shown }],
    ['wallHeatFlux', { offset: 0, scale: perGradient, observe: observer(OBSERVED.wallHeatFlux) }],
    ...levelSet.quantities,
    ['liquidFraction', { offset: 0, observe: observer(OBSERVED.liquidFraction), ...shown }],
  ]);
}
