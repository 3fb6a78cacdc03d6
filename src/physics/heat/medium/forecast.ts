/** A conductivity taken at the start of a step is first order in time. One at the extrapolated middle is second order. */
import foreseeWgsl from '../../../../shaders/physics/heat/medium/foresee.wgsl?raw';
import type { Field } from '../../../compute/backend.ts';
import type { Keeper } from '../../../compute/keeper.ts';
import type { Kernel } from '../../../compute/kernel.ts';
import { clamp } from '../../../numerics/grid.ts';
import type { Context } from '../../model.ts';
import type { MediumState } from './state.ts';

/** In lengths of the last step. */
const MOST_LEAD = 1.5;

export class Forecast {
  private readonly earlier: Field;
  private readonly foreseen: Field;
  private readonly kernel: Kernel<'temperature' | 'earlier' | 'foreseen', 'lead' | 'coldest' | 'hottest'>;
  /** In seconds; infinite if `earlier` is not from the step before. */
  private lastStep = Infinity;

  constructor(
    { backend, grid, scratch }: Context,
    private readonly state: MediumState,
  ) {
    this.earlier = backend.field('earlier temperature', grid.length);
    [this.foreseen] = scratch.take(1, grid.length);
    this.kernel = backend.compile({
      name: 'foresee the temperature',
      threads: grid.cells,
      fields: { temperature: 'read', earlier: 'write', foreseen: 'write' },
      parameters: ['lead', 'coldest', 'hottest'],
      uses: [grid.shader],
      wgsl: foreseeWgsl,
      reference:
        ({ temperature, earlier, foreseen }, { lead, coldest, hottest }) =>
        (i, j) => {
          const k = grid.at(i, j);
          const now = temperature[k];
          foreseen[k] = clamp(now + lead * (now - earlier[k]), Math.min(coldest, now), Math.max(hottest, now));
          earlier[k] = now;
        },
    });
  }

  /** The result is scratch. */
  middleOf(seconds: number): Field {
    const { earlier, foreseen } = this;
    const { temperature, range } = this.state;
    const lead = Math.min(seconds / (2 * this.lastStep), MOST_LEAD);
    this.kernel.run({ temperature, earlier, foreseen }, { lead, coldest: range[0], hottest: range[1] });
    this.lastStep = seconds;
    return foreseen;
  }

  /** For a step that goes without it. */
  forget(): void {
    this.lastStep = Infinity;
  }

  keep(keeper: Keeper): void {
    keeper.fields({ earlier: this.earlier });
    this.lastStep = keeper.number('lastStep', this.lastStep);
  }
}
