/**
 * The law of a `TransportWall`. A wall lies half a cell from the first centre, so unless its value w is given it solves
 *
 *     inner (w - u) = flux + transfer (ambient - w) + radiation (ambient^4 - w^4).
 *
 * Where K = 0 a flux alone still enters, and a value or a transfer brings nothing.
 */
import wallsWgsl from '../../../shaders/numerics/diffusion/walls.wgsl?raw';
import { type Formula, mapValues } from '../../compute/kernel.ts';
import { call, constant, type Expression } from '../../scene/expression/tree.ts';
import { SIDES, type Side } from '../../scene/scene.ts';
import type { TransportWall } from '../../scene/settings/transport-wall.ts';
import type { Grid } from '../grid.ts';
import { explicitLead } from '../wall-lead.ts';
import type { WallInflow, WallLaw } from './law.ts';

const RADIATION_ITERATIONS = 24;

export interface RadiatingWall extends TransportWall {
  /** Emissivity times the Stefan-Boltzmann constant. Needs a `scale` of 1. */
  readonly radiation?: Expression;
}

/** The SI potential is offset + scale u. */
export interface WallScaling {
  readonly offset: number;
  readonly scale: number;
  /** Turns an SI coefficient of transfer into the kernels' units. For a concentration it is timeUnit / grid.unit. */
  readonly perFlux: number;
}

const TERMS = ['held', 'value', 'ambient', 'flux', 'transfer', 'radiation'] as const;
const SUFFIXES: Readonly<Record<Side, string>> = { left: 'Left', right: 'Right', bottom: 'Bottom', top: 'Top' };

function termsOf(wall: RadiatingWall, { offset, scale, perFlux }: WallScaling): Record<string, Expression> {
  const stored = (term: Expression | number): Expression => {
    const excess = call('-', term, offset);
    return scale === 1 ? excess : call('/', excess, scale);
  };
  return {
    held: wall.held ?? constant(Number(wall.value !== undefined)),
    value: stored(wall.value ?? offset),
    ambient: stored(wall.ambient ?? (wall.transfer ? 0 : offset)),
    flux: call('*', perFlux / scale, wall.flux ?? 0),
    transfer: call('*', perFlux, wall.transfer ?? 0),
    radiation: call('*', perFlux, wall.radiation ?? 0),
  };
}

export function transportWalls(
  grid: Grid,
  walls: Readonly<Record<Side, RadiatingWall>>,
  scaling: WallScaling,
): WallLaw {
  const nonlinear = SIDES.some((side) => walls[side].radiation);
  const turns = nonlinear ? RADIATION_ITERATIONS : 1;
  const zeroBelow = nonlinear ? scaling.offset : 0;
  const formulas = SIDES.flatMap((side) => {
    const terms = termsOf(walls[side], scaling);
    return TERMS.map((term): [string, Formula] => [term + SUFFIXES[side], grid.wallFormula(terms[term], side)]);
  });
  return {
    wgsl: wallsWgsl,
    integers: { EXCHANGE_TURNS: turns },
    constants: { ABSOLUTE_ZERO_BELOW: zeroBelow },
    formulas: Object.fromEntries(formulas),
    open: mapValues(walls, ({ value, flux, transfer, radiation }) => Boolean(value ?? flux ?? transfer ?? radiation)),
    nonlinear,
    lead: explicitLead(SIDES.map((side) => walls[side].value)),
    reference(_, functions) {
      const laws = mapValues(SUFFIXES, (suffix) => TERMS.map((term) => functions[term + suffix]));
      return (side, index, u, inner) => {
        const [held, given, ambient, flux, transfer, radiation] = laws[side].map((term) => term(index + 0.5));
        if (held !== 0) return [inner * (given - u), inner, given];
        let wall: WallInflow = [0, 0, u];
        for (let left = turns; left > 0; left--) {
          const [far, surface] = [ambient + zeroBelow, Math.max(wall[2] + zeroBelow, 0)];
          const secant = transfer + radiation * (far + surface) * (far ** 2 + surface ** 2);
          const outer = transfer + 4 * radiation * surface ** 3;
          const offered = flux + secant * (ambient - wall[2]);
          const taken = inner * (wall[2] - u);
          const sum = inner + outer;
          if (sum === 0) return [offered, 0, wall[2]];
          wall = [(inner * offered + outer * taken) / sum, (inner * outer) / sum, wall[2] + (offered - taken) / sum];
        }
        return wall;
      };
    },
  };
}
