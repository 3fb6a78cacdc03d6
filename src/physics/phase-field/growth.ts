/**
 * One explicit step of the phase equation, on the tiles near the front. With p = tanh(level / (sqrt 2 W)) and
 * u = (T - Tm) c / L:
 *
 *     tau level_t = W^2 div(a^2 grad level + a a' (-level_y, level_x))
 *                   + sqrt 2 W (p (1 - a^2 |grad level|^2) + lambda u (1 - p^2))
 *
 * Differences are of fourth order across the interface. In its tails the slope term only carries values outwards,
 * and is upwinded. The latent heat goes straight into the next temperature.
 */
import growthWgsl from '../../../shaders/physics/phase-field/growth.wgsl?raw';
import markWgsl from '../../../shaders/physics/phase-field/mark.wgsl?raw';
import { type KernelDefinition, TILE } from '../../compute/kernel.ts';
import type { TileList } from '../../compute/tiles.ts';
import { clamp } from '../../numerics/grid.ts';
import { noiseAt, noiseShader } from '../../numerics/noise.ts';
import type { AngleFormula, DiffuseInterface } from './interface.ts';

/** In widths from the front: where the tail's differences start to take over, and the span over which they do. */
const TAIL = { TAIL_START: 3, TAIL_SPAN: 2 } as const;
/** Cells of a tile, and two beyond it, that are looked at. An interface is too wide to pass between them. */
const LOOKS = [-2, 2, 5, 9];

export type GrowthFields = 'tiles' | 'level' | 'nextLevel' | 'heat' | 'nextHeat' | 'angles' | 'nextAngles';

/** `angle` is the orientation of all the solid; without it each cell has its own. */
export function growthKernel(
  front: DiffuseInterface,
  angle: number | undefined,
): KernelDefinition<GrowthFields, 'dt' | 'shiftX' | 'shiftY', AngleFormula> {
  const { grid, width, coupling, reach, latent, melting } = front;
  const { dx, dy } = grid;
  const { amplitude, seed } = front.settings.noise ?? { amplitude: 0, seed: 0 };
  return {
    name: 'grow the phase field',
    threads: grid.cells,
    layout: 'band',
    fields: {
      tiles: 'read',
      level: 'read',
      nextLevel: 'write',
      heat: 'read',
      nextHeat: 'write',
      angles: 'read',
      nextAngles: 'write',
    },
    parameters: ['dt', 'shiftX', 'shiftY'],
    formulas: front.formulas,
    uses: [front.shader, noiseShader(seed)],
    wgsl: growthWgsl,
    constants: { ...TAIL, NOISE: amplitude, GRAINS: angle === undefined, ANGLE: angle ?? 0 },
    reference:
      ({ level, nextLevel, heat, nextHeat, angles, nextAngles }, { dt, shiftX, shiftY }, functions) =>
      (i, j) => {
        const k = grid.at(i, j);
        const own = level[k];
        const rise = (di: number, dj: number): number => front.levelAt(level, i + di, j + dj) - own;
        const tail = clamp((Math.abs(own) / width - TAIL.TAIL_START) / TAIL.TAIL_SPAN, 0, 1);
        // Richardson's extrapolation from one cell and two.
        const refined = (over: (n: number) => number): number => over(1) + ((1 - tail) / 3) * (over(1) - over(2));
        const x = refined((n) => (rise(n, 0) - rise(-n, 0)) / (2 * n * dx));
        const y = refined((n) => (rise(0, n) - rise(0, -n)) / (2 * n * dy));
        const xx = refined((n) => (rise(n, 0) + rise(-n, 0)) / (n * dx) ** 2);
        const yy = refined((n) => (rise(0, n) + rise(0, -n)) / (n * dy) ** 2);
        const xy = refined((n) => (rise(n, n) + rise(-n, -n) - rise(n, -n) - rise(-n, n)) / (4 * n * n * dx * dy));

        let orientation = angle ?? angles[k];
        if (angle === undefined) {
          // Liquid takes the orientation of the nearest solid.
          const sides = [-1, 1, 0, 0].map((di, n) => [di, [0, 0, -1, 1][n]] as const);
          const [[di, dj]] = sides.sort((first, second) => rise(...first) - rise(...second));
          if (own > 0 && rise(di, dj) < 0) orientation = angles[grid.nearestCell(i + di, j + dj)];
          nextAngles[k] = orientation;
        }

        const steepness = Math.hypot(x, y);
        const [nx, ny] = steepness > 1e-3 ? [x / steepness, y / steepness] : [1, 0];
        const theta = Math.atan2(ny, nx) - orientation;
        const [a, slope] = [functions.energy(theta), functions.slope(theta)];
        const normal = nx * nx * xx + 2 * nx * ny * xy + ny * ny * yy;
        const mixed = nx * ny * (yy - xx) + (nx * nx - ny * ny) * xy;
        const along = slope * slope + a * functions.stiffness(theta);
        const hoop = grid.axisymmetric ? (a * (a * x - slope * y)) / grid.radius(i + 0.5) : 0;
        const spread = a * a * normal + 2 * a * slope * mixed + along * (xx + yy - normal) + hoop;

        const inward = own > 0 ? -1 : 1;
        const upwindX = Math.max(0, inward * rise(-1, 0), inward * rise(1, 0)) / dx;
        const upwindY = Math.max(0, inward * rise(0, -1), inward * rise(0, 1)) / dy;
        const square = (1 - tail) * steepness ** 2 + tail * (upwindX ** 2 + upwindY ** 2);
        const u = (heat[k] - melting) / latent - amplitude * noiseAt(i + shiftX, j + shiftY, seed);
        const p = front.profileOf(own);
        const drive = p * (1 - a * a * square) + coupling * u * (1 - p * p);
        const rate = (width * width * spread + Math.SQRT2 * width * drive) / functions.relaxation(theta, a);
        nextLevel[k] = clamp(own + dt * rate, -reach, reach);
        nextHeat[k] += latent * (front.fractionOf(own) - front.fractionOf(nextLevel[k]));
      },
  };
}

/** Marks the tiles that the interface covers, or is about to. */
export function markKernel({ grid, reach }: DiffuseInterface, band: TileList): KernelDefinition<'level' | 'marks'> {
  return {
    name: 'mark the interface',
    threads: band.shape,
    fields: { level: 'read', marks: 'write' },
    uses: [grid.shader, band.shader],
    wgsl: markWgsl,
    constants: { REACH: reach, LOOKS },
    reference:
      ({ level, marks }) =>
      (column, row) => {
        const [i, j] = [column * TILE, row * TILE];
        const isMixed = (di: number, dj: number): boolean => Math.abs(level[grid.nearestCell(i + di, j + dj)]) < reach;
        marks[band.tileOf(i, j)] = Number(LOOKS.some((dj) => LOOKS.some((di) => isMixed(di, dj))));
      },
  };
}
