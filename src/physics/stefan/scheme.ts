/** One step of the sharp Stefan problem. Only the bulk conduction visits the whole grid. */
import type { Field } from '../../compute/backend.ts';
import type { Keeper } from '../../compute/keeper.ts';
import type { Kernel } from '../../compute/kernel.ts';
import type { Context } from '../model.ts';
import { type BulkFields, bulkKernel, type CutFields, cutKernel } from './conduction.ts';
import { type FrontFields, frontKernel } from './front.ts';
import {
  type FluxFields,
  fluxKernel,
  type InheritFields,
  inheritKernel,
  type MoveFields,
  moveKernel,
} from './motion.ts';
import { ditherOf } from './phases.ts';
import type { StefanState } from './state.ts';

export class SharpScheme {
  /** The scratch fields that a step overwrites. */
  readonly work: Readonly<Record<'front' | 'fluxY' | 'weights', Field>>;
  private readonly bulk: Kernel<BulkFields, 'dt' | 'dither'>;
  private readonly front: Kernel<FrontFields, 'shiftX' | 'shiftY'>;
  private readonly cut: Kernel<CutFields, 'dt'>;
  private readonly flux: Kernel<FluxFields>;
  private readonly move: Kernel<MoveFields, 'dt' | 'inertia' | 'dither'>;
  private readonly inherit: Kernel<InheritFields>;
  private steps = 0;

  /** `supplied`: there is advection or a source. */
  constructor(
    { backend, grid, scratch, timeUnit }: Context,
    private readonly state: StefanState,
    supplied: boolean,
  ) {
    const { phases, labelled } = state;
    const { sampler } = state.levelSet;
    const [front, fluxY] = scratch.take(2, grid.length);
    const [weights] = scratch.take(1, 2 * grid.length, [front, fluxY]);
    this.work = { front, fluxY, weights };
    this.bulk = backend.compile(bulkKernel(phases, supplied));
    this.front = backend.compile(frontKernel(phases, sampler, state.front, { timeUnit, labelled }));
    this.cut = backend.compile(cutKernel(phases, sampler, supplied));
    this.flux = backend.compile(fluxKernel(phases, sampler));
    this.move = backend.compile(moveKernel(sampler));
    this.inherit = backend.compile(inheritKernel(sampler));
  }

  keep(keeper: Keeper): void {
    this.steps = keeper.number('steps', this.steps);
  }

  reinitialise(inertia: number): void {
    const { levelSet, sides, speed } = this.state;
    const { phi, heading, band } = levelSet;
    if (sides.nucleates) sides.giveBirth(phi);
    levelSet.reinitialise(sides.nucleates ? 'grid' : 'band');
    if (inertia > 0) this.inherit.run({ tiles: band.tiles, phi, heading, speed }, {});
  }

  /** `time` is the middle of the step, in seconds. `supply` is in kelvin of the liquid a unit of time. */
  step({ time, dt, inertia }: Record<'time' | 'dt' | 'inertia', number>, supply: Field = this.state.speed): void {
    const { state } = this;
    const { temperature, spare: next, speed, grid } = state;
    const { phi, crossings, heading, labels, band } = state.levelSet;
    const { front, fluxY, weights } = this.work;
    const shared = { tiles: band.tiles, phi, crossings, front };
    const dither = ditherOf(this.steps++);

    state.sides.prepare({ phi, temperature, next }, dt, time);
    this.bulk.run({ phi, temperature, next, supply }, { dt, dither });
    this.front.run({ ...shared, labels, speed }, { shiftX: grid.shift[0], shiftY: grid.shift[1] });
    this.cut.run({ ...shared, temperature, supply, next }, { dt });
    // The old temperature is spent, and its field takes half of the fluxes.
    const balances = { fluxX: temperature, fluxY, weights };
    this.flux.run({ ...shared, ...balances, temperature: next }, {});
    this.move.run({ ...shared, ...balances, heading, speed }, { dt, inertia, dither });
    [state.temperature, state.spare] = [next, temperature];
  }
}
