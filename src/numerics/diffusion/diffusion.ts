/** Conservative steps of a `DiffusionLaw`: forward Euler, stable for dt (du/dq) K sum(4 / d^2) <= 2 storage, and ADI. */
import type { Backend, Field } from '../../compute/backend.ts';
import type { Kernel } from '../../compute/kernel.ts';
import type { Readout } from '../../compute/readout.ts';
import type { Scratch } from '../../compute/scratch.ts';
import type { Grid } from '../grid.ts';
import type { DiffusionLaw } from './law.ts';
import * as passes from './passes.ts';
import { compileWithParts, type PartKernel, Problem } from './problem.ts';
import { CARRY, GAMMA, JUST_BEFORE, type SweepParameter, sweepKernel, TOLERANCE } from './sweep.ts';

export interface Workplace {
  readonly backend: Backend;
  readonly grid: Grid;
  readonly scratch: Scratch;
  /** The unit of time in kernels, in seconds. */
  readonly timeUnit: number;
}

export interface DiffusionOptions {
  /** q, changed in place. */
  readonly value: Field;
  /** With it q is the sum of two reals, and small changes to a large value are not lost. */
  readonly remainder?: Field;
  /** Kept equal to u by each step. After any other change to q or to the law's fields, call `refresh`. */
  readonly potential?: Field;
  /** Whether `implicitStep` is needed. */
  readonly implicit: boolean;
  /** Scratch fields that the law reads. */
  readonly busy?: readonly Field[];
}

/** Readies the supply for a time, where it acts for some seconds. It must leave the scratch fields alone. */
export type Prepare = (time: number, seconds: number) => void;

/** Amounts are q times storage times volume. */
export interface Exchange {
  readonly net: number;
  readonly gross: number;
  /** False if a line solve failed. */
  readonly converged: boolean;
}

type Pass<P extends string = never> = Kernel<string, P>;

/** It has no state of its own between a `drain` and the next step. */
export class Diffusion {
  /** The size of the differences in u, which sets the tolerance of a nonlinear solve. */
  range = 1;
  private readonly problem: Problem;
  private readonly fields: Readonly<Record<string, Field>>;
  /** Those of `commit`, which may not be given q twice. */
  private readonly committed: Readonly<Record<string, Field>>;
  private readonly kernels: Readonly<Record<'refresh' | 'tally' | 'commit', Pass>> &
    Readonly<Record<'explicit' | 'lag', Pass<'dt'>>> & { seed: Pass<'dt' | 'carry'>; observe: Pass<'flux'> };
  private readonly sweeps: readonly { readonly kernel: Pass<SweepParameter>; readonly attempts: number }[];
  private readonly rim?: Pass<'dt'>;

  constructor(
    private readonly workplace: Workplace,
    law: DiffusionLaw,
    private readonly options: DiffusionOptions,
  ) {
    const { backend, grid, scratch } = workplace;
    const { value, implicit, busy } = options;
    const problem = new Problem(grid, law, options.remainder !== undefined);
    const unused = (role: string): Field => backend.field(`no ${role} of ${law.name}`, 1);
    const hasPotential = Boolean(law.potential ?? options.potential);
    const count = implicit ? 3 + problem.axes.length : 1 + Number(hasPotential && !options.potential);
    const [trial, offsets = trial, gains = trial, known = trial, cross] = scratch.take(count, grid.length, busy);
    this.problem = problem;
    this.fields = {
      ...{ value, trial, offsets, gains, known },
      cross: cross ?? unused('second sweep'),
      remainder: options.remainder ?? unused('remainder'),
      potential: options.potential ?? (hasPotential ? offsets : value),
      ledger: backend.field(`ledger of ${law.name}`, problem.faceCount + 1),
    };
    this.committed = hasPotential ? this.fields : { ...this.fields, potential: unused('potential') };
    const compile = <P extends string>(definition: PartKernel<P>): Pass<P> => compileWithParts(backend, definition);
    this.kernels = {
      refresh: compile(passes.refreshKernel(problem)),
      explicit: compile(passes.explicitKernel(problem)),
      lag: compile(passes.lagKernel(problem)),
      seed: compile(passes.seedKernel(problem)),
      tally: compile(passes.tallyKernel(problem)),
      commit: compile(passes.commitKernel(problem, hasPotential)),
      observe: compile(passes.observeKernel(problem)),
    };
    this.sweeps = problem.axes
      .map((axis) => sweepKernel(problem, axis))
      .map((sweep) => ({ kernel: compile(sweep), attempts: sweep.attempts }));
    if (Object.values(problem.law.walls.open).includes(true)) this.rim = compile(passes.rimKernel(problem));
  }

  /** Finds u from q. */
  refresh(time = 0): void {
    if (this.fields.potential !== this.fields.value) this.kernels.refresh.run(this.fields, {}, { time });
  }

  /** Covers the seconds in `count` equal steps. */
  explicitStep(time: number, seconds: number, prepare?: Prepare, count = 1): void {
    const { fields, kernels } = this;
    const { lead = 0.5 } = this.problem.law.walls;
    const params = { dt: seconds / count / this.workplace.timeUnit };
    if (!this.options.potential) this.refresh(time);
    for (let n = 0; n < count; n++) {
      const middle = { time: time + ((n + 0.5) * seconds) / count };
      prepare?.(middle.time, seconds / count);
      this.rim?.run(fields, params, { time: time + ((n + lead) * seconds) / count });
      kernels.explicit.run(fields, params, middle);
      kernels.commit.run(this.committed, {}, middle);
    }
  }

  implicitStep(time: number, seconds: number, prepare?: Prepare): void {
    const { fields, kernels, sweeps } = this;
    const dt = (GAMMA * seconds) / this.workplace.timeUnit;
    const { bottom, top } = this.problem.law.walls.open;
    if (sweeps.length === 2) {
      if (!this.options.potential) this.refresh(time);
      if (bottom || top) this.rim?.run(fields, { dt: 0 }, { time });
      kernels.lag.run(fields, { dt }, { time });
    }
    for (const stage of [0, 1]) {
      const [weight, now] = [[CARRY, 1][stage], { time: time + [GAMMA, JUST_BEFORE][stage] * seconds }];
      const params = { dt, tolerance: TOLERANCE * this.range, weight, stage };
      prepare?.(now.time, weight * GAMMA * seconds);
      kernels.seed.run(fields, { dt, carry: stage * CARRY }, now);
      sweeps.forEach(({ kernel, attempts }, order) => {
        const own = order === 0 ? fields : { ...fields, known: fields.cross };
        for (let attempt = 0; attempt < attempts; attempt++) kernel.run(own, { ...params, attempt }, now);
      });
    }
    kernels.tally.run(fields, {});
    kernels.commit.run(this.committed, {}, { time: time + seconds });
  }

  /** What has come in through the walls since the last call. */
  drain(): Readout<Exchange> {
    const { ledger } = this.fields;
    return {
      fields: [ledger],
      finish: ([entries]) => {
        this.workplace.backend.clear(ledger);
        const [net, gross] = this.problem.totalOf(entries);
        return { net, gross, converged: entries[this.problem.faceCount] === 0 };
      },
    };
  }

  /** Fills the cells of `observed` with u, and its ring with the values on the walls. */
  observe(observed: Field, time: number): void {
    this.kernels.observe.run({ ...this.fields, observed }, { flux: 0 }, { time });
  }

  /** Fills the ring of `observed` with what enters per area and time. */
  observeFlux(observed: Field, time: number): void {
    this.kernels.observe.run({ ...this.fields, observed }, { flux: 1 }, { time });
  }
}
