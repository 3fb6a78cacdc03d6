import type { SceneDocument } from './document.ts';
import { type Problem, problemAt } from './problems.ts';

/** Nobody reads further, and each one costs a search of the rest. */
const MOST_PROBLEMS = 200;

/** A value that two sections read has its fault reported once. */
function add(problems: Problem[], problem: Problem): void {
  const isSame = ({ path, message, column }: Problem): boolean =>
    path === problem.path && message === problem.message && column === problem.column;
  if (problems.length < MOST_PROBLEMS && !problems.some(isSame)) problems.push(problem);
}

/** Collects what is wrong with a document. A problem stands at its key, or at an offset in its value. */
export class Report {
  readonly errors: Problem[];
  readonly warnings: Problem[];
  private readonly document: SceneDocument;

  constructor(document: SceneDocument) {
    this.document = document;
    this.errors = [...document.problems];
    this.warnings = [...document.warnings];
  }

  error(path: string, message: string, offset?: number): void {
    add(this.errors, this.problem(path, message, offset));
  }

  warn(path: string, message: string, offset?: number): void {
    add(this.warnings, this.problem(path, message, offset));
  }

  private problem(path: string, message: string, offset?: number): Problem {
    const inValue = offset === undefined ? undefined : this.document.values.get(path)?.(offset);
    return { ...problemAt(this.document.keys, path, message), ...inValue };
  }
}

export function inReadingOrder(problems: readonly Problem[]): Problem[] {
  return problems.toSorted((a, b) => a.file.localeCompare(b.file) || a.line - b.line || a.column - b.column);
}
