/**
 * The user's own transport equations, for any number of coupled fields:
 *
 *     c_t + div(velocity c + flux) = div(diffusivity grad(potential - gradientEnergy lap c)) + source.
 *
 * Finite volumes in SI units and seconds. update.ts gives the method in time.
 */
import type { Keeper } from '../../compute/keeper.ts';
import { collect, combine, type Readout } from '../../compute/readout.ts';
import { dependsOn, type Expression } from '../../scene/expression/tree.ts';
import type { ScalarsSettings } from '../../scene/settings/scalars.ts';
import type { Live } from '../live.ts';
import type { Batch, Carrier, Context, Forcing, Model, Quantity, StepPlan } from '../model.ts';
import { blockDiffusivity } from './blocks.ts';
import { ConservedFields } from './conserved.ts';
import { type PlaneCopy, planeCopy } from './copy.ts';
import { type Equation, equationsOf, forcingsOf, localTermsOf, spectralBound, usesFields } from './equation.ts';
import { initialFields } from './initial.ts';
import { Loans } from './loans.ts';
import { type Rates, StagePace } from './pace.ts';
import { BlockScheme, FaceScheme, type Scheme } from './schemes.ts';
import { solveSteadyState } from './steady.ts';
import { decayWeights } from './survey.ts';
import { onHost, storedName, Terms } from './terms.ts';
import { Transport } from './transport.ts';
import { hostSamples, ScalarWatch, surveyAtStart } from './watch.ts';

/** A run of fewer cell updates than this is over before ADI could pay. A dispatch costs about 4000 of them. */
const SHORT_RUN = 1e7;
const DISPATCH_COST = 4000;
/** Of the run, and of the time scale of the fastest source: a first step where nothing is known yet. */
const FIRST_STEP = { ofRun: 1e-6, ofSource: 1e-4 } as const;

function coefficientsOf({ diffusivity, stiffness, velocity, waveSpeed }: Equation): Expression[] {
  return [...diffusivity, stiffness, ...velocity, ...waveSpeed];
}

/** The fastest rate of the sources, in 1/s. */
function sourceRate(
  { grid }: Context,
  fields: ConservedFields,
  jacobian: readonly Expression[],
  values: Float64Array,
): number {
  const { count, components } = fields;
  const bounds = [...Array(count).keys()].map((n) =>
    spectralBound((row, column) => jacobian[row * count + column], n, count),
  );
  const terms = new Terms(grid, components, { bounds });
  const bound = terms.bind(onHost(terms.formulas, 0)).bounds;
  const [columns, rows] = grid.cells.map(hostSamples);
  const rates = rows.flatMap((j) =>
    columns.flatMap((i) => {
      const state = new Float64Array(components).map((_, n) => values[n * grid.length + grid.at(i, j)]);
      return bound.map((term) => term(i + 0.5, j + 0.5, state));
    }),
  );
  return rates.filter(Number.isFinite).reduce((a, b) => Math.max(a, b), 0);
}

export class ScalarsModel implements Model {
  readonly quantities: ReadonlyMap<string, Quantity>;
  readonly forcings: readonly Forcing[];
  readonly explicitLimit: number;
  private readonly equations: readonly Equation[];
  private readonly fields: ConservedFields;
  private readonly scheme: Scheme;
  private readonly pace: StagePace;
  private readonly watch: ScalarWatch;
  private readonly copy: PlaneCopy;
  private readonly nonlinear: boolean;
  /** The time scale of the fastest source, at some values of the fields. */
  private readonly sourceTime: (values: Float64Array) => number;
  private readonly steadyBalances: Float64Array;
  private readonly loans: Loans;

