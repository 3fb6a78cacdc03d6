/** Every built-in scene by topic. tools/thumbnails.ts makes the pictures from real runs. */
import { builtInScenes } from '../../scene/catalog.ts';
import { isDataMap, readDocument } from '../../scene/document.ts';
import { TOPICS, topicsInOrder } from '../../scene/topics.ts';
import type { Address } from '../address.ts';
import { byId, make } from '../dom.ts';
import type { Lab } from '../lab.ts';
import { recall } from '../storage.ts';

const THUMBNAILS = import.meta.glob<string>('../thumbnails/*.png', { query: '?url', import: 'default', eager: true });

function headingsOf(text: string): Partial<Record<'title' | 'description' | 'source', string>> {
  try {
    const { data } = readDocument(text, 'scene');
    const entries = isDataMap(data) ? [...data].filter(([, value]) => typeof value === 'string') : [];
    return Object.fromEntries(entries);
  } catch {
    return {};
  }
}

function card(name: string, text: string, open: () => void): HTMLAnchorElement {
  const { title = name, description = '', source } = headingsOf(text);
  const picture = THUMBNAILS[`../thumbnails/${name}.png`];
  const onclick = (event: MouseEvent): void => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    byId<HTMLDialogElement>('gallery').close();
    open();
  };
  return make(
    'a',
    { className: 'card', href: `?${new URLSearchParams({ scene: name })}`, onclick },
    picture ? make('img', { loading: 'lazy', alt: '', src: picture }) : make('div', { className: 'blank' }),
    make('div', {}, make('h4', {}, title), make('p', {}, description), make('p', { className: 'quiet' }, source ?? '')),
  );
}

function section(heading: string, cards: HTMLElement[]): HTMLElement {
  return make('section', {}, make('h3', {}, heading), make('div', { className: 'cards' }, ...cards));
}

export function showGallery(lab: Lab, address: Address): void {
  const scenes = builtInScenes();
  const sections = topicsInOrder(scenes).map((topic) => {
    const cards = scenes
      .filter((scene) => scene.topic === topic)
      .map(({ name, text }) => card(name, text, () => lab.attempt(address.openBuiltIn(name))));
    return section(TOPICS[topic] ?? topic, cards);
  });
  const draft = recall('draft');
  if (draft) {
    const own = card('Your scene', draft.text, () => lab.attempt(address.openText(draft, true)));
    own.href = '';
    own.querySelector('.blank')?.remove();
    sections.unshift(section('Your last edit', [own]));
  }

  const [dialog, search] = [byId<HTMLDialogElement>('gallery'), byId<HTMLInputElement>('search')];
  search.value = '';
  search.oninput = () => {
    const words = search.value.toLowerCase().split(/\s+/);
    for (const part of sections) {
      const cards = [...part.querySelectorAll<HTMLAnchorElement>('.card')];
      for (const each of cards) {
        const text = `${part.firstChild?.textContent} ${each.search} ${each.textContent}`.toLowerCase();
        each.hidden = !words.every((word) => text.includes(word));
      }
      part.hidden = cards.every(({ hidden }) => hidden);
    }
  };
  byId('topics').replaceChildren(...sections);
  byId('open-file').onclick = () => byId('file').click();
  dialog.onclick = ({ target }) => target === dialog && dialog.close();
  dialog.showModal();
}
