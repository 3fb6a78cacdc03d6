import type { AlloySettings } from '../../scene/settings/alloy.ts';
import { FlowModel } from '../flow/flow.ts';
import { HeatModel } from '../heat/heat.ts';
import { MediumHeat } from '../heat/medium/heat.ts';
import { MediumState } from '../heat/medium/state.ts';
import { needsMedium } from '../heat/models.ts';
import { HeatState } from '../heat/state.ts';
import type { Context, Model } from '../model.ts';
import { ruledFrontModels } from '../ruled-front/models.ts';
import { AlloyModel } from './alloy.ts';
import { closureOf } from './closure.ts';
import type { FractionSource } from './quantities.ts';
import { AlloyState } from './state.ts';

/** For a model that keeps no field of its liquid fraction between steps. */
function observedFraction({ backend, grid }: Context, model: Model | undefined): FractionSource | undefined {
  const quantity = model?.quantities.get('liquidFraction');
  if (!quantity) return undefined;
  const field = backend.field('liquid fraction', grid.length);
  return {
    shader: { wgsl: 'fn meltFraction(k: i32) -> f32 { return phase[k]; }' },
    field: () => field,
    read: (values, k) => values[k],
    prepare: (time) => quantity.observe(field, time),
  };
}

function heatStateOf(context: Context, state: AlloyState): HeatState | MediumState | undefined {
  const { heat } = context.scene;
  if (!heat) return undefined;
  const closure = closureOf(state);
  if (!closure && !needsMedium(context.scene)) return new HeatState(context, heat);
  const composition = state.stores.map(({ solute, offset, scale, mixture }, n) => {
    const { mixtures } = state;
    return [
      solute.name,
      { offset, scale, field: () => mixtures ?? mixture, start: mixtures ? n * context.grid.length : 0 },
    ];
  });
  return new MediumState(context, heat, closure, Object.fromEntries(composition));
}

/** Heat and solutes move with the old flow, and the flow then feels them both. */
export function alloyModels(context: Context): Model[] {
  const { alloy, heat, flow } = context.scene;
  const state = new AlloyState(context, alloy as AlloySettings);
  const heatState = heatStateOf(context, state);
  const melt = heatState?.asMelt();
  const carrier =
    flow && new FlowModel(context, flow, { ...melt, mushy: Boolean(state.energy), solutal: state.solutal });
  const general = heatState instanceof MediumState;
  const heatModel = general
    ? new MediumHeat(context, heatState, carrier)
    : heatState && new HeatModel(context, heatState, carrier);
  const first = heatModel ?? ruledFrontModels(context)[0];
  const fraction = general || carrier ? melt?.liquidFraction : observedFraction(context, first);
  const thermal = general && (state.energy || heat?.varying) ? heatState : undefined;
  return [first, new AlloyModel(context, state, { carrier, fraction, thermal }), carrier].filter(
    (model) => model !== undefined,
  );
}
