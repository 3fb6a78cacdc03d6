/** Finds the table in a text file: its delimiter, its headings and units, and the rows between title and footer. */
import Papa from 'papaparse';
import { inMebibytes, LIMITS } from '../limits.ts';
import { ONE } from '../units.ts';
import { FileError } from './files.ts';
import { bare, type Heading, readHeading, unitIn } from './heading.ts';
import { isDateOrClock, readNumeral } from './numerals.ts';
import { remembered } from './remembered.ts';
import { textOf } from './text.ts';

export interface CsvRow {
  readonly line: number;
  readonly cells: readonly string[];
}

export interface Csv {
  readonly delimiter: string;
  /** Empty if the file has none. */
  readonly headings: readonly Heading[];
  /** The columns that hold numbers, counted from 0. */
  readonly numeric: readonly number[];
  readonly rows: readonly CsvRow[];
  /** Lines that were passed over, but might have been meant. */
  readonly doubts: readonly FileError[];
}

/** Of those that fit equally well the first is taken: `0,5;1,5` has two numbers between commas too. */
const DELIMITERS = ['\t', ';', '|', ' ', ','];
/** Lines, and characters, that the layout is judged by. */
const [SAMPLE, SAMPLE_LENGTH] = [400, 2 ** 17];
const LONGEST_LINE = 50 * LIMITS.tableColumns;

