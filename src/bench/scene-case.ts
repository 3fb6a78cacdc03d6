/** A scene that the benchmark times, on square grids of unit cells, and how it is known to be right. */
import { parseScene } from '../scene/parse.ts';
import type { Scene } from '../scene/scene.ts';

export interface SceneCase {
  sceneOn(size: number): Scene;
  /** Of a run that is still worth checking. */
  readonly mostSteps: number;
  /**
   * What the scene's measures must have changed by since the start: from the time, or else as on the CPU reference
   * on a grid of this size.
   */
  readonly expected: ((time: number) => Record<string, number>) | { readonly referenceSize: number };
  readonly tolerance: number;
}

export const MELT = { density: 1, heatCapacity: 1, conductivity: 1, latentHeat: 1, meltingPoint: 0 };
export const FOREVER = 1e9;

export function sceneOf(size: number, sections: object): Scene {
  const domain = { size: [size, size], cells: [size, size] };
  return parseScene(JSON.stringify({ meltfront: 1, domain, ...sections }), { file: 'bench' });
}
