/**
 * How the particles of each row and their matrix are stored. Lengths are in `unit`, a middling radius, and time is in
 * seconds. The last index of every field is the row, so that neighbouring threads read neighbouring values.
 */
import populationWgsl from '../../../shaders/physics/distributions/population.wgsl?raw';
import type { Arrays, Shader } from '../../compute/kernel.ts';
import type { Grid } from '../../numerics/grid.ts';
import type { DistributionsSettings } from '../../scene/settings/distributions.ts';

/** What `classes` holds for each class. The last two belong to its lower face; one more class closes the table. */
export const CLASS = { CENTRE: 0, VOLUME: 1, FACE: 2, REACH: 3 } as const;
/** What `properties` holds for each phase, after the solutes' diffusivities. */
export const PROPERTY = { SOLUBILITY: 0, CAPILLARITY: 1, STRAIN: 2, SITES: 3 } as const;
/**
 * What `state` holds for each phase, after the matrix's solutes per volume of alloy: the volume fraction, its peak so
 * far, ln S, the rate at which growth changes ln S, and the last step over the one that accuracy allows. The last two
 * tell whether the classes fit: the volume fraction in the largest, and the radius of the nuclei's class over their own.
 */
export const STATE = { FRACTION: 0, PEAK: 1, SATURATION: 2, TREND: 3, HASTE: 4, PILED: 5, OVERSIZE: 6 } as const;
const WIDTHS = { CLASS_WIDTH: 4, PROPERTY_WIDTH: 4, STATE_WIDTH: 7 } as const;

/** The matrix of one row, as its particles see it. */
export interface Matrix {
  /** In weight percent. */
  readonly concentrations: readonly number[];
  readonly diffusivities: readonly number[];
  /** Its share of the volume. */
  readonly share: number;
  property(phase: number, which: number): number;
  /** ln S, where S is the product of the concentrations over its value at a flat interface, per atom. */
  saturation(phase: number): number;
}

export class Population {
  readonly classes: number;
  readonly rows: number;
  readonly phases: number;
  readonly solutes: number;
  /** In metres. */
  readonly unit: number;
  /** The contents of the field `classes`. */
  readonly table: Float64Array;
  /** For kernels with the fields `classes`, `properties` and `state`. */
  readonly shader: Shader;

  constructor(
    readonly grid: Grid,
    readonly settings: DistributionsSettings,
  ) {
    const { faces, phases, solutes } = settings;
    [this.classes, this.rows] = grid.cells;
    [this.phases, this.solutes] = [phases.length, solutes.length];
    this.unit = Math.sqrt(faces[0] * faces[this.classes]);
    const radii = faces.map((radius) => radius / this.unit);
    const centres = radii.map((radius, i) => (radius + (radii[i + 1] ?? radius)) / 2);
    // A face passes reach x growth of a class's particles in unit time, where growth is radius x its rate of change.
    const reaches = radii.map((radius, i) => 1 / (radius * (i > 0 ? centres[i] - centres[i - 1] : radii[1] - radius)));
    this.table = Float64Array.from(centres.flatMap((r, i) => [r, (4 / 3) * Math.PI * r ** 3, radii[i], reaches[i]]));
    const counts = { CLASSES: this.classes, ROWS: this.rows, PHASES: this.phases, SOLUTES: this.solutes };
    this.shader = {
      wgsl: populationWgsl,
      integers: { ...counts, ...CLASS, ...PROPERTY, ...STATE, ...WIDTHS },
      constants: {
        SHARES: phases.flatMap((phase) => phase.shares),
        CONTENTS: phases.flatMap((phase) => phase.contents),
      },
    };
  }

  /** Of `number` and the like, which have room for the top face. */
  slot(phase: number, i: number, row: number): number {
    return (phase * (this.classes + 1) + i) * this.rows + row;
  }

  propertySlot(phase: number, which: number, row: number): number {
    return (this.solutes + phase * WIDTHS.PROPERTY_WIDTH + which) * this.rows + row;
  }

  stateSlot(phase: number, which: number, row: number): number {
    return (this.solutes + phase * WIDTHS.STATE_WIDTH + which) * this.rows + row;
  }

  /** From `table`, or from the field that holds it. */
  ofClass(table: Float64Array, i: number, which: number): number {
    return table[i * WIDTHS.CLASS_WIDTH + which];
  }

  /** The volume fraction of a phase, from its classes. */
  fractionOf(number: Float64Array, phase: number, row: number): number {
    let sum = 0;
    for (let i = 0; i < this.classes; i++) {
      sum += number[this.slot(phase, i, row)] * this.ofClass(this.table, i, CLASS.VOLUME);
    }
    return sum;
  }

  matrixOf({ properties, state }: Arrays<'properties' | 'state'>, row: number): Matrix {
    const { phases, solutes } = this.settings;
    const share = phases.reduce((left, _, p) => left - state[this.stateSlot(p, STATE.FRACTION, row)], 1);
    const concentrations = solutes.map((_, e) => state[e * this.rows + row] / share);
    const property: Matrix['property'] = (phase, which) => properties[this.propertySlot(phase, which, row)];
    return {
      concentrations,
      diffusivities: solutes.map((_, e) => properties[e * this.rows + row]),
      share,
      property,
      saturation: (phase) =>
        phases[phase].shares.reduce(
          (sum, atoms, e) => sum + atoms * Math.log(concentrations[e]),
          -property(phase, PROPERTY.SOLUBILITY),
        ),
    };
  }
}
