/** The enthalpy at t = 0, found on the host in float64. */
import type { Grid } from '../../numerics/grid.ts';
import { evaluator } from '../../scene/expression/tree.ts';
import { formatProblem, problemAt, SceneError } from '../../scene/problems.ts';
import type { HeatSettings } from '../../scene/scene.ts';
import type { Context } from '../model.ts';
import type { EnthalpyCurve } from './curve.ts';

/** A profile may cross the melting point exactly in a few cells, which then start half melted. */
const MOST_UNDECIDED = 0.1;

/** Some of the cells, and the key of their initial state. */
export interface Portion {
  readonly path: string;
  holds(k: number): boolean;
}

const EVERY_CELL: Portion = { path: 'initial', holds: () => true };

export function forEachCell(
  grid: Grid,
  { holds }: Portion,
  visit: (k: number, x: number, y: number, volume: number) => void,
): void {
  const [xs, ys] = [grid.centres(0), grid.centres(1)];
  for (let j = 0; j < grid.ny; j++)
    for (let i = 0; i < grid.nx; i++) if (holds(grid.at(i, j))) visit(grid.at(i, j), xs[i], ys[j], grid.volume(i));
}

function refuse({ scene }: Context, { path }: Portion, key: string, message: string): never {
  throw new SceneError([problemAt(scene.sourceMap, `${path}.${key}`, message)]);
}

const place = (x: number, y: number): string =>
  `in the cell at [${[x, y].map((part) => +part.toPrecision(4)).join(', ')}]`;

/** In kelvin, with its mean. */
export function initialTemperature(
  context: Context,
  settings: Pick<HeatSettings, 'initialTemperature'>,
  portion = EVERY_CELL,
  values: Float64Array = new Float64Array(context.grid.length),
): [Float64Array, number] {
  const temperatureAt = evaluator(settings.initialTemperature, ['x', 'y']);
  let [first, excess, total] = [0, 0, 0];
  forEachCell(context.grid, portion, (k, x, y, volume) => {
    values[k] = temperatureAt(x, y);
    if (!Number.isFinite(values[k])) refuse(context, portion, 'temperature', `this is not finite ${place(x, y)}`);
    if (total === 0) first = values[k];
    excess += (values[k] - first) * volume;
    total += volume;
  });
  return [values, first + excess / total];
}

export function initialEnthalpy(
  context: Context,
  { phaseChange, initialLiquidFraction }: Pick<HeatSettings, 'phaseChange' | 'initialLiquidFraction'>,
  curve: EnthalpyCurve,
  kelvin: Float64Array,
  offset: number,
  portion = EVERY_CELL,
  values: Float64Array = new Float64Array(context.grid.length),
): Float64Array {
  const { grid, scene } = context;
  const fractionAt = initialLiquidFraction && evaluator(initialLiquidFraction, ['x', 'y']);
  const sharp = phaseChange !== undefined && curve.freezingRange === 0;
  // The same temperature written in two units differs in its last digits.
  const slack = 8 * Number.EPSILON * Math.abs(offset);
  let [count, atMeltingPoint, overruled] = [0, 0, 0];
  forEachCell(grid, portion, (k, x, y) => {
    count++;
    const temperature = kelvin[k] - offset;
    const fraction = fractionAt?.(x, y) ?? 0.5;
    if (!(fraction >= 0 && fraction <= 1)) {
      refuse(context, portion, 'liquidFraction', `this is ${fraction} ${place(x, y)}, and must be from 0 to 1`);
    }
    const undecided = sharp && Math.abs(temperature) <= slack;
    values[k] = undecided ? curve.enthalpyAt(0, fraction) : curve.enthalpyAt(temperature);
    atMeltingPoint += Number(undecided);
    overruled += Number(!undecided && fraction !== curve.fractionAt(temperature));
  });

  if (!fractionAt && curve.liquidEnthalpy > 0 && atMeltingPoint > MOST_UNDECIDED * count) {
    refuse(
      context,
      portion,
      'temperature',
      'this is exactly the melting point; add liquidFraction: 0 for solid or 1 for liquid',
    );
  }
  if (fractionAt && atMeltingPoint === 0) {
    const message =
      'this has no effect: no cell starts exactly at the melting point, so the temperature sets the phase';
    if (overruled > 0) refuse(context, portion, 'liquidFraction', message);
    context.warn(
      'initial fraction',
      formatProblem(problemAt(scene.sourceMap, `${portion.path}.liquidFraction`, message)),
    );
  }
  return values;
}
