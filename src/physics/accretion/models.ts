/** Solid and a liquid film that grow from a spray, in a column over each face of a wall. grow.ts gives the equations. */
import type { Field } from '../../compute/backend.ts';
import type { Keeper } from '../../compute/keeper.ts';
import type { Kernel } from '../../compute/kernel.ts';
import { combine, contentsOf, type Readout } from '../../compute/readout.ts';
import { normalAxis } from '../../numerics/grid.ts';
import { evaluator } from '../../scene/expression/tree.ts';
import { problemAt, SceneError } from '../../scene/problems.ts';
import type { AccretionSettings } from '../../scene/settings/accretion.ts';
import { Breakdown, type Context, type Forcing, type Model, type Quantity, type StepPlan } from '../model.ts';
import { Columns, LEAST_AREA, LEDGER, MASSES } from './columns.ts';
import { FAULTS, type GrowFields, growKernel } from './grow.ts';
import { accretionQuantities } from './quantities.ts';

/** Of the time passed. A layer that grows as sqrt(t) is then thin by an eighth of this. */
const STEP_SHARE = 0.004;
/** Of the run: the steps before this are all alike. */
const EARLY = 0.01;
const BATCH = 32;

const WARM_WALL = 'must stay below the melting point: nothing melts or stays liquid on the wall itself';
const CAUSES: Readonly<Record<number, string>> = {
  [FAULTS.WARM_WALL]: `accretion.wallTemperature ${WARM_WALL}`,
  [FAULTS.NEGATIVE_SPRAY]: 'accretion.massFlux is negative',
  [FAULTS.NEGATIVE_TRANSFER]: 'accretion.surface.heatTransfer is negative',
  [FAULTS.UNSETTLED]: 'the heat balance at the front of the accreted solid did not converge; shorten time.step',
};

class AccretionModel implements Model {
  readonly quantities: ReadonlyMap<string, Quantity>;
  readonly forcings: readonly Forcing[];
  readonly explicitLimit: number = Infinity;
  private readonly columns: Columns;
  private readonly fields: Readonly<Record<GrowFields, Field>>;
  private readonly grow: Kernel<GrowFields, 'dt'>;
  /** The sums of the ledger's rows, over the wall and the run. */
  private totals = [0, 0, 0];

  constructor(
    private readonly context: Context,
    settings: AccretionSettings,
  ) {
    const { backend, grid } = context;
    const { side, wallTemperature, massFlux, ambient, dry, wet } = settings;
    this.columns = new Columns(grid, settings);
    const { count, rows } = this.columns;
    const nodes = backend.field('layer temperatures', rows * count);
    const masses = backend.field('layer masses', (MASSES.FREEZING_RATE + 1) * count);
    const ledger = backend.field('accretion ledger', (LEDGER.FAULT + 1) * count);
    this.fields = { nodes, masses, ledger, rows: backend.field('layer eliminations', 2 * rows * count) };
    backend.write(nodes, this.initialNodes());
    this.grow = backend.compile(growKernel(this.columns));
    this.quantities = accretionQuantities(backend, this.columns, { nodes, masses });
    const inputs = new Set([wallTemperature, massFlux, ambient, ...Object.values(dry), ...Object.values(wet)]);
    this.forcings = [...inputs].map((expression) => ({ expression, side }));
  }

  plan(time: number): StepPlan {
    const step = STEP_SHARE * Math.max(time, EARLY * this.context.scene.time.end);
    return { step, limit: Infinity, reason: '', batch: BATCH };
  }

  step(time: number, dt: number): void {
    this.grow.run(this.fields, { dt: dt / this.columns.timeUnit }, { time: time + dt / 2 });
  }

