/**
 * The force per mass that the pressure must balance, on the west and south faces of each cell:
 *
 *     G = -dv/dt - grad(v^2 / 2 + V.v) + (v + V) x omega - nu curl(omega) - A v + buoyancy,   V the pulling.
 */
import forcesWgsl from '../../../shaders/physics/flow/pressure-forces.wgsl?raw';
import linksWgsl from '../../../shaders/physics/flow/pressure-links.wgsl?raw';
import type { KernelDefinition, Shader } from '../../compute/kernel.ts';
import { type Grid, wrapped } from '../../numerics/grid.ts';
import type { Pair } from '../../scene/scene.ts';
import type { Corners, SpeedFormula } from './corners.ts';
import type { Resistance, SolidFields } from './drag.ts';
import { excessOf, type Lift, type LiftFields } from './forces.ts';
import { facesOf, facesShader, vorticityOf, vorticityShader } from './velocity.ts';

export type PressureLinkFields = SolidFields | 'psi' | 'west' | 'south' | 'alongX' | 'alongY';
export type PressureForceFields = LiftFields | 'psi' | 'previous' | 'vorticity' | 'alongX' | 'alongY';

const INNER_FACES: Shader = {
  wgsl: `fn innerFaces(i: i32, j: i32) -> vec2<bool> {
  return vec2(j < NY && (PERIODIC_X || (i > 0 && i < NX)), i < NX && (PERIODIC_Y || (j > 0 && j < NY)));
}`,
};

/** Gives a twin its cell, its slot, and whether its west and south faces lie between two cells. */
function eachCell(
  grid: Grid,
  visit: (i: number, j: number, k: number, inner: readonly boolean[]) => void,
): (column: number, row: number) => void {
  const { nx, ny, periodic } = grid;
  return (i, j) => {
    const inner = [j < ny && (periodic[0] || (i > 0 && i < nx)), i < nx && (periodic[1] || (j > 0 && j < ny))];
    visit(wrapped(i, nx, periodic[0]), wrapped(j, ny, periodic[1]), grid.at(i, j), inner);
  };
}

/** Starts G with the drag. One link to a wall pins the level of the pressure. It is as weak as its cell's, or the solve would stall. */
export function pressureLinksKernel(
  corners: Corners,
  resistance: Resistance,
): KernelDefinition<PressureLinkFields, 'dt'> {
  const { grid } = corners;
  const written = { west: 'write', south: 'write', alongX: 'write', alongY: 'write' } as const;
  return {
    name: 'pressure links',
    threads: [grid.nx + 1, grid.ny + 1],
    fields: { phase: 'read', obstacles: 'read', psi: 'read', ...written },
    parameters: ['dt'],
    uses: [resistance.shader, facesShader(corners), INNER_FACES],
    wgsl: linksWgsl,
    reference(arrays, { dt }) {
      const { faceX, faceY } = facesOf(corners, arrays.psi);
      return eachCell(grid, (i, j, k, inner) => {
        const [dragX, dragY] = [resistance.at(arrays, dt, i, j + 1)[1], resistance.at(arrays, dt, i + 1, j)[0]];
        const [areaX, areaY] = [grid.radius(i) / grid.dx ** 2, grid.radius(i + 0.5) / grid.dy ** 2];
        const pin = k === grid.at(0, 0) ? areaY / (1 + resistance.at(arrays, dt, 1, 1)[0]) : 0;
        arrays.west[k] = inner[0] ? areaX / (1 + dragX) : pin * Number(grid.periodic[1]);
        arrays.south[k] = inner[1] ? areaY / (1 + dragY) : pin * Number(!grid.periodic[1]);
        arrays.alongX[k] = inner[0] ? (-dragX / dt) * faceX(i, j) : 0;
        arrays.alongY[k] = inner[1] ? (-dragY / dt) * faceY(i, j) : 0;
      });
    },
  };
}

/** `rate` is 1 over the last step. */
export function pressureForcesKernel(
  corners: Corners,
  lift: Lift | undefined,
  [driftX, driftY]: Pair,
): KernelDefinition<PressureForceFields, 'rate', SpeedFormula | 'excessDensity'> {
  const { grid, viscosity } = corners;
  const excess = excessOf(corners, lift);
  const [gravityX, gravityY] = lift?.gravity ?? [0, 0];
  const read = 'read';
  return {
    name: 'pressure forces',
    threads: [grid.nx + 1, grid.ny + 1],
    fields: {
      psi: read,
      previous: read,
      vorticity: read,
      thermal: read,
      solutal: read,
      alongX: 'write',
      alongY: 'write',
    },
    parameters: ['rate'],
    formulas: { ...corners.wallSpeeds, ...excess.formulas },
    uses: [vorticityShader(corners), excess.shader, INNER_FACES],
    wgsl: forcesWgsl,
    constants: { DRIFT_X: driftX, DRIFT_Y: driftY },
    reference(arrays, { rate }, functions) {
      const [{ faceX, faceY }, old] = [facesOf(corners, arrays.psi), facesOf(corners, arrays.previous)];
      const [omega, excessAt] = [vorticityOf(corners, arrays, functions), excess.reference(arrays, functions)];
      const energy = (speed: number, drift: number): number => speed * (speed / 4 + drift / 2);
      const kinetic = (i: number, j: number): number =>
        energy(faceX(i, j), driftX) +
        energy(faceX(i + 1, j), driftX) +
        energy(faceY(i, j), driftY) +
        energy(faceY(i, j + 1), driftY);
      const sweptX = (i: number, j: number): number => omega(i, j) * ((faceY(i - 1, j) + faceY(i, j)) / 2 + driftY);
      const sweptY = (i: number, j: number): number => -omega(i, j) * ((faceX(i, j - 1) + faceX(i, j)) / 2 + driftX);
      return eachCell(grid, (i, j, k, inner) => {
        if (inner[0]) {
          const inertia = rate * (faceX(i, j) - old.faceX(i, j)) + (kinetic(i, j) - kinetic(i - 1, j)) / grid.dx;
          const friction = (viscosity * (omega(i, j) - omega(i, j + 1))) / grid.dy;
          const weight = gravityX * (excessAt(i - 1, j) + excessAt(i, j));
          arrays.alongX[k] += (sweptX(i, j) + sweptX(i, j + 1) + weight) / 2 + friction - inertia;
        }
        if (inner[1]) {
          const inertia = rate * (faceY(i, j) - old.faceY(i, j)) + (kinetic(i, j) - kinetic(i, j - 1)) / grid.dy;
          const turning = grid.radius(i + 1) * omega(i + 1, j) - grid.radius(i) * omega(i, j);
          const friction = (viscosity * turning) / (grid.radius(i + 0.5) * grid.dx);
          const weight = gravityY * (excessAt(i, j - 1) + excessAt(i, j));
          arrays.alongY[k] += (sweptY(i, j) + sweptY(i + 1, j) + weight) / 2 + friction - inertia;
        }
      });
    },
  };
}
