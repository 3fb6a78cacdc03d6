/** Where a run went wrong, and what might help. */
import type { Pair } from '../scene/scene.ts';
import { RunError, short } from './errors.ts';
import { readQuantity } from './measures/sampling.ts';
import type { Simulation } from './simulation.ts';

/** The exported quantities, without their rings. */
export type Sight = ReadonlyMap<string, Float64Array>;

export interface Place {
  readonly quantity: string;
  /** What marks it: values that are not finite, or else the largest change in the steps that failed. */
  readonly sign: 'not finite' | 'changed most';
  /** When that was seen. */
  readonly time: number;
  /** In metres: the marked cell nearest to the middle of them all. */
  readonly at: Pair;
  readonly cell: Pair;
  readonly cells: number;
}

export async function sightOf({ assembly, grid, time }: Simulation): Promise<Sight> {
  const sight = new Map<string, Float64Array>();
  for (const [name, { exported }] of assembly.quantities) {
    if (exported) sight.set(name, grid.interior(await readQuantity(assembly, name, time)));
  }
  return sight;
}

function placeOf({ grid, time }: Simulation, quantity: string, sign: Place['sign'], marked: readonly number[]): Place {
  const cellOf = (k: number): Pair => [k % grid.nx, Math.floor(k / grid.nx)];
  const middle = [0, 1].map((axis) => marked.reduce((sum, k) => sum + cellOf(k)[axis], 0) / marked.length);
  const gap = (k: number): number => Math.hypot(cellOf(k)[0] - middle[0], cellOf(k)[1] - middle[1]);
  const cell = cellOf(marked.reduce((nearest, k) => (gap(k) < gap(nearest) ? k : nearest)));
  const [x, y] = ([0, 1] as const).map((axis) => grid.coordinate(axis, cell[axis] + 0.5) + grid.travel(axis));
  return { quantity, sign, time, at: [x, y], cell, cells: marked.length };
}

/** In the quantity with the fewest such cells, since a fault spreads from there. */
export function whereNotFinite(simulation: Simulation, sight: Sight): Place | undefined {
  let best: [string, number[]] | undefined;
  for (const [name, values] of sight) {
    const marked: number[] = [];
    for (let k = 0; k < values.length; k++) if (!Number.isFinite(values[k])) marked.push(k);
    if (marked.length > 0 && marked.length < (best?.[1].length ?? Infinity)) best = [name, marked];
  }
  return best && placeOf(simulation, best[0], 'not finite', best[1]);
}

/** As a share of the quantity's range over both sights. */
export function whereChangedMost(simulation: Simulation, before: Sight, after: Sight): Place | undefined {
  let best = { name: '', k: 0, share: 0 };
  for (const [name, values] of after) {
    const old = before.get(name) as Float64Array;
    let [low, high, most] = [Infinity, -Infinity, 0];
    for (let k = 0; k < values.length; k++) {
      [low, high] = [Math.min(low, old[k], values[k]), Math.max(high, old[k], values[k])];
      if (Math.abs(values[k] - old[k]) > Math.abs(values[most] - old[most])) most = k;
    }
    const share = Math.abs(values[most] - old[most]) / (high - low);
    if (share > best.share) best = { name, k: most, share };
  }
  return best.share > 0 ? placeOf(simulation, best.name, 'changed most', [best.k]) : undefined;
}

function describePlace({ grid }: Simulation, { quantity, sign, time, at, cell, cells }: Place): string {
  const [x, y] = grid.axisymmetric ? 'rz' : 'xy';
  const where = `${x} = ${short(at[0], 4)} m, ${y} = ${short(at[1], 4)} m (column ${cell[0]}, row ${cell[1]})`;
  if (sign === 'changed most') return `in the steps that failed, ${quantity} changed most at ${where}`;
  return `at t = ${short(time)} s ${quantity} was not finite in ${cells === 1 ? 'the cell at' : `${cells} cells around`} ${where}`;
}

function adviceFor({ scene, backend, timeStep }: Simulation, fault: string): string[] {
  const { step, scheme } = scene.time;
  const shorter = `a ${step === undefined ? 'fixed' : 'shorter'} time.step, well below the last step of ${short(timeStep, 2)} s`;
  const advice: [boolean, string][] = [
    [/NaN|finite/.test(fault), "a look at the scene's expressions and tables, which must be finite there and then"],
    [scheme === 'steady', 'steps in time, with time.steady in place of the scheme steady'],
    [step !== undefined, 'the automatic step, by leaving time.step out'],
    [scheme !== 'steady', shorter],
    [true, 'a finer grid'],
    [backend.epsilon > Number.EPSILON, 'the cpu back end, which shows whether single precision is the cause'],
  ];
  return advice.flatMap(([applies, text]) => (applies ? [text] : []));
}

export interface Diagnosis {
  readonly place?: Place;
  /** Simulated seconds. */
  readonly lastGoodTime: number;
  readonly advice: readonly string[];
}

/** A `RunError` whose message goes on to say where it happened and what to try. */
export class DiagnosedError extends RunError {
  readonly diagnosis: Diagnosis;

  constructor({ time, fault }: RunError, failed: Simulation, lastGoodTime: number, place?: Place) {
    super(time, fault);
    this.diagnosis = { place, lastGoodTime, advice: adviceFor(failed, fault) };
    this.message = [
      this.message,
      ...(place ? [`Where: ${describePlace(failed, place)}.`] : []),
      `The last good state is at t = ${short(lastGoodTime)} s.`,
      `To try: ${this.diagnosis.advice.join('; ')}.`,
    ].join('\n');
  }
}
