/**
 * Anderson's acceleration of an iteration x -> g(x): the next x is the combination of the earlier g whose changes
 * g - x cancel best. For a linear problem this is GMRES, which removes the few slow errors that a cycle leaves.
 * Unlike numerics/diffusion/anderson.ts it mixes coupled fields together, on the host and in float64.
 */

/** A difference of changes with less than this share outside the earlier ones is rounding. */
const INDEPENDENT = 1e-5;

interface Pass {
  readonly change: Float64Array;
  readonly result: Float64Array;
}

export function dot(a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let k = 0; k < a.length; k++) total += a[k] * b[k];
  return total;
}

function subtract(from: Pass, share: number, { change, result }: Pass): void {
  for (let k = 0; k < change.length; k++) {
    from.change[k] -= share * change[k];
    from.result[k] -= share * result[k];
  }
}

export class Acceleration {
  /** Differences between passes, combined so that their changes are orthogonal. */
  private readonly basis: Pass[] = [];
  private last?: Pass;

  /** A change counts times its weight. */
  constructor(private readonly weights: Float64Array) {}

  next(start: Float64Array, result: Float64Array): Float64Array {
    const passOf = (): Pass => ({
      change: result.map((value, k) => this.weights[k] * (value - start[k])),
      result: result.slice(),
    });
    const [pass, best, difference] = [passOf(), passOf(), this.last];
    this.last = pass;
    if (difference) {
      subtract(difference, 1, pass);
      this.project(difference);
      if (dot(difference.change, difference.change) > INDEPENDENT ** 2 * dot(pass.change, pass.change)) {
        this.basis.push(difference);
      }
    }
    this.project(best);
    return best.result;
  }

  private project(pass: Pass): void {
    for (const each of this.basis) subtract(pass, dot(pass.change, each.change) / dot(each.change, each.change), each);
  }
}
