import { FlowModel } from '../../flow/flow.ts';
import type { Context, Model } from '../../model.ts';
import { MediumHeat } from './heat.ts';
import { MediumState } from './state.ts';
import { SteadyHeat } from './steady.ts';

/** For a scene with heat that is steady, or that `needsMedium`. They are in the order of `enthalpyModels`. */
export function mediumModels(context: Context): Model[] {
  const { heat, flow, time } = context.scene;
  if (!heat) return [];
  if (time.scheme === 'steady') return [new SteadyHeat(context, heat)];
  const state = new MediumState(context, heat);
  const flowModel = flow && new FlowModel(context, flow, state.asMelt());
  return [new MediumHeat(context, state, flowModel), ...(flowModel ? [flowModel] : [])];
}
