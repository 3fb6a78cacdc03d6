/** How long a flow step may be, and how many iterations its solve needs. Both are learnt from the last batch. */
import monitorWgsl from '../../../shaders/physics/flow/monitor.wgsl?raw';
import type { Field } from '../../compute/backend.ts';
import type { Keeper } from '../../compute/keeper.ts';
import { combine, type Readout } from '../../compute/readout.ts';
import type { Drift } from '../../numerics/advection.ts';
import { normalAxis } from '../../numerics/grid.ts';
import { MOST_ITERATIONS, type MultigridSolver } from '../../numerics/multigrid/solver.ts';
import { Reduction } from '../../numerics/reduction.ts';
import { evaluator } from '../../scene/expression/tree.ts';
import { SIDES, type Side } from '../../scene/scene.ts';
import { samplePoints } from '../forcing.ts';
import { type Batch, Breakdown, type CellReader, type Context, type StepPlan } from '../model.ts';
import type { Corners } from './corners.ts';
import type { Lift } from './forces.ts';
import { islandProbe } from './islands.ts';
import type { Rim } from './rim.ts';

const COURANT = { chosen: 1.15, limit: 1.6 } as const;
/** Of the explicit limit. Beyond it explicit viscosity narrows the stable range of advection. */
const EXPLICIT_SHARE = 0.25;
/** nu dt / h^2. The drag of the last step lags ever more beyond this. */
const MOST_DIFFUSION = 100;
const MOST_CHANGE = 0.05;
const LONGEST_BATCH = 32;
/**
 * The last iteration may change psi by this much, in the energy norm. What is left is a fraction of that, and the next
 * step makes it good, except at a surface. Where liquid flows all round one, that error stays in the circulation.
 */
const TOLERANCE = { plain: 2e-3, circling: 3e-5 } as const;
/** Of the largest psi. A solid with more is an island. */
const LEAST_ISLAND = 0.01;
const FIRST_ITERATIONS = 12;
const IDLE_ITERATIONS = 3;
/** With no latent heat a moving cell freezes within one step, and no earlier batch foretells it. */
const SUDDEN_ITERATIONS = 3;
/** Of the energy that the fastest speed would have in open liquid everywhere. Only solid can take more. */
const BLOCKED = 10;

type MonitorFields = 'psi' | 'previous' | 'west' | 'south';

/** What moves the liquid, and what stands in its way. */
interface Drivers {
  readonly lift?: Lift;
  readonly rim?: Rim;
  readonly drift?: Drift;
  readonly solids: readonly CellReader[];
}

/** Times are in the kernels' units, except in `plan` and `review`. */
export class FlowPace {
  readonly explicitLimit: number;
  iterations = FIRST_ITERATIONS;
  /** Cells crossed in unit time, and how fast that has been rising. */
  private crossing = 0;
  private rise = 0;
  private changeStep = 0;
  private largestStream = 0;
  private batch = 1;
  private readonly leastIterations: number;
  private readonly monitor: Reduction<MonitorFields>;
  private readonly islands: readonly ((psi: Field) => Readout<number>)[];

  constructor(
    private readonly context: Context,
    private readonly corners: Corners,
    private readonly drivers: Drivers,
  ) {
    const { backend, grid, scene } = context;
    const { openings } = corners;
    const change = scene.heat?.phaseChange;
    this.leastIterations = change?.latentHeat === 0 && change.solidus === change.liquidus ? SUDDEN_ITERATIONS : 1;
    this.explicitLimit = 1 / (2 * corners.viscosity * (grid.dx ** -2 + grid.dy ** -2));
    this.islands = drivers.solids.map((fraction) => islandProbe(context, fraction));
    this.monitor = new Reduction(backend, {
      name: 'monitor flow',
      extent: grid.cells,
      sums: 1,
      fields: { psi: 'read', previous: 'read', west: 'read', south: 'read' },
      uses: [openings.shader],
      wgsl: monitorWgsl,
      sample:
        ({ psi, previous, west, south }) =>
        (i, j) => {
          const k = grid.at(i, j);
          const [southEast, northWest] = [psi[openings.streamSlot(i + 1, j)], psi[openings.streamSlot(i, j + 1)]];
          const northEast = psi[openings.streamSlot(i + 1, j + 1)];
          const [below, left] = [Math.abs(southEast - psi[k]), Math.abs(northWest - psi[k])];
          const flow =
            Math.max(below, Math.abs(northEast - northWest)) + Math.max(left, Math.abs(northEast - southEast));
          const energy = west[k + 1] * below ** 2 + south[k + grid.stride] * left ** 2;
          return [energy, flow / grid.volume(i), Math.abs(psi[k]), Math.abs(psi[k] - previous[k])];
        },
    });
  }

