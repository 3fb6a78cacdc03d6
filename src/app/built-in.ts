/** Built-in scenes by name. Apart from the library, so that the page can fetch the catalogue without the solver. */
import { type BuiltInScene, builtInScenes, findBuiltInScene } from '../scene/catalog.ts';
import { SceneError } from '../scene/problems.ts';
import { suggest } from '../scene/suggest.ts';

/** A scene that could not be read at all, so there is no line and column to show. */
export function unreadableScene(file: string, message: string): SceneError {
  const error = new SceneError([{ file, line: 1, column: 1, path: '', message }]);
  error.message = `${file}: ${message}`;
  return error;
}

export function builtInSource(name: string, missing = 'no built-in scene has this name.'): BuiltInScene {
  const found = findBuiltInScene(name);
  if (found) return found;
  const names = builtInScenes().map((scene) => scene.name);
  const near = suggest(name.replace(/\.(ya?ml|json)$/, ''), names);
  throw unreadableScene(name, near ? `${missing} Did you mean "${near}"?` : missing);
}
