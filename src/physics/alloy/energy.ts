/**
 * The enthalpy of an alloy with liquid fraction f, at T kelvin above the solvent's melting point:
 *
 *     H = (solidCapacity (1 - f) + f) T + latent f,
 *
 * in kelvin, as for a pure material. So the latent heat is the material's at T = 0, and follows Kirchhoff's law from there.
 */
import energyWgsl from '../../../shaders/physics/alloy/energy.wgsl?raw';
import type { Shader } from '../../compute/kernel.ts';
import type { Four } from '../../numerics/reduction.ts';
import type { HeatSettings } from '../../scene/scene.ts';

/** Stands for no eutectic, and can still be divided by a small number in single precision. */
const NEVER = -1e12;
/** The last liquid freezes before Kirchhoff's law has taken more than this share of the latent heat. */
const MOST_LOST = 0.9;

export class AlloyEnergy {
  /** In kelvin. */
  readonly meltingPoint: number;
  readonly latent: number;
  readonly solidCapacity: number;
  readonly eutectic: number;
  readonly shader: Shader;

  /** `eutectic` is in kelvin. */
  constructor({ density, heatCapacity, phaseChange }: HeatSettings, eutectic: number | undefined) {
    const capacity = density.liquid * heatCapacity.liquid;
    this.meltingPoint = phaseChange?.liquidus ?? 0;
    this.latent = Math.fround(((phaseChange?.latentHeat ?? 0) * density.solid) / capacity);
    this.solidCapacity = (density.solid * heatCapacity.solid) / capacity;
    const spent =
      this.solidCapacity < 1 && this.latent > 0 ? (-MOST_LOST * this.latent) / (1 - this.solidCapacity) : NEVER;
    this.eutectic = Math.max(eutectic === undefined ? NEVER : eutectic - this.meltingPoint, spent, NEVER);
    this.shader = {
      wgsl: energyWgsl,
      constants: { ALLOY_LATENT: this.latent, ALLOY_SOLID_CAPACITY: this.solidCapacity, EUTECTIC: this.eutectic },
    };
  }

  capacityAt(fraction: number): number {
    return this.solidCapacity + (1 - this.solidCapacity) * fraction;
  }

  latentAt(temperature: number): number {
    return Math.max(this.latent + (1 - this.solidCapacity) * temperature, 1e-20);
  }

  enthalpyAt(temperature: number, fraction: number): number {
    return this.capacityAt(fraction) * temperature + this.latent * fraction;
  }

  temperatureOf(enthalpy: number, fraction: number): number {
    return (enthalpy - this.latent * fraction) / this.capacityAt(fraction);
  }

  /** The liquid fraction that this enthalpy makes at a temperature, before it is clamped. */
  meltedAt(enthalpy: number, temperature: number): number {
    return (enthalpy - this.solidCapacity * temperature) / this.latentAt(temperature);
  }

  /** T, dT/dH, the liquid fraction and how far the solid has cooled, where the `last` liquid freezes at one temperature. */
  lastFreezing(enthalpy: number, temperature: number, last: number): Four {
    const [fraction, solid] = [this.meltedAt(enthalpy, temperature), enthalpy / this.solidCapacity];
    if (fraction > 0) return [temperature, 0, Math.min(fraction, last), 0];
    return [solid, 1 / this.solidCapacity, 0, solid - temperature];
  }
}
