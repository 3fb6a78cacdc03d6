/** What the host learns of each species after a batch. */
import amountsWgsl from '../../../shaders/physics/solute-front/amounts.wgsl?raw';
import extremesWgsl from '../../../shaders/physics/solute-front/extremes.wgsl?raw';
import type { Backend, Field } from '../../compute/backend.ts';
import { combine, type Readout } from '../../compute/readout.ts';
import { type Four, Reduction } from '../../numerics/reduction.ts';
import type { Pair } from '../../scene/scene.ts';
import type { Energy } from '../stefan/drift.ts';
import type { FrontState } from './state.ts';

/** In cells. Nearer to the front, a change says more of its passing from cell to cell than of time. */
const CALM_BEYOND = 3;
const NOTHING = -3e38;

export interface Extremes {
  /** As a u, where the species diffuses and at the front. Empty if the first is the greater. */
  readonly range: Pair;
  /** The greatest in the last stage, away from the front. */
  readonly change: number;
  /** The front's greatest. */
  readonly speed: number;
}

/** One reduction serves every species, each with a copy of the result. */
function eachSpecies(
  backend: Backend,
  partials: Field,
  count: number,
  run: (n: number) => Readout<Four>,
): () => Readout<Four>[] {
  const copies = Array.from({ length: count }, (_, n) => backend.field(`${partials.label} ${n}`, partials.length));
  return () =>
    copies.map((copy, n) => {
      const { finish } = run(n);
      backend.copy(partials, copy);
      return { fields: [copy], finish };
    });
}

/** Two gauges, so that one can wait to be read while the other runs. `sensible` is the amount without the latent part. */
export function amountGauges(backend: Backend, state: FrontState): Record<'before' | 'after', () => Readout<Energy>[]> {
  const { layout, values, cuts, books } = state;
  const { grid, species, cut, book } = layout;
  const reduction = new Reduction(backend, {
    name: 'amount of a species',
    extent: grid.cells,
    sums: 4,
    fields: { values: 'read', cuts: 'read', books: 'read' },
    indices: ['n'],
    uses: [layout.shader],
    wgsl: amountsWgsl,
    sample:
      ({ values, cuts, books }, { n }) =>
      (i, j) => {
        const [k, volume] = [grid.at(i, j), grid.volume(i)];
        const share = cuts[cut.share + k];
        const held = share * values[layout.valuesOf(n, 0) + k] + (1 - share) * values[layout.valuesOf(n, 1) + k];
        const debt = books[layout.booksOf(n) + book.debt + k];
        return [(1 - share) * volume, held * volume, debt * volume, Math.abs(held) * volume];
      },
  });
  const gauge = (): (() => Readout<Energy>[]) => {
    const run = eachSpecies(backend, reduction.partials, species.length, (n) =>
      reduction.run({ values, cuts, books }, { n }),
    );
    return () =>
      run().map((part, n) =>
        combine([part], ([solid, held, debt, gross]) => ({
          solid,
          sensible: held + debt,
          grossSensible: gross + Math.max(-species[n].latent, 0) * solid,
        })),
      );
  };
  return { before: gauge(), after: gauge() };
}

export function extremesGauge(backend: Backend, state: FrontState, changes: Field): () => Readout<Extremes>[] {
  const { layout, values, cuts, books, levelSet } = state;
  const { grid, species, cut, book } = layout;
  const reduction = new Reduction(backend, {
    name: 'extremes of a species',
    extent: grid.cells,
    sums: 0,
    fields: { phi: 'read', values: 'read', changes: 'read', cuts: 'read', books: 'read' },
    indices: ['n'],
    uses: [layout.shader],
    wgsl: extremesWgsl,
    constants: { CALM_BEYOND, NOTHING },
    sample:
      ({ phi, values, changes, cuts, books }, { n }) =>
      (i, j) => {
        const k = grid.at(i, j);
        const phase = Number(phi[k] < 0);
        const { partition, diffusivity } = species[n];
        const [slot, ratio] = [layout.valuesOf(n, phase) + k, phase === 0 ? 1 : partition];
        if (cuts[cut.area + k] > 0) {
          // A cell that the front has only just entered has no value at it yet.
          const u = books[layout.booksOf(n) + book.contact + k] || values[layout.valuesOf(n, 0) + k];
          return [u, -u, 0, Math.abs(cuts[cut.speed + k])];
        }
        if (ratio * diffusivity[phase] === 0) return [NOTHING, NOTHING, 0, 0];
        const change = Math.abs(phi[k]) >= CALM_BEYOND ? Math.abs(changes[slot]) / ratio : 0;
        return [values[slot] / ratio, -values[slot] / ratio, change, 0];
      },
  });
  const fields = { phi: levelSet.phi, values, changes, cuts, books };
  const run = eachSpecies(backend, reduction.partials, species.length, (n) => reduction.run(fields, { n }));
  return () =>
    run().map((part) => combine([part], ([high, low, change, speed]) => ({ range: [-low, high], change, speed })));
}
