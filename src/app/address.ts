/** The page's address always names what runs: a built-in scene as `?scene=NAME`, and any other by its whole text. */
import opening from '../../scenes/melting/gallium.yaml?raw';
import { carriesScene, filesInLink, sceneFragment, sceneInLink } from '../formats/link.ts';
import { messageOf } from '../formats/text.ts';
import type { Source } from './engine/engine.ts';
import type { Lab } from './lab.ts';
import { readSource } from './read-source.ts';
import type { RunRecord } from './run-record.ts';
import { shelve, shelvedFiles } from './shelf.ts';
import { recall, remember } from './storage.ts';

/** The one scene that is part of the first load. */
const OPENING = 'gallium';

export const EMBEDDED = new URLSearchParams(location.search).has('embed');

async function builtIn(name: string): Promise<Source> {
  if (name === OPENING) return { text: opening, file: `scenes/melting/${OPENING}.yaml`, files: {} };
  const { text, file, files } = (await import('./built-in.ts')).builtInSource(name);
  return { text, file, files };
}

const pageLink = (embed: boolean, fragment: string): string =>
  `${location.origin}${location.pathname}${embed ? '?embed' : ''}${fragment}`;

/** With the files that the scene names, and no others. Throws an Error if they are too large for a link. */
export async function linkTo(source: Source, embed = false): Promise<string> {
  return pageLink(embed, await sceneFragment(source.text, (await readSource(source)).origin.files));
}

export class Address {
  /** The built-in scene that was opened, and its text as it first ran. */
  private named?: { readonly name: string; text?: string } & Omit<Source, 'text'>;

  /** `onRefused` gets a text that cannot run, for the visitor to mend. */
  constructor(
    private readonly lab: Lab,
    private readonly onRefused: (text: string) => void,
  ) {
    lab.on('run', (fresh) => void this.update(fresh));
    addEventListener('hashchange', () => void lab.attempt(this.follow()));
  }

  /** Opens what the address names. */
  async follow(): Promise<void> {
    if (!carriesScene(location.hash)) {
      return this.openBuiltIn(new URLSearchParams(location.search).get('scene') ?? OPENING);
    }
    const { hash } = location;
    const [text, files] = [await sceneInLink(hash), await filesInLink(hash)];
    const draft = recall('draft');
    const own = draft?.running === text;
    return this.openText({ text, file: own ? draft.file : 'scene.yaml', files }, own);
  }

  async openBuiltIn(name: string): Promise<void> {
    const source = await builtIn(name);
    this.named = { name, file: source.file, files: source.files };
    shelve(source.files);
    await this.lab.open(source);
  }

  /** A source that has no `files` of its own may name those on the shelf. */
  async openText(given: Source, asWritten = false): Promise<void> {
    this.named = undefined;
    shelve(given.files);
    const source = { ...given, files: given.files ?? shelvedFiles() };
    try {
      await this.lab.open(source, asWritten);
    } catch (error) {
      this.onRefused(source.text);
      throw error;
    }
  }

  private async update(fresh: boolean): Promise<void> {
    const { source, scene } = this.lab.run as RunRecord;
    // A checkpoint, or a file that has been replaced, is not the built-in scene.
    const isNamed = this.named?.files === source.files && this.named?.file === source.file;
    if (fresh && this.named && isNamed) this.named.text ??= source.text;
    const query = new URLSearchParams(location.search);
    query.delete('scene');
    const name = this.named?.text === source.text && isNamed ? this.named.name : undefined;
    if (name) query.set('scene', name);
    const whole = await sceneFragment(source.text, scene.origin.files).catch((error) => {
      if (fresh) this.lab.emit('notice', messageOf(error));
      return sceneFragment(source.text);
    });
    const [fragment, link] = [name ? '' : whole, pageLink(false, whole)];
    if (this.lab.run?.source !== source) return;
    history.replaceState(null, '', `${location.pathname}${query.size > 0 ? '?' : ''}${query}${fragment}`);
    document.querySelector('#full-page')?.setAttribute('href', link);
  }
}

/** Keeps the editor's text for a reload, and for the gallery's card of the last edit. */
export function keepDraft(text: string, running: Source | undefined): void {
  if (!EMBEDDED) remember('draft', { text, running: running?.text ?? '', file: running?.file ?? 'scene.yaml' });
}
