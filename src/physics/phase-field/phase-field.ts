/** A phase field with its temperature:  T_t + div(v T) = lap T + source + (L / c) psi_t / 2, and growth.ts for psi. */

import { type Keeper, keepRecord } from '../../compute/keeper.ts';
import type { Kernel } from '../../compute/kernel.ts';
import { combine, contentsOf, type Readout } from '../../compute/readout.ts';
import { TileList } from '../../compute/tiles.ts';
import { thermalForcings } from '../forcing.ts';
import { HeatSource } from '../heat/source.ts';
import { HeatTransport } from '../heat/transport.ts';
import type { Live } from '../live.ts';
import type { Batch, Carrier, Context, Forcing, Model, Quantity, StepPlan } from '../model.ts';
import { type DiffusionFields, diffusionKernel, ghostsKernel } from './diffusion.ts';
import { type GrowthFields, growthKernel, markKernel } from './growth.ts';
import { livePhaseField } from './live.ts';
import { PhasePace } from './pace.ts';
import { phaseQuantities } from './quantities.ts';
import type { PhaseState } from './state.ts';
import { PhaseWindow } from './window.ts';

const SAFETY = 0.9;
const BATCH = 256;
/** In these many steps a front that the model resolves moves well under the two cells of the band's margin. */
const STEPS_A_LISTING = 16;
/** Of lambda |T - Tm| c / L. Beyond it the interface is too thick for the thin-interface limit. */
const STRONGEST_DRIVE = 10;

export class PhaseFieldModel implements Model {
  readonly quantities: ReadonlyMap<string, Quantity>;
  readonly forcings: readonly Forcing[];
  readonly explicitLimit: number;
  /** The scheme conserves energy, but single precision loses changes below its last digit, step after step. */
  readonly drifts: readonly string[];
  private readonly pace: PhasePace;
  private readonly band: TileList;
  private readonly mark: Kernel<'level' | 'marks'>;
  private readonly ghosts: Kernel<'heat' | 'ledger', 'dt'>;
  private readonly diffusion: Kernel<DiffusionFields, 'dt'>;
  private readonly growth: Kernel<GrowthFields, 'dt' | 'shiftX' | 'shiftY'>;
  private readonly windows: readonly PhaseWindow[];
  private readonly source?: HeatSource;
  private readonly transport?: HeatTransport;
  private readonly exchanged = { net: 0, gross: 0 };
  private substeps = 0;

  constructor(
    private readonly context: Context,
    private readonly state: PhaseState,
    carrier?: Carrier,
  ) {
    const { backend, grid } = context;
    const { front, temperatureOffset } = state;
    const { source, density, heatCapacity } = state.thermal;
    const options = { advected: carrier !== undefined, heated: source !== undefined };
    this.drifts = backend.epsilon > Number.EPSILON ? ['energy'] : [];
    this.pace = new PhasePace(backend, state);
    this.band = new TileList(backend, 'interface', grid.cells);
    this.mark = backend.compile(markKernel(front, this.band));
    this.ghosts = backend.compile(ghostsKernel(grid, state.walls));
    this.diffusion = backend.compile(diffusionKernel(grid, options));
    this.growth = backend.compile(growthKernel(front, state.angle));
    this.windows = front.settings.windows.map((settings) => new PhaseWindow(backend, state, settings));
    this.source = source && new HeatSource(context, source, density.liquid * heatCapacity.liquid);
    this.transport = carrier && new HeatTransport(context, carrier, temperatureOffset);
    this.quantities = phaseQuantities(context, state, (time) => this.fillGhosts(time, 0));
    this.forcings = thermalForcings(state.thermal);
    this.explicitLimit = this.pace.limit * context.timeUnit;
    this.checkWidth();
  }

  /** Beside a flow, the steps here are substeps of the flow's. */
  plan(): StepPlan {
    const limit = this.pace.limit * this.context.timeUnit;
    const count = this.transport ? STEPS_A_LISTING : 1;
    return {
      step: count * SAFETY * limit,
      limit: this.transport ? Infinity : limit,
      reason: 'for a phase field, whose steps are explicit; shorten it',
      batch: BATCH / count,
    };
  }

  step(time: number, dt: number): void {
    const { timeUnit } = this.context;
    this.transport?.advect(this.state.fields.heat, time, dt);
    const count = this.transport ? Math.max(2, Math.ceil(dt / (SAFETY * this.pace.limit * timeUnit) - 1e-6)) : 1;
    for (let n = 0; n < count; n++) this.substep(time + ((n + 0.5) * dt) / count, dt / count);
  }

