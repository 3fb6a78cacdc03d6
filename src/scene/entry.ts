/**
 * A place in a scene's data, with its schema. Reading a value checks it against the declared setting. A read gives
 * undefined if the value is absent or faulty, and reports the fault, so sections carry on and find every problem.
 */
import type { z } from 'zod';
import { childPath, type Data, INVALID, isDataList, isDataMap, TableData } from './document.ts';
import type { Term } from './expression/term.ts';
import { constant, type Expression } from './expression/tree.ts';
import { dimensionOf } from './expression/unit-syntax.ts';
import type { Locals, Names } from './names.ts';
import type { Report } from './report.ts';
import type { Pair } from './scene.ts';
import { type TableEntry, tableSchema } from './sections/tables.ts';
import { branchFor, childSchema, type Range, SETTINGS, type Setting } from './setting.ts';
import { missing } from './shape.ts';
import type { Points } from './tables/points.ts';
import type { Tables } from './tables/tables.ts';
import { formatDimension, sameDimension, TEMPERATURE, unitHint } from './units.ts';

type MapsIn<T> = Exclude<Extract<T, object>, readonly unknown[]>;
export type KeyOf<T> = keyof MapsIn<T> & string;
type ItemOf<T> = Extract<T, readonly unknown[]>[number];

/** The entry for a schema. */
export type EntryOf<Schema> = Entry<NonNullable<z.input<Schema>>>;

/** What can be done with an entry whatever its schema. */
export type AnyEntry = Omit<Entry<unknown>, 'get' | 'keys' | 'items' | 'text' | 'required'>;

export interface ReadOptions extends Setting, Locals {
  /** `0.5 degC` is half a kelvin. */
  readonly difference?: boolean;
}

/** A value that was read without fault. */
export interface Reading {
  readonly entry: AnyEntry;
  readonly term: Term;
  readonly setting: ReadOptions;
}

export interface Context {
  readonly report: Report;
  readonly names: Names;
  readonly tables: Tables;
  /** By path, for the search for slips that only the whole scene shows. */
  readonly readings: Map<string, Reading>;
}

const RANGES: Record<Range, { readonly holds: (value: number) => boolean; readonly wanted: string }> = {
  positive: { holds: (value) => value > 0, wanted: 'greater than 0' },
  nonNegative: { holds: (value) => value >= 0, wanted: '0 or more' },
  fraction: { holds: (value) => value >= 0 && value <= 1, wanted: 'from 0 to 1' },
  count: {
    holds: (value) => value > 0.5 && value < 2 ** 31 && Math.abs(value - Math.round(value)) < 1e-6,
    wanted: 'a whole number from 1 to 2^31',
  },
};

export function formatNumber(value: number): string {
  return String(Number(value.toPrecision(7)));
}

function unitFault({ dimension, symbols = [] }: Term, unit: string | undefined): string | undefined {
  if (unit === undefined || !dimension || sameDimension(dimension, dimensionOf(unit))) return undefined;
  const wanted = unit === '1' ? 'a value without a unit' : `a value in ${unit} or the like`;
  const written = formatDimension(dimension);
  const kinematic = unit === 'Pa s' && written === 'm^2/s';
  const hint = kinematic
    ? '; multiply a kinematic viscosity by the density'
    : (symbols.map(unitHint).find(Boolean) ?? '');
  return `expected ${wanted}, but this one ${written === '1' ? 'is a pure number' : `is in ${written}`}${hint}`;
}

function temperatureFault({ tree, zeros, dimension }: Term, { unit, difference }: ReadOptions): string | undefined {
  const isTemperature = unit === 'K' || (dimension !== undefined && sameDimension(dimension, TEMPERATURE));
  if (!isTemperature || typeof zeros !== 'number') return undefined;
  const fix = 'degC and degF are points on a scale, so write a difference in K';
  if (zeros > 1 + 1e-9) return `this adds two absolute temperatures; ${fix}`;
  if (difference) return zeros === 0 ? undefined : `expected a difference of temperatures; ${fix}`;
  if (zeros === 0 && unit === 'K') return `this is a difference of two temperatures, not a temperature; ${fix}`;
  return zeros === 1 && tree.kind === 'number' && tree.value < -1e-9 ? 'this is below absolute zero' : undefined;
}

function rangeFault({ tree }: Term, range: Range | undefined): string | undefined {
  if (!range || tree.kind !== 'number' || RANGES[range].holds(tree.value)) return undefined;
  return `must be ${RANGES[range].wanted}, not ${formatNumber(tree.value)}`;
}

export class Entry<T> {
  readonly data: Data | undefined;
  readonly path: string;
  private readonly declared: z.core.$ZodType;
  private readonly context: Context;

