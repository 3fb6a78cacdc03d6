import { dryBackend } from '../compute/dry.ts';
import type { Scene } from '../scene/scene.ts';
import { loadFactories } from './factories.ts';
import { Simulation } from './simulation.ts';

export interface Inspection {
  /** The first step, in seconds. */
  readonly timeStep: number;
  readonly explicitLimit: number;
  /** On WebGPU. */
  readonly bytes: number;
  readonly warnings: readonly string[];
}

/** Only the command line inspects, and it has every model at hand. */
const FACTORIES = await loadFactories();

/** What a run would need. Refuses all that a run would refuse at its start. */
export function inspectScene(scene: Scene): Inspection {
  const backend = dryBackend();
  const warnings: string[] = [];
  const { timeStep, explicitLimit } = Simulation.setUp(
    scene,
    backend,
    { onWarning: (text) => warnings.push(text) },
    FACTORIES,
  );
  return { timeStep, explicitLimit, bytes: backend.counters.bytes, warnings };
}
