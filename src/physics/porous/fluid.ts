/**
 * A fluid with an equation of state, P(rho, T) and rho h = e(rho, T), that moves at v = -(K / mu) (grad P - rho g).
 * `warmth` is the temperature, and `pressure` P, each from a value in the middle of those at the start.
 * A face carries the state upwind of it, with Koren's limiter on density and temperature. Energy is not limited by
 * itself, so a jump in density travels without disturbing the pressure.
 */
import fluidWgsl from '../../../shaders/physics/porous/fluid.wgsl?raw';
import { type Arrays, type Formula, type Functions, mapValues, type Shader } from '../../compute/kernel.ts';
import { korenRise, LIMITER } from '../../numerics/limiter.ts';
import { call, constant, type Expression, evaluator, substitute, variable } from '../../scene/expression/tree.ts';
import type { CompressibleFluid } from '../../scene/settings/porous.ts';
import { type Face, inSeries, type Rock, type WellFormula } from './rock.ts';

type Law = 'energyAt' | 'pressureAt' | 'qualityAt' | 'fluidityAt' | 'conductivityAt';
type SideLaw = 'isOpen' | 'holdsWarmth' | 'holdsPressure' | 'givesDensity';
export type FluidFormula = Law | SideLaw | WellFormula | `wall${'Warmth' | 'Pressure' | 'Density' | 'MassFlux'}`;

/** What passes a face along its axis, in a second. */
export interface Passage {
  readonly volume: number;
  /** Of what passes. */
  readonly density: number;
  readonly warmth: number;
  /** Volume for a unit of pressure, and heat for a unit of temperature. */
  readonly link: number;
  readonly conduction: number;
  readonly heat: number;
}

/** In kelvin and pascals: what is stored as 0, and the size of temperatures. */
export type Levels = Readonly<Record<'temperature' | 'pressure' | 'scale', number>>;

/** Newton's slopes are differences over these shares of the temperature and the density, since a law may be a table. */
const NUDGE = 1e-4;
const SQUEEZE = 1e-3;
/** Of a nudge: a Newton step below this is the last. */
const SETTLED = 0.1;
const MOST_TRIES = 40;

/** By Newton's method. NaN if there is none. */
export function densityOf(pressureAt: (density: number) => number, pressure: number, guess: number): number {
  let density = guess;
  for (let n = 0; n < MOST_TRIES; n++) {
    const here = pressureAt(density);
    const change = ((pressure - here) * SQUEEZE) / (pressureAt(density * (1 + SQUEEZE)) - here);
    density *= 1 + Math.max(change, -0.5);
    if (Math.abs(change) <= SETTLED * NUDGE) return density;
  }
  return Number.NaN;
}

/** Formulas as the host calls them at t = 0. */
export function atStart<X extends string>(formulas: Readonly<Record<X, Formula>> | undefined): Functions<X> {
  return mapValues(formulas, ({ args, expression }) =>
    evaluator(substitute(expression, new Map([['t', constant(0)]])), args),
  );
}

export class Fluid {
  /** First slots in the field `state`, which starts with the density. The energy is per volume of pores, with the rock's. */
  readonly planes: Readonly<Record<'energy' | 'warmth' | 'pressure' | 'fluidity' | 'conductivity' | 'end', number>>;
  readonly formulas: Readonly<Record<FluidFormula, Formula>>;
  /** Needs the fields `rock` and `state`, and the formulas. */
  readonly shader: Shader;

  constructor(
    readonly rock: Rock,
    readonly settings: CompressibleFluid,
    readonly levels: Levels,
  ) {
    const { grid } = rock;
    const [energy, warmth, pressure, fluidity, conductivity, end] = [1, 2, 3, 4, 5, 6].map((n) => n * grid.length);
    this.planes = { energy, warmth, pressure, fluidity, conductivity, end };
    this.formulas = {
      energyAt: this.formulaOf(settings.energy),
      pressureAt: this.formulaOf(call('-', settings.pressure, levels.pressure)),
      qualityAt: this.formulaOf(settings.quality ?? constant(0)),
      fluidityAt: this.formulaOf(call('/', rock.permeability, settings.viscosity)),
      conductivityAt: grid.formula(this.warmed(call('/', settings.conductivity, grid.unit ** 2)), ['density', 'T']),
      isOpen: rock.sideMask('open'),
      holdsWarmth: rock.sideMask('temperature'),
      holdsPressure: rock.sideMask('pressure'),
      givesDensity: rock.sideMask('density'),
      wallWarmth: rock.sideValue('temperature', (value) => call('-', value, levels.temperature)),
      wallPressure: rock.sideValue('pressure', (value) => call('-', value, levels.pressure)),
      wallDensity: { ...rock.sideValue('density', (value) => this.warmed(value)), args: ['side', 's', 'T'] },
      wallMassFlux: rock.sideValue('inflow', (value) => call('/', value, grid.unit)),
      ...rock.wellFormulas((enthalpy) => enthalpy),
    };
    this.shader = {
      uses: [rock.shader, LIMITER],
      wgsl: fluidWgsl,
      integers: { WARMTH: warmth, PRESSURE: pressure, FLUIDITY: fluidity, CONDUCTIVITY: conductivity, MOST_TRIES },
      constants: {
        ...{ NUDGE, SQUEEZE, SETTLED, WARMTH_SCALE: levels.scale, ROCK_CAPACITY: settings.rockHeatCapacity },
        HAS_SIDES: Object.values(rock.settings.sides).some((side) => Object.keys(side).length > 0),
      },
    };
  }

