import { expect, test } from 'vitest';
import { Pace } from '../../src/app/pace.ts';

function settle(stepTime: number, latency: number, drawingTime: number, stepsInRun = 1e9): number {
  const pace = new Pace();
  for (let frame = 0; frame < 60; frame++) {
    const steps = pace.stepsFor(stepsInRun);
    pace.record(steps, latency + steps * stepTime, drawingTime);
  }
  return pace.stepsFor(stepsInRun);
}

test('a fast GPU fills most of a 60 Hz frame', () => {
  expect(settle(0.02, 2, 1) * 0.02).toBeCloseTo(10, 0);
});

test('slow drawing earns longer batches, up to a limit', () => {
  expect(settle(5, 0, 500)).toBe(24);
});

test('a step longer than a frame still advances', () => {
  expect(settle(400, 0, 1)).toBe(1);
});

test('a short run is slowed down enough to watch', () => {
  expect(settle(0.02, 2, 1, 1800)).toBe(2);
});
