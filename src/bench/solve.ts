/** The stream-function solve by itself: from zero to a fixed error, in a pool with a wavy front and solid beyond it. */
import { collect } from '../compute/readout.ts';
import { Scratch } from '../compute/scratch.ts';
import { Grid } from '../numerics/grid.ts';
import { diagonal, type Links } from '../numerics/multigrid/levels.ts';
import { MultigridSolver } from '../numerics/multigrid/solver.ts';
import { SOLID } from '../physics/flow/drag.ts';
import { type BenchCase, onNewBackend, squareDomain } from './workload.ts';

/** In the energy norm, which is that of the velocity. */
const ERROR = 1e-3;
/** A solve that needs more is reported as wrong. */
const MOST_ITERATIONS = 16;

/** Of the unit square: rolls in the pool, and 0 on the walls and in the solid. */
function streamAt(x: number, y: number): number {
  const depth = Math.max(0.3 + 0.4 * y + 0.05 * Math.sin(17 * y) - x, 0);
  return depth ** 2 * x * y * (1 - y) * (1 + 0.5 * Math.sin(11 * y + 5 * x));
}

interface Problem extends Links {
  readonly exact: Float64Array;
  /** The right-hand side over the diagonal. */
  readonly scaled: Float64Array;
}

function problemOn(grid: Grid): Problem {
  const { nx, ny, stride, length } = grid;
  const [exact, west, south, scaled] = [0, 1, 2, 3].map(() => new Float64Array(length));
  const eachCorner = (beyond: number, visit: (k: number, i: number, j: number) => void): void => {
    for (let j = 1; j < ny + beyond; j++) for (let i = 1; i < nx + beyond; i++) visit(grid.at(i, j), i, j);
  };
  eachCorner(0, (k, i, j) => {
    exact[k] = streamAt(i / nx, j / ny);
  });
  eachCorner(1, (k) => {
    west[k] = exact[k] + exact[k - 1] > 0 ? 1 : SOLID;
    south[k] = exact[k] + exact[k - stride] > 0 ? 1 : SOLID;
  });
  eachCorner(0, (k) => {
    const drop = (step: number): number => exact[k] - exact[k + step];
    const applied =
      west[k] * drop(-1) + west[k + 1] * drop(1) + south[k] * drop(-stride) + south[k + stride] * drop(stride);
    scaled[k] = applied / diagonal({ west, south }, grid, k);
  });
  return { exact, west, south, scaled };
}

/** Of the velocity of `solution`, against the exact one. */
function errorOf({ stride, length }: Grid, exact: Float64Array, solution: Float64Array): number {
  let [error, size] = [0, 0];
  for (let k = stride; k < length; k++) {
    for (const before of [k - 1, k - stride]) {
      error += (solution[k] - solution[before] - (exact[k] - exact[before])) ** 2;
      size += (exact[k] - exact[before]) ** 2;
    }
  }
  return Math.sqrt(error / size);
}

export const solveBench: BenchCase = {
  mostSteps: Infinity,
  // The iterations are counted by the solver's own estimate of its error.
  tolerance: 1.1 * ERROR,
  create: (processor, size) =>
    onNewBackend(processor, async (backend) => {
      const grid = new Grid(squareDomain(size));
      const solver = new MultigridSolver(backend, grid, new Scratch(backend), {
        first: [1, 1],
        size: [size - 1, size - 1],
      });
      const [given, solution] = [backend.field('right-hand side', grid.length), backend.field('solution', grid.length)];
      const { exact, west, south, scaled } = problemOn(grid);
      backend.write(solver.links.west, west);
      backend.write(solver.links.south, south);
      backend.write(given, scaled);
      solver.coarsen();
      const solve = (iterations: number): void => {
        backend.clear(solution);
        backend.copy(given, solver.scaledResidual);
        solver.improve(solution, iterations);
      };

      // Conjugate directions are orthogonal, so the error after an iteration is what the later ones add up to.
      solve(MOST_ITERATIONS);
      const changes = await collect(backend, solver.changes());
      const iterations = changes.findIndex((_, n) => Math.hypot(...changes.slice(n)) <= ERROR * Math.hypot(...changes));
      return {
        backend,
        iterations,
        async advance(steps) {
          for (let step = 0; step < steps; step++) solve(iterations);
          await backend.read([]);
        },
        error: async () => errorOf(grid, exact, (await backend.read([solution]))[0]),
      };
    }),
};
