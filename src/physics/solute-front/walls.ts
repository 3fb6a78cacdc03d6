/** What one species takes in through the walls. Each phase meets the wall's law on its own part of a face. */
import onWallsWgsl from '../../../shaders/physics/solute-front/on-walls.wgsl?raw';
import wallsWgsl from '../../../shaders/physics/solute-front/walls.wgsl?raw';
import type { Backend, Field } from '../../compute/backend.ts';
import type { Kernel, Shader, Threads } from '../../compute/kernel.ts';
import type { Readout } from '../../compute/readout.ts';
import type { WallInflow, WallLaw } from '../../numerics/diffusion/law.ts';
import { normalAxis } from '../../numerics/grid.ts';
import { SIDES, type Side } from '../../scene/scene.ts';
import { cellInside, faceSlot, facesShader } from '../stefan/faces.ts';
import { type Layout, NEAR } from './layout.ts';

const PHASE_AT_WALL = `
fn isOpen(side: i32, index: i32) -> bool {
  return OPEN_SIDES[side] != 0.0 && index < select(NX, NY, side < 2);
}

// The solid is seen as the melt that it is in equilibrium with.
fn phaseAtWall(side: i32, index: i32, phase: i32) -> vec3f {
  let ratio = select(PARTITIONS[OWN], 1.0, phase == 0);
  let inner = 2.0 * ratio * DIFFUSIVITIES[2 * OWN + phase] / select(DY, DX, side < 2);
  let u = values[valuesOf(OWN, phase) + cellInside(side < 2, side % 2 == 1, index, 0)] / select(1.0, ratio, ratio > 0.0);
  return select(vec3f(0.0, 0.0, u), wallInflow(side < 2, side % 2 == 1, index, u, inner), inner > 0.0);
}`;

/** What `observe` puts on the walls: the value in the phase there, the same as a u, or the flux. */
export const ON_WALLS = { own: 0, potential: 1, flux: 2 } as const;

export class SpeciesWalls {
  /** What has come in through each face, per area, since the last drain. */
  private readonly ledger: Field;
  private readonly inflow: Kernel<'cuts' | 'values' | 'ledger', 'weight'>;
  private readonly observer: Kernel<'cuts' | 'values' | 'observed', 'shown'>;

  constructor(
    private readonly backend: Backend,
    private readonly layout: Layout,
    private readonly n: number,
  ) {
    const { grid, cut } = layout;
    const { walls, partition, name } = layout.species[n];
    const longest = Math.max(...SIDES.map((side) => (walls.open[side] ? grid.cells[1 - normalAxis(side)] : 0)));
    const threads: Threads = [longest, SIDES.length];
    const shader: Shader = {
      uses: [layout.shader, facesShader(grid), walls],
      wgsl: PHASE_AT_WALL,
      integers: { OWN: n },
      constants: { OPEN_SIDES: SIDES.map((side) => Number(walls.open[side])) },
    };
    const common = { threads, formulas: walls.formulas, uses: [shader] };
    const isOpen = (side: Side, index: number): boolean => walls.open[side] && index < grid.cells[1 - normalAxis(side)];
    const shareOf = (cuts: Float64Array, k: number, face: number, phase: number): number => {
      const level = cuts[cut.level + k];
      return Math.abs(
        phase - (Math.abs(level) < NEAR ? cuts[cut.apertures + face * grid.length + k] : Number(level > 0)),
      );
    };
    this.ledger = backend.field(`${name} through the walls`, 2 * (grid.nx + grid.ny));
    this.inflow = backend.compile({
      ...common,
      name: 'walls of a species',
      fields: { cuts: 'read', values: 'write', ledger: 'write' },
      parameters: ['weight'],
      wgsl: wallsWgsl,
      reference: ({ cuts, values, ledger }, { weight }, functions) => {
        const law = walls.reference({}, functions);
        return (index, face) => {
          const side = SIDES[face];
          for (let phase = 0; phase < 2 && isOpen(side, index); phase++) {
            const [flux] = this.phaseAtWall(law, values, side, index, phase);
            values[layout.valuesOf(n, phase) + cellInside(grid, side, index, -1)] = flux;
            ledger[faceSlot(grid, side, index)] +=
              weight * flux * shareOf(cuts, cellInside(grid, side, index, 0), face, phase);
          }
        };
      },
    });
    this.observer = backend.compile({
      ...common,
      name: 'observe a species on the walls',
      fields: { cuts: 'read', values: 'read', observed: 'write' },
      indices: ['shown'],
      wgsl: onWallsWgsl,
      reference: ({ cuts, values, observed }, { shown }, functions) => {
        const law = walls.reference({}, functions);
        return (index, face) => {
          const side = SIDES[face];
          if (!isOpen(side, index)) return;
          const level = cuts[cut.level + cellInside(grid, side, index, 0)];
          const [flux, , u] = this.phaseAtWall(law, values, side, index, Number(level < 0));
          const ring = cellInside(grid, side, index, -1);
          if (shown !== ON_WALLS.own) observed[ring] = shown === ON_WALLS.flux ? flux : u;
          else if (level >= NEAR || (level <= -NEAR && partition > 0)) observed[ring] = level < 0 ? partition * u : u;
        };
      },
    });
  }

  /** Puts the fluxes into the ring of `values`. They will act for `weight`. */
  prepare(cuts: Field, values: Field, weight: number, time: number): void {
    this.inflow.run({ cuts, values, ledger: this.ledger }, { weight }, { time });
  }

  observe(fields: Record<'cuts' | 'values' | 'observed', Field>, shown: number, time: number): void {
    this.observer.run(fields, { shown }, { time });
  }

  /** The net and the gross amount since the last call. */
  drain(): Readout<[number, number]> {
    const { grid } = this.layout;
    return {
      fields: [this.ledger],
      finish: ([ledger]) => {
        this.backend.clear(this.ledger);
        const amounts = SIDES.flatMap((side) =>
          Array.from(
            { length: grid.cells[1 - normalAxis(side)] },
            (_, index) => ledger[faceSlot(grid, side, index)] * grid.wallArea(side, index),
          ),
        );
        return [amounts.reduce((a, b) => a + b), amounts.reduce((a, b) => a + Math.abs(b), 0)];
      },
    };
  }

  private phaseAtWall(
    law: ReturnType<WallLaw['reference']>,
    values: Float64Array,
    side: Side,
    index: number,
    phase: number,
  ): WallInflow {
    const { layout, n } = this;
    const { partition, diffusivity } = layout.species[n];
    const ratio = phase === 0 ? 1 : partition;
    const inner = (2 * ratio * diffusivity[phase]) / layout.grid.spacing(normalAxis(side));
    const u = values[layout.valuesOf(n, phase) + cellInside(layout.grid, side, index, 0)] / (ratio || 1);
    return inner > 0 ? law(side, index, u, inner) : [0, 0, u];
  }
}
