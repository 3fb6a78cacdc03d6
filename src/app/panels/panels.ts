/** The side panel shows one thing at a time. Each is fetched and built when it is first opened. */
import type { Address } from '../address.ts';
import { byId } from '../dom.ts';
import type { Lab } from '../lab.ts';
import type { Stage } from '../stage.ts';

const NAMES = ['controls', 'plots', 'editor', 'share'] as const;
type Name = (typeof NAMES)[number];

export interface PanelContext {
  readonly lab: Lab;
  readonly stage: Stage;
  readonly element: HTMLElement;
}

export interface Panel {
  onShown?(): void;
  /** Puts a text into the editor. */
  offer?(text: string): void;
}

const BUILDERS: Readonly<Record<Name, () => Promise<(context: PanelContext) => Panel>>> = {
  controls: async () => (await import('./controls.ts')).controlsPanel,
  plots: async () => (await import('./plots.ts')).plotsPanel,
  editor: async () => (await import('./editor.ts')).editorPanel,
  share: async () => (await import('./share.ts')).sharePanel,
};

export class Panels {
  private readonly built = new Map<Name, Promise<Panel>>();
  private current?: Name;

  constructor(
    private readonly lab: Lab,
    private readonly stage: Stage,
    address: Address,
  ) {
    for (const name of NAMES) byId(`show-${name}`).onclick = () => this.show(name === this.current ? undefined : name);
    byId('show-gallery').onclick = () =>
      lab.attempt(import('./gallery.ts').then(({ showGallery }) => showGallery(lab, address)));
    document.addEventListener('keydown', ({ key, defaultPrevented }) => {
      if (key !== 'Escape' || defaultPrevented || !this.current || byId<HTMLDialogElement>('gallery').open) return;
      byId(`show-${this.current}`).focus();
      void this.show(undefined);
    });
  }

  async show(name: Name | undefined): Promise<void> {
    const { lab, stage } = this;
    this.current = name;
    lab.watchingMeasures = name === 'plots';
    byId('panel').hidden = name === undefined;
    byId('panel').dataset.shows = name;
    for (const each of NAMES) {
      byId(each).hidden = each !== name;
      byId(`show-${each}`).ariaExpanded = String(each === name);
    }
    if (!name) return;
    const panel = this.built.get(name) ?? BUILDERS[name]().then((build) => build({ lab, stage, element: byId(name) }));
    this.built.set(name, panel);
    await lab.attempt(panel.then((ready) => ready.onShown?.()));
  }

  /** Opens the editor on a text that is not the one running. */
  async mend(text: string): Promise<void> {
    await this.show('editor');
    (await this.built.get('editor'))?.offer?.(text);
  }
}
