import { LIMITS } from '../limits.ts';

export interface Token {
  readonly kind: 'number' | 'name' | 'operator' | 'end';
  readonly text: string;
  /** Offsets in the expression's text. */
  readonly start: number;
  readonly end: number;
}

/** A fault in an expression, at an offset in its text. */
export class ExpressionError extends Error {
  override readonly name = 'ExpressionError';
  readonly offset: number;

  constructor(message: string, offset: number) {
    super(message);
    this.offset = offset;
  }
}

const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';

const SPELLINGS = new Map(
  Object.entries({ '**': '^', '×': '*', '·': '*', '⋅': '*', '≤': '<=', '≥': '>=', '&&': 'and', '||': 'or' }),
);

const TOKEN = new RegExp(
  [
    String.raw`(?<space>\s+)`,
    String.raw`(?<number>(?:\d+\.?\d*|\.\d+)(?:[eEdD][-+]?\d+)?)`,
    String.raw`(?<name>[\p{L}_°][\p{L}\d_°]*|[%℃℉])`,
    `(?<superscript>⁻?[${SUPERSCRIPTS}]+)`,
    String.raw`\*\*|&&|\|\||[<>=!]=|[-+*/^<>(),.?:×·⋅≤≥]`,
  ].join('|'),
  'uy',
);

export function isIdentifier(name: string): boolean {
  return /^[\p{L}_][\p{L}\d_]*$/u.test(name);
}

/** Ends with a token of kind `end`. */
export function tokenize(written: string): Token[] {
  const text = written.replace(/[−–]/g, '-');
  const tokens: Token[] = [];
  for (let start = 0; start < text.length; start = TOKEN.lastIndex) {
    if (tokens.length > LIMITS.expressionTokens) {
      throw new ExpressionError(
        `this expression is too long: the limit is ${LIMITS.expressionTokens} numbers, names and signs`,
        start,
      );
    }
    TOKEN.lastIndex = start;
    const match = TOKEN.exec(text);
    if (!match?.groups) throw new ExpressionError(`unexpected "${[...text.slice(start, start + 2)][0]}"`, start);
    const add = (kind: Token['kind'], spelling: string): void => {
      tokens.push({ kind, text: spelling, start, end: start + match[0].length });
    };
    const { space, number, name, superscript } = match.groups;
    if (number) add('number', number.replace(/d/i, 'e'));
    else if (name) add(name === 'and' || name === 'or' ? 'operator' : 'name', name);
    else if (superscript) {
      add('operator', '^');
      if (superscript.startsWith('⁻')) add('operator', '-');
      add('number', [...superscript.replace('⁻', '')].map((digit) => SUPERSCRIPTS.indexOf(digit)).join(''));
    } else if (!space) add('operator', SPELLINGS.get(match[0]) ?? match[0]);
  }
  return [...tokens, { kind: 'end', text: '', start: text.length, end: text.length }];
}
