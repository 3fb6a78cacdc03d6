/**
 * The order and limit of a value found on three grids, if its error goes as C h^p:
 *
 *     (f1 - f2) / (f2 - f3) = (h1^p - h2^p) / (h2^p - h3^p),     limit = f3 - (f2 - f3) h3^p / (h2^p - h3^p).
 *
 * The error estimate is Roache's grid convergence index, with p no higher than the order of the schemes.
 */

export type Behaviour = 'converging' | 'oscillating' | 'diverging' | 'unchanged' | 'no value';

export interface Extrapolation {
  readonly behaviour: Behaviour;
  /** NaN unless it is converging. */
  readonly order: number;
  /** NaN unless it is converging or unchanged. */
  readonly extrapolated: number;
  /** Of the value on the finest grid. NaN if it is diverging. */
  readonly error: number;
}

const FORMAL_ORDER = 2;
/** The larger one holds where the order shows that the grids are not yet fine enough for the law. */
const SAFETY = { trusted: 1.25, doubtful: 3 };
const TRUSTED_ORDERS = [0.5, 3];
const SOUGHT_ORDERS = [0.01, 20];

type Three = readonly [number, number, number];

function observedOrder([h1, h2, h3]: Three, ratio: number): number {
  const ratioAt = (p: number): number => ((h1 / h3) ** p - (h2 / h3) ** p) / ((h2 / h3) ** p - 1);
  let [low, high] = SOUGHT_ORDERS;
  if (ratio <= ratioAt(low)) return Number.NaN;
  while (high - low > 1e-10) {
    const middle = (low + high) / 2;
    if (ratioAt(middle) < ratio) low = middle;
    else high = middle;
  }
  return low;
}

/** From coarse to fine. `noise` is the change that round-off explains. */
export function extrapolate(spacings: Three, [f1, f2, f3]: Three, noise: number): Extrapolation {
  const nothing = { order: Number.NaN, extrapolated: Number.NaN, error: Number.NaN };
  const [coarse, fine] = [f1 - f2, f2 - f3];
  if (!Number.isFinite(coarse + fine)) return { behaviour: 'no value', ...nothing };
  const spread = Math.max(f1, f2, f3) - Math.min(f1, f2, f3);
  if (spread <= noise) return { behaviour: 'unchanged', ...nothing, extrapolated: f3, error: noise };
  if (coarse * fine <= 0) {
    if (Math.abs(fine) > Math.abs(coarse)) return { behaviour: 'diverging', ...nothing };
    return { behaviour: 'oscillating', ...nothing, error: spread };
  }
  const order = observedOrder(spacings, coarse / fine);
  if (Number.isNaN(order)) return { behaviour: 'diverging', ...nothing };
  const remainder = (p: number): number => fine / ((spacings[1] / spacings[2]) ** p - 1);
  const safety = order >= TRUSTED_ORDERS[0] && order <= TRUSTED_ORDERS[1] ? SAFETY.trusted : SAFETY.doubtful;
  const error = Math.max(safety * Math.abs(remainder(Math.min(order, FORMAL_ORDER))), noise);
  return { behaviour: 'converging', order, extrapolated: f3 - remainder(order), error };
}
