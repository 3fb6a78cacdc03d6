/**
 * The rate -div(v c) over one step, for c at cell centres or corners.
 *
 * Finite volumes whose face fluxes are differences of the stream function, so they are divergence-free.
 * Face values are third-order upwind (kappa = 1/3), with Koren's limiter if bounded. Time is the three-stage scheme of
 * Wicker & Skamarock (2002). Its stages also follow the rate at which everything else changed c in the last step,
 * so a steady state does not depend on the step. Stable to a Courant number (x and y added) of about 1.3.
 * At corners the central part of a flux is the mean of v c over the two nodes (Sadourny 1975), which conserves kinetic
 * energy when c is vorticity. The product of the means does not, and blows up in a melt one or two cells wide.
 * Beyond an inflow c has a given value; across any other side it does not change. A uniform drift adds to the flow and
 * passes through walls: it brings the given value in, and takes out that of a limited parabola through three cells.
 */
import advectionWgsl from '../../shaders/numerics/advection.wgsl?raw';
import type { Backend, Field } from '../compute/backend.ts';
import type { Keeper } from '../compute/keeper.ts';
import { type Box, type Formula, type Kernel, type KernelDefinition, over } from '../compute/kernel.ts';
import type { Readout } from '../compute/readout.ts';
import { constant, type Expression } from '../scene/expression/tree.ts';
import { SIDES, type Side } from '../scene/scene.ts';
import { DIRECTIONS } from './directions.ts';
import { clamp, type Grid, normalAxis, wrapped } from './grid.ts';
import { korenRise, LIMITER } from './limiter.ts';
import type { Openings } from './openings.ts';

type Fields = 'start' | 'current' | 'stream' | 'advected' | 'result' | 'crossed';
type Parameters = 'step' | 'lagWeight' | 'last';
type InletFormula = `${Side}Inlet` | 'driftX' | 'driftY';

/** The rate seen over a much shorter step is mostly round-off. */
const MOST_LAG_WEIGHT = 100;

export interface AdvectionOptions {
  readonly name: string;
  readonly nodes: 'cells' | 'corners';
  /** Makes no new extremes. */
  readonly bounded: boolean;
  readonly openings: Openings;
  /** What enters cells, in x, y and t; if undefined, what is inside. Corners keep theirs in the field, on the side. */
  readonly inlet?: (side: Side) => Expression | undefined;
  /** A uniform velocity in the kernels' units, in t. It moves solid too, so it needs the whole grid as its region. */
  readonly drift?: Drift;
  /** Only the drift moves anything, and `stream` is not read. */
  readonly streamless?: boolean;
}

export type Drift = readonly [Expression, Expression];

/** Whether anything may pass through a side. */
function isOpen({ periodic }: Grid, { openings, drift }: AdvectionOptions, side: Side): boolean {
  const speed = drift?.[normalAxis(side)];
  const drifts = speed !== undefined && !(speed.kind === 'number' && speed.value === 0);
  return openings.isOpen(side) || (drifts && !periodic[normalAxis(side)]);
}

/** The nodes of some cells that are not on their border. */
function nodesOf({ periodic }: Grid, nodes: AdvectionOptions['nodes'], { first, size }: Box): Box {
  const [x, y] = periodic.map((joined) => Number(nodes === 'corners' && !joined));
  return { first: [first[0] + x, first[1] + y], size: [size[0] - x, size[1] - y] };
}

