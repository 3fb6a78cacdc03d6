/**
 * A long explicit step of du/dt = f(u), where f has real rates of decay from 0 to `fastest`. Stage j does
 *
 *     change = carry_j change + gain_j f(u),    u = u + change.
 *
 * After s stages a mode is left with W_s / (2 s + 1), where W_s is Chebyshev's polynomial of the fourth kind. The step may
 * be s (s + 1) / 3 times the limit of forward Euler. It is first order, with 0.4 of backward Euler's error, and damps
 * the stiffest mode to 1 / (2 s + 1). Nothing is solved, so f may couple fields and be nonlinear, and sums are conserved.
 */
export interface Stage {
  readonly carry: number;
  readonly gain: number;
  /** Of this stage's f in the whole step: the time for which its fluxes act. */
  readonly weight: number;
}

/** The longest step with this many stages. */
export function reachOf(count: number, fastest: number): number {
  return (2 * count * (count + 1)) / (3 * fastest);
}

/** The fewest stages that reach a step. */
export function countFor(dt: number, fastest: number): number {
  return Math.max(1, Math.ceil(Math.sqrt(0.25 + 1.5 * dt * fastest) - 0.5));
}

export function stagesOf(count: number, dt: number): Stage[] {
  const unit = (1.5 * dt) / (count * (count + 1));
  const stages: Stage[] = [];
  for (let j = count, repeats = 1; j > 0; j--) {
    const [carry, gain] = [Math.max(2 * j - 3, 0) / (2 * j + 1), (unit * (8 * j - 4)) / (2 * j + 1)];
    stages.unshift({ carry, gain, weight: gain * repeats });
    repeats = 1 + carry * repeats;
  }
  return stages;
}

/** At a constant rate, the whole step's change over that of its last stage. */
export function changeOverLast(count: number): number {
  return (count + 1) / 2;
}
