/**
 * The material's enthalpy curve, scaled so that everything is in kelvin:
 *
 *     T  temperature above the solidus (without phase change, above any reference)
 *     H  enthalpy per volume / (rho c of the liquid), 0 in solid at the solidus
 *     u  Kirchhoff potential: the integral of k dT / (k of the liquid)
 *
 * In a freezing range the liquid fraction f is linear in T, and rho c and k are linear in f.
 */
import curveWgsl from '../../../shaders/physics/heat/curve.wgsl?raw';
import type { Arrays, Shader } from '../../compute/kernel.ts';
import { clamp } from '../../numerics/grid.ts';
import type { ThermalProperties } from '../../scene/scene.ts';

export class EnthalpyCurve {
  readonly melts: boolean;
  readonly freezingRange: number;
  readonly solidConductivity: number;
  readonly solidDiffusivity: number;
  /** Of liquid at the liquidus. */
  readonly liquidEnthalpy: number;
  readonly shader: Shader;
  readonly solidCapacity: number;
  /** In the mush, H = linear f + square f^2 / 2. */
  readonly linear: number;
  readonly square: number;

  /** `precise` rounds to the back end's reals, so that host and kernels agree on where the liquid starts. */
  constructor(
    { density, heatCapacity, conductivity, phaseChange }: ThermalProperties,
    precise: (value: number) => number,
  ) {
    const capacity = density.liquid * heatCapacity.liquid;
    const range = phaseChange ? phaseChange.liquidus - phaseChange.solidus : 0;
    const latent = ((phaseChange?.latentHeat ?? 0) * density.solid) / capacity;
    this.melts = phaseChange !== undefined;
    this.freezingRange = range;
    this.solidCapacity = this.melts ? (density.solid * heatCapacity.solid) / capacity : 1;
    this.solidConductivity = this.melts ? conductivity.solid / conductivity.liquid : 1;
    this.solidDiffusivity = this.solidConductivity / this.solidCapacity;
    this.square = range * (1 - this.solidCapacity);
    this.liquidEnthalpy = precise(range * this.solidCapacity + latent + this.square / 2);
    this.linear = this.liquidEnthalpy - this.square / 2;
    this.shader = {
      wgsl: curveWgsl,
      constants: {
        MELTS: this.melts,
        MUSHY: range > 0,
        FREEZING_RANGE: range,
        PER_FREEZING_RANGE: range > 0 ? 1 / range : 0,
        SOLID_CONDUCTIVITY: this.solidConductivity,
        SOLID_DIFFUSIVITY: this.solidDiffusivity,
        LIQUID_ENTHALPY: this.liquidEnthalpy,
        PER_LIQUID_ENTHALPY: this.liquidEnthalpy > 0 ? 1 / this.liquidEnthalpy : 0,
        MUSH_LINEAR: this.linear,
        MUSH_SQUARE: this.square,
      },
    };
  }

  fractionOf(enthalpy: number): number {
    if (!this.melts || enthalpy >= this.liquidEnthalpy) return 1;
    if (enthalpy <= 0) return 0;
    return (2 * enthalpy) / (this.linear + Math.sqrt(this.linear * this.linear + 2 * this.square * enthalpy));
  }

  potentialOf(enthalpy: number): number {
    if (enthalpy <= 0) return this.solidDiffusivity * enthalpy;
    return this.mushPotential(this.fractionOf(enthalpy)) + Math.max(enthalpy - this.liquidEnthalpy, 0);
  }

  /** du/dH. At a kink it is that of the single phase. */
  slopeOf(enthalpy: number): number {
    if (enthalpy >= this.liquidEnthalpy) return 1;
    if (enthalpy <= 0) return this.solidDiffusivity;
    const f = this.fractionOf(enthalpy);
    return (this.freezingRange * this.conductivityOf(f)) / (this.linear + this.square * f);
  }

  fractionAt(temperature: number): number {
    return this.freezingRange > 0 ? clamp(temperature / this.freezingRange, 0, 1) : Number(temperature >= 0);
  }

  conductivityOf(f: number): number {
    return this.solidConductivity + (1 - this.solidConductivity) * f;
  }

  potentialAt(temperature: number): number {
    if (temperature <= 0) return this.solidConductivity * temperature;
    return this.mushPotential(this.fractionAt(temperature)) + Math.max(temperature - this.freezingRange, 0);
  }

  enthalpyAt(temperature: number, f: number = this.fractionAt(temperature)): number {
    if (temperature < 0) return this.solidCapacity * temperature;
    if (f === 1) return this.liquidEnthalpy + Math.max(temperature - this.freezingRange, 0);
    return f * (this.linear + (this.square * f) / 2);
  }

  temperatureOf(u: number): number {
    const [k, top] = [this.solidConductivity, this.mushPotential(1)];
    if (u <= 0) return u / k;
    if (u >= top) return this.freezingRange + u - top;
    return (2 * u) / (k + Math.sqrt(k * k + (2 * (1 - k) * u) / this.freezingRange));
  }

  private mushPotential(f: number): number {
    return this.freezingRange * f * this.conductivityOf(f / 2);
  }
}

/** Enthalpy is stored as two reals whose sum it is, so that small increments to a large value are not lost. */
export type EnthalpyFields = 'enthalpy' | 'remainder';

export function storedEnthalpy({ enthalpy, remainder }: Arrays<EnthalpyFields>, k: number): number {
  return enthalpy[k] + remainder[k];
}

export function addEnthalpy({ enthalpy, remainder }: Arrays<EnthalpyFields>, k: number, change: number): void {
  const small = remainder[k] + change;
  const sum = enthalpy[k] + small;
  remainder[k] = small - (sum - enthalpy[k]);
  enthalpy[k] = sum;
}
