/** The two kernels of a Runge-Kutta stage: the speed on the front, and the change of the level set around it. */
import advanceWgsl from '../../../shaders/physics/ruled-front/advance.wgsl?raw';
import speedsWgsl from '../../../shaders/physics/ruled-front/speeds.wgsl?raw';
import type { KernelDefinition } from '../../compute/kernel.ts';
import { clamp } from '../../numerics/grid.ts';
import { extender, extensionShader } from '../../numerics/level-set/extension.ts';
import { advectionRate, wenoShader } from '../../numerics/level-set/weno.ts';
import type { Rule, RuleFormula } from './rule.ts';

/** The entries of the field `faults`, each set once its rule was not finite. */
export const FAULTS = { VELOCITY_FAULT: 0, SPEED_FAULT: 1 } as const;
/** In cells a stage. A front reaches it only at a singular moment, as when a neck pinches off. */
const LONGEST_MOVE = 1.5;

export type SpeedFields = 'tiles' | 'phi' | 'crossings' | 'speeds' | 'faults';
export type AdvanceFields = SpeedFields | 'heading' | 'start' | 'result';

/** `speeds` holds four values a cell: for each edge the speed, and the rise of the level set along it. */
export function speedsKernel(rule: Rule): KernelDefinition<SpeedFields, never, RuleFormula> {
  const { grid, sampler } = rule;
  return {
    name: 'speed of the front',
    threads: grid.cells,
    layout: 'band',
    sparse: true,
    fields: { tiles: 'read', phi: 'read', crossings: 'write', speeds: 'write', faults: 'write' },
    formulas: rule.formulas,
    uses: [rule.shader],
    wgsl: speedsWgsl,
    integers: FAULTS,
    reference:
      ({ phi, crossings, speeds, faults }, _, functions) =>
      (i, j) => {
        const k = grid.at(i, j);
        for (const axis of [0, 1] as const) {
          const fraction = sampler.crossingOf(phi, i, j, 1 - axis, axis);
          crossings[2 * k + axis] = fraction;
          if (fraction === 0) continue;
          const rate = rule.speedAt(functions, rule.pointOnEdge(phi, i, j, axis, fraction));
          if (!Number.isFinite(rate)) faults[FAULTS.SPEED_FAULT] = 1;
          speeds.set([rate, phi[grid.around(i + 1 - axis, j + axis)] - phi[k]], 4 * k + 2 * axis);
        }
      },
  };
}

/** In a band, cells at the cut-off stay there, so the stages agree with the level set outside it. */
export function advanceKernel(
  rule: Rule,
  banded: boolean,
): KernelDefinition<AdvanceFields, 'dt' | 'share', RuleFormula> {
  const { grid, sampler } = rule;
  const read = { tiles: 'read', phi: 'read', heading: 'read', crossings: 'read', speeds: 'read' } as const;
  return {
    name: 'advance the front',
    threads: grid.cells,
    layout: banded ? 'band' : 'tile',
    fields: { ...read, start: 'write', result: 'write', faults: 'write' },
    parameters: ['dt', 'share'],
    formulas: rule.formulas,
    uses: [rule.shader, wenoShader(sampler), extensionShader(sampler)],
    wgsl: advanceWgsl,
    integers: FAULTS,
    constants: { BANDED: banded, LONGEST_MOVE },
    reference(arrays, { dt, share }, { velocityX, velocityY }) {
      const { phi, speeds, start, result, faults } = arrays;
      const extendedTo = extender(sampler, arrays, (cell, axis) => {
        const weight = speeds[4 * cell + 2 * axis + 1];
        return [speeds[4 * cell + 2 * axis] * Math.abs(weight), weight];
      });
      return (i, j) => {
        const k = grid.at(i, j);
        if (share === 1) start[k] = phi[k];
        result[k] = start[k];
        if (banded && Math.abs(start[k]) === sampler.reach) return;
        let change = 0;
        if (rule.hasVelocity) {
          const [u, v] = [velocityX(i + 0.5, j + 0.5), velocityY(i + 0.5, j + 0.5)];
          if (!Number.isFinite(u + v)) faults[FAULTS.VELOCITY_FAULT] = 1;
          change += dt * advectionRate(sampler, phi, i, j, u, v);
        }
        if (rule.hasSpeed) change -= clamp(dt * extendedTo(i, j), -LONGEST_MOVE, LONGEST_MOVE);
        result[k] += share * (phi[k] - start[k] + change);
      };
    },
  };
}
