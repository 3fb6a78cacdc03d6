import {
  childPath,
  type Data,
  INVALID,
  isDataList,
  isDataMap,
  readDocument,
  type SceneDocument,
  toPlain,
} from './document.ts';
import { type Position, type Problem, SceneError } from './problems.ts';
import type { Overrides } from './scene.ts';
import { didYouMean } from './suggest.ts';

const OVERRIDE: Position = { file: '--set', line: 1, column: 1 };

/** Splits `domain.cells=[56,40]` and reads the value as YAML. */
export function parseOverride(argument: string): [string, unknown] {
  const split = argument.indexOf('=');
  const [path, text] = [argument.slice(0, Math.max(split, 0)).trim(), argument.slice(split + 1).trim()];
  if (!path || !text) {
    const message = `expected KEY.PATH=VALUE, such as time.end=60, not "${argument}"; the value null removes a key`;
    throw new SceneError([{ ...OVERRIDE, path: '', message }]);
  }
  // YAML would take `x < 1 ? 2 : 3` or `Case 1: tin` for a map.
  if (/^[^[{"'].*:\s/.test(text)) return [path, text];
  try {
    const { data, problems } = readDocument(text, OVERRIDE.file);
    if (problems.length > 0) throw new SceneError(problems);
    return [path, toPlain(data)];
  } catch (error) {
    throw error instanceof SceneError ? new SceneError(error.problems.map((problem) => ({ ...problem, path }))) : error;
  }
}

/** A copy of the document with the changes made. The original is shared where it is untouched. */
export function applyOverrides(document: SceneDocument, overrides: Overrides): SceneDocument {
  const [keys, values] = [new Map(document.keys), new Map(document.values)];
  const problems: Problem[] = [...document.problems];
  const warnings: Problem[] = [...document.warnings];

  function forget(path: string): void {
    for (const known of keys.keys()) {
      if (known !== path && !known.startsWith(`${path}.`)) continue;
      keys.delete(known);
      values.delete(known);
    }
  }

  function adopt(value: unknown, path: string): Data {
    keys.set(path, OVERRIDE);
    values.set(path, (offset) => ({ ...OVERRIDE, column: offset + 1 }));
    if (Array.isArray(value)) return value.map((item, index) => adopt(item, childPath(path, index)));
    if (value === null || value === undefined) return null;
    if (typeof value === 'object') {
      return new Map(Object.entries(value).map(([key, item]) => [key, adopt(item, childPath(path, key))]));
    }
    return typeof value === 'number' || typeof value === 'boolean' ? value : String(value);
  }

  /** What `data` becomes; undefined if it is removed. */
  function change(data: Data | undefined, path: string, steps: readonly string[], value: unknown): Data | undefined {
    if (steps.length === 0) {
      forget(path);
      return value === null ? undefined : adopt(value, path);
    }
    if (data === INVALID) return data;
    const [key, ...rest] = steps;
    const keyPath = childPath(path, key);
    const isIndex = /^\d+$/.test(key);
    if (value === null && !(isDataMap(data) ? data.has(key) : isDataList(data) && Number(key) < data.length)) {
      const hint = didYouMean(key, isDataMap(data) ? data.keys() : []);
      warnings.push({ ...OVERRIDE, path: keyPath, message: `there is no such key to remove${hint}` });
      return data;
    }
    if (data === undefined) keys.set(path, OVERRIDE);
    if (isDataList(data) || (isIndex && data === undefined)) {
      const list = data ?? [];
      if (!isIndex || Number(key) > list.length) {
        const message = `${path} is a list, so "${key}" must be a position from 0 to ${list.length}`;
        problems.push({ ...OVERRIDE, path: keyPath, message });
        return data;
      }
      const item = change(list[Number(key)], keyPath, rest, value);
      return item === undefined ? list.toSpliced(Number(key), 1) : list.toSpliced(Number(key), 1, item);
    }
    const map = new Map(isDataMap(data) ? data : []);
    // So that `material.conductivity=30` alters a built-in material instead of discarding it.
    if (path === 'material' && typeof data === 'string') map.set('base', data);
    const child = change(map.get(key), keyPath, rest, value);
    if (child === undefined) map.delete(key);
    else map.set(key, child);
    return map;
  }

  let { data } = document;
  for (const [path, value] of Object.entries(overrides)) {
    const steps = path.replace(/\[(\d+)\]/g, '.$1').split('.');
    if (steps.includes('')) problems.push({ ...OVERRIDE, path, message: 'this is not a key path, such as time.end' });
    else if (value !== undefined) data = change(data, '', steps, value) ?? null;
  }
  return { data, keys, values, problems, warnings };
}
