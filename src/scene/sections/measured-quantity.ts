/** What a measure is taken of: an expression of the quantities that the scene has. */
import type { AnyEntry } from '../entry.ts';
import { call, type Expression, variable, variablesOf } from '../expression/tree.ts';
import { FLOW_QUANTITIES, FRONT_QUANTITIES, PHASE_FIELD_QUANTITIES } from '../scene.ts';
import { type Feature, type Features, whyWithout } from './features.ts';
import type { Offer } from './section.ts';

/** Each takes a storage buffer in the kernel that measures it. */
const MAX_QUANTITIES = 4;

const QUANTITY_UNITS = new Map(
  Object.entries({
    temperature: 'K',
    liquidFraction: '1',
    solidFraction: '1',
    velocityX: 'm/s',
    velocityY: 'm/s',
    speed: 'm/s',
    vorticity: '1/s',
    levelSet: 'm',
    curvature: '1/m',
  }),
);

export const QUANTITY_NEEDS = new Map<string, Feature>([
  ['temperature', 'heat'],
  ['liquidFraction', 'phaseChange'],
  ['solidFraction', 'phaseChange'],
  ...FLOW_QUANTITIES.map((name) => [name, 'flow'] as const),
  ...FRONT_QUANTITIES.map((name) => [name, 'front'] as const),
  ...PHASE_FIELD_QUANTITIES.map((name) => [name, 'phaseField'] as const),
]);

export function readQuantity(
  entry: AnyEntry,
  { features, offer }: { readonly features: Features; readonly offer: Offer },
): { of?: Expression; unit?: string } {
  const bindings = new Map<string, Expression>();
  for (const [name, feature] of QUANTITY_NEEDS) {
    if (features[feature] === false && !(features.front && feature === 'phaseChange')) continue;
    bindings.set(name, variable(name));
  }
  for (const name of offer.quantities.keys()) bindings.set(name, variable(name));
  if (bindings.has('liquidFraction')) bindings.set('solidFraction', call('-', 1, variable('liquidFraction')));
  const explain = (name: string): string | undefined => {
    const feature = QUANTITY_NEEDS.get(name);
    return feature && `there is no ${name}, because ${whyWithout(features, feature)}`;
  };
  const of = entry.expression({ bindings, explain });
  const count = of ? [...variablesOf(of)].filter((name) => bindings.has(name)).length : 0;
  if (count > MAX_QUANTITIES) entry.refuseValue(`a measure can use ${MAX_QUANTITIES} quantities at most, not ${count}`);
  return { of, unit: offer.quantities.get(String(entry.data)) ?? QUANTITY_UNITS.get(String(entry.data)) };
}
