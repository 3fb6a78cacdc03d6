/** One step of a front that solutes move: stages of diffusion beside a front at rest, its move, and the books. */
import type { Field } from '../../compute/backend.ts';
import type { Keeper } from '../../compute/keeper.ts';
import type { Kernel } from '../../compute/kernel.ts';
import { stagesOf } from '../../numerics/chebyshev.ts';
import { SIDES } from '../../scene/scene.ts';
import type { Context } from '../model.ts';
import { ditherOf } from '../stefan/phases.ts';
import { undercoolingLaw } from '../stefan/undercooling.ts';
import { type BulkFields, bulkKernel } from './bulk.ts';
import { Films } from './films.ts';
import { type GeometryFields, geometryKernel } from './geometry.ts';
import { type MoveFields, moveKernel } from './move.ts';
import { capillarityOf } from './pace.ts';
import { type SettleFields, settleKernel, spreadKernel } from './settle.ts';
import { type StageFields, type StageParameters, stageKernel } from './stage.ts';
import type { FrontState } from './state.ts';
import { SpeciesWalls } from './walls.ts';

export interface FrontStep {
  /** At its start, in seconds. */
  readonly time: number;
  readonly dt: number;
  /** An even number, so that the values end in their own field. */
  readonly stages: number;
  /** In cells. */
  readonly longestMove: number;
  readonly reinitialises: boolean;
}

export class CutCellScheme {
  /** Of each species that has an open wall. */
  readonly walls: readonly (SpeciesWalls | undefined)[];
  readonly films?: Films;
  /** Of the values, in the last stage. */
  readonly changes: Field;
  private readonly next: Field;
  private readonly bulk: Kernel<BulkFields, 'carry' | 'gain' | 'dither'>;
  private readonly stage: Kernel<StageFields, StageParameters>;
  private readonly move: Kernel<MoveFields, 'dt' | 'dither'>;
  private readonly geometry: Kernel<GeometryFields, 'shiftX' | 'shiftY'>;
  private readonly settle: Kernel<SettleFields, 'moved'>;
  private readonly spread: Kernel<SettleFields>;
  private dithers = 0;

  constructor(
    { backend }: Context,
    private readonly state: FrontState,
    private readonly supply?: Field,
  ) {
    const { layout, system, labelled } = state;
    const undercooling = undercoolingLaw(layout.sampler, system.front, system.undercoolingUnit, system.timeUnit);
    this.next = backend.field('next species', state.values.length);
    this.changes = backend.field('changes of the species', state.values.length);
    this.walls = system.species.map(({ walls }, n) =>
      SIDES.some((side) => walls.open[side]) ? new SpeciesWalls(backend, layout, n) : undefined,
    );
    this.films = system.nucleation && new Films(backend, state, system.nucleation);
    this.bulk = backend.compile(bulkKernel(layout, supply !== undefined));
    this.stage = backend.compile(stageKernel(layout, system, supply !== undefined));
    this.move = backend.compile(moveKernel(layout));
    this.geometry = backend.compile(geometryKernel(layout, undercooling, labelled));
    this.settle = backend.compile(settleKernel(layout));
    this.spread = backend.compile(
      spreadKernel(layout, capillarityOf(layout.grid, system), system.heatCapacity !== undefined),
    );
    this.cut(false);
  }

  step(step: FrontStep): void {
    const { cuts, levelSet } = this.state;
    const { phi, heading, band } = levelSet;
    this.diffuse(step);
    this.films?.grow();
    this.move.run({ tiles: band.tiles, phi, heading, cuts }, { dt: step.dt, dither: ditherOf(this.dithers++) });
    if (step.reinitialises) {
      this.films?.giveBirth();
      levelSet.reinitialise(this.films ? 'grid' : 'band');
    }
    this.cut(true);
  }

  keep(keeper: Keeper): void {
    this.dithers = keeper.number('dithers', this.dithers);
    if (this.films) keeper.fields({ film: this.films.film });
  }

  private diffuse({ time, dt, stages, longestMove }: FrontStep): void {
    const { changes, state } = this;
    const { cuts, books, levelSet, layout, system } = state;
    const { heading, band } = levelSet;
    const [seconds, supply] = [dt * system.timeUnit, this.supply ?? heading];
    const [shiftX, shiftY] = layout.grid.shift;
    let [values, next] = [state.values, this.next];
    for (const { carry, gain, weight } of stagesOf(stages, dt)) {
      const dither = ditherOf(this.dithers++);
      const fields = { cuts, values, next, changes, supply };
      for (const walls of this.walls) walls?.prepare(cuts, values, weight, time + seconds / 2);
      this.bulk.run(fields, { carry, gain, dither });
      this.stage.run(
        { ...fields, tiles: band.tiles, heading, books },
        { carry, gain, weight, dt, longestMove, dither, shiftX, shiftY },
        { time: time + seconds },
      );
      [values, next] = [next, values];
    }
  }

  private cut(moved: boolean): void {
    const { cuts, values, books, levelSet, layout } = this.state;
    const { phi, heading, labels, band } = levelSet;
    const [shiftX, shiftY] = layout.grid.shift;
    const fields = { tiles: band.tiles, phi, heading, cuts, values, books };
    this.geometry.run({ tiles: band.tiles, phi, labels, cuts }, { shiftX, shiftY });
    this.settle.run(fields, { moved: Number(moved) });
    this.spread.run(fields, {});
  }
}
