/**
 * The corners where the stream function is unknown, and the links between them. A link is a cell face:
 *
 *     r u = d(psi)/dy,   r v = -d(psi)/dx,   omega = dv/dx - du/dy = sum over links of c (psi - psi_neighbour).
 *
 * psi is 0 on the walls of a closed box. In a periodic channel the top or right wall is unknown too, held to one
 * value by stiff links along it. That leaves the net flux free, with no mean pressure gradient.
 * Where liquid passes through the domain, rim.ts gives psi on the sides, and no link leads to an outflow.
 */
import cornersWgsl from '../../../shaders/physics/flow/corners.wgsl?raw';
import type { Box, Formula, Shader } from '../../compute/kernel.ts';
import { DIRECTIONS } from '../../numerics/directions.ts';
import { type Grid, normalAxis } from '../../numerics/grid.ts';
import { Openings } from '../../numerics/openings.ts';
import type { Four } from '../../numerics/reduction.ts';
import { call, type Expression, substitute, variable } from '../../scene/expression/tree.ts';
import { type FlowSettings, SIDES, type Side } from '../../scene/scene.ts';
import type { Context } from '../model.ts';

export type SpeedFormula = `${Side}Speed`;

/** In cells along a side. Where two parts of it meet, the speed is the mean of theirs. */
function speedAlong(grid: Grid, side: Side, speed: Expression, parted: boolean): Formula {
  const { args, expression } = grid.wallFormula(speed, side);
  if (!parted) return { args, expression };
  const along = 1 - normalAxis(side);
  const [before, after] = [-0.25, 0.25].map((offset) => {
    const [place, count] = [call('+', variable('s'), offset), grid.cells[along]];
    const inside = grid.periodic[along] ? call('mod', place, count) : call('clamp', place, 0, count);
    return substitute(expression, new Map([['s', inside]]));
  });
  return { args, expression: call('*', 0.5, call('+', before, after)) };
}

export class Corners {
  readonly grid: Grid;
  readonly openings: Openings;
  readonly box: Box;
  readonly freeWall: boolean;
  /** Liquid may cross some outflow askew. */
  readonly oblique: boolean;
  /** Kinematic, in the kernels' units. */
  readonly viscosity: number;
  /** A wall that does not slip is a drag, at this rate, on the faces half a cell from it. */
  readonly wallDrag: Readonly<Record<Side, number>>;
  readonly wallSpeeds: Readonly<Record<SpeedFormula, Formula>>;
  readonly shader: Shader;

  constructor({ grid, timeUnit }: Context, { viscosity, density, walls }: FlowSettings) {
    const [firstX, firstY] = grid.periodic.map((joined) => Number(!joined));
    this.grid = grid;
    this.openings = new Openings(grid, walls);
    this.freeWall = grid.periodic.includes(true) && !this.openings.through;
    this.oblique = SIDES.some((side) => walls[side].stretches.some(({ oblique }) => oblique));
    this.box = { first: [firstX, firstY], size: this.freeWall ? grid.cells : [grid.nx - firstX, grid.ny - firstY] };
    this.viscosity = (viscosity / density) * (timeUnit / grid.unit ** 2);
    const dragOf = (side: Side, areaRatio: number): number => {
      const axis = normalAxis(side);
      const faces = Array.from({ length: grid.cells[1 - axis] }, (_, face) => this.holds(side, face));
      const free = !faces.includes(true) || grid.periodic[axis];
      return free ? 0 : (2 * this.viscosity * areaRatio) / grid.spacing(axis) ** 2;
    };
    this.wallDrag = {
      left: dragOf('left', grid.radius(0) / grid.radius(0.5)),
      right: dragOf('right', grid.radius(grid.nx) / grid.radius(grid.nx - 0.5)),
      bottom: dragOf('bottom', 1),
      top: dragOf('top', 1),
    };
    const speedOf = (side: Side): Formula =>
      speedAlong(
        grid,
        side,
        call('*', timeUnit / grid.unit, walls[side].velocity ?? 0),
        Boolean(walls[side].parted && walls[side].velocity),
      );
    this.wallSpeeds = Object.fromEntries(SIDES.map((side) => [`${side}Speed`, speedOf(side)])) as Corners['wallSpeeds'];
    const drags = SIDES.map((side) => [`${side.toUpperCase()}_DRAG`, this.wallDrag[side]]);
    this.shader = {
      uses: [this.openings.shader],
      wgsl: cornersWgsl,
      constants: { VISCOSITY: this.viscosity, OBLIQUE: this.oblique, ...Object.fromEntries(drags) },
    };
  }

  /** Gives a kernel's twin the corner (i, j) of each thread. */
  each(visit: (i: number, j: number, k: number) => void): (column: number, row: number) => void {
    const [firstX, firstY] = this.box.first;
    return (column, row) => visit(column + firstX, row + firstY, this.grid.at(column + firstX, row + firstY));
  }

  /** Whether a face of a side holds the liquid to its own speed along it. */
  holds(side: Side, face: number): boolean {
    const kind = this.openings.kindAt(side, face);
    return kind !== 'slip' && kind !== 'outflow';
  }

  /** The share of the two faces beside a corner of a side that do. */
  grip(side: Side, corner: number): number {
    return (Number(this.holds(side, corner - 1)) + Number(this.holds(side, corner))) / 2;
  }

  onWall(i: number, j: number): boolean {
    const { nx, ny, periodic } = this.grid;
    return (!periodic[0] && (i === 0 || i >= nx)) || (!periodic[1] && (j === 0 || j >= ny));
  }

  /** The links with no drag, in the order of DIRECTIONS. */
  plainLinks(i: number, j: number): Four {
    const { grid } = this;
    const alongY = 1 / (grid.radius(i) * grid.dy ** 2);
    const [left, right] = [this.openings.inOutflow('left', j), this.openings.inOutflow('right', j)];
    const [bottom, top] = [this.openings.inOutflow('bottom', i), this.openings.inOutflow('top', i)];
    return [
      (left && i === 1) || (right && i === grid.nx) ? 0 : 1 / (grid.radius(i - 0.5) * grid.dx ** 2),
      (!grid.periodic[0] && i === grid.nx) || (right && i === grid.nx - 1)
        ? 0
        : 1 / (grid.radius(i + 0.5) * grid.dx ** 2),
      (bottom && j === 1) || (top && j === grid.ny) ? 0 : alongY,
      (!grid.periodic[1] && j === grid.ny) || (top && j === grid.ny - 1) ? 0 : alongY,
    ];
  }

  /** The part of omega that the speed along an oblique outflow gives, through the link that it cuts. */
  slant(i: number, j: number, psiAt: (i: number, j: number) => number): number {
    if (!this.oblique) return 0;
    const { grid } = this;
    const plain = this.plainLinks(i, j);
    const [west, east] = [-0.5, 0.5].map((half) => 1 / (grid.radius(i + half) * grid.dx ** 2));
    const alongY = 1 / (grid.radius(i) * grid.dy ** 2);
    const cut = [west, east, alongY, alongY].map((link, n) => (plain[n] === 0 ? link : 0)) as Four;
    return this.linkSum(cut, i, j, psiAt);
  }

  /** The sum over links of c (value - neighbour's value). */
  linkSum(links: Four, i: number, j: number, valueAt: (i: number, j: number) => number): number {
    const own = valueAt(i, j);
    let sum = 0;
    for (let n = 0; n < 4; n++) {
      if (links[n] > 0) sum += links[n] * (own - valueAt(i + DIRECTIONS[n][0], j + DIRECTIONS[n][1]));
    }
    return sum;
  }
}
