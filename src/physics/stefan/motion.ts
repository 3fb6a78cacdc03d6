/**
 * The Stefan condition, L V = k_s dT/dn (solid) - k_l dT/dn (liquid), where L grows by (c_l - c_s) T off the melting point.
 *
 * At a crossing, each side's slope along the edge is that of the parabola through the front and the next two points.
 * The jump in flux along the edge is L V |n_e|, and the extension divides it by L |n_e|. With unequal conductivities
 * the jump also has a part along the front, which cancels between the edges of x and y. (Subtracting it edge by edge
 * turns errors of curvature into heat.) V is constant along normals, so the level set needs no upwinding.
 */
import fluxWgsl from '../../../shaders/physics/stefan/flux.wgsl?raw';
import inheritWgsl from '../../../shaders/physics/stefan/inherit.wgsl?raw';
import moveWgsl from '../../../shaders/physics/stefan/move.wgsl?raw';
import type { KernelDefinition } from '../../compute/kernel.ts';
import { type Axis, clamp } from '../../numerics/grid.ts';
import { crossingAt, crossingsShader } from '../../numerics/level-set/crossings.ts';
import { type ExtensionFields, extender, extensionShader } from '../../numerics/level-set/extension.ts';
import { directionOf, headingShader } from '../../numerics/level-set/heading.ts';
import { FLAT, type LevelSampler, norm } from '../../numerics/level-set/sampling.ts';
import { ditherShader, type Phases } from './phases.ts';

/** A cell nearer to the front than this says little about the slope. */
const NEAREST_CELL = 0.05;
/** Of the latent heat at the melting point. */
const LEAST_LATENT = 0.1;
/** In cells a step. The step is chosen to stay well below it; it bounds the last moment of a vanishing pocket. */
export const LONGEST_MOVE = 0.5;

/** In cells: no cell this far from the front is the nearest to a point on it. */
const OUTSKIRTS = 2;

export type InheritFields = 'tiles' | 'phi' | 'heading' | 'speed';
type Balances = 'fluxX' | 'fluxY' | 'weights';
export type FluxFields = 'tiles' | 'phi' | 'crossings' | 'front' | 'temperature' | Balances;
export type MoveFields = 'tiles' | 'speed' | ExtensionFields | Balances;

const [read, write] = ['read', 'write'] as const;

export function fluxKernel(phases: Phases, sampler: LevelSampler): KernelDefinition<FluxFields> {
  const { grid, solidCapacity, latent } = phases;
  return {
    name: 'heat balance at the front',
    threads: grid.cells,
    layout: 'band',
    sparse: true,
    fields: {
      tiles: read,
      phi: read,
      crossings: read,
      front: read,
      temperature: read,
      fluxX: write,
      fluxY: write,
      weights: write,
    },
    uses: [phases.shader, crossingsShader(sampler)],
    wgsl: fluxWgsl,
    constants: { NEAREST_CELL, LEAST_LATENT },
    reference({ phi, crossings, front, temperature, fluxX, fluxY, weights }) {
      /** Going `way` from the front to a cell that is `gap` away, and on to a wall or another front at most. */
      function slopeFrom(onFront: number, gap: number, [i, j]: number[], axis: Axis, way: number): number {
        const [di, dj] = [way * (1 - axis), way * axis];
        const points: [number, number][] = [];
        for (let distance = gap; points.length < 2; distance++, i += di, j += dj) {
          const k = sampler.imaged(i, j);
          if (distance >= NEAREST_CELL) points.push([distance, temperature[k]]);
          if (phases.onOpenWall(i + di, j + dj)) {
            points.push([distance + 0.5, temperature[grid.at(clamp(i + di, -1, grid.nx), clamp(j + dj, -1, grid.ny))]]);
            break;
          }
          const { fraction } = crossingAt(sampler, crossings, i + Math.min(di, 0), j + Math.min(dj, 0), axis);
          if (fraction === 0) continue;
          const arm = way > 0 ? fraction : 1 - fraction;
          points.push([distance + arm, front[k] + arm * (front[sampler.imaged(i + di, j + dj)] - front[k])]);
          break;
        }
        const [near, far] = points.map(([distance, value]) => (value - onFront) / distance);
        if (points.length === 1) return near;
        return (near * points[1][0] - far * points[0][0]) / (points[1][0] - points[0][0]);
      }
      return (i, j) => {
        const k = grid.at(i, j);
        for (const axis of [0, 1] as const) {
          const fraction = crossings[2 * k + axis];
          if (fraction === 0) continue;
          const other = [i + 1 - axis, j + axis];
          const rise = front[grid.around(other[0], other[1])] - front[k];
          const onFront = front[k] + fraction * rise;
          const way = phi[k] < 0 ? 1 : -1;
          [fluxX, fluxY][axis][k] =
            -phases.conductivityAt(-way) * slopeFrom(onFront, fraction, [i, j], axis, -1) -
            phases.conductivityAt(way) * slopeFrom(onFront, 1 - fraction, other, axis, 1);
          const { gradient } = sampler.patchAt(phi, i, j, fraction * (1 - axis), fraction * axis);
          const n = gradient.map((part) => part / Math.max(norm(...gradient), FLAT));
          const released = Math.max(latent + (1 - solidCapacity) * onFront, LEAST_LATENT * latent);
          weights[2 * k + axis] =
            (way * released * Math.max(Math.abs(n[axis]), FLAT)) / sampler.stretchOf(n[0], n[1]) ** 2;
        }
      };
    },
  };
}

