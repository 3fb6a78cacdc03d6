/** What the kernels of one scalar share: its coefficients, and what moves through a face. All is in SI. */
import transportWgsl from '../../../shaders/physics/scalars/transport.wgsl?raw';
import type { Arrays, Formula, Functions, Shader } from '../../compute/kernel.ts';
import type { Axis, Grid } from '../../numerics/grid.ts';
import { Openings } from '../../numerics/openings.ts';
import { dependsOn } from '../../scene/expression/tree.ts';
import type { Context } from '../model.ts';
import { equals } from './algebra.ts';
import { type ConservedFields, gapIn, type ValueFields } from './conserved.ts';
import type { Equation } from './equation.ts';
import { type Term, Terms } from './terms.ts';

export type TransportFields = ValueFields | 'stream';

/** The limited flux answers to a change up to this much more strongly than the first-order one. */
const UPWIND_WEIGHT = 1.5;

export interface TransportTwin {
  readonly diffusivity: readonly Term[];
  /** Never negative. */
  diffusivityAlong(axis: Axis, i: number, j: number, state: Float64Array): number;
  /** In the face before cell (i, j). */
  speedThrough(axis: Axis, i: number, j: number): number;
  /** The local Lax-Friedrichs flux through the same face, between two values of the scalar. Changes `state`. */
  fluxThrough(axis: Axis, i: number, j: number, state: Float64Array, before: number, after: number): number;
  /** For the steady iteration: how fast first-order transport takes a change forward and backward through that face. */
  upwindSpeeds(axis: Axis, i: number, j: number, state: Float64Array): number[];
  /** In a cell, and one-sided beside a wall. */
  gradientAlong(axis: Axis, i: number, j: number): number;
}

export class Transport {
  readonly grid: Grid;
  /** Where the scalar's plane starts. */
  readonly own: number;
  readonly shader: Shader;
  readonly formulas: Readonly<Record<string, Formula>>;
  readonly has: Readonly<Record<'velocity' | 'flux' | 'tensor' | 'layers' | 'potential', boolean>>;
  private readonly terms: Terms<'diffusivity' | 'velocity' | 'flux' | 'fluxSlope' | 'waveSpeed'>;
  private readonly openings: Openings;
  /** The flow's unit of speed. */
  private readonly speedUnit: number;

  constructor(
    { grid, scene, timeUnit }: Context,
    readonly fields: ConservedFields,
    readonly equation: Equation,
  ) {
    const { scalar, index, diffusivity, velocity, flux, fluxSlope, waveSpeed } = equation;
    [this.grid, this.own, this.speedUnit] = [grid, index * grid.length, grid.unit / timeUnit];
    this.terms = new Terms(grid, fields.components, { diffusivity, velocity, flux, fluxSlope, waveSpeed });
    this.formulas = this.terms.formulas;
    this.openings = new Openings(grid, scene.flow?.walls);
    this.has = {
      velocity: scalar.carried || scalar.velocity !== undefined,
      flux: scalar.flux !== undefined,
      tensor: !equals(diffusivity[2], 0),
      layers: diffusivity.some((part) => dependsOn(part, 'x') || dependsOn(part, 'y')),
      potential: scalar.potential !== undefined,
    };
    const flags = Object.entries(this.has).map(([name, value]) => [`HAS_${name.toUpperCase()}`, value]);
    this.shader = {
      uses: [fields.shader, this.terms.shader, this.openings.shader],
      wgsl: transportWgsl,
      integers: { INDEX: index, OWN: this.own },
      constants: {
        ...Object.fromEntries(flags),
        UPWIND_WEIGHT,
        CARRIED: scalar.carried,
        SPEED_UNIT: scalar.carried ? this.speedUnit : 0,
      },
    };
  }

  twin(arrays: Arrays<TransportFields>, functions: Functions<string>): TransportTwin {
    const { grid, own, openings, fields } = this;
    const { index, scalar } = this.equation;
    const { diffusivity, velocity, flux, fluxSlope, waveSpeed } = this.terms.bind(functions);
    const none = new Float64Array(fields.components);
    const streamAt = (i: number, j: number): number => {
      const [onTop, onRight] = [grid.periodic[0] && j === grid.ny, grid.periodic[1] && i === grid.nx];
      const sealed = !openings.through;
      return arrays.stream[openings.streamSlot(sealed && onTop ? 0 : i, sealed && onRight ? 0 : j)];
    };
    return {
      diffusivity,
      diffusivityAlong: (axis, i, j, state) => Math.max(diffusivity[axis](i + 0.5, j + 0.5, state), 0),
      speedThrough: (axis, i, j) => {
        const given = velocity[axis](i + axis / 2, j + (1 - axis) / 2, none);
        if (!scalar.carried) return given;
        const area = grid.radius(i + axis / 2) * (axis === 0 ? grid.dy : -grid.dx);
        return given + (area === 0 ? 0 : (this.speedUnit * (streamAt(i + axis, j + 1 - axis) - streamAt(i, j))) / area);
      },
      fluxThrough(axis, i, j, state, before, after) {
        const at = (term: Term, value: number): number => {
          state[index] = value;
          return term(i + axis / 2, j + (1 - axis) / 2, state);
        };
        const speeds = [before, after, (before + after) / 2].map((value) => at(waveSpeed[axis], value));
        return (at(flux[axis], before) + at(flux[axis], after) - Math.max(...speeds) * (after - before)) / 2;
      },
      upwindSpeeds(axis, i, j, state) {
        const speed = this.speedThrough(axis, i, j);
        const [waves, slope] = [waveSpeed, fluxSlope].map((term) =>
          term[axis](i + axis / 2, j + (1 - axis) / 2, state),
        );
        return [1, -1].map((way) => UPWIND_WEIGHT * (Math.max(way * speed, 0) + (waves + way * slope) / 2));
      },
      gradientAlong(axis, i, j) {
        const [k, di, dj] = [grid.nearestCell(i, j), 1 - axis, axis];
        const [before, after] = [grid.nearestCell(i - di, j - dj), grid.nearestCell(i + di, j + dj)];
        const span = Math.max(Number(before !== k) + Number(after !== k), 1);
        return (gapIn(arrays, own + before, own + after) * fields.inverse[axis]) / span;
      },
    };
  }
}
