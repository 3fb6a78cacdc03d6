/** What drives a tracked front: heat that is solved, a frozen temperature, or the solubility of a precipitate. */
import type { AnyEntry } from '../entry.ts';
import type { ThermalFront } from '../scene.ts';
import type { SceneEntry } from '../schema.ts';
import { IN_SPACE_AND_TIME, numeric } from '../setting.ts';
import { IN_ANGLE } from './anisotropy.ts';
import { whyWithout } from './features.ts';
import { readField } from './field.ts';
import type { FrontContext } from './front.ts';

export const frontLawKeys = {
  gibbsThomson: numeric('Instead of capillaryLength: the front is undercooled by gibbsThomson x curvature.', {
    unit: 'K m',
    range: 'nonNegative',
  }),
  kineticUndercooling: numeric('Instead of kinetics: the front is undercooled by this x speed.', {
    unit: 'K s/m',
    variables: IN_ANGLE,
  }),
  temperature: numeric('A frozen temperature for an alloy: it is given everywhere, and heat is not solved.', {
    unit: 'K',
    variables: IN_SPACE_AND_TIME,
  }),
  meltingPoint: numeric("The pure solvent's, with a frozen temperature.", { unit: 'K' }),
};

export interface Drive extends Pick<ThermalFront, 'frozen'> {
  /** Turns a law in kelvin into the front's own unit of undercooling. */
  readonly perKelvin: number;
}

/** Each law in its two forms: with latentHeat / heatCapacity as the unit, and in kelvin. */
const FORMS = [
  ['capillaryLength', 'gibbsThomson'],
  ['kinetics', 'kineticUndercooling'],
] as const;

function checkMaterial(entry: AnyEntry, method: string, { features, phaseChange }: FrontContext, hint: string): void {
  if (features.phaseChange === false) {
    const cause = whyWithout(features, features.heat === false ? 'heat' : 'phaseChange');
    entry.refuseValue(`there is no front to track, because ${cause}${hint}`);
  } else if (phaseChange && phaseChange.solidus < phaseChange.liquidus) {
    entry.refuseValue(`the ${method} method needs a sharp meltingPoint; a freezing range goes with enthalpy`);
  } else if (phaseChange?.latentHeat === 0) {
    entry.refuseValue(`the ${method} method needs a latentHeat above 0; without one, use enthalpy${hint}`);
  }
}

function readFrozen(scene: SceneEntry, context: FrontContext): ThermalFront['frozen'] {
  const entry = scene.get('front');
  const key = entry.get('temperature');
  if (!scene.get('solutes').written) key.refuse('a frozen temperature needs solutes, whose diffusion sets the speed');
  if (context.features.heat) {
    key.refuse('this stands in for the heat equation; leave out the material, or keep only what a flow needs of it');
  }
  for (const [scaled, inKelvin] of FORMS) {
    entry.get(scaled).refuse(`with a frozen temperature there is no latent heat to scale this; give ${inKelvin}`);
  }
  const temperature = readField(key, context);
  const meltingPoint = entry.get('meltingPoint').required('a frozen temperature needs it, even if 0').number();
  return temperature && meltingPoint !== undefined ? { temperature, meltingPoint } : undefined;
}

export function readDrive(scene: SceneEntry, method: ThermalFront['method'], context: FrontContext): Drive {
  const entry = scene.get('front');
  if (scene.get('precipitate').written) {
    for (const key of ['temperature', 'meltingPoint', 'gibbsThomson', 'kinetics', 'kineticUndercooling'] as const) {
      entry.get(key).refuse('this has no effect on a precipitate, which has capillaryLength and reactionRate');
    }
    return { perKelvin: 1 };
  }
  if (entry.get('temperature').written) return { frozen: readFrozen(scene, context), perKelvin: 1 };
  entry.get('meltingPoint').refuse('this has no effect without front.temperature; give material.meltingPoint');
  const hint = scene.get('solutes').written ? '; or give a frozen front.temperature' : '';
  checkMaterial(entry.get('method'), method, context, hint);
  for (const [scaled, inKelvin] of FORMS) {
    if (entry.get(inKelvin).written) entry.get(scaled).refuse(`give either ${scaled} or ${inKelvin}`);
  }
  return { perKelvin: (context.material?.heatCapacity?.liquid ?? 1) / (context.phaseChange?.latentHeat || 1) };
}
