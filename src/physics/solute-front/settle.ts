/**
 * The books after the front has moved. A cell holds
 *
 *     share u + (1 - share) (w - latent) + debt,
 *
 * and only fluxes through its faces change that. So the volume that the front has really swept is traded with the solid
 * through the debt, which then keeps just what that volume differs from the one that the cell's balance assumed.
 * Debts are spread along the front and paid back as a source. Where no front is left they go into the cell itself.
 */
import settleWgsl from '../../../shaders/physics/solute-front/settle.wgsl?raw';
import spreadWgsl from '../../../shaders/physics/solute-front/spread.wgsl?raw';
import type { KernelDefinition } from '../../compute/kernel.ts';
import { DIRECTIONS } from '../../numerics/directions.ts';
import { directionOf } from '../../numerics/level-set/heading.ts';
import { liquidShare, shapeShader } from '../../numerics/level-set/shape.ts';
import { depthOf, isUnsettled, type Layout, NEAR, PROBE, tentOf } from './layout.ts';

export type SettleFields = 'tiles' | 'phi' | 'heading' | 'cuts' | 'values' | 'books';

/** Less front than this around a cell, weighted and in cells, takes only a part of its debt. */
const LEAST_FRONT = 0.5;
/** Of the squared slope of the distance: in a groove no neighbour lies deeper, and the slope fades. */
const LEAST_SPREAD = 0.25;
const LEAST_AREA = 1e-12;

const [read, write] = ['read', 'write'] as const;

/** Visits the cells around one, itself included. */
function forEachAround(layout: Layout, i: number, j: number, visit: (k: number, di: number, dj: number) => void): void {
  for (let dj = -1; dj <= 1; dj++) {
    for (let di = -1; di <= 1; di++) {
      if (!layout.isBeyondWall(i + di, j + dj)) visit(layout.grid.around(i + di, j + dj), di, dj);
    }
  }
}

/** Also starts a phase in the cells that it has just entered. With `moved` 0 it only takes in the geometry. */
export function settleKernel(layout: Layout): KernelDefinition<SettleFields, 'moved'> {
  const { grid, sampler, species, cut, book } = layout;
  return {
    name: 'settle the swept volume',
    threads: grid.cells,
    layout: 'band',
    sparse: true,
    fields: { tiles: read, phi: read, heading: read, cuts: write, values: write, books: write },
    parameters: ['moved'],
    uses: [layout.shader, shapeShader(sampler)],
    wgsl: settleWgsl,
    constants: { LEAST_FRONT, LEAST_AREA },
    reference:
      ({ phi, heading, cuts, values, books }, { moved }) =>
      (i, j) => {
        const k = grid.at(i, j);
        const [level, oldLevel, oldShare] = [phi[k], cuts[cut.level + k], cuts[cut.share + k]];
        if (!isUnsettled(level, oldLevel)) return;
        const near = Math.abs(level) < NEAR;
        const share = near ? liquidShare(sampler, phi, i, j) : Number(level > 0);
        cuts[cut.share + k] = share;
        cuts[cut.level + k] = near ? level : Math.sign(level) * NEAR * (Math.abs(oldLevel) < NEAR ? 1 : 2);
        if (!moved) return;

        const stretch = sampler.stretchOf(...directionOf(heading[k]));
        let [front, oldFront] = [0, 0];
        forEachAround(layout, i, j, (other, di, dj) => {
          front += (tentOf(di, dj) * cuts[cut.area + other] * grid.radius(i + di + 0.5)) / grid.radius(i + 0.5);
          oldFront += cuts[cut.oldArea + other];
        });
        const takers = Math.max(front, LEAST_FRONT * stretch);
        const entered = oldLevel < 0 ? 0 : 1;
        const enters = cuts[cut.oldArea + k] === 0 && (cuts[cut.area + k] > 0 || level < 0 !== oldLevel < 0);

        species.forEach(({ partition, latent }, n) => {
          const [own, melt, solid] = [layout.booksOf(n), layout.valuesOf(n, 0) + k, layout.valuesOf(n, 1) + k];
          let debt = books[own + book.debt + k];
          if (enters) {
            const slot = entered === 0 ? melt : solid;
            let value = 0;
            forEachAround(layout, i, j, (other) => {
              const contact = (entered === 0 ? 1 : partition) * books[own + book.contact + other];
              const slope = books[own + book.slopes + entered * grid.length + other];
              value += cuts[cut.oldArea + other] * (contact + slope * depthOf(level / stretch, 0, entered));
            });
            if (oldFront > LEAST_AREA) value /= oldFront;
            else if (entered === 1) value = partition * values[melt];
            else value = partition > 0 ? values[solid] / partition : values[melt];
            debt -= (entered === 0 ? oldShare : 1 - oldShare) * (value - values[slot]);
            values[slot] = value;
          }
          debt -= (share - oldShare) * (values[melt] - values[solid] + latent);
          const kept = debt * (1 - front / takers);
          if (share > 0) values[melt] += kept;
          if (share < 1) values[solid] += kept;
          books[own + book.debt + k] = 0;
          books[own + book.offered + k] = front > 0 ? debt / takers : 0;
        });
      },
  };
}

