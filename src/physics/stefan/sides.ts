/**
 * The walls of a sharp-front scene: their heat, by the laws of the enthalpy method, and the fronts born on them.
 *
 * A level set cannot see a layer thinner than half a cell. So a wall cell that is driven past the melting point stays
 * at it, and its latent heat goes into a film, as in the enthalpy method, until the film covers the cell's centre.
 */
import sidesWgsl from '../../../shaders/physics/stefan/sides.wgsl?raw';
import wallsWgsl from '../../../shaders/physics/stefan/walls.wgsl?raw';
import type { Backend, Field } from '../../compute/backend.ts';
import { type Functions, type Kernel, type KernelDefinition, mapValues, type Shader } from '../../compute/kernel.ts';
import type { Readout } from '../../compute/readout.ts';
import { type Axis, clamp, isHighSide, normalAxis } from '../../numerics/grid.ts';
import { type HeatSettings, SIDES, type Side } from '../../scene/scene.ts';
import { EnthalpyCurve } from '../heat/curve.ts';
import { sideOf, ThermalWalls, type WallFormula, type WallState } from '../heat/walls.ts';
import { birthKernel } from './birth.ts';
import { cellInside, facesShader } from './faces.ts';
import type { Phases } from './phases.ts';

type WallFields = 'phi' | 'temperature' | 'next' | 'ledger' | 'film';

export interface WallTotals {
  /** The heat that has come in since the last call, and the same with every face counted as positive. */
  readonly net: number;
  readonly gross: number;
  /** The volume of solid in films, less that of liquid in films. */
  readonly film: number;
  readonly hasFilms: boolean;
}

export class Sides {
  readonly laws: ThermalWalls;
  /** Reads the field `phi`, and needs the formulas of `laws`. */
  readonly shader: Shader;
  /** For each wall face, the share of its cell that is solid in a film; below 0, liquid. */
  readonly film: Field;
  private readonly ledger: Field;
  private readonly axes: readonly Axis[];
  private readonly walls: Kernel<WallFields, 'axis' | 'dt'>;
  private readonly birth: Kernel<'phi' | 'film', 'axis'>;

  constructor(
    private readonly backend: Backend,
    readonly phases: Phases,
    settings: HeatSettings,
    readonly nucleates: boolean,
  ) {
    // An undercooled melt is still liquid, so the laws are taken for one phase and scaled for the other.
    const liquid = new EnthalpyCurve({ ...settings, phaseChange: undefined }, (value) => value);
    this.laws = new ThermalWalls(phases.grid, liquid, settings, phases.meltingPoint);
    this.shader = {
      uses: [phases.shader, this.laws.shader, facesShader(phases.grid)],
      wgsl: sidesWgsl,
      constants: { NUCLEATES: nucleates },
    };
    this.film = backend.field('films on the walls', this.laws.ledgerLength);
    this.ledger = backend.field('heat through the walls', this.laws.ledgerLength);
    this.axes = ([0, 1] as const).filter((axis) => this.conducting(axis).length > 0);
    this.walls = backend.compile(this.wallKernel());
    this.birth = backend.compile(birthKernel(phases.grid));
  }

  /** Puts the walls' temperatures into the rings of both fields, for a step of `dt` around `time`. */
  prepare(fields: Record<'phi' | 'temperature' | 'next', Field>, dt: number, time: number): void {
    const { ledger, film } = this;
    for (const axis of this.axes) {
      this.walls.run({ ...fields, ledger, film }, { axis, dt }, { time, threads: this.threadsOf(axis) });
    }
  }

  /** The level set must then be reinitialised over the whole grid. */
  giveBirth(phi: Field): void {
    for (const axis of this.axes) this.birth.run({ phi, film: this.film }, { axis }, { threads: this.threadsOf(axis) });
  }

  drain(): Readout<WallTotals> {
    const { grid } = this.phases;
    return {
      fields: [this.ledger, this.film],
      finish: ([heat, films]) => {
        this.backend.clear(this.ledger);
        const [net, gross] = this.laws.totalOf(heat);
        let film = 0;
        for (const side of SIDES) {
          const axis = normalAxis(side);
          for (let index = 0; index < grid.cells[1 - axis]; index++) {
            const slot = this.laws.ledgerSlot(side, index);
            film += films[slot] * grid.volume(axis === 1 ? index : isHighSide(side) ? grid.nx - 1 : 0);
          }
        }
        return { net, gross, film, hasFilms: films.some((share) => share !== 0) };
      },
    };
  }

  /** The wall at face number `index` of a side, beside a cell with this level and temperature. */
  wallBeside(functions: Functions<WallFormula>, side: Side, index: number, level: number, u: number): WallState {
    const conductivity = this.phases.conductivityAt(level);
    const scaled =
      conductivity === 1
        ? functions
        : mapValues(functions, (law, name) =>
            name.endsWith('Temperature') ? law : (s: number) => law(s) / conductivity,
          );
    const wall = this.laws.stateAt(scaled, side, index, u);
    return { ...wall, flux: wall.flux * conductivity };
  }

  private conducting(axis: number): Side[] {
    return [false, true].map((high) => sideOf(axis as Axis, high)).filter((side) => this.phases.conducts[side]);
  }

  private threadsOf(axis: Axis): [number, number] {
    return [this.phases.grid.cells[1 - axis], 1];
  }

  private wallKernel(): KernelDefinition<WallFields, 'axis' | 'dt', WallFormula> {
    const { phases, laws } = this;
    return {
      name: 'walls beside a front',
      threads: [Math.max(...phases.grid.cells), 1],
      fields: { phi: 'read', temperature: 'write', next: 'write', ledger: 'write', film: 'write' },
      parameters: ['axis', 'dt'],
      formulas: laws.formulas,
      uses: [this.shader],
      wgsl: wallsWgsl,
      reference:
        ({ phi, temperature, next, ledger, film }, { axis, dt }, functions) =>
        (index) => {
          for (const side of this.conducting(axis)) {
            const [k, slot] = [cellInside(phases.grid, side, index, 0), laws.ledgerSlot(side, index)];
            if (this.nucleates) {
              const sign = phi[k] < 0 ? -1 : 1;
              const before = Math.max(sign * film[slot], 0);
              const perKelvin = (sign * phases.capacityAt(phi[k])) / phases.latent;
              const after = Math.abs(phi[k]) > 1 ? clamp(before - perKelvin * temperature[k], 0, 1) : before;
              temperature[k] += (after - before) / perKelvin;
              film[slot] = sign * after;
            }
            const wall = this.wallBeside(functions, side, index, phi[k], temperature[k]);
            const ring = cellInside(phases.grid, side, index, -1);
            temperature[ring] = next[ring] = wall.temperature;
            ledger[slot] += dt * wall.flux;
          }
        },
    };
  }
}
