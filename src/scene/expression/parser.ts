/**
 * Text to a tree. From loosest to tightest: `c ? a : b`, `or`, `and`, comparisons, `+ -`, `* /`, a sign, `^`.
 * There is no implicit product, so what directly follows a number can only be its unit.
 */
import { LIMITS } from '../limits.ts';
import { didYouMean } from '../suggest.ts';
import { unitHint, unitNamed } from '../units.ts';
import { FUNCTIONS, type FunctionName } from './functions.ts';
import { respellUnit } from './handbook.ts';
import { applyTo, literal, type Term } from './term.ts';
import { ExpressionError, isIdentifier, type Token, tokenize } from './tokens.ts';
import { constant } from './tree.ts';
import { matchUnit, type UnitMatch } from './unit-syntax.ts';

/** The names an expression may use. */
export interface Scope {
  readonly names: readonly string[];
  /** Called with one of `names`. */
  resolve(name: string, offset: number): Term;
  /** Why a name that exists elsewhere cannot be used here. */
  explain?(name: string): string | undefined;
  /** The scene's own functions. */
  readonly tables?: { readonly names: readonly string[]; call(name: string, args: Term[], offset: number): Term };
  warn?(message: string, offset: number): void;
}

/** In kelvin. A constant this large is more likely a temperature than a difference. */
const LIKELY_ABSOLUTE = 200;

const CONSTANTS = new Map(Object.entries({ pi: Math.PI, π: Math.PI, e: Math.E }));

const NOT_CALLABLE = ['and', 'or', 'negate'];

const CALLABLE = new Map<string, FunctionName>([
  ...(Object.keys(FUNCTIONS) as FunctionName[])
    .filter((name) => isIdentifier(name) && !NOT_CALLABLE.includes(name))
    .map((name) => [name, name] as const),
  ['ln', 'log'],
  ['pow', '^'],
]);

export const FUNCTION_NAMES: readonly string[] = [...CALLABLE.keys()];

const COMPARISONS = ['<', '<=', '>', '>=', '==', '!='] as const;

class Parser {
  private readonly tokens: readonly Token[];
  private readonly scope: Scope;
  private at = 0;
  private depth = 0;

  constructor(text: string, scope: Scope) {
    this.tokens = tokenize(text);
    this.scope = scope;
  }

  parse(): Term {
    const term = this.conditional();
    if (this.next.kind !== 'end') throw this.unexpected('an operator');
    return term;
  }

  private get next(): Token {
    return this.tokens[this.at];
  }

  private take<Text extends string>(...texts: Text[]): (Token & { text: Text }) | undefined {
    const text = texts.find((candidate) => candidate === this.next.text);
    return text && { ...this.tokens[this.at++], text };
  }

  private require(text: string): void {
    if (!this.take(text)) throw this.unexpected(`"${text}"`);
  }

  private unexpected(wanted: string): ExpressionError {
    const { kind, text, start } = this.next;
    if (kind === 'end') return new ExpressionError(`expected ${wanted}, but the expression ends`, start);
    const afterNumber = this.tokens[this.at - 1]?.kind === 'number';
    let hint = '';
    if (text === '%') hint = '; a remainder is mod(a, b)';
    else if (text === ',' && afterNumber) hint = '; write numbers with a decimal point and no commas';
    else if (kind !== 'operator' || text === '(') hint = '; a product needs a "*"';
    return new ExpressionError(`expected ${wanted}, not "${text}"${hint}`, start);
  }

  private nested(rule: () => Term): Term {
    if (++this.depth > LIMITS.expressionDepth) {
      throw new ExpressionError(
        `this expression is nested too deeply: the limit is ${LIMITS.expressionDepth} levels`,
        this.next.start,
      );
    }
    const term = rule();
    this.depth--;
    return term;
  }

  private conditional(): Term {
    const condition = this.chain(['or'], () => this.chain(['and'], () => this.comparison()));
    const mark = this.take('?');
    if (!mark) return condition;
    const whenTrue = this.nested(() => this.conditional());
    this.require(':');
    return applyTo('if', [condition, whenTrue, this.nested(() => this.conditional())], mark.start);
  }

  private chain(operators: FunctionName[], operand: () => Term): Term {
    let left = operand();
    for (let operator = this.take(...operators); operator; operator = this.take(...operators)) {
      const first = this.next;
      const right = operand();
      if (operator.text === '+' || operator.text === '-') this.checkOffset(left, right, first);
      left = applyTo(operator.text, [left, right], operator.start);
    }
    return left;
  }

