/** What names mean in a scene's expressions: its parameters, evaluated on demand, and the variables of each key. */
import { type Data, type DataMap, INVALID, TableData } from './document.ts';
import { FUNCTION_NAMES, parseExpression, type Scope } from './expression/parser.ts';
import type { Term } from './expression/term.ts';
import { ExpressionError, isIdentifier } from './expression/tokens.ts';
import { constant, type Expression, variable } from './expression/tree.ts';
import type { Report } from './report.ts';
import { FLOW_QUANTITIES, FRONT_QUANTITIES, HEAT_QUANTITIES, PHASE_FIELD_QUANTITIES } from './scene.ts';
import { didYouMean, listOf } from './suggest.ts';
import type { Tables } from './tables/tables.ts';

export const QUANTITY_NAMES: readonly string[] = [
  ...HEAT_QUANTITIES,
  'solidFraction',
  ...FLOW_QUANTITIES,
  ...FRONT_QUANTITIES,
  ...PHASE_FIELD_QUANTITIES,
];

/** Names that one key adds to the parameters. */
export interface Locals {
  readonly variables?: readonly string[];
  readonly bindings?: ReadonlyMap<string, Expression>;
  readonly explain?: (name: string) => string | undefined;
}

const MAX_CHAIN = 32;

const AXISYMMETRIC_NAMES = new Map(Object.entries({ x: 'r', y: 'z' }));

/** Ends the reading of an expression that uses a parameter or a table whose own fault is reported elsewhere. */
class BrokenParameter extends Error {}

function isFiniteTree(tree: Expression): boolean {
  if ('args' in tree) return tree.args.every(isFiniteTree);
  return tree.kind === 'variable' || Number.isFinite(tree.value);
}

export class Names {
  /** Parameters that some expression refers to. */
  readonly used = new Set<string>();
  private readonly terms = new Map<string, Term | undefined>();
  private readonly pending: string[] = [];
  private readonly written: DataMap;
  private readonly unreadable: boolean;
  private readonly axisymmetric: boolean;
  private readonly report: Report;
  private readonly tables: Tables;

  constructor(parameters: DataMap | typeof INVALID, axisymmetric: boolean, report: Report, tables: Tables) {
    this.tables = tables;
    this.unreadable = parameters === INVALID;
    this.axisymmetric = axisymmetric;
    this.report = report;
    const entries = parameters === INVALID ? [] : [...parameters];
    this.written = new Map(entries.filter(([name]) => this.acceptName(name)));
  }

  readAll(): void {
    for (const name of this.written.keys()) this.parameter(name);
  }

  values(): Record<string, number> {
    return Object.fromEntries(
      [...this.written.keys()].flatMap((name) => {
        const tree = this.terms.get(name)?.tree;
        return tree?.kind === 'number' ? [[name, tree.value]] : [];
      }),
    );
  }

  /** One that an override added is an error: it is a misspelt name, and the run would ignore the change. */
  reportUnused(isAdded: (path: string) => boolean): void {
    for (const name of this.written.keys()) {
      if (this.used.has(name)) continue;
      const [path, hint] = [`parameters.${name}`, didYouMean(name, this.used)];
      if (isAdded(path)) this.report.error(path, `the scene has no such parameter${hint}`);
      else this.report.warn(path, `nothing uses this parameter${hint}`);
    }
  }

  /** Undefined if the value is absent or faulty; a fault is reported. */
  evaluate(data: Data | undefined, path: string, locals: Locals = {}): Term | undefined {
    if (typeof data === 'number') return { tree: constant(data) };
    if (data instanceof TableData) this.report.error(path, 'a parameter is a constant; put a table under tables');
    if (typeof data !== 'string') return undefined;
    try {
      const term = parseExpression(data, this.scope(path, locals));
      if (isFiniteTree(term.tree)) return term;
      this.report.error(path, `"${data}" is not finite; look for a division by zero, a root or a logarithm`, 0);
    } catch (error) {
      if (error instanceof ExpressionError) this.report.error(path, error.message, error.offset);
      else if (!(error instanceof BrokenParameter)) throw error;
    }
    return undefined;
  }

