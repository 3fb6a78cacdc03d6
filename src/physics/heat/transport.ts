/** The rate at which a flow changes the temperature. It is found once a flow step, and holds for that step's substeps. */
import type { Field } from '../../compute/backend.ts';
import type { Keeper } from '../../compute/keeper.ts';
import type { Box } from '../../compute/kernel.ts';
import type { Readout } from '../../compute/readout.ts';
import { Advection } from '../../numerics/advection.ts';
import { Openings } from '../../numerics/openings.ts';
import { call, type Expression } from '../../scene/expression/tree.ts';
import type { Carrier, Context } from '../model.ts';

/** Above this share of the explicit limit, one explicit step beside advection is unstable, and two are not. */
export const SINGLE_SUBSTEP = 0.2;

export class HeatTransport {
  /** Is 0 outside the carrier's region. */
  readonly rate: Field;
  /** Scratch. */
  readonly work: Field;
  private readonly advection: Advection;
  private region?: Box;

  /**
   * Temperatures are stored in kelvin above `offset`. `busy` are scratch fields that `work` must not be.
   * `heatOf` gives what is carried from a stored temperature, for inlets.
   */
  constructor(
    private readonly context: Context,
    private readonly carrier: Carrier,
    offset: number,
    busy: readonly Field[] = [],
    heatOf = (temperature: Expression): Expression => temperature,
  ) {
    const { backend, grid, scratch, scene } = context;
    this.rate = backend.field('advection of heat', grid.length);
    [this.work] = scratch.take(1, grid.length, busy);
    this.advection = new Advection(backend, grid, {
      name: 'heat',
      nodes: 'cells',
      bounded: true,
      openings: new Openings(grid, scene.flow?.walls),
      inlet: (side) => heatOf(call('-', scene.heat?.walls[side].temperature ?? offset, offset)),
    });
  }

  advect(temperature: Field, time: number, seconds: number): void {
    const { carrier, rate, work, context } = this;
    if (this.region !== carrier.region) context.backend.clear(rate);
    this.region = carrier.region;
    const fields = { start: temperature, stream: carrier.streamFunction, rate, work };
    this.advection.findRate(fields, seconds / context.timeUnit, time + seconds / 2, carrier.region);
  }

  keep(keeper: Keeper): void {
    this.advection.keep(keeper.within('advection'));
  }

  /** The net and the gross heat that has come in through open sides since the last call. */
  drain(): Readout<[number, number]> {
    return this.advection.drain();
  }
}
