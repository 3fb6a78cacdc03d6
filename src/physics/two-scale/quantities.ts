/** Both scales on the scene's grid: each cell of the heat equation shows its crystal's periodic cell, magnified to fill it. */
import observeWgsl from '../../../shaders/physics/two-scale/observe.wgsl?raw';
import type { Field } from '../../compute/backend.ts';
import type { KernelDefinition } from '../../compute/kernel.ts';
import { clamp, type Grid } from '../../numerics/grid.ts';
import { folded } from '../../numerics/level-set/sampling.ts';
import { liquidShare, shapeShader } from '../../numerics/level-set/shape.ts';
import { TWO_SCALE_QUANTITIES } from '../../scene/settings/two-scale.ts';
import type { Context, Quantity } from '../model.ts';
import type { CoarseHeat } from './coarse-heat.ts';
import { coarseShader, coarseSlot } from './exchange.ts';
import { CRYSTAL, type Mosaic } from './mosaic.ts';

type Fields = 'phi' | 'temperature' | 'crystals' | 'heat' | 'observed';

/** `melting` is the melting point as `heat` stores it. */
function observeKernel(
  shown: Grid,
  mosaic: Mosaic,
  coarse: Grid,
  melting: number,
): KernelDefinition<Fields, 'quantity'> {
  const { resolution, freezingRange } = mosaic.settings;
  const { sampler } = mosaic.state.levelSet;
  return {
    name: 'observe both scales',
    threads: [shown.nx + 2, shown.ny + 2],
    fields: { phi: 'read', temperature: 'read', crystals: 'read', heat: 'read', observed: 'write' },
    indices: ['quantity'],
    uses: [mosaic.shader, shapeShader(sampler), coarseShader(coarse)],
    wgsl: observeWgsl,
    integers: { SHOWN_NX: shown.nx, SHOWN_NY: shown.ny, SHOWN_STRIDE: shown.stride, RESOLUTION: resolution },
    constants: { MELTING: melting, FREEZING_RANGE: freezingRange, COARSE_DX: coarse.dx, COARSE_DY: coarse.dy },
    reference:
      ({ phi, temperature, crystals, heat, observed }, { quantity }) =>
      (column, row) => {
        const [i, j] = [clamp(column - 1, 0, shown.nx - 1), clamp(row - 1, 0, shown.ny - 1)];
        const crystal = Math.floor(j / resolution) * coarse.nx + Math.floor(i / resolution);
        const [x, y] = [i, j].map((index) =>
          folded((index % resolution) + mosaic.side - resolution, mosaic.side, false),
        );
        const place = mosaic.columnOf(crystal, x);
        // A wall lies midway between a ghost and its cell.
        const k = coarseSlot(coarse, crystal);
        const ghost = k + column - 1 - i + (row - 1 - j) * coarse.stride;
        observed[shown.at(column - 1, row - 1)] = [
          (heat[k] - melting) / freezingRange - temperature[mosaic.grid.at(place, y)],
          (heat[k] + heat[ghost]) / 2,
          liquidShare(sampler, phi, place, y),
          crystals[CRYSTAL.FRACTION * mosaic.count + crystal],
          crystals[CRYSTAL.SURFACE * mosaic.count + crystal],
          (heat[ghost] - heat[k]) / (column - 1 === i ? coarse.dy : coarse.dx),
        ][quantity];
      },
  };
}

export function twoScaleQuantities(
  { backend, grid, scene }: Context,
  mosaic: Mosaic,
  coarse: CoarseHeat,
  { crystals, melting }: { crystals: Field; melting: number },
): Map<string, Quantity> {
  const kernel = backend.compile(observeKernel(grid, mosaic, coarse.grid, melting));
  const traits: Record<string, Partial<Quantity>> = {
    temperature: { offset: coarse.offset },
    specificSurface: { scale: 1 / mosaic.grid.unit, settles: false },
    wallHeatFlux: { scale: (scene.heat?.conductivity.liquid ?? 0) / coarse.grid.unit, exported: false, settles: false },
  };
  return new Map(
    [...Object.keys(TWO_SCALE_QUANTITIES), 'wallHeatFlux'].map((name, quantity) => {
      const observe: Quantity['observe'] = (observed, time) => {
        const { levelSet, temperature } = mosaic.state;
        coarse.fillGhosts(time);
        kernel.run({ phi: levelSet.phi, temperature, crystals, heat: coarse.heat, observed }, { quantity });
      };
      return [name, { offset: 0, scale: 1, exported: true, settles: true, observe, ...traits[name] }];
    }),
  );
}
