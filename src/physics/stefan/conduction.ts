/**
 * c dT/dt = k lap T + supply, in each phase. Most cells take a forward Euler step. A cell with the front between it
 * and a neighbour takes a backward one on Shortley-Weller arms f, which end on the front at its temperature:
 *
 *     T = (T_old + sum w T_end) / (1 + sum w),    w = 2 (k / c) dt / (f (f + f_opposite)).
 *
 * The weights are positive, so a short arm sets no limit on the step; it pins a cell that has just changed phase.
 */
import bulkWgsl from '../../../shaders/physics/stefan/bulk.wgsl?raw';
import cutWgsl from '../../../shaders/physics/stefan/cut.wgsl?raw';
import type { KernelDefinition } from '../../compute/kernel.ts';
import { crossingAt, crossingsShader } from '../../numerics/level-set/crossings.ts';
import type { LevelSampler } from '../../numerics/level-set/sampling.ts';
import { ditherShader, type Phases } from './phases.ts';

export type BulkFields = 'phi' | 'temperature' | 'next' | 'supply';
export type CutFields = 'tiles' | 'phi' | 'crossings' | 'front' | 'temperature' | 'guess' | 'result' | 'supply';

export function bulkKernel(phases: Phases, supplied: boolean): KernelDefinition<BulkFields, 'dt' | 'dither'> {
  const { grid } = phases;
  return {
    name: 'conduct in the bulk',
    threads: grid.cells,
    fields: { phi: 'read', temperature: 'read', next: 'write', supply: 'read' },
    parameters: ['dt', 'dither'],
    uses: [phases.shader, ditherShader],
    wgsl: bulkWgsl,
    constants: { SUPPLIED: supplied },
    reference({ phi, temperature, next, supply }, { dt }) {
      const riseTo = (i: number, j: number, u: number): number =>
        phases.onOpenWall(i, j) ? 2 * (temperature[grid.at(i, j)] - u) : temperature[grid.nearestCell(i, j)] - u;
      return (i, j) => {
        const k = grid.at(i, j);
        const u = temperature[k];
        const alongX = grid.radius(i) * riseTo(i - 1, j, u) + grid.radius(i + 1) * riseTo(i + 1, j, u);
        const alongY = riseTo(i, j - 1, u) + riseTo(i, j + 1, u);
        const laplacian = alongX / (grid.radius(i + 0.5) * grid.dx * grid.dx) + alongY / (grid.dy * grid.dy);
        const gain = phases.conductivityAt(phi[k]) * laplacian + (supplied ? supply[k] : 0);
        next[k] = u + (dt * gain) / phases.capacityAt(phi[k]);
      };
    },
  };
}

/** One Jacobi sweep from `guess` to `result`. Cells that the front does not cut are copied. */
export function cutKernel(phases: Phases, sampler: LevelSampler, supplied: boolean): KernelDefinition<CutFields, 'dt'> {
  const { grid } = phases;
  const read = 'read';
  return {
    name: 'conduct beside the front',
    threads: grid.cells,
    layout: 'band',
    fields: {
      tiles: read,
      phi: read,
      crossings: read,
      front: read,
      temperature: read,
      guess: read,
      result: 'write',
      supply: read,
    },
    parameters: ['dt'],
    uses: [phases.shader, crossingsShader(sampler)],
    wgsl: cutWgsl,
    constants: { SUPPLIED: supplied },
    reference({ phi, crossings, front, temperature, guess, result, supply }, { dt }) {
      const armTo = (i: number, j: number, fraction: number, own: number): [number, number] => {
        const k = grid.nearestCell(i, j);
        if (fraction > 0) return [fraction, own + fraction * (front[k] - own)];
        return phases.onOpenWall(i, j) ? [0.5, temperature[grid.at(i, j)]] : [1, guess[k]];
      };
      return (i, j) => {
        const k = grid.at(i, j);
        const behind = [crossingAt(sampler, crossings, i - 1, j, 0), crossingAt(sampler, crossings, i, j - 1, 1)];
        result[k] = guess[k];
        if (behind[0].fraction + behind[1].fraction + crossings[2 * k] + crossings[2 * k + 1] === 0) return;
        const step = dt / phases.capacityAt(phi[k]);
        let [sum, weights] = [temperature[k] + (supplied ? step * supply[k] : 0), 1];
        for (const axis of [0, 1] as const) {
          const { fraction } = behind[axis];
          const [low, atLow] = armTo(i - 1 + axis, j - axis, fraction > 0 ? 1 - fraction : 0, front[k]);
          const [high, atHigh] = armTo(i + 1 - axis, j + axis, crossings[2 * k + axis], front[k]);
          const spread = grid.axisymmetric && axis === 0 ? grid.dx / grid.radius(i + 0.5) : 0;
          const scale = (step * phases.conductivityAt(phi[k])) / ((low + high) * grid.spacing(axis) ** 2);
          const [toLow, toHigh] = [(scale * (2 - spread * high)) / low, (scale * (2 + spread * low)) / high];
          sum += toLow * atLow + toHigh * atHigh;
          weights += toLow + toHigh;
        }
        result[k] = sum / weights;
      };
    },
  };
}

export function sumKernel({ grid }: Phases): KernelDefinition<'advection' | 'source' | 'supply'> {
  return {
    name: 'add advection and source',
    threads: grid.cells,
    fields: { advection: 'read', source: 'read', supply: 'write' },
    uses: [grid.shader],
    wgsl: 'fn run(i: i32, j: i32) { supply[at(i, j)] = advection[at(i, j)] + source[at(i, j)]; }',
    reference:
      ({ advection, source, supply }) =>
      (i, j) => {
        supply[grid.at(i, j)] = advection[grid.at(i, j)] + source[grid.at(i, j)];
      },
  };
}
