/**
 * The thin interface of Karma & Rappel (1998), with lengths in cells and a heat diffusivity of 1:
 *
 *     coupling  lambda = A1 W / d0
 *     time      tau(theta) = lambda W a (kinetics / A1 + A2 W a),   a the surface energy
 *
 * The stored field is not psi, +1 in the solid and -1 in the liquid, but the `level` with
 * psi = -tanh(level / (sqrt 2 W)), after Glasner (2001). It is nearly a distance, which a coarse grid resolves.
 */
import interfaceWgsl from '../../../shaders/physics/phase-field/interface.wgsl?raw';
import type { Formula, Shader } from '../../compute/kernel.ts';
import { type Axis, clamp, type Grid } from '../../numerics/grid.ts';
import { call, constant, evaluator, variable } from '../../scene/expression/tree.ts';
import { type HeatSettings, SIDES, type ThermalFront } from '../../scene/scene.ts';
import type { Context } from '../model.ts';

const A1 = (5 * Math.SQRT2) / 8;
const A2 = 47 / 75;
/** In cells. */
const DEFAULT_WIDTH = 1.25;
/** In widths. Beyond this psi is within 1e-4 of a pure phase, and the level is cut off. */
const REACH = 7;
const ANGLES = 1024;

export type AngleFormula = 'energy' | 'slope' | 'stiffness' | 'relaxation';

/** The largest spacing that the front has to cross, in the grid's unit. */
export function coarsestSpacing(grid: Grid): number {
  return Math.max(grid.nx > 1 ? grid.dx : 1, grid.ny > 1 ? grid.dy : 1);
}

export class DiffuseInterface {
  readonly grid: Grid;
  readonly width: number;
  readonly coupling: number;
  /** The level in a pure phase. A whole number, which every back end holds exactly. */
  readonly reach: number;
  /** Latent heat over heat capacity, in kelvin. */
  readonly latent: number;
  readonly formulas: Readonly<Record<AngleFormula, Formula>>;
  /** For kernels that have the field `level`. */
  readonly shader: Shader;
  /** The cosine of the contact angle at the left, right, bottom and top. */
  private readonly wetting: readonly number[];
  private readonly purity: number;

  /** `melting` is the melting point as the heat field stores it. */
  constructor(
    { grid, timeUnit }: Context,
    readonly settings: ThermalFront,
    { phaseChange, density, heatCapacity }: HeatSettings,
    readonly melting: number,
  ) {
    const { energy, slope, stiffness } = settings.anisotropy;
    this.grid = grid;
    this.width = settings.width ? settings.width / grid.unit : DEFAULT_WIDTH * coarsestSpacing(grid);
    this.coupling = (A1 * this.width * grid.unit) / settings.capillaryLength;
    this.reach = Math.ceil(REACH * this.width);
    this.latent = ((phaseChange?.latentHeat ?? 0) * density.solid) / (density.liquid * heatCapacity.liquid);
    this.wetting = SIDES.map((side) => Math.sin(Math.PI / 2 - settings.contactAngle[side]));
    this.purity = Math.tanh(this.reach / (Math.SQRT2 * this.width));

    const local = call('*', this.width, variable('energy'));
    const kinetics = call('*', grid.unit / timeUnit / A1, settings.kinetics ?? constant(0));
    const relaxation = call('*', call('*', this.coupling, local), call('+', kinetics, call('*', A2, local)));
    this.formulas = {
      energy: { args: ['theta'], expression: energy },
      slope: { args: ['theta'], expression: slope },
      stiffness: { args: ['theta'], expression: stiffness },
      relaxation: { args: ['theta', 'energy'], expression: relaxation },
    };
    this.shader = {
      uses: [grid.shader],
      wgsl: interfaceWgsl,
      constants: {
        WIDTH: this.width,
        COUPLING: this.coupling,
        REACH: this.reach,
        LATENT: this.latent,
        MELTING: melting,
        PURITY: this.purity,
        WETTING: this.wetting,
      },
    };
  }

  /** -psi. */
  profileOf(level: number): number {
    return Math.tanh(level / (Math.SQRT2 * this.width));
  }

  /** Exactly 0 and 1 at the cut-off. */
  fractionOf(level: number): number {
    return 0.5 + (0.5 * this.profileOf(level)) / this.purity;
  }

  /** Up to two cells beyond a side. A wall is a mirror, tilted to give the contact angle. */
  levelAt(level: Float64Array, i: number, j: number): number {
    const [[column, tiltX], [row, tiltY]] = [this.imageOf(0, i), this.imageOf(1, j)];
    return level[this.grid.at(column, row)] + tiltX + tiltY;
  }

  /** Over all angles, the greatest diffusivity of the level (both directions added), a W / tau and 1 / tau. */
  extremes(): { diffusivity: number; speed: number; mobility: number } {
    const [energy, slope, stiffness, relaxation] = Object.values(this.formulas).map(({ expression, args }) =>
      evaluator(expression, args),
    );
    const most = { diffusivity: 0, speed: 0, mobility: 0 };
    for (let n = 0; n < ANGLES; n++) {
      const theta = (2 * Math.PI * n) / ANGLES;
      const a = energy(theta);
      const mobility = 1 / relaxation(theta, a);
      const trace = a * a + slope(theta) ** 2 + a * stiffness(theta);
      most.diffusivity = Math.max(most.diffusivity, this.width ** 2 * trace * mobility);
      most.speed = Math.max(most.speed, this.width * a * mobility);
      most.mobility = Math.max(most.mobility, mobility);
    }
    return most;
  }

  private imageOf(axis: Axis, index: number): [index: number, tilt: number] {
    const count = this.grid.cells[axis];
    if (this.grid.periodic[axis]) return [(index + 2 * count) % count, 0];
    const image = clamp(index < 0 ? -1 - index : Math.min(index, 2 * count - 1 - index), 0, count - 1);
    const wetting = this.wetting[2 * axis + Number(index >= 0)];
    return [image, -Math.abs(index - image) * this.grid.spacing(axis) * wetting];
  }
}
