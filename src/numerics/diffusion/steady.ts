/**
 * The steady state of a `DiffusionLaw`:  div(K grad u) + supply = 0.
 *
 * Each iteration finds the true residual, with whatever is nonlinear or of high order in it, and solves a linear
 * first-order operator for a correction by multigrid. Anderson's method accelerates both loops. The correction is the
 * residual in units of u, and the solve stops when that is at round-off.
 */
import correctWgsl from '../../../shaders/numerics/diffusion/correct.wgsl?raw';
import lineariseWgsl from '../../../shaders/numerics/diffusion/linearise.wgsl?raw';
import residualWgsl from '../../../shaders/numerics/diffusion/residual.wgsl?raw';
import type { Field } from '../../compute/backend.ts';
import type { Kernel } from '../../compute/kernel.ts';
import { collect, combine, contentsOf } from '../../compute/readout.ts';
import { SIDES } from '../../scene/scene.ts';
import { type Axis, wrapped } from '../grid.ts';
import { Anderson } from './anderson.ts';
import { type Correction, Course, type Outcome } from './course.ts';
import { LineCycle } from './cycle.ts';
import type { Workplace } from './diffusion.ts';
import type { DiffusionLaw, FacePart } from './law.ts';
import { FLOWS, Levels, LINKS, slotIn } from './levels.ts';
import { observeKernel, rimKernel } from './passes.ts';
import { compileWithParts, type PartKernel, type PartReduction, Problem, reduceWithParts } from './problem.ts';

const MOST_CYCLES = 40;
/** By how much a linear solve reduces its error, and its residual. */
const REDUCTION = 1e-2;

export interface SteadyOptions {
  /** u: a first guess, and then the solution. */
  readonly potential: Field;
  /**
   * `fn faceVelocity(alongX: bool, i: i32, j: i32) -> f32`, times the amount carried per unit of u upstream. The advection itself
   * belongs in the law's supply: this only tells the solver how that responds.
   */
  readonly velocity?: FacePart;
}

export interface SteadyResult extends Outcome {
  /** What the walls and the supply give in a unit of time. */
  readonly net: number;
  readonly gross: number;
}

const AT_REST: FacePart = {
  wgsl: 'fn faceVelocity(alongX: bool, i: i32, j: i32) -> f32 { return 0.0; }',
  reference: () => () => 0,
};

function lineariseKernel(problem: Problem, levels: Levels, velocity: FacePart): PartKernel<never> {
  const { grid, law, inflow } = problem;
  return {
    name: `linearise ${law.name}`,
    threads: [grid.nx + 1, grid.ny + 1],
    fields: { potential: 'read', matrix: 'write' },
    parts: [inflow, velocity],
    uses: [problem.shader],
    wgsl: lineariseWgsl,
    integers: { PLANE: levels.length },
    reference(arrays, _, functions) {
      const [conductivityAt, velocityAt] = [law.conductivity, velocity].map((part) =>
        part.reference(arrays, functions),
      );
      const through = inflow.reference(arrays, functions);
      const entriesOf = (axis: Axis, i: number, j: number): number[] => {
        const [count, periodic] = [grid.cells[axis], grid.periodic[axis]];
        const index = wrapped(axis === 0 ? i : j, count, periodic);
        const [column, row] = axis === 0 ? [index, j] : [i, index];
        const area = axis === 0 ? grid.radius(i) * grid.dy : grid.radius(i + 0.5) * grid.dx;
        const [link, flow] = [
          conductivityAt(axis, column, row) / grid.spacing(axis),
          area * velocityAt(axis, column, row),
        ];
        if (periodic || (index > 0 && index < count)) return [area * link, flow];
        const face = problem.faceAt(SIDES[2 * axis + Number(index > 0)], axis === 0 ? j : i);
        const conductance = through(face, arrays.potential[grid.at(...face.cell)])[1];
        const held = link > 0 ? conductance / (2 * link) : Number(law.walls.open[face.side]);
        return [Math.max(area * conductance - Math.max(index > 0 ? -flow : flow, 0) * (1 - held), 0), flow];
      };
      return (i, j) => {
        const slotOf = (plane: number): number => plane * levels.length + slotIn(levels.all[0], i, j);
        if (j < grid.ny) [arrays.matrix[slotOf(LINKS)], arrays.matrix[slotOf(FLOWS)]] = entriesOf(0, i, j);
        if (i < grid.nx) [arrays.matrix[slotOf(LINKS + 1)], arrays.matrix[slotOf(FLOWS + 1)]] = entriesOf(1, i, j);
      };
    },
  };
}

function residualOf({ backend }: Workplace, { grid, law, gain, shader }: Problem): PartReduction<never> {
  return reduceWithParts(backend, {
    name: `find the residual of ${law.name}`,
    extent: grid.cells,
    sums: 2,
    fields: { potential: 'read', residual: 'write' },
    parts: [gain, law.supply],
    uses: [shader],
    wgsl: residualWgsl,
    sample(arrays, _, functions) {
      const [gainAlong, supplyAt] = [gain.reference(arrays, functions), law.supply.reference(arrays, functions)];
      return (i, j) => {
        const supply = grid.volume(i) * supplyAt(i, j);
        arrays.residual[j * (grid.nx + 1) + i] = grid.volume(i) * (gainAlong(0, i, j) + gainAlong(1, i, j)) + supply;
        return [supply, Math.abs(supply), 0, 0];
      };
    },
  });
}

