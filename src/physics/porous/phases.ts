/**
 * Incompressible phases with mobilities l = relativePermeability / viscosity, of which the wetting one has the share f.
 * With p its pressure and pc the capillary one, their Darcy velocities add up to
 *
 *     q = -K (l_w + l_n) (grad p + (1 - f) grad pc - (f rho_w + (1 - f) rho_n) g).
 */
import phasesWgsl from '../../../shaders/physics/porous/phases.wgsl?raw';
import { type Arrays, type Formula, mapValues, type Shader } from '../../compute/kernel.ts';
import { call, constant, type Expression, evaluator, substitute, variable } from '../../scene/expression/tree.ts';
import type { IncompressibleFluids, PorousPhase } from '../../scene/settings/porous.ts';
import { type Face, inSeries, type Rock } from './rock.ts';

export type Law = 'wettingMobility' | 'nonwettingMobility' | 'suction';

export interface PhasesTwin {
  mobilityIn(k: number): number;
  shareIn(k: number): number;
  linkOf(face: Face): number;
  suctionAcross(face: Face): number;
  /** The rise in pressure across a face at which the phases together do not flow. */
  headOf(face: Face): number;
}

/** Greatest slopes by the saturation, which limit the step. */
export interface Slopes {
  /** Of f. */
  readonly steepest: number;
  /** Of the counter-flow, per conductance: for a unit of `fallAcross`, and by capillarity. */
  readonly sinking: number;
  readonly soaking: number;
}

/** Intervals of saturation in which the slopes are sought, and the other cell's among them. */
const SAMPLES = 1024;
const OTHERS_APART = 16;

export class Phases {
  /** First slots in the field `state`, which starts with the saturation. */
  readonly planes: Readonly<Record<'wetting' | 'nonwetting' | 'suction', number>>;
  readonly length: number;
  readonly hasSuction: boolean;
  /** The wetting phase's density less the other's. */
  readonly heavier: number;
  /** In the saturation. */
  readonly laws: Readonly<Record<Law, Formula>>;
  readonly slopes: Slopes;
  /** The greatest total mobility over the least. */
  readonly contrast: number;
  /** Needs the fields `rock` and `state`. */
  readonly shader: Shader;
  private readonly values: Readonly<Record<Law, (saturation: number) => number>>;

  constructor(
    readonly rock: Rock,
    readonly fluids: IncompressibleFluids,
  ) {
    const { wetting, nonwetting, capillaryPressure } = fluids;
    const plane = rock.grid.length;
    this.hasSuction = capillaryPressure.kind !== 'number';
    this.planes = { wetting: plane, nonwetting: 2 * plane, suction: 3 * plane };
    this.length = (this.hasSuction ? 4 : 3) * plane;
    this.heavier = nonwetting ? wetting.density - nonwetting.density : 0;
    const mobile = 1 - wetting.residual - (nonwetting?.residual ?? 0);
    const effective = call('clamp', call('/', call('-', variable('S'), wetting.residual), mobile), 0, 1);
    const mobility = (phase?: PorousPhase): Expression =>
      phase ? call('*', rock.permeability / phase.viscosity, phase.relativePermeability) : constant(0);
    this.laws = mapValues(
      { wettingMobility: mobility(wetting), nonwettingMobility: mobility(nonwetting), suction: capillaryPressure },
      (law) => ({ args: ['S'], expression: substitute(law, new Map([['Se', effective]])) }),
    );
    this.values = mapValues(this.laws, ({ args, expression }) => evaluator(expression, args));
    const width = mobile / SAMPLES;
    const tables = mapValues(this.values, (law) =>
      Array.from({ length: SAMPLES + 1 }, (_, n) => law(wetting.residual + n * width)),
    );
    const totals = tables.wettingMobility.map((each, n) => each + tables.nonwettingMobility[n]);
    this.contrast = Math.max(...totals) / Math.min(...totals);
    this.slopes = this.slopesOf(tables, width);
    this.shader = {
      uses: [rock.shader],
      wgsl: phasesWgsl,
      integers: { WETTING: plane, NONWETTING: 2 * plane, SUCTION: 3 * plane },
      constants: { HAS_SUCTION: this.hasSuction, DENSITY: wetting.density, HEAVIER: this.heavier },
    };
  }

  /** The share f at a saturation. */
  shareAt(saturation: Expression): Expression {
    const [wetting, other] = [this.laws.wettingMobility, this.laws.nonwettingMobility].map(({ expression }) =>
      substitute(expression, new Map([['S', saturation]])),
    );
    return call('/', wetting, call('+', wetting, other));
  }

  /** Sets a cell's saturation, and what follows from it. */
  fill(state: Float64Array, k: number, saturation: number): void {
    const { planes, values } = this;
    state[k] = saturation;
    state[planes.wetting + k] = values.wettingMobility(saturation);
    state[planes.nonwetting + k] = values.nonwettingMobility(saturation);
    if (this.hasSuction) state[planes.suction + k] = values.suction(saturation);
  }

  twin({ rock, state }: Arrays<'rock' | 'state'>): PhasesTwin {
    const { planes } = this;
    const mobilityIn = (k: number): number => state[planes.wetting + k] + state[planes.nonwetting + k];
    const shareIn = (k: number): number => state[planes.wetting + k] / mobilityIn(k);
    const suctionAcross = ({ low, high }: Face): number =>
      this.hasSuction ? state[planes.suction + high] - state[planes.suction + low] : 0;
    return {
      mobilityIn,
      shareIn,
      suctionAcross,
      linkOf: (face) => this.rock.conductanceOf(rock, face, mobilityIn(face.low), mobilityIn(face.high)),
      headOf: (face) => {
        const other = 1 - (shareIn(face.low) + shareIn(face.high)) / 2;
        const density = this.fluids.wetting.density - other * this.heavier;
        return density * this.rock.fallAcross(face) - other * suctionAcross(face);
      },
    };
  }

  private slopesOf(tables: Readonly<Record<Law, number[]>>, width: number): Slopes {
    const { wettingMobility: wet, nonwettingMobility: dry, suction: pull } = tables;
    const steepestOf = (valueAt: (n: number) => number): number => {
      let most = 0;
      for (let n = 0; n < SAMPLES; n++) most = Math.max(most, Math.abs(valueAt(n + 1) - valueAt(n)) / width);
      return most;
    };
    let [sinking, soaking] = [0, 0];
    for (let other = 0; other <= SAMPLES && (this.heavier !== 0 || this.hasSuction); other += OTHERS_APART) {
      for (const pass of [(n: number) => inSeries(wet[n], dry[other]), (n: number) => inSeries(wet[other], dry[n])]) {
        sinking = Math.max(sinking, Math.abs(this.heavier) * steepestOf(pass));
      }
      const soak = (n: number): number =>
        (pull[other] - pull[n]) * inSeries(wet[Math.max(n, other)], dry[Math.min(n, other)]);
      soaking = Math.max(soaking, steepestOf(soak));
    }
    return { steepest: steepestOf((n) => wet[n] / (wet[n] + dry[n])), sinking, soaking };
  }
}
