/** A scene's tables as functions in its expressions: the named ones, and those that stand in place of a value. */
import type { AnyEntry, EntryOf, ReadOptions } from '../entry.ts';
import { FUNCTION_NAMES } from '../expression/parser.ts';
import { type Curve, rangeOf } from '../expression/table.ts';
import type { Term } from '../expression/term.ts';
import { ExpressionError, isIdentifier } from '../expression/tokens.ts';
import { call, type Expression, lookUp, variable } from '../expression/tree.ts';
import { dimensionOf } from '../expression/unit-syntax.ts';
import { FileError, type FileStore, inFile } from '../files/files.ts';
import { inMebibytes, LIMITS } from '../limits.ts';
import type { Box } from '../sections/domain.ts';
import { keepOnly, type RowsEntry, type TableEntry, type TableKey, type tablesSchema } from '../sections/tables.ts';
import { listOf } from '../suggest.ts';
import { type Dimension, formatDimension, LENGTH, ONE, sameDimension, TEMPERATURE, TIME, type Unit } from '../units.ts';
import { likelyArgument, readCurve } from './curve.ts';
import { csvPoints, inlinePoints, type Points, type Purpose } from './points.ts';
import type { PlacedSheet } from './sheet.ts';

interface ReadCurve {
  readonly table: Curve;
  readonly points: Points;
  readonly entry: TableEntry;
}

/** A curve, and what it is called with somewhere. */
export interface CurveUse extends ReadCurve {
  readonly argument: Expression;
}

/** What tables need of the scene around them. They ask late, since parameters may use tables and tables parameters. */
export interface Surroundings {
  named(): EntryOf<typeof tablesSchema>;
  box(): Box | undefined;
  evaluate(text: string, path: string, options: ReadOptions): Term | undefined;
}

const CURVE_KEYS: readonly TableKey[] = ['of', 'units', 'unit', 'interpolation', 'outside'];
const CSV_KEYS: readonly TableKey[] = ['file', 'columns', 'column', 'decimal'];

const VARIABLE_DIMENSIONS = new Map(Object.entries({ t: TIME, T: TEMPERATURE, x: LENGTH, y: LENGTH }));

function termOf(tree: Expression, unit: Unit | undefined): Term {
  return {
    tree,
    dimension: unit === ONE ? undefined : unit?.dimension,
    zeros: unit?.offset === undefined ? undefined : 1,
  };
}

function dimensionFault({ tree, dimension }: Term, wanted: Dimension | undefined): string | undefined {
  const given = dimension ?? (tree.kind === 'variable' ? VARIABLE_DIMENSIONS.get(tree.name) : undefined);
  if (!given || !wanted || sameDimension(given, wanted)) return undefined;
  return `this table's argument is in ${formatDimension(wanted)}, but it is given one in ${formatDimension(given)}`;
}

function purposeOf(path: string, { unit, range, shape = false }: ReadOptions): Purpose {
  const dimension = unit === undefined ? undefined : dimensionOf(unit);
  return { names: path.split('.').reverse(), dimension, isShape: shape, isFraction: range === 'fraction' };
}

export class Tables {
  readonly uses: CurveUse[] = [];
  /** Named tables that some expression calls. */
  readonly called = new Set<string>();
  private readonly loaded = new Map<string, ReadCurve | PlacedSheet | undefined>();
  private readonly pending = new Set<string>();
  private readonly files: FileStore;
  private readonly scene: Surroundings;

  constructor(files: FileStore, scene: Surroundings) {
    this.files = files;
    this.scene = scene;
  }

  get names(): string[] {
    return this.scene.named().keys();
  }

  /** Reads every named table, so that one that nothing calls has its faults found too. */
  readAll(): void {
    for (const name of this.names) {
      const entry = this.scene.named().get(name);
      if (FUNCTION_NAMES.includes(name)) entry.refuse(`"${name}" is already a function; choose another name`);
      else if (!isIdentifier(name)) entry.refuse('a name is letters, digits and "_", and does not start with a digit');
      entry.get('of').refuse(`a named table gets its argument where it is called, as in ${name}(t)`);
      this.named(name, 0);
    }
  }

  reportUnused(): void {
    for (const name of this.names)
      if (!this.called.has(name)) this.scene.named().get(name).warn('nothing uses this table');
  }

  /** Undefined if the table is faulty. Throws an ExpressionError if the call is. */
  call(name: string, args: readonly Term[], offset: number): Term | undefined {
    this.called.add(name);
    const found = this.named(name, offset);
    if (!found) return undefined;
    const isCurve = 'points' in found;
    if (args.length !== (isCurve ? 1 : 2)) {
      const wanted = isCurve ? 'a curve, and takes 1 argument' : `an array, and takes 2 arguments, as in ${name}(x, y)`;
      throw new ExpressionError(`${name} is ${wanted}, not ${args.length}`, offset);
    }
    const fault = args
      .map((arg) => dimensionFault(arg, isCurve ? found.points.argument.unit?.dimension : LENGTH))
      .find(Boolean);
    if (fault) throw new ExpressionError(fault, offset);
    return isCurve
      ? this.alongCurve(found, args[0].tree)
      : this.onSheet(
          found,
          args.map(({ tree }) => tree),
        );
  }

