/** YAML or JSON text to plain data, with the place of every key and value. */
import {
  type Alias,
  type Document,
  isAlias,
  isMap,
  isNode,
  isScalar,
  isSeq,
  LineCounter,
  parseDocument,
  type Scalar,
  visit,
  type YAMLMap,
  type YAMLSeq,
} from 'yaml';
import { checkSceneSize } from './decode.ts';
import { LIMITS } from './limits.ts';
import { type Position, type Problem, SceneError } from './problems.ts';
import { firstExcess, firstFault } from './syntax.ts';

/** Stands for a value whose fault is already reported, so that it causes no further messages. */
export const INVALID = Symbol('invalid');

/** A table in place of a number, once its keys are checked. To the reader of a section it is no map. */
export class TableData {
  readonly keys: DataMap;

  constructor(keys: DataMap) {
    this.keys = keys;
  }
}

/** Maps are `Map`s, which keep numeric keys in their order and have no inherited ones. */
export type Data = string | number | boolean | null | typeof INVALID | readonly Data[] | DataMap | TableData;
export type DataMap = ReadonlyMap<string, Data>;

export interface SceneDocument {
  readonly data: Data;
  /** By dotted path: where the key, or the item of a list, stands. */
  readonly keys: ReadonlyMap<string, Position>;
  /** By dotted path: where the character at an offset in the value stands. */
  readonly values: ReadonlyMap<string, (offset: number) => Position>;
  readonly problems: readonly Problem[];
  readonly warnings: readonly Problem[];
}

/** Commas in one expression that is not in quotes. */
const MOST_PIECES = 32;

export function isDataMap(data: Data | undefined): data is DataMap {
  return data instanceof Map;
}

export function isDataList(data: Data | undefined): data is readonly Data[] {
  return Array.isArray(data);
}

export function childPath(path: string, key: string | number): string {
  return path ? `${path}.${key}` : String(key);
}

export function toPlain(data: Data): unknown {
  if (data instanceof TableData) return toPlain(data.keys);
  if (isDataMap(data)) return Object.fromEntries([...data].map(([key, value]) => [key, toPlain(value)]));
  return isDataList(data) ? data.map(toPlain) : data;
}

function openBrackets(text: string): number {
  return text.split('(').length - text.split(')').length;
}

class Converter {
  readonly keys = new Map<string, Position>();
  readonly values = new Map<string, (offset: number) => Position>();
  readonly problems: Problem[] = [];
  private readonly lines = new LineCounter();
  private readonly text: string;
  private readonly file: string;
  private readonly yaml: Document;
  private readonly targets = new Map<Alias, unknown>();
  private nodes = 0;

  constructor(text: string, file: string) {
    this.text = text;
    this.file = file;
    this.yaml = parseDocument(text, { lineCounter: this.lines, prettyErrors: false, uniqueKeys: false });
  }

  convertAll(): Data {
    const unknownTags = this.yaml.warnings.filter(({ code }) => code === 'TAG_RESOLVE_FAILED');
    const fault = firstFault(this.text, [...this.yaml.errors, ...unknownTags]);
    if (fault) throw new SceneError([{ ...this.position(fault.offset), path: '', message: fault.message }]);
    this.keys.set('', this.position(0));
    this.findAnchors();
    return this.convert(this.yaml.contents, '', 0);
  }

  /** In one walk. The library's own `resolve` takes a walk for each use of an alias. */
  private findAnchors(): void {
    const anchors = new Map<string, unknown>();
    visit(this.yaml, {
      Node: (_, node) => {
        if (isAlias(node)) this.targets.set(node, anchors.get(node.source));
        else if (node.anchor) anchors.set(node.anchor, node);
      },
    });
  }

  private position(offset: number): Position {
    const { line, col } = this.lines.linePos(offset);
    return { file: this.file, line: Math.max(line, 1), column: Math.max(col, 1) };
  }

  private start(node: unknown): Position {
    return this.position((isNode(node) && node.range?.[0]) || 0);
  }

  private report(node: unknown, path: string, message: string): typeof INVALID {
    this.problems.push({ ...this.start(node), path, message });
    return INVALID;
  }

  /** Folding a string over several lines changes only its white space, so the other characters are counted. */
  private inside(node: Scalar, offset: number): Position {
    const [start, end] = node.range ?? [0, 0];
    let at = start + Number(node.type?.startsWith('QUOTE') ?? false);
    if (node.type?.startsWith('BLOCK')) at = this.text.indexOf('\n', start) + 1;
    const value = String(node.value);
    let remaining = value.slice(0, offset).replace(/\s/g, '').length;
    for (; at < end && (remaining > 0 || (offset < value.length && /\s/.test(this.text[at]))); at++) {
      if (/\S/.test(this.text[at])) remaining--;
    }
    return this.position(at);
  }

