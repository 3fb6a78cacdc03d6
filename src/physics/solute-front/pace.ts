/**
 * The step of a front that solutes move, in the system's units. Stability sets no limit, since a longer step takes more
 * stages. It is chosen by how far the front travels and how much the fields change.
 */
import { type Keeper, keepRecord } from '../../compute/keeper.ts';
import { changeOverLast, countFor, reachOf } from '../../numerics/chebyshev.ts';
import type { Grid } from '../../numerics/grid.ts';
import { LONGEST_MOVE } from '../stefan/motion.ts';
import type { Extremes } from './monitor.ts';
import type { FrontState } from './state.ts';
import type { System } from './system.ts';

const SAFETY = 0.95;
const MOST_STAGES = 128;
/** The damping of the front's shortest waves, over their capillary stiffness times h^2. Half of it is the least. */
const CAPILLARY_DAMPING = 1.5;
/** In cells of the species' own resistance: more damping than this would slow the long waves too. */
const MOST_DAMPING = 32;
/** Cells that the front may travel: in a step by choice and at most, between reinitialisations likewise, and in a batch. */
const TRAVEL = { step: 0.1, longestStep: 0.25, chosen: 0.3, most: 1, batch: 4 } as const;
/** Cells that a front which speeds up unforeseen is let go between reinitialisations. Further, it would leave its band. */
const LEASH = 1.6;
/** Of a species' range, in one step. */
const MOST_CHANGE = 0.01;
/** Of a value: a change that single precision may have made. */
const NOISE = 2 ** -21;
/** Of the explicit limit, while nothing is known. */
const FIRST_STEP = 0.05;
const FIRST_SUBSTEPS = 32;
const LEAST_STEPS = 100;
/** Steps, and stages: between reinitialisations, and in a batch. */
const INTERVAL = { steps: 8, stages: 64 } as const;
/** A batch is short where a wall may bear a new front at any time. */
const BATCH = { steps: 128, stages: 1024, watchful: 16 } as const;

/** A front across a single row has no waves. */
export function capillarityOf(grid: Grid, { front, undercoolingUnit }: System): number {
  if (Math.min(...grid.cells) === 1) return 0;
  return (CAPILLARY_DAMPING * undercoolingUnit * front.capillaryLength * front.anisotropy.stiffest) / grid.unit;
}

export class FrontPace {
  /** Of forward Euler. */
  readonly limit: number;
  private readonly fastest: number;
  /** Whatever the fields do. */
  private readonly longest: number;
  /** `speed` is in cells a unit of time, and NaN until the first review. The last three are of the last step. */
  private readonly now: Record<'speed' | 'accurate' | 'batch' | 'dt' | 'stages' | 'longestMove', number>;
  private readonly since = { steps: 0, travel: 0, leash: 0 };
  /** The least and greatest value that each species has had. */
  private extents: number[];

  /** `end` is the length of the run. */
  constructor(
    private readonly state: FrontState,
    private readonly end: number,
  ) {
    const { layout, system } = state;
    const { front, equilibrium, undercoolingUnit, timeUnit } = system;
    const kinetic = (undercoolingUnit * front.mostKinetics * layout.grid.unit) / timeUnit;
    const capillarity = capillarityOf(layout.grid, system);
    const damped = capillarity > 0 ? (MOST_DAMPING * (equilibrium.resistance + kinetic)) / capillarity : Infinity;
    this.limit = 2 / layout.fastest;
    this.fastest = layout.fastest / SAFETY;
    this.longest = Math.min(reachOf(MOST_STAGES, this.fastest), Math.max(damped, this.limit));
    this.now = {
      speed: Number.NaN,
      accurate: FIRST_STEP * this.limit,
      batch: 1,
      dt: 0,
      stages: 2,
      longestMove: LONGEST_MOVE,
    };
    this.extents = state.ranges.flat();
  }

  get step(): number {
    return Math.min(this.longest, this.now.accurate, TRAVEL.step / (this.now.speed || 0), this.end / LEAST_STEPS);
  }

  /** Steps between reviews. */
  get batch(): number {
    return this.now.batch;
  }

  /** The equal parts in which a step that the scene has fixed is taken. */
  substepsOf(dt: number): number {
    const { speed } = this.now;
    const byTravel = Number.isNaN(speed)
      ? Math.min(FIRST_SUBSTEPS, dt / this.limit)
      : (dt * speed) / TRAVEL.longestStep;
    return Math.max(1, Math.ceil(Math.max(byTravel, dt / this.longest) - 1e-6));
  }

  /** Counts a step. */
  take(dt: number): { stages: number; longestMove: number; reinitialises: boolean } {
    const { now, since } = this;
    const every = this.state.system.front.reinitialiseEvery;
    [now.dt, now.stages] = [dt, 2 * Math.ceil(countFor(dt * (1 - 1e-9), this.fastest) / 2)];
    const travel = Number.isNaN(now.speed) ? TRAVEL.longestStep : dt * now.speed;
    const interval = every ?? Math.max(INTERVAL.steps, INTERVAL.stages / now.stages);
    const distance = every ? TRAVEL.most : TRAVEL.chosen;
    now.longestMove = Math.min(LONGEST_MOVE, LEASH / Math.min(interval, distance / travel));
    since.steps++;
    since.travel += travel;
    since.leash += now.longestMove;
    const reinitialises = since.steps >= interval || since.travel >= distance || since.leash >= LEASH;
    if (reinitialises) Object.assign(since, { steps: 0, travel: 0, leash: 0 });
    return { stages: now.stages, longestMove: now.longestMove, reinitialises };
  }

  /** `filmGrowth` is the most that a film on a wall asked for in the last step, in cells. */
  review(extremes: readonly Extremes[], filmGrowth: number): void {
    const { now, extents } = this;
    const speed = Math.max(extremes[0].speed, filmGrowth / now.dt);
    const shares = extremes.map(({ range, change }, n) => {
      const [low, high] = [Math.min(extents[2 * n], range[0]), Math.max(extents[2 * n + 1], range[1])];
      extents.splice(2 * n, 2, low, high);
      const beyondNoise = change - NOISE * Math.max(-low, high);
      return beyondNoise > 0 ? (beyondNoise * changeOverLast(now.stages)) / (high - low) : 0;
    });
    // Below two stages' reach a shorter step gains nothing that the grid could show.
    now.accurate = Math.max((MOST_CHANGE * now.dt) / Math.max(...shares), reachOf(2, this.fastest));
    // A front that was held back may be much faster than it seemed.
    const hurried = speed * now.dt > Math.min(TRAVEL.longestStep, now.longestMove / 2);
    now.speed = Math.max(speed, (now.speed || 0) / 2);
    const wanted = hurried ? now.batch / 4 : 2 * now.batch;
    const steps = this.state.system.nucleation ? BATCH.watchful : BATCH.steps;
    now.batch = Math.ceil(Math.min(wanted, steps, BATCH.stages / now.stages, TRAVEL.batch / (now.speed * this.step)));
  }

  keep(keeper: Keeper): void {
    keepRecord(keeper, this.now);
    keepRecord(keeper.within('since'), this.since);
    this.extents = keeper.numbers('extents', this.extents);
  }
}
