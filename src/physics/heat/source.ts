/** Heat released in the volume, as a field of dH/dt. */
import sourceWgsl from '../../../shaders/physics/heat/source.wgsl?raw';
import type { Field } from '../../compute/backend.ts';
import type { Kernel } from '../../compute/kernel.ts';
import type { Readout } from '../../compute/readout.ts';
import type { Part } from '../../numerics/diffusion/law.ts';
import { compileWithParts } from '../../numerics/diffusion/problem.ts';
import { call, dependsOn, type Expression } from '../../scene/expression/tree.ts';
import type { Pair } from '../../scene/scene.ts';
import type { Context } from '../model.ts';

const BAND = 64;

/** `fn placementOf(k: i32) -> vec2f`: the value of the source's variable `m` in a cell, and a factor on the source. */
export type Placement = Part<(k: number) => Pair>;

const EVERYWHERE: Placement = {
  wgsl: 'fn placementOf(k: i32) -> vec2f { return vec2f(0.0, 1.0); }',
  reference: () => () => [0, 1],
};

export class HeatSource {
  readonly field: Field;
  private readonly totals: Field;
  private readonly kernel: Kernel<string, 'duration'>;
  private readonly varies: boolean;
  /** Seconds for which a constant source has acted and is not yet in the totals. */
  private owed = 0;

  /** `capacity` is rho c of the liquid. */
  constructor(
    private readonly context: Context,
    wattsPerVolume: Expression,
    capacity: number,
    placement = EVERYWHERE,
  ) {
    const { backend, grid, timeUnit } = context;
    const bands = Math.ceil(grid.ny / BAND);
    this.varies = dependsOn(wattsPerVolume, 't');
    this.field = backend.field('heat source', grid.length);
    this.totals = backend.field('heat source totals', 2 * bands * grid.nx);
    this.kernel = compileWithParts(backend, {
      name: 'heat source',
      threads: [grid.nx, bands],
      layout: 'row',
      fields: { source: 'write', totals: 'write' },
      parameters: ['duration'],
      formulas: { heatSource: grid.formula(call('*', timeUnit / capacity, wattsPerVolume), ['m']) },
      parts: [placement],
      uses: [grid.shader],
      wgsl: sourceWgsl,
      integers: { BAND },
      reference(arrays, { duration }, functions) {
        const [{ source, totals }, placementOf] = [arrays, placement.reference(arrays, functions)];
        return (i, band) => {
          for (let j = band * BAND; j < Math.min((band + 1) * BAND, grid.ny); j++) {
            const [m, factor] = placementOf(grid.at(i, j));
            const rate = factor * functions.heatSource(i + 0.5, j + 0.5, m);
            source[grid.at(i, j)] = rate;
            totals[2 * (band * grid.nx + i)] += duration * rate;
            totals[2 * (band * grid.nx + i) + 1] += duration * Math.abs(rate);
          }
        };
      },
    });
    if (!this.varies) this.evaluate(0, 0);
  }

  /** Makes the field hold the source at this time, which will act for so many seconds. */
  prepare(time: number, seconds: number): void {
    if (this.varies) this.evaluate(time, seconds);
    else this.owed += seconds;
  }

  /** The net and gross energy since the last call. */
  drain(): Readout<[number, number]> {
    const { backend, grid } = this.context;
    if (!this.varies) this.evaluate(0, this.owed);
    this.owed = 0;
    return {
      fields: [this.totals],
      finish: ([totals]) => {
        backend.clear(this.totals);
        const sums: [number, number] = [0, 0];
        for (let n = 0; n < totals.length; n++) sums[n % 2] += totals[n] * grid.volume((n >> 1) % grid.nx);
        return sums;
      },
    };
  }

  private evaluate(time: number, seconds: number): void {
    this.kernel.run(
      { source: this.field, totals: this.totals },
      { duration: seconds / this.context.timeUnit },
      { time },
    );
  }
}
