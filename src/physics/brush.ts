/** A soft round brush that draws the heat under it towards a temperature. */
import brushWgsl from '../../shaders/physics/brush.wgsl?raw';
import warmWgsl from '../../shaders/physics/warm.wgsl?raw';
import type { Backend, Field } from '../compute/backend.ts';
import type { Numbers, Shader } from '../compute/kernel.ts';
import { collect } from '../compute/readout.ts';
import { clamp, type Grid } from '../numerics/grid.ts';
import { Reduction } from '../numerics/reduction.ts';
import type { Pair } from '../scene/scene.ts';

/** A straight piece of a stroke. Positions and radii are in cells along each axis. */
export interface Dab {
  readonly from: Pair;
  readonly to: Pair;
  readonly radius: Pair;
  /** The share of the way to `temperature` that the middle of the brush goes. */
  readonly strength: number;
  /** In kelvin. */
  readonly temperature: number;
}

export const BRUSH_PARAMETERS = ['fromX', 'fromY', 'toX', 'toY', 'radiusX', 'radiusY', 'strength', 'goal'] as const;
export type BrushParameter = (typeof BRUSH_PARAMETERS)[number];

export const brushShader: Shader = { wgsl: brushWgsl };

/** `goal` is the dab's temperature, as the painted field stores it. */
export function brushParameters({ from, to, radius, strength }: Dab, goal: number): Numbers<BrushParameter> {
  const [[fromX, fromY], [toX, toY], [radiusX, radiusY]] = [from, to, radius];
  return { fromX, fromY, toX, toY, radiusX, radiusY, strength, goal };
}

export function brushWeight(params: Numbers<BrushParameter>, i: number, j: number): number {
  const { fromX, fromY, toX, toY, radiusX, radiusY, strength } = params;
  const [x, y] = [(i + 0.5 - fromX) / radiusX, (j + 0.5 - fromY) / radiusY];
  const [alongX, alongY] = [(toX - fromX) / radiusX, (toY - fromY) / radiusY];
  const share = clamp((x * alongX + y * alongY) / Math.max(alongX ** 2 + alongY ** 2, 1e-6), 0, 1);
  return strength * Math.max(1 - (x - share * alongX) ** 2 - (y - share * alongY) ** 2, 0) ** 2;
}

/** Paints a field of kelvin above `offset`. Gives the net and the gross change, times volume. */
export function temperatureBrush(
  backend: Backend,
  grid: Grid,
  offset: number,
): (temperature: Field, dab: Dab) => Promise<Pair> {
  const reduction = new Reduction(backend, {
    name: 'paint the temperature',
    extent: grid.cells,
    sums: 2,
    fields: { temperature: 'write' },
    parameters: BRUSH_PARAMETERS,
    uses: [grid.shader, brushShader],
    wgsl: warmWgsl,
    sample:
      ({ temperature }, params) =>
      (i, j) => {
        const k = grid.at(i, j);
        const change = brushWeight(params, i, j) * (params.goal - temperature[k]);
        temperature[k] += change;
        return [change * grid.volume(i), Math.abs(change) * grid.volume(i), 0, 0];
      },
  });
  return async (temperature, dab) => {
    const params = brushParameters(dab, dab.temperature - offset);
    const [net, gross] = await collect(backend, reduction.run({ temperature }, params));
    return [net, gross];
  };
}
