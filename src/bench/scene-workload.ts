/** Times a scene as a user runs it, reviews between batches included. */
import { cpuProcessor } from '../compute/cpu.ts';
import { Simulation } from '../simulation/simulation.ts';
import type { SceneCase } from './scene-case.ts';
import type { BenchCase } from './workload.ts';

type Values = Readonly<Record<string, number>>;

const changeOf = (now: Values, start: Values): Values =>
  Object.fromEntries(Object.entries(now).map(([name, value]) => [name, value - start[name]]));

/** The change of the measures after any number of steps, from one run on the CPU that goes as far as is asked. */
function referenceRun({ sceneOn }: SceneCase, size: number): (steps: number) => Promise<Values> {
  let simulation: Simulation | undefined;
  const history: Values[] = [];
  return async (steps) => {
    simulation ??= await Simulation.create(sceneOn(size), cpuProcessor());
    while (history.length <= steps) {
      history.push(await simulation.measure());
      await simulation.advance({ maxSteps: 1 });
    }
    return changeOf(history[steps], history[0]);
  };
}

export function sceneBench(sceneCase: SceneCase): BenchCase {
  const { sceneOn, mostSteps, expected, tolerance } = sceneCase;
  const reference = typeof expected === 'function' ? undefined : referenceRun(sceneCase, expected.referenceSize);
  return {
    mostSteps,
    tolerance,
    async create(processor, size) {
      const simulation = await Simulation.create(sceneOn(size), processor);
      return {
        backend: simulation.backend,
        advance: (steps) => simulation.advance({ maxSteps: steps }),
        async error() {
          const actual = changeOf(await simulation.measure(), simulation.series[0].measures);
          const wanted =
            typeof expected === 'function' ? expected(simulation.time) : await reference?.(simulation.steps);
          return Math.max(
            ...Object.entries(actual).map(([name, value]) => Math.abs(value / Number(wanted?.[name]) - 1)),
          );
        },
      };
    },
  };
}
