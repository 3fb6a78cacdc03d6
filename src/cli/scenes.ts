import { formatTable } from '../formats/text.ts';
import { builtInScenes } from '../scene/catalog.ts';
import { parseScene } from '../scene/parse.ts';
import { EXIT, type ExitCode } from './errors.ts';
import { toJson } from './output.ts';
import { print } from './shared.ts';

export function scenesCommand(flags: { readonly json?: boolean }): ExitCode {
  const scenes = builtInScenes().map((scene) => {
    return { name: scene.name, topic: scene.topic, title: parseScene(scene.text, scene).title };
  });
  if (flags.json) print(toJson(scenes));
  else print(...formatTable(scenes.map(({ name, topic, title }) => [name, topic, title])));
  return EXIT.done;
}
