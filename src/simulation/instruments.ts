/** Readings of a run that its scene did not ask for. None of them changes its results. */
import { collect } from '../compute/readout.ts';
import { curvesOf, fillCorners } from '../numerics/contour.ts';
import { clamp } from '../numerics/grid.ts';
import { call, variable } from '../scene/expression/tree.ts';
import type { Pair } from '../scene/scene.ts';
import {
  type MovableProbe,
  type Probe,
  pointProbe,
  readQuantity,
  type Totals,
  wholeProbe,
} from './measures/sampling.ts';
import type { Simulation } from './simulation.ts';

export const MOST_POINTS = 256;
/** In cells. Below this the curvature, and with it the speed of a tip, is off by several percent. */
const LEAST_TIP_RADIUS = 3;

export class Instruments {
  private readonly probes = new Map<string, MovableProbe>();
  private sharpest?: Probe<Totals>;

  constructor(private readonly simulation: Simulation) {}

  /** At up to MOST_POINTS places, in cells from the lower left corner. */
  async sample(quantity: string, places: readonly Pair[]): Promise<Float64Array> {
    const { assembly, backend, grid, time } = this.simulation;
    const probe =
      this.probes.get(quantity) ?? pointProbe(assembly, variable(quantity), Array(MOST_POINTS).fill([0, 0]));
    this.probes.set(quantity, probe);
    probe.moveTo(places.map(([i, j]) => [clamp(i, 0, grid.nx), clamp(j, 0, grid.ny)]));
    return (await collect(backend, probe(time))).slice(0, places.length);
  }

  /** The front by any method, in metres. */
  async front(): Promise<Pair[][]> {
    const { assembly, grid, quantities, time } = this.simulation;
    const name = ['levelSet', 'liquidFraction'].find((each) => quantities.includes(each));
    if (!name) return [];
    const values = await readQuantity(assembly, name, time);
    const level = name === 'levelSet' ? values : values.map((fraction) => fraction - 0.5);
    return curvesOf(grid, fillCorners(grid, level)).map((curve) => curve.map(({ x, y }): Pair => [x, y]));
  }

  /** A warning if surface energy acts on a tip that is too sharp for the grid. */
  async tipDoubt(): Promise<string | undefined> {
    const { assembly, backend, grid, scene, time } = this.simulation;
    if (!scene.front || scene.front.method === 'rule' || scene.front.capillaryLength === 0) return undefined;
    const onFront = call('<', call('abs', variable('levelSet')), grid.unit / 2);
    this.sharpest ??= wholeProbe(assembly, call('if', onFront, variable('curvature'), 0));
    const { max } = await collect(backend, this.sharpest(time));
    const cells = (grid.axisymmetric ? 2 : 1) / (max * grid.unit);
    if (!(cells > 0 && cells < LEAST_TIP_RADIUS)) return undefined;
    return `The grid does not resolve the sharpest tip: its radius is ${cells.toFixed(1)} cells, and should be ${LEAST_TIP_RADIUS} or more.`;
  }
}
