import { z } from 'zod';
import type { Buoyancy, FlowSettings } from '../scene.ts';
import type { SceneEntry } from '../schema.ts';
import { numeric, pair } from '../setting.ts';
import type { Boundaries } from './boundaries.ts';
import type { Box } from './domain.ts';
import { type Features, needs } from './features.ts';
import { type MaterialReading, warnOfIdleBuoyancy } from './material.ts';
import type { Offer } from './section.ts';

export const flowSchema = z
  .strictObject({
    gravity: pair('Acceleration of gravity. Leave out for no buoyancy.', { unit: 'm/s^2' }),
    mushDrag: numeric(
      'C in the drag C (1 - f)^2 / (f^3 + 0.001) at liquid fraction f. ' +
        'Default: 1000 viscosity / spacing^2 at a sharp melting point; with a freezing range, and a warning, ' +
        '180 viscosity / lambda^2 for dendrite arms lambda = 1/500 of the shorter side apart.',
      {
        unit: 'kg/(m^3 s)',
        range: 'positive',
      },
    ),
    armSpacing: numeric(
      'Spacing lambda of dendrite arms, for the drag 180 viscosity (1 - f)^2 / (lambda^2 f^3) instead of mushDrag.',
      { unit: 'm', range: 'positive' },
    ),
  })
  .partial()
  .describe('Lets the liquid move. Leave out for conduction alone.');

const MIN_CELLS = 3;

/** Solutes are read after the flow, so this looks only at what is written. */
function solutesExpand(scene: SceneEntry): boolean {
  const solutes = scene.get('solutes');
  return solutes.invalid || solutes.keys().some((name) => solutes.get(name).get('expansion').written);
}

function readBuoyancy(
  scene: SceneEntry,
  box: Box | undefined,
  { material, features, expands }: MaterialReading,
): Buoyancy | undefined {
  const entry = scene.get('flow').get('gravity');
  if (!entry.written) warnOfIdleBuoyancy(scene.get('material'));
  const gravity = entry.pair();
  const solutal = solutesExpand(scene);
  if (!gravity || gravity.every((part) => part === 0)) return undefined;
  if (!solutal && !needs(features, 'heat', entry)) return undefined;
  if (!expands && !solutal)
    entry.refuse('this has no effect without material.thermalExpansion or material.densityCurve');
  if (box?.geometry === 'axisymmetric' && gravity[0] !== 0) {
    entry.refuse('in an axisymmetric scene gravity is along the axis, so its first part must be 0');
  }
  const { thermalExpansion, densityCurve } = material;
  if (densityCurve) return { gravity, densityCurve };
  return thermalExpansion === undefined && !solutal ? undefined : { gravity, thermalExpansion: thermalExpansion ?? 0 };
}

/** The pressure can be measured, unless a parameter or a scalar has its name. */
export function flowOffer(scene: SceneEntry, { flow }: Features): Offer {
  const taken = (['parameters', 'scalars', 'solutes'] as const).some((key) => scene.get(key).get('pressure').written);
  return { quantities: new Map(flow === false || taken ? [] : [['pressure', 'Pa']]), balances: [] };
}

export function readFlow(
  scene: SceneEntry,
  box: Box | undefined,
  reading: MaterialReading,
  boundaries: Boundaries,
): FlowSettings | undefined {
  const entry = scene.get('flow');
  if (!reading.features.flow) return undefined;
  if (box?.cells.some((count) => count < MIN_CELLS)) {
    scene.get('domain').get('cells').refuse(`flow needs at least ${MIN_CELLS} cells each way`);
  }
  if (boundaries.periodic.every(Boolean)) entry.refuse('flow needs walls: it cannot be periodic in both directions');
  const buoyancy = readBuoyancy(scene, box, reading);
  const [drag, spacing] = [entry.get('mushDrag'), entry.get('armSpacing')];
  if (drag.written) spacing.refuse('give either mushDrag or armSpacing');
  const [mushDrag, armSpacing] = needs(reading.features, 'phaseChange', drag, spacing)
    ? [drag.number(), spacing.number()]
    : [];
  const { density, viscosity } = reading.material;
  if (!density || viscosity === undefined) return undefined;
  return { density: density.liquid, viscosity, buoyancy, mushDrag, armSpacing, walls: boundaries.flow };
}