  review(): Readout<void> {
    const { columns, fields } = this;
    return combine([contentsOf(fields.ledger), contentsOf(fields.masses)], (ledger, masses) => {
      this.context.backend.clear(fields.ledger);
      const fault = ledger.subarray(columns.slot(LEDGER.FAULT, 0)).find((code) => code !== 0);
      this.totals = this.totals.map((sum, row) => sum + this.overWall((column) => ledger[columns.slot(row, column)]));
      const finite = this.totals.every(Number.isFinite);
      if (!finite && (!fault || fault === FAULTS.UNSETTLED)) {
        throw new Breakdown('the accreted layers are NaN or infinite; look at the expressions under accretion');
      }
      if (fault) throw new Breakdown(CAUSES[fault]);
      this.checkRoom(masses);
    });
  }

  /** Each over what has arrived, or over the heat that the wall and the surface have exchanged. */
  async balances(): Promise<Record<string, number>> {
    const { columns, fields } = this;
    const [nodes, masses] = await this.context.backend.read([fields.nodes, fields.masses]);
    const solid = (column: number): number => columns.massOf(masses, MASSES.SOLID, column);
    const film = (column: number): number => columns.massOf(masses, MASSES.FILM, column);
    const meanOf = (first: number, column: number): number => {
      let sum = 0;
      for (let k = 1; k <= columns.cells; k++) sum += nodes[columns.slot(first + k, column)];
      return sum / columns.cells;
    };
    const mass = this.overWall((column) => solid(column) + film(column));
    const heat = this.overWall(
      (column) =>
        solid(column) * meanOf(columns.first.solid, column) +
        film(column) * (columns.latent + columns.film.capacity * meanOf(columns.first.film, column)),
    );
    const [arrived, gained, exchanged] = this.totals;
    return { mass: arrived && Math.abs(mass / arrived - 1), energy: exchanged && Math.abs(heat - gained) / exchanged };
  }

  keep(keeper: Keeper): void {
    const own = keeper.within('accretion');
    own.fields({ nodes: this.fields.nodes, masses: this.fields.masses });
    this.totals = own.numbers('totals', this.totals);
  }

  /** The wall's temperature throughout. */
  private initialNodes(): Float64Array {
    const { count, rows, formulas } = this.columns;
    const wallAt = evaluator(formulas.wall.expression, ['s', 't']);
    // A wall may start at the melting point and cool from there.
    const soon = this.plan(0).step / 2;
    const columns = Array.from({ length: count }, (_, column) => column + 0.5);
    if (columns.some((s) => wallAt(s, soon) >= 0)) {
      throw new SceneError([problemAt(this.context.scene.sourceMap, 'accretion.wallTemperature', `this ${WARM_WALL}`)]);
    }
    const start = columns.map((s) => (Number.isFinite(wallAt(s, 0)) ? wallAt(s, 0) : wallAt(s, soon)));
    return Float64Array.from({ length: rows * count }, (_, k) => start[k % count]);
  }

  private overWall(perArea: (column: number) => number): number {
    const { grid, count, settings } = this.columns;
    let sum = 0;
    for (let column = 0; column < count; column++) sum += perArea(column) * grid.wallArea(settings.side, column);
    return sum;
  }

  private checkRoom(masses: Float64Array): void {
    const { columns } = this;
    const axis = normalAxis(columns.settings.side);
    let deepest = 0;
    for (let column = 0; column < columns.count; column++) {
      const film = columns.massOf(masses, MASSES.FILM, column) * columns.film.volume;
      deepest = Math.max(deepest, columns.massOf(masses, MASSES.SOLID, column) + film);
    }
    if (columns.areaSquared(deepest) === LEAST_AREA) throw new Breakdown('the accreted layers have closed the pipe');
    if (columns.distanceTo(deepest) <= columns.grid.cells[axis] * columns.grid.spacing(axis)) return;
    const text =
      'the accreted layers have outgrown the domain: their thicknesses hold, but the fields show only a part';
    this.context.warn('accretion depth', text);
  }
}

export function accretionModels(context: Context): Model[] {
  const { accretion } = context.scene;
  return accretion ? [new AccretionModel(context, accretion)] : [];
}
