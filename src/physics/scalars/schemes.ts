/** The passes of a step, for all scalars together. */
import type { Field } from '../../compute/backend.ts';
import type { Kernel } from '../../compute/kernel.ts';
import type { Carrier, Context } from '../model.ts';
import { type BlockFields, blocksKernel, foldKernel } from './blocks.ts';
import type { ConservedFields, ValueFields } from './conserved.ts';
import { crosses } from './equation.ts';
import { type FaceFields, facesKernel, type PotentialFields, potentialKernel } from './faces.ts';
import type { Loans } from './loans.ts';
import { type RelaxFields, relaxKernel } from './relax.ts';
import { rimLength } from './rim.ts';
import { type Stage, Stages, stagesOf } from './stages.ts';
import { decayWeights } from './survey.ts';
import type { Transport } from './transport.ts';
import type { LocalTerms } from './update.ts';
import { type WallFields, wallsKernel } from './walls.ts';

export interface Scheme {
  /** The error of the last step, after one of two stages. */
  readonly errors: Field;
  /** For steady fields this is one iteration, with the inputs held at `time`. */
  advance(time: number, dt: number, implicit: boolean): void;
  /** Puts one scalar's values on the walls into its ring. */
  fillRing(index: number, time: number): void;
  /** Ends a batch. */
  settle(): void;
}

type Walls = Kernel<WallFields, 'dt' | 'weight'>;

/** Steps. The remainder loses a digit for each factor of ten. */
const MOST_UNFOLDED = 32;

export class BlockScheme implements Scheme {
  readonly errors: Field;
  private spare: Field;
  private readonly unused: Readonly<Record<'stream' | 'fluxes' | 'links', Field>>;
  private readonly walls: readonly Walls[];
  private readonly blocks: readonly Kernel<BlockFields, 'dt'>[];
  private readonly fold: Kernel<ValueFields>;
  private unfolded = 0;

  constructor(
    { backend }: Context,
    private readonly fields: ConservedFields,
    transports: readonly Transport[],
  ) {
    const [stream, fluxes, links] = [0, 1, 2].map(() => backend.field('unused', 4));
    [this.unused, this.errors] = [{ stream, fluxes, links }, stream];
    this.spare = backend.field('next remainder', fields.remainder.length);
    this.walls = transports.map((each) => backend.compile(wallsKernel(each, { fluxed: false, linked: false })));
    this.blocks = transports.map(({ equation }) => backend.compile(blocksKernel(fields, equation)));
    this.fold = backend.compile(foldKernel(fields));
  }

  advance(time: number, dt: number): void {
    const { fields } = this;
    const all = {
      ...this.unused,
      ...fields.values,
      ledger: fields.ledger,
      supplied: fields.supplied,
      next: this.spare,
    };
    this.blocks.forEach((blocks, n) => {
      this.walls[n].run(all, { dt, weight: 1 }, { time: time + dt / 2 });
      blocks.run(all, { dt }, { time: time + dt / 2 });
    });
    [fields.remainder, this.spare] = [this.spare, fields.remainder];
    if (++this.unfolded === MOST_UNFOLDED) this.settle();
  }

  fillRing(index: number, time: number): void {
    const { values, ledger } = this.fields;
    this.walls[index].run({ ...this.unused, ...values, ledger }, { dt: 0, weight: 0 }, { time });
  }

  settle(): void {
    if (this.unfolded > 0) this.fold.run(this.fields.values, {});
    this.unfolded = 0;
  }
}

export interface FaceSchemeOptions {
  readonly local: LocalTerms;
  readonly twoStages: boolean;
  /** Whether ADI may be asked for. */
  readonly linked: boolean;
  readonly carrier?: Carrier;
  readonly loans: Loans;
}

export class FaceScheme implements Scheme {
  private readonly stages: Stages;
  private readonly relaxations: readonly Kernel<RelaxFields, 'own'>[];
  private readonly potentials: Field;
  private readonly unused: Field;
  private readonly passes: readonly {
    readonly walls: Walls;
    readonly potential?: Kernel<PotentialFields>;
    readonly faces?: Kernel<FaceFields, 'dt'>;
    readonly swept: boolean;
  }[];

  constructor(
    context: Context,
    private readonly fields: ConservedFields,
    transports: readonly Transport[],
    private readonly options: FaceSchemeOptions,
  ) {
    const { backend, grid } = context;
    const { local, twoStages, linked } = options;
    const planes = linked ? fields.count : 0;
    const sizes = { links: (fields.steady ? 4 : 2) * planes, increments: planes, slopes: local.lower ? 2 * planes : 0 };
    this.stages = new Stages(context, fields, local, twoStages, sizes, (axis) =>
      transports.some((each) => decayWeights(each)[axis] > 0 || (fields.steady && crosses(each.equation, axis))),
    );
    this.relaxations = (fields.steady ? this.stages.axes : []).map((axis) =>
      backend.compile(relaxKernel(fields, axis, sizes.slopes > 0)),
    );
    this.unused = backend.field('unused', 4);
    const byPotential = transports.some(({ has }) => has.potential);
    this.potentials = byPotential ? backend.field('potential', grid.length) : this.unused;
    this.passes = transports.map((transport) => {
      const { moves, diffuses } = transport.equation;
      const swept = linked && ((diffuses && !transport.has.potential) || (moves && fields.steady));
      return {
        swept,
        walls: backend.compile(wallsKernel(transport, { fluxed: true, linked: swept })),
        potential: transport.has.potential ? backend.compile(potentialKernel(transport)) : undefined,
        faces: moves || diffuses ? backend.compile(facesKernel(transport, swept)) : undefined,
      };
    });
  }

  get errors(): Field {
    return this.stages.fields.earlier;
  }

  advance(time: number, dt: number, implicit: boolean): void {
    const { stages, fields } = this;
    const all = this.allFields();
    for (const stage of stagesOf(time, dt, this.options.twoStages, implicit, fields.steady)) {
      this.options.loans.fill(stage.time);
      for (const { walls, potential, faces } of this.passes) {
        walls.run(all, stage, stage);
        potential?.run(all, {}, stage);
        faces?.run(all, stage, stage);
      }
      if (!implicit) {
        stages.update(stage);
        continue;
      }
      stages.gather(stage);
      this.passes.forEach(({ swept }, n) => {
        if (swept) this.solveLines(n, stage);
      });
      stages.apply({ ...stage, time: fields.steady ? time : time + dt });
    }
  }

  fillRing(index: number, time: number): void {
    this.passes[index].walls.run(this.allFields(), { dt: 0, weight: 0 }, { time });
  }

  settle(): void {}

  private solveLines(index: number, { weight }: Stage): void {
    const { stages, fields } = this;
    const { length } = fields.grid;
    const [own, ledgerStart] = [index * length, index * rimLength(fields.grid)];
    const starts = { slopeStart: own, inputStart: own, outputStart: own, ledgerStart, weight };
    stages.axes.forEach((axis, n) => {
      if (fields.steady) this.relaxations[n].run(stages.fields, { own });
      else stages.sweep(axis, { ...starts, linkStart: 2 * own + axis * length });
    });
  }

  private allFields(): Readonly<Record<WallFields | FaceFields, Field>> {
    const stream = this.options.carrier?.streamFunction ?? this.unused;
    return { ...this.stages.fields, potentials: this.potentials, stream };
  }
}
