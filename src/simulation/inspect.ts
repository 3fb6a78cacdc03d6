import { dryBackend } from '../compute/dry.ts';
import type { Scene } from '../scene/scene.ts';
import { Simulation } from './simulation.ts';

export interface Inspection {
  /** The first step, in seconds. */
  readonly timeStep: number;
  readonly explicitLimit: number;
  /** On WebGPU. */
  readonly bytes: number;
  readonly warnings: readonly string[];
}

/** What a run would need. Refuses all that a run would refuse at its start. */
export function inspectScene(scene: Scene): Inspection {
  const backend = dryBackend();
  const warnings: string[] = [];
  const { timeStep, explicitLimit } = Simulation.setUp(scene, backend, { onWarning: (text) => warnings.push(text) });
  return { timeStep, explicitLimit, bytes: backend.counters.bytes, warnings };
}
