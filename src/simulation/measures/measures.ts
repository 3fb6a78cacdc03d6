/** A scene's measures: those of the fields in one readback, then those that follow from other measures. */
import { collect, combine } from '../../compute/readout.ts';
import { isHighSide, normalAxis } from '../../numerics/grid.ts';
import { evaluator, variable } from '../../scene/expression/tree.ts';
import type { Measure, Pair, Side } from '../../scene/scene.ts';
import type { Assembly } from '../assemble.ts';
import type { Approach } from '../step-control.ts';
import { Event, frequencyOf, growthRateOf, type Sample } from './history.ts';
import { crossingAlong, frontAlong, inCells, integralAlong, pathAlong, peakAlong } from './profile.ts';
import { type Probe, pointProbe, wholeProbe } from './sampling.ts';

export interface Row {
  readonly time: number;
  /** NaN for a measure that has no value yet. */
  readonly measures: Readonly<Record<string, number>>;
}

function then<T>(probe: Probe<T>, finish: (result: T) => number): Probe<number> {
  return (time) => combine([probe(time)], finish);
}

function wallFluxProbe(assembly: Assembly, side: Side): Probe<number> {
  const { grid } = assembly.context;
  const axis = normalAxis(side);
  const across = isHighSide(side) ? grid.cells[axis] : 0;
  const faces = [...Array(grid.cells[1 - axis]).keys()];
  const points = faces.map((n): Pair => (axis === 0 ? [across, n + 0.5] : [n + 0.5, across]));
  const area = faces.reduce((sum, n) => sum + grid.wallArea(side, n), 0);
  const probe = pointProbe(assembly, variable('wallHeatFlux'), points);
  return then(probe, (fluxes) => fluxes.reduce((sum, flux, n) => sum + flux * grid.wallArea(side, n), 0) / area);
}

function frontProbe(assembly: Assembly, { ray, isotherm }: Measure & { kind: 'frontDistance' }): Probe<number> {
  const { points, distances } = pathAlong(assembly.context.grid, ray);
  const last = points.length - 1;
  // What lies at the far end at the start is what the front has yet to reach.
  let ahead: number | undefined;
  if (isotherm === undefined) {
    return then(pointProbe(assembly, variable('liquidFraction'), points), (fractions) => {
      ahead ??= Math.round(fractions[last]);
      return frontAlong(distances, fractions, ahead);
    });
  }
  return then(pointProbe(assembly, variable('temperature'), points), (temperatures) => {
    const side = Math.sign(temperatures[last] - isotherm);
    ahead ??= side;
    return crossingAlong(distances, temperatures, isotherm) ?? (side === ahead ? 0 : distances[last]);
  });
}

function probeOf(assembly: Assembly, measure: Measure): Probe<number> | undefined {
  const { grid } = assembly.context;
  switch (measure.kind) {
    case 'value':
      return then(pointProbe(assembly, measure.of, [inCells(grid, measure.at)]), ([value]) => value);
    case 'wallHeatFlux':
      return wallFluxProbe(assembly, measure.side);
    case 'frontDistance':
      return frontProbe(assembly, measure);
    case 'mean':
    case 'integral':
    case 'min':
    case 'max': {
      const { kind, of, along } = measure;
      if (!along) return then(wholeProbe(assembly, of), (totals) => totals[kind]);
      const { points, distances } = pathAlong(grid, along);
      return then(pointProbe(assembly, of, points), (values) => {
        if (kind === 'max') return peakAlong(distances, values);
        if (kind === 'min')
          return -peakAlong(
            distances,
            values.map((value) => -value),
          );
        return integralAlong(distances, values) / (kind === 'mean' ? distances[distances.length - 1] : 1);
      });
    }
    default:
      return undefined;
  }
}

export class Measures {
  /** A row for each output time so far. */
  readonly series: Row[] = [];
  private readonly probes = new Map<string, Probe<number>>();
  private readonly events = new Map<string, Event>();

  constructor(private readonly assembly: Assembly) {
    for (const [name, measure] of assembly.context.scene.measures) {
      const probe = probeOf(assembly, measure);
      if (probe) this.probes.set(name, probe);
      if (measure.kind === 'timeOf') this.events.set(name, new Event(measure.reaches));
    }
  }

  get awaitsEvent(): boolean {
    return [...this.events.values()].some((event) => event.pending);
  }

  approach(time: number): Approach {
    const all = [...this.events.values()].map((event) => event.approach(time));
    return { step: Math.min(...all.map(({ step }) => step)), span: Math.min(...all.map(({ span }) => span)) };
  }

  async take(time: number): Promise<Record<string, number>> {
    const { backend, scene } = this.assembly.context;
    const readouts = [...this.probes.values()].map((probe) => probe(time));
    const probed = await collect(
      backend,
      combine<number[], number[]>(readouts, (...results) => results),
    );
    const values = new Map<string, number>();
    for (const [name, measure] of scene.measures) {
      values.set(name, this.probes.has(name) ? (probed.shift() as number) : this.derive(name, measure, time, values));
    }
    return Object.fromEntries(values);
  }

  private derive(name: string, measure: Measure, time: number, earlier: ReadonlyMap<string, number>): number {
    if (measure.kind === 'formula') return evaluator(measure.of, ['t', ...earlier.keys()])(time, ...earlier.values());
    if (!('measure' in measure)) throw new TypeError(`The measure ${name} has no probe`);
    const now = earlier.get(measure.measure) as number;
    if (measure.kind === 'timeOf') {
      const event = this.events.get(name) as Event;
      event.look(time, now);
      return event.time;
    }
    const past = this.series
      .filter((row) => row.time < time)
      .map((row): Sample => [row.time, row.measures[measure.measure]]);
    const samples = [...past, [time, now] as const].filter(([when]) => when >= measure.after);
    return measure.kind === 'frequency' ? frequencyOf(samples) : growthRateOf(samples);
  }
}
