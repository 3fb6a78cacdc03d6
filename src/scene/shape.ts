/**
 * Checks keys and kinds of value against the schema. It walks the schema itself because zod's own parse returns
 * nothing once anything is wrong, and the sound remainder is needed to find the other problems.
 */
import { z } from 'zod';
import { childPath, type Data, type DataMap, INVALID, isDataList, isDataMap, TableData } from './document.ts';
import type { Report } from './report.ts';
import { tableSchema } from './sections/tables.ts';
import { branchFor, childSchema, SETTINGS } from './setting.ts';
import { didYouMean, listOf, suggest } from './suggest.ts';

function expected(schema: z.core.$ZodType): string {
  if (SETTINGS.has(schema)) return 'a number or an expression';
  if (schema instanceof z.ZodOptional) return expected(schema.unwrap());
  if (schema instanceof z.ZodUnion) return schema.options.map(expected).join(', or ');
  if (schema instanceof z.ZodEnum) return listOf(schema.options.map(String), 'or');
  if (schema instanceof z.ZodObject) return `a map with keys from ${listOf(keysOf(schema), 'and')}`;
  if (schema instanceof z.ZodRecord) return 'a map of names to values';
  if (schema instanceof z.ZodTuple) return `a list of ${schema.def.items.length} values`;
  if (schema instanceof z.ZodArray) return 'a list';
  if (schema instanceof z.ZodBoolean) return 'true or false';
  return schema instanceof z.ZodNumber ? 'a number' : 'text';
}

function found(data: Data): string {
  if (data === null) return 'an empty value';
  if (isDataList(data)) return `a list of ${data.length}`;
  return isDataMap(data) ? 'a map' : typeof data === 'string' ? `"${data}"` : String(data);
}

/** Keys declared as `never` are known, but refused. */
function keysOf(schema: z.ZodObject): string[] {
  return Object.keys(schema.shape).filter((key) => !(branchFor(schema.shape[key], null) instanceof z.ZodNever));
}

/** Where a key that is unknown here does exist: one level down, or among the scene's parameters. */
function properPlace(schema: z.ZodObject, data: DataMap, key: string): string | undefined {
  const parameters = data.get('parameters');
  if (isDataMap(parameters) && parameters.has(key)) return 'parameters';
  const homes = keysOf(schema).filter((name) => {
    const child = branchFor(schema.shape[name], new Map());
    return child instanceof z.ZodObject && keysOf(child).includes(key);
  });
  return homes.length > 0 ? listOf(homes, 'or') : undefined;
}

function checkObject(schema: z.ZodObject, data: DataMap, path: string, report: Report): DataMap {
  const checked = new Map<string, Data>();
  const known = keysOf(schema);
  for (const [key, value] of data) {
    const keyPath = childPath(path, key);
    if (Object.hasOwn(schema.shape, key)) {
      checked.set(key, checkShape(schema.shape[key], value, keyPath, report));
      continue;
    }
    const home = properPlace(schema, data, key);
    let hint = didYouMean(key, known, `the keys here are ${listOf(known, 'and')}`);
    if (home) hint = `; it belongs under ${home}`;
    else if (/:\S/.test(key)) hint = '; put a space after the colon';
    report.error(keyPath, `unknown key "${key}"${hint}`);
    const meant = home ? undefined : suggest(key.split(':')[0], known);
    if (meant !== undefined && !data.has(meant)) checked.set(meant, INVALID);
  }
  for (const key of known) {
    if (checked.has(key) || schema.shape[key] instanceof z.ZodOptional) continue;
    report.error(childPath(path, key), missing(schema.shape[key]));
    checked.set(key, INVALID);
  }
  return checked;
}

export function missing(schema: z.core.$ZodType): string {
  const description = z.globalRegistry.get(schema)?.description;
  return `this key is missing${description ? ` (${description[0].toLowerCase()}${description.slice(1, -1)})` : ''}`;
}

/** A map where a number may stand is a table, unless the key has a map of its own that suits it. */
function isTable(declared: z.core.$ZodType, data: DataMap): boolean {
  if (!SETTINGS.has(branchFor(declared, new TableData(data)))) return false;
  const own = branchFor(declared, data);
  const marks = SETTINGS.get(own)?.variables ? keysOf(tableSchema) : ['file', 'table'];
  return marks.some((key) => data.has(key) && !(own instanceof z.ZodObject && Object.hasOwn(own.shape, key)));
}

/** The data without unknown keys, and with INVALID for whatever is malformed or missing. */
export function checkShape(declared: z.core.$ZodType, data: Data, path: string, report: Report): Data {
  if (isDataMap(data) && isTable(declared, data)) return new TableData(checkObject(tableSchema, data, path, report));
  const schema = branchFor(declared, data);
  if (data === INVALID || schema instanceof z.ZodUnknown) return data;
  if (schema instanceof z.ZodNever) {
    report.error(path, `this version of Meltfront does not support ${schema.description}`);
    return INVALID;
  }
  const checkChild = (child: Data, key: string | number): Data =>
    checkShape(childSchema(schema, key), child, childPath(path, key), report);
  if (schema instanceof z.ZodObject) {
    if (isDataMap(data)) return checkObject(schema, data, path, report);
    // A section whose lines are all commented out. An empty `flow:` could mean either flow or none.
    if (data === null && path !== 'flow') return checkObject(schema, new Map(), path, report);
  } else if (schema instanceof z.ZodRecord) {
    if (data === null) return new Map();
    // Results are plain objects, in which this name is no key.
    if (isDataMap(data) && data.has('__proto__')) report.error(childPath(path, '__proto__'), 'choose another name');
    if (isDataMap(data)) return new Map([...data].map(([key, child]) => [key, checkChild(child, key)]));
  } else if (schema instanceof z.ZodArray) {
    if (data === null) return [];
    if (isDataList(data)) return data.map(checkChild);
  } else if (schema instanceof z.ZodTuple) {
    if (isDataList(data) && data.length === schema.def.items.length) return data.map(checkChild);
  } else if (schema instanceof z.ZodString && typeof data === 'number') {
    return String(data);
  } else if (z.safeParse(schema, data).success) {
    return data;
  }
  const near = schema instanceof z.ZodEnum ? didYouMean(String(data), schema.options.map(String)) : '';
  const wanted = typeof data === 'number' && !Number.isFinite(data) ? 'a finite number' : expected(declared);
  let fix = data === null && schema instanceof z.ZodObject ? '; write {} for the defaults, or remove the key' : near;
  if (isDataList(data) && isDataList(data[0]) && SETTINGS.get(schema)?.variables)
    fix = '; for a curve write { table: [...] }';
  report.error(path, `expected ${wanted}, not ${found(data)}${fix}`, 0);
  return INVALID;
}
