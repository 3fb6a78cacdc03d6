import { parseScene } from '../../src/scene/parse.ts';
import type { Scene } from '../../src/scene/scene.ts';
import { type Kind, kindsOf } from '../../src/simulation/factories.ts';
import { CASES } from './exercise.ts';

/** The first scene of each file in cases/, and any later one that brings another kind of model, by a name for a file. */
export function representatives(): Map<string, Scene> {
  const chosen = new Map<string, Scene>();
  const seen = new Set<Kind>();
  for (const [path, scenes] of Object.entries(CASES)) {
    const file = path.replace(/^.*\/|\.ts$/g, '');
    for (const [n, sections] of Object.values(scenes).entries()) {
      const scene = parseScene(JSON.stringify({ meltfront: 1, ...sections }));
      const fresh = kindsOf(scene).filter((kind) => !seen.has(kind));
      if (n === 0 || fresh.length > 0) chosen.set(n === 0 ? file : `${file}-${fresh[0]}`, scene);
      for (const kind of fresh) seen.add(kind);
    }
  }
  return chosen;
}
