/** Light or dark: the system's choice unless the visitor has made one. */
import { recall, remember } from './storage.ts';

export const THEMES = ['auto', 'light', 'dark'] as const;
export type Theme = (typeof THEMES)[number];

const listeners: (() => void)[] = [];
const system = matchMedia('(prefers-color-scheme: dark)');
let chosen: Theme = recall('theme') ?? 'auto';

function apply(): void {
  document.documentElement.dataset.theme = chosen === 'auto' ? (system.matches ? 'dark' : 'light') : chosen;
  for (const listener of listeners) listener();
}

export const theme = {
  get choice(): Theme {
    return chosen;
  },
  set choice(choice: Theme) {
    chosen = choice;
    remember('theme', choice);
    apply();
  },
  onChange(listener: () => void): void {
    listeners.push(listener);
  },
  /** A colour of the style sheet, as #rrggbb. */
  colour(name: string): string {
    const value = getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
    return value.length === 4 ? value.replace(/\w/g, '$&$&') : value;
  },
};

system.addEventListener('change', apply);
apply();