  /** A table in place of the value `owner`. */
  inPlace(owner: AnyEntry, entry: TableEntry, options: ReadOptions): Term | undefined {
    const { variables = [] } = options;
    if (variables.length === 0 && !entry.get('of').written) {
      return owner.refuse('this value must be constant, so it cannot be a table; add "of" to look one value up');
    }
    const found = this.load(owner.path, entry, purposeOf(owner.path, options));
    if (!found) return undefined;
    const range = 'points' in found ? rangeOf(found.table.ys) : found.table.range;
    const fault = range.map((value) => owner.faultOf(value)).find(Boolean);
    if (fault) return owner.refuse(`every value of this table ${fault}`);
    if (!('points' in found)) {
      if (variables.includes('x') && variables.includes('y'))
        return this.onSheet(found, [variable('x'), variable('y')]);
      return owner.refuse(`this value can depend on ${listOf(variables, 'and')}, but an array depends on x and y`);
    }
    const of = entry.get('of');
    const likely = likelyArgument(found.points.argument, variables, owner.path);
    if (!likely) of.required(`say what the first column is: ${listOf(variables, 'or')}`);
    const argument = of.written
      ? of.term({ variables, bindings: options.bindings, explain: options.explain })
      : this.scene.evaluate(likely ?? '0', owner.path, options);
    if (!argument) return undefined;
    const mismatch = dimensionFault(argument, found.points.argument.unit?.dimension);
    return mismatch ? owner.refuse(mismatch) : this.alongCurve(found, argument.tree);
  }

  /** The rows as they are, in any order. */
  points(entry: TableEntry, purpose: Purpose): Points | undefined {
    keepOnly(entry, ['table', 'units', 'unit', ...CSV_KEYS], 'points to compare with');
    return this.withSource(entry, (bytes) => this.readPoints(entry, bytes, purpose));
  }

  private alongCurve(curve: ReadCurve, argument: Expression): Term {
    const { table, entry, points } = curve;
    this.uses.push({ ...curve, argument });
    const [start, end] = [table.xs[0], table.xs[table.xs.length - 1]];
    const repeats = entry.get('outside').text() === 'repeat';
    const place = repeats ? call('+', start, call('mod', call('-', argument, start), end - start)) : argument;
    return termOf(lookUp(table, place), points.value.unit);
  }

  private onSheet({ table, unit, first, spacing }: PlacedSheet, args: readonly Expression[]): Term {
    return termOf(
      lookUp(table, ...args.map((arg, axis) => call('/', call('-', arg, first[axis]), spacing[axis]))),
      unit,
    );
  }

  private named(name: string, offset: number): ReadCurve | PlacedSheet | undefined {
    if (this.pending.has(name)) throw new ExpressionError(`the table ${name} depends on itself`, offset);
    if (this.pending.size > LIMITS.nesting) {
      throw new ExpressionError('too many tables wait for later ones; define each before its use', offset);
    }
    if (!this.loaded.has(name)) {
      this.pending.add(name);
      this.loaded.set(name, this.load(name, this.scene.named().get(name) as TableEntry, { names: [name] }));
      this.pending.delete(name);
    }
    return this.loaded.get(name);
  }

  private load(name: string, entry: TableEntry, purpose: Purpose): ReadCurve | PlacedSheet | undefined {
    return this.withSource(entry, (bytes) => {
      if (bytes && this.files.decoders.isSheet(bytes)) {
        if (bytes.length > LIMITS.arrayBytes)
          throw new FileError(`it is larger than ${inMebibytes(LIMITS.arrayBytes)}, the limit`);
        const box = this.scene.box();
        return box && this.files.decoders.sheet(name, entry, bytes, purpose, box);
      }
      const points = this.readPoints(entry, bytes, purpose);
      const table = points && readCurve(name, entry, points);
      return table && { table, points, entry };
    });
  }

  private readPoints(entry: TableEntry, bytes: Uint8Array | undefined, purpose: Purpose): Points | undefined {
    keepOnly(entry, [...CURVE_KEYS, 'table', ...(bytes ? CSV_KEYS : [])], bytes ? 'a CSV file' : 'rows in the scene');
    const rows = (entry.isList ? entry : entry.get('table')) as RowsEntry;
    const points = bytes ? csvPoints(entry, this.files.decoders.csv(bytes), purpose) : inlinePoints(entry, rows);
    for (const { values, unit } of points ? [points.argument, points.value] : []) {
      const impossible = unit?.offset === undefined ? -1 : values.findIndex((value) => value < -1e-9);
      if (impossible >= 0) return points?.refuse(impossible, 'this is below absolute zero');
    }
    return points;
  }

  /** Calls `read` with the bytes of the table's file, or with none if its rows are in the scene. */
  private withSource<T>(entry: TableEntry, read: (bytes?: Uint8Array) => T | undefined): T | undefined {
    const [file, table] = [entry.get('file'), entry.get('table')];
    const isFaulty = (key: TableKey): boolean =>
      entry.get(key).invalid ||
      entry
        .get(key)
        .items()
        .some((item) => item.invalid);
    if (entry.invalid || entry.keys().some(isFaulty)) return undefined;
    if (file.written && table.written) return table.refuse('give either file or table');
    if (entry.isList || table.written) return read();
    const name = file.required('give a file, or rows under table').text();
    try {
      return name === undefined ? undefined : read(this.files.read(name));
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      return file.refuseValue(inFile(name ?? '', error));
    }
  }
}
