export interface Position {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

export interface Problem extends Position {
  /** Dotted key path; empty for the file as a whole. */
  readonly path: string;
  readonly message: string;
}

/** Where each dotted key path was written. The empty path is always present. */
export type SourceMap = ReadonlyMap<string, Position>;

/** A problem at a key, or at its nearest parent if the key was not written. */
export function problemAt(sourceMap: SourceMap, path: string, message: string): Problem {
  const keys = path.split('.');
  while (keys.length > 0 && !sourceMap.has(keys.join('.'))) keys.pop();
  const position = sourceMap.get(keys.join('.')) ?? { file: 'scene', line: 1, column: 1 };
  return { ...position, path, message };
}

export function formatProblem({ file, line, column, path, message }: Problem): string {
  return `${file}:${line}:${column}: ${path ? `${path}: ` : ''}${message}`;
}

/** Bad input. Holds every problem found, each with its place. */
export class SceneError extends Error {
  override readonly name = 'SceneError';
  readonly problems: readonly Problem[];

  constructor(problems: readonly Problem[]) {
    super(problems.map(formatProblem).join('\n'));
    this.problems = problems;
  }
}