  /** In `505 + 5 degC` the units cannot prove a mistake, yet 783.15 K is seldom what was meant. */
  private checkOffset({ tree, zeros }: Term, { difference }: Term, { kind, start }: Token): void {
    if (kind !== 'number' || difference === undefined || zeros !== undefined) return;
    if (tree.kind !== 'number' || tree.value < LIKELY_ABSOLUTE) return;
    this.scope.warn?.('this is read as a point on the temperature scale; write a difference in K', start);
  }

  private comparison(): Term {
    const sum = (): Term => this.chain(['+', '-'], () => this.chain(['*', '/'], () => this.signed()));
    const left = sum();
    const operator = this.take(...COMPARISONS);
    if (!operator) return left;
    const right = sum();
    const second = this.take(...COMPARISONS);
    if (second) throw new ExpressionError('comparisons do not chain; write a < b and b < c', second.start);
    const { text, start } = operator;
    if (text !== '==' && text !== '!=') return applyTo(text, [left, right], start);
    const gap = applyTo('abs', [applyTo('-', [left, right], start)], start);
    return applyTo(text === '==' ? '<=' : '>', [gap, { tree: constant(0) }], start);
  }

  private signed(): Term {
    const sign = this.take('-', '+');
    if (!sign) return this.power();
    const { kind } = this.next;
    const operand = this.nested(() => this.signed());
    if (sign.text === '+') return operand;
    // The sign of -5 degC belongs to the 5, not to the 278.15 K.
    if (kind === 'number' && operand.difference !== undefined && operand.tree.kind === 'number') {
      const tree = constant(operand.tree.value - operand.difference - operand.difference);
      return { ...operand, tree, difference: -operand.difference };
    }
    return { ...applyTo('negate', [operand], sign.start), symbols: operand.symbols };
  }

  private power(): Term {
    const base = this.primary();
    const operator = this.take('^');
    if (!operator) return base;
    const exponent = this.nested(() => this.signed());
    if (exponent.symbols) {
      const fix = 'write 1e3 mm for 10^3 mm, or multiply by (1 mm)';
      throw new ExpressionError(`the unit would belong to the exponent; ${fix}`, operator.start);
    }
    return applyTo('^', [base, exponent], operator.start);
  }

  private primary(): Term {
    const token = this.next;
    if (this.take('(')) {
      const inner = this.nested(() => this.conditional());
      this.require(')');
      return inner;
    }
    if (token.kind !== 'number' && token.kind !== 'name') throw this.unexpected('a number, a name or "("');
    this.at++;
    if (token.kind === 'number') return this.quantity(token);
    return this.take('(') ? this.application(token) : this.name(token);
  }

  private isName(text: string): boolean {
    return this.scope.names.includes(text) || CONSTANTS.has(text);
  }

  /** `1/L` is a division, even by an undefined L. `1e-4 /K` and `1e-4/K` have a unit unless K is a parameter. */
  private unitAfter(number: Token): UnitMatch | undefined {
    const [first, second] = this.tokens.slice(this.at, this.at + 2);
    if (first.text === '/') {
      const spacedAsUnit = first.start > number.end && first.end === second.start;
      if (this.isName(second.text) || !(spacedAsUnit || second.text === 'K')) return undefined;
    }
    return matchUnit(this.tokens, this.at);
  }

  private quantity(number: Token): Term {
    const value = Number(number.text);
    const first = this.at;
    const match = this.unitAfter(number);
    this.at = match?.next ?? first;
    const symbols = this.tokens.slice(first, this.at).filter((token) => token.kind === 'name');
    this.refuseUnknownUnit(match !== undefined);
    if (!match) return { tree: constant(value) };
    this.checkAmbiguity(first, symbols);
    const isFraction = first === 3 && this.tokens[0].kind === 'number' && this.tokens[1].text === '/';
    // In SI both readings of `1/2 in` are the same number.
    if (isFraction && (match.unit.scale !== 1 || match.unit.offset)) {
      const fix = 'write a decimal number, or put the divisor and its unit in brackets';
      throw new ExpressionError(`it is unclear whether the unit is above or below the line; ${fix}`, number.start);
    }
    return literal(
      value,
      match.unit,
      symbols.map((symbol) => symbol.text),
    );
  }

