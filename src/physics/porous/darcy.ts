/**
 * The pressure that makes div q = wells, with q as in phases.ts. Each solve finds a change of pressure, and adds the flow
 * of that change to the faces. So the flow is free of divergence to its own round-off, not to that of the pressure.
 * If no side holds a pressure, a link that carries no flow keeps the first cell at 0.
 */
import correctWgsl from '../../../shaders/physics/porous/correct.wgsl?raw';
import linksWgsl from '../../../shaders/physics/porous/links.wgsl?raw';
import residualWgsl from '../../../shaders/physics/porous/residual.wgsl?raw';
import type { Field } from '../../compute/backend.ts';
import type { Keeper } from '../../compute/keeper.ts';
import type { Kernel, KernelDefinition } from '../../compute/kernel.ts';
import { combine, type Readout } from '../../compute/readout.ts';
import { Grid } from '../../numerics/grid.ts';
import { diagonal } from '../../numerics/multigrid/levels.ts';
import { MOST_ITERATIONS, MultigridSolver } from '../../numerics/multigrid/solver.ts';
import type { Four } from '../../numerics/reduction.ts';
import { Breakdown } from '../model.ts';
import type { Drive, DriveFormula } from './drive.ts';
import type { Phases } from './phases.ts';
import type { Rock } from './rock.ts';

/**
 * What a solve should leave, and what it may: of the pressure's norm as the last iteration's change, and of the flow as
 * its divergence. The norm alone would overlook the most permeable rock.
 */
const TOLERANCE = 3e-5;
const MOST_ERROR = 3e-3;
/** Of a solve from nothing: in uniform rock, and more for each decade of contrast in its links. */
const FRESH_ITERATIONS = { uniform: 14, perDecade: 10 };

type Links = 'west' | 'south' | 'flow';
type LinkFields = Links | 'rock' | 'state' | 'pressure';
type ResidualFields = Links | 'scaled' | 'change';
type CorrectFields = Links | 'rock' | 'change' | 'pressure';

function linksKernel(phases: Phases, drive: Drive, pinned: number): KernelDefinition<LinkFields, never, DriveFormula> {
  const { rock } = phases;
  const { grid } = rock;
  return {
    name: 'Darcy links',
    threads: rock.faceThreads,
    fields: { rock: 'read', state: 'read', pressure: 'read', west: 'write', south: 'write', flow: 'write' },
    formulas: drive.formulas,
    uses: [phases.shader],
    wgsl: linksWgsl,
    integers: { PINNED_AXIS: pinned },
    reference(arrays, _, { holdsPressure, wallPressure, wallInflow }) {
      const { pressure, flow } = arrays;
      const twin = phases.twin(arrays);
      return rock.onFaces((face) => {
        const { axis, i, j, low, high, inward, place, slot } = face;
        const [links, k] = [axis === 0 ? arrays.west : arrays.south, grid.at(i, j)];
        if (inward !== 0 && holdsPressure(...place) === 0) {
          flow[slot] = inward * face.area * wallInflow(...place);
          links[k] = axis === pinned && i + j === 0 ? arrays.rock[low] * twin.mobilityIn(low) * grid.volume(0) : 0;
          return;
        }
        const drop = inward ? inward * (wallPressure(...place) - pressure[low]) : pressure[low] - pressure[high];
        flow[slot] = twin.linkOf(face) * (drop + twin.headOf(face));
        links[k] = inward === 0 && low === high ? 0 : twin.linkOf(face);
      });
    },
  };
}

function residualKernel({ grid }: Rock, drive: Drive): KernelDefinition<ResidualFields, never, 'wellRate'> {
  return {
    name: 'Darcy residual',
    threads: grid.cells,
    fields: { west: 'read', south: 'read', flow: 'read', scaled: 'write', change: 'write' },
    formulas: { wellRate: drive.wells.wellRate },
    uses: [grid.shader],
    wgsl: residualWgsl,
    integers: { PLANE: grid.length },
    reference:
      (arrays, _, { wellRate }) =>
      (i, j) => {
        const [{ flow }, k, below] = [arrays, grid.at(i, j), grid.length + grid.at(i, j)];
        const spare = flow[k] - flow[k + 1] + (flow[below] - flow[below + grid.stride]) + wellRate(i, j);
        arrays.scaled[k] = spare / diagonal(arrays, grid, k);
        arrays.change[k] = 0;
      },
  };
}

