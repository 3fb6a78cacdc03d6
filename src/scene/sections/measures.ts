/** To add a kind of measure, declare its key in `kinds` and its reader in `READERS`. */
import { z } from 'zod';
import type { Entry, EntryOf } from '../entry.ts';
import { variable, variablesOf } from '../expression/tree.ts';
import { type Measure, type Pair, type PhaseChange, type Segment, type SeriesKind, SIDES } from '../scene.ts';
import { IN_SPACE_AND_TIME, type NumericSchema, numeric, pair, text } from '../setting.ts';
import { didYouMean, listOf } from '../suggest.ts';
import { axisOf } from './boundaries.ts';
import { type Box, clampToBox, hasAxis, readPoint } from './domain.ts';
import { type Features, needs, WITHOUT } from './features.ts';
import { frontKinds, frontReaders, readDirection } from './front-measures.ts';
import { QUANTITY_NEEDS, readQuantity } from './measured-quantity.ts';
import type { Offer } from './section.ts';

function ofQuantities(description: string): NumericSchema {
  return numeric(description, { variables: IN_SPACE_AND_TIME });
}

const kinds = {
  value: ofQuantities('A quantity, or an expression of quantities, at a point.'),
  mean: ofQuantities('The mean of a quantity over the domain or along a line.'),
  integral: ofQuantities('The integral of a quantity over the domain or along a line.'),
  min: ofQuantities('The least value of a quantity in the domain or along a line.'),
  max: ofQuantities('The greatest value of a quantity in the domain or along a line.'),
  crossing: ofQuantities('The distance along a line to where a quantity first passes a value.'),
  wallHeatFlux: z.enum(SIDES).describe('Mean heat flux into the domain through a side.'),
  frontDistance: z
    .strictObject({
      from: pair('Where the ray starts.', { unit: 'm' }),
      direction: pair('Direction of the ray; its length does not matter.'),
      isotherm: numeric('Find this temperature instead of the front.', { unit: 'K' }).optional(),
    })
    .describe('Distance along a ray to the front.'),
  ...frontKinds,
  balance: text(
    'The relative error of conservation so far of energy, a solute or a scalar; for a level set, its drift.',
  ),
  formula: numeric('An expression of earlier measures, parameters and t.', { variables: ['t'] }),
  timeOf: text('When this earlier measure first reaches a value.'),
  frequency: text('Frequency at which this earlier measure oscillates.'),
  growthRate: text('Exponential growth rate of this earlier measure.'),
  swing: text('The greatest value of this earlier measure less its least.'),
  largestRise: text('The most that this earlier measure has risen from an earlier low, as a share of its range.'),
};

const options = {
  at: pair('The point of a value.', { unit: 'm' }),
  along: z
    .union([
      z.enum(['front']),
      z.strictObject({ from: pair('Start of the line.', { unit: 'm' }), to: pair('End of the line.', { unit: 'm' }) }),
    ])
    .describe('The front, or a straight line, to use instead of the whole domain.'),
  reaches: numeric('The value that timeOf waits for, or that crossing finds (default 0).'),
  after: numeric('Leave out the rows before this time. Default: 0.', { unit: 's', range: 'nonNegative' }),
};

const measureSchema = z.strictObject({ ...kinds, ...options }).partial();

export const measuresSchema = z.record(z.string(), measureSchema).describe('What to record, by name.');

type Kind = keyof typeof kinds;
type Option = keyof typeof options;
export type MeasureEntry = EntryOf<typeof measureSchema>;

export interface MeasureContext {
  readonly box?: Box;
  readonly periodic: readonly boolean[];
  readonly features: Features;
  readonly phaseChange?: PhaseChange;
  readonly hasInterval: boolean;
  readonly offer: Offer;
}

export interface MeasureReading {
  /** Absent if it is faulty. */
  readonly measure?: Measure;
  /** Of the result, where it is known. */
  readonly unit?: string;
}

interface Context extends MeasureContext {
  readonly earlier: ReadonlyMap<string, MeasureReading>;
  readonly allNames: readonly string[];
}

export interface Reader {
  readonly options: readonly Option[];
  read(entry: MeasureEntry, context: Context): MeasureReading;
}

function notEarlier(name: string): string {
  return `the measure "${name}" must be defined above the one that uses it`;
}

