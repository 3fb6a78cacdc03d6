/**
 * Temperature from enthalpy, for the heat equation of an alloy. In a step each cell follows the tangent of its melting
 * curve at the last partition, which is linear in H:
 *
 *     T = liquidus + range (f - pool),     H = H(liquidus, pool) + (range capacity + latent heat) (f - pool),
 *
 * from f = 1 down to the eutectic or the solidus. So the latent heat stays inside an implicit solve, and a partition
 * makes good what the tangent missed without changing any energy.
 */
import closureWgsl from '../../../shaders/physics/alloy/closure.wgsl?raw';
import kineticWgsl from '../../../shaders/physics/alloy/kinetic-closure.wgsl?raw';
import type { Field } from '../../compute/backend.ts';
import type { Part } from '../../numerics/diffusion/law.ts';
import { clamp } from '../../numerics/grid.ts';
import type { Four } from '../../numerics/reduction.ts';
import type { Closure } from '../heat/medium/closure.ts';
import type { AlloyEnergy } from './energy.ts';
import type { Mush } from './mush.ts';
import type { AlloyState } from './state.ts';

type ClosurePart = Part<(k: number, enthalpy: number) => Four>;

function equilibriumClosure(layout: Mush, energy: AlloyEnergy, mixtures: Field): ClosurePart {
  return {
    uses: [layout.shader, energy.shader],
    wgsl: closureWgsl,
    fields: { mush: () => layout.field, mixtures: () => mixtures },
    reference:
      ({ mush, mixtures }) =>
      (k, enthalpy) => {
        const pool = mush[k];
        const [liquidus, range] = layout.diagram.liquidusOf((n) =>
          layout.tieIn(mush, n, k, mixtures[n * layout.slots + k]),
        );
        const excess = enthalpy - energy.enthalpyAt(liquidus, pool);
        const swing = range * energy.capacityAt(pool) + energy.latentAt(liquidus);
        const last = clamp(pool + (energy.eutectic - liquidus) / Math.max(range, 1e-20), layout.leastPool, 1);
        const [superheat, shortfall] = [excess - (1 - pool) * swing, excess - (last - pool) * swing];
        if (superheat >= 0) return [liquidus + range * (1 - pool) + superheat, 1, 1, superheat];
        if (shortfall > 0) return [liquidus + (range * excess) / swing, range / swing, pool + excess / swing, 0];
        const end = liquidus + range * (last - pool);
        return energy.lastFreezing(energy.enthalpyAt(end, last) + shortfall, end, last);
      },
  };
}

/** The grains stand still while heat moves. Only the eutectic freezes at once. */
function kineticClosure(layout: Mush, energy: AlloyEnergy): ClosurePart {
  return {
    uses: [layout.shader, energy.shader],
    wgsl: kineticWgsl,
    fields: { mush: () => layout.field },
    reference:
      ({ mush }) =>
      (k, enthalpy) => {
        const pool = mush[k];
        const temperature = energy.temperatureOf(enthalpy, pool);
        if (temperature >= energy.eutectic) {
          return [temperature, 1 / energy.capacityAt(pool), pool > layout.leastPool ? pool : 0, 0];
        }
        const [cooled, slope, fraction] = energy.lastFreezing(enthalpy, energy.eutectic, pool);
        return [cooled, slope, fraction, 0];
      },
  };
}

/** Absent in the dilute limit. */
export function closureOf({ path, energy, mixtures, start }: AlloyState): Closure | undefined {
  if (!path || !energy || !mixtures || !start) return undefined;
  const { mush } = path;
  return {
    ...(mush.rule === 'kinetic' ? kineticClosure(mush, energy) : equilibriumClosure(mush, energy, mixtures)),
    temperatureOffset: energy.meltingPoint,
    initialEnthalpy: (k, temperature) => energy.enthalpyAt(temperature, start.fraction[k]),
    initialBeyond: (k) => start.beyond[k],
  };
}
