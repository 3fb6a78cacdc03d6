/** Cells of another material. They never move, and their faces are walls. */
import type { CellReader, Context } from '../model.ts';

/** Its field is 1 in an obstacle and 0 elsewhere; it reads as a liquid fraction. */
export function obstacleReader({ backend }: Context, regions: Uint8Array): CellReader {
  const field = backend.field('obstacles', regions.length);
  backend.write(
    field,
    regions.map((region) => Number(region !== 0)),
  );
  return {
    shader: { wgsl: 'fn meltFraction(k: i32) -> f32 { return 1.0 - phase[k]; }' },
    field: () => field,
    read: (values, k) => 1 - values[k],
  };
}