  constructor(declared: z.core.$ZodType, data: Data | undefined, path: string, context: Context) {
    this.declared = declared;
    this.data = data;
    this.path = path;
    this.context = context;
  }

  /** True for a faulty value too. */
  get written(): boolean {
    return this.data !== undefined;
  }

  /** Malformed, or inside something malformed, and already reported. */
  get invalid(): boolean {
    return this.data === INVALID;
  }

  get isMap(): boolean {
    return isDataMap(this.data);
  }

  get isList(): boolean {
    return isDataList(this.data);
  }

  get isTable(): boolean {
    return this.data instanceof TableData;
  }

  get<Key extends KeyOf<T>>(key: Key): Entry<NonNullable<MapsIn<T>[Key]>> {
    const data = isDataMap(this.data) ? this.data.get(key) : this.invalid ? INVALID : undefined;
    return this.child(branchFor(this.declared, new Map()), key, data);
  }

  /** In the order written. */
  keys(): KeyOf<T>[] {
    return isDataMap(this.data) ? ([...this.data.keys()] as KeyOf<T>[]) : [];
  }

  items(): Entry<ItemOf<T>>[] {
    const schema = branchFor(this.declared, this.data);
    return isDataList(this.data) ? this.data.map((data, index) => this.child(schema, index, data)) : [];
  }

  text(): Extract<T, string> | undefined {
    return typeof this.data === 'string' ? (this.data as Extract<T, string>) : undefined;
  }

  flag(): boolean | undefined {
    return typeof this.data === 'boolean' ? this.data : undefined;
  }

  /** `options` add to the declared setting what only the rest of the scene can tell. */
  term(options: ReadOptions = {}): Term | undefined {
    const setting = { ...SETTINGS.get(branchFor(this.declared, this.data)), ...options };
    const { names, tables, readings } = this.context;
    const table = this.table();
    let term = table ? tables.inPlace(this, table, setting) : names.evaluate(this.data, this.path, setting);
    if (!term) return undefined;
    if (setting.difference && term.difference !== undefined) {
      term = { ...term, tree: constant(term.difference), zeros: 0 };
    }
    const unit = setting.difference && term.percent ? undefined : setting.unit;
    const fault = unitFault(term, unit) ?? temperatureFault(term, setting) ?? rangeFault(term, setting.range);
    if (fault) return this.refuseValue(fault);
    readings.set(this.path, { entry: this, term, setting });
    return term;
  }

  /** The rows of a table in place of this value. `name` is what a file may call their column. */
  points(name: string, unit: string | undefined): Points | undefined {
    const table = this.table();
    const dimension = unit === undefined ? undefined : dimensionOf(unit);
    const points = table && this.context.tables.points(table, { names: [name], dimension });
    const fault = unitFault({ tree: constant(0), dimension: points?.value.unit?.dimension }, unit);
    return fault ? this.refuse(fault) : points;
  }

  expression(options?: ReadOptions): Expression | undefined {
    return this.term(options)?.tree;
  }

  number(options?: ReadOptions): number | undefined {
    const tree = this.expression(options);
    return tree?.kind === 'number' ? tree.value : undefined;
  }

  /** What is wrong with a value that the expression takes somewhere, as the end of a sentence. */
  faultOf(value: number): string | undefined {
    if (!Number.isFinite(value)) return 'is not finite';
    const range = SETTINGS.get(branchFor(this.declared, this.data))?.range;
    // Rounding must not put `sin(x)^2 + cos(x)^2` above 1.
    return rangeFault({ tree: constant(Number(value.toFixed(12))) }, range);
  }

  pair(): Pair | undefined {
    const [first, second] = this.items().map((item) => item.number());
    return first === undefined || second === undefined ? undefined : [first, second];
  }

  /** Reports the key if it is absent. */
  required(reason?: string): this {
    if (this.written) return this;
    const message = reason ? `this key is missing; ${reason}` : missing(branchFor(this.declared, null));
    this.context.report.error(this.path, message);
    return this;
  }

  /** Reports the key if it is written. */
  refuse(message: string): undefined {
    if (this.written && !this.invalid) this.context.report.error(this.path, message);
  }

  refuseValue(message: string): undefined {
    if (!this.invalid) this.context.report.error(this.path, message, 0);
  }

  warn(message: string): void {
    this.context.report.warn(this.path, message);
  }

  private table(): TableEntry | undefined {
    return this.data instanceof TableData ? new Entry(tableSchema, this.data.keys, this.path, this.context) : undefined;
  }

  private child<Child>(schema: z.core.$ZodType, key: string | number, data: Data | undefined): Entry<Child> {
    return new Entry(childSchema(schema, key), data, childPath(this.path, key), this.context);
  }
}
