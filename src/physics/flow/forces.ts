/** The explicit part of a flow step: advection, viscosity, buoyancy, and the drag of the last step. */
import forcesWgsl from '../../../shaders/physics/flow/forces.wgsl?raw';
import midstepWgsl from '../../../shaders/physics/flow/midstep.wgsl?raw';
import type { KernelDefinition } from '../../compute/kernel.ts';
import { call, constant, type Expression, substitute, variable } from '../../scene/expression/tree.ts';
import type { FlowSettings, Pair } from '../../scene/scene.ts';
import type { Context, Melt } from '../model.ts';
import type { Corners } from './corners.ts';

/** The force per mass is gravity times excessDensity, in the kernels' units. */
export interface Lift {
  readonly melt: Melt;
  readonly gravity: Pair;
  /** Relative to the density at the mean initial temperature, from the stored temperature `T`. */
  readonly excessDensity: Expression;
}

export function liftOf(
  { grid, timeUnit }: Context,
  { buoyancy, density }: FlowSettings,
  melt?: Melt,
): Lift | undefined {
  if (!buoyancy || !melt) return undefined;
  const [x, y] = buoyancy.gravity.map((part) => (part * timeUnit ** 2) / grid.unit);
  const kelvin = call('+', variable('T'), melt.temperatureOffset);
  if ('thermalExpansion' in buoyancy) {
    const excessDensity = call('*', -buoyancy.thermalExpansion, call('-', kelvin, melt.meanTemperature));
    return { melt, gravity: [x, y], excessDensity };
  }
  const densityAt = (temperature: Expression): Expression =>
    substitute(buoyancy.densityCurve, new Map([['T', temperature]]));
  const excess = call('-', densityAt(kelvin), densityAt(constant(melt.meanTemperature)));
  return { melt, gravity: [x, y], excessDensity: call('*', 1 / density, excess) };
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

export type ForceFields = 'vorticity' | 'dragCurl' | 'thermal' | 'psi' | 'previous' | 'change';

export function forcesKernel(
  corners: Corners,
  lift?: Lift,
): KernelDefinition<ForceFields, 'dt' | 'reach', 'excessDensity'> {
  const { grid, box, viscosity } = corners;
  const [gravityX, gravityY] = lift?.gravity ?? [0, 0];
  return {
    name: 'vorticity forces',
    threads: box.size,
    fields: { vorticity: 'read', dragCurl: 'read', thermal: 'read', psi: 'read', previous: 'write', change: 'write' },
    parameters: ['dt', 'reach'],
    formulas: { excessDensity: { args: ['T'], expression: lift?.excessDensity ?? constant(0) } },
    uses: [
      corners.shader,
      lift?.melt.temperature.shader ?? { wgsl: 'fn meltTemperature(k: i32) -> f32 { return 0.0; }' },
    ],
    wgsl: forcesWgsl,
    constants: { BUOYANT: lift !== undefined, GRAVITY_X: gravityX, GRAVITY_Y: gravityY },
    reference({ vorticity, dragCurl, thermal, psi, previous, change }, { dt, reach }, { excessDensity }) {
      const circulation = (i: number, j: number): number =>
        corners.onWall(i, j) && !corners.openings.through ? 0 : grid.radius(i) ** 2 * vorticity[grid.around(i, j)];
      const excessAt = (i: number, j: number): number => {
        const outside = (!grid.periodic[0] && i === grid.nx) || (!grid.periodic[1] && j === grid.ny);
        return lift && !outside ? excessDensity(lift.melt.temperature.read(thermal, grid.nearestCell(i, j))) : 0;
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