export const COMMENT = /^(#(?![A-Z/0]+[!?]?$)|%|\/\/|!)\s*/;

const isValue = (cell = ''): boolean => readNumeral(cell) !== undefined || isDateOrClock(cell);
const isComment = ({ cells }: CsvRow): boolean => COMMENT.test(cells[0]);
const valuesIn = (row: CsvRow): number => (isComment(row) ? 0 : row.cells.filter(isValue).length);

function countOf(character: string, text: string, most = Infinity): number {
  let count = 0;
  for (let at = text.indexOf(character); at >= 0 && count <= most; at = text.indexOf(character, at + 1)) count++;
  return count;
}

/** Between spaces, a unit in brackets stays with its name. */
function words(line: string): string[] {
  const text = line.trim().replace(/^([#%!]|\/\/)\s+/, '$1');
  if (/\p{L}{2} \p{L}/u.test(text) && /\S {2,}\S/.test(text)) return text.split(/ {2,}/);
  const found = text.match(/"[^"]*"|[([][^\])]{0,80}[\])]+|[^\s([]+(?: ?[([][^\])]{0,80}[\])]+)?|[([]/g) ?? [];
  return found.map((word) => word.replace(/^"(.*)"$/, '$1'));
}

/** Without empty rows and rules, and without empty cells at a row's end. */
export function split(text: string, delimiter: string): CsvRow[] {
  const rows: CsvRow[] = [];
  let line = 1;
  const add = (written: readonly string[]): void => {
    if (written.length > LIMITS.tableColumns)
      throw new FileError(`it has over ${LIMITS.tableColumns} columns, the limit for a table`, line);
    const cells = written.map((cell) => cell.trim().replace(/^"(.*)"$/, '$1'));
    while (cells.at(-1) === '') cells.pop();
    if (!cells.every((cell) => /^([-=:_]*|```\w*)$/.test(cell))) rows.push({ line, cells });
    line += 1 + written.reduce((sum, cell) => sum + countOf('\n', cell), 0);
  };
  if (delimiter === ' ') for (const each of text.split('\n')) add(words(each));
  else Papa.parse<string[]>(text, { delimiter, newline: '\n', step: ({ data }) => add(data) });
  return rows;
}

function delimiterOf(text: string): string {
  const sample = text
    .slice(0, SAMPLE_LENGTH)
    .split('\n')
    .filter((line) => line.trim())
    .slice(0, SAMPLE)
    .join('\n');
  const scores = DELIMITERS.map((delimiter) => {
    const least = ({ cells }: CsvRow): number => (delimiter === ' ' ? Math.max(cells.length, 2) : 2);
    return split(sample, delimiter).filter((row) => valuesIn(row) >= least(row)).length;
  });
  const best = Math.max(...scores);
  if (best > 0) return DELIMITERS[scores.indexOf(best)];
  if (!sample) throw new FileError('the file is empty');
  const cause = countOf('"', sample) % 2 === 1 ? 'a quotation mark is not closed' : 'no row holds two numbers';
  throw new FileError(`${cause}; a table has columns of numbers between commas, semicolons, tabs or spaces`);
}

/** Under a row of its own width the first unit is enough, so that a misspelt one beside it is reported. */
function holdsUnits(row: CsvRow, above: CsvRow | undefined, numeric: readonly number[]): boolean {
  const known = numeric.flatMap((column) => row.cells[column] || []).map((cell) => bare(cell) !== cell || unitIn(cell));
  return (
    above !== undefined && (known.every(Boolean) || (Boolean(known[0]) && above.cells.length === row.cells.length))
  );
}

/** The headings are the last row of words above the numbers, or else the row above a row of units. */
function findHeadings(above: readonly CsvRow[], numeric: readonly number[]): { headings: Heading[]; line: number } {
  const isWords = ({ cells }: CsvRow): boolean =>
    numeric.some((column) => column > 0 && cells[column]) && !numeric.some((column) => isValue(cells[column]));
  const candidates = above.filter(isWords);
  const plain = candidates.filter((row) => !isComment(row));
  const rows = (plain.length > 0 ? plain : candidates)
    .slice(-3)
    .toReversed()
    .map(({ line, cells }) => ({ line, cells: cells.with(0, cells[0].replace(COMMENT, '')) }));
  if (rows.length === 0) return { headings: [], line: 0 };
  const units = rows.findIndex((row, n) => holdsUnits(row, rows[n + 1], numeric));
  const names = rows[units + 1];
  // A heading over two rows may have its unit in the upper one.
  const upper = rows[units + 2]?.line === names.line - 1 && rows[units + 2].cells.length === names.cells.length;
  const headings = names.cells.map((cell, k) => {
    const heading = readHeading(cell, names.cells);
    const [below, over] = [
      bare(rows[units]?.cells[k]),
      upper ? readHeading(rows[units + 2].cells[k], []).unit : undefined,
    ];
    return {
      ...heading,
      unit: unitIn(below) === ONE ? (heading.unit ?? (over && unitIn(over) ? over : undefined)) : below,
    };
  });
  return { headings, line: rows[0].line };
}

function checkedText(bytes: Uint8Array): string {
  if (bytes.length > LIMITS.csvBytes) {
    throw new FileError(`it is larger than ${inMebibytes(LIMITS.csvBytes)}, the limit for a table`);
  }
  const text = textOf(bytes);
  if (['\n', '\r'].some((end) => countOf(end, text, LIMITS.tableRows) > LIMITS.tableRows)) {
    throw new FileError(`it has more than ${LIMITS.tableRows} lines, the limit for a table`);
  }
  const overlong = new RegExp(`^.{${LONGEST_LINE}}`, 'm');
  if (overlong.test(text)) {
    throw new FileError(
      `a line has over ${LIMITS.tableColumns} columns or ${LONGEST_LINE} characters, the limits for a table`,
    );
  }
  // A quotation mark in a comment opens nothing. DOS ends a file with Ctrl-Z.
  return text
    .replace(/\r\n?/g, '\n')
    .replace(/^#.*/gm, (comment) => comment.replaceAll('"', ''))
    .replaceAll('\uFEFF', '')
    .replaceAll('\0', '')
    .replaceAll('\x1a', '');
}

/** A file's text, and the delimiter if its first line names one, as Excel's `sep=;` does. */
export function declaredLayout(bytes: Uint8Array): { text: string; delimiter?: string } {
  const written = checkedText(bytes);
  const declared = /^"?sep=(.)"?$/im.exec(written.slice(0, 10));
  return { text: declared ? written.replace(declared[0], '') : written, delimiter: declared?.[1] };
}

export const decodeCsv: (bytes: Uint8Array) => Csv = remembered((bytes) => {
  const { text, delimiter = delimiterOf(text) } = declaredLayout(bytes);
  const all = split(text, delimiter);
  const solid = all.slice(0, SAMPLE).filter((row) => valuesIn(row) >= 2);
  if (solid.length === 0) throw new FileError('no row holds two numbers');
  const width = Math.max(...solid.map(({ cells }) => cells.length));
  const shares = Array.from({ length: width }, (_, k) => solid.filter(({ cells }) => isValue(cells[k])).length);
  const key = shares.indexOf(Math.max(...shares));
  const first = solid.find(({ cells }) => isValue(cells[key])) as CsvRow;
  const numeric = [...shares.keys()].filter((k) =>
    solid.some(({ line, cells }) => line >= first.line && isValue(cells[k])),
  );

  const above = all.slice(0, all.indexOf(first));
  const { headings, line } = findHeadings(above, numeric);
  const body = all.filter((row) => row.line > (line || first.line - 1) && !isComment(row));
  const end = body.findLastIndex(({ cells }) => isValue(cells[key])) + 1;
  // Without headings, a line above the numbers is a title unless it holds a value or what may be a unit.
  const isDoubtful = (row: CsvRow): boolean => valuesIn(row) > 0 || /[[(°]/.test(row.cells.join());
  const skipped = [line ? undefined : above.findLast(isDoubtful), body[end]];
  const doubts = skipped.flatMap((row) => {
    if (!row) return [];
    const shown = row.cells.join(delimiter).slice(0, 40);
    return new FileError(`"${shown}" is read neither as headings nor as numbers, and is left out`, row.line);
  });
  const isRepeat = ({ cells }: CsvRow): boolean => numeric.every((k) => cells[k] === headings[k]?.text && cells[k]);
  const rows = body.slice(0, end).filter((row) => !isRepeat(row));
  const long = headings.length > 0 && rows.find(({ cells }) => cells.length > headings.length && isValue(cells.at(-1)));
  if (long) {
    const fix = delimiter === ',' ? '; with commas inside numbers, put semicolons between the columns' : '';
    throw new FileError(`this row has ${long.cells.length} values under ${headings.length} headings${fix}`, long.line);
  }
  return { delimiter, headings, numeric, rows, doubts };
});
