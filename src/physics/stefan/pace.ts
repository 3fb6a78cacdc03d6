/**
 * The step of a sharp front, in the kernels' units. Three things bound it: explicit conduction, the front's speed,
 * and capillarity, whose shortest wave decays at a rate in d0 / h^3.
 *
 * The speed follows the heat balance with a lag of `inertia` steps. That makes the shortest wave a damped oscillator,
 * stable at 1 + 2 inertia times the step. Kinetic undercooling, taken from the last speed, needs the same lag.
 */
import { type Keeper, keepRecord } from '../../compute/keeper.ts';
import { sideOf } from '../heat/walls.ts';
import type { Extremes } from './monitor.ts';
import type { StefanState } from './state.ts';

const SAFETY = 0.9;
/** Of a busy direction's rate of decay: keeps the step finite in a single cell. */
const IDLE_SHARE = 0.01;
/** dt D d0 stiffness / h^3 with no lag. */
const CAPILLARY_STEP = 0.07;
const MOST_CAPILLARY_INERTIA = 2;
/** The change in speed for a unit change of the front's temperature, in k / (L h) of each phase. */
const KINETIC_RESPONSE = 1.5;
/** Cells that the front may travel: in a step, between reinitialisations by choice and at most, and in a batch. */
const TRAVEL = { step: 0.25, chosen: 0.3, most: 1, batch: 4 } as const;
const LONGEST_INTERVAL = 64;
/** While a front may be born at any moment. */
const WATCHFUL_INTERVAL = 16;
const LONGEST_BATCH = 256;

export class StefanPace {
  /** A longer step is unstable whatever the front does. */
  readonly limit: number;
  readonly reason: string;
  /** Steps between reviews. */
  batch = 1;
  /** In cells a unit of time: a bound at first, then the greatest at the last review. */
  private speed: number;
  private awaitsBirth: boolean;
  private readonly longest: number;
  private readonly capillaryStep: number;
  private readonly kineticInertia: number;
  private sinceReinitialised = { steps: 0, travel: 0 };

  constructor(
    private readonly state: StefanState,
    timeUnit: number,
  ) {
    const { grid, phases, front, range } = state;
    const { solidConductivity, solidCapacity, latent, undercoolingUnit, conducts } = phases;
    // Nothing is conducted across a single cell between insulated walls.
    const [alongX, alongY] = ([0, 1] as const).map((axis) => {
      const isIdle = grid.cells[axis] === 1 && !conducts[sideOf(axis, false)] && !conducts[sideOf(axis, true)];
      return isIdle ? IDLE_SHARE / Math.max(grid.dx, grid.dy) ** 2 : grid.spacing(axis) ** -2;
    });
    const conduction = 0.5 / (Math.max(solidConductivity / solidCapacity, 1) * (alongX + alongY));
    const response = ((1 + solidConductivity) * undercoolingUnit) / latent;
    const stiffest = (front.capillaryLength / grid.unit) * front.anisotropy.stiffest;
    this.capillaryStep = (2 * CAPILLARY_STEP) / (response * stiffest);
    this.kineticInertia = (KINETIC_RESPONSE * response * front.mostKinetics * grid.unit) / timeUnit;
    const capillary = this.capillaryStep * (1 + 2 * (MOST_CAPILLARY_INERTIA + this.kineticInertia));
    this.limit = Math.min(conduction, capillary);
    this.longest = Math.min(SAFETY * conduction, capillary);
    this.reason = conduction < capillary ? 'explicit conduction' : 'capillarity';
    this.speed = (2 * (1 + solidConductivity) * Math.max(-range[0], range[1])) / latent / (1 + this.kineticInertia);
    this.awaitsBirth = state.sides.nucleates;
  }

  get step(): number {
    return Math.min(this.longest, this.crossingTime);
  }

  /** In which the front goes as far as it may in one step. */
  get crossingTime(): number {
    return TRAVEL.step / this.speed;
  }

  inertiaAt(dt: number): number {
    return Math.max(this.kineticInertia, (dt / this.capillaryStep - 1) / 2);
  }

  /** Counts a step. True if the level set is then to be reinitialised. */
  isDueAfter(dt: number): boolean {
    const since = this.sinceReinitialised;
    const every = this.state.front.reinitialiseEvery;
    since.steps++;
    since.travel += dt * this.speed;
    const interval = Math.min(every ?? LONGEST_INTERVAL, this.awaitsBirth ? WATCHFUL_INTERVAL : Infinity);
    if (since.steps < interval && since.travel < (every ? TRAVEL.most : TRAVEL.chosen)) return false;
    this.sinceReinitialised = { steps: 0, travel: 0 };
    return true;
  }

  keep(keeper: Keeper): void {
    this.batch = keeper.number('batch', this.batch);
    this.speed = keeper.number('speed', this.speed);
    this.awaitsBirth = keeper.number('awaitsBirth', Number(this.awaitsBirth)) !== 0;
    keepRecord(keeper.within('since'), this.sinceReinitialised);
  }

  review({ speed }: Extremes, hasFilms: boolean): void {
    const quickened = speed > 1.5 * this.speed && speed * this.step * this.batch > TRAVEL.chosen;
    this.awaitsBirth = this.state.sides.nucleates && (hasFilms || speed === 0);
    // The last step of a batch may be a lull, and the first bound holds until a front has been born.
    this.speed = Math.max(speed, this.speed / 2);
    const wanted = quickened ? this.batch / 2 : 2 * this.batch;
    this.batch = Math.ceil(Math.min(wanted, LONGEST_BATCH, TRAVEL.batch / (this.speed * this.step)));
  }
}
