/**
 * Forward Euler for a scalar with a constant diffusivity and a source that uses no field, in one pass over blocks.
 * It is bound by memory traffic, so it writes only the remainder, and `foldKernel` moves that into the base now and then.
 */
import blocksWgsl from '../../../shaders/physics/scalars/blocks.wgsl?raw';
import foldWgsl from '../../../shaders/physics/scalars/fold.wgsl?raw';
import type { KernelDefinition } from '../../compute/kernel.ts';
import { BLOCKS, blockThreads, fillBlocks } from '../../numerics/blocks.ts';
import { clamp } from '../../numerics/grid.ts';
import { equals } from './algebra.ts';
import { type ConservedFields, gapIn, type ValueFields } from './conserved.ts';
import { type Equation, isBounded, usesFields } from './equation.ts';
import { addTo } from './update.ts';

export type BlockFields = ValueFields | 'next' | 'supplied';

/** Along x and y. Undefined for a scalar that blocks cannot step. */
export function blockDiffusivity({ scalar, diffusivity, source, moves }: Equation): number[] | undefined {
  const values = diffusivity.flatMap((part) => (part.kind === 'number' && part.value !== 0 ? [part.value] : []));
  const simple = !moves && !scalar.potential && !usesFields(source) && equals(diffusivity[2], 0);
  return simple && values.length === 2 ? values : undefined;
}

export function blocksKernel(
  fields: ConservedFields,
  equation: Equation,
): KernelDefinition<BlockFields, 'dt', 'source' | 'lower' | 'upper'> {
  const { grid } = fields;
  const own = equation.index * grid.length;
  const [rateX, rateY] = (blockDiffusivity(equation) ?? []).map((value, axis) => value * fields.inverse[axis] ** 2);
  const [sourced, bounded] = [!equals(equation.source, 0), isBounded(equation.scalar)];
  const [source, lower, upper] = [equation.source, equation.lower, equation.upper].map((term) => grid.formula(term));
  return {
    name: `explicit ${equation.scalar.name}`,
    threads: blockThreads(grid),
    fields: { base: 'read', remainder: 'read', next: 'write', supplied: 'write' },
    wide: ['base', 'remainder', 'next'],
    parameters: ['dt'],
    formulas: { source, lower, upper },
    uses: [grid.shader, BLOCKS],
    wgsl: blocksWgsl,
    integers: { OWN: own },
    constants: { RATE_X: rateX, RATE_Y: rateY, HAS_SOURCE: sourced, BOUNDED: bounded },
    reference(arrays, { dt }, functions) {
      const { base, remainder, supplied } = arrays;
      /** A block books all its supply in its first cell. */
      let first: { slot: number; radius: number } | undefined;
      const fill = fillBlocks(grid, arrays.next.subarray(own), (i, j) => {
        const k = own + grid.at(i, j);
        const gap = (step: number, toWall: boolean): number => (toWall ? 2 : 1) * gapIn(arrays, k, k + step);
        const sideways = grid.radius(i) * gap(-1, i === 0) + grid.radius(i + 1) * gap(1, i === grid.nx - 1);
        const upright = gap(-grid.stride, j === 0) + gap(grid.stride, j === grid.ny - 1);
        const diffused = remainder[k] + dt * ((rateX * sideways) / grid.radius(i + 0.5) + rateY * upright);
        if (!sourced && !bounded) return diffused;
        let result = diffused + dt * functions.source(i + 0.5, j + 0.5);
        if (bounded) {
          result = clamp(
            result,
            functions.lower(i + 0.5, j + 0.5) - base[k],
            functions.upper(i + 0.5, j + 0.5) - base[k],
          );
        }
        first ??= { slot: k, radius: grid.radius(i + 0.5) };
        supplied[first.slot] += ((result - diffused) * grid.radius(i + 0.5)) / first.radius;
        return result;
      });
      return (block, band) => {
        first = undefined;
        fill(block, band);
      };
    },
  };
}

export function foldKernel({ grid, count }: ConservedFields): KernelDefinition<ValueFields> {
  return {
    name: 'fold remainders',
    threads: [grid.stride / 4, count * (grid.ny + 2)],
    fields: { base: 'write', remainder: 'work' },
    wide: ['base', 'remainder'],
    uses: [grid.shader],
    wgsl: foldWgsl,
    reference: (arrays) => (quad, row) => {
      for (let n = 0; n < 4; n++) addTo(arrays, row * grid.stride + 4 * quad + n, 0);
    },
  };
}
