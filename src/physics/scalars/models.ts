import type { Carrier, Context, Model, Quantity } from '../model.ts';
import { refuse } from './initial.ts';
import { ScalarsModel } from './scalars.ts';

/** `others` are the quantities of the other models. */
export function scalarModels(context: Context, carrier?: Carrier, others?: ReadonlyMap<string, Quantity>): Model[] {
  const settings = context.scene.scalars;
  if (!settings) return [];
  const lent = settings.borrowed.map(
    (name) => others?.get(name) ?? refuse(context, 'scalars', `the models of this scene have no ${name}`),
  );
  return [new ScalarsModel(context, settings, lent, carrier)];
}
