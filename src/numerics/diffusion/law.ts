/**
 * What defines a diffusion problem on cells, in the kernels' units:
 *
 *     storage dq/dt = div(K grad u) + supply,     u = u(q, other fields).
 *
 * Each term is a part: a WGSL function of a set name with its twin, and the fields and formulas that they read.
 * The solvers' own fields are named value, remainder, potential, trial, known, cross, offsets, gains, ledger,
 * observed, matrix and residual, so a part may not use these names. They also write in the rings of q and u.
 */
import type { Field } from '../../compute/backend.ts';
import { type Arrays, entriesOf, type Formula, type Functions, mapValues, type Shader } from '../../compute/kernel.ts';
import type { Side } from '../../scene/scene.ts';
import type { Axis } from '../grid.ts';

export interface Part<Twin> extends Shader {
  /** Read only. Asked for at each run, so fields may swap roles. Parts may share a name. */
  readonly fields?: Readonly<Record<string, () => Field>>;
  readonly formulas?: Readonly<Record<string, Formula>>;
  reference(arrays: Arrays<string>, functions: Functions<string>): Twin;
}

export type CellPart = Part<(i: number, j: number) => number>;

/** On the face before cell (i, j) along an axis. On a far wall i is NX or j is NY; across a periodic side it is 0. */
export type FacePart = Part<(axis: Axis, i: number, j: number) => number>;

/** What enters per area, how fast that falls as the cell's potential rises, and the potential on the wall. */
export type WallInflow = readonly [flux: number, conductance: number, potential: number];

/**
 * `fn wallInflow(alongX: bool, high: bool, index: i32, u: f32, inner: f32) -> vec3f`, at one end of row or column
 * number `index`. `inner` is the conductance of the half cell, 2 K / spacing, and may be 0.
 */
export interface WallLaw extends Part<(side: Side, index: number, u: number, inner: number) => WallInflow> {
  /** Nothing passes the others, and the law is not asked about them. */
  readonly open: Readonly<Record<Side, boolean>>;
  /** Whether a flux is other than linear in u. */
  readonly nonlinear: boolean;
  /** From `explicitLead`. Default: the middle of the step. */
  readonly lead?: number;
}

/** `potential`, `conductivity`, `walls` and `storage` may read three fields between them, and `supply` two. */
export interface DiffusionLaw {
  /** For labels and messages. */
  readonly name: string;
  /**
   * `fn cellPotential(i: i32, j: i32, high: f32, low: f32) -> vec2f`: u and du/dq >= 0 at q = high + low, where `low`
   * is small. It must be continuous, and may be flat in places. Default: u = q.
   */
  readonly potential?: Part<(i: number, j: number, q: number) => readonly [number, number, ...number[]]> & {
    /** Saves the iterations of Newton's method. */
    readonly linear?: boolean;
  };
  /** `fn faceConductivity(alongX: bool, i: i32, j: i32) -> f32`: K >= 0. */
  readonly conductivity: FacePart;
  /** Default: all closed. */
  readonly walls?: WallLaw;
  /** `fn cellStorage(i: i32, j: i32) -> f32`, above 0. Default: 1. */
  readonly storage?: CellPart;
  /** `fn cellSupply(i: i32, j: i32) -> f32`: advection and sources. */
  readonly supply?: CellPart;
}

export function uniformConductivity(conductivity: number): FacePart {
  return {
    wgsl: 'fn faceConductivity(alongX: bool, i: i32, j: i32) -> f32 { return UNIFORM_CONDUCTIVITY; }',
    constants: { UNIFORM_CONDUCTIVITY: conductivity },
    reference: () => () => conductivity,
  };
}

/** The sum of some fields, as the function of this name. With no field it is 0. */
export function sumOfFields(
  name: 'cellStorage' | 'cellSupply',
  slotOf: { at(i: number, j: number): number },
  fields: Readonly<Record<string, () => Field>>,
): CellPart {
  const names = Object.keys(fields);
  return {
    wgsl: `fn ${name}(i: i32, j: i32) -> f32 { return ${names.map((field) => `${field}[at(i, j)]`).join(' + ') || '0.0'}; }`,
    fields,
    reference(arrays) {
      const terms = names.map((field) => arrays[field]);
      return (i, j) => terms.reduce((sum, values) => sum + values[slotOf.at(i, j)], 0);
    },
  };
}

function constantCells(name: string, value: number): CellPart {
  return { wgsl: `fn ${name}(i: i32, j: i32) -> f32 { return ${value}.0; }`, reference: () => () => value };
}

export type FullLaw = Required<DiffusionLaw>;

export function withDefaults(law: DiffusionLaw): FullLaw {
  return {
    name: law.name,
    conductivity: law.conductivity,
    potential: law.potential ?? {
      wgsl: 'fn cellPotential(i: i32, j: i32, high: f32, low: f32) -> vec2f { return vec2f(high + low, 1.0); }',
      linear: true,
      reference: () => (_i, _j, q) => [q, 1],
    },
    walls: law.walls ?? {
      wgsl: 'fn wallInflow(alongX: bool, high: bool, index: i32, u: f32, inner: f32) -> vec3f { return vec3f(0.0, 0.0, u); }',
      open: { left: false, right: false, bottom: false, top: false },
      nonlinear: false,
      reference: () => (_side, _index, u) => [0, 0, u],
    },
    storage: law.storage ?? constantCells('cellStorage', 1),
    supply: law.supply ?? constantCells('cellSupply', 0),
  };
}

/** What some parts add to the definition of a kernel, and to each of its runs. */
export interface Bindings {
  readonly access: Readonly<Record<string, 'read'>>;
  readonly formulas: Readonly<Record<string, Formula>>;
  fields(): Record<string, Field>;
}

export function bindingsOf(parts: readonly Part<unknown>[]): Bindings {
  const sources = Object.fromEntries(parts.flatMap((part) => entriesOf(part.fields)));
  return {
    access: mapValues(sources, () => 'read' as const),
    formulas: Object.fromEntries(parts.flatMap((part) => entriesOf(part.formulas))),
    fields: () => mapValues(sources, (source) => source()),
  };
}
