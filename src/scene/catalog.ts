export { suggest } from './suggest.ts';

export interface BuiltInScene {
  /** The file's base name. */
  readonly name: string;
  /** The folder under `scenes/`. */
  readonly topic: string;
  /** From the package's root. */
  readonly file: string;
  readonly text: string;
}

const TEXTS = import.meta.glob<string>('../../scenes/**/*.yaml', { query: '?raw', import: 'default', eager: true });

const SCENES: readonly BuiltInScene[] = Object.keys(TEXTS)
  .sort()
  .map((path) => {
    const parts = path.split('/').slice(2);
    const name = parts[parts.length - 1].replace(/\.yaml$/, '');
    return { name, topic: parts.slice(1, -1).join('/'), file: parts.join('/'), text: TEXTS[path] };
  });

/** By topic, then by name. */
export function builtInScenes(): readonly BuiltInScene[] {
  return SCENES;
}

/** By `name` or `topic/name`. */
export function findBuiltInScene(name: string): BuiltInScene | undefined {
  return SCENES.find((scene) => scene.name === name || `${scene.topic}/${scene.name}` === name);
}
