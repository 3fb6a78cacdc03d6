/**
 * The pressure, found from the flow when it is asked for. Its gradient is the least-squares fit to the force G per mass
 * of pressure-forces.ts, with little weight where there is drag:
 *
 *     div(w grad(p) / density) = div(w G),   w = 1 / (1 + A dt).
 *
 * It leaves out the weight of liquid at the reference density, and its mean over the liquid is 0.
 */
import levelWgsl from '../../../shaders/physics/flow/pressure-level.wgsl?raw';
import observeWgsl from '../../../shaders/physics/flow/pressure-observe.wgsl?raw';
import residualWgsl from '../../../shaders/physics/flow/pressure-residual.wgsl?raw';
import surveyWgsl from '../../../shaders/physics/flow/pressure-survey.wgsl?raw';
import type { Field } from '../../compute/backend.ts';
import type { KernelDefinition } from '../../compute/kernel.ts';
import { Scratch } from '../../compute/scratch.ts';
import { clamp, type Grid } from '../../numerics/grid.ts';
import { diagonal } from '../../numerics/multigrid/levels.ts';
import { MultigridSolver } from '../../numerics/multigrid/solver.ts';
import { Reduction, type ReductionDefinition } from '../../numerics/reduction.ts';
import { dependsOn } from '../../scene/expression/tree.ts';
import type { Pair, Scene } from '../../scene/scene.ts';
import type { Context, Quantity } from '../model.ts';
import type { Corners } from './corners.ts';
import type { Resistance, SolidFields } from './drag.ts';
import type { Lift, LiftFields } from './forces.ts';
import { pressureForcesKernel, pressureLinksKernel } from './pressure-forces.ts';

const ITERATIONS = 40;
/** Residual over diagonal, as a share of the pressure. With more the pressure is NaN. */
const MOST_ERROR = 1e-4;

export interface FlowState {
  readonly fields: Readonly<Record<SolidFields | LiftFields | 'psi' | 'previous' | 'vorticity', Field>>;
  /** Infinite before the first. */
  readonly lastStep: number;
}

export interface PressureParts {
  readonly corners: Corners;
  readonly resistance: Resistance;
  readonly lift?: Lift;
  readonly drift: Pair;
  readonly density: number;
}

export function measuresPressure({ measures, units }: Scene): boolean {
  if (units.get('pressure') !== 'Pa') return false;
  return [...measures.values()].some(
    (measure) => 'of' in measure && measure.kind !== 'formula' && dependsOn(measure.of, 'pressure'),
  );
}

function residualKernel(grid: Grid): KernelDefinition<'west' | 'south' | 'alongX' | 'alongY' | 'scaled' | 'pressure'> {
  return {
    name: 'pressure residual',
    threads: grid.cells,
    fields: { west: 'read', south: 'read', alongX: 'read', alongY: 'read', scaled: 'write', pressure: 'write' },
    uses: [grid.shader],
    wgsl: residualWgsl,
    reference: (arrays) => (i, j) => {
      const { west, south, alongX, alongY } = arrays;
      const [k, above] = [grid.at(i, j), grid.at(i, j + 1)];
      const acrossX = grid.dx * (west[k] * alongX[k] - west[k + 1] * alongX[k + 1]);
      const acrossY = grid.dy * (south[k] * alongY[k] - south[above] * alongY[above]);
      arrays.scaled[k] = (acrossX + acrossY) / diagonal(arrays, grid, k);
      arrays.pressure[k] = 0;
    },
  };
}

function survey(
  grid: Grid,
  resistance: Resistance,
): ReductionDefinition<SolidFields | 'pressure' | 'scaled', 'dt', never> {
  return {
    name: 'survey pressure',
    extent: grid.cells,
    sums: 2,
    fields: { phase: 'read', obstacles: 'read', pressure: 'read', scaled: 'read' },
    parameters: ['dt'],
    uses: [resistance.shader],
    wgsl: surveyWgsl,
    sample: (arrays) => (i, j) => {
      const [k, volume] = [grid.at(i, j), resistance.openness(arrays, i, j) * grid.radius(i + 0.5)];
      return [volume * arrays.pressure[k], volume, Math.abs(arrays.scaled[k]), Math.abs(arrays.pressure[k])];
    },
  };
}

