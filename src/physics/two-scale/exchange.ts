/**
 * What passes between the scales: each crystal's latent heat one way, and its cell's temperature the other.
 *
 * A periodic cell is closed, so its mean u plus its solid fraction is constant. The level set misses that by a fraction
 * of a cell of travel where the front is fast or sharp. What it makes or loses is refunded beside the front, where it arose.
 */
import refundWgsl from '../../../shaders/physics/two-scale/refund.wgsl?raw';
import releaseWgsl from '../../../shaders/physics/two-scale/release.wgsl?raw';
import rowsWgsl from '../../../shaders/physics/two-scale/rows.wgsl?raw';
import warmWgsl from '../../../shaders/physics/two-scale/warm.wgsl?raw';
import type { KernelDefinition, Shader } from '../../compute/kernel.ts';
import { clamp, type Grid } from '../../numerics/grid.ts';
import { liquidShare, shapeShader } from '../../numerics/level-set/shape.ts';
import { CRYSTAL, type Mosaic } from './mosaic.ts';

/** In cells: the front cuts no cell whose centre is further from it. */
const CUT_WITHIN = 1.5;
const WARMED_ROWS = 16;
/** In w, where 1 melts a cell: the last speck of a crystal cannot take what its whole front has lost. */
const LARGEST_REFUND = 0.25;
/** The values that a row of a periodic cell is summed to. */
export const ROW_SUMS = 3;

/** Where a crystal's cell lies in the fields of the heat equation. */
export function coarseSlot(coarse: Grid, crystal: number): number {
  return coarse.at(crystal % coarse.nx, Math.floor(crystal / coarse.nx));
}

export function coarseShader({ nx, stride }: Grid): Shader {
  return {
    wgsl: 'fn coarseSlot(crystal: i32) -> i32 { return (crystal / COARSE_NX + 1) * COARSE_STRIDE + crystal % COARSE_NX + 1; }',
    integers: { COARSE_NX: nx, COARSE_STRIDE: stride },
  };
}

/** The solid area, the length of front and the sum of w in each row of each periodic cell. */
export function rowsKernel(mosaic: Mosaic): KernelDefinition<'phi' | 'temperature' | 'rows'> {
  const { grid, side, count } = mosaic;
  const { sampler } = mosaic.state.levelSet;
  return {
    name: 'sum the rows of the crystals',
    threads: [side, count],
    layout: 'row',
    fields: { phi: 'read', temperature: 'read', rows: 'write' },
    uses: [mosaic.shader, shapeShader(sampler)],
    wgsl: rowsWgsl,
    constants: { CUT_WITHIN },
    reference:
      ({ phi, temperature, rows }) =>
      (j, crystal) => {
        let [area, length, w] = [0, 0, 0];
        for (let i = mosaic.columnOf(crystal, 0); i < mosaic.columnOf(crystal, side); i++) {
          const level = phi[grid.at(i, j)];
          area += Math.abs(level) < CUT_WITHIN ? 1 - liquidShare(sampler, phi, i, j) : Number(level < 0);
          length += Math.max(1 - Math.abs(level), 0);
          w += temperature[grid.at(i, j)];
        }
        rows.set([area, length, w], ROW_SUMS * (j * count + crystal));
      },
  };
}

export type ReleaseFields = 'rows' | 'seeds' | 'crystals' | 'heat' | 'release';

/** `latent` is in kelvin. `release` gets it as a rate over the step `dt`. `share` of a cell's error is to be refunded. */
export function releaseKernel(
  mosaic: Mosaic,
  coarse: Grid,
  latent: number,
): KernelDefinition<ReleaseFields, 'dt' | 'share'> {
  const { side, count, settings } = mosaic;
  return {
    name: 'release the latent heat of the crystals',
    threads: [count, 1],
    layout: 'row',
    fields: { rows: 'read', seeds: 'read', crystals: 'write', heat: 'read', release: 'write' },
    parameters: ['dt', 'share'],
    uses: [coarseShader(coarse)],
    wgsl: releaseWgsl,
    integers: { COUNT: count, SIDE: side, ...CRYSTAL },
    constants: { LATENT: latent, FREEZING_RANGE: settings.freezingRange, LARGEST_REFUND },
    reference:
      ({ rows, seeds, crystals, heat, release }, { dt, share }) =>
      (crystal) => {
        const [fraction, surface, w] = [0, 1, 2].map((part) => {
          let sum = 0;
          for (let j = 0; j < side; j++) sum += rows[ROW_SUMS * (j * count + crystal) + part];
          return sum / side ** 2;
        });
        const k = coarseSlot(coarse, crystal);
        release[k] = (latent * (fraction - crystals[CRYSTAL.FRACTION * count + crystal])) / dt;
        crystals[CRYSTAL.FRACTION * count + crystal] = fraction;
        crystals[CRYSTAL.SURFACE * count + crystal] = surface;
        crystals[CRYSTAL.FELT * count + crystal] = heat[k];

        const held = heat[k] / settings.freezingRange - w + fraction;
        const excess = share * (held - seeds[CRYSTAL.HELD * count + crystal]);
        const refund = clamp(excess / Math.max(surface, side ** -2), -LARGEST_REFUND, LARGEST_REFUND);
        crystals[CRYSTAL.HELD * count + crystal] = held;
        crystals[CRYSTAL.REFUND * count + crystal] = refund;
        crystals[CRYSTAL.REFUNDED * count + crystal] += refund * surface;
      },
  };
}

export type RefundFields = 'tiles' | 'phi' | 'crystals' | 'temperature';

/** The weights are those that sum to the length of the front. */
export function refundKernel({ grid, shader, pitch, count }: Mosaic): KernelDefinition<RefundFields> {
  return {
    name: 'refund solute at the fronts',
    threads: grid.cells,
    layout: 'band',
    fields: { tiles: 'read', phi: 'read', crystals: 'read', temperature: 'write' },
    uses: [shader],
    wgsl: refundWgsl,
    reference:
      ({ phi, crystals, temperature }) =>
      (i, j) => {
        const k = grid.at(i, j);
        const weight = 1 - Math.abs(phi[k]);
        if (weight > 0) temperature[k] += weight * crystals[CRYSTAL.REFUND * count + Math.floor(i / pitch)];
      },
  };
}

/** Adds to w what the temperature has gained since the release, four values at a time. */
export function warmKernel(mosaic: Mosaic, coarse: Grid): KernelDefinition<'crystals' | 'heat' | 'temperature'> {
  const { grid, pitch, count, settings } = mosaic;
  return {
    name: 'warm the periodic cells',
    threads: [grid.stride / 4, Math.ceil(grid.ny / WARMED_ROWS)],
    fields: { crystals: 'read', heat: 'read', temperature: 'write' },
    wide: ['temperature'],
    uses: [grid.shader, coarseShader(coarse)],
    wgsl: warmWgsl,
    integers: { COUNT: count, PITCH: pitch, FELT: CRYSTAL.FELT, WARMED_ROWS },
    constants: { FREEZING_RANGE: settings.freezingRange },
    reference:
      ({ crystals, heat, temperature }) =>
      (quad, band) => {
        for (let i = Math.max(4 * quad - 1, 0); i < Math.min(4 * quad + 3, grid.nx); i++) {
          const crystal = Math.floor(i / pitch);
          const rise = heat[coarseSlot(coarse, crystal)] - crystals[CRYSTAL.FELT * count + crystal];
          for (let j = band * WARMED_ROWS; j < Math.min((band + 1) * WARMED_ROWS, grid.ny); j++) {
            temperature[grid.at(i, j)] += rise / settings.freezingRange;
          }
        }
      },
  };
}
