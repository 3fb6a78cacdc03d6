/** Drag in solid and mush, A = C (1 - f)^2 / (f^3 + floor) (Carman-Kozeny), and at walls and obstacles, as stiffer links. */
import dragWgsl from '../../../shaders/physics/flow/drag.wgsl?raw';
import resistanceWgsl from '../../../shaders/physics/flow/resistance.wgsl?raw';
import type { Arrays, KernelDefinition, Shader } from '../../compute/kernel.ts';
import { isHighSide, normalAxis } from '../../numerics/grid.ts';
import type { FlowSettings, Pair, Side } from '../../scene/scene.ts';
import type { Context, Melt } from '../model.ts';
import type { Corners } from './corners.ts';

/** A dt in full solid. More would cost float32 the liquid's digits. */
export const SOLID = 1e5;
/** That of the usual law, and one that only keeps a true permeability from dividing by 0. */
const MUSH_FLOOR = { usual: 1e-3, permeability: 1e-12 } as const;
/** In nu / h^2: a half-melted cell stops the flow within a fiftieth of its width. */
export const SHARP_DRAG = 1e3;
/** Of the domain's shorter side. */
const ASSUMED_ARM_SPACING = 1 / 500;
const KOZENY = 180;
/**
 * In cells crossed in unit time. What enters has no speed along the side, so it brings the vorticity 2 v / h of the
 * first face's speed v, and advection weighs that by 2/3. Viscosity alone would let a fast stream enter askew.
 */
const INLET_DRAG = 4 / 3;

/** C, as a rate in the kernels' units. */
function mushDragOf(context: Context, corners: Corners, settings: FlowSettings, mushy = false): number {
  const { mushDrag, armSpacing, density, viscosity } = settings;
  const { scene, timeUnit } = context;
  const phaseChange = scene.heat?.phaseChange;
  if (mushDrag !== undefined) return (mushDrag / density) * timeUnit;
  if (armSpacing !== undefined) return ((KOZENY * viscosity) / (density * armSpacing ** 2)) * timeUnit;
  if (!mushy && phaseChange?.solidus === phaseChange?.liquidus) return SHARP_DRAG * corners.viscosity;
  const spacing = ASSUMED_ARM_SPACING * Math.min(...scene.domain.size);
  const assumed = (KOZENY * viscosity) / spacing ** 2;
  context.warn(
    'mush drag',
    `flow.mushDrag is not given, so ${assumed.toPrecision(3)} kg/(m^3 s) is assumed: ` +
      `180 viscosity / spacing^2 for dendrite arms ${spacing.toPrecision(3)} m apart`,
  );
  return (assumed / density) * timeUnit;
}

export type SolidFields = 'phase' | 'obstacles';

/** What resistance.wgsl gives a kernel that has the SolidFields and the parameter dt, and the twins. */
export class Resistance {
  readonly shader: Shader;
  private readonly mushDrag: number;
  private readonly floor: number;

  constructor(
    context: Context,
    private readonly corners: Corners,
    settings: FlowSettings,
    private readonly obstructed: boolean,
    private readonly melt: Partial<Melt> = {},
  ) {
    this.mushDrag = mushDragOf(context, corners, settings, melt.mushy);
    this.floor = MUSH_FLOOR[settings.armSpacing === undefined ? 'usual' : 'permeability'];
    this.shader = {
      uses: [corners.shader, melt.liquidFraction?.shader ?? { wgsl: 'fn meltFraction(k: i32) -> f32 { return 1.0; }' }],
      wgsl: resistanceWgsl,
      constants: { SOLID, MUSH_FLOOR: this.floor, MUSH_DRAG: this.mushDrag, OBSTRUCTED: obstructed },
    };
  }

  /** The share of a cell that is liquid. */
  openness(arrays: Arrays<SolidFields>, i: number, j: number): number {
    if (this.blocked(arrays, i, j) > 0) return 0;
    return this.melt.liquidFraction?.read(arrays.phase, this.corners.grid.nearestCell(i, j)) ?? 1;
  }

