/** The quantities of a porous medium: the Darcy velocity, the rock's properties, and those that a model adds. */
import observeWgsl from '../../../shaders/physics/porous/observe.wgsl?raw';
import type { Field } from '../../compute/backend.ts';
import { type Arrays, type Formula, type Functions, mapValues, type Shader } from '../../compute/kernel.ts';
import { clamp } from '../../numerics/grid.ts';
import type { Quantity, Scaling } from '../model.ts';
import type { Face, Rock } from './rock.ts';

/** A model's own quantities are numbered in the order of its `quantities`. */
export interface View {
  /** In volume per second, along the axis. */
  flowThrough(face: Face): number;
  inCell(quantity: number, k: number): number;
  onWall(quantity: number, face: Face): number;
}

/** Its WGSL defines the functions of a `View`. */
export interface Subject<F extends string, X extends string> extends Shader {
  readonly quantities: Readonly<Record<string, Scaling>>;
  /** The one that is drawn at first. */
  readonly leading: string;
  readonly fields: Readonly<Record<F | 'rock', Field>>;
  readonly formulas?: Readonly<Record<X, Formula>>;
  view(arrays: Arrays<F | 'rock'>, functions: Functions<X>): View;
}

const SPEED = 2;
const OWN = 5;

function twinOf(medium: Rock, rock: Float64Array, view: View, quantity: number): (i: number, j: number) => number {
  const { grid } = medium;
  return (column, row) => {
    const [i, j] = [clamp(column, 0, grid.nx - 1), clamp(row, 0, grid.ny - 1)];
    const [k, beyond, faces] = [grid.at(i, j), [column - i, row - j], medium.facesAround(i, j)];
    if (quantity <= SPEED) {
      const speeds = faces.map((face) => (face.area > 0 ? view.flowThrough(face) / face.area : 0));
      const [x, y] = beyond.map((way, axis) => ((1 - way) * speeds[2 * axis] + (1 + way) * speeds[2 * axis + 1]) / 2);
      return [x, y, Math.hypot(x, y)][quantity];
    }
    if (quantity < OWN) return rock[(quantity === SPEED + 1 ? 0 : medium.porosity) + k];
    const inCell = (slot: number): number => view.inCell(quantity - OWN, slot);
    // A corner takes the first wall that has a value of its own.
    return beyond.reduce((value, way, axis) => {
      if (way === 0) return value;
      const face = faces[2 * axis + Number(way > 0)];
      if (face.inward === 0) return value + (inCell(face.low) + inCell(face.high)) / 2 - inCell(k);
      return value === inCell(k) ? view.onWall(quantity - OWN, face) : value;
    }, inCell(k));
  };
}

export function porousQuantities<F extends string, X extends string>(
  rock: Rock,
  subject: Subject<F, X>,
): Map<string, Quantity> {
  const { backend, grid } = rock.context;
  const kernel = backend.compile<F | 'rock' | 'observed', 'quantity', X>({
    name: 'observe the porous medium',
    threads: [grid.nx + 2, grid.ny + 2],
    fields: { ...mapValues(subject.fields, () => 'read' as const), observed: 'write' },
    indices: ['quantity'],
    formulas: subject.formulas,
    uses: [subject],
    wgsl: observeWgsl,
    integers: { SPEED, OWN },
    reference(arrays, { quantity }, functions) {
      const valueAt = twinOf(rock, arrays.rock, subject.view(arrays, functions), quantity);
      return (i, j) => {
        arrays.observed[grid.at(i - 1, j - 1)] = valueAt(i - 1, j - 1);
      };
    },
  });
  const velocity = { offset: 0, scale: grid.unit };
  const scalings = {
    ...{ velocityX: velocity, velocityY: velocity, speed: velocity },
    ...{ permeability: { offset: 0, scale: rock.permeability * grid.unit ** 2 }, porosity: { offset: 0, scale: 1 } },
    ...subject.quantities,
  };
  const all = Object.entries(scalings).map(([name, scaling], quantity): [string, Quantity] => [
    name,
    {
      ...scaling,
      exported: name !== 'speed',
      settles: quantity >= OWN,
      observe: (observed, time) => kernel.run({ ...subject.fields, observed }, { quantity }, { time }),
    },
  ]);
  return new Map([...all.filter(([name]) => name === subject.leading), ...all]);
}
