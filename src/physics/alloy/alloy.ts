/** Solutes in a melt, a mush and a solid. A step follows that of heat: each cell's solutes are divided, then they move. */
import type { Field } from '../../compute/backend.ts';
import type { Keeper } from '../../compute/keeper.ts';
import { combine, type Readout } from '../../compute/readout.ts';
import { type Pair, SIDES } from '../../scene/scene.ts';
import type { Batch, Carrier, Context, Forcing, Model, Quantity, StepPlan } from '../model.ts';
import { GrainGrowth } from './kinetic.ts';
import { CouplingLag } from './lag.ts';
import { equilibriumPool, givenPool, partitionKernel } from './partition.ts';
import { PULLING_COURANT } from './pulling.ts';
import { type FractionSource, grainQuantities, soluteQuantities } from './quantities.ts';
import { SoluteTransport } from './solute.ts';
import type { AlloyState } from './state.ts';

/** The state of a heat model that reads the solutes. */
export interface Thermal {
  readonly enthalpy: Field;
  readonly remainder: Field;
  /** Of the temperature, at the last review. */
  readonly range: Pair;
  /** Finds the temperature and the liquid fraction again. */
  refresh(): void;
}

export interface Surroundings {
  readonly carrier?: Carrier;
  /** Absent if nothing freezes. */
  readonly fraction?: FractionSource;
  readonly thermal?: Thermal;
}

export class AlloyModel implements Model {
  readonly quantities: ReadonlyMap<string, Quantity>;
  readonly forcings: readonly Forcing[];
  readonly explicitLimit: number;
  private readonly solutes: readonly SoluteTransport[];
  private readonly grains?: GrainGrowth;
  private readonly lag?: CouplingLag;
  private readonly partition?: (time: number, seconds: number) => void;

  constructor(
    private readonly context: Context,
    private readonly state: AlloyState,
    private readonly surroundings: Surroundings,
  ) {
    const { stores, path, energy, settings } = state;
    const { carrier, fraction } = surroundings;
    this.solutes = stores.map((_, n) => new SoluteTransport(context, state, n, carrier));
    this.grains = path && energy && settings.grains && new GrainGrowth(context, path.mush, energy, settings.grains);
    this.partition = this.partitioner();
    this.explicitLimit = Math.min(...this.solutes.map(({ explicitLimit }) => explicitLimit));
    this.lag = this.couplingLag();
    this.quantities = new Map([
      ...this.solutes.flatMap((solute, n) => soluteQuantities(context, solute, n, path?.mush, fraction)),
      ...(path && settings.grains ? grainQuantities(context, path.mush, stores, settings.grains) : []),
    ]);
    this.forcings = settings.solutes.flatMap(({ walls }) =>
      SIDES.flatMap((side) =>
        Object.values(walls[side]).flatMap((expression) => (expression ? [{ expression, side }] : [])),
      ),
    );
    state.gather();
  }

  plan(time: number): StepPlan {
    const plans = [
      ...this.solutes.map((solute) => solute.plan(time)),
      this.pullingPlan(),
      (this.grains ?? this.lag)?.plan() ?? [],
    ].flat();
    const { limit, reason } = plans.reduce((least, plan) => (plan.limit < least.limit ? plan : least));
    const least = (key: 'step' | 'batch'): number => Math.min(...plans.map((plan) => plan[key]));
    return { step: least('step'), limit, reason, batch: least('batch') };
  }

  step(time: number, dt: number): void {
    this.partition?.(time + dt, dt);
    for (const solute of this.solutes) solute.step(time, dt);
    this.state.gather();
    this.surroundings.thermal?.refresh();
  }

  review(batch: Batch): Readout<void> {
    const parts = [...this.solutes, this.grains ?? this.lag ?? []].flat();
    return combine<unknown[], void>(
      parts.map((part) => part.review(batch)),
      () => undefined,
    );
  }

  async balances(): Promise<Record<string, number>> {
    const balances: Record<string, number> = {};
    for (const solute of this.solutes) balances[solute.store.solute.name] = await solute.balance();
    return balances;
  }

  keep(outer: Keeper): void {
    const keeper = outer.within('alloy');
    const { path } = this.state;
    if (path) keeper.fields({ mush: path.mush.field });
    for (const solute of this.solutes) solute.keep(keeper.within('solutes').within(solute.store.solute.name));
    (this.grains ?? this.lag)?.keep(keeper);
    if (keeper.restoring) this.state.gather();
  }

  private pullingPlan(): StepPlan {
    const { scene, grid } = this.context;
    const [alongX, alongY] = scene.pulling ?? [0, 0];
    const crossing = (Math.abs(alongX) / grid.dx + Math.abs(alongY) / grid.dy) / grid.unit;
    const reason = 'at which the pulling moves the solutes half a cell a step; shorten it, or leave it out';
    // A solid that is richer than its melt drains the cell before it faster.
    const uptake = Math.max(1, this.state.path?.mush.diagram.ratios()[1] ?? 1);
    const step = PULLING_COURANT.chosen / (crossing * uptake);
    return { step, limit: PULLING_COURANT.limit / crossing, reason, batch: Infinity };
  }

  /** Grains have a limit of their own. */
  private couplingLag(): CouplingLag | undefined {
    const [{ path, energy, mixtures, stores }, { thermal }, { explicitLimit }] = [this.state, this.surroundings, this];
    if (!path || !energy || !mixtures || !thermal || this.grains || explicitLimit === Infinity) return undefined;
    const span = (): number =>
      stores.reduce(
        (sum, { solute, scale, mobile }) => sum + Math.abs(solute.liquidusSlope * scale * (mobile[1] - mobile[0])),
        thermal.range[1] - thermal.range[0],
      );
    const fields = { enthalpy: thermal.enthalpy, mixtures, mush: path.mush.field };
    return new CouplingLag(this.context, path.mush, energy, { fields, explicitLimit, span });
  }

  private partitioner(): AlloyModel['partition'] {
    const { backend, grid } = this.context;
    const [{ path, energy, mixtures, stores }, { fraction, thermal }, { grains }] = [
      this.state,
      this.surroundings,
      this,
    ];
    if (!path || !fraction) return undefined;
    const mush = path.mush.field;
    if (energy && thermal && mixtures) {
      const fields = (): Record<'enthalpy' | 'remainder' | 'mixtures', Field> => ({
        enthalpy: thermal.enthalpy,
        remainder: thermal.remainder,
        mixtures,
      });
      if (grains) return (_, seconds) => grains.step(fields(), seconds);
      const kernel = backend.compile(partitionKernel(grid, path, equilibriumPool(energy), true));
      return () => kernel.run({ ...fields(), mush }, {});
    }
    const kernel = backend.compile(partitionKernel(grid, path, givenPool(fraction), mixtures !== undefined));
    return (time) => {
      fraction.prepare?.(time);
      kernel.run({ phase: fraction.field(), mixtures: mixtures ?? stores[0].mixture, mush }, {});
    };
  }
}
