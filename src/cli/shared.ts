/** What the commands have in common. */
import type { BackendChoice } from '../app/library-types.ts';
import type { Processor } from '../compute/backend.ts';
import { describeProcessor } from '../formats/text.ts';
import { parseOverride, parseScene } from '../scene/parse.ts';
import type { Scene } from '../scene/scene.ts';
import { openProcessor } from './processor.ts';
import { readSource } from './source.ts';

export function print(...lines: string[]): void {
  process.stdout.write(lines.map((line) => `${line}\n`).join(''));
}

export function note(line: string): void {
  process.stderr.write(`${line}\n`);
}

export async function readScene(fileOrName: string, overrides: readonly string[] = []): Promise<Scene> {
  const set = Object.fromEntries(overrides.map((override) => parseOverride(override)));
  const source = await readSource(fileOrName);
  return parseScene(source.text, { ...source, set });
}

export async function announceProcessor(choice: BackendChoice): Promise<Processor> {
  const processor = await openProcessor(choice, (reason) => note(`warning: falling back to the CPU. ${reason}`));
  note(`Back end: ${describeProcessor(processor.info)}`);
  return processor;
}
