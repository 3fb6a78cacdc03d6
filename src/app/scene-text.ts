/** A scene's text is the one record of its settings. Controls change it in place, and keep its comments and layout. */
import { Document, isNode, isScalar, parseDocument } from 'yaml';
import { SceneError } from '../scene/problems.ts';
import type { Pair } from '../scene/scene.ts';
import type { Source } from './engine/engine.ts';
import { readSource } from './read-source.ts';

export type Path = readonly (string | number)[];

const STYLE = { lineWidth: 0, flowCollectionPadding: false } as const;

export function withSetting(text: string, path: Path, value: string | number | Pair): string {
  const parsed = parseDocument(text);
  const old = parsed.getIn(path, true);
  if (!isNode(old) || !old.range) {
    // A key below a word or an alias has no place of its own, and is left for the editor.
    parsed.setIn(path, parsed.createNode(value, { flow: true }));
    return parsed.toString(STYLE);
  }
  const quoted = isScalar(old) && old.type !== 'PLAIN' && typeof value === 'string';
  const written = quoted ? JSON.stringify(value) : new Document(value, { flow: true }).toString(STYLE).trim();
  const [start, end] = old.range;
  const lineEnd = /\s*$/.exec(text.slice(start, end))?.[0] ?? '';
  // A block list may stand at the indentation of its key, and a flow list may not.
  const indent = text[start] === '-' && !isScalar(old) ? '  ' : '';
  return text.slice(0, start) + indent + written + lineEnd + text.slice(end);
}

/** Each way by a factor. A strip stays one cell thick. */
export function scaledCells(cells: Pair, factor: number): Pair {
  const [columns, rows] = cells.map((count) => (count === 1 ? 1 : Math.max(Math.round(count * factor), 2)));
  return [columns, rows];
}

/** The grid made coarser by the least whole factor that leaves at most `most` cells. */
function cellsWithin(cells: Pair, most: number): Pair {
  for (let divisor = 1; ; divisor++) {
    const fewer = scaledCells(cells, 1 / divisor);
    if (fewer[0] * fewer[1] <= most) return fewer;
  }
}

/** Opens a scene on at most `most` cells, or else on the coarsest grid that it does not refuse. */
export async function openWithin<T>(source: Source, most: number, open: (fitted: Source) => Promise<T>): Promise<T> {
  const { cells } = (await readSource(source)).domain;
  if (cells[0] * cells[1] <= most) return open(source);
  try {
    return await open({ ...source, text: withSetting(source.text, ['domain', 'cells'], cellsWithin(cells, most)) });
  } catch (error) {
    if (error instanceof SceneError) return openWithin(source, 2 * most, open);
    throw error;
  }
}
