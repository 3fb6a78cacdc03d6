/**
 * Boussinesq flow by vorticity and stream function, with drag A in solid, in mush and beside walls:
 *
 *     d(omega)/dt + advection = nu lap(omega) + curl(buoyancy) - F,     F = curl(A v).
 *
 * Viscosity and drag are each implicit, joined by Douglas-Rachford splitting, so a steady state is exact at any step:
 *
 *     change = (1 - nu dt lap)^-1 dt (everything, with the old F)
 *     -div((1 + A dt) grad(psi) / r) = omega + change + dt F
 *
 * The field `vorticity` holds omega / r, which is what an axisymmetric flow carries. With pulling, psi is the flow
 * relative to the solid, and the pulling only adds to the advection.
 */

import type { Field } from '../../compute/backend.ts';
import type { Keeper } from '../../compute/keeper.ts';
import { type Box, type Kernel, over } from '../../compute/kernel.ts';
import { combine, type Readout } from '../../compute/readout.ts';
import { Advection, type Drift } from '../../numerics/advection.ts';
import { MultigridSolver } from '../../numerics/multigrid/solver.ts';
import { constant } from '../../scene/expression/tree.ts';
import { type FlowSettings, SIDES } from '../../scene/scene.ts';
import { type Live, liveFields } from '../live.ts';
import type { Batch, Carrier, CellReader, Context, Forcing, Melt, Model, Quantity, StepPlan } from '../model.ts';
import { regionMap } from '../regions.ts';
import { Corners } from './corners.ts';
import { type DragFields, dragKernel, Resistance, type SolidFields } from './drag.ts';
import {
  type ForceFields,
  forcesKernel,
  type LiftFields,
  liftOf,
  type MidstepFields,
  midstepKernel,
} from './forces.ts';
import { obstacleReader } from './obstacles.ts';
import { FlowPace } from './pace.ts';
import { type FlowState, measuresPressure, pressureQuantity } from './pressure.ts';
import { type ResidualFields, residualKernel, type SettleFields, settleKernel } from './projection.ts';
import { flowQuantities } from './quantities.ts';
import { LiquidRegion } from './region.ts';
import { Rim } from './rim.ts';
import { implicitViscosity, type Viscosity } from './viscosity.ts';

/** In steps. Extrapolating further from one short step would only magnify its error. */
const MOST_REACH = 2;

export class FlowModel implements Model, Carrier {
  readonly quantities: ReadonlyMap<string, Quantity>;
  readonly forcings: readonly Forcing[];
  readonly explicitLimit: number;
  streamFunction: Field;
  private previous: Field;
  private lastStep = Infinity;
  private readonly fields: Readonly<Record<'vorticity' | 'dragCurl' | 'change' | 'offsets' | 'gains', Field>>;
  private readonly pace: FlowPace;
  private readonly rim?: Rim;
  private readonly obstacles?: CellReader;
  private readonly liquid?: LiquidRegion;
  /** The unknown corners, counted from the first of the whole grid. */
  private threads: Box;
  private readonly solver: MultigridSolver;
  private readonly advection: Advection;
  private readonly drag: Kernel<DragFields, 'dt'>;
  private readonly midstep: Kernel<MidstepFields, 'reach'>;
  private readonly forces: Kernel<ForceFields, 'dt' | 'reach'>;
  private readonly viscosity: Viscosity;
  private readonly residual: Kernel<ResidualFields, 'dt'>;
  private readonly settle: Kernel<SettleFields, 'dt'>;

  constructor(
    private readonly context: Context,
    settings: FlowSettings,
    private readonly melt?: Partial<Melt>,
  ) {
    const { backend, grid, scratch, timeUnit, scene } = context;
    const corners = new Corners(context, settings);
    const lift = liftOf(context, settings, melt);
    this.solver = new MultigridSolver(backend, grid, scratch, corners.box);
    const [change, offsets, gains] = scratch.take(3, grid.length, [this.solver.scaledResidual]);
    const [vorticity, dragCurl] = [backend.field('vorticity', grid.length), backend.field('curl of drag', grid.length)];
    this.fields = { vorticity, dragCurl, change, offsets, gains };
    this.streamFunction = backend.field('stream function', grid.length);
    this.previous = backend.field('previous stream function', grid.length);

    const { openings } = corners;
    const regions = scene.regions.length > 0 ? regionMap(grid, scene.regions) : undefined;
    this.obstacles = regions && obstacleReader(context, regions);
    this.rim = openings.through ? new Rim(context, corners, settings.walls, regions) : undefined;
    const closed = !openings.through && !grid.periodic.includes(true);
    this.liquid = closed && melt?.liquidFraction ? new LiquidRegion(context, melt.liquidFraction) : undefined;
    this.threads = { first: [0, 0], size: corners.box.size };
    const [speedX, speedY] = (scene.pulling ?? [0, 0]).map((speed) => (speed * timeUnit) / grid.unit);
    const drift: Drift | undefined = scene.pulling && [constant(speedX), constant(speedY)];
    this.advection = new Advection(backend, grid, {
      name: 'vorticity',
      nodes: 'corners',
      bounded: false,
      openings,
      drift,
    });
    const resistance = new Resistance(context, corners, settings, this.obstacles !== undefined, melt);
    this.drag = backend.compile(dragKernel(corners, resistance));
    this.midstep = backend.compile(midstepKernel(corners));
    this.forces = backend.compile(forcesKernel(corners, lift));
    this.viscosity = implicitViscosity(backend, corners);
    this.residual = backend.compile(residualKernel(corners));
    this.settle = backend.compile(settleKernel(corners));

    const solids = [melt?.liquidFraction, this.obstacles].filter((solid) => solid !== undefined);
    this.pace = new FlowPace(context, corners, { lift, rim: this.rim, drift, solids });
    this.explicitLimit = this.pace.explicitLimit * timeUnit;
    const quantities = flowQuantities(context, corners, () => ({ psi: this.streamFunction, vorticity }));
    if (measuresPressure(scene)) {
      const parts = { corners, resistance, lift, drift: [speedX, speedY] as const, density: settings.density };
      quantities.set('pressure', pressureQuantity(context, parts, this.state));
    }
    this.quantities = quantities;
    this.forcings = SIDES.flatMap((side) => {
      const expression = settings.walls[side].velocity ?? settings.walls[side].inflow;
      return expression ? [{ expression, side }] : [];
    });
    if (this.rim) this.startImpulsively();
  }