  private acceptName(name: string): boolean {
    const coordinates = this.axisymmetric ? ['x', 'y', 'r', 'z'] : ['x', 'y'];
    let taken: string | undefined;
    if (name === 't' || coordinates.includes(name)) taken = 'a variable';
    else if (FUNCTION_NAMES.includes(name)) taken = 'a function';
    else if (QUANTITY_NAMES.includes(name)) taken = 'a quantity to measure';
    else if (['pi', 'π', 'and', 'or'].includes(name)) taken = 'a word of the expression language';
    if (taken) this.report.error(`parameters.${name}`, `"${name}" is already ${taken}; choose another name`);
    else if (!isIdentifier(name)) {
      this.report.error(`parameters.${name}`, 'a name is letters, digits and "_", and does not start with a digit');
    }
    return isIdentifier(name) && name !== 't' && !coordinates.includes(name);
  }

  private parameter(name: string): Term | undefined {
    if (!this.terms.has(name)) {
      this.pending.push(name);
      this.terms.set(name, this.evaluate(this.written.get(name), `parameters.${name}`));
      this.pending.pop();
    }
    return this.terms.get(name);
  }

  private useParameter(name: string, offset: number): Term {
    this.used.add(name);
    if (this.pending.includes(name)) {
      const cycle = [...this.pending.slice(this.pending.indexOf(name)), name];
      throw new ExpressionError(`parameters depend on each other in a circle: ${cycle.join(' -> ')}`, offset);
    }
    if (this.pending.length > MAX_CHAIN) {
      throw new ExpressionError('too many parameters wait for later ones; define each before its use', offset);
    }
    const term = this.parameter(name);
    if (!term) throw new BrokenParameter();
    return term;
  }

  private explain(name: string, path: string, variables: readonly string[]): string | undefined {
    const isRadial = name === 'r' || name === 'z';
    if (isRadial && !this.axisymmetric && variables.includes('x')) {
      return `"${name}" is a coordinate of axisymmetric scenes; this one is planar, with x and y`;
    }
    if (name === 'T' && path.startsWith('material.')) return 'this property cannot depend on temperature';
    if (!['x', 'y', 't'].includes(name) && !(isRadial && this.axisymmetric) && !QUANTITY_NAMES.includes(name)) {
      return undefined;
    }
    if (variables.length === 0) return `this value must be constant: it can use parameters, but not "${name}"`;
    const shown = variables.map((known) => (this.axisymmetric && AXISYMMETRIC_NAMES.get(known)) || known);
    return `this value can depend on ${listOf([...shown, 'parameters'], 'and')}, but not on "${name}"`;
  }

  private scope(path: string, { variables = [], bindings, explain }: Locals): Scope {
    const locals = new Map(bindings);
    for (const name of variables) {
      const alias = this.axisymmetric && AXISYMMETRIC_NAMES.get(name);
      if (alias) locals.set(alias, variable(name));
      locals.set(name, variable(name));
    }
    return {
      names: [...locals.keys(), ...this.written.keys()],
      resolve: (name, offset) => {
        const tree = locals.get(name);
        if (!tree) return this.useParameter(name, offset);
        if (!this.written.has(name) || QUANTITY_NAMES.includes(name)) return { tree };
        throw new ExpressionError(
          `"${name}" has a meaning of its own here, and is also a parameter; rename one`,
          offset,
        );
      },
      explain: (name) => {
        if (this.unreadable) throw new BrokenParameter();
        return explain?.(name) ?? this.explain(name, path, variables);
      },
      tables: {
        names: this.tables.names,
        call: (name, args, offset) => {
          const term = this.tables.call(name, args, offset);
          if (!term) throw new BrokenParameter();
          return term;
        },
      },
      warn: (message, offset) => this.report.warn(path, message, offset),
    };
  }
}