/** The law's `potential` and `storage` play no part. A wall must fix the level of u. */
export class SteadyDiffusion {
  private readonly problem: Problem;
  private readonly cycle: LineCycle;
  private readonly fields: Readonly<Record<string, Field>>;
  private readonly mixers: Readonly<Record<'linear' | 'outer', Anderson>>;
  private readonly residual: PartReduction<never>;
  private readonly kernels: Readonly<Record<'linearise', Kernel<string>>> & {
    readonly correct: Kernel<string, 'share'>;
    readonly rim: Kernel<string, 'dt'>;
    readonly observe: Kernel<string, 'flux'>;
  };

  constructor(
    private readonly workplace: Workplace,
    law: DiffusionLaw,
    { potential, velocity = AT_REST }: SteadyOptions,
  ) {
    const { backend, grid } = workplace;
    const [problem, levels] = [new Problem(grid, { ...law, potential: undefined }, false), new Levels(grid)];
    this.problem = problem;
    this.cycle = new LineCycle(backend, levels);
    const ledger = backend.field(`ledger of ${law.name}`, problem.faceCount);
    this.fields = { ...this.cycle.fields, potential, ledger };
    this.mixers = {
      linear: new Anderson(backend, grid, this.cycle.fields.trial, { origin: 0, row: grid.nx + 1 }, 8),
      outer: new Anderson(backend, grid, potential, { origin: grid.at(0, 0), row: grid.stride }, 4),
    };
    this.residual = residualOf(workplace, problem);
    this.kernels = {
      linearise: compileWithParts(backend, lineariseKernel(problem, levels, velocity)),
      rim: compileWithParts(backend, rimKernel(problem)),
      observe: compileWithParts(backend, observeKernel(problem)),
      correct: backend.compile<string, 'share'>({
        name: `correct ${law.name}`,
        threads: grid.cells,
        fields: { trial: 'read', potential: 'write' },
        parameters: ['share'],
        uses: [grid.shader],
        wgsl: correctWgsl,
        reference:
          (arrays, { share }) =>
          (i, j) => {
            arrays.potential[grid.at(i, j)] += share * arrays.trial[j * (grid.nx + 1) + i];
          },
      }),
    };
  }

  /** `prepare` brings the fields that the law reads up to date with u. It is called last with the solution. */
  async solve(time: number, prepare?: () => void): Promise<SteadyResult> {
    const { backend } = this.workplace;
    const { outer } = this.mixers;
    const course = new Course(backend.epsilon, Math.max(...this.workplace.grid.cells));
    outer.restart();
    while (!course.over) {
      prepare?.();
      const correction = await this.findCorrection(time);
      this.kernels.correct.run(this.fields, { share: course.share });
      let mixes = false;
      await outer.advance((progress) => {
        mixes = course.judge(correction, progress);
        return mixes;
      });
      if (!mixes) outer.restart();
    }
    prepare?.();
    const { ledger } = this.fields;
    backend.clear(ledger);
    this.kernels.rim.run(this.fields, { dt: 1 }, { time });
    const totals = combine([contentsOf(ledger), this.residual(this.fields, {}, time)], (entries, [net, gross]) => {
      const walls = this.problem.totalOf(entries);
      return { net: walls[0] + net, gross: walls[1] + gross };
    });
    return { ...course.outcome, ...(await collect(backend, totals)) };
  }

  /** Fills the cells of `observed` with u, and its ring with the values on the walls. */
  observe(observed: Field, time: number, flux = 0): void {
    const { potential } = this.fields;
    this.kernels.observe.run({ value: potential, remainder: potential, observed }, { flux }, { time });
  }

  /** Fills the ring of `observed` with what enters per area and time. */
  observeFlux(observed: Field, time: number): void {
    this.observe(observed, time, 1);
  }

  private async findCorrection(time: number): Promise<Correction> {
    const { backend } = this.workplace;
    const { fields, kernels, cycle } = this;
    const { linear } = this.mixers;
    kernels.rim.run(fields, { dt: 0 }, { time });
    this.residual(fields, {}, time);
    kernels.linearise.run(fields, {}, { time });
    cycle.coarsen();
    backend.clear(fields.trial);
    linear.restart();
    const correction = { size: 0, solved: false };
    for (let n = 0; !correction.solved && n < MOST_CYCLES; n++) {
      cycle.run();
      // A body that is all but insulated moves so slowly in a cycle that only the residual shows its error.
      const unsolved = await collect(backend, cycle.unsolved());
      await linear.advance(({ step, least, most }) => {
        correction.size = Math.max(-least, most);
        correction.solved = !(step > REDUCTION * correction.size || unsolved > REDUCTION);
        return !correction.solved;
      });
    }
    return correction;
  }
}