  isImplicit(dt: number): boolean {
    return this.context.scene.time.scheme !== 'explicit' && dt > EXPLICIT_SHARE * this.explicitLimit * (1 + 1e-9);
  }

  plan(time: number): StepPlan {
    const { timeUnit, scene } = this.context;
    const explicit = scene.time.scheme === 'explicit';
    const crossing =
      Math.max(this.crossing, this.wallCrossing(time), this.inflowCrossing(time)) + this.driftCrossing(time);
    // The Courant number at the end of the batch, if the flow goes on gathering speed.
    const advective =
      (2 * COURANT.chosen) / (crossing + Math.sqrt(crossing ** 2 + 4 * COURANT.chosen * this.rise * this.batch));
    const implicit = explicit ? 0 : Math.min(this.changeStep, MOST_DIFFUSION / this.corners.viscosity);
    const viscous = Math.max(EXPLICIT_SHARE * this.explicitLimit, implicit);
    const [limit, reason] =
      explicit && this.explicitLimit < COURANT.limit / crossing
        ? [this.explicitLimit, 'for explicit viscosity; shorten it, or use scheme: adi']
        : [COURANT.limit / crossing, 'at which the flow crosses 1.6 cells a step; shorten it, or leave it out'];
    const step = Math.min(advective, viscous, this.buoyantStep());
    return { step: step * timeUnit, limit: limit * timeUnit, reason, batch: this.batch };
  }

  review(fields: Readonly<Record<MonitorFields, Field>>, solver: MultigridSolver, batch: Batch): Readout<void> {
    const dt = batch.step / this.context.timeUnit;
    const [monitored, islands] = [
      this.monitor.run(fields, {}),
      combine<number[], number>(
        this.islands.map((probe) => probe(fields.psi)),
        (...streams) => Math.max(0, ...streams),
      ),
    ];
    return combine([monitored, solver.changes(), islands], ([energy, crossing, stream, change], changes, inSolid) => {
      if (!Number.isFinite(energy)) throw new Breakdown('the stream function is NaN or infinite');
      if (this.drivers.rim) this.checkPassage(energy, crossing);
      const gained = (crossing - this.crossing) * dt;
      this.rise = Math.max(gained, 0) / (dt * dt * batch.steps);
      this.crossing = crossing;
      if (gained > 0.1) this.batch = Math.ceil(batch.steps / 2);
      else if (gained < 0.04) this.batch = Math.min(Math.max(this.batch, 2 * batch.steps), LONGEST_BATCH);

      // The lag of the drag grows with the root of nu dt / h^2. A creeping psi is not worth following closely.
      this.largestStream = Math.max(this.largestStream, stream);
      const creeping = 1e-3 * Math.min(this.corners.viscosity, 1) * this.context.grid.radius(this.context.grid.nx);
      const lag =
        (change / Math.max(stream, 0.1 * this.largestStream, creeping)) * (1 + Math.sqrt(this.corners.viscosity * dt));
      this.changeStep = dt * (MOST_CHANGE / lag) ** (2 / 3);
      const circling = this.corners.freeWall || inSolid > LEAST_ISLAND * stream;
      this.chooseIterations(changes, Math.sqrt(energy), crossing * dt, TOLERANCE[circling ? 'circling' : 'plain']);
    });
  }

