/** What may be written at the cursor. The text is being typed, so it is scanned and not parsed. */
import { FUNCTION_NAMES } from '../../scene/expression/parser.ts';
import { MATERIALS } from '../../scene/materials.ts';
import { QUANTITY_NAMES } from '../../scene/names.ts';
import type { Path } from '../scene-text.ts';
import { keysAt, variablesAt, wordsAt } from '../settings.ts';

export interface Suggestion {
  readonly label: string;
  readonly type: 'property' | 'enum' | 'variable' | 'function';
  readonly info?: string;
  readonly apply?: string;
}

/** An open map or list: a block at an indentation, or one in brackets. */
interface Level {
  readonly indent?: number;
  readonly bracket?: string;
  key?: string | number;
}

const QUOTED_OR_COMMENT = /"[^"]*"|'[^']*'|(^|\s)#.*/g;
const TOKEN = /[{[\]},]|([\w.]+):(?=\s)/g;

/** The keys that lead to the end of `before`, and whether a value is due there, as opposed to a key. */
export function placeOf(before: string): { path: Path; inValue: boolean } {
  const levels: Level[] = [];
  const enter = (indent: number): void => {
    while ((levels.at(-1)?.indent ?? -1) >= indent) levels.pop();
  };
  let keyOnLine = false;
  const lines = before.split('\n');
  for (const [n, whole] of lines.entries()) {
    const line = whole.replace(QUOTED_OR_COMMENT, ' ') + (n < lines.length - 1 ? ' ' : '');
    if (line.trim() === '' && n < lines.length - 1) continue;
    keyOnLine = false;
    if (!levels.at(-1)?.bracket) {
      const [lead, spaces, dash] = /^( *)(- +)?/.exec(line) as string[];
      // A list may stand at the indentation of its key.
      enter(dash ? spaces.length + 0.5 : lead.length);
      if (dash) levels.push({ indent: spaces.length + 0.5, key: 0 });
    }
    for (const { 0: token, 1: key, index } of line.matchAll(TOKEN)) {
      const top = levels.at(-1);
      if (token === '{' || token === '[') levels.push({ bracket: token, key: token === '[' ? 0 : undefined });
      else if (top?.bracket && '}]'.includes(token)) levels.pop();
      else if (top?.bracket === '{') top.key = token === ',' ? undefined : (top.key ?? key);
      else if (key && !top?.bracket && !keyOnLine) {
        levels.push({ indent: index, key });
        keyOnLine = true;
      }
    }
  }
  const top = levels.at(-1);
  return { path: levels.flatMap(({ key }) => key ?? []), inValue: top?.bracket ? top.key !== undefined : keyOnLine };
}

export function suggestionsAt(
  before: string,
  parameters: readonly string[],
  measures: readonly string[],
): Suggestion[] {
  const { path, inValue } = placeOf(before);
  const named = (type: Suggestion['type'], labels: Iterable<string>): Suggestion[] =>
    [...labels].map((label) => ({ label, type }));
  if (!inValue)
    return [...keysAt(path)].map(([label, info]) => ({ label, type: 'property', info, apply: `${label}: ` }));
  const key = path.join('.');
  if (['title', 'description', 'source'].includes(String(path.at(-1)))) return [];
  if (key === 'material' || key === 'material.base') return named('enum', MATERIALS.keys());
  if (key === 'expect.0.measure') return named('enum', measures);
  const words = wordsAt(path);
  const variables = path[0] === 'measure' && words.length === 0 ? [...QUANTITY_NAMES, ...measures] : variablesAt(path);
  if (!variables) return named('enum', words);
  return [
    ...named('enum', words),
    ...named('variable', [...parameters, ...variables]),
    ...named('function', FUNCTION_NAMES),
  ];
}
