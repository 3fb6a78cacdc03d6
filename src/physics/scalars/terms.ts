/** Expressions of position, time and the packed fields, as kernels call them. */
import { entriesOf, type Formula, type Functions, mapValues, type Shader } from '../../compute/kernel.ts';
import type { Grid } from '../../numerics/grid.ts';
import { dependsOn, type Expression, evaluator } from '../../scene/expression/tree.ts';

/** The variable that stands for the stored value of field number n. No name in a scene can look like it. */
export const storedName = (n: number): string => `#${n}`;

/** Of a position in cells, and the stored values of all fields. */
export type Term = (x: number, y: number, state: Float64Array) => number;

/** Each list becomes `fn nameAt(place: vec2f, state: State) -> array<f32, length>`. */
export class Terms<Name extends string> {
  readonly formulas: Record<string, Formula> = {};
  readonly shader: Shader;

  constructor(
    grid: Grid,
    private readonly components: number,
    private readonly lists: Readonly<Record<Name, readonly Expression[]>>,
  ) {
    const functions = entriesOf(lists).map(([name, list]) => {
      const calls = list.map((expression, n) => {
        const used = this.usedBy(expression);
        this.formulas[`${name}${n}`] = grid.formula(expression, used.map(storedName));
        return `${name}${n}(${['place.x', 'place.y', ...used.map((field) => `state[${field}]`)].join(', ')})`;
      });
      const type = `array<f32, ${list.length}>`;
      return `fn ${name}At(place: vec2f, state: State) -> ${type} { return ${type}(${calls.join(', ')}); }`;
    });
    this.shader = { wgsl: functions.join('\n') };
  }

  bind(functions: Functions<string>): Record<Name, Term[]> {
    return mapValues(this.lists, (list, name) =>
      list.map((expression, n): Term => {
        if (expression.kind === 'number') return () => expression.value;
        const [used, evaluate] = [this.usedBy(expression), functions[`${name}${n}`]];
        if (used.length <= 2) return (x, y, state) => evaluate(x, y, state[used[0] ?? 0], state[used[1] ?? 0]);
        return (x, y, state) => evaluate(x, y, ...used.map((field) => state[field]));
      }),
    );
  }

  private usedBy(expression: Expression): number[] {
    return [...Array(this.components).keys()].filter((n) => dependsOn(expression, storedName(n)));
  }
}

/** A kernel's formulas at one time, so that set-up can call its twin. */
export function onHost(formulas: Readonly<Record<string, Formula>> | undefined, time: number): Functions<string> {
  return mapValues(formulas, ({ args, expression }) => {
    const evaluate = evaluator(expression, ['t', ...args]);
    return (...values: number[]): number => evaluate(time, ...values);
  });
}