function readEarlier(entry: Entry<string>, { earlier, allNames }: Context): string | undefined {
  const name = entry.text();
  if (name === undefined || earlier.has(name)) return name;
  if (allNames.includes(name)) return entry.refuseValue(notEarlier(name));
  return entry.refuseValue(unknownMeasure(name, [...earlier.keys()]));
}

export function unknownMeasure(name: string, known: readonly string[]): string {
  const otherwise = known.length > 0 ? `there is ${listOf(known, 'and')}` : 'define it under measure';
  return `unknown measure "${name}"${didYouMean(name, known, otherwise)}`;
}

function readLine(entry: EntryOf<typeof options.along>, box: Box | undefined): Segment | undefined {
  const [from, to] = [readPoint(entry.get('from'), box), readPoint(entry.get('to'), box)];
  if (!from || !to) return undefined;
  return from[0] === to[0] && from[1] === to[1] ? entry.refuse('the line has no length') : { from, to };
}

function readRay(entry: EntryOf<typeof kinds.frontDistance>, box: Box | undefined): Segment | undefined {
  const [from, unit] = [readPoint(entry.get('from'), box), readDirection(entry.get('direction'))];
  if (!from || !unit || !box) return undefined;
  const reach = Math.min(
    ...unit.map((part, axis) =>
      part === 0 ? Infinity : (box.origin[axis] + (part > 0 ? box.size[axis] : 0) - from[axis]) / part,
    ),
  );
  if (reach <= 0) return entry.get('direction').refuse('the ray starts on a wall and points out of the domain');
  const end: Pair = [from[0] + reach * unit[0], from[1] + reach * unit[1]];
  return { from, to: clampToBox(box, end) };
}

function reduction(kind: 'mean' | 'integral' | 'min' | 'max'): Reader {
  return {
    options: ['along'],
    read(entry, context) {
      const { of, unit } = readQuantity(entry.get(kind), context);
      const result = { unit: kind === 'integral' ? undefined : unit };
      if (entry.get('along').text() === 'front') {
        needs(context.features, 'front', entry.get('along'));
        return { ...result, measure: of && { kind: 'onFront', take: kind, of } };
      }
      const along = readLine(entry.get('along'), context.box);
      return { ...result, measure: of && (along ? { kind, of, along } : { kind, of }) };
    },
  };
}

/** With no `unit` the result has that of the earlier measure. */
function seriesFit(kind: SeriesKind, unit?: string): Reader {
  return {
    options: ['after'],
    read(entry, context) {
      if (!context.hasInterval) entry.get(kind).refuse('this is found from rows of output, so it needs output.every');
      const measure = readEarlier(entry.get(kind), context);
      const after = entry.get('after').number() ?? 0;
      if (measure === undefined) return { unit };
      return { measure: { kind, measure, after }, unit: unit ?? context.earlier.get(measure)?.unit };
    },
  };
}

