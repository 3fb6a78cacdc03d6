/** The page's address always names what runs: a built-in scene as `?scene=NAME`, and any other by its whole text. */
import opening from '../../scenes/melting/gallium.yaml?raw';
import { carriesScene, sceneFragment, sceneInLink } from '../formats/link.ts';
import type { Source } from './engine/engine.ts';
import type { Lab } from './lab.ts';
import { recall, remember } from './storage.ts';

/** The one scene that is part of the first load. */
const OPENING = 'gallium';

export const EMBEDDED = new URLSearchParams(location.search).has('embed');

async function builtIn(name: string): Promise<Source> {
  if (name === OPENING) return { text: opening, file: `scenes/melting/${OPENING}.yaml` };
  const { text, file } = (await import('./built-in.ts')).builtInSource(name);
  return { text, file };
}

export async function linkTo({ text }: Source, embed = false): Promise<string> {
  return `${location.origin}${location.pathname}${embed ? '?embed' : ''}${await sceneFragment(text)}`;
}

export class Address {
  /** The built-in scene that was opened, and its text as it first ran. */
  private named?: { readonly name: string; text?: string };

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
    const text = await sceneInLink(location.hash);
    const draft = recall('draft');
    const own = draft?.running === text;
    return this.openText({ text, file: own ? draft.file : 'scene.yaml' }, own);
  }

  async openBuiltIn(name: string): Promise<void> {
    const source = await builtIn(name);
    this.named = { name };
    await this.lab.open(source);
  }

  async openText(source: Source, asWritten = false): Promise<void> {
    this.named = undefined;
    try {
      await this.lab.open(source, asWritten);
    } catch (error) {
      this.onRefused(source.text);
      throw error;
    }
  }

  private async update(fresh: boolean): Promise<void> {
    const source = this.lab.run?.source as Source;
    if (fresh && this.named) this.named.text = source.text;
    const query = new URLSearchParams(location.search);
    query.delete('scene');
    const name = this.named?.text === source.text ? this.named.name : undefined;
    if (name) query.set('scene', name);
    const [fragment, link] = [name ? '' : await sceneFragment(source.text), await linkTo(source)];
    if (this.lab.run?.source !== source) return;
    history.replaceState(null, '', `${location.pathname}${query.size > 0 ? '?' : ''}${query}${fragment}`);
    document.querySelector('#full-page')?.setAttribute('href', link);
  }
}

/** Keeps the editor's text for a reload, and for the gallery's card of the last edit. */
export function keepDraft(text: string, running: Source | undefined): void {
  if (!EMBEDDED) remember('draft', { text, running: running?.text ?? '', file: running?.file ?? 'scene.yaml' });
}
