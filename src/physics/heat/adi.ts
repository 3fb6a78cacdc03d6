/**
 * Implicit enthalpy steps by the scheme of numerics/diffusion/sweep.ts, for one material with constant properties.
 * The Kirchhoff potential needs no conductivities, which leaves a sweep room to commit and book its own result.
 */
import startWgsl from '../../../shaders/physics/heat/adi-start.wgsl?raw';
import sweepWgsl from '../../../shaders/physics/heat/adi-sweep.wgsl?raw';
import type { Field } from '../../compute/backend.ts';
import type { Kernel, KernelDefinition } from '../../compute/kernel.ts';
import {
  CARRY,
  type Effort,
  effortAlong,
  FREE_ITERATIONS,
  GAMMA,
  JUST_BEFORE,
  ROUND_OFF,
  TOLERANCE,
  WALL_SHARE,
} from '../../numerics/diffusion/sweep.ts';
import type { Axis } from '../../numerics/grid.ts';
import { type Line, lineShader, solveLine } from '../../numerics/line.ts';
import type { Context } from '../model.ts';
import type { Conduction, Supply, SupplyFields } from './conduction.ts';
import { addEnthalpy, type EnthalpyFields, storedEnthalpy } from './curve.ts';
import type { EnergyLedger } from './ledger.ts';
import type { HeatState } from './state.ts';
import { sideOf, type WallFormula } from './walls.ts';

type StartFields = 'potential' | 'change' | 'known' | 'cross' | SupplyFields;
type SweepFields = EnthalpyFields | 'change' | 'known' | 'other' | 'offsets' | 'gains' | 'ledger';
type SweepParameters = 'dt' | 'tolerance' | 'weight' | 'commit' | 'attempt';

function startKernel(conduction: Conduction): KernelDefinition<StartFields, 'dt' | 'carry', WallFormula> {
  const { grid, walls } = conduction.state;
  return {
    name: 'ADI start',
    threads: grid.cells,
    fields: { potential: 'read', advection: 'read', source: 'read', change: 'write', known: 'write', cross: 'write' },
    parameters: ['dt', 'carry'],
    formulas: walls.formulas,
    uses: [conduction.shader],
    wgsl: startWgsl,
    reference(arrays, { dt, carry }, functions) {
      const { potential, change, known, cross } = arrays;
      const potentialIn = (k: number): number => potential[k];
      return (i, j) => {
        const k = grid.at(i, j);
        const south = conduction.inflow(potentialIn, functions, 1, false, i, j);
        cross[k] = (dt * (south + conduction.inflow(potentialIn, functions, 1, true, i, j))) / grid.dy;
        if (carry === 0) change[k] = 0;
        known[k] = carry * change[k] + cross[k] + dt * conduction.supply(arrays, k);
      };
    },
  };
}

function effortOn({ grid, curve, walls }: HeatState, axis: Axis): Effort {
  return effortAlong(grid, axis, !curve.melts && ![false, true].some((high) => walls.isNonlinear(sideOf(axis, high))));
}

