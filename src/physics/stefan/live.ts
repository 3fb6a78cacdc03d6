/** Changes to a sharp-front run from outside the equations. */
import { collect } from '../../compute/readout.ts';
import { temperatureBrush } from '../brush.ts';
import { type Kept, type Live, restoreFields, saveFields } from '../live.ts';
import type { Context } from '../model.ts';
import type { StefanState } from './state.ts';

/** `resume` has the drift count on from the changed fields. It takes the volume of solid in films. */
export function liveStefan(
  { backend, grid, timeUnit }: Context,
  state: StefanState,
  resume: (film: number) => void,
): Live {
  const { levelSet, sides, phases } = state;
  const brush = temperatureBrush(backend, grid, phases.meltingPoint);
  const kept = (): Kept => ({
    temperature: { field: state.temperature, offset: phases.meltingPoint },
    level: { field: levelSet.phi },
    speed: { field: state.speed, scale: 1 / timeUnit },
    film: { field: sides.film },
    ...(state.labelled && { orientation: { field: levelSet.labels } }),
  });
  const changed = async (): Promise<void> => resume((await collect(backend, sides.drain())).film);
  return {
    reach: levelSet.sampler.reach,
    save: () => saveFields(backend, kept()),
    async restore(snapshot) {
      restoreFields(backend, kept(), snapshot);
      levelSet.reinitialise('grid');
      await changed();
    },
    async warm(dab) {
      await brush(state.temperature, dab);
      await changed();
    },
  };
}
