/**
 * The speed V of one piece of the front. Each phase is probed at a depth d, and between there and the front a species has
 * the steady profile of a moving front. In the front's frame, with B(z) = z / (e^z - 1) and a = (D / d) B(V d / D),
 *
 *     a_melt (u_front - u) - V u = a_solid (w - partition u_front) - V (partition u_front - latent).
 *
 * That gives u_front for any V. Without diffusion in the solid it lays down partition u_front, and gives back its own
 * composition when it melts. Newton's method, kept in a bracket, then finds the V at which
 *
 *     excess(u_front, V) + drive - drag V = 0.
 */
import balanceWgsl from '../../../shaders/physics/solute-front/balance.wgsl?raw';
import type { Shader } from '../../compute/kernel.ts';
import type { Pair } from '../../scene/scene.ts';
import type { Layout } from './layout.ts';
import type { Contact, Equilibrium, Species } from './system.ts';

const MOST_ITERATIONS = 48;
/** A step of Newton's method leaves an error of about its square. */
const SMALL_STEP = 1e-3;
/** Of the size of the excess' terms: where Newton's method can be trusted, and round-off. */
const [NEARLY_BALANCED, ROUND_OFF] = [1e-2, 4e-7];
const LEAST_SLOPE = 1e-20;

/** One species at a piece of the front that has some speed. */
export interface Exchange {
  /** u_front - u, and its derivative by the speed. */
  readonly rise: number;
  readonly slope: number;
  /** a_melt and a_solid. */
  readonly conductances: Pair;
}

/** a and its derivative by the speed. Three terms of e^z keep both limits. */
function conductanceOf(diffusivity: number, depth: number, speed: number): Pair {
  const z = (Math.abs(speed) * depth) / diffusivity;
  const b = diffusivity > 0 ? 1 / (1 + z / 2 + (z * z) / 6) : 0;
  const fall = diffusivity > 0 ? (1 / 2 + z / 3) * b * b : 0;
  return speed < 0 ? [(diffusivity * b) / depth - speed, fall - 1] : [(diffusivity * b) / depth, -fall];
}

export function exchangeOf(
  { partition, latent, diffusivity }: Species,
  [u, w]: Pair,
  depth: number,
  speed: number,
): Exchange {
  const [melt, solid] = [conductanceOf(diffusivity[0], depth, speed), conductanceOf(diffusivity[1], depth, speed)];
  const [rejected, gap] = [(1 - partition) * u + latent, w - partition * u];
  const total = melt[0] + partition * (solid[0] + speed);
  const rise = (speed * rejected + solid[0] * gap) / total;
  const slope = (rejected + solid[1] * gap - rise * (melt[1] + partition * (solid[1] + 1))) / total;
  return { rise, slope, conductances: [melt[0], solid[0]] };
}

export interface Piece {
  /** u and w of each species, at `depth`. */
  readonly probes: readonly Pair[];
  readonly depth: number;
  readonly drive: number;
  readonly drag: number;
  /** The speed stays within this, whether or not that balances. */
  readonly most: number;
}

export function speedOf(species: readonly Species[], equilibrium: Equilibrium, piece: Piece): number {
  const { probes, depth, drive, drag, most } = piece;
  let [low, speed, high] = [-most, 0, most];
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    const contacts = species.map((each, n): Contact => {
      const { rise, slope } = exchangeOf(each, probes[n], depth, speed);
      return [probes[n][0] + rise, slope];
    });
    const [excess, slope, terms] = equilibrium.excessOf(contacts, speed);
    const [misfit, size] = [excess + drive - drag * speed, terms + Math.abs(drive)];
    if (!Number.isFinite(misfit)) return Number.NaN;
    if (misfit > 0) low = speed;
    else high = speed;
    const guess = speed + misfit / Math.max(drag - slope, LEAST_SLOPE);
    const next = guess >= low && guess <= high ? guess : (low + high) / 2;
    const settled = Math.abs(next - speed) <= SMALL_STEP * Math.abs(next) && Math.abs(misfit) <= NEARLY_BALANCED * size;
    const lost = Math.abs(misfit) <= ROUND_OFF * size;
    if (lost && next !== guess) break;
    speed = next;
    if (settled || lost || high - low <= 2 * ROUND_OFF * Math.abs(speed)) break;
  }
  return speed;
}

/** Defines this file's functions. */
export function balanceShader(layout: Layout, equilibrium: Equilibrium): Shader {
  return {
    uses: [layout.shader, equilibrium.shader],
    wgsl: balanceWgsl,
    integers: { MOST_ITERATIONS },
    constants: { SMALL_STEP, NEARLY_BALANCED, ROUND_OFF, LEAST_SLOPE },
  };
}
