/** Regions as obstacles to a flow, and the pulling that carries a flow along. */
import { expect, test } from 'vitest';
import { cpu, largest, solve } from '../solver.ts';

const liquid = { material: { density: 1, viscosity: 1 }, flow: {} };

test.each(['planar', 'axisymmetric'])('the face of an obstacle is as good a wall as a side (%s)', async (geometry) => {
  const duct = async (origin: number, columns: number, regions?: object) =>
    solve(
      {
        ...liquid,
        domain: { geometry, origin: [origin, 0], size: [columns / 8, 2], cells: [columns, 6] },
        regions,
        boundaries: { bottom: { inflow: 1 }, top: 'outflow' },
        time: { end: 1 },
        measure: { drop: { integral: 'pressure * (1 - y)', along: { from: [1, 0], to: [1, 2] } } },
      },
      cpu,
    );
  const [plain, lined] = [await duct(0.5, 8), await duct(0.25, 13, { lining: { where: 'abs(x - 1) > 0.5' } })];
  const inLined = (k: number) => lined.fields.arrays.velocityY[13 * Math.floor(k / 8) + (k % 8) + 2];
  expect(largest(plain.fields.arrays.velocityY, inLined)).toBeLessThan(1e-3);
  expect(lined.measures.drop / plain.measures.drop).toBeCloseTo(1, 2);
});

test('liquid passes on both sides of an island, and hardly through it', async () => {
  const { fields, warnings } = await solve({
    ...liquid,
    domain: { size: [2, 1], cells: [16, 12] },
    regions: { plate: { box: { from: [0.5, 1 / 3], to: [1.5, 2 / 3] } } },
    boundaries: { left: { inflow: 1 }, right: 'outflow' },
    time: { end: 0.5 },
  });
  const { velocityX, streamFunction } = fields.arrays;
  expect(streamFunction[6 * 16 + 8]).toBeCloseTo(0.5, 3);
  expect(Math.abs(velocityX[6 * 16 + 8])).toBeLessThan(1e-3);
  expect(warnings).toEqual([]);
});

test('a pulled flow is the same flow, seen from a moving frame', async () => {
  const stirred = async (speed: number) => {
    const sections = {
      material: { density: 1, viscosity: 0.05 },
      flow: {},
      domain: { size: [1, 0.5], cells: [24, 12] },
      pulling: [speed, 0],
      boundaries: { left: 'periodic', right: 'periodic', top: { velocity: `sin(2 * pi * (x - ${speed} * t))` } },
      time: { end: 0.5, step: 0.0025 },
    };
    return (await solve(sections, cpu)).fields.arrays.velocityY;
  };
  const [still, pulled] = [await stirred(0), await stirred(2)];
  expect(largest(pulled, (k) => still[k])).toBeLessThan(0.03 * largest(still));
});
