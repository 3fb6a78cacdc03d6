/** What the stepped and the steady heat equation of a general medium share: sources, inputs and quantities. */
import type { Field } from '../../../compute/backend.ts';
import type { Diffusion } from '../../../numerics/diffusion/diffusion.ts';
import { joined } from '../../../numerics/diffusion/problem.ts';
import { constant } from '../../../scene/expression/tree.ts';
import { thermalForcings } from '../../forcing.ts';
import type { Forcing, Quantity } from '../../model.ts';
import { cellObserver } from '../../observe-cells.ts';
import { HeatSource, type Placement } from '../source.ts';
import type { Medium } from './medium.ts';

export function mediumSource({ context, settings, substances, cells }: Medium): HeatSource | undefined {
  const sources = [settings.source, ...context.scene.regions.map(({ source }) => source ?? settings.source)];
  if (!sources.some(Boolean)) return undefined;
  const parts = joined([cells]);
  const placement: Placement = {
    ...parts,
    formulas: { plainStorage: substances.formula(({ storage }) => storage) },
    wgsl: 'fn placementOf(k: i32) -> vec2f { return vec2f(materialAt(k), storageAt(k) / plainStorage(materialAt(k))); }',
    reference(arrays, functions) {
      const { materialAt, storageAt } = cells.reference(arrays, functions);
      return (k) => [materialAt(k), storageAt(k) / substances.all[materialAt(k)].storage];
    },
  };
  const { expression } = substances.formula((_, m) => sources[m] ?? constant(0));
  return new HeatSource(context, expression, settings.density.liquid * settings.heatCapacity.liquid, placement);
}

export function mediumForcings({ context, settings }: Medium): Forcing[] {
  const sources = context.scene.regions.flatMap(({ source }) => (source ? [{ expression: source }] : []));
  return [...thermalForcings(settings), ...sources];
}

/** `ready` brings the conductivities up to date for a time. */
export function mediumQuantities(
  { context, settings, temperatureOffset, melts }: Medium,
  walls: Pick<Diffusion, 'observe' | 'observeFlux'>,
  fraction: Field,
  ready: (time: number) => void,
): Map<string, Quantity> {
  const observer =
    (method: 'observe' | 'observeFlux'): Quantity['observe'] =>
    (target, time) => {
      ready(time);
      walls[method](target, time);
    };
  const shown = { exported: true, settles: true };
  const perArea = settings.conductivity.liquid / context.grid.unit;
  const quantities = new Map<string, Quantity>([
    ['temperature', { offset: temperatureOffset, scale: 1, observe: observer('observe'), ...shown }],
    ['wallHeatFlux', { offset: 0, scale: perArea, observe: observer('observeFlux') }],
  ]);
  if (!melts.any) return quantities;
  const observe = cellObserver(context);
  return quantities.set('liquidFraction', {
    offset: 0,
    scale: 1,
    observe: (target) => observe(fraction, target),
    ...shown,
  });
}
