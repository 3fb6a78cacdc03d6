/** The properties of a cell from its temperature, liquid fraction and composition. */
import conductivityWgsl from '../../../../shaders/physics/heat/medium/conductivity.wgsl?raw';
import liquidShareWgsl from '../../../../shaders/physics/heat/medium/liquid-share.wgsl?raw';
import type { Field } from '../../../compute/backend.ts';
import type { Shader } from '../../../compute/kernel.ts';
import type { Part } from '../../../numerics/diffusion/law.ts';
import { joined } from '../../../numerics/diffusion/problem.ts';
import { clamp } from '../../../numerics/grid.ts';
import { call, type Expression, substitute, variable } from '../../../scene/expression/tree.ts';
import { problemAt, SceneError } from '../../../scene/problems.ts';
import type { Pair } from '../../../scene/scene.ts';
import type { Composition } from './closure.ts';
import type { Medium } from './medium.ts';
import { PHASES, type Phase, type Substance, soluteArgument } from './substances.ts';

/** Of the plain value. */
const LEAST_CONDUCTIVITY = 1e-6;
/** A kernel has room for no more of their fields. */
const MOST_SOLUTES = 4;

export type Temperatures = Readonly<Record<'temperature' | 'fraction', Field>>;

/** `fn phase<name>(m: f32, temperatures: vec2f, k: i32) -> vec2f`: a law of the solid and of the liquid in cell k. */
export function phaseLaws(
  { substances, context }: Medium,
  composition: Composition,
  name: string,
  law: (substance: Substance) => Readonly<Record<Phase, Expression>>,
): Part<(m: number, temperatures: Pair, k: number) => Pair> {
  if (substances.solutes.length > MOST_SOLUTES) {
    const message = `the properties may depend on ${MOST_SOLUTES} solutes at most`;
    throw new SceneError([problemAt(context.scene.sourceMap, 'material', message)]);
  }
  const solutes = substances.solutes.map((solute) => ({ argument: soluteArgument(solute), ...composition[solute] }));
  const stored = new Map(
    solutes.map(({ argument, offset, scale }) => [argument, call('+', offset, call('*', scale, variable(argument)))]),
  );
  const reads = solutes.map(({ start = 0 }, n) => `, composition${n}[${start} + k]`).join('');
  return {
    wgsl: `fn phase${name}(m: f32, temperatures: vec2f, k: i32) -> vec2f {
  return vec2f(solid${name}(m, temperatures.x${reads}), liquid${name}(m, temperatures.y${reads}));
}`,
    fields: Object.fromEntries(
      substances.solutes.map((solute, n) => [`composition${n}`, () => composition[solute].field()]),
    ),
    formulas: substances.phaseFormulas(name, (substance, phase) => substitute(law(substance)[phase], stored), true),
    reference(arrays, functions) {
      const [solid, liquid] = PHASES.map((phase) => functions[phase + name]);
      return (m, temperatures, k) => {
        const values = solutes.map(({ start = 0 }, n) => arrays[`composition${n}`][start + k]);
        return [solid(m, temperatures[0], ...values), liquid(m, temperatures[1], ...values)];
      };
    },
  };
}

export const LIQUID_SHARE: Shader = { wgsl: liquidShareWgsl };

/** The mean liquid fraction between two temperatures above the solidus, or `f` if they are the same. */
export function liquidShare(low: number, high: number, range: number, f: number): number {
  const [from, to] = [clamp(low, 0, range), clamp(high, 0, range)];
  const inMush = range > 0 ? ((to - from) * (from + to)) / (2 * range) : 0;
  return high > low ? (Math.max(high, range) - Math.max(low, range) + inMush) / (high - low) : f;
}

export interface Conductivities {
  /** As the law gives it, which may be of no use. */
  mixed(k: number, temperatures: Pair, f: number): number;
  ofCell(k: number): number;
  mean(k: number, other: number, f: number): number;
  isPure(k: number): boolean;
}

/** It reads the kernel's own fields `temperature` and `fraction`. */
export function conductivities(medium: Medium, composition: Composition): Part<Conductivities> {
  const { substances, cells } = medium;
  const laws = phaseLaws(medium, composition, 'Conductivities', ({ conductivity }) => conductivity);
  const byCell = medium.closure !== undefined || substances.usesSolutes(({ conductivity }) => conductivity);
  const parts = joined([cells, laws]);
  const { curveMelts, curveSolidus, curveRange } = medium.thermal.formulas ?? {};
  const plainConductivity = substances.formula(({ mostConductivity }) => mostConductivity);
  return {
    ...parts,
    uses: [cells, laws, LIQUID_SHARE],
    wgsl: conductivityWgsl,
    constants: { BY_CELL: byCell, LEAST_CONDUCTIVITY },
    formulas: { ...parts.formulas, curveMelts, curveSolidus, curveRange, plainConductivity },
    reference(arrays, functions) {
      const { temperature, fraction } = arrays;
      const [{ materialAt }, lawsAt] = [cells.reference(arrays, functions), laws.reference(arrays, functions)];
      const mixed = (k: number, temperatures: Pair, f: number): number => {
        const [solid, liquid] = lawsAt(materialAt(k), temperatures, k);
        return (f < 1 ? (1 - f) * solid : 0) + (f > 0 ? f * liquid : 0);
      };
      const usable = (conductivity: number, k: number): number => {
        const least = LEAST_CONDUCTIVITY * substances.all[materialAt(k)].mostConductivity;
        return Number.isFinite(conductivity) ? Math.max(conductivity, least) : least;
      };
      return {
        mixed,
        ofCell: (k) => usable(mixed(k, [temperature[k], temperature[k]], fraction[k]), k),
        mean(k, other, f) {
          const { solidus, curve } = substances.all[materialAt(k)];
          const [low, high] = [Math.min(temperature[k], other), Math.max(temperature[k], other)];
          const [floor, ceiling] = curve.melts ? [solidus, solidus + curve.freezingRange] : [-Infinity, Infinity];
          const solid = (Math.min(low, ceiling) + Math.min(high, ceiling)) / 2;
          const liquid = (Math.max(low, floor) + Math.max(high, floor)) / 2;
          return usable(
            mixed(k, [solid, liquid], liquidShare(low - solidus, high - solidus, curve.freezingRange, f)),
            k,
          );
        },
        isPure: (k) => !byCell || materialAt(k) > 0,
      };
    },
  };
}