const LEVEL: KernelDefinition<'partials' | 'level', 'tiles'> = {
  name: 'pressure level',
  threads: [1, 1],
  layout: 'row',
  fields: { partials: 'read', level: 'write' },
  wide: ['partials'],
  indices: ['tiles'],
  wgsl: levelWgsl,
  constants: { MOST_ERROR },
  reference:
    ({ partials, level }, { tiles }) =>
    () => {
      let [integral, volume, error, size] = [0, 0, 0, 0];
      for (let n = 0; n < 4 * tiles; n += 4) {
        [integral, volume] = [integral + partials[n], volume + partials[n + 1]];
        [error, size] = [Math.max(error, partials[n + 2]), Math.max(size, partials[n + 3])];
      }
      const mean = volume > 0 ? integral / volume : 0;
      level[0] = error <= MOST_ERROR * size ? mean : Number.NaN;
    },
};

function observeKernel(grid: Grid): KernelDefinition<'pressure' | 'level' | 'observed'> {
  return {
    name: 'observe pressure',
    threads: [grid.nx + 2, grid.ny + 2],
    fields: { pressure: 'read', level: 'read', observed: 'write' },
    uses: [grid.shader],
    wgsl: observeWgsl,
    reference:
      ({ pressure, level, observed }) =>
      (column, row) => {
        const [i, j] = [column - 1, row - 1];
        const [x, y] = [clamp(i, 0, grid.nx - 1), clamp(j, 0, grid.ny - 1)];
        const periodic = (grid.periodic[0] && i !== x) || (grid.periodic[1] && j !== y);
        const value = pressure[grid.at(x, y)];
        const ahead = periodic
          ? pressure[grid.nearestCell(i, j)] - value
          : value - pressure[grid.nearestCell(2 * x - i, 2 * y - j)];
        observed[grid.at(i, j)] = value - level[0] + ahead / 2;
      },
  };
}

export function pressureQuantity(
  { backend, grid, timeUnit }: Context,
  { corners, resistance, lift, drift, density }: PressureParts,
  state: () => FlowState,
): Quantity {
  // The shared scratch holds the other quantities of a measure.
  const scratch = new Scratch(backend);
  const solver = new MultigridSolver(backend, grid, scratch, grid.whole, { cells: true });
  const [alongX, alongY] = scratch.take(2, grid.length, [solver.scaledResidual]);
  const [pressure, level] = [backend.field('pressure', grid.length), backend.field('level of pressure', 1)];
  const links = backend.compile(pressureLinksKernel(corners, resistance));
  const forces = backend.compile(pressureForcesKernel(corners, lift, drift));
  const residual = backend.compile(residualKernel(grid));
  const surveyor = new Reduction(backend, survey(grid, resistance));
  const [leveller, observer] = [backend.compile(LEVEL), backend.compile(observeKernel(grid))];
  let solvedAt: number | undefined;
  const solve = (time: number): void => {
    const { fields, lastStep } = state();
    const dt = Number.isFinite(lastStep) ? lastStep : 1 / corners.viscosity;
    const all = { ...fields, ...solver.links, alongX, alongY, pressure, scaled: solver.scaledResidual };
    links.run(all, { dt });
    forces.run(all, { rate: 1 / lastStep }, { time });
    residual.run(all, {});
    solver.coarsen();
    solver.improve(pressure, ITERATIONS);
    const tiles = surveyor.runOn(grid.cells, all, { dt });
    leveller.run({ partials: surveyor.partials, level }, { tiles });
    solvedAt = time;
  };
  return {
    offset: 0,
    scale: density * (grid.unit / timeUnit) ** 2,
    exported: true,
    observe(observed, time) {
      if (time !== solvedAt) solve(time);
      observer.run({ pressure, level, observed }, {});
    },
  };
}
