/** The points of a curve, in SI, from rows in the scene or from two columns of a CSV file. */
import type { AnyEntry } from '../entry.ts';
import type { Csv, CsvRow } from '../files/csv.ts';
import { FileError, inFile } from '../files/files.ts';
import { isTimeName, unitIn } from '../files/heading.ts';
import { decimalMark, isDateOrClock, isMissing, markOf, type Numeral, readNumeral } from '../files/numerals.ts';
import type { RowsEntry, TableEntry } from '../sections/tables.ts';
import { didYouMean, listOf } from '../suggest.ts';
import { type Dimension, formatDimension, ONE, sameDimension, TIME, type Unit } from '../units.ts';

export interface Column {
  readonly values: readonly number[];
  /** As it was written; absent for plain numbers. */
  readonly unit?: Unit;
  readonly name?: string;
}

export interface Points {
  readonly argument: Column;
  readonly value: Column;
  /** Reports what is wrong with a point. */
  refuse(index: number, message: string): undefined;
}

/** What the place of a table says about it. */
export interface Purpose {
  /** What its values may be called in a file, the likeliest first. */
  readonly names: readonly string[];
  readonly dimension?: Dimension;
  readonly isShape?: boolean;
  readonly isFraction?: boolean;
}

export function inSi(value: number, unit: Unit | undefined): number {
  return unit ? value * unit.scale + (unit.offset ?? 0) : value;
}

export function readUnit(entry: AnyEntry): Unit | undefined {
  if (typeof entry.data !== 'string') return undefined;
  return unitIn(entry.data) ?? entry.refuseValue(`unknown unit "${entry.data}"`);
}

function givenUnits(entry: TableEntry): (Unit | undefined)[] {
  if (!entry.get('units').written) return [undefined, readUnit(entry.get('unit'))];
  entry.get('unit').refuse('give either unit or units');
  return entry.get('units').items().map(readUnit);
}

function inlineColumn(cells: readonly AnyEntry[], given: Unit | undefined): Column | undefined {
  const terms = cells.map((cell) => cell.term());
  const first = terms.find((term) => term?.dimension);
  const dimension = given?.dimension ?? first?.dimension;
  const values = terms.map((term, row) => {
    if (term?.tree.kind !== 'number') return undefined;
    const { value } = term.tree;
    if (!term.dimension) {
      if (!given && first?.zeros && typeof cells[row].data === 'number') {
        cells[row].warn('a plain number is in kelvin, though other rows are not; give each row its unit');
      }
      return inSi(value, given);
    }
    if (!dimension || sameDimension(dimension, term.dimension)) return value;
    return cells[row].refuseValue(
      `this column is in ${formatDimension(dimension)}, not ${formatDimension(term.dimension)}`,
    );
  });
  if (!values.every((value) => value !== undefined)) return undefined;
  return { values, unit: given ?? (dimension && { scale: 1, dimension, offset: first?.zeros ? 0 : undefined }) };
}

export function inlinePoints(entry: TableEntry, table: RowsEntry): Points | undefined {
  const [rows, units] = [table.items(), givenUnits(entry)];
  if (rows.some((row) => row.invalid)) return undefined;
  if (rows.length === 0) return table.refuse('this table has no rows');
  const cells = rows.map((row) => row.items());
  const [argument, value] = [0, 1].map((k) =>
    inlineColumn(
      cells.map((row) => row[k]),
      units[k],
    ),
  );
  return argument && value && { argument, value, refuse: (index, message) => rows[index].refuse(message) };
}

const folded = (name: string): string =>
  name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s_-]/g, '');

function columnList({ headings, numeric }: Csv): string {
  return listOf(
    numeric.slice(0, 12).map((k) => (headings[k]?.text ? `"${headings[k].text}"` : String(k + 1))),
    'and',
  );
}

/** `t` and `T` may both be there, so the exact spelling comes first. */
function columnsNamed({ headings }: Csv, wanted: string): number[] {
  const matching = (spell: (name: string) => string): number[] =>
    headings.flatMap(({ text, name }, k) => ([text, name].map(spell).includes(spell(wanted)) ? k : []));
  const exact = matching(String);
  return exact.length > 0 ? exact : matching(folded);
}

function findColumn(csv: Csv, wanted: string): number {
  const found = columnsNamed(csv, wanted);
  if (found.length > 1) throw new FileError(`${found.length} columns are called "${wanted}"; choose one by its number`);
  const column = found[0] ?? (/^[1-9]\d*$/.test(wanted) ? Number(wanted) - 1 : Infinity);
  if (csv.rows.some(({ cells }) => column < cells.length)) return column;
  const hint = didYouMean(
    wanted,
    csv.headings.map(({ name }) => name),
    `those with numbers are ${columnList(csv)}`,
  );
  throw new FileError(`there are no values in a column "${wanted}"${hint}`);
}

