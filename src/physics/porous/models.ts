import type { Context, Model } from '../model.ts';
import { CompressibleModel } from './compressible.ts';
import { IncompressibleModel } from './incompressible.ts';
import { Rock } from './rock.ts';

export function porousModels(context: Context): Model[] {
  const { porous } = context.scene;
  if (!porous) return [];
  const properties = new Float64Array(3 * context.grid.length);
  const [rock, { fluid }] = [new Rock(context, porous, properties), porous];
  if (fluid.kind === 'incompressible') return [new IncompressibleModel(rock, properties, fluid)];
  return [new CompressibleModel(rock, properties, fluid)];
}