  /** Looks at the names that a unit, had it been spelt correctly, would have gone on to. */
  private refuseUnknownUnit(hasUnit: boolean): void {
    const adjacent = this.next.kind === 'name';
    if (!adjacent && !(hasUnit && this.next.text === '/')) return;
    for (const [index, { kind, text, start }] of this.tokens.slice(this.at).entries()) {
      if (kind !== 'name') {
        if (text !== '/' && text !== '(') return;
      } else if (this.isName(text) || this.scope.explain?.(text) || this.tokens[this.at + index + 1].text === '(') {
        return;
      } else if (!unitNamed(text)) {
        const hint = unitHint(text) || didYouMean(text, this.scope.names);
        throw new ExpressionError(`unknown unit ${adjacent ? '' : 'or name '}"${text}"${hint}`, start);
      }
    }
  }

  /**
   * A symbol that is also a name could be meant as a factor: `2 h`, `10 mm/L`. A value that is only a number and
   * a unit is read as that, with a warning; in a longer expression there is no safe guess.
   */
  private checkAmbiguity(first: number, symbols: readonly Token[]): void {
    const lead = this.tokens.slice(0, first - 1);
    const alone = this.next.kind === 'end' && lead.every(({ text }) => text === '-' || text === '+');
    const afterOperator = (symbol: Token): boolean => /^[*/]$/.test(this.tokens[this.tokens.indexOf(symbol) - 1].text);
    const allNames = symbols.every(({ text }) => this.isName(text));
    const clash = symbols.find((symbol) => this.isName(symbol.text) && (!alone || allNames || afterOperator(symbol)));
    if (!clash) return;
    const { text, start } = clash;
    const fix = afterOperator(clash) ? 'put the number and its unit in brackets' : `write "*${text}"`;
    if (alone) this.scope.warn?.(`"${text}" is read as a unit here; to use your own "${text}", ${fix}`, start);
    else throw new ExpressionError(`"${text}" is both a unit and a name in this scene; rename it, or ${fix}`, start);
  }

  private name({ text, start }: Token): Term {
    if (this.scope.names.includes(text)) return this.scope.resolve(text, start);
    const value = CONSTANTS.get(text);
    if (value !== undefined) return { tree: constant(value) };
    const reason = this.scope.explain?.(text);
    if (reason) throw new ExpressionError(reason, start);
    if (/^(nan|inf|infinity)$/i.test(text)) throw new ExpressionError(`expected a finite number, not ${text}`, start);
    if (CALLABLE.has(text) || this.scope.tables?.names.includes(text))
      throw new ExpressionError(`"${text}" is a function; write ${text}(...)`, start);
    const known = this.scope.names.length > 0 ? `known here: ${this.scope.names.join(', ')}` : '';
    const otherwise = unitNamed(text) ? `define it under parameters, or for the unit write (1 ${text})` : known;
    const hint = didYouMean(text, [...this.scope.names, 'pi'], otherwise);
    throw new ExpressionError(`unknown name "${text}"${hint}`, start);
  }

  private arguments(): Term[] {
    const args: Term[] = [];
    do args.push(this.nested(() => this.conditional()));
    while (this.take(','));
    this.require(')');
    return args;
  }

  private application({ text, start }: Token): Term {
    const name = CALLABLE.get(text);
    const { tables } = this.scope;
    if (!name) {
      if (tables?.names.includes(text)) return tables.call(text, this.arguments(), start);
      const hint = this.isName(text)
        ? '; a product needs a "*"'
        : didYouMean(text, [...FUNCTION_NAMES, ...(tables?.names ?? [])]);
      throw new ExpressionError(`unknown function "${text}"${hint}`, start);
    }
    const args = this.arguments();
    const count = FUNCTIONS[name].length;
    const variadic = name === 'min' || name === 'max';
    if (variadic ? args.length < count : args.length !== count) {
      const wanted = `${variadic ? 'at least ' : ''}${count} argument${count > 1 ? 's' : ''}`;
      throw new ExpressionError(`${text} takes ${wanted}, not ${args.length}`, start);
    }
    return variadic ? args.reduce((a, b) => applyTo(name, [a, b], start)) : applyTo(name, args, start);
  }
}

/** Throws an ExpressionError at the first fault. */
export function parseExpression(text: string, scope: Scope): Term {
  return new Parser(respellUnit(text, scope.names), scope).parse();
}
