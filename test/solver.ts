import { afterAll } from 'vitest';
import { openProcessor } from '../src/cli/processor.ts';
import { cpuProcessor } from '../src/compute/cpu.ts';
import { parseScene } from '../src/scene/parse.ts';
import { runScene } from '../src/simulation/run.ts';

/** Importing this fails the test file if there is no adapter. */
export const gpu = await openProcessor('gpu');
export const cpu = cpuProcessor();
afterAll(() => gpu.dispose());

/** Set by `npm run test:system`, which runs some tests again at greater length. */
export const THOROUGH = Boolean(process.env.THOROUGH);

export const UNIT = { density: 1, heatCapacity: 1, conductivity: 1 };

export function sceneOf(sections: object, set = {}) {
  return parseScene(JSON.stringify({ meltfront: 1, ...sections }), { file: 'test.json', set });
}

export async function solve(sections: object, processor = gpu) {
  const warnings: string[] = [];
  const result = await runScene(sceneOf(sections), processor, { onWarning: (text) => warnings.push(text) });
  return { ...result, ...result.summary, warnings };
}

export function largest(values: ArrayLike<number>, from: (index: number) => number = () => 0): number {
  let most = 0;
  for (let k = 0; k < values.length; k++) most = Math.max(most, Math.abs(values[k] - from(k)));
  return most;
}
