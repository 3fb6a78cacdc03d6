/** From a scene to its models, in the order in which they step. */
import { type Backend, TooLargeError } from '../compute/backend.ts';
import { Scratch } from '../compute/scratch.ts';
import { Grid } from '../numerics/grid.ts';
import { FlowModel } from '../physics/flow/flow.ts';
import type { Context, Model, Quantity } from '../physics/model.ts';
import { regionQuantities } from '../physics/regions.ts';
import { problemAt, SceneError } from '../scene/problems.ts';
import type { Scene } from '../scene/scene.ts';
import { type Factories, type Kind, kindsOf } from './factories.ts';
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

function quantitiesOf(models: readonly Model[]): Map<string, Quantity> {
  return new Map(models.flatMap((model) => [...model.quantities]));
}

function modelsOf(context: Context, factories: Factories): Model[] {
  const make = (kind: Kind, beside: readonly Model[]): Model[] => {
    const factory = factories.get(kind);
    if (!factory) throw new TypeError(`The ${kind} model has not been loaded`);
    const carrier = beside.find((model) => model instanceof FlowModel);
    return factory(context, carrier, quantitiesOf(beside));
  };
  const [mainKind, ...added] = kindsOf(context.scene);
  const main = make(mainKind, []);
  // Like heat, what is added moves with the flow as it was before the step.
  return [...added.flatMap((kind) => make(kind, main)), ...main];
}

function build(scene: Scene, backend: Backend, factories: Factories, onWarning?: (text: string) => void): Assembly {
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
  const regions = regionQuantities(context);
  const models = modelsOf(context, factories);
  return { context, models, quantities: new Map([...quantitiesOf(models), ...regions]) };
}

export function assemble(
  scene: Scene,
  backend: Backend,
  factories: Factories,
  onWarning?: (text: string) => void,
): Assembly {
  try {
    return build(scene, backend, factories, onWarning);
  } catch (error) {
    throw error instanceof TooLargeError
      ? withLargestGrid(error, scene, (trial, dry) => build(trial, dry, factories))
      : error;
  }
}