/** Along x, `other` holds Ly u_old, which is taken out again. Along y it receives the new potential. */
function sweepKernel(
  state: HeatState,
  slots: EnergyLedger['slots'],
  axis: Axis,
): KernelDefinition<SweepFields, SweepParameters, WallFormula> {
  const { grid, curve, walls } = state;
  const [length, spacing] = [grid.cells[axis], grid.spacing(axis)];
  const sides = [sideOf(axis, false), sideOf(axis, true)];
  const nonlinearWalls = sides.some((side) => walls.isNonlinear(side));
  const { iterations, attempts } = effortOn(state, axis);
  const isMelting = (enthalpy: number): boolean => enthalpy > 0 && enthalpy < curve.liquidEnthalpy;
  const weightAt = (position: number): number => (axis === 0 ? grid.radius(position) : 1);
  const endWeight = (high: boolean): number => weightAt(high ? length : 0) / spacing;
  const [write, work] = ['write', 'work'] as const;
  return {
    name: `ADI sweep along ${'xy'[axis]}`,
    threads: [grid.cells[1 - axis], 1],
    layout: 'row',
    fields: {
      enthalpy: write,
      remainder: work,
      change: write,
      known: write,
      other: write,
      offsets: work,
      gains: work,
      ledger: write,
    },
    parameters: ['dt', 'tolerance', 'weight', 'commit', 'attempt'],
    formulas: walls.formulas,
    uses: [walls.shader, lineShader(grid.periodic[axis])],
    wgsl: sweepWgsl,
    integers: { ...slots, LINE_LENGTH: length, ITERATIONS: iterations, ATTEMPTS: attempts, FREE_ITERATIONS },
    constants: {
      ALONG_X: axis === 0,
      SPACING: spacing,
      NONLINEAR_WALLS: nonlinearWalls,
      LOW_OPEN: !walls.isInsulated(sides[0]),
      HIGH_OPEN: !walls.isInsulated(sides[1]),
      WALL_SHARE,
      ROUND_OFF,
    },
    reference(arrays, { dt, tolerance, weight, commit, attempt }, functions) {
      const { change, known, other, ledger } = arrays;
      return (index) => {
        if (attempt > 0 && ledger[slots.PENDING + index] === 0) return;
        const slotOf = (k: number): number => (axis === 0 ? grid.at(k, index) : grid.at(index, k));
        const trial = (slot: number): number => storedEnthalpy(arrays, slot) + change[slot];
        let worstMiss = Infinity;
        let turn = 0;
        const line: Line = {
          length,
          periodic: grid.periodic[axis],
          rowOf(k) {
            const [slot, mass] = [slotOf(k), weightAt(k + 0.5)];
            const misfit = mass * (known[slot] - change[slot]);
            return { mass, slope: curve.slopeOf(trial(slot)), value: curve.potentialOf(trial(slot)), misfit };
          },
          conductanceOf: (k) => (dt * weightAt(k)) / spacing ** 2,
          endOf(high, u) {
            const { flux, conductance } = walls.stateAt(functions, sides[Number(high)], index, u);
            return [dt * endWeight(high) * flux, dt * endWeight(high) * conductance];
          },
          correct(k, correction) {
            const slot = slotOf(k);
            const [guess, before] = [change[slot], trial(slot)];
            change[slot] += correction;
            const [rise, after] = [curve.slopeOf(before) * correction, curve.potentialOf(trial(slot))];
            const atWall = nonlinearWalls && (k === 0 || k === length - 1);
            const miss =
              Math.abs(after - curve.potentialOf(before) - rise) + (atWall ? WALL_SHARE * Math.abs(rise) : 0);
            const noise = ROUND_OFF * (Math.abs(after) + Math.abs(guess) + Math.abs(correction));
            worstMiss = Math.max(worstMiss, miss - noise);
            const waits = turn >= FREE_ITERATIONS && (k + turn + (turn >> 2)) % 4 === 0;
            if (waits && isMelting(before) && !isMelting(trial(slot)) && miss - noise > tolerance) change[slot] = guess;
            return weightAt(k + 0.5) * (guess + correction - known[slot]);
          },
        };
        let entered = [0, 0];
        for (let iteration = 0; iteration < iterations && worstMiss > tolerance; iteration++) {
          worstMiss = 0;
          turn = attempt * iterations + iteration;
          entered = solveLine(line);
        }
        const resumes = worstMiss > tolerance && attempt < attempts - 1;
        ledger[slots.PENDING + index] = Number(resumes);
        if (resumes) return;

        for (let k = 0; k < length; k++) {
          const slot = slotOf(k);
          if (axis === 0) known[slot] = change[slot] - other[slot];
          else other[slot] = curve.potentialOf(trial(slot));
          if (axis === 1 && commit) addEnthalpy(arrays, slot, change[slot]);
        }
        if (worstMiss > tolerance) ledger[slots.FAILED] = 1;
        sides.forEach((side, end) => {
          if (walls.isInsulated(side)) return;
          ledger[walls.ledgerSlot(side, index)] += (weight * entered[end]) / endWeight(end === 1);
        });
      };
    },
  };
}

export class AdiScheme {
  private readonly state: HeatState;
  private readonly start: Kernel<StartFields, 'dt' | 'carry'>;
  private readonly sweeps: readonly { kernel: Kernel<SweepFields, SweepParameters>; attempts: number }[];
  private readonly work: Readonly<Record<'change' | 'known' | 'offsets' | 'gains', Field>>;

  constructor(
    private readonly context: Context,
    conduction: Conduction,
    private readonly ledger: EnergyLedger,
  ) {
    const { backend, grid, scratch } = context;
    this.state = conduction.state;
    const [change, known, offsets, gains] = scratch.take(4, grid.length);
    this.work = { change, known, offsets, gains };
    this.start = backend.compile(startKernel(conduction));
    this.sweeps = ([0, 1] as const).map((axis) => ({
      kernel: backend.compile(sweepKernel(this.state, ledger.slots, axis)),
      attempts: effortOn(this.state, axis).attempts,
    }));
  }

  /** `supplyAt` gives the supply at a time, where it acts for some seconds. */
  step(time: number, seconds: number, supplyAt: (time: number, seconds: number) => Supply): void {
    const { enthalpy, remainder, potential, spare, range } = this.state;
    const dt = (GAMMA * seconds) / this.context.timeUnit;
    const tolerance = TOLERANCE * (range[1] - range[0]);
    const times = [time, time + GAMMA * seconds, time + JUST_BEFORE * seconds];
    for (const stage of [0, 1]) {
      const weight = stage === 0 ? CARRY : 1;
      const supply = supplyAt(times[stage + 1], weight * GAMMA * seconds);
      const known = { ...this.work, ...supply, potential, cross: spare };
      this.start.run(known, { dt, carry: stage * CARRY }, { time: times[stage] });
      this.sweeps.forEach(({ kernel, attempts }, axis) => {
        const fields = {
          ...this.work,
          enthalpy,
          remainder,
          other: axis === 0 ? spare : potential,
          ledger: this.ledger.field,
        };
        for (let attempt = 0; attempt < attempts; attempt++) {
          kernel.run(fields, { dt, tolerance, weight, commit: stage, attempt }, { time: times[stage + 1] });
        }
      });
    }
  }
}