  private convert(node: unknown, path: string, depth: number): Data {
    if (++this.nodes > LIMITS.values || depth > LIMITS.nesting) {
      const limits = `with aliases written out, the limits are ${LIMITS.values} values and ${LIMITS.nesting} levels`;
      const message = `this is too large or too deeply nested for a scene: ${limits}`;
      throw new SceneError([{ ...this.start(node), path: '', message }]);
    }
    if (isAlias(node)) {
      const target = this.targets.get(node);
      if (target) return this.convert(target, path, depth + 1);
      return this.report(node, path, `no anchor "&${node.source}" comes before this alias`);
    }
    if (isMap(node)) return this.convertMap(node, path, depth);
    if (isSeq(node)) return this.convertList(node, path, depth);
    if (!isScalar(node) || node.value === null) return null;
    const { value } = node;
    this.values.set(path, (offset) => this.inside(node, offset));
    return typeof value === 'number' || typeof value === 'boolean' ? value : String(value);
  }

  /** Inside `{ }` and `[ ]`, YAML cuts `max(a, b)` at its comma. Gives the number of items that were cut off. */
  private piecesCutOff(node: unknown, following: readonly unknown[], path: string): number {
    if (!isScalar(node) || node.type !== 'PLAIN' || !node.range) return 0;
    for (let count = 0, open = openBrackets(String(node.value)); open > 0; ) {
      const piece = following[count++];
      if (!isScalar(piece) || !piece.range) break;
      open += openBrackets(String(piece.value));
      if (open > 0) continue;
      const whole = this.text.slice(node.range[0], piece.range[1]);
      this.report(node, path, `inside { } or [ ] a comma ends the value; put it in quotes: "${whole}"`);
      return count;
    }
    return 0;
  }

  private convertList({ items, flow }: YAMLSeq, path: string, depth: number): Data {
    const list: Data[] = [];
    for (let index = 0; index < items.length; index++) {
      const [item, itemPath] = [items[index], childPath(path, list.length)];
      this.keys.set(itemPath, this.start(item));
      const cut = flow ? this.piecesCutOff(item, items.slice(index + 1, index + MOST_PIECES), itemPath) : 0;
      list.push(cut > 0 ? INVALID : this.convert(item, itemPath, depth + 1));
      index += cut;
    }
    return list;
  }

  private convertMap({ items, flow }: YAMLMap, path: string, depth: number): Data {
    const map = new Map<string, Data>();
    const isMerge = (key: unknown): boolean => isScalar(key) && key.source === '<<';
    for (const { key, value } of items.filter((item) => isMerge(item.key))) {
      for (const source of isSeq(value) ? value.items.toReversed() : [value]) {
        const merged = this.convert(source, path, depth + 1);
        if (isDataMap(merged)) for (const [name, data] of merged) map.set(name, data);
        else if (merged !== INVALID) this.report(key, path, '"<<" takes a map to merge');
      }
    }
    const written = new Map<string, Position>();
    for (let index = 0; index < items.length; index++) {
      const { key, value } = items[index];
      if (isMerge(key)) continue;
      if (!isScalar(key)) {
        this.report(key, path, 'a key must be a word');
        continue;
      }
      const name = key.source ?? String(key.value);
      // YAML takes such a comment and the next line's key for one key, which would hide that key.
      if (/^\/[/*]/.test(name))
        throw new SceneError([{ ...this.start(key), path, message: 'a comment starts with "#"' }]);
      const keyPath = childPath(path, name);
      const earlier = written.get(name);
      if (earlier) {
        this.report(key, keyPath, `this key is given twice; it is also on line ${earlier.line}`);
      } else if (flow && value === null && index > 0) {
        const fix = name.includes(':') ? 'put a space after the colon' : 'put text that holds a comma in quotes';
        this.report(key, path, `"${name}" is read as a key without a value; ${fix}`);
      } else {
        written.set(name, this.start(key));
        this.keys.set(keyPath, this.start(key));
        this.values.delete(keyPath);
        const following = flow ? items.slice(index + 1, index + MOST_PIECES).map((item) => item.key) : [];
        const cut = this.piecesCutOff(value, following, keyPath);
        map.set(name, cut > 0 ? INVALID : this.convert(value, keyPath, depth + 1));
        index += cut;
      }
    }
    return map;
  }
}

/** Throws a SceneError if the text is not YAML. Faults that leave the rest readable go into `problems`. */
export function readDocument(text: string, file: string): SceneDocument {
  checkSceneSize(text.length, file);
  const plain = text.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n');
  const excess = firstExcess(plain);
  if (excess) {
    const lines = plain.slice(0, excess.offset).split('\n');
    const column = lines[lines.length - 1].length + 1;
    throw new SceneError([{ file, line: lines.length, column, path: '', message: excess.message }]);
  }
  const converter = new Converter(plain, file);
  const data = converter.convertAll();
  return { data, keys: converter.keys, values: converter.values, problems: converter.problems, warnings: [] };
}
