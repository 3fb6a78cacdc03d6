/** From a scene's solutes to species. */
import { transportWalls } from '../../numerics/diffusion/walls.ts';
import type { Grid } from '../../numerics/grid.ts';
import { type PerPhase, SIDES, type Side } from '../../scene/scene.ts';
import type { TransportWall } from '../../scene/settings/transport-wall.ts';
import type { Forcing } from '../model.ts';
import type { Species } from './system.ts';

interface Walled {
  readonly walls: Readonly<Record<Side, TransportWall>>;
}

interface Dissolved extends Walled, Pick<Species, 'name' | 'partition' | 'latent' | 'initial' | 'richest'> {
  readonly diffusivity: PerPhase;
}

export function soluteSpecies(grid: Grid, solute: Dissolved, timeUnit: number): Species {
  const { name, partition, latent, initial, richest = Infinity, diffusivity, walls } = solute;
  const perDiffusivity = timeUnit / grid.unit ** 2;
  return {
    name,
    partition,
    latent,
    initial,
    richest,
    diffusivity: [perDiffusivity * diffusivity.liquid, perDiffusivity * diffusivity.solid],
    walls: transportWalls(grid, walls, { offset: 0, scale: 1, perFlux: timeUnit / grid.unit }),
    offset: 0,
    inlet: (side) => walls[side].value,
  };
}

export function wallForcings(solutes: readonly Walled[]): Forcing[] {
  return solutes.flatMap(({ walls }) =>
    SIDES.flatMap((side) =>
      Object.values(walls[side]).flatMap((expression) => (expression ? [{ expression, side }] : [])),
    ),
  );
}

/** By volume. */
export function meanOf(grid: Grid, values: Float64Array): number {
  let [sum, volume] = [0, 0];
  grid.interior(values).forEach((value, n) => {
    sum += value * grid.volume(n % grid.nx);
    volume += grid.volume(n % grid.nx);
  });
  return sum / volume;
}