  review({ end }: Batch): Readout<void> {
    const gains = [this.source, this.transport].flatMap((supplier) => supplier?.drain() ?? []);
    const walls = combine([contentsOf(this.state.ledger)], (ledger) => {
      this.context.backend.clear(this.state.ledger);
      return this.state.walls.totalOf(ledger);
    });
    // After the ledger is cleared, since a move writes to it.
    const moves = combine<boolean[], boolean>(
      this.windows.map((each) => each.follow()),
      (...moved) => moved.includes(true),
    );
    return combine([this.pace.review(end), walls, moves, ...gains], (_, crossed, moved, ...amounts) => {
      for (const [net, gross] of [crossed, ...amounts]) {
        this.exchanged.net += net;
        this.exchanged.gross += gross;
      }
      if (moved) this.listTiles();
      this.checkWidth();
    });
  }

  /** The energy unaccounted for, over the larger of the energy exchanged and the energy moved between cells. */
  async balances(): Promise<Record<string, number>> {
    const { backend, grid } = this.context;
    const { fields, initialEnthalpy } = this.state;
    const [heat, level, ledger] = await backend.read([fields.heat, fields.level, this.state.ledger]);
    const enthalpy = this.state.enthalpyOf(heat, level);
    const [net, gross] = this.state.walls.totalOf(ledger);
    let [gained, moved] = [0, 0];
    for (let j = 0; j < grid.ny; j++) {
      for (let i = 0; i < grid.nx; i++) {
        const change = (enthalpy[grid.at(i, j)] - initialEnthalpy[grid.at(i, j)]) * grid.volume(i);
        gained += change;
        moved += Math.abs(change);
      }
    }
    // A front at rest moves no energy, and is judged against the latent heat of one cell's thickness.
    const least = this.state.front.latent * grid.volume(grid.nx - 1) * Math.min(...grid.cells);
    const scale = Math.max(this.exchanged.gross + gross, moved, least);
    return { energy: Math.abs(gained - this.exchanged.net - net) / scale };
  }

  keep(outer: Keeper): void {
    const keeper = outer.within('phase field');
    for (const part of [this.state, this.transport]) part?.keep(keeper);
    this.band.keep(keeper.within('band'));
    keepRecord(keeper.within('exchanged'), this.exchanged);
    this.substeps = keeper.number('substeps', this.substeps);
    this.pace.undercooling = keeper.number('undercooling', this.pace.undercooling);
    if (keeper.restoring) this.matchCopies();
  }

  live(): Live {
    return livePhaseField(this.context, this.state, this.exchanged, () => this.listTiles());
  }

  private substep(middle: number, seconds: number): void {
    const { fields } = this.state;
    const { heat, nextHeat } = fields;
    const [shiftX, shiftY] = this.context.grid.shift;
    const dt = seconds / this.context.timeUnit;
    if (this.substeps++ % STEPS_A_LISTING === 0) this.listTiles();
    this.source?.prepare(middle, seconds);
    this.fillGhosts(middle, dt);
    const supply = { advection: this.transport?.rate ?? heat, source: this.source?.field ?? heat };
    this.diffusion.run({ heat, nextHeat, ...supply }, { dt });
    this.growth.run({ ...fields, tiles: this.band.tiles }, { dt, shiftX, shiftY });
    this.state.swap();
  }

  private fillGhosts(time: number, dt: number): void {
    this.ghosts.run({ heat: this.state.fields.heat, ledger: this.state.ledger }, { dt }, { time });
  }

  private listTiles(): void {
    this.mark.run({ level: this.state.fields.level, marks: this.band.marks }, {});
    this.band.rebuild();
    this.matchCopies();
  }

  /** No step writes outside the band, so there both copies must agree. */
  private matchCopies(): void {
    const { level, nextLevel, angles, nextAngles } = this.state.fields;
    this.context.backend.copy(level, nextLevel);
    if (this.state.angle === undefined) this.context.backend.copy(angles, nextAngles);
  }

  private checkWidth(): void {
    const { coupling, width, grid } = this.state.front;
    const excess = (coupling * this.pace.undercooling) / STRONGEST_DRIVE;
    if (excess <= 1) return;
    const [used, most] = [1, excess].map((divisor) => ((width * grid.unit) / divisor).toPrecision(3));
    this.context.warn(
      'interface width',
      `the phase field is ${used} m wide, and at this undercooling is quantitative only below about ${most} m; ` +
        'use a finer grid with a smaller front.width, or the level-set method',
    );
  }
}