const READERS: Readonly<Record<Kind, Reader>> = {
  value: {
    options: ['at'],
    read(entry, context) {
      const { of, unit } = readQuantity(entry.get('value'), context);
      const at = readPoint(entry.get('at').required('a value needs a point, such as at: [0, 0]'), context.box);
      return { measure: of && at && { kind: 'value', of, at }, unit };
    },
  },
  mean: reduction('mean'),
  integral: reduction('integral'),
  min: reduction('min'),
  max: reduction('max'),
  crossing: {
    options: ['along', 'reaches'],
    read(entry, context) {
      const { of, unit } = readQuantity(entry.get('crossing'), context);
      const line = entry.get('along').required('a crossing needs a line, such as along: { from: [0, 0], to: [1, 0] }');
      if (line.text() === 'front') line.refuse('a crossing is found along a straight line');
      const [along, reaches] = [readLine(line, context.box), entry.get('reaches').number({ unit }) ?? 0];
      return { measure: of && along && { kind: 'crossing', of, along, reaches }, unit: 'm' };
    },
  },
  wallHeatFlux: {
    options: [],
    read(entry, { box, periodic, features }) {
      const key = entry.get('wallHeatFlux');
      const side = key.text();
      if (!side || !needs(features, 'heat', key)) return {};
      if (periodic[axisOf(side)]) key.refuseValue(`the ${side} side is periodic, not a wall`);
      if (side === 'left' && hasAxis(box)) key.refuseValue('the left side is the axis, not a wall');
      return { measure: { kind: 'wallHeatFlux', side }, unit: 'W/m^2' };
    },
  },
  frontDistance: {
    options: [],
    read(entry, { box, features, phaseChange, offer }) {
      const key = entry.get('frontDistance');
      if (features.heat === false && (features.front || offer.quantities.has('liquidFraction')))
        needs(features, 'heat', key.get('isotherm'));
      else if (needs(features, 'heat', key) && features.phaseChange === false && !key.get('isotherm').written) {
        key.refuse(`there is no front, because ${WITHOUT.phaseChange}; give an isotherm to follow instead`);
      }
      // Without latent heat no cell is partly melted, so only the temperature places the front inside a cell.
      const melting = phaseChange?.latentHeat === 0 ? (phaseChange.solidus + phaseChange.liquidus) / 2 : undefined;
      const isotherm = key.get('isotherm').number() ?? melting;
      const ray = readRay(key, box);
      return { measure: ray && { kind: 'frontDistance', ray, isotherm }, unit: 'm' };
    },
  },
  ...frontReaders,
  balance: {
    options: [],
    read(entry, { features, offer }) {
      const key = entry.get('balance');
      const name = key.text();
      if (name === undefined) return { unit: '1' };
      if (name === 'energy' && !offer.balances.includes(name)) needs(features, 'heat', key);
      else if (!offer.balances.includes(name)) {
        const known = [...(features.heat === false ? [] : ['energy']), ...offer.balances];
        const otherwise = known.length > 0 ? `there is ${listOf(known, 'and')}` : 'this scene has none';
        key.refuseValue(`unknown balance "${name}"${didYouMean(name, known, otherwise)}`);
      }
      return { measure: { kind: 'balance', name }, unit: '1' };
    },
  },
  formula: {
    options: [],
    read(entry, { earlier, allNames }) {
      const of = entry.get('formula').expression({
        bindings: new Map([...earlier.keys()].map((name) => [name, variable(name)])),
        explain(name) {
          if (allNames.includes(name)) return notEarlier(name);
          return QUANTITY_NEEDS.has(name) ? `a formula uses measures, so first measure "${name}"` : undefined;
        },
      });
      if (of && earlier.has('t') && variablesOf(of).has('t')) {
        entry.get('formula').refuseValue('"t" is both the time and a measure; rename the measure');
      }
      return { measure: of && { kind: 'formula', of } };
    },
  },
  timeOf: {
    options: ['reaches'],
    read(entry, context) {
      const measure = readEarlier(entry.get('timeOf'), context);
      const unit = measure === undefined ? undefined : context.earlier.get(measure)?.unit;
      const reaches = entry.get('reaches').required().number({ unit });
      if (measure === undefined || reaches === undefined) return { unit: 's' };
      return { measure: { kind: 'timeOf', measure, reaches }, unit: 's' };
    },
  },
  frequency: seriesFit('frequency', '1/s'),
  growthRate: seriesFit('growthRate', '1/s'),
  swing: seriesFit('swing'),
  largestRise: seriesFit('largestRise', '1'),
};

function readMeasure(entry: MeasureEntry, context: Context): MeasureReading {
  const written = entry.keys().filter((key): key is Kind => key in kinds);
  const [kind, ...others] = written.toSorted((a, b) => Number(entry.get(a).invalid) - Number(entry.get(b).invalid));
  if (!kind) {
    entry.refuse(`say what to measure, with one of ${listOf(Object.keys(kinds), 'or')}`);
    return {};
  }
  for (const other of others) entry.get(other).refuse(`this measure is already a ${kind}; give ${other} its own name`);
  for (const option of entry.keys().filter((key): key is Option => key in options)) {
    if (READERS[kind].options.includes(option)) continue;
    const owners = Object.entries(READERS).flatMap(([name, reader]) => (reader.options.includes(option) ? [name] : []));
    entry.get(option).refuse(`this has no effect on ${kind}; it goes with ${listOf(owners, 'or')}`);
  }
  return READERS[kind].read(entry, context);
}

export function readMeasures(
  entry: EntryOf<typeof measuresSchema>,
  context: MeasureContext,
): ReadonlyMap<string, MeasureReading> {
  const earlier = new Map<string, MeasureReading>();
  const allNames = entry.keys();
  for (const name of allNames) {
    if (name === 'time') entry.get(name).refuse('"time" is the first column of the output; choose another name');
    if (name.trim() === '') entry.get(name).refuse('a measure needs a name');
    earlier.set(name, readMeasure(entry.get(name), { ...context, earlier, allNames }));
  }
  return earlier;
}
