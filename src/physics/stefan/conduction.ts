/**
 * c dT/dt = k lap T + supply, in each phase, by forward Euler. A cell with the front between it and a neighbour has
 * Shortley-Weller arms f, which end on the front at its temperature:
 *
 *     (c + dt sum w over short arms) change = dt sum w (T_end - T),    w = 2 k / (f (f + f_opposite)).
 *
 * Only the short arms are implicit, so they set no limit on the step and nothing is iterated. Each arm's slope
 * belongs to one time, which keeps the second order. A very short arm pins a cell that has just changed phase.
 */
import bulkWgsl from '../../../shaders/physics/stefan/bulk.wgsl?raw';
import cutWgsl from '../../../shaders/physics/stefan/cut.wgsl?raw';
import { type KernelDefinition, runBox } from '../../compute/kernel.ts';
import { crossingAt, crossingsShader } from '../../numerics/level-set/crossings.ts';
import type { LevelSampler } from '../../numerics/level-set/sampling.ts';
import { ditherShader, type Phases } from './phases.ts';

export type BulkFields = 'phi' | 'temperature' | 'next' | 'supply';
export type CutFields = 'tiles' | 'phi' | 'crossings' | 'front' | 'temperature' | 'next' | 'supply';

const BLOCK_ROWS = 8;

interface Arm {
  readonly length: number;
  /** The temperature there. */
  readonly end: number;
  readonly implicit: boolean;
}

export function bulkKernel(phases: Phases, supplied: boolean): KernelDefinition<BulkFields, 'dt' | 'dither'> {
  const { grid } = phases;
  return {
    name: 'conduct in the bulk',
    threads: [grid.stride / 4, Math.ceil(grid.ny / BLOCK_ROWS)],
    fields: { phi: 'read', temperature: 'read', next: 'write', supply: 'read' },
    wide: ['phi', 'temperature', 'next', 'supply'],
    parameters: ['dt', 'dither'],
    uses: [phases.constants, ditherShader],
    wgsl: bulkWgsl,
    integers: { BLOCK_ROWS },
    constants: { SUPPLIED: supplied },
    reference({ phi, temperature, next, supply }, { dt }) {
      const riseTo = (i: number, j: number, u: number): number =>
        phases.onOpenWall(i, j) ? 2 * (temperature[grid.at(i, j)] - u) : temperature[grid.nearestCell(i, j)] - u;
      const advance = (i: number, j: number): void => {
        const k = grid.at(i, j);
        const u = temperature[k];
        next[k] = u;
        if (i < 0 || i >= grid.nx) return;
        const alongX = grid.radius(i) * riseTo(i - 1, j, u) + grid.radius(i + 1) * riseTo(i + 1, j, u);
        const alongY = riseTo(i, j - 1, u) + riseTo(i, j + 1, u);
        const laplacian = alongX / (grid.radius(i + 0.5) * grid.dx * grid.dx) + alongY / (grid.dy * grid.dy);
        const gain = phases.conductivityAt(phi[k]) * laplacian + (supplied ? supply[k] : 0);
        next[k] = u + (dt * gain) / phases.capacityAt(phi[k]);
      };
      return (quad, band) => {
        const bottom = band * BLOCK_ROWS;
        runBox({ first: [4 * quad - 1, bottom], size: [4, Math.min(BLOCK_ROWS, grid.ny - bottom)] }, advance);
      };
    },
  };
}

/** Replaces what the bulk kernel made of the cells beside the front. */
export function cutKernel(phases: Phases, sampler: LevelSampler, supplied: boolean): KernelDefinition<CutFields, 'dt'> {
  const { grid } = phases;
  const read = 'read';
  return {
    name: 'conduct beside the front',
    threads: grid.cells,
    layout: 'band',
    fields: { tiles: read, phi: read, crossings: read, front: read, temperature: read, next: 'write', supply: read },
    parameters: ['dt'],
    uses: [phases.shader, crossingsShader(sampler)],
    wgsl: cutWgsl,
    constants: { SUPPLIED: supplied },
    reference({ phi, crossings, front, temperature, next, supply }, { dt }) {
      function armTo(i: number, j: number, fraction: number, onFront: number): Arm {
        const k = grid.nearestCell(i, j);
        if (fraction > 0) return { length: fraction, end: onFront + fraction * (front[k] - onFront), implicit: true };
        if (phases.onOpenWall(i, j)) return { length: 0.5, end: temperature[grid.at(i, j)], implicit: true };
        return { length: 1, end: temperature[k], implicit: false };
      }
      return (i, j) => {
        const k = grid.at(i, j);
        const behind = [crossingAt(sampler, crossings, i - 1, j, 0), crossingAt(sampler, crossings, i, j - 1, 1)];
        if (behind[0].fraction + behind[1].fraction + crossings[2 * k] + crossings[2 * k + 1] === 0) return;
        let [gain, damping] = [supplied ? supply[k] : 0, 0];
        for (const axis of [0, 1] as const) {
          const { fraction } = behind[axis];
          const low = armTo(i - 1 + axis, j - axis, fraction > 0 ? 1 - fraction : 0, front[k]);
          const high = armTo(i + 1 - axis, j + axis, crossings[2 * k + axis], front[k]);
          const spread = grid.axisymmetric && axis === 0 ? grid.dx / grid.radius(i + 0.5) : 0;
          const scale = phases.conductivityAt(phi[k]) / ((low.length + high.length) * grid.spacing(axis) ** 2);
          for (const arm of [low, high]) {
            const weight = (scale * (2 + spread * (arm === low ? -high.length : low.length))) / arm.length;
            gain += weight * (arm.end - temperature[k]);
            if (arm.implicit) damping += weight;
          }
        }
        next[k] = temperature[k] + (dt * gain) / (phases.capacityAt(phi[k]) + dt * damping);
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
