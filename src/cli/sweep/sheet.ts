/** Cases from a spreadsheet: a key above each column, and a row for each case. An empty cell leaves its key alone. */
import { COMMENT, type CsvRow, declaredLayout, split } from '../../scene/files/csv.ts';
import { FileError } from '../../scene/files/files.ts';
import { bare, readHeading, spellUnit, unitIn } from '../../scene/files/heading.ts';
import { type DecimalMark, decimalMark, markOf, readNumeral } from '../../scene/files/numerals.ts';
import { parseOverride } from '../../scene/overrides.ts';
import type { Overrides } from '../../scene/scene.ts';
import { sceneSchema } from '../../scene/schema.ts';
import { knownAs } from '../../scene/spelling.ts';
import { ONE } from '../../scene/units.ts';

interface Column {
  /** Absent for a column of remarks. */
  readonly key?: string;
  readonly unit?: string;
}

const DELIMITERS = [',', ';', '\t'];
const REMARKS = /^(#|(case|remark|comment|note)s?)$/i;

type IsKey = (name: string) => boolean;

function columnOf(written: string, isKey: IsKey): Column {
  if (REMARKS.test(written)) return {};
  // NumPy writes its headings as a comment.
  const heading = written.replace(COMMENT, '');
  if (/^[\p{L}\w.]+(\[\d+\][\w.]*)*$/u.test(heading) && isKey(heading)) return { key: heading };
  const { name, unit } = readHeading(heading, []);
  return { key: isKey(name) ? name : heading, unit };
}

/** The headings are the row that is most made of keys, under the delimiter that makes it so. Rows above are titles. */
function layoutOf(bytes: Uint8Array, isKey: IsKey): { delimiter: string; rows: CsvRow[] } {
  const { text, delimiter: declared } = declaredLayout(bytes);
  const worth = ({ key }: Column): number => (key ? (isKey(key) ? 2 : -1) : 0);
  let best = { delimiter: ',', rows: [] as CsvRow[], score: -Infinity };
  for (const delimiter of declared ? [declared] : DELIMITERS) {
    const rows = split(text, delimiter);
    for (const [first, { cells }] of rows.slice(0, 50).entries()) {
      const score = cells.reduce((sum, cell) => sum + worth(columnOf(cell, isKey)), 0);
      if (score > best.score && (score > 0 || first === 0)) best = { delimiter, rows: rows.slice(first), score };
    }
  }
  return best;
}

function valueIn(cell: string, { key, unit }: Column, mark: DecimalMark, line: number): unknown {
  const numeral = readNumeral(cell);
  const refusal = (fault: string): FileError => new FileError(`"${cell}" under ${key} ${fault}`, line);
  if (numeral) {
    const [number, suffix] = [numeral[markOf(numeral) ?? mark], numeral.suffix ?? unit];
    return suffix === undefined ? number : `${number} ${numeral.suffix ?? spellUnit(suffix)}`;
  }
  // YAML would take this for a comment, and so remove the key.
  if (cell.startsWith('#')) throw refusal('is not a value');
  if (readNumeral(bare(cell)) && cell.startsWith('(')) throw refusal('may be negative; write it without brackets');
  if (unit) throw refusal(`is not a number, so it cannot be in ${unit}`);
  return parseOverride(`${key}=${cell}`)[1];
}

/** Throws a FileError. */
export function casesInSheet(bytes: Uint8Array, parameters: readonly string[]): Overrides[] {
  const known = [...parameters, ...Object.keys(sceneSchema.shape)];
  const isKey: IsKey = (name) => known.some((each) => knownAs(name.split(/[.[]/)[0], [each]));
  const {
    delimiter,
    rows: [head, ...below],
  } = layoutOf(bytes, isKey);
  if (!head) return [];
  const isUnit = (cell: string): boolean => !cell || (!readNumeral(bare(cell)) && !isKey(cell) && !!unitIn(bare(cell)));
  const units = below[0]?.cells.every(isUnit) ? below.shift()?.cells.map(bare) : undefined;
  const columns = head.cells.map((heading, k): Column => {
    const { key, unit = units?.[k] } = columnOf(heading, isKey);
    if (key && unit && !unitIn(unit)) throw new FileError(`"${unit}" in "${heading}" is not a known unit`, head.line);
    return { key, unit: unit && unitIn(unit) !== ONE ? unit : undefined };
  });
  const twice = columns.find(({ key }, k) => key && columns.findIndex((other) => other.key === key) < k);
  if (twice) throw new FileError(`two columns are headed ${twice.key}`, head.line);

  const rows = below.filter(({ cells }) => !COMMENT.test(cells[0]) && cells.join() !== head.cells.join());
  const given = rows.map(({ line, cells }) =>
    cells.flatMap((cell, k) => {
      if (cell === '' || (head.cells[k] && !columns[k].key)) return [];
      if (columns[k]?.key) return { cell, line, column: columns[k] };
      const fix = delimiter === ',' ? '; with decimal commas, make the first line sep=;' : '';
      throw new FileError(`"${cell}" has no key above it${fix}`, line);
    }),
  );
  const numbers = given.flat().flatMap((each) => {
    const numeral = readNumeral(each.cell);
    return numeral ? { ...each, numeral } : [];
  });
  const mark = decimalMark(delimiter, numbers, 'write it without a separator of thousands, or with a fourth decimal');
  return given.map((cells) =>
    Object.fromEntries(cells.map(({ cell, line, column }) => [column.key, valueIn(cell, column, mark, line)])),
  );
}
