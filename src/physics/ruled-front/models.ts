/**
 * A front that moves as the scene says:  d(phi)/dt + velocity . grad(phi) + speed = 0,  with phi a distance.
 * The speed is found where the front crosses the grid, and each cell takes that of its nearest point of the front.
 */

import type { Field } from '../../compute/backend.ts';
import { type Keeper, keepRecord } from '../../compute/keeper.ts';
import type { Kernel } from '../../compute/kernel.ts';
import { combine, contentsOf, type Readout } from '../../compute/readout.ts';
import { roughLevels, sampleSolid } from '../../numerics/level-set/initial.ts';
import { LevelSet } from '../../numerics/level-set/level-set.ts';
import { RUNGE_KUTTA } from '../../numerics/level-set/weno.ts';
import { constant, type Expression, substitute } from '../../scene/expression/tree.ts';
import { problemAt, SceneError } from '../../scene/problems.ts';
import type { RuledFront } from '../../scene/scene.ts';
import { type Live, liveFields } from '../live.ts';
import {
  type Batch,
  Breakdown,
  type Context,
  type Forcing,
  type Model,
  type Quantity,
  type StepPlan,
} from '../model.ts';
import { type AdvanceFields, advanceKernel, FAULTS, type SpeedFields, speedsKernel } from './advance.ts';
import { RulePace } from './pace.ts';
import { Rule } from './rule.ts';

/** In cells. Advection reads three cells upwind, so it needs a wider band. */
const REACH = { carried: 8, plain: 5 } as const;
/** Cells that the front may move between reinitialisations. Carrying it needs no distance, only room in the band. */
const TRAVEL = { bySpeed: 0.9, carried: 3 } as const;
/** With a speed, which can leap between two reviews. A contact angle holds only while the level set is a distance. */
const MOST_STEPS = { plain: 16, wetting: 4 } as const;
/** A step that ends where an input jumps must not see the new value. */
const JUST_BEFORE = 1 - 1e-9;

/** The rule's dependence on time, as seen by a gently curved front. */
function forcingsOf({ grid }: Context, { velocity, speed }: RuledFront): Forcing[] {
  const typical = { normalX: 0.6, normalY: 0.8, curvature: 0.1 / grid.unit };
  const values = new Map(Object.entries(typical).map(([name, value]) => [name, constant(value)]));
  return [...(velocity ?? []), ...(speed ? [substitute(speed, values)] : [])].map((expression) => ({ expression }));
}

/** The function as the scene wrote it, on the scale of `rough`, which is cut off. */
function uncut(values: Float64Array, rough: Float64Array): Float64Array {
  const near = rough.findIndex((level) => Math.abs(level) > 0.01 && Math.abs(level) < 2);
  return near < 0 ? rough : values.map((value) => (value * rough[near]) / values[near]);
}

class RuledFrontModel implements Model {
  readonly quantities: ReadonlyMap<string, Quantity>;
  readonly forcings: readonly Forcing[];
  readonly explicitLimit: number;
  private readonly level: LevelSet;
  private readonly pace: RulePace;
  private readonly findSpeeds?: Kernel<SpeedFields>;
  private readonly advance: Kernel<AdvanceFields, 'dt' | 'share'>;
  private readonly work: Readonly<Record<'speeds' | 'faults' | 'start', Field>>;
  /** What each stage reads; the last one writes the first again. */
  private readonly stages: readonly Field[];
  private since = { steps: 0, travel: 0 };

