/** The review of scalars: their rates, the error of their last step, and the refusal of a negative diffusivity. */
import type { Field } from '../../compute/backend.ts';
import type { Keeper } from '../../compute/keeper.ts';
import { runBox } from '../../compute/kernel.ts';
import { combine, type Readout } from '../../compute/readout.ts';
import { type Four, Reduction, type ReductionDefinition } from '../../numerics/reduction.ts';
import { formatNumber } from '../../scene/entry.ts';
import { Breakdown, type Context } from '../model.ts';
import type { ConservedFields } from './conserved.ts';
import { usesFields } from './equation.ts';
import { refuse } from './initial.ts';
import { type Rates, toleranceOn } from './pace.ts';
import { rimThreads } from './rim.ts';
import { decayWeights, type SurveyFields, surveyOf } from './survey.ts';
import { onHost } from './terms.ts';
import type { Transport } from './transport.ts';
import { wallsKernel } from './walls.ts';

/** Of the largest diffusivity. One that follows a field may dip this far below 0 beside a front, and is taken as 0. */
const UNDERSHOOT = { ofFields: 1e-2, given: 1e-6 } as const;
/** A field that has faded to this share of its widest range is no longer followed in proportion. */
const FADED = 1e-5;
/** The host looks at about this many cells each way. */
const HOST_SAMPLES = 96;
const ADVICE = '; look for a source that runs away, or for a root or a logarithm that needs a minimum';

export function hostSamples(count: number): number[] {
  const stride = Math.ceil(count / HOST_SAMPLES);
  return [...Array(count).keys()].filter((n) => n % stride === 0 || n === 1 || n >= count - 2);
}

export class ScalarWatch {
  private readonly definitions: readonly ReductionDefinition<SurveyFields, 'allowed', string>[];
  private readonly surveys: readonly Reduction<SurveyFields, 'allowed', string>[];
  /** For each scalar: its extremes over the whole run, and the error allowed in a step. */
  private readonly seen: Readonly<Record<'lowest' | 'highest' | 'allowed', Float64Array>>;
  private atStart: readonly Four[] = [];

  /** Without `surveyed` the rates stay as they start, and there is no error to look at. */
  constructor(
    private readonly context: Context,
    private readonly fields: ConservedFields,
    private readonly transports: readonly Transport[],
    { twoStages, surveyed }: Readonly<Record<'twoStages' | 'surveyed', boolean>>,
  ) {
    this.definitions = transports.map((transport) => surveyOf(transport, twoStages));
    this.surveys = surveyed ? this.definitions.map((definition) => new Reduction(context.backend, definition)) : [];
    const filled = (value: number): Float64Array => new Float64Array(fields.count).fill(value);
    this.seen = { lowest: filled(Infinity), highest: filled(-Infinity), allowed: filled(0) };
  }

  get isSurveyed(): boolean {
    return this.surveys.length > 0;
  }

  /** `stream` is the flow's stream function, and the rings must be filled. The error is relative to what is allowed. */
  review(others: Readonly<Record<'stream' | 'earlier', Field>>, time: number): Readout<[Rates, number]> {
    const { allowed } = this.seen;
    const surveys = this.surveys.map((survey, n) =>
      survey.run({ ...this.fields.values, ...others }, { allowed: allowed[n] || 1 }, time),
    );
    return combine([this.fields.review(ADVICE), ...surveys], (ranges, ...results) => {
      const error = Math.max(0, ...results.map((result, n) => (allowed[n] > 0 ? result[3] : 0)));
      ranges.forEach((range, n) => {
        this.note(n, ...range);
      });
      const rates = ratesFrom(this.transports, this.isSurveyed ? results : this.atStart, (name, fault) => {
        throw new Breakdown(`scalars.${name}.diffusivity: ${fault}`);
      });
      return [rates, error];
    });
  }

