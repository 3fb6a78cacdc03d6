import { expect, test } from 'vitest';
import { encodeFrontCsv, encodeFrontSvg } from '../../src/formats/front.ts';
import { countBodies, curvesOf } from '../../src/numerics/contour.ts';
import { clamp, Grid } from '../../src/numerics/grid.ts';
import { type Pair, SIDES } from '../../src/scene/scene.ts';
import { largestRiseOf, type Sample, speedOf } from '../../src/simulation/measures/history.ts';
import { tipOf } from '../../src/simulation/measures/tip.ts';

type Shape = (x: number, y: number) => number;

const disk =
  (x0: number, y0: number, radius: number): Shape =>
  (x, y) =>
    Math.hypot(x - x0, y - y0) - radius;

/** A shape on 40 x 30 cells of side 1. */
function drawn(shape: Shape, periodic = false): [Grid, Float64Array] {
  const grid = new Grid({
    geometry: 'planar',
    origin: [0, 0],
    size: [40, 30],
    cells: [40, 30],
    periodic: [periodic, false],
  });
  const phi = new Float64Array(grid.length);
  for (let j = -1; j <= 30; j++) {
    for (let i = -1; i <= 40; i++) phi[grid.at(i, j)] = shape(clamp(i + 0.5, 0, 40), clamp(j + 0.5, 0, 30));
  }
  return [grid, phi];
}

function tipAlong(shape: Shape, direction: Pair): ReturnType<typeof tipOf> {
  const [grid, phi] = drawn(shape);
  return tipOf(grid, curvesOf(grid, phi), direction, SIDES);
}

test('a disk is one closed anticlockwise curve, far within a cell of the truth', () => {
  const shape = disk(20.3, 14.1, 6);
  const [curve, ...others] = curvesOf(...drawn(shape));
  expect(others).toEqual([]);
  expect(curve.at(-1)).toEqual(curve[0]);
  expect(Math.max(...curve.map(({ x, y }) => Math.abs(shape(x, y))))).toBeLessThan(1e-3);
  const area = curve.slice(1).reduce((sum, { x, y }, n) => sum + (curve[n].x * y - x * curve[n].y) / 2, 0);
  expect(area / (36 * Math.PI)).toBeCloseTo(1, 1);
});

test.each<[string, Shape, Pair, number]>([
  ['inside', disk(20.3, 14.1, 4), [1, 0], 24.3],
  ['slanted', disk(20.3, 14.1, 4), [0.6, -0.8], 4.9],
  ['on a plane of symmetry', disk(20.3, 0, 4), [1, 0], 24.3],
])('a tip %s has its position and radius', (_, shape, direction, reach) => {
  const tip = tipAlong(shape, direction);
  expect(tip?.reach).toBeCloseTo(reach, 2);
  expect(tip?.radius).toBeCloseTo(4, 1);
});

test('a parabola gives its radius, a flat front none, and an empty domain no tip', () => {
  expect(tipAlong((x, y) => x - 30.2 + (y * y) / 10, [1, 0])?.parabolaRadius(20)).toBeCloseTo(5, 6);
  expect(tipAlong((x) => x - 7.7, [1, 0])).toMatchObject({ reach: expect.closeTo(7.7, 9), radius: Number.NaN });
  expect(tipAlong(() => 1, [1, 0])).toBeUndefined();
});

test('bodies are counted in both phases, and join across periodic sides', () => {
  const ringAndHalves: Shape = (x, y) =>
    Math.min(Math.abs(disk(20, 15, 7)(x, y)) - 2, disk(0, 9, 4)(x, y), disk(40, 9, 4)(x, y));
  expect(countBodies(...drawn(ringAndHalves), true)).toBe(3);
  expect(countBodies(...drawn(ringAndHalves, true), true)).toBe(2);
  expect(countBodies(...drawn(ringAndHalves), false)).toBe(2);
  expect(curvesOf(...drawn(ringAndHalves))).toHaveLength(4);
});

test('a speed waits for enough travel, and then forgets what came before it', () => {
  const positions = Array.from({ length: 21 }, (_, t): Sample => [t, t < 10 ? t : 2 * t - 10]);
  expect(speedOf(positions.slice(0, 9), 10)).toBeNaN();
  expect(speedOf(positions, 10)).toBeCloseTo(2);
  expect(speedOf(positions, 10, 0)).toBeCloseTo(1.5);
});

test('the largest rise counts from the lowest earlier value', () => {
  const riseOf = (...values: number[]): number => largestRiseOf(values.map((value, t) => [t, value]));
  expect([riseOf(9, 5, 1), riseOf(10, 4, 5, 6, 0), riseOf(2, 2)]).toEqual([0, 0.2, 0]);
});

test('curves are written in metres to CSV, and with y upwards to SVG', () => {
  const point = (x: number, y: number): Pair => [x, y];
  const curves = [
    [point(1, 0), point(2, 0.5)],
    [point(2, 0), point(3, 0), point(3, 1), point(2, 0)],
  ];
  const none = new Float64Array();
  const fields = { x: none, y: none, arrays: {}, front: { curves, origin: point(1, 0), size: point(2, 1) } };
  expect(encodeFrontCsv(fields)).toBe('curve,x,y\n0,1,0\n0,2,0.5\n1,2,0\n1,3,0\n1,3,1\n1,2,0\n');
  expect(encodeFrontSvg(fields)).toContain('<path d="M0 500L500 250"/>\n<path d="M500 500L1000 500L1000 0Z"/>');
});
