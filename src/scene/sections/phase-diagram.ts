/** A solute's phase diagram: straight lines or a table of tie lines, either of which may end in a eutectic. */
import { z } from 'zod';
import { type Entry, type EntryOf, formatNumber } from '../entry.ts';
import { numeric } from '../setting.ts';
import type { Solute, SoluteConstants, TieLine } from '../settings/alloy.ts';

const composition = (phase: string) => numeric(`Composition of the ${phase}.`, { range: 'nonNegative' });

export const diagramKeys = {
  partition: numeric("k: the solid's composition over the liquid's, where they meet. Default without a slope: 1.", {
    unit: '1',
    range: 'nonNegative',
  }),
  liquidusSlope: numeric(
    'The liquidus is material.meltingPoint + liquidusSlope x composition, in kelvin. Default: 0, the dilute limit.',
  ),
  phaseDiagram: z
    .array(z.tuple([numeric('Temperature.', { unit: 'K' }), composition('liquid'), composition('solid')]))
    .describe('Instead of partition and liquidusSlope: rows of [temperature, liquid composition, solid composition].'),
  eutectic: numeric(
    'The temperature at which the last liquid freezes. Default: none, or the last row of a phaseDiagram that falls.',
    { unit: 'K' },
  ),
};

export const DIAGRAM_KEYS = ['partition', 'liquidusSlope', 'phaseDiagram', 'eutectic'] as const;

type DiagramEntry = Entry<Partial<z.input<z.ZodObject<typeof diagramKeys>>>>;
export type Diagram = Pick<Solute, 'partition' | 'liquidusSlope' | 'table' | 'eutectic'>;

/** In kelvin. A table's first row and the material may round the melting point differently. */
const SAME_TEMPERATURE = 0.01;

/** What is wrong with a tie line that follows another, in a diagram whose temperatures go in this direction. */
function faultOf(row: TieLine, before: TieLine, direction: number, last: boolean): string | undefined {
  if (row.liquid <= before.liquid) return 'two rows have this composition of the liquid';
  if (row.solid < before.solid)
    return 'the solid must grow richer as the liquid does, or one solid would have two solidi';
  if ((row.temperature - before.temperature) * direction <= 0) {
    return 'the liquidus must fall all the way from the melting point, or rise all the way; end the table where it turns';
  }
  const gap = (row.solid - row.liquid) * direction;
  if (gap > 0 || (gap === 0 && last)) return undefined;
  const [way, solid] = direction > 0 ? ['rises', 'richer'] : ['falls', 'poorer'];
  return `the solidus must lie below the liquidus: where that ${way}, the solid is ${solid} than the liquid`;
}

function readTable(entry: EntryOf<typeof diagramKeys.phaseDiagram>, meltingPoint: number): TieLine[] | undefined {
  const written = entry.items().flatMap((item) => {
    const [temperature, liquid, solid] = item.items().map((value) => value.number());
    if (temperature === undefined || liquid === undefined || solid === undefined) return [];
    return [{ item, row: { temperature, liquid, solid } }];
  });
  if (entry.invalid || written.length < entry.items().length) return undefined;
  written.sort((a, b) => a.row.liquid - b.row.liquid);
  const pure = written[0]?.row.liquid === 0 ? written.shift() : undefined;
  if (pure && (pure.row.solid !== 0 || Math.abs(pure.row.temperature - meltingPoint) > SAME_TEMPERATURE)) {
    return pure.item.refuse(
      `with no solute the row must be [${formatNumber(meltingPoint)}, 0, 0]: the solvent at material.meltingPoint`,
    );
  }
  if (written.length === 0) return entry.refuse('give at least one row besides that of the pure solvent');
  const table = [{ temperature: meltingPoint, liquid: 0, solid: 0 }, ...written.map(({ row }) => row)];
  const direction = Math.sign(table[1].temperature - meltingPoint);
  for (const [index, { item, row }] of written.entries()) {
    const fault = faultOf(row, table[index], direction, index > 0 && index === written.length - 1);
    if (fault) return item.refuse(`this diagram is impossible: ${fault}`);
  }
  return table;
}

function readCurved(entry: DiagramEntry, meltingPoint: number | undefined): Diagram | undefined {
  for (const key of ['partition', 'liquidusSlope'] as const) {
    entry.get(key).refuse('give either phaseDiagram, or partition and liquidusSlope');
  }
  const table = meltingPoint === undefined ? undefined : readTable(entry.get('phaseDiagram'), meltingPoint);
  if (!table) return undefined;
  const [solvent, first, last] = [table[0], table[1], table[table.length - 1]];
  const end = last.solid < last.liquid ? last.temperature : undefined;
  const eutectic = entry.get('eutectic').number() ?? end;
  if (eutectic !== undefined && eutectic < last.temperature && last.temperature < solvent.temperature) {
    return entry
      .get('eutectic')
      .refuseValue(`this is below the table, which ends at ${formatNumber(last.temperature)} K`);
  }
  const liquidusSlope = (first.temperature - solvent.temperature) / first.liquid;
  return { partition: first.solid / first.liquid, liquidusSlope, table, eutectic };
}

function readStraight(entry: DiagramEntry, base: SoluteConstants | undefined): Diagram | undefined {
  const [slope, ratio] = [entry.get('liquidusSlope'), entry.get('partition')];
  const liquidusSlope = slope.written ? slope.number() : (base?.liquidusSlope ?? 0);
  if (liquidusSlope && !base) ratio.required('a liquidusSlope needs the partition coefficient, to place the solidus');
  const partition = ratio.written ? ratio.number() : (base?.partition ?? 1);
  if (liquidusSlope === undefined || partition === undefined) return undefined;
  if (liquidusSlope * (partition - 1) < 0) {
    const [side, sign] = partition < 1 ? ['below', 'negative'] : ['above', 'positive'];
    return (slope.written ? slope : ratio).refuseValue(
      `this diagram is impossible: its solidus lies above its liquidus; with a partition ${side} 1 the liquidusSlope is ${sign}`,
    );
  }
  const eutectic = entry.get('eutectic').number() ?? (liquidusSlope < 0 ? base?.eutectic : undefined);
  return { partition, liquidusSlope, eutectic };
}

/** `meltingPoint` is the solvent's, and absent if the scene has none or a faulty one. */
export function readDiagram(
  entry: DiagramEntry,
  base: SoluteConstants | undefined,
  meltingPoint: number | undefined,
): Diagram | undefined {
  const diagram = entry.get('phaseDiagram').written ? readCurved(entry, meltingPoint) : readStraight(entry, base);
  if (diagram?.eutectic === undefined) return diagram;
  const eutectic = entry.get('eutectic');
  if (diagram.liquidusSlope >= 0) return eutectic.refuse('a eutectic needs a liquidus that falls as solute is added');
  if (meltingPoint === undefined || diagram.eutectic < meltingPoint) return diagram;
  const [low, high] = [diagram.eutectic, meltingPoint].map(formatNumber);
  return (eutectic.written ? eutectic : entry).refuseValue(
    `this diagram is impossible: the eutectic, ${low} K, must be below the solvent's melting point, ${high} K`,
  );
}
