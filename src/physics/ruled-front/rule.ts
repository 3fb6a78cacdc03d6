/**
 * A scene's velocity and normal speed as the kernels see them, in cells a second.
 *
 * A speed that depends on the normal makes corners, and each would grow an ear if the normals around it had their
 * way. So a bend of a few cells is slowed in proportion to the range of the speed over all directions, as in the
 * Lax-Friedrichs scheme. A radius of ten cells or more is left alone.
 */
import ruleWgsl from '../../../shaders/physics/ruled-front/rule.wgsl?raw';
import type { Formula, Functions, Shader } from '../../compute/kernel.ts';
import { type Axis, clamp, type Grid, wrapped } from '../../numerics/grid.ts';
import { FLAT, type LevelSampler, norm } from '../../numerics/level-set/sampling.ts';
import { shapeAt, shapeShader } from '../../numerics/level-set/shape.ts';
import { call, constant, dependsOn, substitute, variable } from '../../scene/expression/tree.ts';
import type { Pair, RuledFront } from '../../scene/scene.ts';

/** A prime, so that no crystal's symmetry hides the range. */
const DIRECTIONS = 13;
const CORNER_VISCOSITY = 2;
/** The curvatures, per cell, between which the viscosity sets in. */
const CORNER = { from: 0.1, to: 0.25 } as const;

export type RuleFormula = 'velocityX' | 'velocityY' | 'speed';

export interface FrontPoint {
  /** In cells from the lower left corner. */
  readonly place: Pair;
  readonly normal: Pair;
  /** Both curvatures added, in the grid's unit. */
  readonly curvature: number;
  readonly stretch: number;
}

export class Rule {
  readonly grid: Grid;
  readonly hasVelocity: boolean;
  readonly hasSpeed: boolean;
  readonly formulas: Readonly<Record<RuleFormula, Formula>>;
  /** Reads the field `phi`. Defines `velocityAt` and this class's methods. */
  readonly shader: Shader;
  /** Whether the speed depends on the normal. */
  private readonly directed: boolean;

  constructor(
    readonly sampler: LevelSampler,
    { velocity, speed }: RuledFront,
  ) {
    const { grid } = sampler;
    this.grid = grid;
    this.hasVelocity = velocity !== undefined;
    this.hasSpeed = speed !== undefined;
    this.directed = speed !== undefined && (dependsOn(speed, 'normalX') || dependsOn(speed, 'normalY'));
    const along = (axis: Axis): Formula =>
      grid.formula(call('*', 1 / (grid.unit * grid.spacing(axis)), velocity?.[axis] ?? 0));
    const perMetre = new Map([['curvature', call('*', 1 / grid.unit, variable('curvature'))]]);
    const scaled = call('*', 1 / grid.unit, substitute(speed ?? constant(0), perMetre));
    this.formulas = {
      velocityX: along(0),
      velocityY: along(1),
      speed: grid.formula(scaled, ['normalX', 'normalY', 'curvature']),
    };
    this.shader = {
      uses: [shapeShader(sampler)],
      wgsl: ruleWgsl,
      integers: { DIRECTIONS },
      constants: {
        HAS_VELOCITY: this.hasVelocity,
        HAS_SPEED: this.hasSpeed,
        DIRECTED: this.directed,
        CORNER_FROM: CORNER.from,
        CORNER_TO: CORNER.to,
        CORNER_VISCOSITY,
      },
    };
  }

  /** Where the front crosses the edge from cell (i, j) to the next along an axis. */
  pointOnEdge(phi: Float64Array, i: number, j: number, axis: Axis, fraction: number): FrontPoint {
    const { grid, sampler } = this;
    const edge = [1 - axis, axis];
    const [column, row] = [i, j].map((index, n) => wrapped(index + edge[n], grid.cells[n], grid.periodic[n]));
    const [near, far] = [shapeAt(sampler, phi, i, j), shapeAt(sampler, phi, column, row)];
    const mix = (a: number, b: number): number => a + fraction * (b - a);
    const outwards = phi[grid.at(i, j)] < 0 ? FLAT : -FLAT;
    const [nx, ny] = edge.map((part, n) => mix(near.normal[n], far.normal[n]) + outwards * part);
    const [x, y] = [i, j].map((index, n) => (index + 0.5 + fraction * edge[n]) % grid.cells[n]);
    const normal = [nx / norm(nx, ny), ny / norm(nx, ny)] as const;
    const curvature = mix(near.curvature, far.curvature) + (grid.axisymmetric ? normal[0] / grid.radius(x) : 0);
    return { place: [x, y], normal, curvature, stretch: mix(near.stretch, far.stretch) };
  }

  /** The speed as written, with the normal turned by an angle. */
  ruleAt({ speed }: Functions<RuleFormula>, { place, normal, curvature, stretch }: FrontPoint, turn: number): number {
    const [cos, sin] = [Math.cos(turn), Math.sin(turn)];
    return stretch * speed(...place, cos * normal[0] - sin * normal[1], cos * normal[1] + sin * normal[0], curvature);
  }

  speedAt(functions: Functions<RuleFormula>, point: FrontPoint): number {
    const own = this.ruleAt(functions, point, 0);
    if (!this.directed) return own;
    const speeds = Array.from({ length: DIRECTIONS }, (_, n) =>
      this.ruleAt(functions, { ...point, normal: [1, 0], curvature: 0 }, (2 * Math.PI * n) / DIRECTIONS),
    ).map((speed) => (Number.isFinite(speed) ? speed : 0));
    const bend = point.curvature / point.stretch;
    const range = Math.max(...speeds) - Math.min(...speeds);
    return (
      own - CORNER_VISCOSITY * range * bend * clamp((Math.abs(bend) - CORNER.from) / (CORNER.to - CORNER.from), 0, 1)
    );
  }
}
