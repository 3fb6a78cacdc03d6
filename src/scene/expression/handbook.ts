/**
 * Units as handbooks print them: `W/mK`, `J/kg-K`, `kg m-3`, `6×10³ kg/m³`. Inside a formula these would be ambiguous, so they are
 * read only in a value that is one number and its unit.
 */
import { isUnit } from './unit-syntax.ts';

/** `1d-3` is a thousandth, as in Fortran, and not one per day cubed. */
const NUMBER_AND_REST =
  /^\s*([-+]?(?:\d+\.?\d*|\.\d+)(?:[eEdD][-+]?\d+|(?!d-\d)))\s*([\p{L}°/][\p{L}\d°/()*·.^²³ -]*)$/u;

const POWER_OF_TEN = /^\s*([-+]?)(?:(\d+\.?\d*)\s*[*×x·]\s*)?10(?:\^([-+]?\d+)|(⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+))(?=\s)/;

/** `6×10³` at the start becomes `6e3`. NFKC turns superscripts into digits and a minus sign. */
function withExponent(text: string): string {
  return text.replace(/[−–]/g, '-').replace(POWER_OF_TEN, (_, sign, mantissa = '1', power, raised) => {
    return `${sign}${mantissa}e${power ?? raised.normalize('NFKC').replace('−', '-')}`;
  });
}

const RESPELLINGS: readonly (readonly [RegExp, string])[] = [
  [/(?:deg|°) ([CF])\b/g, 'deg$1'],
  // `10 mm-1 mm` is a subtraction, so only further negative powers may follow.
  [/(?<=\p{L})(?<!deg[CF]|°[CF])-([1-3])(?=$|[ ·.]\p{L}+-[1-3])/gu, '^-$1'],
  [/(?<=[\p{L}\d])-(?=[\p{L}°])/gu, ' '],
  // Nothing is given per millikelvin.
  [/(?<=[/(])(k?g|[cm]?m[23]?)(K|°C)\b/g, '$1 $2'],
  [/Pas$/, 'Pa s'],
  [/^\/(?=degC$|°C$)/, '1/'],
];

/** The text with its unit in the usual spelling. It stays as it is if it could use one of `names`. */
export function respellUnit(text: string, names: readonly string[]): string {
  const plain = withExponent(text);
  const match = NUMBER_AND_REST.exec(plain.trimEnd());
  if (!match) return text;
  const [, number, written] = match;
  const unit = RESPELLINGS.reduce((spelling, [pattern, fix]) => spelling.replace(pattern, fix), written);
  const usesName = written.match(/[\p{L}\d]+/gu)?.some((word) => names.includes(word));
  return (unit === written && plain === text) || usesName || !isUnit(unit) ? text : `${number} ${unit}`;
}
