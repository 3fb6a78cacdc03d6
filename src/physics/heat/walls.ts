/**
 * Heat through the walls. A wall lies half a cell from the first centre, so its temperature Tw solves
 *
 *     (u(Tw) - u_cell) / (d / 2) = flux + transfer (Ta - Tw) + emissivity sigma (Ta^4 - Tw^4),
 *
 * by Newton's method, unless Tw is given. Fluxes are positive into the domain.
 */
import wallsWgsl from '../../../shaders/physics/heat/walls.wgsl?raw';
import type { Formula, Functions, Shader } from '../../compute/kernel.ts';
import { type Axis, type Grid, isHighSide, normalAxis } from '../../numerics/grid.ts';
import { call, type Expression } from '../../scene/expression/tree.ts';
import { type HeatSettings, SIDES, type Side, type ThermalWall } from '../../scene/scene.ts';
import type { EnthalpyCurve } from './curve.ts';

export const STEFAN_BOLTZMANN = 5.670374419e-8;
const LAWS = { INSULATED: 0, HELD: 1, HEATED: 2, EXCHANGING: 3, RADIATING: 4 } as const;
/** The coefficient of transfer that marks the faces with a temperature, on a side where others have none. */
const [HELD_PART, HELD_BELOW] = [-1e30, -1e15];
const EXCHANGE_ITERATIONS = 3;
const RADIATION_ITERATIONS = 24;

export type WallFormula = `${Side}${'Temperature' | 'Flux' | 'Transfer' | 'Emissivity'}`;

export interface WallState {
  /** Per area. */
  readonly flux: number;
  /** How fast the flux falls as the cell's potential rises. */
  readonly conductance: number;
  readonly temperature: number;
}

export function sideOf(axis: Axis, high: boolean): Side {
  return SIDES[2 * axis + Number(high)];
}

function lawOf({ temperature, held, emissivity, heatTransfer, heatFlux }: ThermalWall): number {
  if (temperature && !held) return LAWS.HELD;
  if (emissivity) return LAWS.RADIATING;
  if (heatTransfer || held) return LAWS.EXCHANGING;
  return heatFlux ? LAWS.HEATED : LAWS.INSULATED;
}

export class ThermalWalls {
  readonly shader: Shader;
  readonly formulas: Readonly<Record<WallFormula, Formula>>;
  /** One entry for each wall face. */
  readonly ledgerLength: number;
  private readonly laws: Readonly<Record<Side, number>>;
  private readonly exchangeIterations: number;

  constructor(
    private readonly grid: Grid,
    private readonly curve: EnthalpyCurve,
    { walls, conductivity }: HeatSettings,
    private readonly temperatureOffset: number,
  ) {
    const perFlux = grid.unit / conductivity.liquid;
    const scaled = (term: Expression | undefined, factor: number): Expression => call('*', factor, term ?? 0);
    const formulas = SIDES.flatMap((side) => {
      const wall = walls[side];
      const held = wall.held ?? Number(wall.temperature !== undefined);
      const given = call('if', held, wall.temperature ?? 0, wall.ambient ?? temperatureOffset);
      const terms = {
        Temperature: call('-', given, temperatureOffset),
        Flux: scaled(wall.heatFlux, perFlux),
        Transfer: call('if', wall.held ?? 0, HELD_PART, scaled(wall.heatTransfer, perFlux)),
        Emissivity: scaled(wall.emissivity, STEFAN_BOLTZMANN * perFlux),
      };
      return Object.entries(terms).map(([name, term]) => [side + name, grid.wallFormula(term, side)]);
    });
    this.formulas = Object.fromEntries(formulas);
    this.laws = {
      left: lawOf(walls.left),
      right: lawOf(walls.right),
      bottom: lawOf(walls.bottom),
      top: lawOf(walls.top),
    };
    this.ledgerLength = 2 * (grid.nx + grid.ny);
    this.exchangeIterations = curve.solidConductivity === 1 ? 1 : EXCHANGE_ITERATIONS;
    this.shader = {
      uses: [grid.shader, curve.shader],
      wgsl: wallsWgsl,
      integers: {
        ...LAWS,
        ...Object.fromEntries(SIDES.map((side) => [`${side.toUpperCase()}_LAW`, this.laws[side]])),
        EXCHANGE_ITERATIONS: this.exchangeIterations,
        RADIATION_ITERATIONS,
      },
      constants: {
        TEMPERATURE_OFFSET: temperatureOffset,
        HELD_BELOW,
        PARTLY_HELD: SIDES.some((side) => walls[side].held),
      },
    };
  }

