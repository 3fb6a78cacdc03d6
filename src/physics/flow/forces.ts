/** The explicit part of a flow step: advection, viscosity, buoyancy, and the drag of the last step. */
import forcesWgsl from '../../../shaders/physics/flow/forces.wgsl?raw';
import midstepWgsl from '../../../shaders/physics/flow/midstep.wgsl?raw';
import type { Arrays, Formula, Functions, KernelDefinition, Shader } from '../../compute/kernel.ts';
import { call, constant, type Expression, substitute, variable } from '../../scene/expression/tree.ts';
import type { FlowSettings, Pair } from '../../scene/scene.ts';
import type { Context, Melt } from '../model.ts';
import type { Corners } from './corners.ts';

/** The force per mass is gravity times the sum of excessDensity and the solutes' excess, in the kernels' units. */
export interface Lift {
  readonly melt: Partial<Melt>;
  readonly gravity: Pair;
  /** Relative to the density at the mean initial temperature, from the stored temperature `T`. */
  readonly excessDensity: Expression;
}

export function liftOf(
  { grid, timeUnit }: Context,
  { buoyancy, density }: FlowSettings,
  melt?: Partial<Melt>,
): Lift | undefined {
  if (!buoyancy || !melt) return undefined;
  const [x, y] = buoyancy.gravity.map((part) => (part * timeUnit ** 2) / grid.unit);
  const { temperatureOffset, meanTemperature } = melt;
  if (temperatureOffset === undefined || meanTemperature === undefined)
    return { melt, gravity: [x, y], excessDensity: constant(0) };
  const kelvin = call('+', variable('T'), temperatureOffset);
  if ('thermalExpansion' in buoyancy) {
    const excessDensity = call('*', -buoyancy.thermalExpansion, call('-', kelvin, meanTemperature));
    return { melt, gravity: [x, y], excessDensity };
  }
  const densityAt = (temperature: Expression): Expression =>
    substitute(buoyancy.densityCurve, new Map([['T', temperature]]));
  const excess = call('-', densityAt(kelvin), densityAt(constant(meanTemperature)));
  return { melt, gravity: [x, y], excessDensity: call('*', 1 / density, excess) };
}

export type LiftFields = 'thermal' | 'solutal';

/** `fn excessAt(i, j) -> f32` in a kernel with the LiftFields and the formula excessDensity, and its twin. */
export interface Excess {
  readonly shader: Shader;
  readonly formulas: Readonly<Record<'excessDensity', Formula>>;
  reference(arrays: Arrays<LiftFields>, functions: Functions<'excessDensity'>): (i: number, j: number) => number;
}

export function excessOf({ grid }: Corners, lift?: Lift): Excess {
  const [temperature, excess] = [lift?.melt.temperature, lift?.melt.solutal?.excess];
  const [gravityX, gravityY] = lift?.gravity ?? [0, 0];
  return {
    shader: {
      uses: [
        grid.shader,
        temperature?.shader ?? { wgsl: 'fn meltTemperature(k: i32) -> f32 { return 0.0; }' },
        excess?.shader ?? { wgsl: 'fn solutalExcess(k: i32) -> f32 { return 0.0; }' },
      ],
      wgsl: `fn excessAt(i: i32, j: i32) -> f32 {
  let k = nearestCell(i, j);
  return excessDensity(meltTemperature(k)) + solutalExcess(k);
}`,
      constants: { BUOYANT: lift !== undefined, GRAVITY_X: gravityX, GRAVITY_Y: gravityY },
    },
    formulas: { excessDensity: { args: ['T'], expression: lift?.excessDensity ?? constant(0) } },
    reference:
      ({ thermal, solutal }, { excessDensity }) =>
      (i, j) => {
        const k = grid.nearestCell(i, j);
        return excessDensity(temperature?.read(thermal, k) ?? 0) + (excess?.read(solutal, k) ?? 0);
      },
  };
}

export type MidstepFields = 'psi' | 'previous' | 'ahead';

export function midstepKernel({ grid }: Corners): KernelDefinition<MidstepFields, 'reach'> {
  return {
    name: 'mid-step stream function',
    threads: [grid.nx + 2, grid.ny + 2],
    fields: { psi: 'read', previous: 'read', ahead: 'write' },
    parameters: ['reach'],
    uses: [grid.shader],
    wgsl: midstepWgsl,
    reference:
      ({ psi, previous, ahead }, { reach }) =>
      (column, row) => {
        const k = grid.at(column - 1, row - 1);
        ahead[k] = psi[k] + reach * (psi[k] - previous[k]);
      },
  };
}

export type ForceFields = 'vorticity' | 'dragCurl' | LiftFields | 'psi' | 'previous' | 'change';

export function forcesKernel(
  corners: Corners,
  lift?: Lift,
): KernelDefinition<ForceFields, 'dt' | 'reach', 'excessDensity'> {
  const { grid, box, viscosity } = corners;
  const [gravityX, gravityY] = lift?.gravity ?? [0, 0];
  const excess = excessOf(corners, lift);
  return {
    name: 'vorticity forces',
    threads: box.size,
    fields: {
      vorticity: 'read',
      dragCurl: 'read',
      thermal: 'read',
      solutal: 'read',
      psi: 'read',
      previous: 'write',
      change: 'write',
    },
    parameters: ['dt', 'reach'],
    formulas: excess.formulas,
    uses: [corners.shader, excess.shader],
    wgsl: forcesWgsl,
    reference(arrays, { dt, reach }, functions) {
      const { vorticity, dragCurl, psi, previous, change } = arrays;
      const excessIn = excess.reference(arrays, functions);
      const circulation = (i: number, j: number): number =>
        corners.onWall(i, j) && !corners.openings.through ? 0 : grid.radius(i) ** 2 * vorticity[grid.around(i, j)];
      const excessAt = (i: number, j: number): number => {
        const outside = (!grid.periodic[0] && i === grid.nx) || (!grid.periodic[1] && j === grid.ny);
        return lift && !outside ? excessIn(i, j) : 0;
      };
      return corners.each((i, j, k) => {
        const [southWest, southEast] = [excessAt(i - 1, j - 1), excessAt(i, j - 1)];
        const [northWest, northEast] = [excessAt(i - 1, j), excessAt(i, j)];
        const buoyancy =
          (gravityY * (southEast - southWest + (northEast - northWest))) / (2 * grid.dx) -
          (gravityX * (northWest - southWest + (northEast - southEast))) / (2 * grid.dy);
        const advection = corners.onWall(i, j) ? 0 : grid.radius(i) * change[k];
        const friction = -viscosity * corners.linkSum(corners.plainLinks(i, j), i, j, circulation);
        change[k] = dt * (advection + friction + buoyancy - dragCurl[k]);
        previous[k] = psi[k] + reach * (psi[k] - previous[k]);
      });
    },
  };
}