  constructor(
    private readonly context: Context,
    private readonly front: RuledFront,
  ) {
    const { backend, grid, scratch, scene } = context;
    const banded = front.reinitialiseEvery !== 0;
    if (!banded && front.speed) {
      const message = 'front.speed needs the distance to the front, so this must be 1 or more';
      throw new SceneError([problemAt(scene.sourceMap, 'front.reinitialiseEvery', message)]);
    }
    const initial = sampleSolid(grid, front.initialSolid as Expression, scene.sourceMap);
    const reach = front.velocity ? REACH.carried : REACH.plain;
    this.level = new LevelSet(context, { initial, contactAngle: front.contactAngle, reach });
    const { phi, sampler, quantities } = this.level;
    const rough = roughLevels(sampler, initial);
    const levels = banded ? rough : uncut(initial, rough);
    if (!banded) backend.write(phi, levels);

    const rule = new Rule(sampler, front);
    this.quantities = quantities;
    this.forcings = forcingsOf(context, front);
    this.pace = new RulePace(backend, rule, banded, levels);
    this.explicitLimit = this.pace.limit;
    this.findSpeeds = front.speed && backend.compile(speedsKernel(rule));
    this.advance = backend.compile(advanceKernel(rule, banded));
    this.work = {
      speeds: backend.field('speeds of the front', front.speed ? 4 * grid.length : 1),
      faults: backend.field('faults of the rule', Object.keys(FAULTS).length),
      start: scratch.take(1, grid.length)[0],
    };
    this.stages = [phi, backend.field('first stage', grid.length), backend.field('second stage', grid.length)];
    for (const stage of this.stages.slice(1)) backend.copy(phi, stage);
  }

  plan(): StepPlan {
    return this.pace.plan(this.context.scene.time.step);
  }

  step(time: number, dt: number): void {
    const { band, heading, crossings } = this.level;
    const shared = { ...this.work, tiles: band.tiles, heading, crossings };
    RUNGE_KUTTA.forEach(({ when, share }, n) => {
      const fields = { ...shared, phi: this.stages[n], result: this.stages[(n + 1) % this.stages.length] };
      const options = { time: time + JUST_BEFORE * when * dt };
      this.findSpeeds?.run(fields, {}, options);
      this.advance.run(fields, { dt, share }, options);
    });
    this.since = { steps: this.since.steps + 1, travel: this.since.travel + dt * this.pace.moving };
    if (!this.isStale()) return;
    this.level.reinitialise();
    this.since = { steps: 0, travel: 0 };
  }

  review(batch: Batch): Readout<void> {
    return combine([contentsOf(this.work.faults), this.pace.review(this.level.phi, batch)], (faults, _) => {
      if (faults[FAULTS.VELOCITY_FAULT]) throw new Breakdown('front.velocity is NaN or infinite near the front');
      if (faults[FAULTS.SPEED_FAULT]) throw new Breakdown('front.speed is NaN or infinite on the front');
    });
  }

  async balances(): Promise<Record<string, number>> {
    return {};
  }

  keep(outer: Keeper): void {
    const keeper = outer.within('ruled front');
    this.level.keep(keeper);
    keeper.fields({ firstStage: this.stages[1], secondStage: this.stages[2] });
    keepRecord(keeper.within('since'), this.since);
    this.pace.keep(keeper);
  }

  live(): Live {
    const { context, level, front } = this;
    const onRestored = (): void => {
      if (front.reinitialiseEvery !== 0) level.reinitialise('grid');
      for (const stage of this.stages.slice(1)) context.backend.copy(level.phi, stage);
    };
    const fields = liveFields(context.backend, () => ({ level: { field: level.phi } }), onRestored);
    return { ...fields, reach: level.sampler.reach };
  }

  private isStale(): boolean {
    const { reinitialiseEvery: every, speed, contactAngle } = this.front;
    const { steps, travel } = this.since;
    if (every === 0) return false;
    if (!speed) return travel >= TRAVEL.carried || steps === every;
    const wets = Object.values(contactAngle).some((angle) => Math.abs(Math.cos(angle)) > 1e-9);
    return travel >= TRAVEL.bySpeed || steps >= (every ?? MOST_STEPS[wets ? 'wetting' : 'plain']);
  }
}

export function ruledFrontModels(context: Context): Model[] {
  const { front } = context.scene;
  return front?.method === 'rule' ? [new RuledFrontModel(context, front)] : [];
}