  isInsulated(side: Side): boolean {
    return this.laws[side] === LAWS.INSULATED;
  }

  /** Whether the flux is other than linear in the cell's potential. */
  isNonlinear(side: Side): boolean {
    return this.laws[side] === LAWS.RADIATING || (this.laws[side] === LAWS.EXCHANGING && this.exchangeIterations > 1);
  }

  /** An upper bound on the conductance. */
  mostConductance(side: Side): number {
    const halfCell = 2 / this.grid.spacing(normalAxis(side));
    const transfer = this.formulas[`${side}Transfer`].expression;
    if (this.laws[side] === LAWS.HELD || this.laws[side] === LAWS.RADIATING || transfer.kind !== 'number')
      return halfCell;
    return 1 / (1 / halfCell + Math.min(this.curve.solidConductivity, 1) / transfer.value);
  }

  ledgerSlot(side: Side, index: number): number {
    const { nx, ny } = this.grid;
    return (normalAxis(side) === 0 ? 0 : 2 * ny) + (isHighSide(side) ? [ny, nx][normalAxis(side)] : 0) + index;
  }

  /** The net and the gross energy in a ledger of heat per area. */
  totalOf(ledger: Float64Array): [number, number] {
    let [net, gross] = [0, 0];
    for (const side of SIDES) {
      for (let index = 0; index < this.grid.cells[1 - normalAxis(side)]; index++) {
        const energy = ledger[this.ledgerSlot(side, index)] * this.grid.wallArea(side, index);
        net += energy;
        gross += Math.abs(energy);
      }
    }
    return [net, gross];
  }

  /** At face number `index` of a side, beside a cell of potential u. */
  stateAt(functions: Functions<WallFormula>, side: Side, index: number, u: number): WallState {
    const { curve } = this;
    const law = this.laws[side];
    if (law === LAWS.INSULATED) return { flux: 0, conductance: 0, temperature: curve.temperatureOf(u) };
    const s = index + 0.5;
    const halfCell = 2 / this.grid.spacing(normalAxis(side));
    const given = functions[`${side}Temperature`](s);
    if (law === LAWS.HELD || functions[`${side}Transfer`](s) < HELD_BELOW)
      return { flux: halfCell * (curve.potentialAt(given) - u), conductance: halfCell, temperature: given };
    const flux = functions[`${side}Flux`](s);
    if (law === LAWS.HEATED) return { flux, conductance: 0, temperature: curve.temperatureOf(u + flux / halfCell) };

    const [transfer, emissivity] = [functions[`${side}Transfer`](s), functions[`${side}Emissivity`](s)];
    const ambient = given + this.temperatureOffset;
    let wall: WallState = { flux: 0, conductance: 0, temperature: curve.temperatureOf(u) };
    for (let left = law === LAWS.RADIATING ? RADIATION_ITERATIONS : this.exchangeIterations; left > 0; left--) {
      const surface = Math.max(wall.temperature + this.temperatureOffset, 0);
      const secant = transfer + emissivity * (ambient + surface) * (ambient ** 2 + surface ** 2);
      const outer = transfer + 4 * emissivity * surface ** 3;
      const inner = halfCell * curve.conductivityOf(curve.fractionAt(wall.temperature));
      const offered = flux + secant * (given - wall.temperature);
      const taken = halfCell * (curve.potentialAt(wall.temperature) - u);
      wall = {
        flux: (inner * offered + outer * taken) / (inner + outer),
        conductance: (halfCell * outer) / (inner + outer),
        temperature: wall.temperature + (offered - taken) / (inner + outer),
      };
    }
    return wall;
  }
}