function correctKernel(rock: Rock, pinned: number): KernelDefinition<CorrectFields> {
  const { grid } = rock;
  return {
    name: 'Darcy correction',
    threads: rock.faceThreads,
    fields: { rock: 'read', west: 'read', south: 'read', change: 'read', flow: 'write', pressure: 'write' },
    uses: [rock.shader],
    wgsl: correctWgsl,
    integers: { PINNED_AXIS: pinned },
    reference: ({ west, south, change, flow, pressure }) =>
      rock.onFaces(({ axis, i, j, low, high, inward, slot }) => {
        const k = grid.at(i, j);
        const drop = inward === 0 ? change[low] - change[high] : pinned < 0 ? -inward * change[low] : 0;
        flow[slot] += (axis === 0 ? west : south)[k] * drop;
        if (axis === 0 && i < grid.nx) pressure[k] += change[k];
      }),
  };
}

export class Darcy {
  readonly fields: Readonly<Record<LinkFields | ResidualFields, Field>>;
  private readonly solver: MultigridSolver;
  private readonly link: Kernel<LinkFields>;
  private readonly residual: Kernel<ResidualFields>;
  private readonly correct: Kernel<CorrectFields>;
  /** The rounds that come before the last in a solve from nothing, and the iterations of that last one. */
  private readonly fresh: Readonly<Record<'rounds' | 'iterations', number>>;
  private iterations: number;
  /** The greatest norm of the pressure so far, and the greatest flow. */
  private sizes = [0, 0];

  constructor(phases: Phases, drive: Drive, state: Field) {
    const { rock } = phases;
    const { backend, grid, scratch } = rock.context;
    // The solver coarsens along the shorter spacing first, so it gets the grid on which the rock is isotropic.
    const [width, height] = grid.domain.size;
    const stretched = new Grid({ ...grid.domain, size: [width, height * Math.sqrt(rock.anisotropy)] });
    this.solver = new MultigridSolver(backend, stretched, scratch, grid.whole, { cells: true });
    this.fields = {
      ...this.solver.links,
      rock: rock.field,
      state,
      scaled: this.solver.scaledResidual,
      pressure: backend.field('Darcy pressure', grid.length),
      change: backend.field('change of pressure', grid.length),
      flow: backend.field('Darcy flow', 2 * grid.length),
    };
    const decades = Math.log10(rock.contrast * phases.contrast);
    const wanted = Math.round(FRESH_ITERATIONS.uniform + FRESH_ITERATIONS.perDecade * decades);
    this.iterations = Math.min(wanted, MOST_ITERATIONS);
    this.fresh = { rounds: 1 + Math.floor(decades / 2), iterations: this.iterations };
    const pinned = drive.closed ? Number(!grid.periodic[1]) : -1;
    this.link = backend.compile(linksKernel(phases, drive, pinned));
    this.residual = backend.compile(residualKernel(rock, drive));
    this.correct = backend.compile(correctKernel(rock, pinned));
  }

  /** `afresh` if the last pressure is no guide. */
  solve(time: number, afresh: boolean): void {
    const { fields, solver } = this;
    this.link.run(fields, {}, { time });
    solver.coarsen();
    if (afresh) this.iterations = Math.max(this.iterations, this.fresh.iterations);
    for (let round = afresh ? this.fresh.rounds : 0; round >= 0; round--) {
      this.residual.run(fields, {}, { time });
      // Only a last round reaches the iteration that the review judges.
      solver.improve(fields.change, this.iterations - Math.sign(round));
      this.correct.run(fields, {});
    }
  }

  /** Judges the solves of a batch by a survey of the last, and sets the iterations of the next. */
  review(survey: Readout<Four>): Readout<void> {
    return combine([survey, this.solver.changes()], ([square, spare, passing], changes) => {
      const { iterations } = this;
      const last = changes[iterations - 1];
      if (!Number.isFinite(square + spare + last)) {
        throw new Breakdown('the Darcy pressure is NaN or infinite; look at the expressions under porous');
      }
      const [norm, flow] = [Math.max(this.sizes[0], Math.sqrt(square)), Math.max(this.sizes[1], passing)];
      this.sizes = [norm, flow];
      const stray = spare && spare / flow;
      const error = Math.max(last && last / norm, stray);
      if (error > MOST_ERROR) {
        throw new Breakdown(
          `the Darcy pressure did not converge: its error is ${error.toPrecision(2)} of itself; ` +
            'the permeability, or its anisotropy, varies too much for this grid',
        );
      }
      const enough = changes.slice(0, iterations).findLastIndex((change) => change > TOLERANCE * norm) + 2;
      const fewer = stray > TOLERANCE / 10 ? iterations : Math.max(enough, Math.floor(0.7 * iterations), 2);
      this.iterations = Math.min(error > TOLERANCE ? Math.ceil(1.5 * iterations) : fewer, MOST_ITERATIONS);
    });
  }

  keep(keeper: Keeper): void {
    keeper.fields({ pressure: this.fields.pressure, flow: this.fields.flow });
    this.solver.keep(keeper);
    this.iterations = keeper.number('iterations', this.iterations);
    this.sizes = keeper.numbers('sizes', this.sizes);
  }
}
