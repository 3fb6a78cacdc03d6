import type { AnyEntry } from '../entry.ts';

export type Feature = 'heat' | 'phaseChange' | 'flow' | 'front' | 'phaseField';

/** What a scene has. Undefined where a fault elsewhere leaves it open; nothing is refused on that ground. */
export interface Features extends Readonly<Partial<Record<Feature, boolean>>> {
  /** The front follows a rule, and there is no material. */
  readonly rule?: boolean;
  /** There is no material, because the scene's models need none. */
  readonly bare?: boolean;
}

export const WITHOUT: Readonly<Record<Feature, string>> = {
  heat: 'the scene is isothermal: its material has no heatCapacity or conductivity',
  phaseChange: 'the material does not melt: it has no latentHeat',
  flow: 'the scene has no flow section',
  front: 'no front is tracked: that takes front.method level-set or phase-field',
  phaseField: 'front.method is not phase-field',
};

export function whyWithout({ rule, bare }: Features, feature: Feature): string {
  if (rule) return 'the front follows a rule, with no heat or flow';
  return bare && (feature === 'heat' || feature === 'phaseChange') ? 'the scene has no material' : WITHOUT[feature];
}

/** Refuses keys that do nothing without a feature. True if they are to be read. */
export function needs(features: Features, feature: Feature, ...entries: AnyEntry[]): boolean {
  if (features[feature] !== false) return true;
  for (const entry of entries) entry.refuse(`this has no effect, because ${whyWithout(features, feature)}`);
  return false;
}
