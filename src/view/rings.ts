/** The front's history: its curves at evenly spaced times. */

import { roundStep } from '../formats/ticks.ts';
import type { Domain, Pair, Scene } from '../scene/scene.ts';
import { extentOf, type Framing, type Look, toPage } from './look.ts';

const RINGS_A_RUN = 20;

/** In metres. */
export type Curves = readonly (readonly Pair[])[];

/** In seconds; infinite for a scene with no front. */
export function ringInterval({ heat, front, time }: Scene): number {
  return front || heat?.phaseChange ? roundStep(time.end / RINGS_A_RUN) : Infinity;
}

export function nextRingTime(time: number, interval: number): number {
  return (Math.floor(time / interval + 1e-9) + 1) * interval;
}

/** The curves and their mirror images, in the page's pixels. `shift` is the cells that a window has moved. */
export function curvesOnPage(curves: Curves, domain: Domain, shift: Pair, look: Look, framing: Framing): Pair[][] {
  const { origin, size, cells } = domain;
  const { low, high } = extentOf(cells, look);
  const [acrossX, acrossY] = [0, 1].map((axis) => {
    const own = (metres: number): number => ((metres - origin[axis]) / size[axis]) * cells[axis] - shift[axis];
    const image = (metres: number): number => (low[axis] < 0 ? 0 : high[axis]) - own(metres);
    return high[axis] - low[axis] > cells[axis] ? [own, image] : [own];
  });
  return acrossX.flatMap((toI) =>
    acrossY.flatMap((toJ) => curves.map((curve) => curve.map(([x, y]) => toPage(framing, [toI(x), toJ(y)])))),
  );
}
