import { expect, test } from 'vitest';
import { inspectScene } from '../../src/simulation/inspect.ts';
import { problemsOf } from '../scene/support.ts';
import { cpu, sceneOf, solve, UNIT } from '../solver.ts';

const material = { ...UNIT, latentHeat: 1, meltingPoint: 0 };
const method = 'phase-field';
const disk = (radius: number, temperature: number) => ({ temperature, seeds: [{ at: [0, 0], radius }] });

test('in SI units, a flat front in a hypercooled melt moves at the speed that its kinetics allow', async () => {
  // L / c = 50 K. The solid ends 0.05 L / c below the melting point, so the speed is 0.05 / kinetics.
  const { measures } = await solve({
    domain: { size: ['200 um', '0.5 um'], cells: [400, 1] },
    material: { density: 2000, heatCapacity: 1000, conductivity: 2, latentHeat: 5e4, meltingPoint: 900 },
    front: { method, capillaryLength: '0.3 um', kinetics: 1, window: { follow: 'left', at: '160 um' } },
    initial: { temperature: '900 - 2.5 - 50*(1 - exp(min(x - 160 um, 0)/(20 um)))', solid: '160 um - x' },
    time: { end: '1 ms' },
    output: { every: '0.05 ms' },
    measure: {
      speed: { tipSpeed: { direction: [-1, 0] } },
      tip: { tipPosition: { direction: [-1, 0], from: ['160 um', 0] } },
      ray: { frontDistance: { from: ['200 um', 0], direction: [-1, 0] } },
      edge: { min: 'x + 1*(levelSet > 0)' },
    },
  });
  expect(measures.speed / 0.05).toBeCloseTo(1, 1);
  expect(measures.tip / 50e-6).toBeCloseTo(1, 1);
  expect(measures.ray - 40e-6).toBeCloseTo(measures.tip, 7);
  expect(Math.abs(160e-6 - measures.edge - measures.tip)).toBeLessThan(0.5e-6);
});

test.each([
  ['planar', 1],
  ['axisymmetric', 2],
])('a %s crystal settles at the undercooling of its curvature', async (geometry, bends) => {
  const { measures, balances } = await solve({
    domain: { size: [24, 24], cells: [24, 24], geometry },
    material,
    front: { method, capillaryLength: 0.2 },
    initial: disk(12, -0.04),
    time: { end: 1000 },
    measure: {
      radius: { mean: 'hypot(x, y)', along: 'front' },
      bend: { mean: 'curvature', along: 'front' },
      cold: { mean: 'temperature' },
    },
  });
  expect((measures.bend * measures.radius) / bends).toBeCloseTo(1, 1);
  expect(Math.abs((-measures.cold * measures.radius) / (0.2 * bends) - 1)).toBeLessThan(0.01);
  expect(balances.energy).toBeLessThan(1e-4);
});

test('a drop settles at its contact angle', async () => {
  const { measures } = await solve({
    domain: { size: [32, 24], cells: [32, 24] },
    material,
    front: { method, capillaryLength: 0.5, contactAngle: { bottom: '60 deg' } },
    initial: disk(14, -0.035),
    time: { end: 3000 },
    measure: { height: { max: 'y', along: 'front' }, foot: { max: 'x', along: 'front' } },
  });
  const angle = (360 / Math.PI) * Math.atan(measures.height / measures.foot);
  expect(Math.abs(angle - 60)).toBeLessThan(1);
});

test('each seed grows in its own orientation', async () => {
  const reach = (y: number, direction: number[]) => ({ frontDistance: { from: [0, y], direction } });
  const { measures } = await solve({
    domain: { size: [48, 112], cells: [48, 112] },
    material,
    front: { method, capillaryLength: 0.3, anisotropy: { strength: 0.05 } },
    initial: {
      temperature: -0.55,
      seeds: [
        { at: [0, 0], radius: 5 },
        { at: [0, 112], radius: 5, angle: '45 deg' },
      ],
    },
    time: { end: 250 },
    measure: { arm: reach(0, [1, 0]), gap: reach(0, [1, 1]), turnedArm: reach(112, [1, -1]) },
  });
  expect(measures.arm / measures.gap).toBeGreaterThan(1.15);
  expect(Math.abs(measures.turnedArm / measures.arm - 1)).toBeLessThan(0.03);
});

const small = {
  domain: { size: [21, 18], cells: [21, 18] },
  material,
  front: { method, capillaryLength: 0.3 },
  initial: disk(6, -0.4),
  time: { end: 60 },
  measure: { solid: { mean: 'solidFraction' }, low: { min: 'temperature' }, flux: { wallHeatFlux: 'right' } },
};

test('walls with temperatures and a source keep the step stable and the energy balanced', async () => {
  const cold = { temperature: -0.5 };
  const boundaries = { left: cold, right: cold, bottom: cold, top: cold };
  const { measures, balances } = await solve({ ...small, boundaries, heatSource: 0.001, time: { end: 200 } });
  expect(measures.low).toBeGreaterThan(-0.5);
  expect(measures.flux).toBeLessThan(0);
  expect(balances.energy).toBeLessThan(1e-4);
});

test('a window that follows two sides counts the energy that it takes in and leaves behind', async () => {
  const window = ['right', 'top'].map((follow) => ({ follow, at: 7 }));
  const { fields, balances } = await solve({ ...small, front: { ...small.front, window } }, cpu);
  expect(Math.min(fields.x[0], fields.y[0])).toBeGreaterThan(1);
  expect(balances.energy).toBeLessThan(1e-10);
});

test('noise repeats with its seed', async () => {
  const solidWith = async (seed: number): Promise<number> =>
    (await solve({ ...small, front: { ...small.front, noise: { amplitude: 0.1, seed } } }, cpu)).measures.solid;
  expect(await solidWith(1)).toBe(await solidWith(1));
  expect(await solidWith(2)).not.toBe(await solidWith(1));
});

test('a width far beyond the thin-interface limit gets a warning', async () => {
  const { warnings } = await solve({ ...small, front: { method, capillaryLength: 0.01 }, time: { end: 1 } }, cpu);
  expect(warnings).toEqual([expect.stringContaining('quantitative only below')]);
});

test.each([
  ['material.conductivity', { solid: 2, liquid: 1 }, 'same in both phases'],
  ['front.width', 0.5, '2/3 of a cell'],
  ['time.scheme', 'adi', 'explicit'],
  ['time.step', 0.4, 'unstable'],
  ['initial', { temperature: -1 }, 'initial.seeds'],
])('%s: %j is refused', (path, value, message) => {
  const scene = sceneOf(small, { [path]: value });
  expect(problemsOf(() => inspectScene(scene))).toMatchObject([{ path, message: expect.stringContaining(message) }]);
});
