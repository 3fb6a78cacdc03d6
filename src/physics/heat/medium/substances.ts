/**
 * The materials of a scene, numbered as in `regionMap`, as formulas in that number `m` and the temperature `T` above
 * the offset. Conductivity is over that of the scene's liquid. Each material's enthalpy is over its own rho c.
 */
import type { Formula } from '../../../compute/kernel.ts';
import {
  call,
  constant,
  type Expression,
  evaluator,
  lookUp,
  substitute,
  variable,
  variablesOf,
} from '../../../scene/expression/tree.ts';
import type { PerPhase, ThermalProperties } from '../../../scene/scene.ts';
import { EnthalpyCurve } from '../curve.ts';
import { type CapacityTable, capacityTable } from './capacity.ts';

export type Phase = keyof PerPhase;
export const PHASES = ['solid', 'liquid'] as const;

const [NUMBER, TEMPERATURE] = [variable('m'), variable('T')];

function perPhase<T>(make: (phase: Phase) => T): Record<Phase, T> {
  return { solid: make('solid'), liquid: make('liquid') };
}

/** A solute may have the name of any argument, so in a formula it goes by this one. */
export const soluteArgument = (name: string): string => `solute ${name}`;

export class Substance {
  readonly curve: EnthalpyCurve;
  /** Where its enthalpy is 0. */
  readonly solidus: number;
  /** Its rho c, over that of the scene's liquid. */
  readonly storage: number;
  readonly conductivity: Readonly<Record<Phase, Expression>>;
  readonly mostConductivity: number;
  /** rho c over its plain value: as written, at the reference composition, and at the reference temperature. */
  readonly capacity: Readonly<Record<'full' | 'thermal' | 'solutal', Record<Phase, Expression>>>;
  readonly tables?: Readonly<Record<Phase, CapacityTable>>;

  constructor(
    readonly properties: ThermalProperties,
    main: ThermalProperties,
    offset: number,
    precise: (value: number) => number,
  ) {
    const { density, heatCapacity, conductivity, phaseChange, varying } = properties;
    const reference = varying?.reference ?? {};
    this.curve = new EnthalpyCurve(properties, precise);
    this.solidus = precise((phaseChange?.solidus ?? reference.T ?? offset) - offset);
    this.storage = (density.liquid * heatCapacity.liquid) / (main.density.liquid * main.heatCapacity.liquid);
    this.mostConductivity = Math.max(conductivity.solid, conductivity.liquid) / main.conductivity.liquid;
    const solutes = Object.keys(reference).filter((name) => name !== 'T');
    const scaled = (law: Expression | undefined, plain: number, unit: number): Expression => {
      const names = new Map(solutes.map((name) => [name, variable(soluteArgument(name))]));
      return call('/', substitute(law ?? constant(plain), names.set('T', call('+', TEMPERATURE, offset))), unit);
    };
    this.conductivity = perPhase((phase) =>
      scaled(varying?.conductivity?.[phase], conductivity[phase], main.conductivity.liquid),
    );
    const full = perPhase((phase) => {
      const plain = density[phase] * heatCapacity[phase];
      return scaled(varying?.capacity?.[phase], plain, plain);
    });
    const composition = new Map(solutes.map((name) => [soluteArgument(name), constant(reference[name])]));
    const thermal = perPhase((phase) => substitute(full[phase], composition));
    const solutal = perPhase((phase) => substitute(full[phase], new Map([['T', constant(this.anchorOf(phase))]])));
    this.capacity = { full, thermal, solutal };
    if (!varying?.capacity) return;
    const scale = Math.max(Math.abs(offset + this.solidus), 1);
    this.tables = perPhase((phase) => capacityTable(evaluator(thermal[phase], ['T']), this.anchorOf(phase), scale));
  }

  /** Where a phase has its plain properties. */
  anchorOf(phase: Phase): number {
    return this.solidus + (phase === 'liquid' ? this.curve.freezingRange : 0);
  }

  /** The sensible heat of a phase at a temperature, from its anchor, over its plain rho c. */
  heatAt(phase: Phase, temperature: Expression): Expression {
    const table = this.tables?.[phase].forward;
    return table ? lookUp(table, temperature) : call('-', temperature, this.anchorOf(phase));
  }

  temperatureAt(phase: Phase, heat: Expression): Expression {
    const table = this.tables?.[phase].inverse;
    return table ? lookUp(table, heat) : call('+', heat, this.anchorOf(phase));
  }
}

export class Substances {
  /** The solutes that any property depends on. */
  readonly solutes: readonly string[];

  constructor(readonly all: readonly Substance[]) {
    this.solutes = Object.keys(all[0].properties.varying?.reference ?? {}).filter((name) => name !== 'T');
  }

  some(test: (properties: ThermalProperties) => unknown): boolean {
    return this.all.some(({ properties }) => test(properties));
  }

  /** Whether an expression of some phase of some material uses a solute. */
  usesSolutes(laws: (substance: Substance) => Readonly<Record<Phase, Expression>>): boolean {
    const used = PHASES.flatMap((phase) => [...variablesOf(laws(this.all[0])[phase])]);
    return this.solutes.some((name) => used.includes(soluteArgument(name)));
  }

  /** A function of `m` and of further arguments. */
  formula(of: (substance: Substance, m: number) => Expression | number, further: readonly string[] = []): Formula {
    const expression = this.all
      .map((substance, m) => call('+', of(substance, m), 0))
      .reduceRight((later, own, m) => call('if', call('<', NUMBER, m + 0.5), own, later));
    return { args: ['m', ...further], expression };
  }

  /** `solid<name>` and `liquid<name>`, of `m`, `T` and, if asked, the solutes. */
  phaseFormulas(
    name: string,
    of: (substance: Substance, phase: Phase, argument: Expression) => Expression,
    withSolutes = false,
  ): Record<string, Formula> {
    const further = ['T', ...(withSolutes ? this.solutes.map(soluteArgument) : [])];
    return Object.fromEntries(
      PHASES.map((phase) => [phase + name, this.formula((substance) => of(substance, phase, TEMPERATURE), further)]),
    );
  }
}
