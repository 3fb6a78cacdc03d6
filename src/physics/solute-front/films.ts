/**
 * Fronts born at walls. A wall cell that is driven past its liquidus or solidus stays there while a film of the other
 * phase grows in it. What the film rejects goes into the cell and is booked as a debt, which the front takes over.
 */
import filmsWgsl from '../../../shaders/physics/solute-front/films.wgsl?raw';
import type { Backend, Field } from '../../compute/backend.ts';
import type { Kernel, KernelDefinition, RunOptions } from '../../compute/kernel.ts';
import type { Readout } from '../../compute/readout.ts';
import type { Axis } from '../../numerics/grid.ts';
import { SIDES } from '../../scene/scene.ts';
import { birthKernel } from '../stefan/birth.ts';
import { cellInside, faceSlot, facesShader } from '../stefan/faces.ts';
import { type Layout, NEAR } from './layout.ts';
import type { FrontState } from './state.ts';

type FilmFields = 'cuts' | 'values' | 'books' | 'film' | 'wishes';

/** Of a cell in one step, since the equilibrium is linearised. */
const MOST_GROWTH = 0.1;
const LEAST_RATIO = 1e-3;

function filmKernel(layout: Layout, slopes: readonly number[]): KernelDefinition<FilmFields, 'axis'> {
  const { grid, species, cut, book } = layout;
  const { open } = species[0].walls;
  return {
    name: 'grow films on the walls',
    threads: [Math.max(...grid.cells), 1],
    fields: { cuts: 'read', values: 'write', books: 'write', film: 'write', wishes: 'write' },
    parameters: ['axis'],
    uses: [layout.shader, facesShader(grid)],
    wgsl: filmsWgsl,
    constants: { LIQUIDUS_SLOPES: slopes, CONDUCTS: SIDES.map((side) => Number(open[side])), MOST_GROWTH, LEAST_RATIO },
    reference:
      ({ cuts, values, books, film, wishes }, { axis }) =>
      (index) => {
        for (const side of SIDES.slice(2 * axis, 2 * axis + 2).filter((each) => open[each])) {
          const [k, slot] = [cellInside(grid, side, index, 0), faceSlot(grid, side, index)];
          const level = cuts[cut.level + k];
          const [sign, phase, before] = [
            Math.sign(level),
            Number(level < 0),
            Math.max(Math.sign(level) * film[slot], 0),
          ];
          film[slot] = wishes[slot] = 0;
          if (Math.abs(level) <= NEAR) continue;
          let [excess, resistance] = [0, 0];
          const rejected = species.map(({ partition, latent }, n) => {
            const ratio = phase === 0 ? 1 : Math.max(partition, LEAST_RATIO);
            const u = values[layout.valuesOf(n, phase) + k] / ratio;
            const amount = (1 - partition) * u + latent;
            excess += slopes[n] * u;
            resistance += Math.abs((slopes[n] * amount) / ratio);
            return amount;
          });
          wishes[slot] = Math.max((sign * excess) / resistance, -before);
          const growth = Math.min(wishes[slot], MOST_GROWTH, 1 - before);
          film[slot] = sign * (before + growth);
          if (growth === 0) continue;
          rejected.forEach((amount, n) => {
            const debt = layout.booksOf(n) + book.debt + k;
            const given = growth > 0 ? sign * growth * amount : (-growth / before) * books[debt];
            values[layout.valuesOf(n, phase) + k] += given;
            books[debt] -= given;
          });
        }
      },
  };
}

export class Films {
  /** For each wall face, the share of its cell that is solid in a film; below 0, liquid. */
  readonly film: Field;
  /** How much each film would have grown in the last step, had nothing held it back. */
  private readonly wishes: Field;
  private readonly growth: Kernel<FilmFields, 'axis'>;
  private readonly birth: Kernel<'phi' | 'film', 'axis'>;
  private readonly runs: readonly (readonly [Axis, RunOptions])[];

  /** `slopes` are what each species adds to the excess. */
  constructor(
    backend: Backend,
    private readonly state: FrontState,
    slopes: readonly number[],
  ) {
    const { grid, species } = state.layout;
    this.film = backend.field('films on the walls', 2 * (grid.nx + grid.ny));
    this.wishes = backend.field('growth of the films', this.film.length);
    this.growth = backend.compile(filmKernel(state.layout, slopes));
    this.birth = backend.compile(birthKernel(grid));
    this.runs = ([0, 1] as const)
      .filter((axis) => SIDES.slice(2 * axis, 2 * axis + 2).some((side) => species[0].walls.open[side]))
      .map((axis) => [axis, { threads: [grid.cells[1 - axis], 1] }]);
  }

  grow(): void {
    const { cuts, values, books } = this.state;
    for (const [axis, options] of this.runs)
      this.growth.run({ cuts, values, books, film: this.film, wishes: this.wishes }, { axis }, options);
  }

  /** The greatest of the last step, in cells. */
  wish(): Readout<number> {
    return { fields: [this.wishes], finish: ([wishes]) => Array.from(wishes).reduce((a, b) => Math.max(a, b), 0) };
  }

  /** The level set must then be reinitialised over the whole grid. */
  giveBirth(): void {
    const { phi } = this.state.levelSet;
    for (const [axis, options] of this.runs) this.birth.run({ phi, film: this.film }, { axis }, options);
  }
}
