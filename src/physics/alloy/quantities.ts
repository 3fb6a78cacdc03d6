/** The composition of the mixture and of each phase, for measures, output and drawing. */
import observeWgsl from '../../../shaders/physics/alloy/observe.wgsl?raw';
import partWgsl from '../../../shaders/physics/alloy/part.wgsl?raw';
import type { KernelDefinition } from '../../compute/kernel.ts';
import { clamp, type Grid } from '../../numerics/grid.ts';
import { SIDES } from '../../scene/scene.ts';
import { GRAIN_DENSITY, type Grains, phaseQuantities, surfaceQuantity } from '../../scene/settings/alloy.ts';
import type { CellReader, Context, Quantity } from '../model.ts';
import type { Mush } from './mush.ts';
import type { SoluteTransport } from './solute.ts';
import type { SoluteStore } from './state.ts';

/** A pool with more of it liquid than this holds no eutectic: the rest is the error of a tangent. */
const ALL_LIQUID = 0.99;
/** Thinner solid has the composition that it is forming with. */
const THINNEST_SOLID = 1e-3;

/** The liquid fraction, as `fn meltFraction(k: i32) -> f32` from the field `phase`. */
export interface FractionSource extends CellReader {
  /** Brings the field up to date. */
  prepare?(time: number): void;
}

const OPEN_LIQUID = { wgsl: 'fn meltFraction(k: i32) -> f32 { return 1.0; }' };

function observeKernel(
  grid: Grid,
  layout: Mush,
  n: number,
  walls: boolean,
  source?: CellReader,
): KernelDefinition<'mixture' | 'mush' | 'phase' | 'observed', 'phase'> {
  return {
    name: 'observe a solute',
    threads: [grid.nx + 2, grid.ny + 2],
    fields: { mixture: 'read', mush: 'read', phase: 'read', observed: 'write' },
    indices: ['phase'],
    uses: [layout.shader, source?.shader ?? OPEN_LIQUID],
    wgsl: observeWgsl,
    integers: { SOLUTE: n },
    constants: { WALLS: walls, ALL_LIQUID, THINNEST_SOLID },
    reference({ mixture, mush, phase, observed }, params) {
      const compositionIn = (k: number, wall?: number): number => {
        if (mush[layout.starts.open + k] < 0) return 0;
        const [tie, pool, fraction] = [layout.tieIn(mush, n, k, mixture[k]), mush[k], source?.read(phase, k) ?? 1];
        const rise = wall === undefined ? 0 : wall - tie.liquid;
        if (params.phase === 0 || fraction <= 0 || fraction >= 1) return mixture[k] + tie.capacity * rise;
        if (params.phase === 1) return tie.liquid + rise;
        const eutectic = fraction < ALL_LIQUID * pool ? pool - fraction : 0;
        const primary = layout.heldIn(mush, n, k) + layout.shareIn(mush, k) * (tie.solid + tie.ratio * rise);
        const frozen = 1 - pool + eutectic;
        return frozen > THINNEST_SOLID ? (primary + eutectic * (tie.liquid + rise)) / frozen : tie.solid;
      };
      return (column, row) => {
        const [i, j] = [column - 1, row - 1];
        const near = grid.at(clamp(i, 0, grid.nx - 1), clamp(j, 0, grid.ny - 1));
        const [slot, far] = [grid.at(i, j), grid.nearestCell(i, j)];
        if (far !== near) observed[slot] = (compositionIn(near) + compositionIn(far)) / 2;
        else observed[slot] = compositionIn(near, walls && slot !== near ? observed[slot] : undefined);
      };
    },
  };
}

export function soluteQuantities(
  { backend, grid }: Context,
  { store, diffusion }: SoluteTransport,
  index: number,
  layout?: Mush,
  source?: FractionSource,
): [string, Quantity][] {
  const { solute, offset, scale, mixture } = store;
  const shown = { offset, scale, exported: true, settles: true };
  if (!layout) return [[solute.name, { ...shown, observe: (target, time) => diffusion.observe(target, time) }]];
  const walls = SIDES.some((side) => Object.values(solute.walls[side]).some(Boolean));
  const kernel = backend.compile(observeKernel(grid, layout, index, walls, source));
  const observer =
    (phase: number): Quantity['observe'] =>
    (observed, time) => {
      source?.prepare?.(time);
      if (walls) diffusion.observe(observed, time);
      kernel.run({ mixture, mush: layout.field, phase: source?.field() ?? mixture, observed }, { phase });
    };
  const { liquid, solid } = phaseQuantities(solute.name);
  const phases = source ? [liquid, solid] : [];
  return [
    [solute.name, { ...shown, observe: observer(0) }],
    ...phases.map((name, n): [string, Quantity] => [name, { offset, scale, exported: true, observe: observer(n + 1) }]),
  ];
}

export function grainQuantities(
  { backend, grid }: Context,
  layout: Mush,
  stores: readonly SoluteStore[],
  { density }: Grains,
): [string, Quantity][] {
  const kernel = backend.compile({
    name: 'observe grains',
    threads: [grid.nx + 2, grid.ny + 2],
    fields: { mush: 'read', observed: 'write' },
    indices: ['start'],
    uses: [grid.shader],
    wgsl: partWgsl,
    reference:
      ({ mush, observed }, { start }) =>
      (column, row) => {
        const inner = grid.at(clamp(column - 1, 0, grid.nx - 1), clamp(row - 1, 0, grid.ny - 1));
        observed[grid.at(column - 1, row - 1)] = mush[start + inner];
      },
  });
  const partAt = (start: number, scale: number): Quantity => ({
    ...{ offset: 0, scale, exported: true },
    observe: (observed) => kernel.run({ mush: layout.field, observed }, { start }),
  });
  return [
    [GRAIN_DENSITY, partAt(layout.starts.grains, density)],
    ...stores.map(({ solute, scale }, n): [string, Quantity] => [
      surfaceQuantity(solute.name),
      partAt(layout.starts.surface + n * layout.slots, scale),
    ]),
  ];
}