  /** A dt on the faces that the west and the south link of a corner stand for. */
  at(arrays: Arrays<SolidFields>, dt: number, i: number, j: number): Pair {
    const cellDrag = (column: number, row: number): number => {
      const f = this.openness(arrays, column, row);
      return f <= 0 ? SOLID : Math.min((dt * this.mushDrag * (1 - f) ** 2) / (f * f * f + this.floor), SOLID);
    };
    const [alongX, alongY] = this.obstructed ? this.besideObstacles(arrays, i, j) : [0, 0];
    const behind = cellDrag(i - 1, j - 1);
    return [(behind + cellDrag(i - 1, j)) / 2 + dt * alongX, (behind + cellDrag(i, j - 1)) / 2 + dt * alongY];
  }

  private blocked({ obstacles }: Arrays<SolidFields>, i: number, j: number): number {
    return this.obstructed ? obstacles[this.corners.grid.nearestCell(i, j)] : 0;
  }

  private besideObstacles(arrays: Arrays<SolidFields>, i: number, j: number): Pair {
    const { grid, viscosity } = this.corners;
    const blocked = (column: number, row: number): number => this.blocked(arrays, column, row);
    const toWest = (blocked(i - 2, j - 1) + blocked(i - 2, j)) * grid.radius(i - 1);
    const toEast = (blocked(i, j - 1) + blocked(i, j)) * grid.radius(i);
    const alongY = blocked(i - 1, j - 2) + blocked(i, j - 2) + blocked(i - 1, j) + blocked(i, j);
    return [
      (viscosity * (toWest + toEast)) / (2 * grid.radius(i - 0.5) * grid.dx ** 2),
      (viscosity * alongY) / (2 * grid.dy ** 2),
    ];
  }
}

export type DragFields = SolidFields | 'psi' | 'west' | 'south';

export function dragKernel(corners: Corners, resistance: Resistance): KernelDefinition<DragFields, 'dt'> {
  const { grid, box, wallDrag, openings } = corners;
  const { nx, ny, periodic } = grid;
  const shear = (psi: Float64Array, side: Side, corner: number): number => {
    const viscous = wallDrag[side] * corners.grip(side, corner);
    if (openings.kindAt(side, corner - 1) !== 'inflow' && openings.kindAt(side, corner) !== 'inflow') return viscous;
    const [axis, high] = [normalAxis(side), isHighSide(side)];
    const psiAt = (along: number): number =>
      psi[axis === 0 ? grid.at(high ? nx : 0, along) : grid.at(along, high ? ny : 0)];
    const next = Math.min(corner + 1, grid.cells[1 - axis]);
    const flux = (side === 'left' || side === 'top' ? 1 : -1) * (psiAt(next) - psiAt(corner - 1));
    const radius = grid.radius(axis === 1 ? corner : high ? nx - 0.5 : 0.5);
    return viscous + (INLET_DRAG * Math.max(flux, 0)) / (2 * grid.dx * grid.dy * radius);
  };
  return {
    name: 'drag links',
    threads: [box.size[0] + 1, box.size[1] + 1],
    fields: { phase: 'read', obstacles: 'read', psi: 'read', west: 'write', south: 'write' },
    parameters: ['dt'],
    uses: [resistance.shader],
    wgsl: dragWgsl,
    constants: { INLET_DRAG },
    reference: (arrays, { dt }) =>
      corners.each((i, j, k) => {
        const [plainWest, , plainSouth] = i > nx || j > ny ? [0, 0, 0] : corners.plainLinks(i, j);
        const [onWest, onSouth] = resistance.at(arrays, dt, i, j);
        const sideWalls = (i === 1 ? shear(arrays.psi, 'left', j) : 0) + (i === nx ? shear(arrays.psi, 'right', j) : 0);
        const endWalls = (j === 1 ? shear(arrays.psi, 'bottom', i) : 0) + (j === ny ? shear(arrays.psi, 'top', i) : 0);
        arrays.west[k] = plainWest * (1 + (!periodic[1] && j === ny ? SOLID : onWest + dt * sideWalls));
        arrays.south[k] = plainSouth * (1 + (!periodic[0] && i === nx ? SOLID : onSouth + dt * endWalls));
      }),
  };
}