  startFrom(results: readonly Four[], values: Float64Array): void {
    const { grid } = this.context;
    this.atStart = results;
    for (let n = 0; n < this.fields.count; n++) {
      const cells = grid.interior(values.subarray(n * grid.length));
      this.note(
        n,
        cells.reduce((a, b) => Math.min(a, b)),
        cells.reduce((a, b) => Math.max(a, b)),
      );
    }
  }

  keep(keeper: Keeper): void {
    keeper.arrays(this.seen);
  }

  private note(n: number, low: number, high: number): void {
    const { grid, backend } = this.context;
    const { lowest, highest, allowed } = this.seen;
    const { offset } = this.transports[n].equation;
    [lowest[n], highest[n]] = [Math.min(lowest[n], low), Math.max(highest[n], high)];
    const widest = highest[n] - lowest[n];
    const size = Math.max(Math.abs(low + offset), Math.abs(high + offset), FADED * widest);
    const rounding = 8 * backend.epsilon * Math.max(Math.abs(low), Math.abs(high));
    allowed[n] = Math.max(toleranceOn(grid.cells) * Math.min(size, widest), rounding);
  }
}

function ratesFrom(
  transports: readonly Transport[],
  results: readonly Four[],
  fail: (name: string, fault: string) => void,
): Rates {
  const rates = { diffusion: 0, explicit: 0, crossing: 0 };
  transports.forEach((transport, n) => {
    const [diffusion, crossing, negative] = results[n];
    const { scalar, diffusivity, stiffness } = transport.equation;
    const share = [...diffusivity, stiffness].some(usesFields) ? UNDERSHOOT.ofFields : UNDERSHOOT.given;
    if (negative > 0 && negative * Math.max(...decayWeights(transport)) >= share * diffusion) {
      const what = transport.has.tensor
        ? 'the lesser eigenvalue of this'
        : scalar.potential
          ? 'times the slope of the potential, this'
          : 'this';
      fail(scalar.name, `${what} falls to ${formatNumber(-negative)}, and diffusion backwards in time has no solution`);
    } else if (!Number.isFinite(diffusion + crossing)) {
      fail(scalar.name, 'this, or the velocity or the slope of the flux, is not finite everywhere');
    }
    const kind = transport.has.potential ? 'explicit' : 'diffusion';
    rates[kind] = Math.max(rates[kind], diffusion);
    rates.crossing = Math.max(rates.crossing, crossing);
  });
  return rates;
}

/** The survey's twin on the initial values. With `guessed` ones among them nothing is refused. */
export function surveyAtStart(
  context: Context,
  transports: readonly Transport[],
  values: Float64Array,
  guessed: boolean,
): [Rates, Four[]] {
  const { grid, scene } = context;
  const time = scene.time.scheme === 'steady' ? scene.time.end : 1e-9 * scene.time.end;
  const [zeros, none] = [new Float64Array(values.length), new Float64Array(0)];
  const arrays = {
    base: values,
    remainder: zeros.slice(),
    stream: zeros,
    earlier: none,
    fluxes: none,
    links: none,
    ledger: none,
  };
  for (const transport of transports) {
    const walls = wallsKernel(transport, { fluxed: false, linked: false });
    const box = { first: [0, 0], size: rimThreads(grid) } as const;
    runBox(box, walls.reference(arrays, { dt: 0, weight: 0 }, onHost(walls.formulas, time), box));
  }
  const [columns, rows] = grid.cells.map((count) => hostSamples(count + 2));
  const results = transports.map((transport) => {
    const survey = surveyOf(transport, false);
    const sample = survey.sample(arrays, { allowed: 1 }, onHost(survey.formulas, time));
    const samples = rows.flatMap((row) => columns.map((column) => sample(column, row)));
    const most = samples.reduce((a, b) => a.map((value, part) => Math.max(value, b[part])) as Four);
    return (guessed ? [most[0] || 0, most[1] || 0, 0, 0] : most) as Four;
  });
  return [
    ratesFrom(transports, results, (name, fault) => refuse(context, `scalars.${name}.diffusivity`, fault)),
    results,
  ];
}
