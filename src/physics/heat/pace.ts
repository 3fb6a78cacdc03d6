/** How long a heat step may be: the explicit limit, and the step at which ADI stays as accurate as the grid. */
import monitorWgsl from '../../../shaders/physics/heat/monitor.wgsl?raw';
import type { Field } from '../../compute/backend.ts';
import { combine, type Readout } from '../../compute/readout.ts';
import { Reduction } from '../../numerics/reduction.ts';
import { type Batch, Breakdown, type Context } from '../model.ts';
import type { HeatState } from './state.ts';
import { sideOf } from './walls.ts';

const SAFETY = 0.9;
/** Across a single cell nothing else limits the step, so a wall may close only this share of its gap in one. */
const LUMPED_SHARE = 0.005;
/** In one ADI step an isotherm may move this far, and a cell may change by a further share of the range. */
const CELLS_A_STEP = 0.5;
const MOST_SHARE = 0.01;
const SHARE_OF_AGE = 5;

/** The fastest decay rate of the discrete operator: over directions with several cells, and over those with one. */
function decayRates({ grid, walls, curve }: HeatState): [number, number] {
  const rates: [number, number] = [0, 0];
  for (const axis of [0, 1] as const) {
    if (grid.cells[axis] > 1) {
      rates[0] += 4 / grid.spacing(axis) ** 2;
      continue;
    }
    for (const side of [sideOf(axis, false), sideOf(axis, true)]) {
      rates[1] += (walls.mostConductance(side) * grid.wallArea(side, 0)) / grid.volume(0);
    }
  }
  const diffusivity = Math.max(curve.solidDiffusivity, 1);
  return [diffusivity * rates[0], diffusivity * rates[1]];
}

/** All in seconds. */
export class HeatPace {
  readonly explicitLimit: number;
  readonly explicitStep: number;
  /** From how fast the field changed in the last batch; 0 before the first. */
  changeStep = 0;
  /** Of the potential, over the whole run. */
  private widest: [number, number] = [Infinity, -Infinity];
  private readonly share: number;
  private readonly seen: Field;
  private readonly monitor: Reduction<'enthalpy' | 'potential' | 'seen', 'floor'>;

  constructor(
    { backend, grid, timeUnit, scene }: Context,
    private readonly state: HeatState,
  ) {
    const [spread, lumped] = decayRates(state);
    this.explicitLimit = (2 * timeUnit) / (spread + lumped);
    const longest = spread > 0 ? Infinity : LUMPED_SHARE * scene.time.end;
    this.explicitStep = Math.min(SAFETY * this.explicitLimit, (LUMPED_SHARE * timeUnit) / lumped, longest);
    // Tied to the spacing, so that refining the grid refines the step.
    this.share = Math.min(MOST_SHARE, 2 / Math.max(...grid.cells));
    this.seen = backend.field('reviewed potential', grid.length);
    backend.copy(state.potential, this.seen);
    this.monitor = new Reduction(backend, {
      name: 'monitor heat',
      extent: grid.cells,
      sums: 1,
      fields: { enthalpy: 'read', potential: 'read', seen: 'write' },
      parameters: ['floor'],
      uses: [grid.shader],
      wgsl: monitorWgsl,
      constants: { CELLS_A_STEP },
      sample:
        ({ enthalpy, potential, seen }, { floor }) =>
        (i, j) => {
          const k = grid.at(i, j);
          const u = potential[k];
          const stepTo = (di: number, dj: number): number => Math.abs(potential[grid.nearestCell(i + di, j + dj)] - u);
          const allowed = floor + CELLS_A_STEP * Math.max(stepTo(-1, 0), stepTo(1, 0), stepTo(0, -1), stepTo(0, 1));
          const change = Math.abs(u - seen[k]) / allowed;
          seen[k] = u;
          return [Number(!Number.isFinite(enthalpy[k])), u, -u, change];
        },
    });
  }

  accurateStep(time: number): number {
    return Math.max(this.explicitStep, Math.min(this.changeStep, SHARE_OF_AGE * this.share * time));
  }

  review({ step, steps, end }: Batch): Readout<void> {
    const { enthalpy, potential, range } = this.state;
    this.widest = [Math.min(this.widest[0], range[0]), Math.max(this.widest[1], range[1])];
    const floor = Math.max(this.share * (this.widest[1] - this.widest[0]), 1e-30);
    return combine(
      [this.monitor.run({ enthalpy, potential, seen: this.seen }, { floor })],
      ([broken, high, low, change]) => {
        if (broken > 0) throw new Breakdown(`the temperature is NaN or infinite in ${broken} of the cells`);
        this.state.setRange(-low, high, end);
        this.changeStep = (step * steps) / change;
      },
    );
  }
}
