/** The velocity on faces and the vorticity at corners, walls included: WGSL libraries and their twins. */
import facesWgsl from '../../../shaders/physics/flow/faces.wgsl?raw';
import shearWgsl from '../../../shaders/physics/flow/shear.wgsl?raw';
import type { Arrays, Functions, Shader } from '../../compute/kernel.ts';
import type { Corners, SpeedFormula } from './corners.ts';

type Values = (i: number, j: number) => number;

/** `faceX` and `faceY`, from the field `psi`. */
export function facesShader({ shader }: Corners): Shader {
  return { uses: [shader], wgsl: facesWgsl };
}

export function facesOf({ grid, openings }: Corners, psi: Float64Array): Record<'faceX' | 'faceY', Values> {
  const psiAt: Values = (i, j) => psi[openings.streamSlot(i, j)];
  return {
    faceX: (i, row) => (psiAt(i, row + 1) - psiAt(i, row)) / ((grid.radius(i) || 1) * grid.dy),
    faceY: (column, j) => (psiAt(column, j) - psiAt(column + 1, j)) / (grid.radius(column + 0.5) * grid.dx),
  };
}

/** `cornerVorticity` as well, from the field `vorticity` and the speeds of the walls. */
export function vorticityShader(corners: Corners): Shader {
  return { uses: [facesShader(corners)], wgsl: shearWgsl };
}

export function vorticityOf(
  corners: Corners,
  { psi, vorticity }: Arrays<'psi' | 'vorticity'>,
  { leftSpeed, rightSpeed, bottomSpeed, topSpeed }: Functions<SpeedFormula>,
): Values {
  const { grid, openings, wallDrag } = corners;
  const { nx, ny, dx, dy } = grid;
  const { faceX, faceY } = facesOf(corners, psi);
  return (i, j) => {
    if (!corners.onWall(i, j)) return grid.radius(i) * vorticity[grid.around(i, j)];
    const left = i === 0 && wallDrag.left ? corners.grip('left', j) * faceY(0, j) - leftSpeed(j) : 0;
    const right = i === nx && wallDrag.right ? rightSpeed(j) - corners.grip('right', j) * faceY(nx - 1, j) : 0;
    const bottom = j === 0 && wallDrag.bottom ? bottomSpeed(i) - corners.grip('bottom', i) * faceX(i, 0) : 0;
    const top = j === ny && wallDrag.top ? corners.grip('top', i) * faceX(i, ny - 1) - topSpeed(i) : 0;
    const brought = openings.through ? vorticity[grid.around(...openings.insideOutflow(i, j))] : 0;
    return grid.radius(i) * brought + 2 * ((left + right) / dx + (bottom + top) / dy);
  };
}
