/**
 * The step that the coupling of heat and solutes allows. A cell freezes as if it were closed, and what it rejects
 * diffuses away afterwards. So a front is too cold by the rise of its liquidus in one step. That lag goes as the share
 * of a cell that freezes in a step, and a finer grid does not make it smaller.
 */
import lagWgsl from '../../../shaders/physics/alloy/lag.wgsl?raw';
import type { Field } from '../../compute/backend.ts';
import type { Keeper } from '../../compute/keeper.ts';
import { combine, type Readout } from '../../compute/readout.ts';
import { Reduction } from '../../numerics/reduction.ts';
import type { Batch, Context, StepPlan } from '../model.ts';
import type { AlloyEnergy } from './energy.ts';
import type { Mush } from './mush.ts';

/** Of the span of temperatures: the lag of an automatic step, and that at which a fixed one gets a warning. */
const MOST_LAG = { chosen: 0.0015, fixed: 0.015 } as const;
/** Of the solutes' explicit limit. In so short a step diffusion moves nothing that matters. */
const SHORTEST = 0.02;
/** A cell with less liquid counts for less, since its liquidus swings widely and holds little heat. */
const FULL_WEIGHT = 0.25;
/** Of the run. A young front is too fast for any fixed step. */
const YOUNG = 0.25;

type Fields = 'enthalpy' | 'mixtures' | 'mush';

export interface LagOptions {
  readonly fields: Readonly<Record<Fields, Field>>;
  /** Of the solutes, in seconds. */
  readonly explicitLimit: number;
  /** The differences of temperature and of liquidus that drive the freezing, in kelvin. */
  span(): number;
}

export class CouplingLag {
  private readonly monitor: Reduction<Fields>;
  /** In seconds. */
  private longestStep = Infinity;

  constructor(
    private readonly context: Context,
    layout: Mush,
    energy: AlloyEnergy,
    private readonly options: LagOptions,
  ) {
    const { backend, grid } = context;
    this.monitor = new Reduction(backend, {
      name: 'monitor the lag of the liquidus',
      extent: grid.cells,
      sums: 0,
      fields: { enthalpy: 'read', mixtures: 'read', mush: 'read' },
      uses: [layout.shader, energy.shader],
      wgsl: lagWgsl,
      constants: { FULL_WEIGHT },
      sample:
        ({ enthalpy, mixtures, mush }) =>
        (i, j) => {
          const k = grid.at(i, j);
          const [pool, temperature] = [mush[k], energy.temperatureOf(enthalpy[k], mush[k])];
          if (pool <= layout.leastPool || pool >= 1 || temperature <= energy.eutectic) return [0, 0, 0, 0];
          const [liquidus] = layout.diagram.liquidusOf((n) => layout.tieIn(mush, n, k, mixtures[n * layout.slots + k]));
          return [Math.abs(liquidus - temperature) * Math.min(pool / FULL_WEIGHT, 1), 0, 0, 0];
        },
    });
  }

  plan(): StepPlan {
    return { step: this.longestStep, limit: Infinity, reason: '', batch: Infinity };
  }

  review({ step, end }: Batch): Readout<void> {
    const { fields, explicitLimit, span } = this.options;
    const [{ time }, shortest] = [this.context.scene, SHORTEST * explicitLimit];
    return combine([this.monitor.run(fields, {})], ([lag]) => {
      const share = lag / Math.max(span(), Number.MIN_VALUE);
      // It grows slowly, because a review may catch a front between two cells.
      this.longestStep = Math.max(Math.min((step * MOST_LAG.chosen) / share, 2 * this.longestStep), shortest);
      if (time.step === undefined || step < shortest || share < MOST_LAG.fixed || end < YOUNG * time.end) return;
      this.context.warn(
        'lag',
        `time.step is long for a front that rejects solute, which is ${lag.toPrecision(2)} K too cold and so too slow; ` +
          'shorten it, or leave it out',
      );
    });
  }

  keep(keeper: Keeper): void {
    this.longestStep = keeper.number('longestStep', this.longestStep);
  }
}
