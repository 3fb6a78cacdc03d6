import Qty from 'js-quantities';
import { didYouMean } from './suggest.ts';

/** Powers of the kilogram, metre, second and kelvin. */
export type Dimension = readonly number[];

export const DIMENSIONLESS: Dimension = [0, 0, 0, 0];
export const LENGTH: Dimension = [0, 1, 0, 0];
export const TIME: Dimension = [0, 0, 1, 0];
export const TEMPERATURE: Dimension = [0, 0, 0, 1];

const BASE_SYMBOLS = ['kg', 'm', 's', 'K'];
const BASE_NAMES = ['<kilogram>', '<meter>', '<second>', '<kelvin>'];

export interface Unit {
  /** In SI. */
  readonly scale: number;
  readonly dimension: Dimension;
  /** Kelvin at the zero of a lone degC or degF. In a compound unit they are differences, and it is absent. */
  readonly offset?: number;
}

export const ONE: Unit = { scale: 1, dimension: DIMENSIONLESS };
export const PERCENT: Unit = { scale: 0.01, dimension: DIMENSIONLESS };

const KELVIN: Unit = { scale: 1, dimension: TEMPERATURE };
const CELSIUS: Unit = { ...KELVIN, offset: 273.15 };
const FAHRENHEIT: Unit = { scale: 5 / 9, dimension: TEMPERATURE, offset: (459.67 * 5) / 9 };

/** What js-quantities lacks, or reads in a way that a scene's author would not expect. */
const OWN_UNITS = new Map<string, Unit>([
  ...['K', 'kelvin', 'degK', '°K'].map((symbol) => [symbol, KELVIN] as const),
  ...['degC', '°C', 'ºC', '℃', 'celsius'].map((symbol) => [symbol, CELSIUS] as const),
  ...['degF', '°F', 'ºF', '℉', 'fahrenheit'].map((symbol) => [symbol, FAHRENHEIT] as const),
  ['mK', { ...KELVIN, scale: 1e-3 }],
  ['micron', { scale: 1e-6, dimension: [0, 1, 0, 0] }],
  ['cc', { scale: 1e-6, dimension: [0, 3, 0, 0] }],
  ['°', { ...ONE, scale: Math.PI / 180 }],
  ['%', PERCENT],
]);

/** Coordinates, time, and symbols of a temperature scale whose zero js-quantities would drop. */
const NOT_UNITS = /^([xyrztTCF]|.*temp.*|.*(deg[CF]|celsius|fahrenheit))$/;

const COMMON_UNITS = (
  'm mm cm km um nm in ft s ms us min h day hour minute second meter kg g mg K degC degF kelvin celsius ' +
  'J kJ MJ cal BTU W kW mW MW N Pa mPa kPa cP Hz deg rad'
).split(' ');

export function multiplyDimensions(a: Dimension, b: Dimension, power = 1): Dimension {
  return a.map((exponent, base) => exponent + power * b[base]);
}

export function sameDimension(a: Dimension, b: Dimension): boolean {
  return a.every((exponent, base) => Math.abs(exponent - b[base]) < 1e-9);
}

/** a b^power. */
export function multiplyUnits(a: Unit, b: Unit, power = 1): Unit {
  const scale = power < 0 ? a.scale / b.scale ** -power : a.scale * b.scale ** power;
  return { scale, dimension: multiplyDimensions(a.dimension, b.dimension, power) };
}

function libraryUnit(symbol: string): Unit | undefined {
  const base = /^\p{L}+$/u.test(symbol) && !NOT_UNITS.test(symbol) ? Qty.parse(`1 ${symbol}`)?.toBase() : undefined;
  if (!base) return undefined;
  const known = [...BASE_NAMES, '<1>', '<radian>'];
  if (![...base.numerator, ...base.denominator].every((name) => known.includes(name))) return undefined;
  const count = (names: readonly string[], name: string): number => names.filter((other) => other === name).length;
  return {
    scale: base.scalar,
    dimension: BASE_NAMES.map((name) => count(base.numerator, name) - count(base.denominator, name)),
  };
}

/** One symbol with its prefix. Digits are powers: `cm3`, `m2K`. */
export function unitNamed(symbol: string): Unit | undefined {
  const powered = /^(\D+)([2-4])(\D*)$/.exec(symbol);
  if (!powered) return OWN_UNITS.get(symbol) ?? libraryUnit(symbol);
  const [base, rest] = [unitNamed(powered[1]), powered[3] ? unitNamed(powered[3]) : ONE];
  return base && rest && multiplyUnits(rest, base, Number(powered[2]));
}

/** The end of a message about a symbol that is no unit, or not the one meant. */
export function unitHint(symbol: string): string {
  if (symbol === 'C' || symbol === 'F') return `; did you mean "deg${symbol}"?`;
  if (symbol === 'mK' || symbol === 'kgK' || symbol === 'gK') return `; did you mean "(${symbol.slice(0, -1)} K)"?`;
  if (symbol === 'mol') return '; give the value per mass, not per mole';
  if (symbol === 'Pas' || symbol === 'mPas') return `; did you mean "${symbol.slice(0, -1)} s"?`;
  return COMMON_UNITS.includes(symbol) ? '' : didYouMean(symbol, COMMON_UNITS);
}

/** In base units, as `kg m/(s^3 K)`. */
export function formatDimension(dimension: Dimension): string {
  const factors = (sign: number): string[] =>
    dimension.flatMap((exponent, base) => {
      const power = Number((sign * exponent).toPrecision(4));
      return power > 1e-9 ? [BASE_SYMBOLS[base] + (power === 1 ? '' : `^${power}`)] : [];
    });
  const [above, below] = [factors(1).join(' ') || '1', factors(-1)];
  if (below.length === 0) return above;
  return below.length === 1 ? `${above}/${below[0]}` : `${above}/(${below.join(' ')})`;
}