  /** `lent` are the quantities that `settings.borrowed` names. */
  constructor(
    private readonly context: Context,
    settings: ScalarsSettings,
    lent: readonly Quantity[],
    private readonly carrier?: Carrier,
  ) {
    const { backend, grid, scene } = context;
    const { scheme, step, end } = scene.time;
    const steady = scheme === 'steady';
    const { values, scalings } = initialFields(context, settings, lent);
    const equations = equationsOf(grid, settings, scalings);
    const local = localTermsOf(equations, steady);
    const names = settings.scalars.map(({ name }) => name);
    const fields = new ConservedFields(backend, grid, {
      names,
      steady,
      initial: values,
      supplied: Boolean(local.source || local.lower),
    });
    const transports = equations.map((equation) => new Transport(context, fields, equation));
    const [rates, surveyed] = surveyAtStart(context, transports, values, lent.length > 0);
    [this.equations, this.fields] = [equations, fields];

    const coefficients = equations.flatMap(coefficientsOf);
    const carried = equations.some(({ scalar }) => scalar.carried);
    const varies = carried || coefficients.some((term) => usesFields(term) || dependsOn(term, 't'));
    const lumped = transports.some((each) =>
      decayWeights(each).some((weight, axis) => weight > 0 && grid.cells[axis] === 1),
    );
    const crossed = equations.some(({ potential, index }) =>
      names.some((_, n) => n !== index && dependsOn(potential, storedName(n))),
    );
    const reacts = local.jacobian !== undefined || lumped || crossed;
    const short = !varies && end * rates.diffusion * (grid.nx * grid.ny + DISPATCH_COST) < SHORT_RUN;
    const withoutAdi =
      scheme === 'explicit' ||
      equations.every(({ scalar, diffuses }) => scalar.potential || !diffuses) ||
      (scheme === 'auto' && step === undefined && short);
    const plain = withoutAdi && !steady && !reacts && equations.every(({ moves, diffuses }) => diffuses && !moves);

    const twoStages = !plain && !steady;

    this.nonlinear = local.jacobian !== undefined || coefficients.some(usesFields);
    this.sourceTime = (state) => (local.jacobian ? 1 / sourceRate(context, fields, local.jacobian, state) : Infinity);
    this.steadyBalances = new Float64Array(fields.count);
    const firstStep = Math.min(FIRST_STEP.ofRun * end, FIRST_STEP.ofSource * this.sourceTime(values));
    this.pace = new StagePace(context, {
      rates,
      plain,
      reacts,
      varies,
      carried,
      firstStep: reacts || varies ? firstStep : undefined,
      linked: !withoutAdi,
    });
    this.explicitLimit = this.pace.explicitLimit;
    this.copy = planeCopy(backend, grid);
    const loans = new Loans(context, fields, lent, this.copy);
    this.loans = loans;
    this.scheme =
      plain && equations.every(blockDiffusivity)
        ? new BlockScheme(context, fields, transports)
        : new FaceScheme(context, fields, transports, {
            local,
            twoStages,
            linked: steady || !withoutAdi,
            carrier,
            loans,
          });
    this.watch = new ScalarWatch(context, fields, transports, { twoStages, surveyed: varies || !plain });
    this.watch.startFrom(surveyed, values);
    this.forcings = settings.scalars.flatMap(forcingsOf);
    this.quantities = new Map(equations.map((equation) => [equation.scalar.name, this.quantityOf(equation)]));
  }

  plan(): StepPlan {
    const plan = this.pace.plan();
    return this.fields.steady ? { ...plan, step: Infinity, batch: 1 } : plan;
  }

  step(time: number, dt: number): void {
    if (this.loans.any) this.loans.open(time);
    else this.advance(time, dt);
  }

  follow(time: number, dt: number): void {
    if (!this.loans.any) return;
    this.loans.close(dt);
    this.advance(time, dt);
  }

  async solveSteady(time: number): Promise<void> {
    const { context, fields, pace, nonlinear, sourceTime } = this;
    const imbalances = await solveSteadyState(context, {
      ...{ fields, pace, nonlinear, sourceTime },
      advance: (dt, implicit) => this.scheme.advance(time, dt, implicit),
      review: async () => pace.setRates((await collect(context.backend, this.survey(time)))[0]),
    });
    this.steadyBalances.set(imbalances);
  }

  review(batch: Batch): Readout<void> {
    this.scheme.settle();
    return combine([this.survey(batch.end)], ([rates, error]) => {
      if (!this.fields.steady) this.pace.learn(rates, error, batch);
    });
  }

  async balances(): Promise<Record<string, number>> {
    const errors = this.fields.steady ? this.steadyBalances : await this.fields.balances();
    return Object.fromEntries(this.equations.map(({ scalar }, n) => [scalar.name, errors[n]]));
  }

  keep(keeper: Keeper): void {
    const own = keeper.within('scalars');
    for (const part of [this.fields, this.pace, this.watch]) part.keep(own);
    own.arrays({ steadyBalances: this.steadyBalances });
  }

  live(): Live {
    const { length } = this.context.grid;
    return {
      save: async () => {
        const values = await this.fields.read();
        const planes = this.equations.map(({ scalar, index, offset }) => [
          `scalar ${scalar.name}`,
          values.subarray(index * length, (index + 1) * length).map((value) => value + offset),
        ]);
        return Object.fromEntries(planes);
      },
      restore: async (snapshot) => {
        const values = await this.fields.read();
        for (const { scalar, index, offset } of this.equations) {
          values.set(snapshot[`scalar ${scalar.name}`]?.map((value) => value - offset) ?? [], index * length);
        }
        this.fields.restart(values);
      },
    };
  }

  private advance(time: number, dt: number): void {
    if (this.fields.steady) return;
    this.pace.divide(time, dt, (start, seconds, implicit) => this.scheme.advance(start, seconds, implicit));
  }

  private survey(time: number): Readout<[Rates, number]> {
    if (this.watch.isSurveyed) {
      this.loans.open(time);
      this.loans.fill(time);
      for (const { index } of this.equations) this.scheme.fillRing(index, time);
    }
    const earlier = this.scheme.errors;
    return this.watch.review({ earlier, stream: this.carrier?.streamFunction ?? earlier }, time);
  }

  private quantityOf({ index, offset }: Equation): Quantity {
    return {
      ...{ offset, scale: 1, exported: true, settles: true },
      observe: (target, time) => {
        this.scheme.fillRing(index, time);
        this.copy([this.fields.base, this.fields.remainder], [1, 1], index, target);
      },
    };
  }
}
