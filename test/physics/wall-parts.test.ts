/** Conditions on parts of a side, and surfaces free of stress. */
import { expect, test } from 'vitest';
import { evaluator } from '../../src/scene/expression/tree.ts';
import { cpu, largest, sceneOf, solve, UNIT } from '../solver.ts';

const liquid = { material: { density: 1, viscosity: 0.5 }, flow: {} };
const square = { size: [1, 1], cells: [10, 10] };
const across = (x: number, from: number, to: number) => ({ along: { from: [x, from], to: [x, to] } });

test('separate outflows take their shares of two inflows, and energy is conserved', async () => {
  const { measures, balances, fields } = await solve(
    {
      domain: square,
      material: { ...UNIT, conductivity: 0.01, viscosity: 0.1 },
      flow: {},
      initial: { temperature: 0 },
      boundaries: {
        left: [
          { inflow: 2, temperature: 1, to: 0.3 },
          { outflow: true, share: 3, from: 0.6 },
        ],
        right: { outflow: true, share: 1, from: 0.2, to: 0.6 },
        bottom: { inflow: 1, temperature: 0.5, from: 0.5, to: 0.7 },
      },
      time: { end: 2 },
      measure: { hottest: { max: 'temperature' } },
    },
    cpu,
  );
  const fluxThrough = (column: number) =>
    fields.arrays.velocityX.reduce((sum, u, k) => sum + (k % 10 === column ? u / 10 : 0), 0);
  expect(fluxThrough(0)).toBeCloseTo(2 * 0.3 - 0.75 * 0.8, 9);
  expect(fluxThrough(9)).toBeCloseTo(0.25 * 0.8, 9);
  expect(measures.hottest).toBeCloseTo(1, 1);
  expect(balances.energy).toBeLessThan(1e-12);
});

test('a moving wall cut into parts is the same wall', async () => {
  const cavity = async (top: object) =>
    (await solve({ ...liquid, domain: square, boundaries: { top }, time: { end: 0.2, step: 0.01 } }, cpu)).fields
      .arrays;
  const whole = await cavity({ velocity: '1 + x' });
  const parted = await cavity([
    { velocity: '1 + x', from: 0.3 },
    { velocity: '1 + x', to: 0.3 },
  ]);
  expect(largest(parted.velocityX, (k) => whole.velocityX[k])).toBeLessThan(1e-12);
});

test('a stream is half a parabola along a part that slips, and a whole one beyond it', async () => {
  const { measures } = await solve(
    {
      ...liquid,
      domain: { size: [10, 1], cells: [30, 16] },
      boundaries: { left: { inflow: 1 }, right: 'outflow', top: { slip: true, to: 6 } },
      time: { end: 4 },
      measure: {
        half: { max: 'abs(velocityX - 1.5 * y * (2 - y))', ...across(3, 0, 1) },
        whole: { max: 'abs(velocityX - 6 * y * (1 - y))', ...across(9, 0, 1) },
      },
    },
    cpu,
  );
  expect(measures.half).toBeLessThan(0.005);
  expect(measures.whole).toBeLessThan(0.01);
});

// In creeping flow, since advection has a stencil of its own beside a wall.
test('the flat free surface of a cylinder is a plane of symmetry', async () => {
  const stirred = async (height: number, top: object) => {
    const domain = { geometry: 'axisymmetric', size: [1, height], cells: [9, 8 * height] };
    const boundaries = { right: { velocity: '0.2 * sin(pi * z)' }, top };
    return (await solve({ ...liquid, domain, boundaries, time: { end: 1.5 } }, cpu)).fields.arrays.velocityX;
  };
  const [half, whole] = [await stirred(1, { slip: true }), await stirred(2, {})];
  expect(largest(half)).toBeGreaterThan(0.03);
  expect(largest(half, (k) => whole[k])).toBeLessThan(3e-5);
});

test('a temperature on part of a wall keeps its range beyond that part', () => {
  const top = [
    { temperature: '300 + sqrt(x - 0.5)', from: 0.5 },
    { heatFlux: 7, to: 0.2 },
  ];
  const scene = sceneOf({
    domain: square,
    material: UNIT,
    initial: { temperature: 0 },
    boundaries: { top },
    time: { end: 1 },
  });
  const at = (x: number) =>
    Object.fromEntries(
      Object.entries(scene.heat?.walls.top ?? {}).map(([key, term]) => [key, evaluator(term, ['x'])(x)]),
    );
  expect(at(0.75)).toEqual({ temperature: 300.5, heatFlux: 0, held: 1 });
  expect(at(0.15)).toEqual({ temperature: expect.closeTo(300.2, 0), heatFlux: 7, held: 0 });
});

const inlet = { inflow: 1 };
test.each([
  [{ left: [{ slip: true }, { velocity: 1, from: 0.5 }] }, 'overlaps'],
  [{ left: { slip: true, to: 2 } }, 'off the side'],
  [{ left: { slip: true, from: 0.5, to: 0.52 } }, 'holds no cell'],
  [{ left: { inflow: 1, to: 0.5 }, top: { slip: true } }, 'what enters must leave'],
  [{ right: 'outflow' }, 'nothing enters'],
  [{ left: { inflow: -1 }, right: 'outflow' }, 'cannot be negative'],
  [{ left: { inflow: 1, slip: true }, right: 'outflow' }, 'enters straight'],
  [{ left: inlet, right: { outflow: true, velocity: 1 } }, 'takes no other conditions'],
  [{ top: { slip: true, velocity: 1 } }, 'on a wall with slip'],
  [{ left: [{ periodic: true }] }, 'only a whole side'],
  [{ left: { slip: true, share: 1 } }, 'without outflow'],
  [{ left: inlet, right: { outflow: true, share: 1 } }, 'this one outlet'],
  [{ left: inlet, right: { outflow: true, oblique: true }, top: 'outflow' }, 'at both ends'],
  [{ left: inlet, right: 'outflow', top: { outflow: true, to: 0.5 } }, 'give each a share'],
  [{ left: inlet, right: { outflow: true, to: 0.5 }, top: 'periodic', bottom: 'periodic' }, 'must be a whole side'],
])('%j is refused', (boundaries, message) => {
  expect(() => sceneOf({ ...liquid, domain: square, boundaries, time: { end: 1 } })).toThrow(message);
});

test.each([
  [{ left: inlet, right: 'outflow' }, [0, 0], 'is the axis'],
  [{ left: [{ slip: true, to: 0.5 }] }, [0, 0], 'is the axis'],
  [{}, [-1, 0], 'gravity is along the axis'],
])('in a cylinder %j with gravity %j is refused', (boundaries, gravity, message) => {
  const heated = { material: { ...UNIT, viscosity: 1, thermalExpansion: 1 }, initial: { temperature: 0 } };
  const domain = { ...square, geometry: 'axisymmetric' };
  expect(() => sceneOf({ ...heated, domain, flow: { gravity }, boundaries, time: { end: 1 } })).toThrow(message);
});
