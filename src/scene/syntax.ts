/** The YAML library says which rule of the grammar was broken. This says what the author most likely did. */
import { CST, Lexer, type YAMLError } from 'yaml';
import { LIMITS } from './limits.ts';

export interface SyntaxFault {
  /** In the text. */
  readonly offset: number;
  readonly message: string;
}

/** A pattern whose match starts at the slip, and the advice. */
type Slip = readonly [RegExp, string];

/** YAML may notice these only many lines later. */
const EARLIER_SLIPS: readonly Slip[] = [
  [/^```/m, 'this is a Markdown fence; remove the lines with ```'],
  [/(?<=^ *)\t(?=\s*[^\s#])/m, 'indent with spaces, not tabs'],
  [/(?<=^[ \t]*)\/[/*]/m, 'a comment starts with "#"'],
  [/(?<=^ *(?:- +)?(?:-|[\w.]+:?)?)\u00A0/m, 'this is a no-break space; replace it with a plain space'],
];

/** Sought on the faulty line alone, since a description may well hold `Ra = 1e5`. */
const LINE_SLIPS: readonly Slip[] = [
  [/(?<=^ *\w+ *)=/, 'write "key: value", not "key = value"'],
  [/(?<=^ *[A-Za-z]\w*):(?=[^\s/])/, 'put a space after the colon'],
];

const TOO_DEEP = `too deeply nested for a scene: the limit is ${LIMITS.nesting} levels`;

function describe({ code, message }: YAMLError): string {
  if (code === 'MULTIPLE_DOCS') return 'a file holds one scene; remove this "---" and what follows';
  if (code === 'RESOURCE_EXHAUSTION') return `this is ${TOO_DEEP}`;
  if (code === 'TAB_AS_INDENT') return 'indent with spaces, not tabs';
  if (code === 'BLOCK_AS_IMPLICIT_KEY' || code === 'BLOCK_IN_FLOW') {
    return 'a ": " here starts another map; check the indentation and commas, and put text that holds ": " in quotes';
  }
  if (message.includes('same column')) return 'this line and the one before it do not line up; check their indentation';
  const closer = /end with a ([\]}])/.exec(message);
  return closer ? `a closing "${closer[1]}" is missing before this place` : `not valid YAML or JSON: ${message}`;
}

/** The lexer alone tells a text that is past a limit, for a small part of the time and memory that parsing takes. */
export function firstExcess(text: string): SyntaxFault | undefined {
  let [offset, brackets, dashes, values, aliases] = [0, 0, 0, 0, 0];
  let [isText, indent] = [false, 0];
  /** Of the keys whose maps are open. */
  const indents: number[] = [];
  for (const token of new Lexer().lex(text)) {
    const type: string | null = isText ? 'text' : CST.tokenType(token);
    isText = type === 'scalar';
    if (type === 'flow-map-start' || type === 'flow-seq-start') brackets++;
    else if (type === 'flow-map-end' || type === 'flow-seq-end') brackets = Math.max(brackets - 1, 0);
    else if (type === 'newline') dashes = 0;
    else if (type === 'seq-item-ind' || type === 'explicit-key-ind') dashes++;
    else if (type === 'alias') aliases++;
    if (text[offset - 1] === '\n') indent = type === 'space' ? token.length : 0;
    if (type === 'map-value-ind' && brackets === 0) {
      while ((indents.at(-1) ?? -1) >= indent) indents.pop();
      indents.push(indent);
    }
    if (type === 'comma' || type === 'seq-item-ind' || type === 'map-value-ind' || type === 'flow-seq-start') values++;
    const excess =
      (Math.max(brackets + dashes, indents.length) > LIMITS.nesting && TOO_DEEP) ||
      (aliases > LIMITS.aliases && `one alias too many: the limit is ${LIMITS.aliases}`) ||
      (values > LIMITS.values &&
        `too large for a scene: the limit is ${LIMITS.values} values; put long tables in CSV files`);
    if (excess) return { offset, message: `this is ${excess}` };
    // These three are signals of the lexer, and not in the text.
    if (type !== 'scalar' && type !== 'doc-mode' && type !== 'flow-error-end') offset += token.length;
  }
  return undefined;
}

/** Only the first fault is given: after it the parser has lost its place, and blames lines that are sound. */
export function firstFault(text: string, errors: readonly YAMLError[]): SyntaxFault | undefined {
  const [first] = errors.toSorted((a, b) => a.pos[0] - b.pos[0]);
  if (!first) return undefined;
  const lineEnd = `${text}\n`.indexOf('\n', first.pos[0]);
  const lineStart = text.slice(0, first.pos[0]).lastIndexOf('\n') + 1;
  // JSON may be indented with tabs.
  const searched = /^\s*\{/.test(text) ? text.replaceAll('\t', ' ') : text;
  const find = (slips: readonly Slip[], start: number): SyntaxFault[] =>
    slips.flatMap(([pattern, message]) => {
      const index = searched.slice(start, lineEnd).search(pattern);
      return index < 0 ? [] : [{ offset: start + index, message }];
    });
  const [slip] = [...find(EARLIER_SLIPS, 0), ...find(LINE_SLIPS, lineStart)].sort((a, b) => a.offset - b.offset);
  return slip ?? { offset: first.pos[0], message: describe(first) };
}
