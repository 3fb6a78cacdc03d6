/** The cases of a sweep: each entry of a list, crossed with every combination of the values to vary. */
import { readFileSync, statSync } from 'node:fs';
import { readDocument, toPlain } from '../../scene/document.ts';
import { FileError } from '../../scene/files/files.ts';
import { textOf } from '../../scene/files/text.ts';
import { inMebibytes, LIMITS } from '../../scene/limits.ts';
import { parseOverride } from '../../scene/parse.ts';
import { SceneError } from '../../scene/problems.ts';
import type { Overrides } from '../../scene/scene.ts';
import { knownAs, respelledPath } from '../../scene/spelling.ts';
import { causeOf, UsageError } from '../errors.ts';
import { casesInSheet } from './sheet.ts';

const MOST_CASES = 10_000;

/** `a=1,2` and `a=[1,2]` give two values, and so does `domain.cells=[56,40],[112,80]`. */
function parseVaried(argument: string): [string, unknown[]] {
  const [, key, text] = /^\s*([^=]*?)\s*=(.*)$/s.exec(argument) ?? [];
  const listed = key ? (parseOverride(`${key}=[${text}]`)[1] as unknown[]) : [];
  const values = listed.length === 1 && Array.isArray(listed[0]) ? listed[0] : listed;
  if (values.length > 0) return [key, values];
  throw new UsageError(`--vary takes KEY.PATH=VALUE,VALUE,..., such as parameters.hot=310,320, not "${argument}".`);
}

function casesInYaml(text: string, path: string): Overrides[] {
  const { data, problems } = readDocument(text, path);
  if (problems.length > 0) throw new SceneError(problems);
  const cases = toPlain(data);
  const isMap = (item: unknown): boolean => typeof item === 'object' && item !== null && !Array.isArray(item);
  if (Array.isArray(cases) && cases.every(isMap)) return cases;
  throw new Error('it must be a list of maps, such as [{ parameters.hot: 310 }, { parameters.hot: 320 }]');
}

function readCases(path: string, parameters: readonly string[]): Overrides[] {
  try {
    if (statSync(path).size > LIMITS.sceneBytes) throw new Error(`it is larger than ${inMebibytes(LIMITS.sceneBytes)}`);
    const bytes = readFileSync(path);
    const cases = /\.(ya?ml|json)$/i.test(path) ? casesInYaml(textOf(bytes), path) : casesInSheet(bytes, parameters);
    if (cases.length === 0) throw new Error('it holds no cases');
    return cases;
  } catch (error) {
    if (error instanceof SceneError) throw error;
    const line = error instanceof FileError && error.line ? `, line ${error.line}` : '';
    throw new UsageError(`cannot read the cases in "${path}"${line}: ${causeOf(error)}.`);
  }
}

/** A parameter needs only its name. */
function pathOf(key: string, parameters: readonly string[]): string {
  const parameter = knownAs(key, parameters);
  return parameter ? `parameters.${parameter}` : respelledPath(key);
}

function withValue(values: Overrides, path: string, value: unknown): Overrides {
  if (Object.hasOwn(values, path)) throw new UsageError(`${path} is varied twice.`);
  return { ...values, [path]: value };
}

/** By key path. The last key to vary changes fastest. `parameters` are the names of the scene's. */
export function casesOf(parameters: readonly string[], varied: readonly string[], list?: string): Overrides[] {
  if (varied.length === 0 && list === undefined) {
    throw new UsageError('a sweep needs values: add --vary KEY.PATH=VALUE,VALUE,... or --cases FILE.');
  }
  const axes = varied.map(parseVaried);
  let cases = (list === undefined ? [{}] : readCases(list, parameters)).map((each) =>
    Object.entries(each).reduce<Overrides>(
      (values, [key, value]) => withValue(values, pathOf(key, parameters), value),
      {},
    ),
  );
  const count = axes.reduce((product, [, values]) => product * values.length, cases.length);
  if (count > MOST_CASES) throw new UsageError(`this sweep has ${count} cases; the limit is ${MOST_CASES}.`);
  for (const [key, values] of axes) {
    const path = pathOf(key, parameters);
    cases = cases.flatMap((each) => values.map((value) => withValue(each, path, value)));
  }
  return cases;
}
