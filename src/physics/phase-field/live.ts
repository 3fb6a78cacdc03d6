/** Changes to a phase-field run from outside the equations. */
import { temperatureBrush } from '../brush.ts';
import { type Kept, type Live, restoreFields, saveFields } from '../live.ts';
import type { Context } from '../model.ts';
import type { PhaseState } from './state.ts';

/** `exchanged` is the model's account of supplied energy, and `relist` finds the interface again. */
export function livePhaseField(
  { backend, grid }: Context,
  state: PhaseState,
  exchanged: { net: number; gross: number },
  relist: () => void,
): Live {
  const brush = temperatureBrush(backend, grid, state.temperatureOffset);
  const kept = (): Kept => ({
    temperature: { field: state.fields.heat, offset: state.temperatureOffset },
    level: { field: state.fields.level },
    ...(state.angle === undefined && { orientation: { field: state.fields.angles } }),
  });
  const enthalpy = async (): Promise<Float64Array> => {
    const [heat, level] = await backend.read([state.fields.heat, state.fields.level]);
    return state.enthalpyOf(heat, level);
  };
  return {
    reach: state.front.reach,
    save: () => saveFields(backend, kept()),
    async restore(snapshot) {
      const before = await enthalpy();
      restoreFields(backend, kept(), snapshot);
      relist();
      for (const [k, value] of (await enthalpy()).entries()) state.initialEnthalpy[k] += value - before[k];
    },
    async warm(dab) {
      const [net, gross] = await brush(state.fields.heat, dab);
      exchanged.net += net;
      exchanged.gross += gross;
    },
  };
}
