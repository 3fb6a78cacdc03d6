/** Whole fields read back to the host, in SI and without ghost cells. */
import type { Pair } from '../scene/scene.ts';
import type { Assembly } from './assemble.ts';
import { FrontShape } from './measures/front.ts';
import { readQuantity } from './measures/sampling.ts';

export interface Fields {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly arrays: Readonly<Record<string, Float64Array>>;
  /** A tracked front, and the rectangle that it lies in. */
  readonly front?: { readonly curves: readonly (readonly Pair[])[]; readonly origin: Pair; readonly size: Pair };
}

export async function readArrays(
  assembly: Assembly,
  time: number,
  which: 'exported' | 'settles',
): Promise<Record<string, Float64Array>> {
  const arrays: Record<string, Float64Array> = {};
  for (const [name, quantity] of assembly.quantities) {
    if (quantity[which]) arrays[name] = assembly.context.grid.interior(await readQuantity(assembly, name, time));
  }
  return arrays;
}

export async function readFields(assembly: Assembly, time: number): Promise<Fields> {
  const arrays = await readArrays(assembly, time, 'exported');
  const { grid, scene } = assembly.context;
  const [x, y] = ([0, 1] as const).map((axis) => grid.centres(axis).map((centre) => centre + grid.travel(axis)));
  if (!scene.front) return { x, y, arrays };
  const shape = await FrontShape.read(assembly, time);
  const curves = shape.curves.map((curve) => curve.map((crossing): Pair => [crossing.x, crossing.y]));
  const { origin, size } = grid.domain;
  return { x, y, arrays, front: { curves, origin: [origin[0] + grid.travel(0), origin[1] + grid.travel(1)], size } };
}
