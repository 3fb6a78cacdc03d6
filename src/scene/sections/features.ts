import type { AnyEntry } from '../entry.ts';

/** What a scene has. Undefined where a fault elsewhere leaves it open; nothing is refused on that ground. */
export interface Features {
  readonly heat?: boolean;
  readonly phaseChange?: boolean;
  readonly flow?: boolean;
}

export const WITHOUT: Readonly<Record<keyof Features, string>> = {
  heat: 'the scene is isothermal: its material has no heatCapacity or conductivity',
  phaseChange: 'the material does not melt: it has no latentHeat',
  flow: 'the scene has no flow section',
};

/** Refuses keys that do nothing without a feature. True if they are to be read. */
export function needs(features: Features, feature: keyof Features, ...entries: AnyEntry[]): boolean {
  if (features[feature] !== false) return true;
  for (const entry of entries) entry.refuse(`this has no effect, because ${WITHOUT[feature]}`);
  return false;
}
