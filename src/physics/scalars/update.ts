/**
 * One stage of a step in each cell, from the fluxes through its faces and its sources. A step is forward Euler, or the
 * two-stage Rosenbrock method ROS2 (Verwer et al. 1999, second-hand), which is of second order for any matrix M:
 *
 *     M k1 = dt F(c),    M k2 = dt F(c + k1) - 2 k1,    c += 3/2 k1 + 1/2 k2,    error = (k1 + k2) / 2.
 *
 * With M = 1 it is Heun's method. Here M has the factor 1 - gamma dt J of the sources; ADI adds those of diffusion
 * between the halves `gather` and `apply`. gamma rises with a cell's stiffness from 0, which is the more accurate, to
 * the value that is L-stable and keeps a decay positive.
 */
import updateWgsl from '../../../shaders/physics/scalars/update.wgsl?raw';
import type { Arrays, KernelDefinition } from '../../compute/kernel.ts';
import { clamp } from '../../numerics/grid.ts';
import { constant, type Expression } from '../../scene/expression/tree.ts';
import type { ConservedFields, ValueFields } from './conserved.ts';
import { Terms } from './terms.ts';

const STIFF_GAMMA = 1 + Math.SQRT1_2;
/** A source that grows within a step would take a pivot through 0. */
const LEAST_PIVOT = 0.8;
export const UNBOUNDED = 3e38;

/** One expression for each field. */
export interface LocalTerms {
  readonly source?: readonly Expression[];
  /** Row by row. */
  readonly jacobian?: readonly Expression[];
  /** The derivative of the sources in time, where they are stiff and have one. */
  readonly drift?: readonly Expression[];
  readonly lower?: readonly Expression[];
  readonly upper?: readonly Expression[];
}

/**
 * `earlier` holds k1 after the first stage, and the error after the second. `slopes` is 0 where a cell is held, and its
 * second half has the increments that press on a bound. Those pass round the line solves, or they would drag
 * free cells along.
 */
export type UpdateFields = ValueFields | 'fluxes' | 'earlier' | 'increments' | 'slopes' | 'supplied';
/** `weight` is the stage's share in the books. The first stage sees the time `ahead` steps on. */
export type UpdateParameters = 'dt' | 'second' | 'weight' | 'ahead';

export interface UpdateOptions {
  readonly half?: 'gather' | 'apply';
  readonly twoStages: boolean;
  /**
   * Whether the line solves hold a cell that presses on its bound. That settles exactly, but an edge can then advance
   * by only one cell a stage, which a step that is given from outside may not respect.
   */
  readonly pins: boolean;
}

/** Solves (1 - gamma matrix) x = totals + (gamma - ahead) drifts, in place. */
function solveReactions(matrix: number[], totals: number[], drifts: readonly number[], ahead: number): void {
  const count = totals.length;
  let stiffness = 0;
  for (let n = 0; n < count; n++) {
    let loops = 0;
    for (let m = 0; m < count; m++) if (m !== n) loops += Math.abs(matrix[n * count + m] * matrix[m * count + n]);
    stiffness = Math.max(stiffness, Math.abs(matrix[n * count + n]) + Math.sqrt(loops));
  }
  const gamma = STIFF_GAMMA * (1 - 1 / (1 + stiffness ** 2));
  for (let q = 0; q < count * count; q++) matrix[q] = Number(q % (count + 1) === 0) - gamma * matrix[q];
  for (let n = 0; n < count; n++) totals[n] += (gamma - ahead) * drifts[n];
  for (let n = 0; n < count; n++) {
    matrix[n * count + n] = Math.max(matrix[n * count + n], LEAST_PIVOT);
    for (let row = n + 1; row < count; row++) {
      const factor = matrix[row * count + n] / matrix[n * count + n];
      for (let m = n + 1; m < count; m++) matrix[row * count + m] -= factor * matrix[n * count + m];
      totals[row] -= factor * totals[n];
    }
  }
  for (let n = count - 1; n >= 0; n--) {
    for (let m = n + 1; m < count; m++) totals[n] -= matrix[n * count + m] * totals[m];
    totals[n] /= matrix[n * count + n];
  }
}

export function addTo({ base, remainder }: Arrays<ValueFields>, slot: number, change: number): void {
  const small = remainder[slot] + change;
  const total = base[slot] + small;
  remainder[slot] = small - (total - base[slot]);
  base[slot] = total;
}

const finiteOrZero = (value: number): number => (Number.isFinite(value) ? value : 0);

