/**
 * Implicit steps: the two-stage, L-stable SDIRK scheme of Alexander (1977), second order in time.
 * Each stage is split into line solves after Douglas. With D the change of q since the step began, and g = GAMMA dt:
 *
 *     D* = known + g (Lx u(q + D*) + Ly u_old + supply),     D = D* + g (Ly u(q + D) - Ly u_old).
 *
 * Each solve ends in flux form, so q is conserved whatever the tolerance.
 */
import sweepWgsl from '../../../shaders/numerics/diffusion/sweep.wgsl?raw';
import { SIDES } from '../../scene/scene.ts';
import type { Axis, Grid } from '../grid.ts';
import { type Line, lineShader, solveLine } from '../line.ts';
import type { PartKernel, Problem } from './problem.ts';

export const GAMMA = 1 - Math.SQRT1_2;
/** How much of the first stage's change the second one starts from. */
export const CARRY = (1 - GAMMA) / GAMMA;
/** A step that ends where an input jumps must not see the new value. */
export const JUST_BEFORE = 1 - 1e-9;
/** Of the range of the potential. */
export const TOLERANCE = 1e-5;
export const ROUND_OFF = 1e-6;
/** A nonlinear wall counts this share of its cell's last correction as error. */
export const WALL_SHARE = 0.01;
/** Two melting cells side by side can leave and return together for ever. After this many iterations they take turns. */
export const FREE_ITERATIONS = 6;

const MOST_ITERATIONS = 60;
/** llvmpipe ends all loops of an invocation after 65535 turns, so long lines iterate over several dispatches. */
const MOST_TURNS = 60000;
/** A cell has left a flat stretch if its slope has grown by this factor. */
const STEEPER = 2;
/** A law may round q to one float, which is this share of ROUND_OFF. */
const HIGH_SHARE = 0.15;

export type SweepParameter = 'dt' | 'tolerance' | 'weight' | 'stage' | 'attempt';

export interface Effort {
  readonly iterations: number;
  readonly attempts: number;
}

export function effortAlong(grid: Grid, axis: Axis, linear: boolean): Effort {
  if (linear) return { iterations: 1, attempts: 1 };
  const length = grid.cells[axis];
  const fitting = Math.floor((MOST_TURNS - length) / ((grid.periodic[axis] ? 3 : 2) * length + 50));
  const iterations = Math.min(MOST_ITERATIONS, Math.max(fitting, 1));
  return { iterations, attempts: Math.ceil(MOST_ITERATIONS / iterations) };
}

