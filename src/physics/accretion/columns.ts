/**
 * The layers over each face of the wall. Mass is in cells of solid, heat in kelvin times that mass, time in the solid's
 * diffusion times of a cell, and temperature in kelvin from the melting point. A place in a column is the volume
 * between it and the wall, per area of wall: on a cylinder the area there is sqrt(1 + 2 curvature volume).
 */
import columnsWgsl from '../../../shaders/physics/accretion/columns.wgsl?raw';
import { type Formula, mapValues, type Shader } from '../../compute/kernel.ts';
import { type Grid, isHighSide, normalAxis } from '../../numerics/grid.ts';
import { call } from '../../scene/expression/tree.ts';
import type { AccretionSettings } from '../../scene/settings/accretion.ts';

/** Rows of the field `masses`. A mass is its row plus the next, which keeps what single precision drops. */
export const MASSES = { SOLID: 0, FILM: 2, FREEZING_RATE: 4 } as const;
/** Rows of the field `ledger`: sums since the last review, and the latest fault. */
export const LEDGER = { ARRIVED: 0, GAINED: 1, EXCHANGED: 2, FAULT: 3 } as const;
/** Of the wall's, squared: where a pipe has closed. */
export const LEAST_AREA = 1e-4;

export type Input = 'wall' | 'ambient' | 'spray' | `${'dry' | 'wet'}${'Flux' | 'Transfer'}`;

export class Columns {
  readonly count: number;
  readonly cells: number;
  /** The first row of each layer in the field `nodes`: its outer end, its cells, then its end at the front. */
  readonly first: { readonly solid: number; readonly film: number };
  readonly rows: number;
  /** In seconds. */
  readonly timeUnit: number;
  readonly latent: number;
  /** Against the solid's. Capacity and volume are per mass. */
  readonly film: Readonly<Record<'capacity' | 'conductivity' | 'volume', number>>;
  /** Positive outside a cylinder. */
  readonly curvature: number;
  readonly formulas: Readonly<Record<Input, Formula>>;
  readonly shader: Shader;

  constructor(
    readonly grid: Grid,
    readonly settings: AccretionSettings,
  ) {
    const { side, solid, liquid, dry, wet, meltingPoint, cells } = settings;
    const axis = normalAxis(side);
    this.count = grid.cells[1 - axis];
    this.cells = cells;
    this.first = { solid: 0, film: cells + 2 };
    this.rows = 2 * (cells + 2);
    this.timeUnit = (grid.unit ** 2 * solid.density * solid.heatCapacity) / solid.conductivity;
    this.latent = settings.latentHeat / solid.heatCapacity;
    this.film = {
      capacity: liquid.heatCapacity / solid.heatCapacity,
      conductivity: liquid.conductivity / solid.conductivity,
      volume: solid.density / liquid.density,
    };
    const radius = isHighSide(side) ? -grid.radius(grid.nx) : grid.radius(0);
    this.curvature = grid.axisymmetric && axis === 0 ? 1 / radius : 0;
    const perFlux = grid.unit / solid.conductivity;
    const inputs = {
      wall: call('-', settings.wallTemperature, meltingPoint),
      ambient: call('-', settings.ambient, meltingPoint),
      spray: call('*', perFlux * solid.heatCapacity, settings.massFlux),
      dryFlux: call('*', perFlux, dry.heatFlux),
      wetFlux: call('*', perFlux, wet.heatFlux),
      dryTransfer: call('*', perFlux, dry.heatTransfer),
      wetTransfer: call('*', perFlux, wet.heatTransfer),
    };
    this.formulas = mapValues(inputs, (input) => grid.wallFormula(input, side));
    this.shader = {
      wgsl: columnsWgsl,
      integers: { COLUMNS: this.count, CELLS: cells, FILM_NODES: this.first.film, ...MASSES },
      constants: { CURVATURE: this.curvature, LEAST_AREA, FILM_VOLUME: this.film.volume },
    };
  }

  slot(row: number, column: number): number {
    return row * this.count + column;
  }

  massOf(masses: Float64Array, row: number, column: number): number {
    return masses[this.slot(row, column)] + masses[this.slot(row + 1, column)];
  }

  areaSquared(volume: number): number {
    return Math.max(1 + 2 * this.curvature * volume, LEAST_AREA);
  }

  distanceTo(volume: number): number {
    return (2 * volume) / (1 + Math.sqrt(this.areaSquared(volume)));
  }

  volumeTo(distance: number): number {
    return distance * (1 + (this.curvature * distance) / 2);
  }
}