  get region(): Box | undefined {
    return this.liquid?.cells;
  }

  plan(time: number): StepPlan {
    return this.pace.plan(time);
  }

  step(time: number, seconds: number): void {
    const dt = seconds / this.context.timeUnit;
    const reach = Math.min(dt / this.lastStep, MOST_REACH);
    const { fields, solver, streamFunction: psi, previous, threads } = this;
    const { vorticity, change, offsets, gains } = fields;
    const region = this.region ?? this.context.grid.whole;

    if (this.melt?.liquidFraction || this.rim?.unsteady || Math.abs(dt / this.lastStep - 1) > 1e-9) this.setLinks(dt);
    this.midstep.run({ psi, previous, ahead: offsets }, { reach: reach / 2 }, over(region, 0, 2));
    this.advection.findRate({ start: vorticity, stream: offsets, rate: change, work: gains }, dt, time, region);
    this.forces.run({ ...fields, ...this.liftFields(), psi, previous }, { dt, reach }, over(threads));
    if (this.pace.isImplicit(dt)) this.viscosity(fields, dt, threads);

    // The forces pass left the guess in `previous`.
    this.project(previous, psi, dt, time + seconds * (1 - 1e-9));
    this.settle.run(
      { ...fields, ...solver.links, psi: previous, scaled: solver.scaledResidual },
      { dt },
      over(threads),
    );
    [this.streamFunction, this.previous, this.lastStep] = [previous, psi, dt];
  }

  review(batch: Batch): Readout<void> {
    const { solver, streamFunction: psi, previous } = this;
    const paced = this.pace.review({ ...solver.links, psi, previous }, solver, batch);
    if (!this.liquid) return paced;
    const { liquid } = this;
    return combine<[unknown, unknown], void>([paced, liquid.review({ ...this.fields, psi, previous })], () =>
      this.confine(liquid.cells),
    );
  }

  keep(outer: Keeper): void {
    const keeper = outer.within('flow');
    const { vorticity, dragCurl } = this.fields;
    keeper.fields({ psi: this.streamFunction, previous: this.previous, vorticity, dragCurl });
    this.lastStep = keeper.number('lastStep', this.lastStep);
    this.advection.keep(keeper.within('advection'));
    this.solver.keep(keeper.within('solver'));
    this.pace.keep(keeper.within('pace'));
    this.liquid?.keep(keeper.within('region'));
    if (this.liquid) this.confine(this.liquid.cells);
  }

  async balances(): Promise<Record<string, number>> {
    return {};
  }

  live(): Live {
    const rate = 1 / this.context.timeUnit;
    return liveFields(this.context.backend, () => ({
      psi: { field: this.streamFunction, scale: rate },
      previous: { field: this.previous, scale: rate },
      vorticity: { field: this.fields.vorticity, scale: rate },
      dragCurl: { field: this.fields.dragCurl, scale: rate ** 2 },
    }));
  }

  private confine({ first, size }: Box): void {
    this.threads = { first, size: [size[0] - 1, size[1] - 1] };
    this.solver.confine({ ...this.threads, first: [first[0] + 1, first[1] + 1] });
  }

  private liftFields(): Record<LiftFields, Field> {
    const { melt, streamFunction } = this;
    return {
      thermal: melt?.temperature?.field() ?? streamFunction,
      solutal: melt?.solutal?.excess.field() ?? streamFunction,
    };
  }

  private solidFields(): Record<SolidFields, Field> {
    const phase = this.melt?.liquidFraction?.field() ?? this.streamFunction;
    return { phase, obstacles: this.obstacles?.field() ?? phase };
  }

  private readonly state = (): FlowState => {
    const { streamFunction: psi, previous, lastStep } = this;
    return { fields: { ...this.fields, ...this.solidFields(), ...this.liftFields(), psi, previous }, lastStep };
  };

  private setLinks(dt: number): void {
    this.drag.run(
      { ...this.solver.links, ...this.solidFields(), psi: this.streamFunction },
      { dt },
      over(this.threads, 0, 1),
    );
    this.solver.coarsen();
  }

  private project(psi: Field, old: Field, dt: number, time: number): void {
    const { solver, rim } = this;
    const fields = { ...this.fields, ...solver.links, psi, old, scaled: solver.scaledResidual };
    rim?.moveTo(time);
    rim?.fill(fields, dt);
    this.residual.run(fields, { dt }, { time, ...over(this.threads) });
    solver.improve(psi, this.pace.iterations);
    rim?.fill(fields, dt);
  }

  /** Liquid cannot be compressed, so an inflow sets all of it moving at once, with no vorticity. */
  private startImpulsively(): void {
    const { backend } = this.context;
    backend.clear(this.fields.change);
    this.setLinks(0);
    this.project(this.streamFunction, this.previous, 0, 0);
    backend.copy(this.streamFunction, this.previous);
  }
}
