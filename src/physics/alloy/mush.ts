/**
 * What a cell holds besides its mixtures C. Every rule of microsegregation is a case of
 *
 *     C = pool x liquid + share x solid(liquid) + held.
 *
 *     pool   the fraction that is liquid, or has frozen as eutectic without any partition
 *     share  the fraction that is solid and in equilibrium with the liquid: under the lever rule, all of the solid
 *     held   the solute in the rest of the solid
 *     open   the liquid fraction over the last step, or -1 in a region of another material
 *
 * All are parts of one field, so that a kernel needs one buffer for any number of solutes.
 */
import mushWgsl from '../../../shaders/physics/alloy/mush.wgsl?raw';
import type { Field } from '../../compute/backend.ts';
import type { Shader } from '../../compute/kernel.ts';
import { clamp } from '../../numerics/grid.ts';
import type { AlloySettings, Microsegregation } from '../../scene/settings/alloy.ts';
import type { Context } from '../model.ts';
import type { Diagram, Tie } from './diagram.ts';

/** Unless the solid takes up solute too, this last liquid freezes as it is, or its composition would have no bound. */
const LEAST_POOL = 1e-3;

export function wetShare(a: number, b: number): number {
  if (Math.min(a, b) <= 0) return 0;
  return Math.max(a, b) >= 1 ? 1 : (a + b) / 2;
}

export class Mush {
  readonly rule: Microsegregation;
  readonly leastPool: number;
  /** Under the lever rule `held` is free, and keeps the slope of a curved solidus for diffusion in the solid. */
  readonly keepsRatios: boolean;
  /** Where each part starts, after the pool. `held` and `surface` have a run for each solute. The last three are kinetic. */
  readonly starts: Readonly<Record<'open' | 'share' | 'held' | 'surface' | 'grains' | 'growth', number>>;
  readonly slots: number;
  readonly field: Field;
  readonly shader: Shader;

  constructor(
    { backend, grid, scene }: Context,
    { solutes, microsegregation: rule }: AlloySettings,
    readonly diagram: Diagram,
  ) {
    const [slots, count, lever] = [grid.length, solutes.length, rule === 'lever'];
    this.rule = rule;
    this.slots = slots;
    this.leastPool = lever && diagram.ratios()[0] >= LEAST_POOL ? 0 : Math.fround(LEAST_POOL);
    this.keepsRatios = lever && solutes.some(({ table, diffusivity }) => table && diffusivity.solid > 0);
    const held = (lever ? 2 : 3) * slots;
    const surface = held + (lever && !this.keepsRatios ? 0 : count * slots);
    const grains = surface + count * slots;
    this.starts = { open: slots, share: 2 * slots, held, surface, grains, growth: grains + slots };
    this.field = backend.field('state of the mush', rule === 'kinetic' ? grains + 2 * slots : surface);
    this.shader = {
      uses: [grid.shader, diagram.shader],
      wgsl: mushWgsl,
      integers: {
        MUSH_SLOTS: slots,
        ...Object.fromEntries(
          Object.entries(this.starts).map(([part, start]) => [`MUSH_${part.toUpperCase()}`, start]),
        ),
      },
      constants: {
        LEVER_RULE: lever,
        KINETIC_RULE: rule === 'kinetic',
        KEEPS_RATIOS: this.keepsRatios,
        LEAST_POOL: this.leastPool,
        WALLED: scene.regions.length > 0,
      },
    };
  }

  heldSlot(n: number, k: number): number {
    return this.starts.held + n * this.slots + k;
  }

  shareIn(mush: Float64Array, k: number): number {
    if (this.rule === 'lever') return 1 - mush[k];
    return this.rule === 'kinetic' ? 0 : mush[this.starts.share + k];
  }

  heldIn(mush: Float64Array, n: number, k: number): number {
    return this.rule === 'lever' ? 0 : mush[this.heldSlot(n, k)];
  }

  tieIn(mush: Float64Array, n: number, k: number, mixture: number): Tie {
    return this.diagram.tieOf(n, mixture - this.heldIn(mush, n, k), mush[k], this.shareIn(mush, k));
  }

  /** A cell that froze in this step stays open for it, so that its last liquid can give up its solute. */
  openness(before: number, pool: number, fraction: number): number {
    return fraction > 0 || pool <= this.leastPool ? clamp(fraction + (before - pool) / 2, 0, 1) : 0;
  }
}
