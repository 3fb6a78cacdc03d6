/** The edges of a scene's regions, in metres. */
import { curvesOf } from '../numerics/contour.ts';
import { clamp, Grid } from '../numerics/grid.ts';
import { evaluator } from '../scene/expression/tree.ts';
import type { Pair, Scene } from '../scene/scene.ts';
import type { Curves } from './rings.ts';

/** Along each side. */
const SAMPLES = 320;
/** In samples. A region that ends on a wall has no edge there. */
const INSET = 0.01;

const known = new WeakMap<Scene, Curves>();

function trace({ domain, regions }: Scene): Curves {
  const grid = new Grid({ ...domain, cells: [SAMPLES, SAMPLES] });
  const metres = (axis: 0 | 1, node: number): number =>
    grid.coordinate(axis, clamp(node + 0.5, INSET, SAMPLES - INSET));
  const later = new Float64Array(grid.length).fill(Infinity);
  return regions.toReversed().flatMap(({ shape }) => {
    const levelAt = evaluator(shape, ['x', 'y']);
    const showing = new Float64Array(grid.length);
    for (let j = -1; j <= SAMPLES; j++) {
      for (let i = -1; i <= SAMPLES; i++) {
        const [k, level] = [grid.at(i, j), levelAt(metres(0, i), metres(1, j))];
        showing[k] = Math.max(level, -later[k]);
        later[k] = Math.min(later[k], level);
      }
    }
    return curvesOf(grid, showing).map((curve) => curve.map(({ x, y }): Pair => [x, y]));
  });
}

export function outlinesOf(scene: Scene): Curves {
  if (!known.has(scene)) known.set(scene, scene.regions.length > 0 ? trace(scene) : []);
  return known.get(scene) as Curves;
}
