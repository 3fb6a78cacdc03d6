/** Looks ahead in the inputs that depend on time, so that a long step cannot jump over a pulse or a switch. */
import type { Keeper } from '../compute/keeper.ts';
import type { Grid } from '../numerics/grid.ts';
import { samplePoints } from '../physics/forcing.ts';
import type { Forcing } from '../physics/model.ts';
import { boundsOf } from '../scene/expression/interval.ts';
import { constant, dependsOn, type Expression, substitute } from '../scene/expression/tree.ts';

/** Of an input's range over the whole run. */
const MOST_CHANGE = 0.03;
const PIECES = 64;
/** Of the run. A jump is crossed in a step this short. */
const SHORTEST = 1e-6;

interface Watched {
  /** The input at a few places, as functions of t. */
  readonly histories: readonly Expression[];
  readonly range: number;
}

function watch(grid: Grid, { expression, side }: Forcing, end: number): Watched {
  const points = samplePoints(grid, side);
  const uniform = !dependsOn(expression, 'x') && !dependsOn(expression, 'y');
  const histories = points.slice(0, uniform ? 1 : undefined).map(([x, y]) => {
    return substitute(expression, new Map(Object.entries({ x: constant(x), y: constant(y) })));
  });
  const ranges = histories.map((history) => {
    const piece = (n: number): readonly number[] =>
      boundsOf(history, { t: [(end * n) / PIECES, (end * (n + 1)) / PIECES] });
    const bounds = Array.from({ length: PIECES }, (_, n) => piece(n))
      .flat()
      .filter(Number.isFinite);
    return Math.max(...bounds) - Math.min(...bounds);
  });
  return { histories, range: Math.max(0, ...ranges) };
}

export class ForcingWatch {
  private readonly watched: readonly Watched[];
  private lastSpan = Infinity;

  constructor(
    grid: Grid,
    forcings: readonly Forcing[],
    private readonly end: number,
  ) {
    this.watched = forcings
      .filter(({ expression }) => dependsOn(expression, 't'))
      .map((forcing) => watch(grid, forcing, end));
  }

  /** How long from `time` the inputs stay nearly as they are, up to about `longest`. */
  quietSpan(time: number, longest: number): number {
    let span = Math.min(longest, 2 * this.lastSpan);
    while (span > SHORTEST * this.end && !this.staysWithin(MOST_CHANGE, time, time + span)) span *= 0.7;
    this.lastSpan = span < longest ? span : Infinity;
    return span;
  }

  keep(keeper: Keeper): void {
    this.lastSpan = keeper.number('quietSpan', this.lastSpan);
  }

  staysWithin(share: number, from: number, to: number): boolean {
    const margin = 1e-9 * (to - from);
    return this.watched.every(({ histories, range }) =>
      histories.every((history) => {
        const [low, high] = boundsOf(history, { t: [from + margin, to - margin] });
        return high - low <= share * range;
      }),
    );
  }
}
