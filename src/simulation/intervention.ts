/** Changes to a run under way: a brush, a seed, new settings. Such a run is no longer the one that its scene gives. */
import type { Dab } from '../physics/brush.ts';
import type { Live } from '../physics/live.ts';
import { crc32 } from '../scene/files/crc.ts';
import type { Pair, Scene } from '../scene/scene.ts';
import { takesBrush, takesChanges, takesSeeds } from './alterable.ts';
import { kindsOf } from './factories.ts';
import type { Simulation } from './simulation.ts';

/** In cells along each axis. */
export interface Planting {
  readonly at: Pair;
  readonly radius: Pair;
  /** In radians. Counts only where the scene's crystals differ in orientation. */
  readonly angle: number;
}

const known = new WeakMap<Simulation, readonly Live[]>();

/** Made on first use, so that a plain run allocates nothing for them. */
function livesOf(simulation: Simulation): readonly Live[] {
  const lives = known.get(simulation) ?? simulation.assembly.models.flatMap((model) => model.live?.() ?? []);
  known.set(simulation, lives);
  return lives;
}

export async function paint(simulation: Simulation, dab: Dab): Promise<void> {
  if (!takesBrush(simulation.scene)) throw new RangeError('Nothing can be heated or cooled in this scene.');
  await simulation.interrupt();
  for (const live of livesOf(simulation)) await live.warm?.(dab);
}

/** Turns the liquid in an ellipse into solid at the melting point. */
export async function plant(simulation: Simulation, { at, radius, angle }: Planting): Promise<void> {
  const { grid, scene } = simulation;
  if (!takesSeeds(scene)) throw new RangeError('Nothing can be made solid in this scene.');
  await simulation.interrupt();
  // Scalars step before the model that holds the phases.
  const live = livesOf(simulation)[scene.scalars ? 1 : 0];
  const snapshot = await live.save();
  const { temperature, liquidFraction, level, orientation } = snapshot;
  const offset = (axis: 0 | 1, index: number): number => {
    const [gap, count] = [index + 0.5 - at[axis], grid.cells[axis]];
    return count === 1 ? 0 : (gap - (grid.periodic[axis] ? count * Math.round(gap / count) : 0)) / radius[axis];
  };
  const [size, reach] = [Math.min(...radius), live.reach ?? Infinity];
  for (let j = 0; j < grid.ny; j++) {
    for (let i = 0; i < grid.nx; i++) {
      const k = grid.at(i, j);
      const distance = Math.max(size * (Math.hypot(offset(0, i), offset(1, j)) - 1), -reach);
      const wasLiquid = level ? level[k] >= 0 : liquidFraction[k] > 0;
      if (wasLiquid && distance < 0 && temperature) temperature[k] = scene.heat?.phaseChange?.solidus ?? 0;
      if (liquidFraction && distance < 0) liquidFraction[k] = 0;
      if (!level || distance >= level[k]) continue;
      level[k] = distance;
      if (orientation && wasLiquid) orientation[k] = angle;
    }
  }
  await live.restore(snapshot, simulation.time);
}

/** A table's values stand as their checksum, since there may be millions. */
function textOf(settings: unknown): string {
  return JSON.stringify(settings, (_, value) =>
    value instanceof Float64Array ? crc32(new Uint8Array(value.buffer, value.byteOffset, value.byteLength)) : value,
  );
}

/** Why a run cannot go on under the settings of `scene`; undefined if it can. */
export function obstacleTo(scene: Scene, { scene: old, time, assembly }: Simulation): string | undefined {
  const differs = (part: (of: Scene) => unknown): boolean => textOf(part(old)) !== textOf(part(scene));
  const models = ({ heat, flow, front }: Scene): unknown => [
    [heat, heat?.phaseChange, flow].map(Boolean),
    front?.method,
    front?.method === 'phase-field' && front.width,
    front?.reinitialiseEvery === 0,
  ];
  const start = ({ heat, front, regions, scalars }: Scene): unknown => [
    regions.map((region) => [region.shape, region.initialTemperature, region.initialLiquidFraction]),
    scalars?.scalars.map(({ name, initial, noise }) => [name, initial, noise]),
    heat?.initialTemperature,
    heat?.initialLiquidFraction,
    front?.initialSolid,
    // One orientation for all is a constant of the scene; several are state.
    front && front.method !== 'rule' && front.seeds.map((seed) => (seed.angle - front.anisotropy.angle).toFixed(9)),
  ];
  if (differs(({ domain }) => domain)) return 'the grid changed';
  if (differs(models) || differs(kindsOf)) return 'the method changed';
  if (!takesChanges(scene) || assembly.models.some((model) => !model.live))
    return 'this model takes no change under way';
  if (differs(start)) return 'the initial state changed';
  return time >= scene.time.end ? 'the run had reached its end' : undefined;
}

/** Hands the fields, the clock and the series of `earlier` to a new simulation to which there is no obstacle. */
export async function carryOver(earlier: Simulation, next: Simulation): Promise<void> {
  await earlier.interrupt();
  for (const [n, live] of livesOf(next).entries()) await live.restore(await livesOf(earlier)[n].save(), earlier.time);
  next.continueFrom(earlier);
}
