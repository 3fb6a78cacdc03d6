/** The models of a scene with `front.method: phase-field`, in the order in which they step. */
import { problemAt, SceneError } from '../../scene/problems.ts';
import type { HeatSettings, ThermalFront } from '../../scene/scene.ts';
import { FlowModel } from '../flow/flow.ts';
import type { Context, Model } from '../model.ts';
import { coarsestSpacing } from './interface.ts';
import { PhaseFieldModel } from './phase-field.ts';
import { PhaseState } from './state.ts';

/** In cells. A thinner profile is pinned by the grid. */
const THINNEST = 2 / 3;

/** What the method cannot do, by key. */
function faultsOf({ scene, grid }: Context, front: ThermalFront, heat: HeatSettings): [string, string][] {
  const { conductivity, density, heatCapacity } = heat;
  const differ = (solid: number, liquid: number): boolean => Math.abs(solid / liquid - 1) > 1e-9;
  const alike = 'the thin-interface model holds only if it is the same in both phases; use front.method: level-set';
  const thinnest = THINNEST * coarsestSpacing(grid) * grid.unit;
  const checks: [boolean, string, string][] = [
    [differ(conductivity.solid, conductivity.liquid), 'material.conductivity', alike],
    [differ(density.solid * heatCapacity.solid, density.liquid * heatCapacity.liquid), 'material.heatCapacity', alike],
    [!front.initialSolid, 'initial', 'no front is born in a phase field; give initial.solid or initial.seeds'],
    [scene.time.scheme === 'adi', 'time.scheme', 'a phase field takes explicit steps only'],
    [grid.nx * grid.ny === 1, 'domain.cells', 'a phase field needs more than one cell'],
    [
      (front.width ?? Infinity) < thinnest * (1 - 1e-9),
      'front.width',
      `this grid needs at least 2/3 of a cell, ${thinnest.toPrecision(3)} m`,
    ],
  ];
  return checks.flatMap(([fails, key, message]) => (fails ? [[key, message]] : []));
}

export function phaseFieldModels(context: Context): Model[] {
  const { front, heat, flow, sourceMap } = context.scene;
  if (front?.method !== 'phase-field' || !heat) throw new TypeError('This scene has no phase field');
  const faults = faultsOf(context, front, heat);
  if (faults.length > 0 || !front.initialSolid) {
    throw new SceneError(faults.map(([key, message]) => problemAt(sourceMap, key, message)));
  }
  const state = new PhaseState(context, front, heat, front.initialSolid);
  const flowModel = flow && new FlowModel(context, flow, state.asMelt());
  return [new PhaseFieldModel(context, state, flowModel), ...(flowModel ? [flowModel] : [])];
}
