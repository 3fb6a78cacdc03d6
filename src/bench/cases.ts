/** The benchmark's scenes, by the names that `--cases` takes. */
import { accretion } from './models/accretion.ts';
import { kinetic, solute } from './models/alloy.ts';
import { distributions } from './models/distributions.ts';
import { regions } from './models/medium.ts';
import { chequerboard, convection, youngDendrite } from './models/melting.ts';
import { porousGas, twoPhase } from './models/porous.ts';
import { scalar } from './models/scalars.ts';
import { alloyDendrite } from './models/solute-front.ts';
import { twoScale } from './models/two-scale.ts';
import type { SceneCase } from './scene-case.ts';

export const SCENE_CASES = {
  explicit: chequerboard({ scheme: 'explicit' }, 4096),
  adi: chequerboard({ scheme: 'adi', step: 10 }, 128),
  convection,
  'level-set': youngDendrite({ method: 'level-set' }, 0.125),
  'phase-field': youngDendrite({ method: 'phase-field', width: 1.25 }, 0.125),
  solute,
  kinetic,
  regions,
  'solute-front': alloyDendrite,
  scalar,
  'two-phase': twoPhase,
  'porous-gas': porousGas,
  accretion,
  distributions,
  'two-scale': twoScale,
} as const satisfies Record<string, SceneCase>;
