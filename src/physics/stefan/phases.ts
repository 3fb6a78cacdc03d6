/**
 * Solid and liquid in units of the liquid's conductivity and heat capacity. Temperature is in kelvin above the
 * melting point, and so is the latent heat.
 */
import ditherWgsl from '../../../shaders/physics/stefan/dither.wgsl?raw';
import openWallsWgsl from '../../../shaders/physics/stefan/open-walls.wgsl?raw';
import phasesWgsl from '../../../shaders/physics/stefan/phases.wgsl?raw';
import type { Shader } from '../../compute/kernel.ts';
import type { Grid } from '../../numerics/grid.ts';
import { type HeatSettings, type PhaseChange, SIDES, type Side } from '../../scene/scene.ts';

/** Defines `fn dithered(value, change)`, from the parameter `dither`. Its twin is a plain sum. */
export const ditherShader: Shader = { wgsl: ditherWgsl };

/** Its multiples spread more evenly over the unit interval than any other number's. */
const GOLDEN = (Math.sqrt(5) - 1) / 2;
const DITHERS = 4181;

/** The parameter `dither` of the run with this number. */
export function ditherOf(count: number): number {
  return (((count % DITHERS) * GOLDEN) % 1) - 0.5;
}

export class Phases {
  readonly solidConductivity: number;
  readonly solidCapacity: number;
  readonly latent: number;
  /** L / c of the liquid: the unit of undercooling in the front's law. */
  readonly undercoolingUnit: number;
  /** In kelvin. */
  readonly meltingPoint: number;
  /** The walls that heat may cross. */
  readonly conducts: Readonly<Record<Side, boolean>>;
  /** The constants and `onOpenWall`. */
  readonly constants: Shader;
  /** Those, and the properties of a cell, from the field `phi`. */
  readonly shader: Shader;

  constructor(
    readonly grid: Grid,
    { density, heatCapacity, conductivity, walls }: HeatSettings,
    { latentHeat, solidus }: PhaseChange,
  ) {
    const capacity = density.liquid * heatCapacity.liquid;
    this.solidConductivity = conductivity.solid / conductivity.liquid;
    this.solidCapacity = (density.solid * heatCapacity.solid) / capacity;
    this.latent = (latentHeat * density.solid) / capacity;
    this.undercoolingUnit = latentHeat / heatCapacity.liquid;
    this.meltingPoint = solidus;
    const [left, right, bottom, top] = SIDES.map((side) => Object.values(walls[side]).some(Boolean));
    this.conducts = { left, right, bottom, top };
    this.constants = {
      uses: [grid.shader],
      wgsl: openWallsWgsl,
      constants: {
        K_SOLID: this.solidConductivity,
        C_SOLID: this.solidCapacity,
        LATENT: this.latent,
        ...Object.fromEntries(SIDES.map((side) => [`${side.toUpperCase()}_CONDUCTS`, this.conducts[side]])),
      },
    };
    this.shader = { uses: [this.constants], wgsl: phasesWgsl };
  }

  conductivityAt(level: number): number {
    return level < 0 ? this.solidConductivity : 1;
  }

  capacityAt(level: number): number {
    return level < 0 ? this.solidCapacity : 1;
  }

  /** Whether (i, j) lies beyond a wall that heat may cross. The ring holds that wall's temperature. */
  onOpenWall(i: number, j: number): boolean {
    const { left, right, bottom, top } = this.conducts;
    return (left && i < 0) || (right && i >= this.grid.nx) || (bottom && j < 0) || (top && j >= this.grid.ny);
  }
}
