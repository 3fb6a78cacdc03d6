/** How a scene's values are shown: names, units and round numbers. */
import { formatNumber } from '../formats/text.ts';
import type { Scene } from '../scene/scene.ts';
import type { PorousSettings } from '../scene/settings/porous.ts';
import { givenTemperatures } from '../simulation/numbers.ts';

const ZERO_CELSIUS = 273.15;
/** Below this many kelvin a scene is cryogenic, and keeps its own numbers. */
const CELSIUS_FROM = 200;
const PREFIXES = ['', 'm', 'µ', 'n'];

const QUANTITIES: Readonly<Record<string, readonly [name: string, unit: string]>> = {
  temperature: ['Temperature', 'K'],
  liquidFraction: ['Liquid fraction', ''],
  speed: ['Speed', 'm/s'],
  velocityX: ['Velocity along x', 'm/s'],
  velocityY: ['Velocity along y', 'm/s'],
  streamFunction: ['Stream function', 'm²/s'],
  vorticity: ['Vorticity', '1/s'],
  levelSet: ['Level set', 'm'],
  curvature: ['Curvature', '1/m'],
  phaseField: ['Phase field', ''],
  freeEnergy: ['Free energy', ''],
  pressure: ['Pressure', 'Pa'],
  region: ['Region', ''],
};

/** The shown value is (SI - offset) * factor. */
export interface Unit {
  readonly symbol: string;
  readonly offset: number;
  readonly factor: number;
}

export function nameOf(quantity: string): string {
  if (Object.hasOwn(QUANTITIES, quantity)) return QUANTITIES[quantity][0];
  return quantity.replace(/(?<=.)Liquid$/, ' in the melt').replace(/(?<=.)Solid$/, ' in the solid');
}

export const inUnit = (value: number, { offset, factor }: Unit): number => (value - offset) * factor;
export const labelled = (name: string, { symbol }: Unit): string => (symbol ? `${name} (${symbol})` : name);

export function withUnit(value: number, unit: Unit, digits = 4): string {
  return `${formatNumber(inUnit(value, unit), digits)} ${unit.symbol}`.trim();
}

function hasUnitViscosity({ fluid }: PorousSettings): boolean {
  if (fluid.kind === 'incompressible') return fluid.wetting.viscosity === 1;
  return fluid.viscosity.kind === 'number' && fluid.viscosity.value === 1;
}

export class Units {
  /** Properties of 1 mark a scaled problem, whose numbers are shown bare. */
  readonly scaled: boolean;
  readonly time: Unit;
  readonly length: Unit;
  private readonly celsius: boolean;

  constructor(private readonly scene: Scene) {
    const { heat, flow, porous, distributions, domain } = scene;
    const size = Math.max(...domain.size);
    if (heat) this.scaled = heat.density.liquid === 1 && heat.heatCapacity.liquid === 1;
    else if (porous) this.scaled = hasUnitViscosity(porous);
    else this.scaled = flow ? flow.density === 1 : size >= 0.5 && !distributions;
    this.celsius = !this.scaled && heat !== undefined && givenTemperatures(scene)[1] >= CELSIUS_FROM;
    this.time = this.unit('s');
    // Size classes lie along x, which is then no place.
    this.length = this.unit(distributions ? '' : 'm', size);
  }

  /** `size` is that of the values, which chooses a prefix. */
  of(quantity: string, size = 1): Unit {
    if (quantity === 'temperature' && this.celsius) return { symbol: '°C', offset: ZERO_CELSIUS, factor: 1 };
    if (quantity === 'streamFunction' && this.scene.domain.geometry === 'axisymmetric') return this.unit('m³/s');
    return this.unit(QUANTITIES[quantity]?.[1] ?? this.scene.units.get(quantity)?.replace(/^1$/, '') ?? '', size);
  }

  private unit(symbol: string, size = 1): Unit {
    if (this.scaled) return { symbol: '', offset: 0, factor: 1 };
    const prefixed = (symbol === 'm' || symbol === 'm/s') && size > 0;
    const power = prefixed ? Math.min(Math.max(Math.ceil(-Math.log10(size) / 3), 0), PREFIXES.length - 1) : 0;
    return { symbol: PREFIXES[power] + symbol, offset: 0, factor: 1000 ** power };
  }
}