function stageKernel(grid: Grid, options: AdvectionOptions): KernelDefinition<Fields, Parameters, InletFormula> {
  const { name, nodes, bounded, openings, inlet, drift, streamless = false } = options;
  const { nx, ny, periodic } = grid;
  const whole = nodesOf(grid, nodes, grid.whole);
  const [firstX, firstY] = whole.first;
  const cells = nodes === 'cells';
  const sealed = cells && !openings.through;
  const nodeOffset = cells ? 0.5 : 0;
  const open = SIDES.map((side) => isOpen(grid, options, side));
  const given = SIDES.map((side, n) => (openings.inflow[side] || (drift && open[n]) ? inlet?.(side) : undefined));
  const inlets = SIDES.map((side, n) => [`${side}Inlet`, grid.wallFormula(given[n] ?? constant(0), side)]);
  const drifts = [0, 1].map((axis) => [`drift${'XY'[axis]}`, { args: [], expression: drift?.[axis] ?? constant(0) }]);
  const flags = SIDES.flatMap((side, n) => [
    [`${side.toUpperCase()}_INLET`, given[n] !== undefined],
    [`OPEN_${side.toUpperCase()}`, open[n]],
  ]);

  const rise = bounded ? korenRise : (behind: number, ahead: number): number => (behind + 2 * ahead) / 6;

  return {
    name: `advect ${name}`,
    threads: whole.size,
    fields: { start: 'read', current: 'read', stream: 'read', advected: 'write', result: 'write', crossed: 'write' },
    parameters: ['step', 'lagWeight', 'last'],
    formulas: Object.fromEntries([...inlets, ...drifts]) as Record<InletFormula, Formula>,
    uses: [openings.shader, LIMITER],
    wgsl: advectionWgsl,
    integers: { FIRST_X: firstX, FIRST_Y: firstY },
    constants: {
      BOUNDED: bounded,
      CELLS: cells,
      NODE_OFFSET: nodeOffset,
      DRIFTS: drift !== undefined,
      STREAMLESS: streamless,
      ...Object.fromEntries(flags),
    },
    reference(
      { start, current, stream, advected, result, crossed },
      { step, lagWeight, last },
      functions,
      { first, size },
    ) {
      const [driftX, driftY] = [functions.driftX(), functions.driftY()];
      const outwards = [-driftX, driftX, -driftY, driftY];
      const isFed = (n: number, along: number): boolean => {
        if (!open[n]) return false;
        const atInflow = openings.kindAt(SIDES[n], along) === 'inflow';
        if (!cells) return atInflow || openings.kindAt(SIDES[n], along - 1) === 'inflow';
        return given[n] !== undefined && (atInflow || outwards[n] < 0);
      };
      const carried = (i: number, j: number): number => {
        if (i < firstX && isFed(0, j)) return cells ? functions.leftInlet(j + 0.5) : start[grid.at(0, j)];
        if (i >= nx && isFed(1, j)) return cells ? functions.rightInlet(j + 0.5) : start[grid.at(nx, j)];
        if (j < firstY && isFed(2, i)) return cells ? functions.bottomInlet(i + 0.5) : start[grid.at(i, 0)];
        if (j >= ny && isFed(3, i)) return cells ? functions.topInlet(i + 0.5) : start[grid.at(i, ny)];
        return current[
          grid.at(
            clamp(wrapped(i, nx, periodic[0]), first[0], first[0] + size[0] - 1),
            clamp(wrapped(j, ny, periodic[1]), first[1], first[1] + size[1] - 1),
          )
        ];
      };
      const streamAt = (i: number, j: number): number =>
        streamless
          ? 0
          : stream[
              openings.streamSlot(sealed && periodic[0] && j === ny ? 0 : i, sealed && periodic[1] && i === nx ? 0 : j)
            ];
      /** At a corner: the flux in the direction (di, dj) across the width of one cell. */
      const fluxAt = (i: number, j: number, di: number, dj: number): number =>
        (streamAt(i - dj, j + di) - streamAt(i + dj, j - di)) / 2;
      const outflowOf = (i: number, j: number, di: number, dj: number): number => {
        if (!cells) return (fluxAt(i, j, di, dj) + fluxAt(i + di, j + dj, di, dj)) / 2;
        const x = i + Math.max(di, 0);
        const y = j + Math.max(dj, 0);
        return (di - dj) * (streamAt(x + Math.abs(dj), y + Math.abs(di)) - streamAt(x, y));
      };
      /** What leaves through a face, beyond what the node's own value would carry. */
      const lossOf = (i: number, j: number, di: number, dj: number, outflow: number, exit: boolean): number => {
        const [own, next] = [current[grid.at(i, j)], carried(i + di, j + dj)];
        if (outflow <= 0) return outflow * (next - own - rise(carried(i + 2 * di, j + 2 * dj) - next, next - own));
        const inner = own - carried(i - di, j - dj);
        if (!exit) return outflow * rise(inner, next - own);
        const before = own - inner - carried(i - 2 * di, j - 2 * dj);
        return outflow * rise(inner, clamp(2 * inner - before, Math.min(2 * before, 0), Math.max(2 * before, 0)));
      };
      return (i, j) => {
        const k = grid.at(i, j);
        let lost = 0;
        for (let face = 0; face < 4; face++) {
          const [di, dj] = DIRECTIONS[face];
          const streamed = outflowOf(i, j, di, dj);
          const outflow = streamed + outwards[face] * (face < 2 ? grid.dy : grid.radius(i + nodeOffset) * grid.dx);
          const crosses = cells && open[face] && [i === 0, i === nx - 1, j === 0, j === ny - 1][face];
          const loss = lossOf(i, j, di, dj, outflow, crosses && outwards[face] > 0);
          lost += loss;
          if (!cells) lost += ((streamed - fluxAt(i, j, di, dj)) / 2) * (carried(i + di, j + dj) - current[k]);
          if (last && crosses) {
            crossed[[j, ny + j, 2 * ny + i, 2 * ny + nx + i][face]] -= step * (outflow * current[k] + loss);
          }
        }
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
  /** What has come in through each face of the sides since the last drain. */
  private readonly crossed: Field;
  private readonly counts: boolean;
  private lastStep = Infinity;

  constructor(
    private readonly backend: Backend,
    private readonly grid: Grid,
    private readonly options: AdvectionOptions,
  ) {
    this.stage = backend.compile(stageKernel(grid, options));
    this.advected = backend.field(`advected ${options.name}`, grid.length);
    this.counts = options.nodes === 'cells' && SIDES.some((side) => isOpen(grid, options, side));
    this.crossed = backend.field(`${options.name} through the sides`, this.counts ? 2 * (grid.nx + grid.ny) : 1);
  }

  /** `time` is for inlets and the drift, in seconds. No flow may cross the border of `region`, and `rate` is found inside it. */
  findRate(
    { start, stream, rate, work }: Record<'start' | 'stream' | 'rate' | 'work', Field>,
    dt: number,
    time = 0,
    region: Box = this.grid.whole,
  ): void {
    const options = { time, ...over(nodesOf(this.grid, this.options.nodes, region)) };
    const stages: [Field, Field, number][] = [
      [start, rate, dt / 3],
      [rate, work, dt / 2],
      [work, rate, dt],
    ];
    for (const [current, result, step] of stages) {
      const params = { step, lagWeight: Math.min(step / this.lastStep, MOST_LAG_WEIGHT), last: Number(step === dt) };
      this.stage.run(
        { start, current, stream, advected: this.advected, result, crossed: this.crossed },
        params,
        options,
      );
    }
    this.lastStep = dt;
  }

  keep(keeper: Keeper): void {
    keeper.fields({ advected: this.advected });
    this.lastStep = keeper.number('lastStep', this.lastStep);
  }

  /** The net and the gross amount (c times volume) that has come in through open sides since the last call. */
  drain(): Readout<[number, number]> {
    if (!this.counts) return { fields: [], finish: () => [0, 0] };
    return {
      fields: [this.crossed],
      finish: ([amounts]) => {
        this.backend.clear(this.crossed);
        return [amounts.reduce((a, b) => a + b), amounts.reduce((a, b) => a + Math.abs(b), 0)];
      },
    };
  }
}
