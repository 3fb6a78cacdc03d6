/** Which models a scene needs. Each is fetched when first asked for, so that a page loads only the physics it shows. */
import type { FlowModel } from '../physics/flow/flow.ts';
import { enthalpyModels, needsMedium } from '../physics/heat/models.ts';
import type { Context, Model, Quantity } from '../physics/model.ts';
import type { Scene } from '../scene/scene.ts';

/** A model that is added to the main ones gets their flow and their quantities. */
type Factory = (context: Context, carrier: FlowModel | undefined, quantities: Map<string, Quantity>) => Model[];

const LOADERS = {
  enthalpy: async () => enthalpyModels,
  medium: async () => (await import('../physics/heat/medium/models.ts')).mediumModels,
  alloy: async () => (await import('../physics/alloy/models.ts')).alloyModels,
  rule: async () => (await import('../physics/ruled-front/models.ts')).ruledFrontModels,
  stefan: async () => (await import('../physics/stefan/models.ts')).stefanModels,
  alloyFront: async () => {
    const { alloyFrontModels } = await import('../physics/solute-front/alloy.ts');
    return (context) => {
      const { front, alloy } = context.scene;
      return front?.method === 'level-set' && alloy ? alloyFrontModels(context, front, alloy) : [];
    };
  },
  precipitate: async () => (await import('../physics/precipitate/models.ts')).precipitateModels,
  phaseField: async () => (await import('../physics/phase-field/models.ts')).phaseFieldModels,
  twoScale: async () => (await import('../physics/two-scale/models.ts')).twoScaleModels,
  scalars: async () => (await import('../physics/scalars/models.ts')).scalarModels,
  porous: async () => (await import('../physics/porous/models.ts')).porousModels,
  accretion: async () => (await import('../physics/accretion/models.ts')).accretionModels,
  distributions: async () => (await import('../physics/distributions/models.ts')).distributionModels,
} satisfies Record<string, () => Promise<Factory>>;

export type Kind = keyof typeof LOADERS;
export type Factories = ReadonlyMap<Kind, Factory>;

const ADDED = ['scalars', 'porous', 'accretion', 'distributions'] as const;

function mainKind(scene: Scene): Kind {
  const { front, alloy, precipitate, twoScale, heat, time } = scene;
  if (twoScale) return 'twoScale';
  if (precipitate) return 'precipitate';
  if (front?.method === 'level-set') return alloy ? 'alloyFront' : 'stefan';
  if (front?.method === 'phase-field') return 'phaseField';
  if (alloy) return 'alloy';
  if (front?.method === 'rule') return 'rule';
  return heat && (time.scheme === 'steady' || needsMedium(scene)) ? 'medium' : 'enthalpy';
}

/** The main kind comes first. */
export function kindsOf(scene: Scene): Kind[] {
  return [mainKind(scene), ...ADDED.filter((kind) => scene[kind] !== undefined)];
}

/** Those of a scene, or all. */
export async function loadFactories(scene?: Scene): Promise<Factories> {
  const kinds = scene ? kindsOf(scene) : (Object.keys(LOADERS) as Kind[]);
  return new Map(await Promise.all(kinds.map(async (kind): Promise<[Kind, Factory]> => [kind, await LOADERS[kind]()])));
}
