/** The work fields and the passes that turn fluxes through faces into a step of conserved fields. */
import type { Field } from '../../compute/backend.ts';
import type { Kernel, Numbers } from '../../compute/kernel.ts';
import type { Axis } from '../../numerics/grid.ts';
import type { Context } from '../model.ts';
import type { ConservedFields } from './conserved.ts';
import { type SweepFields, type SweepParameters, sweepKernel } from './sweep.ts';
import { type LocalTerms, type UpdateFields, type UpdateParameters, updateKernel } from './update.ts';

export type Stage = Numbers<UpdateParameters | 'time'>;

/** Of a step. Inputs are read just inside it, where a switch at its end is not yet thrown. */
const INSIDE = 1e-4;

/** An implicit first stage answers to the inputs at the end of the step, and then the second must take its start. */
export function stagesOf(time: number, dt: number, twoStages: boolean, implicit: boolean, frozen = false): Stage[] {
  const timeAt = (share: number): number => (frozen ? time : time + share * dt);
  if (!twoStages) return [{ dt, second: 0, weight: 1, ahead: 0.5, time: timeAt(0.5) }];
  const ahead = implicit ? 1 - INSIDE : INSIDE;
  return [ahead, 1 - ahead].map((share, second) => ({ dt, second, weight: 0.5, ahead, time: timeAt(share) }));
}

export class Stages {
  readonly fields: Readonly<Record<UpdateFields | SweepFields, Field>>;
  /** Those along which ADI has something to do. */
  readonly axes: readonly Axis[];
  private readonly kernels: readonly Kernel<UpdateFields, UpdateParameters>[];
  private readonly sweeps: readonly Kernel<SweepFields, SweepParameters>[];

  /** `planes` are those that ADI needs. `open` tells whether anything diffuses through the walls across an axis. */
  constructor(
    { backend, grid, scene, scratch }: Context,
    conserved: ConservedFields,
    local: LocalTerms,
    twoStages: boolean,
    planes: Readonly<Record<'links' | 'increments' | 'slopes', number>>,
    open: (axis: Axis) => boolean,
  ) {
    const field = (label: string, count: number): Field => backend.field(label, Math.max(count * grid.length, 4));
    const [offsets, gains] = planes.links > 0 ? scratch.take(2, grid.length) : [conserved.base, conserved.base];
    this.fields = {
      ...{ ...conserved.values, supplied: conserved.supplied, ledger: conserved.ledger, offsets, gains },
      fluxes: field('fluxes', 2 * conserved.count),
      earlier: field('first stage', twoStages ? conserved.count : 0),
      links: field('links', planes.links),
      increments: field('increments', planes.increments),
      slopes: field('slopes', planes.slopes),
    };
    this.kernels = ([undefined, 'gather', 'apply'] as const).map((half) =>
      backend.compile(updateKernel(conserved, local, { half, twoStages, pins: scene.time.step === undefined })),
    );
    this.sweeps = ([0, 1] as const).map((axis) => backend.compile(sweepKernel(grid, axis, planes.slopes > 0)));
    this.axes = ([0, 1] as const).filter((axis) => grid.cells[axis] > 1 || open(axis));
  }

  update(stage: Stage): void {
    this.kernels[0].run(this.fields, stage, stage);
  }

  /** The first half of `update`, which leaves the increments. */
  gather(stage: Stage): void {
    this.kernels[1].run(this.fields, stage, stage);
  }

  sweep(axis: Axis, params: Numbers<SweepParameters>): void {
    this.sweeps[axis].run(this.fields, params);
  }

  apply(stage: Stage): void {
    this.kernels[2].run(this.fields, stage, stage);
  }
}
