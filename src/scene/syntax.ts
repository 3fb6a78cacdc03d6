/** The YAML library says which rule of the grammar was broken. This says what the author most likely did. */
import type { YAMLError } from 'yaml';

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
  [/(?<=^ *(?:\w+:?)?)\u00A0/m, 'this is a no-break space; replace it with a plain space'],
];

/** Sought on the faulty line alone, since a description may well hold `Ra = 1e5`. */
const LINE_SLIPS: readonly Slip[] = [
  [/(?<=^ *\w+ *)=/, 'write "key: value", not "key = value"'],
  [/(?<=^ *[A-Za-z]\w*):(?=[^\s/])/, 'put a space after the colon'],
];

function describe({ code, message }: YAMLError): string {
  if (code === 'MULTIPLE_DOCS') return 'a file holds one scene; remove this "---" and what follows';
  if (code === 'TAB_AS_INDENT') return 'indent with spaces, not tabs';
  if (code === 'BLOCK_AS_IMPLICIT_KEY' || code === 'BLOCK_IN_FLOW') {
    return 'a ": " here starts another map; check the indentation and commas, and put text that holds ": " in quotes';
  }
  if (message.includes('same column')) return 'this line and the one before it do not line up; check their indentation';
  const closer = /end with a ([\]}])/.exec(message);
  return closer ? `a closing "${closer[1]}" is missing before this place` : `not valid YAML or JSON: ${message}`;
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
