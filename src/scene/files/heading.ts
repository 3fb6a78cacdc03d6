/** A column's heading as a name and a unit: `time (s)`, `T [°C]`, `k / W m-1 K-1`, `time_min`, `Height in MM`. */
import { respellUnit } from '../expression/handbook.ts';
import { ExpressionError } from '../expression/tokens.ts';
import { wholeUnit } from '../expression/unit-syntax.ts';
import { ONE, type Unit } from '../units.ts';

export interface Heading {
  readonly text: string;
  readonly name: string;
  /** As written. In brackets it may be something that `unitIn` does not know. */
  readonly unit?: string;
}

/** Headings come in any letter case, and no column is in siemens, coulombs or megametres. */
const SPELLINGS = new Map(
  Object.entries({
    s: 's sec secs second seconds sek',
    min: 'min mins minute minutes',
    h: 'h hr hrs hour hours',
    day: 'd day days',
    um: 'um μm micron microns',
    us: 'us μs',
    K: 'k °k kelvin degk',
    degC: 'c °c oc degc celsius centigrade',
    degF: 'f °f of degf fahrenheit',
    ...Object.fromEntries(
      'ms m mm cm km nm W kW J kJ kg g Pa mK kgK gK cmK'.split(' ').map((s) => [s, s.toLowerCase()]),
    ),
  }).flatMap(([symbol, others]) => others.split(' ').map((other) => [other, symbol] as const)),
);

/** Compositions are in whatever unit the scene uses for them. */
const NO_UNIT = /^([-–1]?|(wt|at|mass|mol)\.? ?%)$/i;

const LONGEST = 200;

const TIME_NAME = /^t$|[Tt]ime|TIME|^(elapsed|[Zz]eit|[Tt]emps|[Tt]iempo)/;
const UNIT_WORD =
  /(?<![a-z])(seconds|minutes|hours|days|celsius|fahrenheit|kelvin)(?![a-z])|^(min|hrs?|ms|[cm]m|deg ?[cf])$/i;
const LENGTH_NAME = /^[xyzr]$|pos|dist|height|depth|radius|length|front|thick/i;

/** Without the brackets around it. */
export const bare = (cell = ''): string => /^[[(](.*)[\])]$/.exec(cell)?.[1] ?? cell;

/** As an expression spells it. */
export function spellUnit(written: string): string {
  const spelt = written
    // Â° is a degree sign that was decoded twice; ø and ¡ are its bytes under DOS and the old Mac OS.
    .replace(/Â(?=[°µ²³])/g, '')
    .replace(/[˚ø¡](?=[CF]$)/, '°')
    .normalize('NFKC')
    .replace(/(?:°|deg(?:rees?)?\.?)[ _]?(?=[cfk]\b|celsius|fahrenheit|kelvin)/gi, '')
    .replace(/[\p{L}°]+/gu, (word) => SPELLINGS.get(word.toLowerCase()) ?? word);
  return respellUnit(`1 ${spelt.trim()}`, []).slice(2);
}

export function unitIn(written: string): Unit | undefined {
  if (NO_UNIT.test(written.trim())) return ONE;
  if (written.length > LONGEST) return undefined;
  try {
    return wholeUnit(spellUnit(written));
  } catch (error) {
    if (error instanceof ExpressionError) return undefined;
    throw error;
  }
}

/** After `_` or a space a letter may be a subscript, as in `T_s`, `T_in` and `k_m`, so the name must suit the unit. */
function suffixUnit(name: string, suffix: string): string | undefined {
  if (/^[kmM]?(W|J|g|Pa)[_ /]/i.test(suffix)) {
    const compound = (/^m?Pa|\//i.test(suffix) ? suffix : suffix.replace(/[_ ](per[_ ])?/, '/')).replaceAll('_', ' ');
    return unitIn(compound) && compound;
  }
  const dimension = unitIn(suffix)?.dimension.join('');
  const isTemperature = dimension === '0001' && (!/^[cf]$/.test(suffix) || /temp/i.test(name));
  const suits = (dimension === '0010' && TIME_NAME.test(name)) || (dimension === '0100' && LENGTH_NAME.test(name));
  return isTemperature || suits ? suffix : undefined;
}

/** Beside `Zone B`, `Zone C` is not in Celsius. */
function isLettered(text: string, row: readonly string[]): boolean {
  return /[CF]$/.test(text) && row.some((other) => /[ABE]$/.test(other) && other.slice(0, -1) === text.slice(0, -1));
}

export function readHeading(written: string, row: readonly string[]): Heading {
  const text = written.trim().slice(0, LONGEST);
  if (isLettered(text, row)) return { text, name: text };
  const narrowed = text.replace(/[（）［］]/g, (bracket) => bracket.normalize('NFKC'));
  const bracketed = /^(.*?)\s*(?:\[(?:in )?([^[]*)\]|\((?:in )?((?:[^()]|\([^()]*\))*)\))$/is.exec(narrowed);
  if (bracketed && !/\/$/.test(bracketed[1])) return { text, name: bracketed[1], unit: bracketed[2] ?? bracketed[3] };
  const divided = /^(.+?)\s*(?:[/,]| in )\s*(.+)$/i.exec(text);
  if (divided && !/[ _][kmM]?(W|J|g)$/.test(divided[1]) && unitIn(divided[2]))
    return { text, name: divided[1], unit: divided[2] };
  for (const { index, 0: gap } of text.matchAll(/[_\s]+|(?=[°℃])|(?<=[a-z])(?=[A-Z])/g)) {
    const unit = suffixUnit(text.slice(0, index), text.slice(index + gap.length));
    if (unit) return { text, name: text.slice(0, index), unit };
  }
  return { text, name: text, unit: UNIT_WORD.exec(text)?.[0] };
}

export function isTimeName(name: string): boolean {
  return TIME_NAME.test(name);
}