  keep(keeper: Keeper): void {
    for (const name of ['iterations', 'crossing', 'rise', 'changeStep', 'largestStream', 'batch'] as const) {
      this[name] = keeper.number(name, this[name]);
    }
  }

  private chooseIterations(changes: readonly number[], size: number, courant: number, tolerance: number): void {
    const miss = changes[this.iterations - 1] / size;
    if (size === 0) this.iterations = IDLE_ITERATIONS;
    else if (miss <= tolerance) {
      this.iterations = Math.max(1 + changes.findIndex((change) => change <= tolerance * size), this.leastIterations);
    } else if (this.iterations === MOST_ITERATIONS) {
      throw new Breakdown(`the solve for the stream function did not converge in ${MOST_ITERATIONS} iterations`);
    } else {
      this.iterations = Math.min(this.iterations + Math.ceil(Math.log(miss / tolerance)), MOST_ITERATIONS);
      if (miss > 10 * TOLERANCE.plain) this.batch = 1;
      if (miss > 0.1 && courant > 0.05) {
        this.context.warn('solve', 'the flow changed abruptly, and for a few steps its solve was more than 10% off');
      }
    }
  }

  private checkPassage(energy: number, crossing: number): void {
    const { nx, ny, dx, dy } = this.context.grid;
    if (energy <= BLOCKED * (crossing * dx * dy) ** 2 * nx * ny * this.context.grid.radius(nx)) return;
    this.context.warn('blocked', 'solid blocks the way to the outflow, and the inflow is being forced through it');
  }

  private inflowCrossing(time: number): number {
    const { rim } = this.drivers;
    if (!rim) return 0;
    const rateOn = (side: Side): number =>
      rim.speeds(side, time).reduce((most, speed) => Math.max(most, Math.abs(speed)), 0) /
      this.context.grid.spacing(normalAxis(side));
    return Math.max(...SIDES.map(rateOn));
  }

  private driftCrossing(time: number): number {
    const { dx, dy } = this.context.grid;
    const [x, y] = this.drivers.drift?.map((speed) => Math.abs(evaluator(speed, ['t'])(time))) ?? [0, 0];
    return x / dx + y / dy;
  }

  private wallCrossing(time: number): number {
    const { grid, timeUnit, scene } = this.context;
    const rates = SIDES.flatMap((side) => {
      const velocity = scene.flow?.walls[side].velocity;
      if (!velocity) return [];
      const speedAt = evaluator(velocity, ['x', 'y', 't']);
      const cell = grid.unit * (normalAxis(side) === 0 ? grid.dy : grid.dx);
      return samplePoints(grid, side).map(([x, y]) => (Math.abs(speedAt(x, y, time)) * timeUnit) / cell);
    });
    return Math.max(0, ...rates.filter(Number.isFinite));
  }

  /** Heat and flow are stepped in turn, so a step must resolve the fastest gravity wave, or its viscous decay. */
  private buoyantStep(): number {
    const { lift } = this.drivers;
    if (!lift) return Infinity;
    const { grid } = this.context;
    const [low, high] = lift.melt.temperatureRange?.() ?? [0, 0];
    const excessAt = evaluator(lift.excessDensity, ['T']);
    const values = Array.from({ length: 17 }, (_, n) => excessAt(low + ((high - low) * n) / 16));
    const thermal = Math.max(...values) - Math.min(...values);
    if (!Number.isFinite(thermal))
      throw new Breakdown('material.densityCurve is not finite at a temperature in the scene');
    const contrast = Math.hypot(...lift.gravity) * (thermal + (lift.melt.solutal?.contrast() ?? 0));
    const height = Math.max(grid.nx * grid.dx, grid.ny * grid.dy);
    return 1.5 * Math.max(1 / Math.sqrt(contrast), (20 * this.corners.viscosity) / (contrast * height));
  }
}
