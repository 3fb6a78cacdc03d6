import type { Processor } from '../../src/compute/backend.ts';
import { parseScene } from '../../src/scene/parse.ts';
import { takesBrush } from '../../src/simulation/alterable.ts';
import { paint } from '../../src/simulation/intervention.ts';
import { Simulation } from '../../src/simulation/simulation.ts';

const MOST_STEPS = 64;

/** By file, then by name. */
export const CASES = import.meta.glob<Record<string, object>>('./cases/*.ts', { eager: true, import: 'default' });

/** Does all that runs a kernel: steps, measures, balances, exports and the brush. */
export async function exercise(sections: object, processor: Processor): Promise<void> {
  const simulation = await Simulation.create(parseScene(JSON.stringify({ meltfront: 1, ...sections })), processor);
  try {
    await simulation.advance({ maxSteps: MOST_STEPS });
    await simulation.measure();
    await simulation.balances();
    await simulation.readFields();
    if (takesBrush(simulation.scene))
      await paint(simulation, { from: [1, 1], to: [5, 3], radius: [3, 4], strength: 0.5, temperature: 2 });
    await simulation.backend.read([]);
  } finally {
    simulation.dispose();
  }
}
