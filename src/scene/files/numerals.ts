/** Numbers as people and their programs write them: `−1,5`, `1.0D-3`, `1 234.5`, `1.234,5`, `2×10^3`, `20 °C`. */
import type { Unit } from '../units.ts';
import { FileError } from './files.ts';
import { unitIn } from './heading.ts';

export type DecimalMark = '.' | ',';

export interface Numeral {
  /** With a decimal point, and with a decimal comma; NaN if it cannot be read so. `1,234` has two values. */
  readonly '.': number;
  readonly ',': number;
  readonly unit?: Unit;
  /** The unit as it is written. */
  readonly suffix?: string;
}

const LONGEST = 80;
const PARTS = /^([-+]?) ?([.,]?\d(?:[\d.,]|[ '’](?=\d{3}))*)(?:(?:[ed]| ?[×x*·] ?10\^?)([-+]?\d+))? ?(\D.*)?$/i;

const FORMS = {
  '.': /^(\d*|[1-9]\d{0,2}([, '’]\d{3})+)(\.\d*)?$/,
  ',': /^(\d*|[1-9]\d{0,2}([. '’]\d{3})+)(,\d+)?$/,
};

const units = new Map<string, Unit | undefined>();

function unitAfter(suffix: string): Unit | undefined {
  if (units.size > 1000) units.clear();
  if (!units.has(suffix)) units.set(suffix, /^[\p{L}°%]/u.test(suffix) && suffix !== 'D' ? unitIn(suffix) : undefined);
  return units.get(suffix);
}

export function readNumeral(cell: string): Numeral | undefined {
  if (cell.length > LONGEST) return undefined;
  const plain = /^[ -~]*$/.test(cell)
    ? cell
    : cell
        .replace(/(?<=10)(?=[⁻⁰¹²³⁴⁵⁶⁷⁸⁹])/, '^')
        .normalize('NFKC')
        .replace(/[−–‐]/g, '-');
  // A raised digit would otherwise join the number: 2³ is not 23.
  const parts = /\d(?<!10)[⁰¹²³⁴⁵⁶⁷⁸⁹]/.test(cell) ? null : PARTS.exec(plain);
  if (!parts) return undefined;
  const [, sign, digits, exponent, suffix] = parts;
  const valueWith = (mark: DecimalMark): number => {
    const isGrouped = exponent !== undefined && digits.includes(mark === '.' ? ',' : '.');
    if (isGrouped || !FORMS[mark].test(digits)) return Number.NaN;
    const [whole, fraction = ''] = digits.split(mark);
    return Number(`${sign}${whole.replace(/\D/g, '')}.${fraction}e${exponent ?? 0}`);
  };
  const numeral = { '.': valueWith('.'), ',': valueWith(','), unit: suffix ? unitAfter(suffix) : undefined, suffix };
  const isNumber = Number.isFinite(numeral['.']) || Number.isFinite(numeral[',']);
  return isNumber && (!suffix || numeral.unit) ? numeral : undefined;
}

/** The decimal mark that a number proves its file to have. */
export function markOf(numeral: Numeral): DecimalMark | undefined {
  if (Number.isNaN(numeral[','])) return '.';
  return Number.isNaN(numeral['.']) ? ',' : undefined;
}

/**
 * The mark that a file's own numbers prove, or else the one that goes with its delimiter if they do not use the other.
 * Throws a FileError that ends in `fix`.
 */
export function decimalMark(
  delimiter: string,
  cells: readonly { numeral: Numeral; cell: string; line: number }[],
  fix: string,
): DecimalMark {
  const proven = new Set(cells.flatMap(({ numeral }) => markOf(numeral) ?? []));
  if (proven.size === 1) return [...proven][0];
  const usual = delimiter === ';' ? ',' : '.';
  const doubtful = cells.find(({ numeral }) => {
    if (markOf(numeral) || numeral['.'] === numeral[',']) return false;
    return proven.size > 1 || Math.abs(numeral[usual]) >= 1000;
  });
  if (!doubtful) return usual;
  const { numeral, cell, line } = doubtful;
  throw new FileError(`"${cell}" could be ${numeral['.']} or ${numeral[',']}; ${fix}`, line);
}

export function isDateOrClock(cell: string): boolean {
  return /^(\d{1,4}[-/.]\d{1,2}[-/.]\d{2,4}|\d+:\d\d)/.test(cell);
}

export function isMissing(cell: string): boolean {
  return /^(|nan|#?n\/?a|#nv|null|none|[-–—]+)$/i.test(cell);
}
