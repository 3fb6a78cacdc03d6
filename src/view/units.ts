/** How a scene's values are shown: names, units and round numbers. */
import type { Range } from '../formats/appearance.ts';
import { formatNumber } from '../formats/text.ts';
import type { Scene } from '../scene/scene.ts';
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
};

/** The shown value is (SI - offset) * factor. */
export interface Unit {
  readonly symbol: string;
  readonly offset: number;
  readonly factor: number;
}

export const nameOf = (quantity: string): string => QUANTITIES[quantity]?.[0] ?? quantity;
export const inUnit = (value: number, { offset, factor }: Unit): number => (value - offset) * factor;
export const labelled = (name: string, { symbol }: Unit): string => (symbol ? `${name} (${symbol})` : name);

export function withUnit(value: number, unit: Unit, digits = 4): string {
  return `${formatNumber(inUnit(value, unit), digits)} ${unit.symbol}`.trim();
}

/** 1, 2 or 5 times a power of ten, near `rough`. */
export function roundStep(rough: number): number {
  const power = 10 ** Math.floor(Math.log10(rough));
  return power * ([1, 2, 5].find((step) => rough / power < 1.5 * step) ?? 10);
}

export function ticksIn([low, high]: Range, count: number): number[] {
  if (!(high > low)) return [low];
  const step = roundStep((high - low) / count);
  const [first, last] = [Math.ceil(low / step - 1e-6), Math.floor(high / step + 1e-6)];
  return Array.from({ length: Math.min(last - first + 1, 50) }, (_, n) => Number(((first + n) * step).toPrecision(12)));
}

export class Units {
  /** A material of density and heat capacity 1 marks a scaled problem, whose numbers are shown bare. */
  readonly scaled: boolean;
  readonly time: Unit;
  readonly length: Unit;
  private readonly celsius: boolean;

  constructor(private readonly scene: Scene) {
    const { heat, flow, domain } = scene;
    const size = Math.max(...domain.size);
    if (heat) this.scaled = heat.density.liquid === 1 && heat.heatCapacity.liquid === 1;
    else this.scaled = flow ? flow.density === 1 : size >= 0.5;
    this.celsius = !this.scaled && heat !== undefined && givenTemperatures(scene)[1] >= CELSIUS_FROM;
    this.time = this.unit('s');
    this.length = this.unit('m', size);
  }

  /** `size` is that of the values, which chooses a prefix. */
  of(quantity: string, size = 1): Unit {
    if (quantity === 'temperature' && this.celsius) return { symbol: '°C', offset: ZERO_CELSIUS, factor: 1 };
    if (quantity === 'streamFunction' && this.scene.domain.geometry === 'axisymmetric') return this.unit('m³/s');
    return this.unit(QUANTITIES[quantity]?.[1] ?? '', size);
  }

  private unit(symbol: string, size = 1): Unit {
    if (this.scaled) return { symbol: '', offset: 0, factor: 1 };
    const prefixed = (symbol === 'm' || symbol === 'm/s') && size > 0;
    const power = prefixed ? Math.min(Math.max(Math.ceil(-Math.log10(size) / 3), 0), PREFIXES.length - 1) : 0;
    return { symbol: PREFIXES[power] + symbol, offset: 0, factor: 1000 ** power };
  }
}
