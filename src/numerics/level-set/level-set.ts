/**
 * A front as the zero set of a field, with the band of tiles around it. Whoever moves the front changes `phi` in the
 * band and reinitialises it before it has gone about a cell. Fronts merge and pinch off with no further work.
 */
import type { Backend, Field } from '../../compute/backend.ts';
import type { Keeper } from '../../compute/keeper.ts';
import type { Kernel } from '../../compute/kernel.ts';
import type { Scratch } from '../../compute/scratch.ts';
import { TileList } from '../../compute/tiles.ts';
import type { Side } from '../../scene/scene.ts';
import type { Grid } from '../grid.ts';
import { roughLevels } from './initial.ts';
import { OBSERVED, observeKernel } from './observe.ts';
import {
  adoptKernel,
  DOUBT,
  type ProjectFields,
  projectKernel,
  type SurveyFields,
  surveyKernel,
} from './redistance.ts';
import { LevelSampler } from './sampling.ts';

export interface LevelSetOptions {
  /** Any function at the cell centres that is negative in the solid. */
  readonly initial: Float64Array;
  /** In radians, through the solid. */
  readonly contactAngle: Readonly<Record<Side, number>>;
  /** Whole cells from the front at which the distance is cut off: 5 to 12. */
  readonly reach?: number;
  /** A value for each cell that the solid hands on as it grows. */
  readonly labels?: Float64Array;
}

export interface LevelSetQuantity {
  readonly offset: number;
  readonly scale: number;
  readonly exported: boolean;
  readonly settles: boolean;
  observe(target: Field): void;
}

export class LevelSet {
  readonly sampler: LevelSampler;
  readonly band: TileList;
  /** In cells, from -reach to reach. Outside the band it is one or the other. */
  readonly phi: Field;
  /** The normal at each cell's nearest point of the front, as of the last reinitialisation. */
  readonly heading: Field;
  readonly crossings: Field;
  /** A single value unless the options give labels. */
  readonly labels: Field;
  /** `levelSet`, `liquidFraction` and `curvature`. */
  readonly quantities: ReadonlyMap<string, LevelSetQuantity>;
  private readonly backend: Backend;
  private readonly next: Field;
  private readonly survey: Readonly<Record<'band' | 'grid', Kernel<SurveyFields>>>;
  private readonly project: Kernel<ProjectFields, 'doubt'>;
  private readonly adopt: Kernel<'tiles' | 'next' | 'phi'>;

  constructor(
    { backend, grid, scratch }: { backend: Backend; grid: Grid; scratch: Scratch },
    { initial, contactAngle, reach = 5, labels }: LevelSetOptions,
  ) {
    const sampler = new LevelSampler(grid, reach, contactAngle);
    this.backend = backend;
    this.sampler = sampler;
    this.band = new TileList(backend, 'band', grid.cells);
    this.phi = backend.field('level set', grid.length);
    this.heading = backend.field('heading', grid.length);
    this.crossings = backend.field('crossings', 2 * grid.length);
    this.labels = backend.field('labels', labels?.length ?? 1);
    [this.next] = scratch.take(1, grid.length);
    this.survey = {
      band: backend.compile(surveyKernel(sampler, this.band, 'band')),
      grid: backend.compile(surveyKernel(sampler, this.band, 'tile')),
    };
    this.project = backend.compile(projectKernel(sampler, labels !== undefined));
    this.adopt = backend.compile(adoptKernel(sampler));

    const observer = backend.compile(observeKernel(sampler));
    const quantity = (name: keyof typeof OBSERVED, scale: number): [string, LevelSetQuantity] => [
      name,
      {
        offset: 0,
        scale,
        exported: name !== 'curvature',
        settles: name === 'liquidFraction',
        observe: (observed) => observer.run({ phi: this.phi, observed }, { quantity: OBSERVED[name] }),
      },
    ];
    this.quantities = new Map([
      quantity('levelSet', grid.unit),
      quantity('liquidFraction', 1),
      quantity('curvature', 1 / grid.unit),
    ]);

    backend.write(this.phi, roughLevels(sampler, initial));
    if (labels) backend.write(this.labels, labels);
    this.redistance('grid', 0);
  }

  /**
   * Makes `phi` a distance again and moves the band with the front. It overwrites the first scratch field.
   * Looking over the whole `grid` also finds fronts that were put outside the band.
   */
  reinitialise(over: 'band' | 'grid' = 'band'): void {
    this.redistance(over, DOUBT);
  }

  keep(keeper: Keeper): void {
    const { phi, heading, labels, crossings } = this;
    keeper.fields({ phi, heading, labels });
    keeper.fields({ crossings }, 2);
    this.band.keep(keeper.within('band'));
  }

  private redistance(over: 'band' | 'grid', doubt: number): void {
    const { band, phi, crossings, next, heading, labels } = this;
    const { tiles, marks } = band;
    this.backend.clear(marks);
    this.survey[over].run({ tiles, phi, crossings, marks }, {});
    band.rebuild();
    this.project.run({ tiles, phi, crossings, next, heading, labels }, { doubt });
    this.adopt.run({ tiles, next, phi }, {});
  }
}