function chooseColumns(csv: Csv, entry: TableEntry, purpose: Purpose): number[] {
  const { headings } = csv;
  if (entry.get('columns').written) {
    entry.get('column').refuse('give either column or columns');
    return entry
      .get('columns')
      .items()
      .map((item) => findColumn(csv, item.text() ?? ''));
  }
  const isIn = (k: number, dimension: Dimension | undefined): boolean => {
    const unit = headings[k]?.unit && unitIn(headings[k].unit);
    return Boolean(unit && dimension && sameDimension(unit.dimension, dimension));
  };
  // pandas and R write row numbers under an empty heading.
  const candidates = csv.numeric.filter((k) => csv.numeric.length < 3 || headings[k]?.text !== '');
  const only = (found: number[]): number | undefined => (found.length === 1 ? found[0] : undefined);
  const asked = entry.get('column').text();
  // A table called T is not the column t.
  const calledSo = (name: string): number[] =>
    columnsNamed(csv, name).filter((k) => name.length > 1 || k > 0 || headings[k].name === name);
  const named = purpose.names.map((name) => only(calledSo(name))).find((k) => k !== undefined);
  const value = asked ? findColumn(csv, asked) : (named ?? only(candidates.filter((k) => isIn(k, purpose.dimension))));
  const others = candidates.filter((k) => k !== value);
  const time = only(others.filter((k) => isIn(k, TIME) || (!headings[k]?.unit && isTimeName(headings[k]?.name ?? ''))));
  const argument = time ?? others[0];
  const chosen = value ?? only(others.filter((k) => k !== argument));
  const isClear = asked || time !== undefined || candidates.length === 2 || argument === 0;
  if (chosen !== undefined && argument !== undefined && isClear) return [argument, chosen];
  throw new FileError(`it has the columns ${columnList(csv)}; choose two, as in columns: [1, 2]`);
}

function columnUnit({ headings }: Csv, column: number, given: Unit | undefined): Unit | undefined {
  const { text, unit: written } = headings[column] ?? {};
  const unit = written === undefined ? undefined : unitIn(written);
  if (written !== undefined && !unit && !given) {
    throw new FileError(
      `"${written}" in the heading "${text}" is not a known unit; give the units, as in units: [s, K]`,
    );
  }
  if (!unit || unit === ONE) return given;
  const differs = (other: Unit): boolean =>
    [0, 1].some((x) => Math.abs(inSi(x, other) - inSi(x, unit)) > 1e-9 * unit.scale);
  if (given && (differs(given) || !sameDimension(given.dimension, unit.dimension))) {
    throw new FileError(`the heading "${text}" names a unit other than the scene does; correct one of them`);
  }
  return unit;
}

function numeralAt({ line, cells }: CsvRow, column: number): Numeral {
  const cell = cells[column] ?? '';
  const numeral = readNumeral(cell);
  if (numeral) return numeral;
  const fault = isDateOrClock(cell)
    ? 'is a date or a clock time; give the time since the start as a number'
    : 'is not a number';
  throw new FileError(
    cell ? `"${cell.slice(0, 40)}" in column ${column + 1} ${fault}` : `column ${column + 1} is empty`,
    line,
  );
}

/** Throws a FileError. */
export function csvPoints(entry: TableEntry, csv: Csv, purpose: Purpose): Points {
  const file = entry.get('file');
  const warn = (doubt: FileError): void => file.warn(inFile(file.text() ?? '', doubt));
  const columns = chooseColumns(csv, entry, purpose);
  const lacksValue = ({ cells }: CsvRow): boolean => isMissing(cells[columns[1]] ?? '');
  const [rows, gaps] = [csv.rows.filter((row) => !lacksValue(row)), csv.rows.filter(lacksValue)];
  if (rows.length === 0) throw new FileError(`column ${columns[1] + 1} has no values`);
  // A row that the delimiter does not split is no gap.
  for (const row of gaps) if (!isMissing(row.cells[columns[0]] ?? '')) numeralAt(row, columns[0]);
  csv.doubts.forEach(warn);
  if (gaps.length > 0) {
    const count =
      gaps.length > 1 ? `this row and ${gaps.length - 1} more have no value, and are` : 'this row has no value, and is';
    warn(new FileError(`${count} left out`, gaps[0].line));
  }

  const numbers = rows.flatMap((row) =>
    columns.map((column) => ({ numeral: numeralAt(row, column), cell: row.cells[column], line: row.line })),
  );
  const stated = entry.get('decimal').text();
  const mark = stated
    ? stated === 'comma'
      ? ','
      : '.'
    : decimalMark(csv.delimiter, numbers, 'add decimal: point or decimal: comma');
  const given = givenUnits(entry);
  const [argument, value] = columns.map((column, k): Column => {
    const unit = columnUnit(csv, column, given[k]) ?? numbers[k].numeral.unit;
    const values = rows.map(({ line, cells }, row) => {
      const { numeral } = numbers[2 * row + k];
      if (numeral.unit && !(unit && sameDimension(unit.dimension, numeral.unit.dimension))) {
        throw new FileError(`the unit of "${cells[column]}" is not that of its column`, line);
      }
      const number = numeral[stated ? mark : (markOf(numeral) ?? mark)];
      if (Number.isNaN(number))
        throw new FileError(`"${cells[column]}" is not a number with a decimal ${stated}`, line);
      return inSi(number, numeral.unit ?? unit);
    });
    return { values, unit, name: csv.headings[column]?.name };
  });
  const refuse = (index: number, message: string): undefined =>
    file.refuseValue(inFile(file.text() ?? '', { message, line: rows[index].line }));
  return { argument, value, refuse };
}
