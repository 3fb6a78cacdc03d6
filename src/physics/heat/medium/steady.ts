/** The steady temperature of any medium, solved for directly:  div(V storage H(T)) = div(k grad T) + source. */
import type { Field } from '../../../compute/backend.ts';
import type { Keeper } from '../../../compute/keeper.ts';
import type { Kernel } from '../../../compute/kernel.ts';
import { collect, combine, type Readout } from '../../../compute/readout.ts';
import { type FacePart, sumOfFields } from '../../../numerics/diffusion/law.ts';
import { compileWithParts } from '../../../numerics/diffusion/problem.ts';
import { SteadyDiffusion, type SteadyResult } from '../../../numerics/diffusion/steady.ts';
import type { HeatSettings } from '../../../scene/scene.ts';
import { Breakdown, type Context, type Forcing, type Model, type Quantity, type StepPlan } from '../../model.ts';
import type { HeatSource } from '../source.ts';
import { Conductance } from './conductance.ts';
import type { Temperatures } from './laws.ts';
import { Medium } from './medium.ts';
import { type Pull, pullOf } from './motion.ts';
import { mediumForcings, mediumQuantities, mediumSource } from './quantities.ts';
import { frontKernel, steadyPullKernel } from './steady-front.ts';
import { Survey } from './survey.ts';

/** Of all the heat that is exchanged. */
const LOPSIDED = 0.25;

/** The heat that pulling carries through a face per kelvin: `capacity` is that of the face by which a cell is left. */
function pulledCapacity({ grid }: Context, { axis, velocity }: Pull, capacity: Field): FacePart {
  const [di, dj] = [1 - axis, axis].map((step) => step * Number(velocity > 0));
  return {
    fields: { capacity: () => capacity },
    constants: { PULL_ALONG_X: axis === 0, PULL_VELOCITY: velocity },
    wgsl: `fn faceVelocity(alongX: bool, i: i32, j: i32) -> f32 {
  return f32(alongX == PULL_ALONG_X) * PULL_VELOCITY * capacity[nearestCell(i - ${di}, j - ${dj})];
}`,
    reference: (arrays) => (along, i, j) =>
      along === axis ? velocity * arrays.capacity[grid.nearestCell(i - di, j - dj)] : 0,
  };
}

/** Why a solve may have failed, and what to do. */
function failureOf({ iterations, residual, net, gross }: SteadyResult): string {
  if (Number.isNaN(residual)) return 'the temperature became NaN or infinite; there may be no steady state';
  const state = `after ${iterations} iterations the residual is still ${residual.toPrecision(2)} of the range of temperature`;
  if (Math.abs(net) < LOPSIDED * gross) return `${state}; give time.end and time.steady to approach it in time`;
  const cause = net > 0 ? 'more heat comes in than the walls take away' : 'more heat leaves than the walls bring';
  return `${state}, and ${cause}; there may be no steady state`;
}

export class SteadyHeat implements Model {
  readonly quantities: ReadonlyMap<string, Quantity>;
  readonly forcings: readonly Forcing[];
  readonly explicitLimit: number = Infinity;
  private readonly medium: Medium;
  private readonly fields: Temperatures;
  private readonly conductance: Conductance;
  private readonly survey: Survey;
  private readonly solver: SteadyDiffusion;
  private readonly source?: HeatSource;
  /** They read `observed`, and give the liquid fraction and what pulling brings. */
  private readonly followers: readonly Kernel<string>[];
  private readonly work: Readonly<Record<'observed' | 'rate' | 'capacity', Field>>;
  /** What the last solution gains, over all that it exchanges. */
  private imbalance = 0;

  constructor(context: Context, settings: HeatSettings) {
    const { backend, grid } = context;
    const [temperature, fraction, observed, rate, capacity] = [
      'temperature',
      'liquid fraction',
      'walled temperature',
      'pulling',
      'pulled capacity',
    ].map((label) => backend.field(label, grid.length));
    const [medium, pull] = [new Medium(context, settings), pullOf(context)];
    // At 0 K a radiating wall has no conductance to start from.
    const coldest = medium.walls.nonlinear ? 1 : -Infinity;
    backend.write(
      temperature,
      medium.initialTemperature.map((kelvin) => Math.max(kelvin, coldest) - medium.temperatureOffset),
    );
    this.medium = medium;
    this.fields = { temperature, fraction };
    this.work = { observed, rate, capacity };
    this.conductance = new Conductance(medium, {});
    this.survey = new Survey(medium, {});
    const source = mediumSource(medium);
    this.source = source;
    const supply = sumOfFields('cellSupply', grid, { rate: () => rate, ...(source && { source: () => source.field }) });
    const law = { name: 'heat', conductivity: this.conductance.part, walls: medium.walls, supply };
    this.solver = new SteadyDiffusion(context, law, {
      potential: temperature,
      velocity: pull && pulledCapacity(context, pull, capacity),
    });
    const followers = [
      ...(medium.melts.any ? [frontKernel(medium)] : []),
      ...(pull ? [steadyPullKernel(medium, pull)] : []),
    ];
    this.followers = followers.map((definition) => compileWithParts(backend, definition));
    this.forcings = mediumForcings(medium);
    this.quantities = mediumQuantities(medium, this.solver, fraction, () => {});
    this.prepare(0);
  }

  plan(): StepPlan {
    return { step: Infinity, limit: Infinity, reason: '', batch: 1 };
  }

  step(): void {}

  async solveSteady(time: number): Promise<void> {
    this.source?.prepare(time, 0);
    const { context, walls, temperatureOffset } = this.medium;
    const result = await this.solver.solve(time, () => this.prepare(time));
    this.imbalance = result.gross > 0 ? Math.abs(result.net) / result.gross : 0;
    if (walls.nonlinear && result.least + temperatureOffset < 0)
      throw new Breakdown('there is no steady state above 0 K: more heat is drawn off than the walls can bring');
    if (result.converged) return;
    // A law that fails is the likelier cause.
    if (!Number.isNaN(result.residual)) await collect(context.backend, this.review());
    throw new Breakdown(`the steady solve did not converge: ${failureOf(result)}`);
  }

  review(): Readout<void> {
    return combine([this.survey.review(this.fields)], (_shares) => {});
  }

  async balances(): Promise<Record<string, number>> {
    return { energy: this.imbalance };
  }

  keep(outer: Keeper): void {
    const keeper = outer.within('steadyHeat');
    keeper.fields({ ...this.fields, medium: this.medium.field });
    this.imbalance = keeper.number('imbalance', this.imbalance);
  }

  private prepare(time: number): void {
    const { fields, work } = this;
    this.conductance.update(fields, time);
    if (this.followers.length > 0) this.solver.observe(work.observed, time);
    for (const kernel of this.followers) kernel.run({ ...fields, ...work }, {});
  }
}
