import type { Scene } from '../../scene/scene.ts';
import { FlowModel } from '../flow/flow.ts';
import type { Context, Model } from '../model.ts';
import { HeatModel } from './heat.ts';
import { HeatState } from './state.ts';

/** One material at rest with constant properties has a faster model of its own. */
export function needsMedium({ heat, regions, pulling }: Scene): boolean {
  return regions.length > 0 || pulling !== undefined || heat?.varying !== undefined;
}

export function enthalpyModels(context: Context): Model[] {
  const { heat, flow } = context.scene;
  const state = heat && new HeatState(context, heat);
  const flowModel = flow && new FlowModel(context, flow, state?.asMelt());
  const heatModel = state && new HeatModel(context, state, flowModel);
  // Heat moves with the old flow, and the flow then feels the new temperature: a leapfrog.
  return [heatModel, flowModel].filter((model) => model !== undefined);
}
