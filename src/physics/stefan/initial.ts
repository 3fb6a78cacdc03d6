/** What is solid at t = 0, and how each crystal is turned. Found on the host. */
import type { Grid } from '../../numerics/grid.ts';
import { sampleSolid } from '../../numerics/level-set/initial.ts';
import { type Expression, evaluator } from '../../scene/expression/tree.ts';
import type { HeatSettings, ThermalFront } from '../../scene/scene.ts';
import { seedDistance } from '../../scene/sections/crystals.ts';
import { EnthalpyCurve } from '../heat/curve.ts';
import { initialEnthalpy } from '../heat/initial.ts';
import type { Context } from '../model.ts';

const JUMPS = ['if', 'step', 'sign', 'floor', 'ceil', '<', '<=', '>', '>='];

function mayJump(expression: Expression): boolean {
  return expression.kind === 'call' && (JUMPS.includes(expression.name) || expression.args.some(mayJump));
}

/** Negative in the solid. Without `initial.solid` or seeds the temperature decides, as in the enthalpy method. */
export function initialSolid(
  context: Context,
  heat: HeatSettings,
  front: ThermalFront,
  kelvin: Float64Array,
  meltingPoint: number,
): Float64Array {
  const { grid, scene } = context;
  if (front.initialSolid) return sampleSolid(grid, front.initialSolid, scene.sourceMap);
  const curve = new EnthalpyCurve(heat, (value) => value);
  const enthalpy = initialEnthalpy(context, heat, curve, kelvin, meltingPoint);
  // Only a continuous temperature says where the front lies between two cells.
  if (!heat.initialLiquidFraction && !mayJump(heat.initialTemperature))
    return kelvin.map((value) => value - meltingPoint);
  return enthalpy.map((value) => curve.fractionOf(value) - 0.5);
}

/** The orientation in each solid cell; undefined if every crystal has `commonAngle`. */
export function initialOrientations(grid: Grid, front: ThermalFront): Float64Array | undefined {
  const common = commonAngle(front);
  const turned = front.seeds.filter(({ angle }) => angle !== common);
  if (turned.length === 0) return undefined;
  const angles = new Float64Array(grid.length).fill(common);
  const centres = [grid.centres(0), grid.centres(1)];
  for (const seed of turned) {
    const distanceAt = evaluator(seedDistance(seed, grid.domain), ['x', 'y']);
    const [columns, rows] = centres.map((places, axis) =>
      [...places.keys()].filter(
        (n) => (axis === 0 ? distanceAt(places[n], seed.at[1]) : distanceAt(seed.at[0], places[n])) < 0,
      ),
    );
    for (const j of rows) {
      for (const i of columns) if (distanceAt(centres[0][i], centres[1][j]) < 0) angles[grid.at(i, j)] = seed.angle;
    }
  }
  return angles;
}

export function commonAngle({ initialShape, seeds, anisotropy }: ThermalFront): number {
  return initialShape || seeds.length === 0 ? anisotropy.angle : seeds[0].angle;
}
