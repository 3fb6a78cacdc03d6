import { expect, test } from 'vitest';
import { Chore, Pace, SpeedLimit } from '../../src/app/pace.ts';

/** The milliseconds of a slice, once the pace has settled on an adapter that is only imagined. */
function settledSlice(stepTime: number, latency: number, software = false): number {
  const pace = new Pace(latency, software);
  const sliceTime = () => latency + pace.wanted * stepTime;
  for (let n = 0; n < 60; n++) pace.record(pace.wanted, sliceTime());
  return sliceTime();
}

test('a slice is short on any adapter, and long against the wait that ends it', () => {
  expect(settledSlice(0.01, 1)).toBeCloseTo(14, 0);
  expect(settledSlice(5, 1, true)).toBeLessThanOrEqual(100);
  expect(settledSlice(0.01, 4)).toBeCloseTo(32, 0);
  expect(settledSlice(0.01, 100)).toBeGreaterThan(450);
  expect(settledSlice(900, 1)).toBe(901);
});

test('a slice that was cut short does not shrink the next, and a slow one does', () => {
  const pace = new Pace(1, false);
  for (let n = 0; n < 10; n++) pace.record(pace.wanted, 1 + pace.wanted / 10);
  const settled = pace.wanted;
  pace.record(1, 3);
  expect(pace.wanted).toBe(settled);
  pace.record(2, 100);
  expect(pace.wanted).toBe(1);
});

test('at a watchable speed an instant run lasts 15 seconds', () => {
  const limit = new SpeedLimit();
  let now = 0;
  for (let done = 0; done < 1; now += 16) {
    const share = Math.max(limit.allowance(now), 0);
    limit.spend(share);
    done += share;
  }
  expect(now / 1000).toBeCloseTo(15, 0);
});

test('a chore keeps to its share of the time, whatever its first run cost', () => {
  const chore = new Chore(0.1, 10);
  chore.record(0, 2000);
  expect(chore.isDue(2010)).toBe(true);
  chore.record(2010, 2060);
  expect([chore.isDue(2060 + 440), chore.isDue(2060 + 460)]).toEqual([false, true]);
});
