/** Evaluates an expression of quantities in the back end: over the whole domain, or at points. */
import observedWgsl from '../../../shaders/simulation/observed.wgsl?raw';
import pointsWgsl from '../../../shaders/simulation/points.wgsl?raw';
import wholeWgsl from '../../../shaders/simulation/whole.wgsl?raw';
import type { Field } from '../../compute/backend.ts';
import type { Arrays, Formula, Numbers } from '../../compute/kernel.ts';
import { combine, contentsOf, type Readout } from '../../compute/readout.ts';
import { clamp, type Grid } from '../../numerics/grid.ts';
import { Reduction } from '../../numerics/reduction.ts';
import type { Quantity, Scaling } from '../../physics/model.ts';
import { call, type Expression, substitute, variable, variablesOf } from '../../scene/expression/tree.ts';
import type { Pair } from '../../scene/scene.ts';
import type { Assembly } from '../assemble.ts';

const SLOTS = ['first', 'second', 'third', 'fourth'] as const;
type Slot = (typeof SLOTS)[number];
const FIELDS = { first: 'read', second: 'read', third: 'read', fourth: 'read' } as const;

/** Queues its work at a time, and gives what to read. */
export type Probe<T> = (time: number) => Readout<T>;

export type MovableProbe = Probe<Float64Array> & { moveTo(places: readonly Pair[]): void };

export interface Totals {
  readonly mean: number;
  /** Per metre of depth, or over the revolved volume. */
  readonly integral: number;
  readonly min: number;
  readonly max: number;
}

interface Integrand extends Scaling {
  readonly formula: Formula;
  observe(time: number): Record<Slot, Field>;
}

function integrandOf({ context: { grid, scratch }, quantities }: Assembly, of: Expression): Integrand {
  const used = [...quantities].filter(([name]) => variablesOf(of).has(name));
  const fields = scratch.take(Math.max(used.length, 1), grid.length);
  const observe = (time: number): Record<Slot, Field> => {
    for (const [n, [, quantity]] of used.entries()) quantity.observe(fields[n], time);
    return {
      first: fields[0],
      second: fields[1] ?? fields[0],
      third: fields[2] ?? fields[0],
      fourth: fields[3] ?? fields[0],
    };
  };
  // A plain quantity gets its offset on the host, where that costs no digits.
  if (of.kind === 'variable' && used.length === 1) {
    const { offset, scale } = used[0][1];
    return { offset, scale, observe, formula: grid.formula(variable('first'), SLOTS) };
  }
  const inUnits = used.map(
    ([name, { offset, scale }], n) => [name, call('+', offset, call('*', scale, variable(SLOTS[n])))] as const,
  );
  return { offset: 0, scale: 1, observe, formula: grid.formula(substitute(of, new Map(inUnits)), SLOTS) };
}

/** In SI, with its ring. */
export async function readQuantity(
  { context, quantities }: Assembly,
  name: string,
  time: number,
): Promise<Float64Array> {
  const { observe, offset, scale } = quantities.get(name) as Quantity;
  const [target] = context.scratch.take(1, context.grid.length);
  observe(target, time);
  const [stored] = await context.backend.read([target]);
  return stored.subarray(0, context.grid.length).map((value) => offset + scale * value);
}

/** Expressions see the positions that a moving window has reached. */
const SHIFT = ['shiftX', 'shiftY'] as const;
const shiftOf = ({ shift }: Grid): Numbers<(typeof SHIFT)[number]> => ({ shiftX: shift[0], shiftY: shift[1] });

export function wholeProbe(assembly: Assembly, of: Expression): Probe<Totals> {
  const { backend, grid } = assembly.context;
  const { offset, scale, formula, observe } = integrandOf(assembly, of);
  const cellVolume = grid.dx * grid.dy * grid.unit ** 2 * (grid.axisymmetric ? 2 * Math.PI * grid.unit : 1);
  const reduction = new Reduction(backend, {
    name: 'measure the domain',
    extent: grid.cells,
    sums: 2,
    fields: FIELDS,
    parameters: SHIFT,
    formulas: { integrand: formula },
    uses: [grid.shader, { wgsl: observedWgsl }],
    wgsl: wholeWgsl,
    sample:
      ({ first, second, third, fourth }, { shiftX, shiftY }, { integrand }) =>
      (i, j) => {
        const k = grid.at(i, j);
        const value = integrand(i + 0.5 + shiftX, j + 0.5 + shiftY, first[k], second[k], third[k], fourth[k]);
        return [value * grid.radius(i + 0.5), grid.radius(i + 0.5), value, -value];
      },
  });
  return (time) =>
    combine([reduction.run(observe(time), shiftOf(grid), time)], ([sum, weight, high, low]) => {
      const inUnits = (stored: number): number => (Number.isNaN(sum) ? Number.NaN : offset + scale * stored);
      const mean = inUnits(sum / weight);
      return { mean, integral: mean * weight * cellVolume, min: inUnits(-low), max: inUnits(high) };
    });
}

function interpolate(grid: Grid, values: Float64Array, point: Pair): number {
  const nodeValue = (i: number, j: number): number => {
    const [column, row] = [clamp(i, 0, grid.nx - 1), clamp(j, 0, grid.ny - 1)];
    if (i === column || j === row) return values[grid.at(i, j)];
    const [a, b] = [values[grid.at(i, row)], values[grid.at(column, j)]];
    return clamp(a + b - values[grid.at(column, row)], Math.min(a, b), Math.max(a, b));
  };
  const index = point.map((p, axis) => p - 0.5 + Math.min(p - 0.5, 0) + Math.max(p - grid.cells[axis] + 0.5, 0));
  const [i, j] = index.map((position, axis) => Math.min(Math.floor(position), grid.cells[axis] - 1));
  const inRow = (row: number): number =>
    nodeValue(i, row) + (index[0] - i) * (nodeValue(i + 1, row) - nodeValue(i, row));
  return inRow(j) + (index[1] - j) * (inRow(j + 1) - inRow(j));
}

/** The points are in cells from the domain's lower left corner. */
export function pointProbe(assembly: Assembly, of: Expression, places: readonly Pair[]): MovableProbe {
  const { backend, grid } = assembly.context;
  const { offset, scale, formula, observe } = integrandOf(assembly, of);
  const [points, samples] = [backend.field('points', 2 * places.length), backend.field('samples', places.length)];
  backend.write(points, places.flat());
  const kernel = backend.compile({
    name: 'measure at points',
    threads: [places.length, 1],
    fields: { ...FIELDS, points: 'read', samples: 'write' },
    parameters: SHIFT,
    formulas: { integrand: formula },
    uses: [grid.shader, { wgsl: observedWgsl }],
    wgsl: pointsWgsl,
    reference:
      (arrays: Arrays<Slot | 'points' | 'samples'>, { shiftX, shiftY }, { integrand }) =>
      (n) => {
        const point: Pair = [arrays.points[2 * n], arrays.points[2 * n + 1]];
        const stored = SLOTS.map((slot) => interpolate(grid, arrays[slot], point));
        arrays.samples[n] = integrand(point[0] + shiftX, point[1] + shiftY, ...stored);
      },
  });
  const probe: Probe<Float64Array> = (time) => {
    kernel.run({ ...observe(time), points, samples }, shiftOf(grid), { time });
    return combine([contentsOf(samples)], (stored) => stored.map((value) => offset + scale * value));
  };
  return Object.assign(probe, { moveTo: (moved: readonly Pair[]) => backend.write(points, moved.flat()) });
}