/** The second of two sweeps is given `cross` as its `known`, and turns it into D* - g Ly u_old. */
export function sweepKernel(problem: Problem, axis: Axis): PartKernel<SweepParameter> & Effort {
  const { grid, law, axes, inflow } = problem;
  const [length, spacing] = [grid.cells[axis], grid.spacing(axis)];
  const sides = SIDES.slice(2 * axis, 2 * axis + 2);
  const nonlinearWalls = law.walls.nonlinear && sides.some((side) => law.walls.open[side]);
  const iterates = nonlinearWalls || !law.potential.linear;
  const { iterations, attempts } = effortAlong(grid, axis, !iterates);
  const second = axes.indexOf(axis) === 1;
  const weightAt = (position: number): number => (axis === 0 ? grid.radius(position) : 1);
  const endWeight = (high: boolean): number => weightAt(high ? length : 0) / spacing;
  return {
    iterations,
    attempts,
    name: `sweep ${law.name} along ${'xy'[axis]}`,
    threads: [grid.cells[1 - axis], 1],
    layout: 'row',
    fields: { value: 'read', trial: 'write', known: 'write', offsets: 'work', gains: 'work' },
    parameters: ['dt', 'tolerance', 'weight', 'stage', 'attempt'],
    parts: [law.potential, inflow, law.storage],
    uses: [problem.shader, lineShader(grid.periodic[axis])],
    wgsl: sweepWgsl,
    integers: { LINE_LENGTH: length, ITERATIONS: iterations, ATTEMPTS: attempts, FREE_ITERATIONS },
    constants: {
      ...{ ALONG_X: axis === 0, SPACING: spacing, SECOND_SWEEP: second },
      ...{ ITERATES: iterates, NONLINEAR_WALLS: nonlinearWalls, WALL_SHARE, ROUND_OFF, STEEPER, HIGH_SHARE },
    },
    reference(arrays, { dt, tolerance, weight, stage, attempt }, functions) {
      const { value, trial, known } = arrays;
      const potentialOf = law.potential.reference(arrays, functions);
      const conductivityAt = law.conductivity.reference(arrays, functions);
      const through = inflow.reference(arrays, functions);
      const storageAt = law.storage.reference(arrays, functions);
      return (index) => {
        const [column, row] = axis === 0 ? [(k: number) => k, () => index] : [() => index, (k: number) => k];
        const slotOf = (k: number): number => grid.at(column(k), row(k));
        const ends = [slotOf(-1), slotOf(length)];
        if (attempt > 0 && known[ends[0]] === 0) return;
        for (let k = 0; second && attempt === 0 && k < length; k++)
          known[slotOf(k)] = trial[slotOf(k)] - known[slotOf(k)];
        const stateAt = (k: number): readonly number[] =>
          potentialOf(column(k), row(k), value[slotOf(k)] + trial[slotOf(k)]);
        const storage = (k: number): number => weightAt(k + 0.5) * storageAt(column(k), row(k));
        const gained = (k: number, change: number): number => storage(k) * (change - known[slotOf(k)]);
        let [worstMiss, turn] = [Infinity, 0];
        const line: Line = {
          length,
          periodic: grid.periodic[axis],
          rowOf(k) {
            const state = stateAt(k);
            return {
              mass: storage(k),
              slope: state[1],
              value: state[0],
              misfit: -gained(k, trial[slotOf(k)]),
            };
          },
          conductanceOf: (k) => (dt * weightAt(k) * conductivityAt(axis, column(k), row(k))) / spacing ** 2,
          endOf(high, u) {
            const [flux, conductance] = through(problem.faceAt(sides[Number(high)], index), u);
            return [dt * endWeight(high) * flux, dt * endWeight(high) * conductance];
          },
          correct(k, correction) {
            const slot = slotOf(k);
            const [guess, before] = [trial[slot], iterates ? stateAt(k) : undefined];
            trial[slot] += correction;
            if (!before) return gained(k, trial[slot]);
            const [after, rise] = [stateAt(k), before[1] * correction];
            const atWall = nonlinearWalls && (k === 0 || k === length - 1);
            const sizes = Math.abs(guess) + Math.abs(correction) + HIGH_SHARE * Math.abs(value[slot]);
            const noise = ROUND_OFF * (Math.abs(after[0]) + Math.max(before[1], after[1]) * sizes);
            const miss = Math.abs(after[0] - before[0] - rise) + (atWall ? WALL_SHARE * Math.abs(rise) : 0) - noise;
            worstMiss = Math.max(worstMiss, miss);
            const waits = turn >= FREE_ITERATIONS && (k + turn + (turn >> 2)) % 4 === 0;
            if (waits && after[1] > STEEPER * before[1] && miss > tolerance) trial[slot] = guess;
            return gained(k, guess + correction);
          },
        };
        let entered = [0, 0];
        for (let iteration = 0; iteration < iterations && worstMiss > tolerance; iteration++) {
          [worstMiss, turn] = [0, attempt * iterations + iteration];
          entered = solveLine(line);
        }
        known[ends[0]] = Number(worstMiss > tolerance && attempt < attempts - 1);
        if (known[ends[0]]) return;
        known[ends[1]] = (stage ? known[ends[1]] : 0) + Number(worstMiss > tolerance);
        ends.forEach((ring, end) => {
          if (law.walls.open[sides[end]])
            trial[ring] = (stage ? trial[ring] : 0) + (weight * entered[end]) / endWeight(end === 1);
        });
      };
    },
  };
}
