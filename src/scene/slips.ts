/** Values that are allowed, but that the rest of the scene makes unlikely: most often a unit was left out. */
import { formatNumber, type Reading } from './entry.ts';
import { boundsOf, type Interval } from './expression/interval.ts';
import { rangeOf } from './expression/table.ts';
import { type Expression, variablesOf } from './expression/tree.ts';
import type { Sections } from './sections/sections.ts';
import type { CurveUse } from './tables/tables.ts';

const CELSIUS_ZERO = 273.15;
/** In kelvin. In a scene with a temperature above `WARM`, a plain number below `COLD` was probably meant in Celsius. */
const [COLD, WARM] = [150, 250];
const ROOM: Interval = [273, 313];
/** In J/(m^3 K). No dimensionless scene has more, and no solid or liquid much less. */
const REAL_CAPACITY = 2e5;

const TEMPERATURE_KEY = /(temperature|ambient|meltingPoint|solidus|liquidus|eutectic)$/i;

type Ranges = Readonly<Record<string, Interval>>;

function spanOf(expression: Expression, ranges: Ranges): Interval | undefined {
  if (![...variablesOf(expression)].every((name) => Object.hasOwn(ranges, name))) return undefined;
  const span = boundsOf(expression, ranges);
  return span.every(Number.isFinite) ? span : undefined;
}

const lastKey = ({ entry }: Reading): string => entry.path.replace(/(\.(solid|liquid|\d+))+$/, '').replace(/^.*\./, '');
const isSetting = ({ entry }: Reading): boolean => !/^(expect|measure|tables)\./.test(entry.path);

function capacityOf({ heat }: Sections): number {
  return heat ? heat.density.liquid * heat.heatCapacity.liquid : 0;
}

/** Gives the range of the temperatures that the scene names. */
function checkTemperatures(readings: readonly Reading[], scene: Sections, ranges: Ranges): Interval {
  const given = readings.flatMap((reading) => {
    const { term, setting } = reading;
    const isAbsolute = setting.unit === 'K' && !setting.difference && TEMPERATURE_KEY.test(lastKey(reading));
    const span = isAbsolute && spanOf(term.tree, ranges);
    return span ? { ...reading, span } : [];
  });
  const melting = scene.heat?.phaseChange?.solidus ?? 0;
  const hottest = given.reduce((most, { span }) => Math.max(most, span[1]), melting);
  const meltingIsSure = !given.some((each) => !each.term.dimension && /meltingPoint|solidus/.test(lastKey(each)));
  // With no other scale in sight, only differences of temperature matter, and Celsius does no harm.
  const hasScale = hottest > WARM || given.some(({ term }) => term.zeros);
  const radiates = readings.some((each) => lastKey(each) === 'emissivity');
  const isPhysical = hasScale || capacityOf(scene) > REAL_CAPACITY;
  for (const { entry, term, span } of given) {
    // Near the melting point's figure in Celsius, such as 700 for aluminium.
    const echoes = span.every(
      (value) => Math.abs(value + CELSIUS_ZERO - melting) < 50 && (value < ROOM[0] || value > ROOM[1]),
    );
    const isOdd = span[1] < COLD || (echoes && meltingIsSure && melting > WARM);
    const isDatum = !hasScale && !radiates && span[0] === 0 && span[1] === 0;
    if (term.dimension || !isPhysical || !isOdd || isDatum) continue;
    if (entry.isTable)
      entry.warn('this table has no unit, so it is in kelvin; add unit: degC for Celsius, or unit: K to confirm');
    else if (typeof entry.data === 'number') {
      entry.warn(
        `a plain number is in kelvin; write "${entry.data} degC" for Celsius, or "${entry.data} K" to confirm`,
      );
    } else entry.warn(`this has no unit, so it is ${formatNumber(span[1])} K; write degC for Celsius, or K to confirm`);
  }
  return rangeOf([...given.flatMap(({ span }) => span), ...(melting ? [melting] : [])]);
}

/** A key, whether a plain number there is suspect, its unit, and the one more likely meant. */
type Rule = readonly [string, (value: number) => boolean, string, string];

