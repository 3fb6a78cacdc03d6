/**
 * Heat that moves with the material. A flow carries the sensible heat of the liquid. Pulling carries all the enthalpy,
 * latent heat included, in at one wall and out at the other.
 */
import carriedWgsl from '../../../../shaders/physics/heat/medium/carried.wgsl?raw';
import inletWgsl from '../../../../shaders/physics/heat/medium/inlet.wgsl?raw';
import type { Field } from '../../../compute/backend.ts';
import type { Keeper } from '../../../compute/keeper.ts';
import type { Formula, Kernel } from '../../../compute/kernel.ts';
import { combine, type Readout } from '../../../compute/readout.ts';
import { Advection } from '../../../numerics/advection.ts';
import { compileWithParts, type PartKernel, type Problem } from '../../../numerics/diffusion/problem.ts';
import { type Axis, isHighSide } from '../../../numerics/grid.ts';
import { Openings } from '../../../numerics/openings.ts';
import { call, constant, type Expression, variable } from '../../../scene/expression/tree.ts';
import type { Pair, Side } from '../../../scene/scene.ts';
import type { Carrier, Context } from '../../model.ts';
import { storedEnthalpy } from '../curve.ts';
import { HeatTransport } from '../transport.ts';
import { sideOf } from '../walls.ts';
import { inverseOf } from './inverse.ts';
import type { Medium } from './medium.ts';
import type { MediumState } from './state.ts';

export interface Motion {
  /** Of storage times H. */
  readonly rate: Field;
  advect(time: number, seconds: number): void;
  /** The net and the gross heat that has come in since the last call. */
  drain(): Readout<Pair>;
  keep(keeper: Keeper): void;
}

export interface Pull {
  readonly axis: Axis;
  /** Along the axis, in the kernels' units. */
  readonly velocity: number;
  /** Where the material enters. */
  readonly inlet: Side;
}

export function pullOf({ scene: { pulling }, grid, timeUnit }: Context): Pull | undefined {
  if (!pulling) return undefined;
  const axis = pulling[0] === 0 ? 1 : 0;
  return { axis, velocity: (pulling[axis] * timeUnit) / grid.unit, inlet: sideOf(axis, pulling[axis] < 0) };
}

/** 1 for a material that is pulled, and 0 for one that stays. */
export function pulledShare({ substances, context }: Medium): Formula {
  return substances.formula((_, m) => Number(m === 0 || !context.scene.regions[m - 1].fixed));
}

function flowingHeat({ substances }: Medium, temperature: Expression): Expression {
  const [own] = substances.all;
  return call('+', own.heatAt('liquid', temperature), own.anchorOf('liquid'));
}

function carriedKernel(medium: Medium, pulled: boolean): PartKernel<never> {
  const { grid } = medium.context;
  return {
    name: `find the ${pulled ? 'pulled' : 'flowing'} heat`,
    threads: grid.cells,
    fields: { source: 'read', carried: 'write' },
    formulas: {
      pulledShare: pulledShare(medium),
      flowingHeat: { args: ['T'], expression: flowingHeat(medium, variable('T')) },
    },
    parts: [medium.cells],
    wgsl: carriedWgsl,
    constants: { PULLED: pulled },
    reference(arrays, _, functions) {
      const { source, carried } = arrays;
      const { materialAt, storageAt, solutalCapacity } = medium.cells.reference(arrays, functions);
      return (i, j) => {
        const k = grid.at(i, j);
        carried[k] = pulled
          ? functions.pulledShare(materialAt(k)) * storageAt(k) * source[k]
          : solutalCapacity(k, true) * functions.flowingHeat(source[k]);
      };
    },
  };
}

