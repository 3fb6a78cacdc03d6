/** What the schema says about a place in a scene: for sliders, and for completion in the editor. */
import { isAlias, parseDocument } from 'yaml';
import { z } from 'zod';
import { type Data, isDataList, isDataMap, readDocument } from '../scene/document.ts';
import { sceneSchema } from '../scene/schema.ts';
import { type Range, SETTINGS } from '../scene/setting.ts';
import type { Path } from './scene-text.ts';

type Schema = z.core.$ZodType;

/** These say what to record or check, or have controls of their own. */
const WITHOUT_SLIDERS = ['tables', 'meltfront', 'domain.cells', 'output', 'measure', 'expect'];
const WITH_UNIT = /^([-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)(?!e[-+]?\d)\s*([\p{L}°%].*)?$/iu;

/** A number that is written out in a scene, alone or with a unit. */
export interface Slider {
  readonly path: Path;
  readonly value: number;
  /** As written; empty for a plain number, which is in `siUnit`. */
  readonly unit: string;
  readonly siUnit?: string;
  readonly range?: Range;
  readonly description: string;
}

function alternatives(schema: Schema): Schema[] {
  if (schema instanceof z.ZodOptional) return alternatives(schema.unwrap());
  return schema instanceof z.ZodUnion && !SETTINGS.has(schema) ? schema.options.flatMap(alternatives) : [schema];
}

function below(schema: Schema, key: string | number): Schema | undefined {
  if (typeof key === 'number') {
    return schema instanceof z.ZodArray
      ? schema.element
      : schema instanceof z.ZodTuple
        ? schema.def.items[0]
        : undefined;
  }
  if (schema instanceof z.ZodRecord) return schema.valueType;
  return schema instanceof z.ZodObject && Object.hasOwn(schema.shape, key) ? schema.shape[key] : undefined;
}

/** Every form that the value at a path may take. */
function formsAt(path: Path): Schema[] {
  const descend = (forms: Schema[], key: string | number): Schema[] =>
    forms.flatMap((form) => below(form, key) ?? []).flatMap(alternatives);
  return path.reduce(descend, [sceneSchema]);
}

function meaningOf(schema: Schema): string {
  const own = z.globalRegistry.get(schema)?.description;
  if (own) return own;
  return schema instanceof z.ZodOptional ? meaningOf(schema.unwrap()) : '';
}

/** The keys of the map at a path, each with its meaning. */
export function keysAt(path: Path): Map<string, string> {
  const entries = formsAt(path).flatMap((form) =>
    form instanceof z.ZodObject ? Object.entries<Schema>(form.shape) : [],
  );
  const usable = entries.filter(([, child]) => !(alternatives(child)[0] instanceof z.ZodNever));
  return new Map(usable.map(([key, child]) => [key, meaningOf(child)]));
}

/** The words that the value at a path may be. */
export function wordsAt(path: Path): string[] {
  return formsAt(path).flatMap((form) => {
    if (form instanceof z.ZodEnum) return form.options.map(String);
    return form instanceof z.ZodBoolean ? ['true', 'false'] : [];
  });
}

/** The variables of the number or expression at a path; undefined if it is something else. */
export function variablesAt(path: Path): readonly string[] | undefined {
  const form = formsAt(path).find((each) => SETTINGS.has(each));
  return form && (SETTINGS.get(form)?.variables ?? []);
}

function slidersIn(data: Data, path: Path): Slider[] {
  if (WITHOUT_SLIDERS.includes(path.join('.'))) return [];
  if (isDataMap(data)) return [...data].flatMap(([key, value]) => slidersIn(value, [...path, key]));
  if (isDataList(data)) return data.flatMap((item, index) => slidersIn(item, [...path, index]));
  const [form, written] = [formsAt(path).find((each) => SETTINGS.has(each)), WITH_UNIT.exec(String(data))];
  if (!form || !written) return [];
  const { unit: siUnit, range } = SETTINGS.get(form) ?? {};
  return [{ path, value: Number(written[1]), unit: written[2] ?? '', siUnit, range, description: meaningOf(form) }];
}

/** A number below an alias has its one slider at the anchor. */
export function slidersOf(text: string): Slider[] {
  const written = parseDocument(text);
  const belowAlias = ({ path }: Slider): boolean => path.some((_, n) => isAlias(written.getIn(path.slice(0, n), true)));
  return slidersIn(readDocument(text, 'scene').data, []).filter((slider) => !belowAlias(slider));
}

/** The ends of a slider, around its present value. */
export function travelOf({ value, unit, siUnit, range }: Slider): [number, number] {
  if (range === 'fraction') return [0, unit === '%' ? 100 : 1];
  if (/^(deg|°)[CF]$/.test(unit) || ((unit || siUnit) === 'K' && value > 200)) return [value - 20, value + 20];
  if (value === 0) return [range ? 0 : -1, 1];
  if (range === 'count') return [1, 4 * value];
  return value > 0 ? [range === 'nonNegative' ? 0 : value / 10, 3 * value] : [3 * value, value / 10];
}
