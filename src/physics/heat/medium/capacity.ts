/**
 * A heat capacity that depends on temperature, as a table of G(T), the integral of rho c over its plain value.
 * G is linear between the rows, which crowd where the capacity changes fastest.
 */
import { type Curve, curveOf } from '../../../scene/expression/table.ts';

const ROWS_EACH_WAY = 250;
const SAMPLES_EACH_WAY = 16000;
/** Samples are evenly spaced within the first of these shares of the scale, and spread out as far as the second. */
const [NEAR, FAR] = [1e-4, 1e3];
/** The table ends where the capacity leaves this range, as a share of its plain value. */
export const [LEAST_CAPACITY, MOST_CAPACITY] = [1e-6, 1e6];
/** The share of the rows that ignores the capacity. */
const EVEN_SHARE = 0.1;

/** Pairs of a distance from the anchor and G there, going one way. */
function rowsOneWay(capacityAt: (distance: number) => number, scale: number): [number, number][] {
  const samples = [{ distance: 0, gathered: 0, demand: 0 }];
  const pitch = Math.asinh(FAR / NEAR) / SAMPLES_EACH_WAY;
  for (let n = 1, before = capacityAt(0); n <= SAMPLES_EACH_WAY; n++) {
    const [last, distance] = [samples[n - 1], scale * NEAR * Math.sinh(n * pitch)];
    const capacity = capacityAt((distance + last.distance) / 2);
    if (!(capacity > LEAST_CAPACITY && capacity < MOST_CAPACITY)) break;
    // The error of a chord, relative to the distance, goes as the square of this sum over it.
    const demand = last.demand + Math.sqrt(Math.abs(Math.log(capacity / before)) * pitch) + EVEN_SHARE * pitch;
    samples.push({ distance, gathered: last.gathered + capacity * (distance - last.distance), demand });
    before = capacity;
  }
  const spacing = samples[samples.length - 1].demand / ROWS_EACH_WAY;
  const rowOf = (n: number): number => Math.floor(samples[n].demand / spacing + 1e-6);
  // Both ends of a sample that holds a jump become rows.
  const isRow = (n: number): boolean =>
    n === samples.length - 1 || rowOf(n) > rowOf(n - 1) || rowOf(n + 1) > rowOf(n) + 1;
  const rows = samples.filter((_, n) => n > 0 && isRow(n));
  return rows.length > 0 ? rows.map(({ distance, gathered }) => [distance, gathered]) : [[scale, scale]];
}

export interface CapacityTable {
  /** G from T. */
  readonly forward: Curve;
  readonly inverse: Curve;
}

/** `capacityAt` is over the plain value. G is 0 at `anchor`, and `scale` is a typical temperature. */
export function capacityTable(
  capacityAt: (temperature: number) => number,
  anchor: number,
  scale: number,
): CapacityTable {
  const [below, above] = [-1, 1].map((sign) =>
    rowsOneWay((distance) => capacityAt(anchor + sign * distance), scale).map((row) => row.map((part) => sign * part)),
  );
  const rows = [...below.reverse(), [0, 0], ...above];
  const [temperatures, heats] = [rows.map(([distance]) => anchor + distance), rows.map(([, gathered]) => gathered)];
  return {
    forward: curveOf('sensible heat', temperatures, heats, true),
    inverse: curveOf('temperature', heats, temperatures, true),
  };
}
