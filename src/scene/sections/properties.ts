/** Density, heat capacity and conductivity: for each phase a number, or a law in the temperature and the composition. */
import { z } from 'zod';
import { type AnyEntry, type EntryOf, formatNumber } from '../entry.ts';
import { call, constant, type Expression, evaluator, substitute, variablesOf } from '../expression/tree.ts';
import { type PerPhase, type PhaseChange, type PhaseLaws, SIDES, type Varying } from '../scene.ts';
import type { SceneEntry } from '../schema.ts';
import { IN_SPACE_AND_TIME, type NumericSchema, numeric } from '../setting.ts';
import type { Box } from './domain.ts';
import { type Features, WITHOUT } from './features.ts';

type PerPhaseSchema = z.ZodUnion<
  readonly [NumericSchema, z.ZodObject<Record<keyof PerPhase, z.ZodOptional<NumericSchema>>, z.core.$strict>]
>;

function perPhase(name: string, unit: string): z.ZodOptional<PerPhaseSchema> {
  const description = `${name}, which may depend on T in kelvin and on the solutes.`;
  const value = numeric(description, { unit, range: 'positive', variables: ['T'] });
  const phases = z.strictObject({ solid: value.optional(), liquid: value.optional() });
  return z.union([value, phases]).describe(description).optional();
}

export const propertyKeys = {
  density: perPhase('Density', 'kg/m^3'),
  heatCapacity: perPhase('Specific heat capacity', 'J/(kg K)'),
  conductivity: perPhase('Thermal conductivity', 'W/(m K)'),
};

type Property = keyof typeof propertyKeys;
type PropertyEntry = EntryOf<PerPhaseSchema>;
type StartEntry = AnyEntry & { required(reason: string): AnyEntry };

const PHASES = ['solid', 'liquid'] as const;

/** What a law may depend on, each with the entry that gives its value at the start. */
export interface Conditions {
  readonly box?: Box;
  readonly starts: ReadonlyMap<string, StartEntry>;
  /** Why properties must be constant, if they must. */
  readonly obstacle?: string;
}

export type Properties = Partial<Record<Property, PerPhase>> & { varying?: Varying };

/** A steady solve needs no initial temperature, and then a wall's will do. */
function startingTemperature(root: SceneEntry): StartEntry {
  const initial = root.get('initial').get('temperature');
  if (initial.written || root.get('time').get('scheme').text() !== 'steady') return initial;
  const walls = SIDES.map((side) => root.get('boundaries').get(side));
  const given = walls.flatMap((wall) => [wall.get('temperature'), wall.get('ambient')]);
  return given.find((entry) => entry.written && !entry.isTable) ?? initial;
}

/** With `own`, for a region: it has no solutes, and may have an initial temperature of its own. */
export function conditionsOf(root: SceneEntry, box: Box | undefined, own?: StartEntry): Conditions {
  const solutes = root.get('solutes');
  const starts = new Map<string, StartEntry>();
  // A parameter of that name stays what it is.
  if (!root.get('parameters').get('T').written) starts.set('T', own?.written ? own : startingTemperature(root));
  for (const name of own ? [] : solutes.keys()) {
    const start = solutes.get(name).get('initial');
    starts.set(name, start.isMap ? start.get('liquid') : start);
  }
  const method = root.get('front').get('method').text() ?? 'enthalpy';
  if (method !== 'enthalpy') return { box, starts, obstacle: `front.method ${method} needs constant properties` };
  return { box, starts, obstacle: root.get('twoScale').written ? 'twoScale needs constant properties' : undefined };
}

/** In the middle of the domain. */
function startOf(name: string, { box, starts }: Conditions): number | undefined {
  const start = starts.get(name);
  const field = start?.required(`a property depends on ${name}, so it needs a value to start from`).expression();
  if (!field || !box) return undefined;
  const middle = box.cells.map((count, axis) => box.origin[axis] + ((count >> 1) + 0.5) * (box.size[axis] / count));
  return evaluator(field, IN_SPACE_AND_TIME)(...middle, 0);
}

class PropertyReader {
  readonly reference: Record<string, number> = {};

  constructor(
    private readonly features: Features,
    private readonly phaseChange: PhaseChange | undefined,
    private readonly conditions: Conditions,
  ) {}

  read(entry: PropertyEntry, base: PerPhase | undefined): { plain: PerPhase; laws: PhaseLaws } | undefined {
    if (entry.isMap && this.features.phaseChange === false)
      return entry.refuse(`give one value, because ${WITHOUT.phaseChange}`);
    const [solid, liquid] = PHASES.map((phase) => {
      const own = entry.isMap ? entry.get(phase) : entry;
      if (base && !own.written) return { law: constant(base[phase]), plain: base[phase] };
      return this.readPhase(own.required(entry.isMap ? 'give both solid and liquid' : undefined), phase);
    });
    if (!solid || !liquid) return undefined;
    return { plain: { solid: solid.plain, liquid: liquid.plain }, laws: { solid: solid.law, liquid: liquid.law } };
  }

  private readPhase(entry: AnyEntry, phase: keyof PerPhase): { law: Expression; plain: number } | undefined {
    const { starts, obstacle } = this.conditions;
    const law = entry.expression({ variables: [...starts.keys()] });
    if (!law || law.kind === 'number') return law && { law, plain: law.value };
    if (obstacle) return entry.refuseValue(`${obstacle}; the enthalpy method takes ones that vary`);
    if (this.features.heat === false) return entry.refuseValue(`this must be constant, because ${WITHOUT.heat}`);
    if (this.features.phaseChange && !this.phaseChange) return undefined;
    const state = new Map<string, number>();
    for (const name of variablesOf(law)) {
      const melting = name === 'T' ? this.phaseChange?.[phase === 'solid' ? 'solidus' : 'liquidus'] : undefined;
      const value = melting ?? startOf(name, this.conditions);
      if (value === undefined) return undefined;
      if (melting === undefined) this.reference[name] = value;
      state.set(name, value);
    }
    const plain = substitute(law, new Map([...state].map(([name, value]) => [name, constant(value)])));
    if (plain.kind === 'number' && plain.value > 0 && plain.value < Infinity) return { law, plain: plain.value };
    const place = [...state].map(([name, value]) => `${name} = ${formatNumber(value)}`).join(', ');
    return entry.refuseValue(`at ${place} this is not a finite number above 0`);
  }
}

function ifVarying(laws: PhaseLaws | undefined): PhaseLaws | undefined {
  return laws && PHASES.some((phase) => laws[phase].kind !== 'number') ? laws : undefined;
}

/** Without heat there is only the density. */
export function readProperties(
  entry: { get(key: Property): PropertyEntry },
  base: Properties,
  features: Features,
  phaseChange: PhaseChange | undefined,
  conditions: Conditions,
): Properties {
  const reader = new PropertyReader(features, phaseChange, conditions);
  const [density, heat, conduction] = (['density', 'heatCapacity', 'conductivity'] as const).map((key) =>
    key === 'density' || features.heat !== false ? reader.read(entry.get(key), base[key]) : undefined,
  );
  const [solid, liquid] = PHASES.map((phase) => call('*', density?.laws[phase] ?? 1, heat?.laws[phase] ?? 1));
  const [capacity, conductivity] = [ifVarying({ solid, liquid }), ifVarying(conduction?.laws)];
  return {
    density: density?.plain,
    heatCapacity: heat?.plain,
    conductivity: conduction?.plain,
    ...((capacity || conductivity) && { varying: { capacity, conductivity, reference: reader.reference } }),
  };
}