function inletKernel(medium: Medium, problem: Problem, { axis, velocity, inlet }: Pull): PartKernel<'dt'> {
  const { grid, inflow } = problem;
  const [inverse, speed] = [inverseOf(medium), Math.abs(velocity) / grid.spacing(axis)];
  return {
    name: 'let the pulled heat in',
    threads: [grid.cells[1 - axis], 1],
    fields: { enthalpy: 'read', remainder: 'read', rate: 'write', ledger: 'write' },
    parameters: ['dt'],
    formulas: { pulledShare: pulledShare(medium) },
    parts: [inverse, inflow],
    uses: [problem.shader],
    wgsl: inletWgsl,
    constants: { INLET_ALONG_X: axis === 0, INLET_HIGH: isHighSide(inlet), INLET_RATE: speed },
    reference(arrays, { dt }, functions) {
      const { materialAt, storageAt } = medium.cells.reference(arrays, functions);
      const [thermalOf, through] = [medium.thermal.reference(arrays, functions), inflow.reference(arrays, functions)];
      const changeToReach = inverse.reference(arrays, functions);
      return (index) => {
        const face = problem.faceAt(inlet, index);
        const k = grid.at(...face.cell);
        const wall = through(face, thermalOf(k, storedEnthalpy(arrays, k))[0])[2];
        const gain = speed * functions.pulledShare(materialAt(k)) * storageAt(k) * changeToReach(k, wall, 0);
        arrays.rate[k] += gain;
        arrays.ledger[index] += dt * gain * grid.volume(face.cell[0]);
      };
    },
  };
}

export function flowMotion({ medium, temperature }: MediumState, carrier: Carrier): Motion {
  const { context, temperatureOffset, settings } = medium;
  const { backend, grid, scratch } = context;
  const busy = settings.varying?.capacity ? scratch.take(1, grid.length) : [];
  const [carried] = busy;
  const transport = new HeatTransport(context, carrier, temperatureOffset, busy, (inlet) =>
    carried ? flowingHeat(medium, inlet) : inlet,
  );
  const kernel = compileWithParts(backend, carriedKernel(medium, false));
  return {
    rate: transport.rate,
    advect(time, seconds) {
      if (carried) kernel.run({ source: temperature, carried }, {});
      transport.advect(carried ?? temperature, time, seconds);
    },
    drain: () => transport.drain(),
    keep: (keeper) => transport.keep(keeper),
  };
}

export class Pulling implements Motion {
  readonly rate: Field;
  private readonly scratch: readonly Field[];
  private readonly ledger: Field;
  private readonly advection: Advection;
  private readonly carry: Kernel<string>;
  /** Absent at an insulated wall, where what enters is like what is inside. */
  private readonly inlet?: Kernel<string, 'dt'>;

  constructor(
    private readonly state: MediumState,
    problem: Problem,
    pull: Pull,
  ) {
    const { medium } = state;
    const { backend, grid, scratch } = medium.context;
    const [x, y] = [0, 1].map((axis) => constant(axis === pull.axis ? pull.velocity : 0));
    this.rate = backend.field('pulling of heat', grid.length);
    this.scratch = scratch.take(2, grid.length);
    this.ledger = backend.field('heat pulled in', grid.cells[1 - pull.axis]);
    const options = { nodes: 'cells', bounded: true, streamless: true, drift: [x, y] } as const;
    this.advection = new Advection(backend, grid, { name: 'pulled heat', openings: new Openings(grid), ...options });
    this.carry = compileWithParts(backend, carriedKernel(medium, true));
    if (medium.walls.open[pull.inlet]) this.inlet = compileWithParts(backend, inletKernel(medium, problem, pull));
  }

  advect(time: number, seconds: number): void {
    const { enthalpy, remainder, medium } = this.state;
    const { rate, ledger } = this;
    const [[carried, work], dt, middle] = [this.scratch, seconds / medium.context.timeUnit, time + seconds / 2];
    this.carry.run({ source: enthalpy, carried }, {});
    this.advection.findRate({ start: carried, stream: enthalpy, rate, work }, dt, middle);
    this.inlet?.run({ enthalpy, remainder, rate, ledger }, { dt }, { time: middle });
  }

  drain(): Readout<Pair> {
    const entered: Readout<Float64Array> = { fields: [this.ledger], finish: ([amounts]) => amounts };
    return combine([this.advection.drain(), entered], ([net, gross], amounts): Pair => {
      this.state.medium.context.backend.clear(this.ledger);
      return [amounts.reduce((a, b) => a + b, net), amounts.reduce((a, b) => a + Math.abs(b), gross)];
    });
  }

  keep(keeper: Keeper): void {
    this.advection.keep(keeper.within('pulling'));
  }
}
