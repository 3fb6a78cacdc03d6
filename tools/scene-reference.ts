/**
 * Fills the generated parts of docs/scenes.md from the schema and the material library.
 * To rewrite the page: npx vitest run test/scene/manual.test.ts -u
 */
import { z } from 'zod';
import { FUNCTION_NAMES } from '../src/scene/expression/parser.ts';
import { type LibraryMaterial, MATERIALS, type Material } from '../src/scene/materials.ts';
import type { PerPhase } from '../src/scene/scene.ts';
import { sceneSchema } from '../src/scene/schema.ts';
import { type Range, SETTINGS } from '../src/scene/setting.ts';

type Schema = z.core.$ZodType;
type Row = readonly string[];

const RANGES: Record<Range, string> = { positive: '> 0', nonNegative: '≥ 0', fraction: '0 to 1', count: 'whole' };

const code = (text: unknown): string => `\`${text}\``;

function table(header: Row, rows: readonly Row[]): string {
  return [header, header.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n');
}

function alternatives(schema: Schema): Schema[] {
  if (schema instanceof z.ZodOptional) return alternatives(schema.unwrap());
  return schema instanceof z.ZodUnion && !SETTINGS.has(schema) ? schema.options.flatMap(alternatives) : [schema];
}

function form(schema: Schema): string {
  if (SETTINGS.has(schema)) {
    const { unit, range, variables } = SETTINGS.get(schema) ?? {};
    const notes = [range && RANGES[range], variables && `in ${variables.join(', ')}`].filter(Boolean);
    return `${unit && unit !== '1' ? unit : 'number'}${notes.length > 0 ? ` (${notes.join('; ')})` : ''}`;
  }
  if (schema instanceof z.ZodTuple) return `pair of ${form(schema.def.items[0])}`;
  if (schema instanceof z.ZodArray) return `list of ${form(schema.element)}`;
  if (schema instanceof z.ZodEnum) return schema.options.map(code).join(', ');
  if (schema instanceof z.ZodBoolean) return '`true`, `false`';
  if (schema instanceof z.ZodString) return 'text';
  return schema instanceof z.ZodNumber ? 'number' : 'map';
}

function meaning(schema: Schema): string {
  if (schema instanceof z.ZodOptional) return meaning(schema.unwrap());
  const own = z.globalRegistry.get(schema)?.description;
  return own ?? (schema instanceof z.ZodUnion ? schema.options.map(meaning).join(' Or: ') : '');
}

/** The keys directly below a schema. Keys that share one schema, such as the four sides, are given together. */
function children(schema: Schema): [string, Schema][] {
  if (schema instanceof z.ZodArray) return children(schema.element);
  if (schema instanceof z.ZodRecord) return alternatives(schema.valueType).flatMap(children);
  if (!(schema instanceof z.ZodObject)) return [];
  const groups = new Map<Schema, [string, Schema]>();
  for (const [key, child] of Object.entries<Schema>(schema.shape)) {
    const inner = child instanceof z.ZodOptional ? child.unwrap() : child;
    const earlier = groups.get(inner);
    if (!(inner instanceof z.ZodNever)) groups.set(inner, [earlier ? `${earlier[0]}, ${key}` : key, child]);
  }
  return [...groups.values()];
}

function row(path: string, schema: Schema): Row {
  const key = schema instanceof z.ZodOptional ? code(path) : `**${code(path)}**`;
  return [key, alternatives(schema).map(form).join(' or '), meaning(schema)];
}

function rowsBelow(schema: Schema, prefix = ''): Row[] {
  // One map, or a list of such maps, has its keys once.
  return [...new Map(alternatives(schema).flatMap(children))].flatMap(([key, child]) => {
    const own = row(prefix + key, child);
    // The map of a per-phase property only repeats the property.
    if (key === 'solid, liquid') return [];
    return [own, ...rowsBelow(child, key.includes(',') ? '' : `${prefix}${key}.`)];
  });
}

const number = (value: number | undefined): string => (value === undefined ? '' : String(Number(value.toPrecision(7))));
const phases = (value?: PerPhase): string => [...new Set([value?.solid, value?.liquid])].map(number).join(' / ');

function materialRow(name: string, material: Material): Row {
  const { density, heatCapacity, conductivity, phaseChange, viscosity, thermalExpansion, densityCurve } = material;
  const numbers = [phaseChange?.latentHeat, phaseChange?.solidus, viscosity].map(number);
  const expansion = densityCurve ? 'curve' : number(thermalExpansion);
  return [code(name), ...[density, heatCapacity, conductivity].map(phases), ...numbers, expansion];
}

function soluteRows(name: string, { solutes = {} }: Material): Row[] {
  return Object.entries(solutes).map(([solute, { partition, liquidusSlope, eutectic, expansion, diffusivity }]) => [
    ...[name, solute].map(code),
    ...[partition, liquidusSlope, eutectic, expansion].map(number),
    phases(diffusivity),
  ]);
}

function sourceLine(name: string, { remark, sources }: LibraryMaterial): string {
  const valuesOf = (keys: string): string => (keys === 'all' ? 'all values' : keys.split(' ').map(code).join(', '));
  const credits = Object.entries(sources).map(([source, keys]) => `${source}: ${valuesOf(keys)}`);
  return `- ${[code(name), ...(remark ? [remark] : []), ...credits].join('. ')}.`;
}

function materials(): string {
  const keys = 'density heatCapacity conductivity latentHeat meltingPoint viscosity thermalExpansion'.split(' ');
  const soluteKeys = 'partition liquidusSlope eutectic expansion diffusivity'.split(' ');
  const all = [...MATERIALS];
  return [
    table(
      ['Name', ...keys],
      all.map(([name, material]) => materialRow(name, material)),
    ),
    table(
      ['Name', 'Solute', ...soluteKeys],
      all.flatMap(([name, material]) => soluteRows(name, material)),
    ),
    all.map(([name, material]) => sourceLine(name, material)).join('\n'),
  ].join('\n\n');
}

function generate(name: string): string {
  const header = ['Key', 'Value', 'Meaning'];
  const sections = new Map(children(sceneSchema));
  if (name === 'functions') return `${FUNCTION_NAMES.map(code).join(', ')}.`;
  if (name === 'library') return materials();
  if (name === 'scene') {
    const rows = [...sections].map(([key, schema]) => row(key, schema));
    return table(header, rows);
  }
  const section = sections.get(name);
  if (!section) throw new Error(`The scene has no section ${name}`);
  return table(header, rowsBelow(section));
}

/** Replaces what stands between each `<!-- generated: NAME -->` and `<!-- end -->`. */
export function fillTables(page: string): string {
  for (const [key, schema] of children(sceneSchema)) {
    const isMissing = rowsBelow(schema).length > 0 && !page.includes(`<!-- generated: ${key} -->`);
    if (isMissing) throw new Error(`The page has no table for ${key}`);
  }
  return page.replace(
    /<!-- generated: (\w+) -->.*?<!-- end -->/gs,
    (_, name: string) => `<!-- generated: ${name} -->\n${generate(name)}\n<!-- end -->`,
  );
}
