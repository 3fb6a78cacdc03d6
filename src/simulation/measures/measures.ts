/** A scene's measures: those of the fields in one readback, then those that follow from other measures. */
import { type Keeper, keepOptional } from '../../compute/keeper.ts';
import { collect, combine } from '../../compute/readout.ts';
import { isHighSide, normalAxis } from '../../numerics/grid.ts';
import { evaluator, variable } from '../../scene/expression/tree.ts';
import type { Measure, Pair, Side } from '../../scene/scene.ts';
import type { Assembly } from '../assemble.ts';
import type { Approach } from '../step-control.ts';
import { FrontShape } from './front.ts';
import {
  Event,
  frequencyOf,
  growthRateOf,
  keepSamples,
  largestRiseOf,
  type Sample,
  speedOf,
  swingOf,
} from './history.ts';
import { crossingAlong, frontAlong, inCells, integralAlong, pathAlong, peakAlong } from './profile.ts';
import { type Probe, pointProbe, wholeProbe } from './sampling.ts';

export interface Row {
  readonly time: number;
  /** NaN for a measure that has no value yet. */
  readonly measures: Readonly<Record<string, number>>;
}

/** In cells: a tip's speed is fitted over at least this much travel. */
const TIP_TRAVEL = 10;

/** What a probe learns at its first reading. */
interface Memory {
  /** What lies at the far end of a ray at the start is what the front has yet to reach. */
  ahead?: number;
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

/** Along the ray as it lies in the grid. */
function rayProbe(
  assembly: Assembly,
  { ray, isotherm }: Measure & { kind: 'frontDistance' },
  memory: Memory,
): Probe<number> {
  const { points, distances } = pathAlong(assembly.context.grid, ray);
  const last = points.length - 1;
  if (isotherm === undefined && !assembly.quantities.has('levelSet')) {
    return then(pointProbe(assembly, variable('liquidFraction'), points), (fractions) => {
      memory.ahead ??= Math.round(fractions[last]);
      return frontAlong(distances, fractions, memory.ahead);
    });
  }
  const [quantity, level] = isotherm === undefined ? ['levelSet', 0] : ['temperature', isotherm];
  return then(pointProbe(assembly, variable(quantity), points), (values) => {
    const side = Math.sign(values[last] - level);
    memory.ahead ??= side;
    return crossingAlong(distances, values, level) ?? (side === memory.ahead ? 0 : distances[last]);
  });
}

/** The ray rides with a moving window, and the distance counts from where it first lay. */
function frontProbe(assembly: Assembly, measure: Measure & { kind: 'frontDistance' }, memory: Memory): Probe<number> {
  const { grid } = assembly.context;
  const [dx, dy] = measure.ray.to.map((end, axis) => end - measure.ray.from[axis]);
  const travelled = (): number => (grid.travel(0) * dx + grid.travel(1) * dy) / Math.hypot(dx, dy);
  return then(rayProbe(assembly, measure, memory), (distance) => distance + travelled());
}

function probeOf(assembly: Assembly, measure: Measure, memory: Memory): Probe<number> | undefined {
  const { grid } = assembly.context;
  switch (measure.kind) {
    case 'value':
      return then(pointProbe(assembly, measure.of, [inCells(grid, measure.at)]), ([value]) => value);
    case 'wallHeatFlux':
      return wallFluxProbe(assembly, measure.side);
    case 'frontDistance':
      return frontProbe(assembly, measure, memory);
    case 'crossing': {
      const { points, distances } = pathAlong(grid, measure.along);
      const probe = pointProbe(assembly, measure.of, points);
      return then(probe, (values) => crossingAlong(distances, values, measure.reaches) ?? Number.NaN);
    }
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

/** Undefined for a measure of another kind. */
async function ofFront(measure: Measure, shape: () => Promise<FrontShape>): Promise<number | undefined> {
  switch (measure.kind) {
    case 'onFront':
      return (await shape()).along(measure);
    case 'length':
      return (await shape()).length;
    case 'count':
      return (await shape()).count(measure.phase);
    case 'tipPosition': {
      const { from, direction } = measure;
      return ((await shape()).tip(direction)?.reach ?? Number.NaN) - from[0] * direction[0] - from[1] * direction[1];
    }
    case 'tipRadius': {
      const tip = (await shape()).tip(measure.direction);
      return (measure.over === undefined ? tip?.radius : tip?.parabolaRadius(measure.over)) ?? Number.NaN;
    }
    default:
      return undefined;
  }
}

export async function balancesOf({ models }: Assembly): Promise<Record<string, number>> {
  const balances: Record<string, number> = {};
  for (const model of models) Object.assign(balances, await model.balances());
  return balances;
}

export class Measures {
  /** A row for each output time so far. */
  readonly series: Row[] = [];
  private readonly probes = new Map<string, Probe<number>>();
  private readonly memories = new Map<string, Memory>();
  private readonly events = new Map<string, Event>();
  /** The tip of each speed measure, at the output times. */
  private readonly tips = new Map<string, Sample[]>();

  constructor(private readonly assembly: Assembly) {
    for (const [name, measure] of assembly.context.scene.measures) {
      const memory = {};
      const probe = probeOf(assembly, measure, memory);
      if (measure.kind === 'frontDistance') this.memories.set(name, memory);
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

  /** Goes on from the history of another run of the same measures. */
  inherit(earlier: Measures): void {
    this.series.length = 0;
    for (const row of earlier.series) this.series.push(row);
    for (const [name, positions] of earlier.tips) this.tips.set(name, positions);
    for (const [name, event] of earlier.events) if (!event.pending) this.events.set(name, event);
  }

  keep(keeper: Keeper): void {
    const { series } = this;
    const times = keeper.numbers(
      'times',
      series.map(({ time }) => time),
    );
    const columns = [...this.assembly.context.scene.measures].map(([name, { kind }]) => {
      const own = keeper.within(name);
      const memory = this.memories.get(name);
      if (memory) memory.ahead = keepOptional(own, 'ahead', memory.ahead);
      if (kind === 'tipSpeed') this.tips.set(name, keepSamples(own, 'tips', this.tips.get(name) ?? []));
      this.events.get(name)?.keep(own);
      return [
        name,
        own.numbers(
          'values',
          series.map(({ measures }) => measures[name]),
        ),
      ] as const;
    });
    if (!keeper.restoring) return;
    for (const [n, time] of times.entries()) {
      series[n] = { time, measures: Object.fromEntries(columns.map(([name, values]) => [name, values[n]])) };
    }
  }

  async record(time: number): Promise<Row> {
    const row = { time, measures: await this.take(time, true) };
    this.series.push(row);
    return row;
  }

  async take(time: number, isRow = false): Promise<Record<string, number>> {
    const { backend, scene } = this.assembly.context;
    const readouts = [...this.probes.values()].map((probe) => probe(time));
    const probed = await collect(
      backend,
      combine<number[], number[]>(readouts, (...results) => results),
    );
    const values = new Map<string, number>();
    let reading: Promise<FrontShape> | undefined;
    const shape = (): Promise<FrontShape> => {
      reading ??= FrontShape.read(this.assembly, time);
      return reading;
    };
    for (const [name, measure] of scene.measures) {
      if (this.probes.has(name)) values.set(name, probed.shift() as number);
      else if (measure.kind === 'balance') values.set(name, (await balancesOf(this.assembly))[measure.name]);
      else if (measure.kind === 'tipSpeed') values.set(name, this.tipSpeed(name, measure, time, await shape(), isRow));
      else values.set(name, (await ofFront(measure, shape)) ?? this.derive(name, measure, time, values));
    }
    return Object.fromEntries(values);
  }

  private tipSpeed(
    name: string,
    { direction, after }: Measure & { kind: 'tipSpeed' },
    time: number,
    shape: FrontShape,
    isRow: boolean,
  ): number {
    const { unit, dx, dy } = this.assembly.context.grid;
    const positions = [...(this.tips.get(name) ?? []), [time, shape.tip(direction)?.reach ?? Number.NaN] as const];
    if (isRow) this.tips.set(name, positions);
    return speedOf(positions, TIP_TRAVEL * unit * Math.hypot(direction[0] * dx, direction[1] * dy), after);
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
    const fits = { frequency: frequencyOf, growthRate: growthRateOf, swing: swingOf, largestRise: largestRiseOf };
    return fits[measure.kind](samples);
  }
}
