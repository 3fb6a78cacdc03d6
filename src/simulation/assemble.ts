/** From a scene to its models, in the order in which they step. */
import { type Backend, TooLargeError } from '../compute/backend.ts';
import { Scratch } from '../compute/scratch.ts';
import { Grid } from '../numerics/grid.ts';
import { FlowModel } from '../physics/flow/flow.ts';
import { HeatModel } from '../physics/heat/heat.ts';
import { HeatState } from '../physics/heat/state.ts';
import type { Context, Model, Quantity } from '../physics/model.ts';
import { phaseFieldModels } from '../physics/phase-field/models.ts';
import { ruledFrontModels } from '../physics/ruled-front/models.ts';
import { stefanModels } from '../physics/stefan/models.ts';
import { problemAt, SceneError } from '../scene/problems.ts';
import type { Scene } from '../scene/scene.ts';
import { withLargestGrid } from './fit.ts';

/** Kernels index with 32 bits, and the host sets up each field in float64. */
const MOST_CELLS = 2 ** 27;

export interface Assembly {
  readonly context: Context;
  readonly models: readonly Model[];
  readonly quantities: ReadonlyMap<string, Quantity>;
}

/** Of heat in the liquid, or else of momentum. */
function diffusivityOf({ heat, flow }: Scene): number {
  if (heat) return heat.conductivity.liquid / (heat.density.liquid * heat.heatCapacity.liquid);
  return flow ? flow.viscosity / flow.density : 1;
}

function modelsOf(context: Context): Model[] {
  const { heat, flow, front } = context.scene;
  if (front?.method === 'level-set') return stefanModels(context);
  if (front?.method === 'phase-field') return phaseFieldModels(context);
  if (front?.method === 'rule') return ruledFrontModels(context);
  const state = heat && new HeatState(context, heat);
  const flowModel = flow && new FlowModel(context, flow, state?.asMelt());
  const heatModel = state && new HeatModel(context, state, flowModel);
  // Heat moves with the old flow, and the flow then feels the new temperature: a leapfrog.
  return [heatModel, flowModel].filter((model) => model !== undefined);
}

function build(scene: Scene, backend: Backend, onWarning?: (text: string) => void): Assembly {
  const grid = new Grid(scene.domain);
  if (grid.length > MOST_CELLS) {
    const message = `${grid.nx} x ${grid.ny} cells are too many: with the ring around them there may be ${MOST_CELLS} at most`;
    throw new SceneError([problemAt(scene.sourceMap, 'domain.cells', message)]);
  }
  const topics = new Set<string>();
  const warn = (topic: string, text: string): void => {
    if (!topics.has(topic)) onWarning?.(text);
    topics.add(topic);
  };
  const timeUnit = grid.unit ** 2 / diffusivityOf(scene);
  const context = { scene, backend, grid, scratch: new Scratch(backend), timeUnit, warn };
  const models = modelsOf(context);
  return { context, models, quantities: new Map(models.flatMap((model) => [...model.quantities])) };
}

export function assemble(scene: Scene, backend: Backend, onWarning?: (text: string) => void): Assembly {
  try {
    return build(scene, backend, onWarning);
  } catch (error) {
    throw error instanceof TooLargeError ? withLargestGrid(error, scene, build) : error;
  }
}
