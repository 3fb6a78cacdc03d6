/**
 * Mass and enthalpy of a compressible fluid, with v as in fluid.ts and no work of pressure:
 *
 *     porosity rho_t + div(rho v) = wells,
 *     (porosity rho h + (1 - porosity) C T)_t + div(rho h v) = div(conductivity grad T) + wells.
 *
 * Through P both are parabolic, and stiff. A step is a run of Chebyshev stages, which needs no Jacobian of the user's laws.
 */
import fluxesWgsl from '../../../shaders/physics/porous/fluid-fluxes.wgsl?raw';
import stageWgsl from '../../../shaders/physics/porous/fluid-stage.wgsl?raw';
import type { Field } from '../../compute/backend.ts';
import type { KernelDefinition } from '../../compute/kernel.ts';
import { type Stage, stagesOf } from '../../numerics/chebyshev.ts';
import { type Fluid, type FluidFormula, FluidTwin } from './fluid.ts';

type FluxFields = 'rock' | 'state' | 'fluxes';
/** `rests` has four planes: what rounding has dropped of density and energy, and their last changes. */
export type FluidFields = 'rock' | 'state' | 'rests' | 'ledger';

function fluxesKernel(fluid: Fluid): KernelDefinition<FluxFields, 'lag', FluidFormula> {
  const { rock } = fluid;
  return {
    name: 'fluxes of the porous fluid',
    threads: rock.faceThreads,
    fields: { rock: 'read', state: 'read', fluxes: 'write' },
    parameters: ['lag'],
    formulas: fluid.formulas,
    uses: [fluid.shader],
    wgsl: fluxesWgsl,
    reference(arrays, { lag }, laws) {
      const twin = new FluidTwin(fluid, arrays, laws);
      return rock.onFaces((face) => {
        const { volume, density, warmth, heat } = twin.passageAt(face, lag);
        arrays.fluxes[face.slot] = volume * density;
        arrays.fluxes[2 * rock.grid.length + face.slot] = (volume && volume * laws.energyAt(density, warmth)) + heat;
      });
    },
  };
}

function stageKernel(fluid: Fluid): KernelDefinition<FluxFields | FluidFields, keyof Stage, FluidFormula> {
  const { rock, planes } = fluid;
  const { grid } = rock;
  return {
    name: 'stage of the porous fluid',
    threads: grid.cells,
    fields: { rock: 'read', fluxes: 'read', state: 'write', rests: 'work', ledger: 'write' },
    parameters: ['carry', 'gain', 'weight'],
    formulas: fluid.formulas,
    uses: [fluid.shader],
    wgsl: stageWgsl,
    reference(arrays, { carry, gain, weight }, laws) {
      const { state, rests, fluxes, ledger } = arrays;
      const twin = new FluidTwin(fluid, arrays, laws);
      return (i, j) => {
        const [k, faces] = [grid.at(i, j), rock.facesAround(i, j)];
        const [capacity, warmth] = [twin.capacityIn(k), state[planes.warmth + k]];
        const drawn = (laws.wellDraw(i, j) * (state[planes.energy + k] - capacity * warmth)) / state[k];
        const [density, energy] = [laws.wellRate(i, j), laws.wellContent(i, j) - drawn].map((wells, n) => {
          const [own, last] = [n * grid.length + k, (n + 2) * grid.length + k];
          const through = faces.map(({ slot }) => fluxes[2 * n * grid.length + slot]);
          ledger[own] += weight * faces.reduce((sum, { inward }, m) => sum + inward * through[m], wells);
          const rate = through[0] - through[1] + (through[2] - through[3]) + wells;
          rests[last] = carry * rests[last] + (gain * rate) / (arrays.rock[rock.porosity + k] * grid.volume(i));
          const [before, owed] = [state[own], rests[own] + rests[last]];
          state[own] += owed;
          rests[own] = owed - (state[own] - before);
          return state[own];
        });
        twin.fill(i, j, twin.warmthOf(density, energy, capacity, warmth));
      };
    },
  };
}

/** By how much the stages' fluxes come before the middle of the step, on average. */
function lagOf(stages: readonly Stage[], dt: number): number {
  let [time, change, moment] = [0, 0, 0];
  for (const { carry, gain, weight } of stages) {
    moment += weight * time;
    change = carry * change + gain;
    time += change;
  }
  return dt / 2 - moment / dt;
}

export function fluidStep(
  fluid: Fluid,
  given: Readonly<Record<FluidFields, Field>>,
): (time: number, dt: number, count: number) => void {
  const { backend, grid, scratch } = fluid.rock.context;
  const fields = { ...given, fluxes: scratch.take(1, 4 * grid.length)[0] };
  const [fluxes, advance] = [backend.compile(fluxesKernel(fluid)), backend.compile(stageKernel(fluid))];
  return (time, dt, count) => {
    const stages = stagesOf(count, dt);
    const [lag, middle] = [lagOf(stages, dt), { time: time + dt / 2 }];
    for (const stage of stages) {
      fluxes.run(fields, { lag }, middle);
      advance.run(fields, stage, middle);
    }
  };
}