export function updateKernel(
  fields: ConservedFields,
  local: LocalTerms,
  { half, twoStages, pins }: UpdateOptions,
): KernelDefinition<UpdateFields, UpdateParameters, string> {
  const { grid, count, components } = fields;
  const { length } = grid;
  const zeros = (size: number): Expression[] => Array(size).fill(constant(0));
  const terms = new Terms(grid, components, {
    source: local.source ?? zeros(count),
    jacobian: local.jacobian ?? zeros(count * count),
    drift: local.drift ?? zeros(count),
    lower: local.lower ?? zeros(count),
    upper: local.upper ?? zeros(count),
  });
  const [gathers, applies, bounded] = [half !== 'apply', half !== 'gather', local.lower !== undefined];
  const access = { fluxes: 'read', earlier: 'write', increments: 'write', slopes: 'write', supplied: 'write' } as const;
  return {
    name: `${half ?? 'update'} conserved fields`,
    threads: grid.cells,
    fields: { base: 'write', remainder: 'work', ...access },
    parameters: ['dt', 'second', 'weight', 'ahead'],
    formulas: terms.formulas,
    uses: [fields.shader, terms.shader],
    wgsl: updateWgsl,
    constants: {
      ...{ GATHERS: gathers, APPLIES: applies, TWO_STAGES: twoStages, STIFF_GAMMA, LEAST_PIVOT },
      ...{ HAS_SOURCE: Boolean(local.source), REACTS: Boolean(local.jacobian), BOUNDED: bounded, PINS: pins },
    },
    reference(arrays, { dt, second, weight, ahead }, functions) {
      const { base, remainder, fluxes, earlier, increments, slopes, supplied } = arrays;
      const { source, jacobian, drift, lower, upper } = terms.bind(functions);
      const [state, changes] = [new Float64Array(components), new Array<number>(count).fill(0)];

      const inflowOf = (n: number, i: number, j: number): number => {
        const [alongX, alongY, k] = [2 * n * length, (2 * n + 1) * length, grid.at(i, j)];
        const east = grid.radius(i + 1) * fluxes[alongX + grid.around(i + 1, j)];
        const sideways = (grid.radius(i) * fluxes[alongX + k] - east) / grid.radius(i + 0.5);
        const inflow = sideways + (fluxes[alongY + k] - fluxes[alongY + grid.around(i, j + 1)]);
        return second ? inflow - 2 * earlier[n * length + k] : inflow;
      };
      const react = (x: number, y: number, k: number): void => {
        fields.loadState(arrays, k, state);
        const totals = changes.map((change, n) => change + dt * source[n](x, y, state));
        if (local.jacobian) {
          const matrix = jacobian.map((entry) => finiteOrZero(dt * entry(x, y, state)));
          const drifts = drift.map((entry) => (1 - 2 * second) * finiteOrZero(dt * dt * entry(x, y, state)));
          solveReactions(matrix, totals, drifts, ahead);
        }
        for (let n = 0; n < count; n++) {
          supplied[n * length + k] += weight * (totals[n] - changes[n]);
          changes[n] = totals[n];
        }
      };
      const settle = (n: number, x: number, y: number, slot: number): void => {
        const [least, most] = bounded ? [lower[n](x, y, state), upper[n](x, y, state)] : [-Infinity, Infinity];
        const [down, up] = [least - base[slot] - remainder[slot], most - base[slot] - remainder[slot]];
        if (!applies) {
          const pressed = (down >= 0 && changes[n] < 0) || (up <= 0 && changes[n] > 0);
          increments[slot] = pressed ? 0 : changes[n];
          if (!bounded) return;
          slopes[slot] = Number(least < most && !(pins && pressed));
          slopes[count * length + slot] = pressed ? changes[n] : 0;
          return;
        }
        if (bounded && !gathers) changes[n] += slopes[count * length + slot];
        const change = second ? (earlier[slot] + changes[n]) / 2 : changes[n];
        const allowed = clamp(change, down, up);
        if (bounded) supplied[slot] += (second ? 1 : weight) * (allowed - change);
        if (change < down || change > up) [base[slot], remainder[slot]] = [change < down ? least : most, 0];
        else addTo(arrays, slot, change);
        if (twoStages) earlier[slot] = allowed;
      };
      return (i, j) => {
        const k = grid.at(i, j);
        for (let n = 0; n < count; n++) changes[n] = gathers ? inflowOf(n, i, j) : increments[n * length + k];
        if (gathers && local.source) react(i + 0.5, j + 0.5, k);
        for (let n = 0; n < count; n++) settle(n, i + 0.5, j + 0.5, n * length + k);
      };
    },
  };
}
