/**
 * The rate -div(v c) over one step, for c at cell centres or corners.
 *
 * Finite volumes whose face fluxes are differences of the stream function, so they are divergence-free.
 * Face values are third-order upwind (kappa = 1/3), with Koren's limiter if bounded. Time is the three-stage scheme of
 * Wicker & Skamarock (2002). Its stages also follow the rate at which everything else changed c in the last step,
 * so a steady state does not depend on the step. Stable to a Courant number (x and y added) of about 1.3.
 */
import advectionWgsl from '../../shaders/numerics/advection.wgsl?raw';
import type { Backend, Field } from '../compute/backend.ts';
import type { Kernel, KernelDefinition } from '../compute/kernel.ts';
import { clamp, type Grid, wrapped } from './grid.ts';

type Fields = 'start' | 'current' | 'stream' | 'advected' | 'result';
type Parameters = 'step' | 'lagWeight' | 'last';

/** The rate seen over a much shorter step is mostly round-off. */
const MOST_LAG_WEIGHT = 100;

export interface AdvectionOptions {
  readonly name: string;
  readonly nodes: 'cells' | 'corners';
  /** Makes no new extremes. */
  readonly bounded: boolean;
}

function stageKernel(grid: Grid, { name, nodes, bounded }: AdvectionOptions): KernelDefinition<Fields, Parameters> {
  const { nx, ny, periodic } = grid;
  const [firstX, firstY] = periodic.map((joined) => (nodes === 'corners' && !joined ? 1 : 0));
  const sealed = nodes === 'cells';
  const nodeOffset = sealed ? 0.5 : 0;

  function rise(behind: number, ahead: number): number {
    const third = (behind + 2 * ahead) / 6;
    if (!bounded) return third;
    return clamp(third, Math.min(Math.max(behind, ahead), 0), Math.max(Math.min(behind, ahead), 0));
  }

  return {
    name: `advect ${name}`,
    threads: [nx - firstX, ny - firstY],
    fields: { start: 'read', current: 'read', stream: 'read', advected: 'write', result: 'write' },
    parameters: ['step', 'lagWeight', 'last'],
    uses: [grid.shader],
    wgsl: advectionWgsl,
    integers: { FIRST_X: firstX, FIRST_Y: firstY },
    constants: { BOUNDED: bounded, SEALED: sealed, NODE_OFFSET: nodeOffset },
    reference({ start, current, stream, advected, result }, { step, lagWeight, last }) {
      const carried = (i: number, j: number): number =>
        current[
          grid.at(
            clamp(wrapped(i, nx, periodic[0]), firstX, nx - 1),
            clamp(wrapped(j, ny, periodic[1]), firstY, ny - 1),
          )
        ];
      const streamAt = (i: number, j: number): number =>
        stream[grid.around(sealed && periodic[0] && j === ny ? 0 : i, sealed && periodic[1] && i === nx ? 0 : j)];
      const loss = (i: number, j: number, di: number, dj: number, outflow: number): number => {
        const [own, next] = [carried(i, j), carried(i + di, j + dj)];
        if (outflow > 0) return outflow * rise(own - carried(i - di, j - dj), next - own);
        return outflow * (next - own - rise(carried(i + 2 * di, j + 2 * dj) - next, next - own));
      };
      return (column, row) => {
        const [i, j] = [column + firstX, row + firstY];
        const k = grid.at(i, j);
        const [southWest, southEast] = [stream[k], streamAt(i + 1, j)];
        const [northWest, northEast] = [streamAt(i, j + 1), streamAt(i + 1, j + 1)];
        const lost =
          loss(i, j, 1, 0, northEast - southEast) +
          loss(i, j, -1, 0, southWest - northWest) +
          loss(i, j, 0, 1, northWest - northEast) +
          loss(i, j, 0, -1, southEast - southWest);
        const rate = -lost / (grid.radius(i + nodeOffset) * grid.dx * grid.dy);
        const moved = start[k] + step * rate;
        result[k] = last ? rate : moved + lagWeight * (start[k] - advected[k]);
        if (last) advected[k] = moved;
      };
    },
  };
}

export class Advection {
  private readonly stage: Kernel<Fields, Parameters>;
  /** What advection alone would have made of the field in the last step. */
  private readonly advected: Field;
  private lastStep = Infinity;

  constructor(backend: Backend, grid: Grid, options: AdvectionOptions) {
    this.stage = backend.compile(stageKernel(grid, options));
    this.advected = backend.field(`advected ${options.name}`, grid.length);
  }

  /** `stream` holds the stream function at the lower left vertex of each node's volume. */
  findRate({ start, stream, rate, work }: Record<'start' | 'stream' | 'rate' | 'work', Field>, dt: number): void {
    const stages: [Field, Field, number][] = [
      [start, rate, dt / 3],
      [rate, work, dt / 2],
      [work, rate, dt],
    ];
    for (const [current, result, step] of stages) {
      const params = { step, lagWeight: Math.min(step / this.lastStep, MOST_LAG_WEIGHT), last: Number(step === dt) };
      this.stage.run({ start, current, stream, advected: this.advected, result }, params);
    }
    this.lastStep = dt;
  }
}
