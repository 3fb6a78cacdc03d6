import { type Expression, variablesOf } from '../scene/expression/tree.ts';

/**
 * How far into a step of forward Euler the walls are taken, given the values at which they are held.
 * The middle adds up a changing flux best. But a held value that is ahead of the cells drives a false flux across the
 * half cell, of the order of the spacing, so if one changes the walls are taken at the start.
 */
export function explicitLead(held: readonly (Expression | undefined)[]): number {
  return held.some((value) => value && variablesOf(value).has('t')) ? 0 : 0.5;
}
