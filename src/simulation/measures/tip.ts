/** The leading tip of a front. Fits are in cells, with `ahead` along the direction of growth and `aside` across it. */

import type { Crossing, Curve } from '../../numerics/contour.ts';
import { type Grid, isHighSide, normalAxis } from '../../numerics/grid.ts';
import { type Pair, SIDES, type Side } from '../../scene/scene.ts';

/** In cells: crossings this near the tip shape its circle. */
const REACH = 2.5;
/** In cells: a circle larger than this is a flat front. */
const FLAT = 1e6;

interface Point {
  readonly ahead: number;
  readonly aside: number;
}

export interface Tip {
  /** The greatest direction . position on the front, in metres. */
  readonly reach: number;
  /** Of curvature at the very tip. NaN where the front is flat, or leads with a corner at a wall. */
  readonly radius: number;
  /** Of the parabola that fits the front as far back as `over`. */
  parabolaRadius(over: number): number;
}

/** The weighted least-squares (a, b, c) of ahead = a + b aside + c third. */
function leastSquares(
  points: readonly Point[],
  third: (point: Point) => number,
  weight: (point: Point) => number,
): number[] {
  const mean = (part: (point: Point) => number): number =>
    points.reduce((sum, point) => sum + weight(point) * part(point), 0) /
    points.reduce((sum, point) => sum + weight(point), 0);
  const [s, t, q] = [mean(({ ahead }) => ahead), mean(({ aside }) => aside), mean(third)];
  const tt = mean(({ aside }) => (aside - t) ** 2);
  const tq = mean((point) => (point.aside - t) * (third(point) - q));
  const qq = mean((point) => (third(point) - q) ** 2);
  const ts = mean(({ aside, ahead }) => (aside - t) * (ahead - s));
  const qs = mean((point) => (third(point) - q) * (point.ahead - s));
  const [b, c] = [ts * qq - qs * tq, qs * tt - ts * tq].map((part) => part / (tt * qq - tq * tq));
  return [s - b * t - c * q, b, c];
}

/** The top of the circle through the points near `centre`, and its radius. */
function circleNear(points: readonly Point[], centre: Point): Point & { radius: number } {
  const square = ({ ahead, aside }: Point): number => ahead * ahead + aside * aside;
  const near = points
    .map(({ ahead, aside }) => ({ ahead: ahead - centre.ahead, aside: aside - centre.aside }))
    .filter((point) => square(point) < REACH ** 2);
  const [a, b, c] = leastSquares(near, square, (point) => (1 - square(point) / REACH ** 2) ** 2);
  const root = Math.sqrt(1 + b * b - 4 * a * c);
  return {
    ahead: centre.ahead + (4 * a * c - b * b) / (2 * c * (1 + root)),
    aside: centre.aside - b / (2 * c),
    radius: -root / (2 * c),
  };
}

/** The crossings that are reached from number `start` before one that is not kept. */
function stretchOf(curve: Curve, start: number, isKept: (crossing: Crossing) => boolean): Crossing[] {
  const closed = curve[0].from === curve.at(-1)?.from && curve[0].to === curve.at(-1)?.to;
  const count = curve.length - Number(closed);
  const kept = new Set([curve[start]]);
  for (const step of [-1, 1]) {
    for (let n = start + step; kept.size < count; n += step) {
      const crossing = curve[closed ? (n + count) % count : n];
      if (!crossing || !isKept(crossing)) break;
      kept.add(crossing);
    }
  }
  return [...kept];
}

/** `mirrors` are the walls that the front meets at a right angle. Undefined if there is no front. */
export function tipOf(grid: Grid, curves: readonly Curve[], [dx, dy]: Pair, mirrors: readonly Side[]): Tip | undefined {
  const reachOf = ({ x, y }: Crossing): number => x * dx + y * dy;
  let best: { curve: Curve; index: number; reach: number } | undefined;
  for (const curve of curves) {
    for (const [index, crossing] of curve.entries()) {
      if (!best || reachOf(crossing) > best.reach) best = { curve, index, reach: reachOf(crossing) };
    }
  }
  if (!best) return undefined;
  const { curve, index, reach } = best;
  const { x, y } = curve[index];
  const cell = grid.unit * Math.max(grid.dx, grid.dy);
  const place = (px: number, py: number): Point => ({
    ahead: ((px - x) * dx + (py - y) * dy) / cell,
    aside: ((py - y) * dx - (px - x) * dy) / cell,
  });
  // A tip on a plane of symmetry has its other half beyond the wall.
  const images = SIDES.flatMap((side) => {
    const axis = normalAxis(side);
    const wall = grid.coordinate(axis, isHighSide(side) ? grid.cells[axis] : 0) + grid.travel(axis);
    const isNear = mirrors.includes(side) && [dx, dy][axis] === 0 && Math.abs([x, y][axis] - wall) < cell;
    return isNear ? [(p: Crossing) => (axis === 0 ? place(2 * wall - p.x, p.y) : place(p.x, 2 * wall - p.y))] : [];
  });
  const pointsWithin = (depth: number): Point[] =>
    stretchOf(curve, index, (crossing) => reachOf(crossing) >= reach - depth)
      .filter(({ onWall }) => !onWall)
      .flatMap((crossing) => [place(crossing.x, crossing.y), ...images.map((image) => image(crossing))]);

  const points = pointsWithin((REACH + 1) * cell);
  const top = circleNear(points, circleNear(points, { ahead: 0, aside: 0 }));
  const isCorner = curve[index].onWall && images.length === 0;
  const isRound =
    !isCorner && top.radius > 0 && top.radius < FLAT && Math.abs(top.aside) < 1 && Math.abs(top.ahead) < 1;
  return {
    reach: reach + (isRound ? top.ahead * cell : 0),
    radius: isRound ? top.radius * cell : Number.NaN,
    parabolaRadius(over) {
      const behind = pointsWithin(over);
      const [, , bend] = leastSquares(
        behind,
        ({ aside }) => aside * aside,
        () => 1,
      );
      return behind.length >= 3 && bend < -1 / FLAT ? -cell / (2 * bend) : Number.NaN;
    },
  };
}
