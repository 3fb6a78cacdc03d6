/** Measures of a tracked front. They are found on the host, from the level set at one time. */

import { type Crossing, type Curve, countBodies, curvesOf, fillCorners } from '../../numerics/contour.ts';
import type { Grid } from '../../numerics/grid.ts';
import { type Expression, evaluator, variablesOf } from '../../scene/expression/tree.ts';
import { type Measure, type Pair, SIDES } from '../../scene/scene.ts';
import type { Assembly } from '../assemble.ts';
import { readQuantity } from './sampling.ts';
import { type Tip, tipOf } from './tip.ts';

const distance = (a: Crossing, b: Crossing): number => Math.hypot(b.x - a.x, b.y - a.y);

export class FrontShape {
  readonly curves: readonly Curve[];
  private readonly grid: Grid;

  private constructor(
    private readonly assembly: Assembly,
    private readonly time: number,
    private readonly levelSet: Float64Array,
  ) {
    this.grid = assembly.context.grid;
    this.curves = curvesOf(this.grid, levelSet);
  }

  static async read(assembly: Assembly, time: number): Promise<FrontShape> {
    const levelSet = await readQuantity(assembly, 'levelSet', time);
    return new FrontShape(assembly, time, fillCorners(assembly.context.grid, levelSet));
  }

  get length(): number {
    return this.integral(() => 1);
  }

  count(phase: 'solid' | 'liquid'): number {
    return countBodies(this.grid, this.levelSet, phase === 'solid');
  }

  tip(direction: Pair): Tip | undefined {
    const angles = this.assembly.context.scene.front?.contactAngle;
    const mirrors = SIDES.filter((side) => Math.abs(Math.cos(angles?.[side] ?? 0)) < 1e-9);
    return tipOf(this.grid, this.curves, direction, mirrors);
  }

  /** An integral or a mean is over the revolved surface when axisymmetric. */
  async along({ take, of }: Measure & { kind: 'onFront' }): Promise<number> {
    const valueAt = await this.sampler(of);
    if (take === 'min' || take === 'max') {
      const values = this.curves.flat().map(valueAt);
      return values.length === 0 ? Number.NaN : values.reduce((a, b) => Math[take](a, b));
    }
    const weight = ({ x }: Crossing): number => (this.grid.axisymmetric ? 2 * Math.PI * x : 1);
    const total = this.integral((crossing) => weight(crossing) * valueAt(crossing));
    return take === 'mean' ? total / this.integral(weight) : total;
  }

  private integral(valueAt: (crossing: Crossing) => number): number {
    let sum = 0;
    for (const curve of this.curves) {
      const values = curve.map(valueAt);
      for (let n = 1; n < curve.length; n++)
        sum += (distance(curve[n - 1], curve[n]) * (values[n - 1] + values[n])) / 2;
    }
    return sum;
  }

  private async sampler(of: Expression): Promise<(crossing: Crossing) => number> {
    const names = [...variablesOf(of)].filter((name) => this.assembly.quantities.has(name));
    const fields: Float64Array[] = [];
    for (const name of names) fields.push(fillCorners(this.grid, await readQuantity(this.assembly, name, this.time)));
    const evaluate = evaluator(of, ['x', 'y', 't', ...names]);
    return ({ x, y, from, to, share }) =>
      evaluate(x, y, this.time, ...fields.map((values) => values[from] + share * (values[to] - values[from])));
  }
}
