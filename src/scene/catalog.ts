export { suggest } from './suggest.ts';

export interface BuiltInScene {
  /** The file's base name. */
  readonly name: string;
  /** The folder under `scenes/`. */
  readonly topic: string;
  /** From the package's root. */
  readonly file: string;
  readonly text: string;
  /** The CSV files beside it that it names. */
  readonly files: Readonly<Record<string, Uint8Array>>;
}

const TEXTS = import.meta.glob<string>('../../scenes/**/*.yaml', { query: '?raw', import: 'default', eager: true });

const TABLES = import.meta.glob<string>('../../scenes/**/*.csv', { query: '?raw', import: 'default', eager: true });

function tablesBeside(path: string): Record<string, Uint8Array> {
  const folder = path.slice(0, path.lastIndexOf('/') + 1);
  const names = Object.keys(TABLES).flatMap((each) => (each.startsWith(folder) ? each.slice(folder.length) : []));
  return Object.fromEntries(
    names
      .filter((name) => TEXTS[path].includes(name))
      .map((name) => [name, new TextEncoder().encode(TABLES[folder + name])]),
  );
}

const SCENES: readonly BuiltInScene[] = Object.keys(TEXTS)
  .sort()
  .map((path) => {
    const parts = path.split('/').slice(2);
    const name = parts[parts.length - 1].replace(/\.yaml$/, '');
    return {
      name,
      topic: parts.slice(1, -1).join('/'),
      file: parts.join('/'),
      text: TEXTS[path],
      files: tablesBeside(path),
    };
  });

/** By topic, then by name. */
export function builtInScenes(): readonly BuiltInScene[] {
  return SCENES;
}

/** By `name` or `topic/name`. */
export function findBuiltInScene(name: string): BuiltInScene | undefined {
  return SCENES.find((scene) => scene.name === name || `${scene.topic}/${scene.name}` === name);
}
