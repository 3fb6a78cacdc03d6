/** A scalar's terms as its kernels need them: in the stored values of the packed fields. */
import { type Axis, clamp, type Grid } from '../../numerics/grid.ts';
import {
  call,
  constant,
  dependsOn,
  type Expression,
  substitute,
  variable,
  variablesOf,
} from '../../scene/expression/tree.ts';
import { type Pair, SIDES } from '../../scene/scene.ts';
import type { Scalar, ScalarsSettings } from '../../scene/settings/scalars.ts';
import type { Forcing, Scaling } from '../model.ts';
import { derivative, equals, product, sum } from './algebra.ts';
import { storedName } from './terms.ts';
import { type LocalTerms, UNBOUNDED } from './update.ts';

export interface Equation {
  readonly scalar: Scalar;
  readonly index: number;
  /** The scalar is this plus its stored value. */
  readonly offset: number;
  /** xx, yy and xy. */
  readonly diffusivity: readonly Expression[];
  readonly velocity: readonly Expression[];
  readonly flux: readonly Expression[];
  /** A bound on the speed of the flux's waves, each way. */
  readonly waveSpeed: readonly Expression[];
  /** The derivative of the flux by the scalar. */
  readonly fluxSlope: readonly Expression[];
  readonly potential: Expression;
  /** The derivative of the potential by the scalar. */
  readonly stiffness: Expression;
  readonly source: Expression;
  readonly lower: Expression;
  readonly upper: Expression;
  /** Whether a velocity or a flux moves it. */
  readonly moves: boolean;
  readonly diffuses: boolean;
}

const ZERO = constant(0);

export function usesFields(expression: Expression): boolean {
  return [...variablesOf(expression)].some((name) => !['x', 'y', 't'].includes(name));
}

/** A point shares its rate between the four cells around it, so that their centre of mass is the point. */
function pointSource(grid: Grid, at: Pair, rate: Expression): Expression {
  const { size, cells } = grid.domain;
  const shares = ([0, 1] as const).map((axis) => {
    const spacing = size[axis] / cells[axis];
    if (cells[axis] === 1) return constant(1 / spacing);
    const [first, last] = [grid.coordinate(axis, 0.5), grid.coordinate(axis, cells[axis] - 0.5)];
    const gap = call(
      'abs',
      call('-', variable('xy'[axis]), grid.periodic[axis] ? at[axis] : clamp(at[axis], first, last)),
    );
    const distance = grid.periodic[axis] ? call('min', gap, call('-', size[axis], gap)) : gap;
    return product(call('max', call('-', 1, product(distance, 1 / spacing)), 0), 1 / spacing);
  });
  const density = product(rate, ...shares);
  return grid.axisymmetric ? call('/', density, product(2 * Math.PI, variable('x'))) : density;
}

/** Of row n of a Jacobian: for two fields, no eigenvalue is larger than the greater of these. */
export function spectralBound(
  entry: (row: number, column: number) => Expression,
  n: number,
  count: number,
): Expression {
  const loops = [...Array(count).keys()].map((m) => (m === n ? 0 : call('abs', product(entry(n, m), entry(m, n)))));
  return sum(call('abs', entry(n, n)), call('sqrt', sum(...loops)));
}

/** `scalings` are those of the scalars, then of the borrowed quantities. */
export function equationsOf(
  grid: Grid,
  { scalars, borrowed }: ScalarsSettings,
  scalings: readonly Scaling[],
): Equation[] {
  const inUnits = [...scalars.map(({ name }) => name), ...borrowed].map(
    (name, n) => [name, sum(scalings[n].offset, product(scalings[n].scale, variable(storedName(n))))] as const,
  );
  const stored = (expression: Expression = ZERO): Expression => substitute(expression, new Map(inUnits));
  const fluxes = scalars.map(({ flux }) => [stored(flux?.[0]), stored(flux?.[1])]);
  return scalars.map((scalar, index) => {
    const { diffusivity, velocity, held } = scalar;
    const bound = (given: Expression | number): Expression =>
      sum(held ? call('if', held.where, held.value, given) : given);
    const potential = stored(scalar.potential ?? variable(scalar.name));
    return {
      ...{ scalar, index, offset: scalings[index].offset, potential },
      diffusivity: [diffusivity.xx, diffusivity.yy, diffusivity.xy].map((part) => stored(part)),
      velocity: velocity ?? [ZERO, ZERO],
      flux: fluxes[index],
      waveSpeed: [0, 1].map((axis) =>
        spectralBound((row, column) => derivative(fluxes[row][axis], storedName(column)), index, scalars.length),
      ),
      fluxSlope: fluxes[index].map((part) => derivative(part, storedName(index))),
      stiffness: derivative(potential, storedName(index)),
      source: sum(stored(scalar.source), ...scalar.points.map(({ at, rate }) => pointSource(grid, at, rate))),
      lower: bound(scalar.minimum ?? -UNBOUNDED),
      upper: bound(scalar.maximum ?? UNBOUNDED),
      moves: Boolean(velocity || scalar.flux || scalar.carried),
      diffuses: !equals(diffusivity.xx, 0) || !equals(diffusivity.yy, 0),
    };
  });
}

/** Whether a given velocity or a flux has a part along an axis. */
export function crosses({ velocity, flux }: Equation, axis: Axis): boolean {
  return !equals(velocity[axis], 0) || !equals(flux[axis], 0);
}

export function isBounded({ minimum, maximum, held }: Scalar): boolean {
  return Boolean(minimum || maximum || held);
}

export function localTermsOf(equations: readonly Equation[], steady: boolean): LocalTerms {
  const source = equations.map((equation) => equation.source);
  const jacobian = source.flatMap((row) => equations.map(({ index }) => derivative(row, storedName(index))));
  const reacts = source.some((row) => equations.some(({ index }) => dependsOn(row, storedName(index))));
  const bounded = equations.some(({ scalar }) => isBounded(scalar));
  return {
    ...(source.some((row) => !equals(row, 0)) && { source }),
    ...(reacts && { jacobian }),
    ...(reacts && !steady && { drift: source.map((row) => derivative(row, 't')) }),
    ...(bounded && { lower: equations.map(({ lower }) => lower), upper: equations.map(({ upper }) => upper) }),
  };
}

/** The largest parts of an expression that change in time and use no field. */
function timedParts(expression: Expression): Expression[] {
  if (!dependsOn(expression, 't')) return [];
  return usesFields(expression) && 'args' in expression ? expression.args.flatMap(timedParts) : [expression];
}

export function forcingsOf(scalar: Scalar): Forcing[] {
  const { diffusivity, potential, velocity = [], flux = [], source, points, minimum, maximum, held, walls } = scalar;
  const inVolume = [
    ...[diffusivity.xx, diffusivity.yy, diffusivity.xy, potential, ...velocity, ...flux, source],
    ...[...points.map(({ rate }) => rate), minimum, maximum, held?.where, held?.value],
  ];
  return [
    ...inVolume.flatMap((expression) => timedParts(expression ?? ZERO)).map((expression) => ({ expression })),
    ...SIDES.flatMap((side) =>
      Object.values(walls[side]).flatMap((expression) => (expression ? [{ expression, side }] : [])),
    ),
  ];
}
