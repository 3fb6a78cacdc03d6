/**
 * Moves the particles of one phase between classes:  n_t + (v n)_r = nuclei,  v = (growth + shift) / r.
 *
 * Up to half a class a step, a face's flux is explicit and of second order, with a limited slope. The rest of it is
 * implicit and upwind, so the stiff smallest classes set no limit. Particles move away from the radius of no growth,
 * which makes the implicit part one pass outwards from there. Those that leave the smallest class have dissolved.
 */
import sweepWgsl from '../../../shaders/physics/distributions/sweep.wgsl?raw';
import type { Arrays, Shader } from '../../compute/kernel.ts';
import { CLASS, type Population } from './population.ts';

const MOST_EXPLICIT = 0.5;

export interface Move {
  readonly phase: number;
  readonly row: number;
  readonly dt: number;
  readonly shift: number;
  /** New particles per volume, and their class. */
  readonly born: number;
  readonly cradle: number;
}

/** As volume fractions. */
export interface Swept {
  readonly gain: number;
  /** About how fast the gain rises with the shift. */
  readonly response: number;
  /** Of the particles that changed class. */
  readonly moved: number;
}

/** Without slopes, half of the flux is implicit, so that the step does not change what upwinding smears. */
const explicitShare = ({ settings }: Population): number => (settings.flux === 'limited' ? 1 : 0.5);

export function sweepShader(population: Population): Shader {
  return {
    uses: [population.shader],
    wgsl: sweepWgsl,
    constants: { MOST_EXPLICIT, EXPLICIT_SHARE: explicitShare(population) },
  };
}

/** Changes `number` only if it is to `commit`. */
export function sweep(
  population: Population,
  { classes, number, growth, slopes }: Arrays<'classes' | 'number' | 'growth' | 'slopes'>,
  { phase, row, dt, shift, born, cradle }: Move,
  commit: boolean,
): Swept {
  const last = population.classes - 1;
  const volume = (i: number): number => (i < 0 ? 0 : population.ofClass(classes, i, CLASS.VOLUME));
  const reach = (face: number): number => (face > last ? 0 : dt * population.ofClass(classes, face, CLASS.REACH));
  const rate = (face: number): number => growth[population.slot(phase, face, row)] + shift;
  let split = 0;
  while (split < last && rate(split + 1) <= 0) split++;
  let [gain, response, moved, rising, sinking] = [born * volume(cradle), 0, 0, 0, 0];
  for (let n = 0; n <= last; n++) {
    const i = split + n <= last ? split + n : last - n;
    const k = population.slot(phase, i, row);
    const courants = [
      i <= split ? Math.max(-rate(i), 0) * reach(i) : 0,
      i >= split ? Math.max(rate(i + 1), 0) * reach(i + 1) : 0,
    ];
    const explicit = courants.map((courant) => Math.min(explicitShare(population) * courant, MOST_EXPLICIT));
    const early = explicit.map((part, side) => part * (number[k] + (2 * side - 1) * (1 - part) * slopes[k]));
    const stiffness = 1 + courants[0] + courants[1] - explicit[0] - explicit[1];
    const inflow = (i < split ? sinking : rising) + (i === cradle ? born : 0);
    const left = Math.max(number[k] + inflow - early[0] - early[1], 0) / stiffness;
    const [down, up] = early.map((part, side) => part + (courants[side] - explicit[side]) * left);
    const [shrink, swell] = [volume(i) - volume(i - 1), volume(i + 1) - volume(i)];
    gain += up * swell - down * shrink;
    response += (Math.max(left, number[k]) / stiffness) * (i < split ? reach(i) * shrink : reach(i + 1) * swell);
    moved += (up + down) * volume(i);
    if (i <= split) sinking = down;
    if (i >= split) rising = up;
    if (commit) number[k] = left;
  }
  return { gain, response, moved };
}