/**
 * Gathers the debts, and finds each phase's slope from the neighbours that lie deeper in it. A slope fades where the
 * front outruns diffusion. `capillarity` is the stiffness that the shortest waves of the front have.
 */
export function spreadKernel(layout: Layout, capillarity: number, heated: boolean): KernelDefinition<SettleFields> {
  const { grid, sampler, species, cut, book } = layout;
  return {
    name: 'spread the debts',
    threads: grid.cells,
    layout: 'band',
    sparse: true,
    fields: { tiles: read, phi: read, heading: read, cuts: write, values: read, books: write },
    uses: [layout.shader],
    wgsl: spreadWgsl,
    constants: { LEAST_SPREAD, CAPILLARITY: capillarity, HEATED: heated },
    reference:
      ({ phi, heading, cuts, values, books }) =>
      (i, j) => {
        const k = grid.at(i, j);
        if (Math.abs(cuts[cut.level + k]) > NEAR) return;
        const [area, curvature] = [cuts[cut.area + k], cuts[cut.curvature + k]];
        const stretch = sampler.stretchOf(...directionOf(heading[k]));
        const outrun = (cuts[cut.speed + k] * PROBE) / stretch;
        cuts[cut.oldArea + k] = area;
        cuts[cut.travel + k] = 0;

        const slopeOf = (n: number, phase: number): number => {
          const [start, diffusivity] = [layout.valuesOf(n, phase), species[n].diffusivity[phase]];
          if (diffusivity === 0 || area === 0) return 0;
          let [sum, spread] = [0, 0];
          DIRECTIONS.forEach(([di, dj], face) => {
            if (cuts[cut.apertures + face * grid.length + k] === phase) return;
            const other = grid.nearestCell(i + di, j + dj);
            const rise = depthOf(phi[other] / stretch, curvature, phase) - depthOf(phi[k] / stretch, curvature, phase);
            const weight = Math.max(rise, 0) / (di === 0 ? grid.dy : grid.dx) ** 2;
            sum += weight * (values[start + other] - values[start + k]);
            spread += weight * rise;
          });
          return sum / Math.max(spread, LEAST_SPREAD) / (1 + (outrun / diffusivity) ** 2);
        };

        species.forEach(({ partition, diffusivity: [inMelt, inSolid] }, n) => {
          const own = layout.booksOf(n);
          let offered = 0;
          forEachAround(layout, i, j, (other, di, dj) => {
            offered += tentOf(di, dj) * books[own + book.offered + other];
          });
          books[own + book.debt + k] = books[own + book.owed + k] = area * offered;
          const [melt, solid] = [slopeOf(n, 0), slopeOf(n, 1)];
          books[own + book.slopes + k] = melt;
          books[own + book.slopes + grid.length + k] = solid;
          if (n > 0) return;
          const gradient = heated ? (inMelt * melt - inSolid * solid) / (inMelt + partition * inSolid) : 0;
          cuts[cut.stiffness + k] = capillarity + Math.max(gradient, 0) / 2;
        });
      },
  };
}
