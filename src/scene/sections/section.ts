/** What the section of a further model is given, and what it gives back. */
import type { Material } from '../materials.ts';
import type { Domain, FlowSettings, FrontSettings, HeatSettings, Pair, TimeSettings } from '../scene.ts';
import type { Region } from '../settings/regions.ts';
import type { Features } from './features.ts';
import type { Extent } from './field.ts';

/** A part is absent if the scene lacks it, or if it is faulty; `features` tells which. */
export interface SectionContext extends Extent {
  readonly domain?: Domain;
  readonly features: Features;
  readonly material: Material;
  readonly heat?: HeatSettings;
  readonly flow?: FlowSettings;
  readonly front?: FrontSettings;
  readonly regions: readonly Region[];
  readonly pulling?: Pair;
  readonly time?: TimeSettings;
}

/** What measures may use. */
export interface Offer {
  /** By name, with the SI unit where it is known. */
  readonly quantities: ReadonlyMap<string, string | undefined>;
  readonly balances: readonly string[];
}

/** The offer stands even if the settings are faulty, so that one fault is not reported again by every measure. */
export interface Contribution<Settings> extends Offer {
  readonly settings?: Settings;
}

export function offerOf(offers: readonly (Offer | undefined)[]): Offer {
  return {
    quantities: new Map(offers.flatMap((offer) => [...(offer?.quantities ?? [])])),
    balances: offers.flatMap((offer) => offer?.balances ?? []),
  };
}