  nudgeOf(warmth: number): number {
    return NUDGE * (this.levels.scale + Math.abs(warmth));
  }

  /** A law in density and T, as a function of density and warmth. */
  formulaOf(law: Expression): Formula {
    return { args: ['density', 'T'], expression: this.warmed(law) };
  }

  private warmed(law: Expression): Expression {
    return substitute(law, new Map([['T', call('+', variable('T'), this.levels.temperature)]]));
  }
}

/** The functions of fluid.wgsl. */
export class FluidTwin {
  constructor(
    private readonly fluid: Fluid,
    private readonly arrays: Arrays<'rock' | 'state'>,
    private readonly laws: Functions<FluidFormula>,
  ) {}

  /** Of the rock, per volume of pores. */
  capacityIn(k: number): number {
    return this.fluid.settings.rockHeatCapacity * (1 / this.arrays.rock[this.fluid.rock.porosity + k] - 1);
  }

  /** By Newton's method. NaN if there is none. */
  warmthOf(density: number, energy: number, capacity: number, guess: number): number {
    const { energyAt } = this.laws;
    let [warmth, change] = [guess, 0];
    for (let n = 0; n < MOST_TRIES; n++) {
      const [nudge, here] = [this.fluid.nudgeOf(warmth), energyAt(density, warmth)];
      change = (energy - here - capacity * warmth) / ((energyAt(density, warmth + nudge) - here) / nudge + capacity);
      warmth += change;
      if (Math.abs(change) <= SETTLED * nudge) break;
    }
    return Math.abs(change) <= this.fluid.nudgeOf(warmth) ? warmth : Number.NaN;
  }

  /** Sets a cell's temperature, and what follows from it and the density. */
  fill(i: number, j: number, warmth: number): void {
    const [{ planes, rock }, { state }, { laws }] = [this.fluid, this.arrays, this];
    const k = rock.grid.at(i, j);
    state[planes.warmth + k] = warmth;
    state[planes.pressure + k] = laws.pressureAt(state[k], warmth);
    state[planes.fluidity + k] = laws.fluidityAt(state[k], warmth);
    state[planes.conductivity + k] = laws.conductivityAt(i + 0.5, j + 0.5, state[k], warmth);
  }

  /** Density, temperature and pressure. */
  cellState(k: number): number[] {
    const [{ planes }, { state }] = [this.fluid, this.arrays];
    return [state[k], state[planes.warmth + k], state[planes.pressure + k]];
  }

  wallState({ low, place }: Face): number[] {
    const [{ laws }, own] = [this, this.cellState(low)];
    const warmth = laws.holdsWarmth(...place) ? laws.wallWarmth(...place) : own[1];
    if (laws.holdsPressure(...place)) {
      const pressure = laws.wallPressure(...place);
      return [densityOf((density) => laws.pressureAt(density, warmth), pressure, own[0]), warmth, pressure];
    }
    const density = laws.givesDensity(...place) ? laws.wallDensity(...place, warmth) : own[0];
    return [density, warmth, laws.pressureAt(density, warmth)];
  }

  /** `lag` is the time by which a step's fluxes are too early. The limiter looks that far upstream, after Lax and Wendroff. */
  passageAt(face: Face, lag = 0): Passage {
    if (face.inward !== 0) return this.wallPassage(face);
    const [{ planes, rock }, { state, rock: properties }] = [this.fluid, this.arrays];
    const { low, high, area, gap } = face;
    const fluidity = (state[planes.fluidity + low] + state[planes.fluidity + high]) / 2;
    const link = rock.conductanceOf(properties, face, fluidity, fluidity);
    const weight = ((state[low] + state[high]) / 2) * rock.fallAcross(face);
    const volume = link * (state[planes.pressure + low] - state[planes.pressure + high] + weight);
    const cells = rock.cellsPast(face, volume > 0);
    const reach = Math.max(0, 1 - (2 * lag * Math.abs(volume)) / (properties[rock.porosity + cells[1]] * area * gap));
    const [density, warmth] = [0, planes.warmth].map((plane) => {
      const [behind, own, ahead] = cells.map((k) => state[plane + k]);
      return own + reach * korenRise(own - behind, ahead - own);
    });
    const conduction = (2 * inSeries(state[planes.conductivity + low], state[planes.conductivity + high]) * area) / gap;
    const heat = conduction * (state[planes.warmth + low] - state[planes.warmth + high]);
    return { volume, density, warmth, link, conduction, heat };
  }

  private wallPassage(face: Face): Passage {
    const [{ planes, rock }, { state, rock: properties }, { laws }] = [this.fluid, this.arrays, this];
    const { low, inward, place, area, gap } = face;
    const [own, wall, fluidity] = [this.cellState(low), this.wallState(face), state[planes.fluidity + low]];
    const link = laws.isOpen(...place) * rock.conductanceOf(properties, face, fluidity, fluidity);
    const driven = link * (inward * (wall[2] - own[2]) + own[0] * rock.fallAcross(face));
    const given = inward * area * laws.wallMassFlux(...place);
    const [density, warmth] = inward * (driven + given) > 0 ? wall : own;
    const conduction = (laws.holdsWarmth(...place) * state[planes.conductivity + low] * area) / gap;
    const heat = conduction * inward * (wall[1] - own[1]);
    return { volume: driven + given / density, density, warmth, link, conduction, heat };
  }
}
