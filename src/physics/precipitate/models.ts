/** A precipitate is a solid that takes no solute by partition, and holds a fixed content of each. */
import { sampleSolid } from '../../numerics/level-set/initial.ts';
import { formatNumber } from '../../scene/entry.ts';
import { evaluator } from '../../scene/expression/tree.ts';
import { problemAt, SceneError } from '../../scene/problems.ts';
import type { PrecipitateSolute } from '../../scene/settings/precipitate.ts';
import { forEachSlot } from '../alloy/initial.ts';
import type { Context, Model } from '../model.ts';
import { SoluteFrontModel } from '../solute-front/model.ts';
import { soluteSpecies, wallForcings } from '../solute-front/solutes.ts';
import { FrontState } from '../solute-front/state.ts';
import { solubilityLaw } from './solubility.ts';

/** The expression need not hold inside the precipitate. */
function initialMatrix({ grid, scene }: Context, solute: PrecipitateSolute, levels: Float64Array): Float64Array {
  const [values, valueAt] = [new Float64Array(grid.length), evaluator(solute.initial, ['x', 'y'])];
  forEachSlot(grid, (k, x, y) => {
    const value = valueAt(x, y);
    const possible = value >= 0 && value < solute.content;
    values[k] = possible ? value : 0;
    if (possible || levels[k] < 0) return;
    const place = `in the cell at [${[x, y].map(formatNumber).join(', ')}] this is ${formatNumber(value)}`;
    const message = `${place}, and must be from 0 to below the precipitate's content`;
    throw new SceneError([problemAt(scene.sourceMap, `precipitate.solutes.${solute.name}.initial`, message)]);
  });
  return values;
}

export function precipitateModels(context: Context): Model[] {
  const { grid, scene } = context;
  const { precipitate, front, sourceMap } = scene;
  if (!precipitate || front?.method !== 'level-set' || !front.initialSolid)
    throw new TypeError('There is no precipitate');
  const levels = sampleSolid(grid, front.initialSolid, sourceMap);
  if (!grid.interior(levels).some((level) => level < 0)) {
    context.warn('no solid', 'initial.solid covers no cell centre, so there is no precipitate');
  }
  const timeUnit = grid.unit ** 2 / Math.max(...precipitate.solutes.map(({ diffusivity }) => diffusivity));
  const species = precipitate.solutes.map((solute) => {
    const initial = [initialMatrix(context, solute, levels), new Float64Array(grid.length)] as const;
    const diffusivity = { liquid: solute.diffusivity, solid: 0 };
    return soluteSpecies(grid, { ...solute, partition: 0, latent: -solute.content, diffusivity, initial }, timeUnit);
  });
  const equilibrium = solubilityLaw(precipitate, species, grid.unit / timeUnit);
  const forcings = wallForcings(precipitate.solutes);
  const state = new FrontState(context, {
    species,
    equilibrium,
    front,
    levels,
    timeUnit,
    undercoolingUnit: 1,
    forcings,
  });
  return [new SoluteFrontModel(context, state)];
}
