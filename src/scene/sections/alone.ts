import type { SceneEntry } from '../schema.ts';

const MODELS = [
  'material',
  'front',
  'flow',
  'solutes',
  'precipitate',
  'porous',
  'accretion',
  'sizeDistributions',
  'twoScale',
  'boundaries',
  'regions',
  'pulling',
] as const;

type Key = (typeof MODELS)[number];

/** Refuses the sections that a model with a grid of its own cannot be coupled to. It keeps those in `shared`. */
export function standsAlone(scene: SceneEntry, own: Key, reason: string, shared: readonly Key[] = []): void {
  for (const key of MODELS) {
    if (key !== own && !shared.includes(key)) scene.get(key).refuse(`this cannot be combined with ${own}, ${reason}`);
  }
}
