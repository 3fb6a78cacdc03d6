/** The heat equation on the coarse grid,  T_t = lap T + release + source,  in explicit substeps. */
import type { Field } from '../../compute/backend.ts';
import { type Keeper, keepRecord } from '../../compute/keeper.ts';
import type { Kernel } from '../../compute/kernel.ts';
import { combine, contentsOf, type Readout } from '../../compute/readout.ts';
import { Scratch } from '../../compute/scratch.ts';
import { Grid } from '../../numerics/grid.ts';
import type { HeatSettings, Pair } from '../../scene/scene.ts';
import { EnthalpyCurve } from '../heat/curve.ts';
import { initialTemperature } from '../heat/initial.ts';
import { HeatSource } from '../heat/source.ts';
import { ThermalWalls } from '../heat/walls.ts';
import { Breakdown, type Context } from '../model.ts';
import { type DiffusionFields, diffusionKernel, ghostsKernel } from '../phase-field/diffusion.ts';

/** Of the explicit limit. Half of it damps every wave without turning its sign. */
const SUBSTEP = 0.5;

export class CoarseHeat {
  readonly grid: Grid;
  /** In seconds. */
  readonly timeUnit: number;
  /** `heat` is in kelvin above this, the mean at the start. */
  readonly offset: number;
  readonly initial: Float64Array;
  /** In kelvin a unit of time. */
  readonly release: Field;
  /** In kelvin times volume, up to the last review. */
  readonly exchanged = { net: 0, gross: 0 };
  heat: Field;
  private nextHeat: Field;
  private readonly walls: ThermalWalls;
  private readonly ledger: Field;
  private readonly source?: HeatSource;
  private readonly ghosts: Kernel<'heat' | 'ledger', 'dt'>;
  private readonly diffusion: Kernel<DiffusionFields, 'dt'>;

  constructor(
    private readonly outer: Context,
    settings: HeatSettings,
    cells: Pair,
  ) {
    const { backend, scene } = outer;
    const grid = new Grid({ ...scene.domain, cells });
    const capacity = settings.density.liquid * settings.heatCapacity.liquid;
    this.grid = grid;
    this.timeUnit = (grid.unit ** 2 * capacity) / settings.conductivity.liquid;
    const context = { ...outer, grid, timeUnit: this.timeUnit, scratch: new Scratch(backend) };
    const [kelvin, mean] = initialTemperature(context, settings);
    const sensible = new EnthalpyCurve({ ...settings, phaseChange: undefined }, (value) => value);
    this.offset = mean;
    this.initial = kelvin.map((value) => value - mean);
    this.walls = new ThermalWalls(grid, sensible, settings, mean);
    this.heat = backend.field('temperature', grid.length);
    this.nextHeat = backend.field('next temperature', grid.length);
    this.release = backend.field('latent heat of the crystals', grid.length);
    this.ledger = backend.field('energy ledger', this.walls.ledgerLength);
    backend.write(this.heat, this.initial);
    this.source = settings.source && new HeatSource(context, settings.source, capacity);
    this.ghosts = backend.compile(ghostsKernel(grid, this.walls));
    this.diffusion = backend.compile(diffusionKernel(grid, { advected: true, heated: this.source !== undefined }));
  }

  /** In seconds. */
  get longestSubstep(): number {
    return (SUBSTEP * this.timeUnit) / (2 / this.grid.dx ** 2 + 2 / this.grid.dy ** 2);
  }

  step(time: number, seconds: number): void {
    const count = Math.ceil(seconds / this.longestSubstep - 1e-6) || 1;
    const dt = seconds / count / this.timeUnit;
    for (let n = 0; n < count; n++) {
      const { heat, nextHeat, release } = this;
      const middle = time + ((n + 0.5) * seconds) / count;
      this.source?.prepare(middle, seconds / count);
      this.fillGhosts(middle, dt);
      this.diffusion.run({ heat, nextHeat, advection: release, source: this.source?.field ?? release }, { dt });
      [this.heat, this.nextHeat] = [nextHeat, heat];
    }
  }

  /** Books the heat that crosses the walls in a step `dt`. */
  fillGhosts(time: number, dt = 0): void {
    this.ghosts.run({ heat: this.heat, ledger: this.ledger }, { dt }, { time });
  }

  review(): Readout<void> {
    const supplied = this.source ? [this.source.drain()] : [];
    return combine([contentsOf(this.heat), contentsOf(this.ledger), ...supplied], (heat, ledger, ...amounts) => {
      this.outer.backend.clear(this.ledger);
      if (!this.grid.interior(heat).every(Number.isFinite)) throw new Breakdown('the temperature is NaN or infinite');
      for (const [net, gross] of [this.walls.totalOf(ledger), ...amounts]) {
        this.exchanged.net += net;
        this.exchanged.gross += gross;
      }
    });
  }

  keep(keeper: Keeper): void {
    keeper.fields({ heat: this.heat });
    keeper.arrays({ initial: this.initial });
    keepRecord(keeper, this.exchanged);
  }
}