/** `speed` is in cells a unit of time, and follows the balance with a lag of `inertia` steps. */
export function moveKernel(sampler: LevelSampler): KernelDefinition<MoveFields, 'dt' | 'inertia' | 'dither'> {
  const { grid } = sampler;
  const movedWithin = sampler.reach - LONGEST_MOVE;
  return {
    name: 'move the front',
    threads: grid.cells,
    layout: 'band',
    fields: {
      tiles: read,
      phi: write,
      heading: read,
      crossings: read,
      fluxX: read,
      fluxY: read,
      weights: read,
      speed: write,
    },
    parameters: ['dt', 'inertia', 'dither'],
    uses: [extensionShader(sampler), ditherShader],
    wgsl: moveWgsl,
    constants: { MOVED_WITHIN: movedWithin, LONGEST_MOVE },
    reference(arrays, { dt, inertia }) {
      const { phi, fluxX, fluxY, weights, speed } = arrays;
      const extendedTo = extender(sampler, arrays, (k, axis) => [[fluxX, fluxY][axis][k], weights[2 * k + axis]]);
      return (i, j) => {
        const k = grid.at(i, j);
        speed[k] = Math.abs(phi[k]) >= movedWithin ? 0 : (extendedTo(i, j) + inertia * speed[k]) / (1 + inertia);
        phi[k] -= clamp(dt * speed[k], -LONGEST_MOVE, LONGEST_MOVE);
      };
    },
  };
}

/** After a reinitialisation. Cells that have just come within reach would else start from rest, and lag for long. */
export function inheritKernel(sampler: LevelSampler): KernelDefinition<InheritFields> {
  const { grid, reach } = sampler;
  return {
    name: 'inherit the speed',
    threads: grid.cells,
    layout: 'band',
    fields: { tiles: read, phi: read, heading: read, speed: write },
    uses: [sampler.shader, headingShader],
    wgsl: inheritWgsl,
    constants: { OUTSKIRTS },
    reference:
      ({ phi, heading, speed }) =>
      (i, j) => {
        const k = grid.at(i, j);
        if (Math.abs(phi[k]) < OUTSKIRTS || Math.abs(phi[k]) >= reach) return;
        const [di, dj] = directionOf(heading[k]).map((part) => Math.floor(0.5 - phi[k] * part));
        const foot = sampler.imaged(i + di, j + dj);
        if (Math.abs(phi[foot]) < OUTSKIRTS) speed[k] = speed[foot];
      },
  };
}
