/** What the host learns of a sharp-front scene after each batch. */
import energyWgsl from '../../../shaders/physics/stefan/energy.wgsl?raw';
import extremesWgsl from '../../../shaders/physics/stefan/extremes.wgsl?raw';
import type { Backend } from '../../compute/backend.ts';
import { combine, type Readout } from '../../compute/readout.ts';
import { liquidShare, shapeShader } from '../../numerics/level-set/shape.ts';
import { Reduction } from '../../numerics/reduction.ts';
import type { Pair } from '../../scene/scene.ts';
import type { StefanState } from './state.ts';

/** Volumes are in the grid's units, and heat is kelvin times volume. */
export interface Energy {
  readonly solid: number;
  readonly sensible: number;
  /** With every cell counted as positive. */
  readonly grossSensible: number;
  /** The highest temperature of solid far from any front and off the walls, or 0. */
  readonly superheat: number;
}

export interface Extremes {
  readonly range: Pair;
  readonly speed: number;
}

export function energyGauge(backend: Backend, state: StefanState): () => Readout<Energy> {
  const { grid, phases, levelSet } = state;
  const { sampler } = levelSet;
  const reduction = new Reduction(backend, {
    name: 'energy beside a front',
    extent: grid.cells,
    sums: 3,
    fields: { phi: 'read', temperature: 'read' },
    uses: [phases.shader, shapeShader(sampler)],
    wgsl: energyWgsl,
    sample:
      ({ phi, temperature }) =>
      (i, j) => {
        const k = grid.at(i, j);
        const solid = 1 - liquidShare(sampler, phi, i, j);
        const sensible = (1 + solid * (phases.solidCapacity - 1)) * temperature[k] * grid.volume(i);
        const inside = phi[k] <= -sampler.reach && i > 0 && j > 0 && i < grid.nx - 1 && j < grid.ny - 1;
        return [solid * grid.volume(i), sensible, Math.abs(sensible), inside ? temperature[k] : 0];
      },
  });
  return () =>
    combine(
      [reduction.run({ phi: levelSet.phi, temperature: state.temperature }, {})],
      ([solid, sensible, grossSensible, superheat]) => ({ solid, sensible, grossSensible, superheat }),
    );
}

export function extremesGauge(backend: Backend, state: StefanState): () => Readout<Extremes> {
  const { grid } = state;
  const reduction = new Reduction(backend, {
    name: 'extremes beside a front',
    extent: grid.cells,
    sums: 0,
    fields: { temperature: 'read', speed: 'read' },
    uses: [grid.shader],
    wgsl: extremesWgsl,
    sample:
      ({ temperature, speed }) =>
      (i, j) => {
        const k = grid.at(i, j);
        return [temperature[k], -temperature[k], Math.abs(speed[k]), 0];
      },
  });
  return () =>
    combine([reduction.run({ temperature: state.temperature, speed: state.speed }, {})], ([high, low, speed]) => ({
      range: [-low, high],
      speed,
    }));
}
