/**
 * Functions of the angle `theta` as Fourier series. The surface energy g and the stiffness g + g'' then follow from
 * each other term by term: the stiffness has the factor 1 - order^2.
 */
import { call, constant, type Expression, evaluator, variable } from './expression/tree.ts';
import type { Anisotropy, Harmonic } from './scene.ts';

const SAMPLES = 2048;
export const HIGHEST_ORDER = 256;
/** Of the mean: a term that adds less than this to the stiffness is dropped. */
const NEGLIGIBLE = 1e-6;

const angleOf = (sample: number): number => (2 * Math.PI * sample) / SAMPLES;

/** At equal angles round the circle, from 0. */
export function sampled(expression: Expression): number[] {
  const valueAt = evaluator(expression, ['theta']);
  return Array.from({ length: SAMPLES }, (_, n) => valueAt(angleOf(n)));
}

/** The least sample, and its angle. */
export function leastOf(samples: readonly number[]): { value: number; angle: number } {
  const value = Math.min(...samples);
  return { value, angle: angleOf(samples.indexOf(value)) };
}

/** Every order from 0 to the highest. */
export function spectrumOf(samples: readonly number[]): Harmonic[] {
  const cosines = samples.map((_, n) => Math.cos(angleOf(n)));
  return Array.from({ length: HIGHEST_ORDER + 1 }, (_, order) => {
    const part = (lag: number): number => {
      const sum = samples.reduce((total, value, n) => total + value * cosines[(order * n + lag) % SAMPLES], 0);
      return ((order === 0 ? 1 : 2) * sum) / SAMPLES;
    };
    return { order, cos: part(0), sin: part((3 * SAMPLES) / 4) };
  });
}

function scaled({ order, cos, sin }: Harmonic, factor: number): Harmonic {
  return { order, cos: factor * cos, sin: factor * sin };
}

export function sizeOf({ cos, sin }: Harmonic): number {
  return Math.hypot(cos, sin);
}

export function stiffnessTerm(energy: Harmonic): Harmonic {
  return scaled(energy, 1 - energy.order ** 2);
}

/** A term of order 1 has no stiffness, so none comes back. */
export function energyTerm(stiffness: Harmonic): Harmonic {
  return scaled(stiffness, stiffness.order === 1 ? 0 : 1 / (1 - stiffness.order ** 2));
}

/** Without the parts that, times `weight`, are negligible beside the first term. */
export function trimmed(series: readonly Harmonic[], weight: (order: number) => number): Harmonic[] {
  const kept = (part: number, order: number): number =>
    Math.abs(part) * weight(order) > NEGLIGIBLE * Math.abs(series[0].cos) ? part : 0;
  return series
    .map(({ order, cos, sin }) => ({ order, cos: kept(cos, order), sin: kept(sin, order) }))
    .filter((term) => sizeOf(term) > 0);
}

function sumOf(series: readonly Harmonic[]): Expression {
  const terms = series.flatMap((term) =>
    (['cos', 'sin'] as const)
      .filter((wave) => term[wave] !== 0)
      .map((wave) => call('*', term[wave], call(wave, term.order && call('*', term.order, variable('theta'))))),
  );
  return terms.length === 0 ? constant(0) : terms.reduce((sum, term) => call('+', sum, term));
}

/** `stiffness` is the scene's own, if it gives one. */
export function anisotropyOf(
  harmonics: readonly Harmonic[],
  angle: number,
  stiffness: Expression = sumOf(harmonics.map(stiffnessTerm)),
): Anisotropy {
  const slope = sumOf(harmonics.map(({ order, cos, sin }) => ({ order, cos: order * sin, sin: -order * cos })));
  return { energy: sumOf(harmonics), slope, stiffness, stiffest: Math.max(...sampled(stiffness)), harmonics, angle };
}
