/**
 * How long a step may be, from differences of the rule along the front. In cells and seconds, each of these is a rate:
 * the velocity, the speed V, dV/d(theta), dV/d(distance), and dV/d(curvature), which is the parabolic limit.
 */
import monitorWgsl from '../../../shaders/physics/ruled-front/monitor.wgsl?raw';
import type { Backend, Field } from '../../compute/backend.ts';
import type { Keeper } from '../../compute/keeper.ts';
import { type Functions, mapValues } from '../../compute/kernel.ts';
import { combine, type Readout } from '../../compute/readout.ts';
import { clamp } from '../../numerics/grid.ts';
import { type Four, Reduction, type ReductionDefinition } from '../../numerics/reduction.ts';
import { evaluator } from '../../scene/expression/tree.ts';
import { type Batch, Breakdown, type StepPlan } from '../model.ts';
import type { FrontPoint, Rule, RuleFormula } from './rule.ts';

/** The step times the greatest rate. */
const COURANT = { chosen: 0.5, limit: 1 } as const;
/** The differences in curvature and in distance, in cells, and in the normal's angle. */
const BENDING = 0.01;
const NEARBY = 0.1;
const TURN = 0.2;
/** A batch may move the front this many cells, so the speed where it may get to counts too, for a share. */
const AHEAD = 2;
const AHEAD_SHARE = 0.5;
const LONGEST_BATCH = 64;
const BATCH_SPAN = LONGEST_BATCH * COURANT.chosen;
const ROUND_OFF = 1e-5;
const TINY = 1e-20;

const sizeOf = (value: number): number => (Number.isFinite(value) ? Math.abs(value) : 0);

function monitorOf(rule: Rule, banded: boolean): ReductionDefinition<'phi', never, RuleFormula> {
  const { grid, sampler } = rule;
  // Near an axis both curvatures answer to the same ripple.
  const diffusion = grid.axisymmetric ? 2 : 1;

  function ratesAt(functions: Functions<RuleFormula>, point: FrontPoint): number[] {
    const ruleAt = (changes: Partial<FrontPoint>, turn = 0): number =>
      rule.ruleAt(functions, { ...point, ...changes }, turn);
    const [own, plain] = [rule.speedAt(functions, point), ruleAt({})];
    const moved = (cells: number, margin: number): Partial<FrontPoint> => {
      const [x, y] = ([0, 1] as const).map((axis) => {
        const place = point.place[axis] + (cells * point.normal[axis]) / (grid.spacing(axis) * point.stretch);
        return clamp(place, margin, grid.cells[axis] - margin);
      });
      return { place: [x, y] };
    };
    const bending = point.curvature < 0 ? -BENDING : BENDING;
    const bent = { ...point, curvature: point.curvature + bending };

    const rise = (ruleAt(bent) - plain) * Math.sign(bending);
    const illPosed = Number.isFinite(rise) && rise > ROUND_OFF * Math.abs(plain);
    const sliding = sizeOf(ruleAt({}, TURN) - ruleAt({}, -TURN)) / (2 * TURN);
    const smoothing = (diffusion * sizeOf(rule.speedAt(functions, bent) - own)) / BENDING;
    const settling = sizeOf(ruleAt(moved(NEARBY, -Infinity)) - plain) / NEARBY;
    const travel = clamp((own * BATCH_SPAN) / Math.max(smoothing + settling, TINY), -AHEAD, AHEAD);
    const moving = Math.max(sizeOf(own), AHEAD_SHARE * sizeOf(ruleAt(moved(travel, 0.5))));
    return [Number(illPosed), moving, Math.max(moving + sliding, smoothing + settling)];
  }

  return {
    name: 'monitor the rule',
    extent: grid.cells,
    sums: 1,
    fields: { phi: 'read' },
    formulas: rule.formulas,
    uses: [rule.shader],
    wgsl: monitorWgsl,
    constants: {
      BANDED: banded,
      DIFFUSION: diffusion,
      BENDING,
      NEARBY,
      TURN,
      AHEAD,
      AHEAD_SHARE,
      BATCH_SPAN,
      ROUND_OFF,
      TINY,
    },
    sample:
      ({ phi }, _, functions) =>
      (i, j) => {
        let rates = [0, 0, 0];
        if (banded && Math.abs(phi[grid.at(i, j)]) === sampler.reach) return [0, 0, 0, 0];
        for (const axis of [0, 1] as const) {
          const fraction = rule.hasSpeed ? sampler.crossingOf(phi, i, j, 1 - axis, axis) : 0;
          if (fraction === 0) continue;
          const found = ratesAt(functions, rule.pointOnEdge(phi, i, j, axis, fraction));
          rates = rates.map((rate, n) => Math.max(rate, found[n]));
        }
        const carried = sizeOf(functions.velocityX(i + 0.5, j + 0.5)) + sizeOf(functions.velocityY(i + 0.5, j + 0.5));
        return [rates[0], rates[1] + carried, rates[2] + carried, 0];
      },
  };
}

export class RulePace {
  /** The most cells that the front crosses in a second. */
  moving = 0;
  private fastest = 0;
  private readonly monitor: Reduction<'phi', never, RuleFormula>;

  /** `initial` is the level set at the start, from which the host finds the first step. */
  constructor(backend: Backend, rule: Rule, banded: boolean, initial: Float64Array) {
    const definition = monitorOf(rule, banded);
    this.monitor = new Reduction(backend, definition);
    const atStart = mapValues(rule.formulas, ({ args, expression }) =>
      evaluator(expression, ['t', ...args]).bind(undefined, 0),
    );
    const sample = definition.sample({ phi: initial }, {}, atStart);
    const most: Four = [0, 0, 0, 0];
    for (let j = 0; j < rule.grid.ny; j++) {
      for (let i = 0; i < rule.grid.nx; i++) {
        const rates = sample(i, j);
        for (let n = 0; n < 3; n++) most[n] = Math.max(most[n], rates[n]);
      }
    }
    this.learn(most);
  }

  get limit(): number {
    return COURANT.limit / this.fastest;
  }

  plan(fixed?: number): StepPlan {
    const step = COURANT.chosen / this.fastest;
    const travel = this.moving > 0 ? this.moving * (fixed ?? step) : 0;
    return {
      step,
      limit: this.limit,
      reason: 'for the rule that moves the front; shorten it, or leave it out',
      batch: clamp(Math.round(AHEAD / travel), 1, LONGEST_BATCH),
    };
  }

  review(phi: Field, { end }: Batch): Readout<void> {
    return combine([this.monitor.run({ phi }, {}, end)], (rates) => this.learn(rates));
  }

  keep(keeper: Keeper): void {
    this.moving = keeper.number('moving', this.moving);
    this.fastest = keeper.number('fastest', this.fastest);
  }

  private learn([illPosed, moving, fastest]: Four): void {
    if (illPosed > 0) {
      throw new Breakdown(
        'front.speed rises with the curvature, so ripples would grow the faster the finer they are. ' +
          'A solid disk has positive curvature, and shrinks with speed: -curvature',
      );
    }
    [this.moving, this.fastest] = [moving, fastest];
  }
}