function rulesFor(scene: Sections): Rule[] {
  const { density, heatCapacity, phaseChange } = scene.heat ?? {};
  const [rho, c, latent] = [density?.liquid ?? 0, heatCapacity?.liquid ?? 0, phaseChange?.latentHeat ?? 0];
  const isReal = rho > 500 && c > 100;
  return [
    ['angle', (value) => Math.abs(value) > 7 && Number.isInteger(2 * value), 'rad', 'deg'],
    ['latentHeat', (value) => isReal && value > 0 && value < 2000, 'J/kg', 'kJ/kg'],
    ['heatCapacity', (value) => rho > 500 && latent > 20 && value < 5 && value !== 1, 'J/(kg K)', 'kJ/(kg K)'],
    ['density', (value) => c > 100 && latent > 5000 && value < 25 && value !== 1, 'kg/m^3', 'g/cm^3'],
    ['gravity', (value) => isReal && Math.abs(Math.abs(value) - 981) < 1.5, 'm/s^2', 'cm/s^2'],
  ];
}

function checkMagnitudes(readings: readonly Reading[], scene: Sections): void {
  const rules = rulesFor(scene);
  const { heat, domain, time } = scene;
  // In the whole run, heat would not cross half a cell.
  const reach = heat ? Math.sqrt((heat.conductivity.liquid / capacityOf(scene)) * time.end) : Infinity;
  const spacing = Math.min(...domain.size.map((size, axis) => size / domain.cells[axis]));
  if (capacityOf(scene) > REAL_CAPACITY && time.scheme !== 'steady' && reach < spacing / 2) {
    rules.push(['size', (value) => value >= 5, 'm', 'mm']);
  }
  for (const reading of readings) {
    const { data } = reading.entry;
    const rule = typeof data === 'number' && rules.find(([key, isOdd]) => key === lastKey(reading) && isOdd(data));
    if (!rule) continue;
    const [, , unit, other] = rule;
    reading.entry.warn(
      `a plain number is in ${unit}; write "${data} ${other}" if that is meant, or "${data} ${unit}" to confirm`,
    );
  }
}

/** Rows in the scene often end where a ramp does. A file that ends early is more likely short, or in another unit. */
function checkReach({ table, entry, points, argument }: CurveUse, ranges: Ranges): void {
  const span = spanOf(argument, ranges);
  if (!span || entry.get('outside').written) return;
  const [first, last] = [table.xs[0], table.xs[table.xs.length - 1]];
  const variables = [...variablesOf(argument)];
  const slack = 0.02 * (span[1] - span[0]) + 1e-9 * (last - first);
  const misses = span[0] > last + slack || span[1] < first - slack;
  const fallsShort = variables.length === 1 && (span[0] < first - slack || span[1] > last + slack);
  const isOversized =
    /^[xy]$/.test(variables.join()) && !points.argument.unit && last - first > 90 * (span[1] - span[0]);
  if (!misses && !(entry.get('file').written && (fallsShort || isOversized))) return;
  const [covered, needed] = [[first, last], span].map((ends) => ends.map(formatNumber).join(' to '));
  const units = points.argument.unit ? '' : 'give its units if they are not SI, or ';
  const effect = isOversized ? '' : '; beyond its ends it keeps their values';
  entry.warn(
    `this table runs from ${covered}, and the scene asks it for ${needed}${effect}; ${units}add outside: hold to confirm`,
  );
}

export function warnOfSlips(all: Iterable<Reading>, uses: readonly CurveUse[], scene: Sections): void {
  const { origin, size } = scene.domain;
  const [x, y] = [0, 1].map((axis): Interval => [origin[axis], origin[axis] + size[axis]]);
  const ranges: Ranges = { x, y, t: [0, scene.time.end] };
  const readings = [...all].filter(isSetting);
  const temperatures = checkTemperatures(readings, scene, ranges);
  checkMagnitudes(readings, scene);
  const withTemperature = temperatures[0] <= temperatures[1] ? { ...ranges, T: temperatures } : ranges;
  for (const use of uses) checkReach(use, withTemperature);
}
