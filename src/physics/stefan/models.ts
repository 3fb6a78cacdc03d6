import { formatProblem, problemAt } from '../../scene/problems.ts';
import { FlowModel } from '../flow/flow.ts';
import type { Context, Model } from '../model.ts';
import { StefanState } from './state.ts';
import { StefanModel } from './stefan.ts';

/** The models of `front.method: level-set`, in the order in which they step. */
export function stefanModels(context: Context): Model[] {
  const { heat, flow, front, time, sourceMap } = context.scene;
  if (front?.method !== 'level-set' || !heat?.phaseChange) throw new TypeError('This is not a sharp-front scene');
  if (time.scheme === 'adi') {
    const message = 'a level set conducts heat explicitly, in substeps where time.step is longer than its limit';
    context.warn('scheme', formatProblem(problemAt(sourceMap, 'time.scheme', message)));
  }
  const state = new StefanState(context, heat, heat.phaseChange, front);
  const flowModel = flow && new FlowModel(context, flow, state.asMelt());
  return [new StefanModel(context, state, flowModel), flowModel].filter((model) => model !== undefined);
}
