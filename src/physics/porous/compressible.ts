/** One fluid with an equation of state: its steps, their length and its books. fluid-stages.ts gives the equations. */
import type { Field } from '../../compute/backend.ts';
import type { Keeper } from '../../compute/keeper.ts';
import { combine, type Readout } from '../../compute/readout.ts';
import { countFor, reachOf } from '../../numerics/chebyshev.ts';
import { Reduction } from '../../numerics/reduction.ts';
import type { CompressibleFluid } from '../../scene/settings/porous.ts';
import { type Batch, Breakdown, type Forcing, type Model, type Quantity, type StepPlan } from '../model.ts';
import { Books, type Contents } from './books.ts';
import { atStart, type Fluid } from './fluid.ts';
import { initialFluid } from './fluid-initial.ts';
import { type FluidFields, fluidStep } from './fluid-stages.ts';
import { causeOf, type FluidSurvey, fluidQuantities, fluidSurvey, type SurveyFormula } from './fluid-survey.ts';
import { batchFor, COURANT, unstableStep } from './pace.ts';
import type { Rock } from './rock.ts';

/** Of the time passed: a mode that is still alive then decays at a rate that is wrong by a fifth of this. */
const STEP_SHARE = 0.01;
/** Of the run: the most that a first step takes. */
const EARLY = 0.001;
const STAGES = { chosen: 48, most: 400 };
/** On the fastest rate of decay, which may grow within a batch. */
const MARGIN = 1.2;
/** Cells each way at which the host surveys the start. The first review sees them all. */
const SURVEYED = 64;

export class CompressibleModel implements Model {
  readonly quantities: ReadonlyMap<string, Quantity>;
  readonly forcings: readonly Forcing[];
  private readonly fluid: Fluid;
  private readonly fields: Readonly<Record<FluidFields, Field>>;
  private readonly books: Books;
  private readonly advance: (time: number, dt: number, stages: number) => void;
  private readonly survey: Reduction<'rock' | 'state', never, SurveyFormula>;
  /** The fastest rate of decay, and the Courant number of a second. */
  private fastest = 0;
  private rate = 0;
  private batch = 1;

  constructor(
    private readonly rock: Rock,
    properties: Float64Array,
    settings: CompressibleFluid,
  ) {
    const { backend, grid } = rock.context;
    const [fluid, initial] = initialFluid(rock, properties, settings);
    this.fluid = fluid;
    const survey = fluidSurvey(fluid);
    this.surveyStart(survey, properties, initial);
    const state = backend.field('state of the porous fluid', initial.length);
    backend.write(state, initial);
    this.books = new Books(rock, ['mass', 'energy'], this.contentsOf(properties, initial));
    const rests = backend.field('rests and changes of the porous fluid', 4 * grid.length);
    this.fields = { rock: rock.field, state, rests, ledger: this.books.ledger };
    this.advance = fluidStep(fluid, this.fields);
    this.survey = new Reduction(backend, survey);
    this.quantities = fluidQuantities(fluid, { rock: rock.field, state });
    this.forcings = rock.forcings;
  }

  get explicitLimit(): number {
    return this.reachOf(1);
  }

  plan(time: number): StepPlan {
    const { end, scheme } = this.rock.context.scene.time;
    const [chosen, most] = [STAGES.chosen, STAGES.most].map((count) => this.reachOf(scheme === 'explicit' ? 1 : count));
    const accurate = Math.max(Math.min(this.explicitLimit, EARLY * end), STEP_SHARE * time);
    const step = Math.min(chosen, accurate, (time > 0 ? COURANT.chosen : COURANT.first) / this.rate);
    const carried = COURANT.bounded / this.rate;
    const cause = carried < most ? 'what the fluid carries' : 'the diffusion of pressure and heat';
    const reason = `for ${cause}; leave time.step out, or shorten it`;
    return { step, limit: Math.min(carried, most), reason, batch: this.batch };
  }

  step(time: number, dt: number): void {
    this.advance(time, dt, countFor(dt * (1 - 1e-9), MARGIN * this.fastest));
  }

  review({ step, steps, end }: Batch): Readout<void> {
    const surveyed = this.survey.run(this.fields, {}, end);
    return combine([surveyed, this.books.review()], ([sum, fastest, rate, fault], _) => {
      if (fault > 0) throw new Breakdown(causeOf(this.fluid, fault));
      if (!Number.isFinite(sum)) {
        throw new Breakdown(
          'the flow is NaN or infinite; look at the expressions of porous.boundaries and porous.wells',
        );
      }
      if (step * rate > COURANT.stable) throw unstableStep(rate);
      // A flow that is far from limiting the step may grow as it likes.
      const slow = COURANT.first / step;
      const carried = batchFor(Math.max(this.rate, slow), Math.max(rate, slow), steps);
      this.batch = Math.min(batchFor(this.fastest, fastest, steps), carried);
      [this.fastest, this.rate] = [fastest, rate];
    });
  }

  async balances(): Promise<Record<string, number>> {
    const [properties, state] = await this.rock.context.backend.read([this.fields.rock, this.fields.state]);
    return this.books.balances(this.contentsOf(properties, state));
  }

  keep(keeper: Keeper): void {
    const own = keeper.within('porous');
    own.fields({ state: this.fields.state, rests: this.fields.rests });
    this.books.keep(own);
    [this.fastest, this.rate, this.batch] = own.numbers('pace', [this.fastest, this.rate, this.batch]);
  }

  private reachOf(stages: number): number {
    return reachOf(stages, MARGIN * this.fastest);
  }

  private contentsOf(properties: Float64Array, state: Float64Array): Contents {
    const [{ porosity }, { energy }] = [this.rock, this.fluid.planes];
    return (k) => [properties[porosity + k] * state[k], properties[porosity + k] * state[energy + k]];
  }

  /** Refuses a start outside the equation of state, and finds the rates for the first step. */
  private surveyStart(survey: FluidSurvey, properties: Float64Array, state: Float64Array): void {
    const { rock, fluid } = this;
    const sample = survey.sample({ rock: properties, state }, {}, atStart(survey.formulas));
    const [columns, rows] = rock.grid.cells.map((cells) => {
      const count = Math.min(
        cells,
        Math.max(SURVEYED, Math.floor((SURVEYED ** 2 * cells) / rock.grid.nx / rock.grid.ny)),
      );
      return Array.from({ length: count }, (_, n) => Math.round((n * (cells - 1)) / Math.max(count - 1, 1)));
    });
    for (const [, fastest, rate, fault] of rows.flatMap((j) => columns.map((i) => sample(i, j)))) {
      if (fault > 0) rock.refuse('initial', causeOf(fluid, fault));
      // A side may be singular at t = 0, where no step looks at it.
      if (Number.isFinite(fastest + rate))
        [this.fastest, this.rate] = [Math.max(this.fastest, fastest), Math.max(this.rate, rate)];
    }
  }
}
