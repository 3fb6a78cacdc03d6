import type { Range } from './appearance.ts';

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
